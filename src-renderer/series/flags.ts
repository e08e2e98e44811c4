import type { Draft } from '../../src-shared/api/records.ts';
import type { FieldProblem } from '../../src-shared/model/input-error.ts';
import { valueAt } from '../../src-shared/model/shape-problems.ts';
import type { ValidationProblem } from '../../src-shared/model/validate.ts';
import { type SeriesField, type StoredSeries, cellAt, readSeries } from '../../src-shared/planning/series-fields.ts';
import { keyOf } from './columns.ts';

/** What is wrong with one column. */
export interface Flags {
  problem?: string;
  warning?: string;
  /** Why the cell in a step is bad, if it is. */
  at(step: number): string | undefined;
}

/** The cells of a minimum and its maximum that contradict each other. Validation names only the first. */
function crossing(draft: Draft, { path }: SeriesField): Flags['at'] {
  const [min, max] = ['min', 'max'].map((key) => valueAt(draft, [...path.slice(0, -1), key]) as StoredSeries);
  return (step) => {
    const [low, high] = [cellAt(min, step), cellAt(max, step)];
    return low !== null && high !== null && low > high ? `the minimum ${low} is above the maximum ${high}` : undefined;
  };
}

/** Sorts a draft's problems and warnings by series, and returns the function that gives those of one. */
export function flagsBySeries(draft: Draft, problems: ValidationProblem[], warnings: FieldProblem[]) {
  const causes = new Map(problems.map((problem) => [keyOf(problem), problem.cause]));
  const inSteps = new Map(problems.map(({ path, cause }) => [keyOf({ path: path.slice(0, -1) }), cause]));
  const doubts = new Map(warnings.map((warning) => [keyOf(warning), warning.message]));
  return (field: SeriesField): Flags => {
    const key = keyOf(field);
    const series = readSeries(draft, field);
    const minKey = key.replace(/\.max$/, '.min');
    const ofMinimum = minKey.endsWith('.min') ? causes.get(minKey) : undefined;
    const crossed = ofMinimum?.includes('above the maximum') ? crossing(draft, field) : undefined;
    const mayBeEmpty = field.role === 'pin' || (series === undefined && field.whenAbsent !== undefined);
    const empty = field.whenAbsent ? 'is empty; give every step a value, or clear the whole column' : 'is empty';
    return {
      problem: causes.get(key) ?? inSteps.get(key) ?? (crossed && ofMinimum),
      warning: doubts.get(key),
      at(step) {
        if (cellAt(series, step) === null) return mayBeEmpty ? undefined : empty;
        if (crossed) return crossed(step);
        return causes.get(Array.isArray(series) ? `${key}.${step}` : key);
      },
    };
  };
}
