import type { Conflict } from '../../../../src-shared/model/result.ts';
import { TOLERANCE } from '../../../../src-shared/physics/problem.ts';
import type { Work } from '../../method.ts';
import { provesInfeasible } from '../bound/lagrangian.ts';
import { buildModel } from '../formulation/build-model.ts';
import type { Model } from '../formulation/model.ts';
import { RELAXED, formulate } from '../formulation/programs.ts';
import { type Region, inModes } from '../formulation/region.ts';
import { looseReach } from '../hydro/reach.ts';
import { EXACT } from '../numerics/interior-point.ts';
import type { Program } from '../numerics/program.ts';
import { solveLocally, thermalAt } from '../search/descent.ts';
import { nearestModes } from '../search/rounding.ts';
import { Search } from '../search/search.ts';
import { contradictions } from './contradictions.ts';
import { findKnots } from './obstacles.ts';
import { describeKnot } from './wording.ts';

/** Rows with the price of missing each by one unit. */
type Tier = [row: number, price: number][];

/** Against a tier under examination: the weight of the tiers before it, and of those after. */
const SETTLED = 1e3;
const IGNORED = 1e-7;

/** Water comes first, then what plants make of it, then demand: a fault is named at the first tier that has it. */
function tiersOf({ problem, scales, program, waterRows, limitRows, productionRows, balanceRows }: Model): Tier[] {
  const { plants, steps, volumePerFlow } = problem;
  const perVolume = scales.money / (Math.max(...scales.flow) * volumePerFlow);
  const plantsBelow = (index: number): number =>
    plants[index].downstream < 0 ? 0 : 1 + plantsBelow(plants[index].downstream);
  // Water is a little dearer upstream, so that it is missed where it is needed.
  const water: Tier = waterRows.map((row, cell) => [
    row,
    perVolume * (1 + 1e-3 * plantsBelow(Math.floor(cell / steps))),
  ]);
  const limits: Tier = limitRows.map(({ row }) => [row, (3 * steps * scales.money) / program.rowScale[row]]);
  const perPower = (rows: number[]): Tier => rows.map((row) => [row, scales.money / scales.systemPower]);
  return [[...water, ...limits], perPower(productionRows), perPower(balanceRows)];
}

function weigh(program: Program, tiers: Tier[], weightOf: (tier: number) => number): void {
  tiers.forEach((rows, tier) => rows.forEach(([row, price]) => (program.penalty[row] = weightOf(tier) * price)));
}

/** Finds the least that each tier must be missed by, grants it that, and goes on to the next. */
function* examine(search: Search, region: Region, exact: boolean): Work<{ conflicts: Conflict[]; proven: boolean }> {
  const { model } = search;
  const tiers = tiersOf(model);
  const { program } = formulate(model, region, { ...RELAXED, exact });
  program.cost.fill(0);
  program.curvature.fill(0);
  const found = { conflicts: [] as Conflict[], proven: false };
  for (const [current, rows] of tiers.entries()) {
    weigh(program, tiers, (tier) => (tier < current ? SETTLED : tier > current ? IGNORED : 1));
    const solution = yield* search.solve(program, EXACT);
    const { misses } = solution;
    const missed = rows
      .map(([row]) => row)
      .filter((row) => Math.abs(misses[row]) > Math.max(0.01 * TOLERANCE, 1e-7 * program.rowScale[row]));
    if (missed.length === 0) continue;
    found.conflicts.push(
      ...findKnots(model, program, solution, missed).flatMap((knot) => describeKnot(model, knot, misses)),
    );
    found.proven ||= yield* provesInfeasible(model, search.whole, solution, search.budget);
    for (const row of missed) program.target[row] += 1.0001 * misses[row];
  }
  return found;
}

/**
 * For a day on which no schedule was found: offers the least-violating one and, only with a proof that none exists,
 * says why. `proven` is a proof that the caller already has.
 */
export function* explain({ model: { problem }, ledger, random }: Search, proven: boolean): Work {
  const search = new Search(buildModel(problem, looseReach(problem)), ledger, random);
  const { model, whole } = search;
  const direct = contradictions(problem);
  let found = direct.length > 0 ? { conflicts: direct, proven: true } : yield* examine(search, whole, false);
  if (found.proven) ledger.conflicts = found.conflicts;

  const { solution } = yield* search.relax(whole, EXACT);
  const { modes } = nearestModes(model, whole, solution.values);
  const byTier = (program: Program) => weigh(program, tiersOf(model), (tier) => 1e5 / 20 ** tier);
  search.offer(yield* solveLocally(search, modes, thermalAt(search, solution), undefined, byTier));

  if (!found.proven && !(proven && found.conflicts.length > 0))
    found = yield* examine(search, inModes(whole, modes), true);
  if (!proven && !found.proven) return;
  const unnamed = {
    message: 'No schedule can keep all the limits at once. The least-violating one shows which.',
    remedies: [],
  };
  ledger.conflicts = found.conflicts.length > 0 ? found.conflicts : [unnamed];
}
