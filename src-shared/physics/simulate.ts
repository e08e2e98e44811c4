import { fuelCost } from './fuel.ts';
import { type Losses, type Plant, type Problem, type Schedule, TOLERANCE } from './problem.ts';
import { productionAt } from './production.ts';
import { inTransit, routeWater } from './water.ts';

/** What follows from a schedule. Plant arrays are at `plant × steps + step`, the others by step. */
export interface Outcome {
  volume: Float64Array;
  hydroPower: Float64Array;
  loss: Float64Array;
  /** Generation − losses − demand: the sale to the market, or without one the imbalance. */
  netSale: Float64Array;
  fuelCost: number;
  marketRevenue: number;
  /** The worth of the water gained over the horizon, stored or in transit, where a reservoir has a water value. */
  waterCredit: number;
  /** fuelCost − marketRevenue − waterCredit. */
  cost: number;
  /** Scratch: the output of each generator in one step, plants first. */
  stepPower: Float64Array;
}

export function emptyOutcome({ plants, units, steps }: Problem): Outcome {
  return {
    volume: new Float64Array(plants.length * steps),
    hydroPower: new Float64Array(plants.length * steps),
    loss: new Float64Array(steps),
    netSale: new Float64Array(steps),
    fuelCost: 0,
    marketRevenue: 0,
    waterCredit: 0,
    cost: 0,
    stepPower: new Float64Array(plants.length + units.length),
  };
}

/** The volume that the production formula takes in `step`, from the volumes at each step's end. */
export function headVolume(problem: Problem, volume: Float64Array, plant: number, step: number): number {
  const at = plant * problem.steps + step;
  const start = step > 0 ? volume[at - 1] : problem.plants[plant].initialVolume;
  return problem.endVolumeWeight * volume[at] + (1 - problem.endVolumeWeight) * start;
}

/** A plant's output in MW under the scenario's conventions. `volume` is the head volume. */
export function plantPower(
  problem: Problem,
  plant: Plant,
  step: number,
  volume: number,
  discharge: number,
  spill: number,
): number {
  if (plant.out[step] || (plant.minRunning > 0 && discharge <= TOLERANCE)) return 0;
  const power = productionAt(plant.production, volume, discharge, spill);
  return problem.negativePowerIsZero && power < 0 ? 0 : power;
}

/** Transmission loss in MW for the outputs `power` of all generators, plants first. */
export function transmissionLoss({ generators, b, b0, b00 }: Losses, power: Float64Array): number {
  const size = generators.length;
  let loss = b00;
  for (let i = 0; i < size; i++) {
    let rate = b0[i];
    for (let j = 0; j < size; j++) rate += b[i * size + j] * power[generators[j]];
    loss += rate * power[generators[i]];
  }
  return loss;
}

/** The worth of the water that reservoirs with a water value gain between the start and the end. */
export function waterCredit(problem: Problem, schedule: Schedule, volume: Float64Array): number {
  const { plants, steps } = problem;
  let credit = 0;
  for (let index = 0; index < plants.length; index++) {
    const { waterValue, initialVolume, downstream } = plants[index];
    credit += waterValue * (volume[(index + 1) * steps - 1] - initialVolume);
    if (downstream < 0 || plants[downstream].waterValue === 0) continue;
    credit +=
      plants[downstream].waterValue *
      (inTransit(problem, schedule, index, steps) - inTransit(problem, schedule, index, 0));
  }
  return credit;
}

/** Recomputes volumes, power, balance and cost from the decisions. Given `outcome`, it allocates nothing. */
export function simulate(problem: Problem, schedule: Schedule, outcome: Outcome = emptyOutcome(problem)): Outcome {
  const { plants, units, steps, losses } = problem;
  const { volume, hydroPower, stepPower } = outcome;
  for (let index = 0; index < plants.length; index++) routeWater(problem, schedule, index, volume);
  let fuel = 0;
  let revenue = 0;
  for (let step = 0; step < steps; step++) {
    let generation = problem.fixedGeneration[step];
    for (let index = 0; index < plants.length; index++) {
      const at = index * steps + step;
      const head = headVolume(problem, volume, index, step);
      hydroPower[at] = plantPower(problem, plants[index], step, head, schedule.discharge[at], schedule.spill[at]);
      generation += stepPower[index] = hydroPower[at];
    }
    for (let index = 0; index < units.length; index++) {
      const power = schedule.thermal[index * steps + step];
      generation += stepPower[plants.length + index] = power;
      if (!units[index].out[step]) fuel += fuelCost(units[index].fuel, power);
    }
    outcome.loss[step] = losses ? transmissionLoss(losses, stepPower) : 0;
    outcome.netSale[step] = generation - outcome.loss[step] - problem.demand[step];
    revenue += problem.price[step] * outcome.netSale[step];
  }
  outcome.fuelCost = fuel * problem.stepHours;
  outcome.marketRevenue = revenue * problem.stepHours;
  outcome.waterCredit = waterCredit(problem, schedule, volume);
  outcome.cost = outcome.fuelCost - outcome.marketRevenue - outcome.waterCredit;
  return outcome;
}
