import { OPTIMAL_GAP, RESULT_FORMAT, RESULT_VERSION, type Result, relativeGap } from '../model/result.ts';
import { audit, bindingLimits } from './audit.ts';
import { curveAt } from './curve.ts';
import type { Problem, Schedule } from './problem.ts';

/** Money per MWh by step, and money per unit of volume at `plant × steps + step`. */
export interface Prices {
  marginalCost: Float64Array;
  waterValue: Float64Array;
}

/** What only a run knows of its schedule. Any `conflicts` are a proof that no feasible schedule exists. */
export type RunFacts = Partial<
  Pick<Result, 'method' | 'seed' | 'parameters' | 'stoppedBy' | 'lowerBound' | 'conflicts' | 'convergence'> & {
    prices: Prices | null;
  }
>;

/** Audits a schedule and writes it out as a result. Without `facts` it is a manual schedule. */
export function auditedResult(problem: Problem, schedule: Schedule, facts: RunFacts = {}): Result {
  const { steps } = problem;
  const { feasible, violations, outcome } = audit(problem, schedule);
  const { prices = null, lowerBound = null } = facts;
  const conflicts = feasible ? [] : (facts.conflicts ?? []);
  const gap = feasible && lowerBound !== null ? relativeGap(outcome.cost, lowerBound) : null;
  const proven = gap !== null && gap <= OPTIMAL_GAP;
  const row = (values: Float64Array, index: number) => Array.from(values.subarray(index * steps, (index + 1) * steps));
  return {
    format: RESULT_FORMAT,
    version: RESULT_VERSION,
    method: facts.method ?? 'manual',
    seed: facts.seed ?? 0,
    parameters: facts.parameters ?? {},
    status: feasible ? (proven ? 'optimal' : 'feasible') : conflicts.length > 0 ? 'infeasible' : 'not-found',
    stoppedBy: facts.stoppedBy ?? null,
    cost: outcome.cost,
    costParts: { fuel: outcome.fuelCost, marketRevenue: outcome.marketRevenue, waterCredit: outcome.waterCredit },
    // A schedule may use the audit's tolerance and so undercut an exact bound by a hair.
    lowerBound: proven && lowerBound !== null ? Math.min(lowerBound, outcome.cost) : lowerBound,
    gap,
    solveSeconds: 0,
    leastViolating: !feasible,
    violations,
    binding: bindingLimits(problem, schedule, outcome),
    conflicts,
    reservoirs: problem.plants.map(({ id, forebay }, index) => ({
      id,
      discharge: row(schedule.discharge, index),
      spill: row(schedule.spill, index),
      volume: row(outcome.volume, index),
      power: row(outcome.hydroPower, index),
      ...(forebay && { level: row(outcome.volume, index).map((volume) => curveAt(forebay, volume)) }),
      ...(prices && { waterValue: row(prices.waterValue, index) }),
    })),
    thermalUnits: problem.units.map(({ id }, index) => ({ id, power: row(schedule.thermal, index) })),
    netSale: Array.from(outcome.netSale),
    losses: Array.from(outcome.loss),
    marginalCost: prices && Array.from(prices.marginalCost),
    convergence: facts.convergence ?? [],
  };
}
