import type { Problem, Schedule } from './problem.ts';

/** Discharge plus spill of a plant in `step`, which may lie before the start. */
export function releaseAt(problem: Problem, schedule: Schedule, plant: number, step: number): number {
  if (step >= 0) return schedule.discharge[plant * problem.steps + step] + schedule.spill[plant * problem.steps + step];
  const { pastRelease } = problem.plants[plant];
  return pastRelease[pastRelease.length + step];
}

/** The flow into a reservoir in `step`: its local inflow and what the plants above released earlier. */
export function inflowAt(problem: Problem, schedule: Schedule, plant: number, step: number): number {
  const { inflow, upstream } = problem.plants[plant];
  let flow = inflow[step];
  for (let i = 0; i < upstream.length; i++) {
    const { delaySteps, delayFraction } = problem.plants[upstream[i]];
    flow += (1 - delayFraction) * releaseAt(problem, schedule, upstream[i], step - delaySteps);
    if (delayFraction > 0) flow += delayFraction * releaseAt(problem, schedule, upstream[i], step - delaySteps - 1);
  }
  return flow;
}

/** The volume that a plant has released but that has not yet arrived below when `step` begins. */
export function inTransit(problem: Problem, schedule: Schedule, plant: number, step: number): number {
  const { delaySteps, delayFraction } = problem.plants[plant];
  let flow = delayFraction * releaseAt(problem, schedule, plant, step - delaySteps - 1);
  for (let back = 1; back <= delaySteps; back++) flow += releaseAt(problem, schedule, plant, step - back);
  return flow * problem.volumePerFlow;
}

/** Writes a reservoir's volume at each step's end into `volume`, at `plant × steps + step`. */
export function routeWater(problem: Problem, schedule: Schedule, plant: number, volume: Float64Array): void {
  const { steps, past } = problem;
  let base = problem.plants[plant].initialVolume;
  // Changes are summed apart from the base, so that billions of m³ do not round them away.
  let netFlow = 0;
  for (let step = 0; step < steps; step++) {
    netFlow += inflowAt(problem, schedule, plant, step) - releaseAt(problem, schedule, plant, step);
    if (past && step < past.steps) {
      const measured =
        step === past.steps - 1 ? past.measuredVolume[plant] : past.earlierVolume.get(plant * steps + step);
      if (measured !== undefined) [base, netFlow] = [measured, 0];
    }
    volume[plant * steps + step] = base + netFlow * problem.volumePerFlow;
  }
}
