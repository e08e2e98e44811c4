import type { FieldPath } from '../model/input-error.ts';
import type { Quantity } from '../model/limit-kinds.ts';
import { type Scenario, labelOf } from '../model/scenario.ts';
import { valueAt } from '../model/shape-problems.ts';
import { unitSymbol } from '../text/numbers.ts';

/** A value in one step. It is null where a draft's cell is empty, or where a step has no pin. */
export type Cell = number | null;

/** A series as a draft holds it; undefined where an optional one is left out. */
export type StoredSeries = Cell | Cell[] | undefined;

interface SeriesKind {
  /** Leads from the owner to the series. */
  keys: string[];
  name: string;
  quantity: Quantity | 'price';
  /** A forecast, a lower limit, an upper limit, or the operator's fixed values. */
  role: 'forecast' | 'floor' | 'ceiling' | 'pin';
  /** What it means when the series is left out; only optional series have this. */
  whenAbsent?: string;
}

/** One series of one scenario. `owner` is the label of its reservoir, unit or generator. */
export interface SeriesField extends Omit<SeriesKind, 'keys'> {
  path: FieldPath;
  owner: string;
  /** `H1, inflow` or `Demand`. */
  label: string;
}

const DEMAND: SeriesKind = { keys: ['demand'], name: 'Demand', quantity: 'power', role: 'forecast' };

const MARKET: SeriesKind[] = [
  { keys: ['market', 'price'], name: 'Price', quantity: 'price', role: 'forecast' },
  { keys: ['market', 'maxBuy'], name: 'Purchase limit', quantity: 'power', role: 'ceiling' },
  { keys: ['market', 'maxSell'], name: 'Sale limit', quantity: 'power', role: 'ceiling' },
];

const OWNED: Record<'fixedGeneration' | 'reservoirs' | 'thermalUnits', SeriesKind[]> = {
  fixedGeneration: [{ keys: ['power'], name: 'Generation', quantity: 'power', role: 'forecast' }],
  reservoirs: [
    { keys: ['inflow'], name: 'Inflow', quantity: 'flow', role: 'forecast' },
    { keys: ['volume', 'min'], name: 'Minimum volume', quantity: 'volume', role: 'floor' },
    { keys: ['volume', 'max'], name: 'Maximum volume', quantity: 'volume', role: 'ceiling' },
    { keys: ['discharge', 'min'], name: 'Minimum discharge', quantity: 'flow', role: 'floor' },
    { keys: ['discharge', 'max'], name: 'Maximum discharge', quantity: 'flow', role: 'ceiling' },
    { keys: ['discharge', 'pinned'], name: 'Pinned discharge', quantity: 'flow', role: 'pin', whenAbsent: 'free' },
    { keys: ['spill', 'max'], name: 'Maximum spill', quantity: 'flow', role: 'ceiling', whenAbsent: 'no limit' },
    { keys: ['release', 'min'], name: 'Minimum release', quantity: 'flow', role: 'floor', whenAbsent: 'none' },
    { keys: ['power', 'min'], name: 'Minimum power', quantity: 'power', role: 'floor' },
    { keys: ['power', 'max'], name: 'Maximum power', quantity: 'power', role: 'ceiling' },
  ],
  thermalUnits: [{ keys: ['power', 'max'], name: 'Maximum power', quantity: 'power', role: 'ceiling' }],
};

/** Every series that the scenario has or may have, one value per step of its horizon. */
export function seriesFields(scenario: Scenario): SeriesField[] {
  const system = [DEMAND, ...(scenario.market ? MARKET : [])].map(({ keys, ...kind }) => ({
    ...kind,
    path: keys,
    owner: keys[0] === 'market' ? 'Market' : 'System',
    label: kind.name,
  }));
  const owned = (Object.keys(OWNED) as (keyof typeof OWNED)[]).flatMap((list) =>
    (scenario[list] ?? []).flatMap((item, index) =>
      OWNED[list].map(({ keys, ...kind }) => ({
        ...kind,
        path: [list, index, ...keys],
        owner: labelOf(item),
        label: `${labelOf(item)}, ${kind.name.toLowerCase()}`,
      })),
    ),
  );
  return [...system, ...owned];
}

export function seriesUnit(units: Scenario['units'], { quantity }: Pick<SeriesField, 'quantity'>): string {
  return quantity === 'price' ? `${units.currency || 'money'}/MWh` : unitSymbol(units, quantity);
}

/** The id and name of a series' reservoir or generator, and those of the others in its list. A file may be headed by either. */
export function ownerNames(scenario: Scenario, [list, index]: FieldPath): { target: string[]; others: string[] } {
  const items = typeof index === 'number' ? (scenario[list as keyof typeof OWNED] ?? []) : [];
  const names = items.map(({ id, name }) => [id, name ?? ''].filter(Boolean));
  return { target: names[index as number] ?? [], others: names.filter((_, at) => at !== index).flat() };
}

export function readSeries(scenario: Scenario, { path }: SeriesField): StoredSeries {
  return valueAt(scenario, path) as StoredSeries;
}

/** The value in one step; null also beyond the end of a short series. */
export function cellAt(series: StoredSeries, step: number): Cell {
  return (Array.isArray(series) ? series[step] : series) ?? null;
}

/** Replaces, in place, a series that the scenario has. Undefined takes it out. */
export function writeSeries(scenario: Scenario, { path }: SeriesField, series: StoredSeries): void {
  const group = valueAt(scenario, path.slice(0, -1)) as Record<string, StoredSeries>;
  const key = path[path.length - 1];
  if (series === undefined) delete group[key];
  else group[key] = series;
}

/** Replaces, in place, every series that is given step by step. */
export function mapStepSeries(
  scenario: Scenario,
  change: (values: Cell[], field: SeriesField) => Cell[] | undefined,
): void {
  for (const field of seriesFields(scenario)) {
    const series = readSeries(scenario, field);
    if (Array.isArray(series)) writeSeries(scenario, field, change(series, field));
  }
}
