import type { Quantity } from '../model/limit-kinds.ts';
import { type CurveSpec, type Scenario, type Series, type ThermalUnit, labelOf } from '../model/scenario.ts';
import { stepTime } from '../model/time.ts';
import { UNIT_SYMBOLS } from '../model/units.ts';
import { unitSymbol } from '../text/numbers.ts';

/** An input that is not a series, and how to say its value. */
export interface Setting {
  keys: string[];
  name: string;
  say(value: unknown, scenario: Scenario): string;
  whenAbsent?: unknown;
  /** `say` leaves detail out, so equal words do not mean equal values. */
  abridged?: boolean;
}

type UnitOf = (units: Scenario['units']) => string;

const digits = new Intl.NumberFormat('en-US', { maximumSignificantDigits: 10 });

/** With enough digits to tell two inputs apart. */
export function withUnit(value: number, unit: string): string {
  const number = value !== 0 && Math.abs(value) < 1e-6 ? String(Number(value.toPrecision(10))) : digits.format(value);
  return `${number} ${/^\d/.test(unit) ? '× ' : ''}${unit}`.trim();
}

function setting<Value>(
  path: string,
  name: string,
  say: (value: Value, scenario: Scenario) => string,
  more: Partial<Setting> = {},
): Setting {
  return { keys: path.split('.'), name, say: say as Setting['say'], ...more };
}

function amount(path: string, name: string, unit: UnitOf, whenAbsent?: number): Setting {
  const say = (value: Series, { units }: Scenario) =>
    Array.isArray(value) && value.length > 6
      ? `${value.length} values, the last ${withUnit(value[value.length - 1], unit(units))}`
      : [value]
          .flat()
          .map((each, index, all) => withUnit(each, index === all.length - 1 ? unit(units) : ''))
          .join('; ');
  return setting(path, name, say, { whenAbsent, abridged: true });
}

function curve(path: string, name: string, unit: UnitOf): Setting {
  const say = (spec: CurveSpec | number, { units }: Scenario) => {
    if (typeof spec === 'number') return withUnit(spec, unit(units));
    if (spec.kind === 'table') return `table of ${spec.points.length} points`;
    return `polynomial of degree ${spec.coefficients.length - 1}`;
  };
  return setting(path, name, say, { abridged: true });
}

const of =
  (quantity: Quantity | 'level', suffix = ''): UnitOf =>
  (units) =>
    unitSymbol(units, quantity) + suffix;
const money =
  (per: string): UnitOf =>
  (units) =>
    `${units.currency}${per}`;
const bare: UnitOf = () => '';
const symbol = (unit: keyof typeof UNIT_SYMBOLS) => UNIT_SYMBOLS[unit];
const localTime = (start: string, { horizon }: Scenario) => stepTime({ ...horizon, start }, 0);

function periods(list: NonNullable<ThermalUnit['mustRun']>, scenario: Scenario): string {
  const spans = list.map(({ from, to, minPower }) => {
    const span = `${localTime(from, scenario)} to ${localTime(to, scenario)}`;
    return minPower === undefined ? span : `${span} at ${withUnit(minPower, 'MW')}`;
  });
  return spans.join('; ') || 'none';
}

const rampsOf = (group: string, quantity: Quantity) => [
  amount(`${group}.rampUp`, 'ramp-up limit', of(quantity, ' per hour')),
  amount(`${group}.rampDown`, 'ramp-down limit', of(quantity, ' per hour')),
  amount(`${group}.previous`, `${group} before the start`, of(quantity)),
];

const PERIODS = [setting('outages', 'outages', periods), setting('mustRun', 'must-run periods', periods)];

export const SCENARIO_SETTINGS: Setting[] = [
  setting('horizon.start', 'Start', localTime),
  setting('horizon.timeZone', 'Time zone', String),
  amount('horizon.stepMinutes', 'Step', () => 'minutes'),
  amount('horizon.steps', 'Steps', bare),
  setting('units.volume', 'Volume unit', symbol),
  setting('units.flow', 'Flow unit', symbol),
  setting('units.level', 'Level unit', symbol, { whenAbsent: 'm' }),
  setting('units.currency', 'Currency', String),
  setting('conventions.headVolume', 'Volume in the power formula', String, { whenAbsent: 'end' }),
  setting('conventions.negativePower', 'Negative power', String, { whenAbsent: 'forbid' }),
  setting('market', 'Market', () => 'present'),
  setting('losses', 'Transmission losses', ({ order }: { order: string[] }) => `over ${order.length} generators`, {
    abridged: true,
  }),
  setting('past', 'Re-planned', ({ steps }: { steps: number }, { horizon }) => `from ${stepTime(horizon, steps)}`, {
    abridged: true,
  }),
];

export const OWNED_SETTINGS = {
  reservoirs: [
    setting('downstream', 'downstream', (id: string, { reservoirs }) =>
      labelOf(reservoirs.find((reservoir) => reservoir.id === id) ?? { id }),
    ),
    amount('delayMinutes', 'delay', () => 'minutes', 0),
    amount('pastRelease', 'past release', of('flow'), 0),
    amount('volume.initial', 'initial volume', of('volume')),
    amount('volume.final', 'end volume', of('volume')),
    amount('volume.finalMin', 'minimum end volume', of('volume')),
    amount('volume.finalMax', 'maximum end volume', of('volume')),
    amount('volume.waterValue', 'water value', (units) => `${units.currency} per ${unitSymbol(units, 'volume')}`, 0),
    curve('forebay', 'forebay curve', bare),
    setting(
      'discharge.prohibited',
      'prohibited zones',
      (zones: number[][], { units }) =>
        zones.map(([low, high]) => `${withUnit(low, '')} to ${withUnit(high, of('flow')(units))}`).join('; ') || 'none',
    ),
    amount('discharge.minRunning', 'minimum running discharge', of('flow'), 0),
    ...rampsOf('discharge', 'flow'),
    setting('production.kind', 'kind of production', String),
    amount('production.c', 'production coefficients', bare),
    amount('production.mwPerFlow', 'power per flow', (units) => `MW per ${unitSymbol(units, 'flow')}`),
    curve('production.tailrace', 'tailrace', of('level')),
    curve('production.efficiency', 'efficiency', bare),
    amount('production.headLoss.constant', 'constant head loss', of('level'), 0),
    amount('production.headLoss.quadratic', 'quadratic head loss', bare, 0),
    ...PERIODS,
  ],
  thermalUnits: [
    amount('power.min', 'minimum power', of('power')),
    ...rampsOf('power', 'power'),
    amount('cost.constant', 'constant cost', money('/h')),
    amount('cost.linear', 'linear cost', money('/MWh')),
    amount('cost.quadratic', 'quadratic cost', money('/MW²h')),
    amount('cost.valveAmplitude', 'valve-point amplitude', money('/h'), 0),
    amount('cost.valveFrequency', 'valve-point frequency', () => 'rad/MW', 0),
    ...PERIODS,
  ],
};
