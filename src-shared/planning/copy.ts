import type { Scenario } from '../model/scenario.ts';

/** A deep copy. It goes through JSON because `structuredClone` refuses the renderer's reactive drafts. */
export function copyScenario(scenario: Scenario): Scenario {
  return JSON.parse(JSON.stringify(scenario)) as Scenario;
}
