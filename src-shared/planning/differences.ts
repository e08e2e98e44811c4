import { mean } from '../model/arithmetic.ts';
import type { FieldPath } from '../model/input-error.ts';
import { type Scenario, labelOf } from '../model/scenario.ts';
import { valueAt } from '../model/shape-problems.ts';
import { stepLabels } from '../model/time.ts';
import { convertUnits } from './convert-units.ts';
import { OWNED_SETTINGS, SCENARIO_SETTINGS, type Setting, withUnit } from './setting-fields.ts';
import { type Cell, type SeriesField, cellAt, readSeries, seriesFields, seriesUnit } from './series-fields.ts';

/** One input that differs. `path` leads into the second scenario, or into the first for what the second lacks. */
export interface Difference {
  path: FieldPath;
  label: string;
  before: string;
  after: string;
}

const LISTS = { reservoirs: 'Reservoir', thermalUnits: 'Thermal unit', fixedGeneration: 'Fixed generation' } as const;
type List = keyof typeof LISTS;

/** Equal but for the rounding of a unit conversion. */
function same(a: unknown, b: unknown): boolean {
  if (typeof a === 'number' && typeof b === 'number') return Math.abs(a - b) <= 1e-12 * Math.abs(a);
  if (typeof a !== 'object' || typeof b !== 'object' || !a || !b) return a === b;
  return Object.keys({ ...a, ...b }).every((key) => same(valueAt(a, [key]), valueAt(b, [key])));
}

/** Where the second scenario's field lies in the first, which may list its plants in another order or lack this one. */
function counterpart(a: Scenario, b: Scenario, path: FieldPath): FieldPath | null {
  if (typeof path[1] !== 'number') return path;
  const id = valueAt(b, [path[0], path[1], 'id']);
  const index = (a[path[0] as List] ?? []).findIndex((item) => item.id === id);
  return index < 0 ? null : [path[0], index, ...path.slice(2)];
}

function membershipDifferences(a: Scenario, b: Scenario): Difference[] {
  const onlyIn = (owner: Scenario, other: Scenario, before: string, after: string) =>
    (Object.keys(LISTS) as List[]).flatMap((list) =>
      (owner[list] ?? []).flatMap((item, index) =>
        counterpart(other, owner, [list, index])
          ? []
          : [{ path: [list, index], label: `${LISTS[list]} ${labelOf(item)}`, before, after }],
      ),
    );
  return [...onlyIn(a, b, 'present', 'absent'), ...onlyIn(b, a, 'absent', 'present')];
}

function settingDifference(a: Scenario, b: Scenario, setting: Setting, base: FieldPath, label: string): Difference[] {
  const path = [...base, ...setting.keys];
  const pathInA = counterpart(a, b, path);
  if (!pathInA) return [];
  const [first, second] = [valueAt(a, pathInA) ?? setting.whenAbsent, valueAt(b, path) ?? setting.whenAbsent];
  if (same(first, second)) return [];
  const say = (value: unknown, scenario: Scenario) => (value === undefined ? 'none' : setting.say(value, scenario));
  const [before, after] = [say(first, a), say(second, b)];
  if (before !== after) return [{ path, label, before, after }];
  return setting.abridged ? [{ path, label, before, after: `${after}, with other values` }] : [];
}

function describeCells(cells: Cell[], field: SeriesField, unit: string): string {
  const values = cells.filter((cell) => cell !== null);
  if (values.length === 0) return field.whenAbsent ?? 'none';
  const [lowest, highest] = [Math.min(...values), Math.max(...values)];
  if (lowest === highest) return withUnit(lowest, unit);
  return `${withUnit(lowest, '')} to ${withUnit(highest, unit)}, mean ${withUnit(Number(mean(values).toPrecision(6)), '')}`;
}

/** Series are compared step by step where both horizons have as many steps, and otherwise by range and mean. */
function seriesDifferences(a: Scenario, b: Scenario): Difference[] {
  const { steps } = b.horizon;
  let labels: string[] | undefined;
  return seriesFields(b).flatMap((field) => {
    const pathInA = counterpart(a, b, field.path);
    if (!pathInA) return [];
    const cellsOf = (scenario: Scenario, path: FieldPath) => {
      const series = readSeries(scenario, { ...field, path });
      return Array.from({ length: scenario.horizon.steps }, (_, step) => cellAt(series, step));
    };
    let sides = [cellsOf(a, pathInA), cellsOf(b, field.path)];
    let { label } = field;
    const comparable = a.horizon.steps === steps;
    if (comparable) {
      const changed = sides[1].flatMap((cell, step) => (same(sides[0][step], cell) ? [] : [step]));
      if (changed.length === 0) return [];
      if (changed.length === 1 && steps > 1) label += ` at ${(labels ??= stepLabels(b.horizon))[changed[0]]}`;
      else if (changed.length < steps) label += ` in ${changed.length} of ${steps} steps`;
      sides = sides.map((cells) => changed.map((step) => cells[step]));
    }
    const [before, after] = sides.map((cells) => describeCells(cells, field, seriesUnit(b.units, field)));
    if (before !== after) return [{ path: field.path, label, before, after }];
    return comparable ? [{ path: field.path, label, before, after: `${after}, in other steps` }] : [];
  });
}

/** The inputs that differ, in words and in the units of `b`. Names, notes, positions and order are not inputs. */
export function scenarioDifferences(original: Scenario, b: Scenario): Difference[] {
  const a = convertUnits(original, { ...b.units, currency: original.units.currency });
  const general = SCENARIO_SETTINGS.flatMap((setting) =>
    settingDifference(setting.keys[0] === 'units' ? original : a, b, setting, [], setting.name),
  );
  const owned = (['reservoirs', 'thermalUnits'] as const).flatMap((list) =>
    b[list].flatMap((item, index) =>
      OWNED_SETTINGS[list].flatMap((setting) =>
        settingDifference(a, b, setting, [list, index], `${labelOf(item)}, ${setting.name}`),
      ),
    ),
  );
  return [...general, ...membershipDifferences(a, b), ...seriesDifferences(a, b), ...owned];
}
