import { sum } from '../model/arithmetic.ts';
import { LIMIT_KINDS, type LimitKind } from '../model/limit-kinds.ts';
import type { ReservoirResult, Result } from '../model/result.ts';
import type { Scenario } from '../model/scenario.ts';
import { volumePerFlow } from '../model/units.ts';
import { compileCurve, curveAt } from '../physics/curve.ts';
import { TOLERANCE } from '../physics/problem.ts';
import { unitSymbol } from '../text/numbers.ts';
import { distinctNames } from './names.ts';
import { type BalanceSeries, balanceSeries, perStep } from './series.ts';
import { type StepRow, stepRows } from './steps.ts';

export type TableKey = 'discharge' | 'spill' | 'volume' | 'level' | 'hydro' | 'thermal' | 'balance' | 'waterValue';

export interface StepColumn {
  /** The reservoir's or unit's id, or in the power balance the name of the term. */
  id: string;
  label: string;
  unit: string;
  /** How many to show. `values` are not rounded. */
  decimals: number;
  values: number[];
  /** Values before this step mean nothing: a past step has no marginal price and no water value. */
  firstStep?: number;
  /** The steps in which the audit objects to this value. */
  violated: Set<number>;
  /** One for each of the table's `totals`, or null where it has no meaning. */
  totals: (number | null)[];
}

export interface StepTable {
  key: TableKey;
  title: string;
  /** The unit of all columns, or null where they differ. */
  unit: string | null;
  columns: StepColumn[];
  /** The rows under the steps. The label carries the unit, as in `Total (MWh)`. */
  totals: { label: string; decimals: number }[];
}

export interface ScheduleTables {
  rows: StepRow[];
  /** Only tables that have columns. */
  tables: StepTable[];
}

type Source = Pick<StepColumn, 'id' | 'values' | 'totals' | 'firstStep'>;
type Violated = (table: TableKey, id: string | null) => Set<number>;

const POWER_DECIMALS = 2;
const MOST_DECIMALS = 6;
/** A column that stays below this holds what a method leaves of zero, and earns no decimals. */
const TRACE = 1e-3;
const ENERGY_TOTAL = { label: 'Total (MWh)', decimals: POWER_DECIMALS };
const VOLUME_DECIMALS = { m3: 0, '1e4m3': 2, hm3: 3, 'acre-ft': 1 };
const BALANCE_LIMITS: Partial<Record<BalanceSeries['key'], LimitKind>> = {
  imbalance: 'power-balance',
  bought: 'buy-max',
  sold: 'sell-max',
};

function largestOf({ values }: Source): number {
  return values.reduce((max, value) => Math.max(max, Math.abs(value)), 0);
}

function decimalsToShow(digits: number, size: number): number {
  return Math.max(0, Math.min(MOST_DECIMALS, digits - 1 - Math.floor(Math.log10(size))));
}

/** At least `least`, and enough for the smallest plant to show three digits. */
function decimalsFor(sources: Source[], least: number): number {
  const sizes = sources.map(largestOf).filter((size) => size >= TRACE);
  return Math.max(least, ...sizes.map((size) => decimalsToShow(3, size)));
}

function tablesOfLimit(limit: LimitKind): TableKey[] {
  const { quantity } = LIMIT_KINDS[limit];
  if (quantity === 'volume') return ['volume', 'level'];
  if (quantity === 'power') return ['hydro', 'thermal'];
  return limit.includes('spill') ? ['spill'] : ['discharge'];
}

function violatedCells({ violations }: Result): Violated {
  const cells = new Map<string, Set<number>>();
  for (const { limit, id, step } of violations) {
    const keys = id === null ? [`balance ${limit}`] : tablesOfLimit(limit).map((table) => `${table} ${id}`);
    for (const key of keys) cells.set(key, (cells.get(key) ?? new Set<number>()).add(step));
  }
  return (table, id) => cells.get(`${table} ${id}`) ?? new Set();
}

function balanceTable(scenario: Scenario, result: Result, violated: Violated): StepTable {
  const columns = balanceSeries(scenario, result).map(({ key, label, values }): StepColumn => ({
    id: key,
    label,
    unit: 'MW',
    decimals: POWER_DECIMALS,
    values,
    violated: violated('balance', BALANCE_LIMITS[key] ?? null),
    totals: [(sum(values) * scenario.horizon.stepMinutes) / 60],
  }));
  const unit = `${scenario.units.currency || 'money'}/MWh`;
  const addPrice = (id: string, label: string, values: number[], firstStep?: number) =>
    columns.push({ id, label, unit, decimals: 2, values, firstStep, violated: new Set(), totals: [null] });
  if (scenario.market) addPrice('price', 'Market price', perStep(scenario, scenario.market.price));
  if (result.marginalCost) addPrice('marginalCost', 'Marginal price', result.marginalCost, scenario.past?.steps);
  return { key: 'balance', title: 'Power balance', unit: null, columns, totals: [ENERGY_TOTAL] };
}

/** A column's value in a step, or null where it has none. */
export function stepValue({ values, firstStep = 0 }: StepColumn, step: number): number | null {
  return step < firstStep ? null : values[step];
}

/** Every figure of the schedule by step, with units and totals. `result` must be an audited result of `scenario`. */
export function scheduleTables(scenario: Scenario, result: Result): ScheduleTables {
  const { units, horizon } = scenario;
  const nameOf = distinctNames(scenario);
  const violated = violatedCells(result);
  const [flowUnit, volumeUnit, levelUnit] = (['flow', 'volume', 'level'] as const).map((q) => unitSymbol(units, q));

  const table = (key: TableKey, title: string, unit: string, sources: Source[], decimals: number) => ({
    key,
    title,
    unit,
    columns: sources.map((source) => ({
      ...source,
      label: nameOf(source.id),
      unit,
      decimals,
      violated: violated(key, source.id),
    })),
  });
  const summed = (id: string, values: number[], factor: number) => ({ id, values, totals: [sum(values) * factor] });
  const flows = (field: keyof Pick<ReservoirResult, 'discharge' | 'spill'>) =>
    result.reservoirs.map((plant) => summed(plant.id, plant[field], volumePerFlow(units, horizon.stepMinutes)));
  const powers = (items: { id: string; power: number[] }[]) =>
    items.map(({ id, power }) => summed(id, power, horizon.stepMinutes / 60));
  const stock = (id: string, values: number[], start: number) => ({
    id,
    values,
    totals: [start, values[values.length - 1] - start],
  });
  const stockTotals = (unit: string, decimals: number) =>
    ['At start', 'Change'].map((label) => ({ label: `${label} (${unit})`, decimals }));

  const volumes = result.reservoirs.map(({ id, volume }, i) =>
    stock(id, volume, scenario.reservoirs[i].volume.initial),
  );
  const levels = result.reservoirs.flatMap(({ id, level }, index) => {
    const { forebay, volume } = scenario.reservoirs[index];
    return level && forebay ? [stock(id, level, curveAt(compileCurve(forebay), volume.initial))] : [];
  });
  const waterValues = result.reservoirs.flatMap(({ id, waterValue: values }) =>
    values ? [{ id, values, firstStep: scenario.past?.steps, totals: [] }] : [],
  );
  const flowDecimals = decimalsFor(flows('discharge'), units.flow === 'cfs' ? 1 : 2);
  const volumeDecimals = decimalsFor(volumes, VOLUME_DECIMALS[units.volume]);
  const released = [{ label: `Total (${volumeUnit})`, decimals: volumeDecimals }];
  const dearest = Math.max(0, ...waterValues.map(largestOf));
  const waterDecimals = dearest < TOLERANCE ? 2 : decimalsToShow(5, dearest);
  const waterUnit = `${units.currency || 'money'} per ${volumeUnit}`;

  const tables: StepTable[] = [
    { ...table('discharge', 'Discharge', flowUnit, flows('discharge'), flowDecimals), totals: released },
    { ...table('spill', 'Spill', flowUnit, flows('spill'), flowDecimals), totals: released },
    {
      ...table('volume', 'Volume at end of step', volumeUnit, volumes, volumeDecimals),
      totals: stockTotals(volumeUnit, volumeDecimals),
    },
    { ...table('level', 'Level at end of step', levelUnit, levels, 2), totals: stockTotals(levelUnit, 2) },
    { ...table('hydro', 'Hydro generation', 'MW', powers(result.reservoirs), POWER_DECIMALS), totals: [ENERGY_TOTAL] },
    {
      ...table('thermal', 'Thermal generation', 'MW', powers(result.thermalUnits), POWER_DECIMALS),
      totals: [ENERGY_TOTAL],
    },
    balanceTable(scenario, result, violated),
    { ...table('waterValue', 'Water value', waterUnit, waterValues, waterDecimals), totals: [] },
  ];
  return { rows: stepRows(scenario), tables: tables.filter(({ columns }) => columns.length > 0) };
}
