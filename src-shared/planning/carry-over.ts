import type { Scenario } from '../model/scenario.ts';
import { type Horizon, stepStart } from '../model/time.ts';
import type { Problem, Schedule } from '../physics/problem.ts';
import { routeWater, releaseAt } from '../physics/water.ts';
import { copyScenario } from './copy.ts';

/** The instant at which `step` begins, written with its local offset. */
export function stepInstant(horizon: Horizon, step: number): string {
  return stepStart(horizon, step).toISO({ suppressMilliseconds: true }) as string;
}

/** Each reservoir's volume when `step` begins, for a step after the first. */
export function volumesBefore(problem: Problem, schedule: Schedule, step: number): number[] {
  const volume = new Float64Array(problem.plants.length * problem.steps);
  return problem.plants.map((_, plant) => {
    routeWater(problem, schedule, plant, volume);
    return volume[plant * problem.steps + step - 1];
  });
}

/**
 * A copy of the scenario that starts from the state which `schedule` has reached when `step` begins: volumes, water in
 * transit and the outputs that ramps start from. The caller gives it its horizon and series.
 */
export function carryOver(problem: Problem, schedule: Schedule, step: number): Scenario {
  const scenario = copyScenario(problem.scenario);
  const volumes = volumesBefore(problem, schedule, step);
  // A feasible schedule may lie a hair below zero, which a scenario may not.
  const last = (values: Float64Array, index: number) => Math.max(0, values[index * problem.steps + step - 1]);
  scenario.reservoirs.forEach((reservoir, plant) => {
    reservoir.volume.initial = volumes[plant];
    reservoir.discharge.previous = last(schedule.discharge, plant);
    const length = Math.ceil((reservoir.delayMinutes ?? 0) / scenario.horizon.stepMinutes);
    const release = (_: unknown, i: number) => Math.max(0, releaseAt(problem, schedule, plant, step - length + i));
    if (length > 0) reservoir.pastRelease = Array.from({ length }, release);
    else delete reservoir.pastRelease;
  });
  scenario.thermalUnits.forEach((unit, index) => (unit.power.previous = last(schedule.thermal, index)));
  delete scenario.past;
  return scenario;
}
