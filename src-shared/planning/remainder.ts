import type { Scenario } from '../model/scenario.ts';
import { compileProblem } from '../physics/compile.ts';
import { carryOver, stepInstant } from './carry-over.ts';
import { mapStepSeries } from './series-fields.ts';

/** The steps still to plan, as a scenario with no `past`. A scenario that has none is its own remainder. */
export function remainderOf(scenario: Scenario): Scenario {
  const problem = scenario.past && compileProblem(scenario);
  if (!problem?.past) return scenario;
  const { horizon } = scenario;
  const { steps, schedule } = problem.past;
  const remainder = carryOver(problem, schedule, steps);
  remainder.horizon = { ...horizon, start: stepInstant(horizon, steps), steps: horizon.steps - steps };
  mapStepSeries(remainder, (values) => values.slice(steps));
  return remainder;
}
