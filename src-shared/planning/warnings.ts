import { mean, sum } from '../model/arithmetic.ts';
import type { FieldPath, FieldProblem } from '../model/input-error.ts';
import { type Reservoir, type Scenario, type Series, labelOf, seriesAt } from '../model/scenario.ts';
import { stepStart } from '../model/time.ts';
import { CUBIC_METRES_PER_HOUR, volumePerFlow } from '../model/units.ts';
import { TOLERANCE } from '../physics/problem.ts';
import { compileProduction, productionAt } from '../physics/production.ts';
import { formatNumber, formatQuantity, unitSymbol } from '../text/numbers.ts';
import { DAY_MINUTES, daysLater, isMidnight } from './clock.ts';

type Warn = (path: FieldPath, message: string) => void;

/** How many times larger than its yardstick a number must be before it looks like a slip of the unit. */
const SUSPECT = { power: 20, smallDemand: 200, flow: 10, production: 5 };
const LONGEST_STORAGE_MINUTES = 30 * 365 * DAY_MINUTES;
/** MW per m³/s under a head of over 2,000 m, which no plant has. */
const HIGHEST_MW_PER_FLOW = 20;

const peak = (series: Series) => (Array.isArray(series) ? Math.max(...series) : series);
const seriesMean = (series: Series) => (Array.isArray(series) ? mean(series) : series);
/** A maximum this high stands for none, and says nothing of a plant's size. */
const UNLIMITED_MW = 1e6;
const UNLIMITED_VOLUME = 1e12;

const megawatts = (value: number) => `${formatNumber(value)} MW`;

function checkPowerUnits(scenario: Scenario, warn: Warn): void {
  const { reservoirs, thermalUnits, fixedGeneration = [], market } = scenario;
  const demand = peak(scenario.demand);
  const maxima = [...reservoirs, ...thermalUnits].map(({ power }) => peak(power.max));
  const capacity = sum(maxima.filter((most) => most < UNLIMITED_MW));
  const supply = sum(maxima) + sum(fixedGeneration.map(({ power }) => peak(power))) + peak(market?.maxBuy ?? 0);
  const outlet = demand + peak(market?.maxSell ?? 0);
  const thermalMinimum = sum(thermalUnits.map(({ power }) => power.min));
  if (supply > 0 && demand > SUSPECT.power * supply) {
    const supplied = `at most ${megawatts(supply)} can be supplied`;
    warn(['demand'], `Demand peaks at ${megawatts(demand)}, but ${supplied}. Is it in kW? It must be in MW.`);
  } else if (demand > 0 && (outlet * SUSPECT.smallDemand < capacity || outlet * SUSPECT.power < thermalMinimum)) {
    const plants = `the plants have ${megawatts(capacity)}`;
    warn(['demand'], `Demand peaks at only ${megawatts(demand)}, while ${plants}. Is it in GW? It must be in MW.`);
  }
  fixedGeneration.forEach((generator, index) => {
    if (outlet <= 0 || peak(generator.power) <= SUSPECT.power * outlet) return;
    warn(
      ['fixedGeneration', index, 'power'],
      `${labelOf(generator)}: generation peaks at ${megawatts(peak(generator.power))}, but at most ${megawatts(outlet)} can be used or sold. Is it in kW?`,
    );
  });
}

function checkPriceUnit({ market, units }: Scenario, warn: Warn): void {
  const highest = Math.max(...[market?.price ?? 0].flat().map(Math.abs));
  if (highest === 0 || highest >= 1) return;
  const price = `${formatNumber(highest)} ${units.currency}`.trim();
  warn(['market', 'price'], `The price never exceeds ${price} per MWh. Is it per kWh?`);
}

function checkDayLength({ horizon }: Scenario, warn: Warn): void {
  const start = stepStart(horizon, 0);
  if (horizon.steps * horizon.stepMinutes !== DAY_MINUTES || !start.isValid || !isMidnight(start)) return;
  const { hours } = daysLater(start, 1).diff(start, 'hours');
  if (hours === 24) return;
  warn(['horizon', 'steps'], `The clocks change on this day, so it has ${hours} hours, but the horizon has 24.`);
}

function checkVolumes({ volume }: Reservoir, { units, horizon }: Scenario, warn: Warn): void {
  const say = (value: number) => formatQuantity(value, units, 'volume');
  const check = (key: 'initial' | 'final', name: string, step: number) => {
    const [value, min, max] = [volume[key], seriesAt(volume.min, step), seriesAt(volume.max, step)];
    if (typeof value !== 'number' || !(value < min - TOLERANCE || value > max + TOLERANCE)) return;
    warn(['volume', key], `the ${name} ${say(value)} is outside the limits ${formatNumber(min)} to ${say(max)}.`);
  };
  check('initial', 'initial volume', 0);
  check('final', 'end volume', horizon.steps - 1);
}

function checkWaterUnits(reservoir: Reservoir, { units }: Scenario, warn: Warn): void {
  const capacity = peak(reservoir.discharge.max);
  if (!(capacity > 0)) return;
  const flow = (value: number) => formatQuantity(value, units, 'flow');
  const flows = [
    ['inflow', 'inflow', seriesMean(reservoir.inflow)],
    ['pastRelease', 'past release', seriesMean(reservoir.pastRelease ?? 0)],
  ] as const;
  for (const [key, name, value] of flows) {
    if (!(value > SUSPECT.flow * capacity)) continue;
    const question = `Is it in ${unitSymbol(units, 'flow')}?`;
    warn([key], `the ${name} averages ${flow(value)}, far above the maximum discharge ${flow(capacity)}. ${question}`);
  }
  const storage = peak(reservoir.volume.max);
  const minutes = storage / (capacity * volumePerFlow(units, 1));
  if (!(minutes > 0) || storage >= UNLIMITED_VOLUME || (minutes >= 1 && minutes <= LONGEST_STORAGE_MINUTES)) return;
  const time = minutes < 1 ? 'less than a minute' : `${formatNumber(Math.round(minutes / DAY_MINUTES / 365))} years`;
  warn(
    ['volume', 'max'],
    `full discharge would empty ${formatQuantity(storage, units, 'volume')} in ${time}. Are volumes in ${unitSymbol(units, 'volume')} and flows in ${unitSymbol(units, 'flow')}?`,
  );
}

function checkProduction(reservoir: Reservoir, { units }: Scenario, warn: Warn): void {
  const { production, volume } = reservoir;
  const [discharge, rated] = [peak(reservoir.discharge.max), peak(reservoir.power.max)];
  if (production.kind === 'linear') {
    if (!((production.mwPerFlow * 3600) / CUBIC_METRES_PER_HOUR[units.flow] > HIGHEST_MW_PER_FLOW)) return;
    const rate = `${megawatts(production.mwPerFlow)} for each ${unitSymbol(units, 'flow')}`;
    warn(['production', 'mwPerFlow'], `${rate} would need a head of over 2,000 m. Is it in kW?`);
  }
  if (production.kind !== 'head' || !(discharge > 0)) return;
  const power = productionAt(compileProduction(reservoir, units), volume.initial, discharge, 0);
  if (!(power <= 0 || (rated > 0 && power > SUSPECT.production * rated))) return;
  warn(
    ['production'],
    `the head curves give ${megawatts(power)} at full discharge, against a maximum of ${megawatts(rated)}. Are their levels in ${unitSymbol(units, 'level')}, volumes in ${unitSymbol(units, 'volume')} and flows in ${unitSymbol(units, 'flow')}?`,
  );
}

function checkStandstill({ discharge, power }: Reservoir, _: Scenario, warn: Warn): void {
  if (!discharge.minRunning) return;
  for (const [key, { min }] of Object.entries({ discharge, power })) {
    if (![min].flat().every((least) => least > 0)) continue;
    warn(
      [key, 'min'],
      `it has a minimum running discharge, but its minimum ${key} is above 0, so it can never be off.`,
    );
  }
}

function checkPastRelease({ downstream, delayMinutes, pastRelease }: Reservoir, _: Scenario, warn: Warn): void {
  if (downstream === undefined || !delayMinutes || pastRelease !== undefined) return;
  warn(
    ['pastRelease'],
    `no past release is given, so nothing from it arrives downstream in the first ${formatNumber(delayMinutes)} minutes.`,
  );
}

/** What is allowed but probably not meant. None of it stops a run. */
export function scenarioWarnings(scenario: Scenario): FieldProblem[] {
  const warnings: FieldProblem[] = [];
  for (const check of [checkPowerUnits, checkPriceUnit, checkDayLength]) {
    check(scenario, (path, message) => warnings.push({ path, message }));
  }
  scenario.reservoirs.forEach((reservoir, index) => {
    const warn: Warn = (path, message) =>
      warnings.push({ path: ['reservoirs', index, ...path], message: `${labelOf(reservoir)}: ${message}` });
    for (const check of [checkVolumes, checkWaterUnits, checkProduction, checkStandstill, checkPastRelease]) {
      check(reservoir, scenario, warn);
    }
  });
  return warnings;
}
