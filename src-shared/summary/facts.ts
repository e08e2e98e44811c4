import { METHODS } from '../model/method-parameters.ts';
import { METHOD_NAMES } from '../model/methods.ts';
import type { Result } from '../model/result.ts';
import type { Scenario } from '../model/scenario.ts';
import { stepSpan, stepStart } from '../model/time.ts';
import { countOf } from './summary.ts';

/** A schedule with the inputs it was made from. `runLabel` says which stored run or file it is. */
export interface ReportedRun {
  scenario: Scenario;
  result: Result;
  runLabel?: string;
}

/** What identifies a schedule, in words. */
export type ScheduleFacts = Record<'Scenario' | 'Date' | 'Time zone' | 'Period' | 'System' | 'Run', string>;

function describeDates({ horizon }: Scenario): string {
  const [first, last] = [0, horizon.steps - 1].map((step) => stepStart(horizon, step).toFormat('cccc d MMMM yyyy'));
  return first === last ? first : `${first} to ${last}`;
}

function describeTimeZone({ horizon }: Scenario): string {
  if (horizon.timeZone === 'UTC') return 'UTC';
  const [first, last] = [0, horizon.steps - 1].map((step) => stepStart(horizon, step).toFormat("'UTC'ZZ"));
  return `${horizon.timeZone} (${first === last ? first : `clocks change from ${first} to ${last}`})`;
}

function describeRun({ result, runLabel }: ReportedRun): string {
  const known = METHOD_NAMES.find((name) => name === result.method);
  const method =
    result.method === 'manual'
      ? 'Edited by hand or read from a file'
      : `Method: ${known ? METHODS[known].label : result.method}, seed ${result.seed}`;
  return runLabel ? `${runLabel} · ${method}` : method;
}

export function scheduleFacts(run: ReportedRun): ScheduleFacts {
  const { name, horizon, reservoirs, thermalUnits, market } = run.scenario;
  const system = [
    reservoirs.length > 0 && countOf(reservoirs.length, 'reservoir'),
    thermalUnits.length > 0 && countOf(thermalUnits.length, 'thermal unit'),
    market && 'a market',
  ];
  return {
    Scenario: name?.trim() || 'Untitled scenario',
    Date: describeDates(run.scenario),
    'Time zone': describeTimeZone(run.scenario),
    Period: `${stepSpan(horizon, 0, horizon.steps - 1)}, ${countOf(horizon.steps, 'step')} of ${horizon.stepMinutes} min`,
    System: system.filter(Boolean).join(', ') || 'No plants',
    Run: describeRun(run),
  };
}
