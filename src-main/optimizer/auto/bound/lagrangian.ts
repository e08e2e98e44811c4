import type { Work } from '../../method.ts';
import type { Model } from '../formulation/model.ts';
import type { Region } from '../formulation/region.ts';
import { type Interval, clamp, leastOf } from '../hydro/interval.ts';
import type { Mode } from '../hydro/modes.ts';
import type { Box } from '../hydro/production-range.ts';
import type { Budget } from '../numerics/budget.ts';
import type { Solution } from '../numerics/interior-point.ts';
import type { Program } from '../numerics/program.ts';
import { PriceResponse } from '../thermal/valve-points.ts';
import { type CellCost, leastHeadCost, leastQuadraticCost, leastWaterCost } from './cell-minimum.ts';
import { tangentError } from './tangent-error.ts';

/** Boxes for all head curves together, and the least and most for each cell. */
const HEAD_BOXES = { total: 300_000, least: 30, most: 1000 };
const CELLS_PER_PAUSE = 100;

/** The linear cost less the priced rows: `constant + Σ rate·variable`. */
export interface PricedCost {
  constant: number;
  rates: Float64Array;
}

/** Prices a program's rows. A quadratic term, as of losses, is replaced by its tangent less that one's worst error. */
export function priceRows(program: Program, { values, multipliers }: Solution, costWeight: number): PricedCost {
  const rates = Float64Array.from(program.cost, (cost) => costWeight * cost);
  let constant = 0;
  program.target.forEach((target, row) => (constant += multipliers[row] * target));
  program.entryRow.forEach(
    (row, entry) => (rates[program.entryVariable[entry]] -= multipliers[row] * program.entryValue[entry]),
  );
  for (const term of program.terms) {
    const { row, variables } = term;
    const point = Float64Array.from(variables, (variable) => values[variable]);
    const gradient = new Float64Array(point.length);
    const hessian = new Float64Array(point.length ** 2);
    constant -= multipliers[row] * term.evaluate(point, gradient, hessian);
    variables.forEach((variable, i) => {
      rates[variable] -= multipliers[row] * gradient[i];
      constant += multipliers[row] * gradient[i] * point[i];
    });
    const radius = variables.map((variable, i) =>
      Math.max(point[i] - program.lower[variable], program.upper[variable] - point[i]),
    );
    constant -= tangentError(
      hessian.map((bend) => -multipliers[row] * bend),
      radius,
    );
  }
  return { constant, rates };
}

/** The least priced cost of one plant in one step in each of `modes`. */
export function modeCosts(
  model: Model,
  cell: number,
  modes: Mode[],
  rates: Float64Array,
  solution: Solution,
  budget: Budget,
  care: 'quick' | 'full',
): number[] {
  const { problem, program } = model;
  const { production } = problem.plants[Math.floor(cell / problem.steps)];
  const power = model.hydroPower[cell];
  const limits: Interval = [program.lower[power], program.upper[power]];
  const cost: CellCost = {
    volume: rates[model.headVolume[cell]],
    discharge: rates[model.discharge[cell]],
    spill: rates[model.spill[cell]],
    power: rates[power],
    productionPrice: -solution.multipliers[model.productionRows[cell]],
  };
  const [volume, discharge, spill] = model.boxes[cell];
  return modes.map(({ kind, discharge: [low, high] }) => {
    const box: Box = [volume, [low, clamp(discharge[1], low, high)], spill];
    budget.spend(1000);
    if (kind !== 'generate') return leastWaterCost(cost, box);
    if (production.kind === 'quadratic') return leastQuadraticCost(production.c, cost, box, limits);
    const maxBoxes = clamp(
      care === 'full' ? HEAD_BOXES.total / model.boxes.length : 0,
      HEAD_BOXES.least,
      HEAD_BOXES.most,
    );
    return leastHeadCost(production, cost, box, limits, { tolerance: 1e-7 * model.scales.money, maxBoxes, budget });
  });
}

/**
 * No feasible schedule in the region costs less than this (weak duality). With the rows priced, the problem falls
 * into one small piece for each plant or unit and step, and each piece is bounded globally, on the true curves.
 * It holds for any multipliers, so it does not rest on the solver having converged or on anything being convex.
 * With a `costWeight` of zero, a positive value proves that the region has no feasible schedule.
 */
export function* lagrangianBound(
  model: Model,
  region: Region,
  solution: Solution,
  budget: Budget,
  costWeight: 0 | 1 = 1,
): Work<number> {
  const { problem, program } = model;
  const { steps, stepHours } = problem;
  const { constant, rates } = priceRows(program, solution, costWeight);
  let bound = constant + costWeight * model.constantCost;
  let magnitude = Math.abs(constant);
  const add = (piece: number) => {
    bound += piece;
    magnitude += Math.abs(piece);
  };
  for (let cell = 0; cell < model.boxes.length; cell++) {
    add(Math.min(...modeCosts(model, cell, region.modes[cell], rates, solution, budget, 'full')));
    for (const variables of [model.headVolume, model.discharge, model.spill, model.hydroPower])
      rates[variables[cell]] = 0;
    if ((cell + 1) % CELLS_PER_PAUSE === 0) yield;
  }
  problem.units.forEach(({ fuel, out }, index) => {
    const response = new PriceResponse(fuel);
    for (let step = 0, cell = index * steps; step < steps; step++, cell++) {
      const [power, low, high] = [model.thermal[cell], region.thermalLow[cell], region.thermalHigh[cell]];
      response.answer(-rates[power] / stepHours, low, high);
      add(costWeight === 0 || out[step] ? leastOf(rates[power], low, high) : stepHours * response.value);
      rates[power] = 0;
    }
  });
  rates.forEach((rate, variable) => add(leastOf(rate, program.lower[variable], program.upper[variable])));
  if (bound === Infinity) return bound;
  // A margin for the rounding in these sums.
  return Number.isNaN(bound) ? -Infinity : bound - 1e-13 * magnitude;
}

/** Whether the solution's multipliers prove that no schedule in the region is feasible. */
export function* provesInfeasible(model: Model, region: Region, solution: Solution, budget: Budget): Work<boolean> {
  const { rowScale } = model.program;
  const weight = rowScale.reduce((most, scale, row) => Math.max(most, scale * Math.abs(solution.multipliers[row])), 0);
  return (yield* lagrangianBound(model, region, solution, budget, 0)) > 1e-8 * weight;
}
