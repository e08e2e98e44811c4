import { sum } from '../model/arithmetic.ts';
import type { Result } from '../model/result.ts';
import type { Scenario } from '../model/scenario.ts';
import { volumePerFlow } from '../model/units.ts';
import { formatFixed, formatQuantity } from '../text/numbers.ts';
import { type LimitLine, type ViolationLine, bindingLines, violationLines } from './limit-lines.ts';
import { type Figure, type Finding, moneyFigures, optimumFinding } from './money.ts';
import { distinctNames } from './names.ts';
import { balanceSeries, hasSpill } from './series.ts';
import { stepRows } from './steps.ts';

/** What an operator wants to know first about a schedule, in words that screen, paper and command line share. */
export interface Summary {
  /** The audit found no violation. */
  feasible: boolean;
  /** One line that must go wherever a schedule with violations goes; null for a feasible one. */
  warning: string | null;
  verdict: Finding;
  /** The cost or the net revenue, and what it is made of. */
  total: Figure;
  parts: Figure[];
  /** How far at most from the optimum. */
  optimum: Finding;
  /** `amount` is the volume spilled, summed over the reservoirs. */
  spill: Finding & { amount: number };
  /** The horizon's energy balance, in MWh. */
  energy: Figure[];
  binding: LimitLine[];
  violations: ViolationLine[];
  /** What else the reader must know, such as a run that was cut short. */
  notes: string[];
}

const SPILLERS_IN_SENTENCE = 3;

export function countOf(count: number, noun: string): string {
  return `${formatFixed(count, 0)} ${noun}${count === 1 ? '' : 's'}`;
}

function verdictOf({ past }: Scenario, result: Result): Finding {
  const { length } = result.violations;
  if (length === 0) {
    const steps = past ? 'every step still to come' : 'every step';
    return { text: 'Passed', detail: `Recomputed from the schedule: all limits are met in ${steps}.` };
  }
  const text = `Failed: ${countOf(length, 'violation')}`;
  if (result.status === 'infeasible')
    return { text, detail: 'No schedule can meet all limits. This is the least-violating one found.' };
  if (result.method === 'manual') return { text, detail: 'Recomputed from the schedule: it breaks limits.' };
  return {
    text,
    detail: 'The run found no schedule within the limits, though one may exist. This is the least-violating one found.',
  };
}

function spillOf(scenario: Scenario, result: Result): Summary['spill'] {
  const { units, horizon } = scenario;
  const nameOf = distinctNames(scenario);
  const spillers = result.reservoirs
    .filter(({ spill }) => hasSpill(spill))
    .map(({ id, spill }) => ({ id, volume: sum(spill) * volumePerFlow(units, horizon.stepMinutes) }))
    .sort((a, b) => b.volume - a.volume);
  if (spillers.length === 0) return { amount: 0, text: 'None', detail: 'No reservoir spills.' };
  const amount = sum(spillers.map(({ volume }) => volume));
  const text = formatQuantity(amount, units, 'volume');
  if (spillers.length === 1) return { amount, text, detail: `All at ${nameOf(spillers[0].id)}.` };
  const named = spillers
    .slice(0, SPILLERS_IN_SENTENCE)
    .map(({ id, volume }) => `${formatQuantity(volume, units, 'volume')} at ${nameOf(id)}`);
  const others = spillers.length - named.length;
  const detail = `${named.join(', ')}${others > 0 ? `, the rest at ${countOf(others, 'other reservoir')}` : ''}.`;
  return { amount, text, detail };
}

function energyOf(scenario: Scenario, result: Result): Figure[] {
  return balanceSeries(scenario, result).map(({ label, values }) => {
    const amount = (sum(values) * scenario.horizon.stepMinutes) / 60;
    return { label, amount, unit: 'MWh', text: `${formatFixed(amount, 1)} MWh` };
  });
}

/** `result` must be an audited result of `scenario`. */
export function summarize(scenario: Scenario, result: Result): Summary {
  const rows = stepRows(scenario);
  const { length } = result.violations;
  const notes: string[] = [];
  const resumed = scenario.past && rows[scenario.past.steps];
  if (resumed) {
    notes.push(
      `Planned again from ${resumed.day} ${resumed.from}${resumed.offsetNote}, with measured volumes. ` +
        'Earlier steps are the record of what happened: they count in the totals, but are not held to the limits.',
    );
  }
  if (result.stoppedBy) {
    const cause = result.stoppedBy === 'operator' ? 'was stopped by the operator' : 'reached its time limit';
    notes.push(`The run ${cause}; this is the best schedule it had found.`);
  }
  return {
    feasible: length === 0,
    warning: length === 0 ? null : `NOT FEASIBLE: ${countOf(length, 'violation')}. Do not operate by this schedule.`,
    verdict: verdictOf(scenario, result),
    ...moneyFigures(scenario, result),
    optimum: optimumFinding(scenario, result),
    spill: spillOf(scenario, result),
    energy: energyOf(scenario, result),
    binding: bindingLines(scenario, result, rows),
    violations: violationLines(scenario, result, rows),
    notes,
  };
}
