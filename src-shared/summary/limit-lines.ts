import type { FieldPath } from '../model/input-error.ts';
import { type BindingLimit, LIMIT_KINDS, type Violation } from '../model/limit-kinds.ts';
import type { Result } from '../model/result.ts';
import type { Scenario } from '../model/scenario.ts';
import { limitField, violationCause } from '../text/limits.ts';
import { distinctNames } from './names.ts';
import { type StepRow, describeSteps } from './steps.ts';

/** One limit of one plant, and when the schedule touches or breaks it. `path` leads to the field that sets it. */
export interface LimitLine {
  owner: string;
  limit: string;
  steps: number[];
  when: string;
  path: FieldPath;
}

export interface ViolationLine extends LimitLine {
  /** The largest miss in words, and its time. */
  worst: string;
  worstWhen: string;
}

function lineWriter(scenario: Scenario, rows: StepRow[]): (entry: BindingLimit) => LimitLine {
  const nameOf = distinctNames(scenario);
  return (entry) => ({
    owner: nameOf(entry.id),
    limit: LIMIT_KINDS[entry.limit].name,
    steps: entry.steps,
    when: describeSteps(rows, entry.steps),
    path: limitField(scenario, entry),
  });
}

/** Most often touched first. A plant with no storage is always at both its volume limits, which tells nothing. */
export function bindingLines(scenario: Scenario, result: Result, rows: StepRow[]): LimitLine[] {
  const noStorage = new Set(scenario.reservoirs.filter(({ volume }) => volume.min === volume.max).map(({ id }) => id));
  const telling = ({ id, limit }: BindingLimit) =>
    !(noStorage.has(id ?? '') && LIMIT_KINDS[limit].quantity === 'volume');
  return result.binding.filter(telling).map(lineWriter(scenario, rows));
}

/** Every violation is in one line, with the others of its plant and limit. */
export function violationLines(scenario: Scenario, result: Result, rows: StepRow[]): ViolationLine[] {
  const groups = new Map<string, Violation[]>();
  for (const violation of result.violations) {
    const key = JSON.stringify([violation.id, violation.limit]);
    if (!groups.get(key)?.push(violation)) groups.set(key, [violation]);
  }
  const write = lineWriter(scenario, rows);
  return [...groups.values()].map((group) => {
    const worst = group.reduce((a, b) => (b.amount > a.amount ? b : a));
    return {
      ...write({ ...worst, steps: [...new Set(group.map(({ step }) => step))] }),
      worst: violationCause(scenario, worst),
      worstWhen: describeSteps(rows, [worst.step]),
    };
  });
}
