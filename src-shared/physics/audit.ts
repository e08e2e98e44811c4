import type { BindingLimit, Violation } from '../model/limit-kinds.ts';
import { visitLimits } from './limit-checks.ts';
import { type Problem, type Schedule, TOLERANCE } from './problem.ts';
import { type Outcome, simulate } from './simulate.ts';

export interface Audit {
  feasible: boolean;
  violations: Violation[];
  outcome: Outcome;
}

/** Recomputes a schedule from its decisions and lists every limit that it misses. Only this declares one feasible. */
export function audit(problem: Problem, schedule: Schedule): Audit {
  const outcome = simulate(problem, schedule);
  const violations: Violation[] = [];
  visitLimits(problem, schedule, outcome, (limit, id, step, value, side, bound) => {
    const amount = side === 0 ? Math.abs(value - bound) : side * (value - bound);
    // Negated, so that a value that is not a number counts as a violation.
    if (!(amount <= TOLERANCE)) violations.push({ limit, id, step, value, bound, amount });
  });
  return { feasible: violations.length === 0, violations, outcome };
}

/** The limits that a schedule touches, most often touched first. Targets and bounds of zero flow or power are left out. */
export function bindingLimits(problem: Problem, schedule: Schedule, outcome: Outcome): BindingLimit[] {
  const found = new Map<string, BindingLimit>();
  visitLimits(problem, schedule, outcome, (limit, id, step, value, side, bound) => {
    if (side === 0 || (bound === 0 && limit !== 'volume-min')) return;
    if (!(Math.abs(value - bound) <= 10 * TOLERANCE * Math.max(1, Math.abs(value)))) return;
    const key = `${limit} ${id}`;
    const entry = found.get(key) ?? { limit, id, steps: [] };
    if (entry.steps.at(-1) !== step) entry.steps.push(step);
    found.set(key, entry);
  });
  return [...found.values()].sort((a, b) => b.steps.length - a.steps.length);
}
