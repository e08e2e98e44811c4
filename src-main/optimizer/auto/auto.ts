import { Random } from '../random.ts';
import type { Method } from '../method.ts';
import { buildModel } from './formulation/build-model.ts';
import { tightReach } from './hydro/reach.ts';
import { SECOND_OF_WORK } from './numerics/budget.ts';
import { EXACT } from './numerics/interior-point.ts';
import { branchAndBound } from './search/branch-and-bound.ts';
import { descend, thermalAt } from './search/descent.ts';
import { dive } from './search/dive.ts';
import { keepWater } from './search/keep-water.ts';
import { redispatch, stepsAreIndependent } from './search/redispatch.ts';
import { nearestModes } from './search/rounding.ts';
import { Search } from './search/search.ts';

export const auto: Method = function* (problem, { seed }, ledger) {
  const search = new Search(buildModel(problem, tightReach(problem)), ledger, new Random(seed));
  const log = (s: string) =>
    process.env.LOG &&
    console.log(
      s,
      ledger.cost,
      ledger.lowerBound,
      ledger.iteration,
      (search.budget.spent / SECOND_OF_WORK).toFixed(3),
      process.cpuUsage().user / 1e6,
    );
  log('start');
  const root = yield* search.relax(search.whole, EXACT);
  search.hull = root.solution;
  ledger.prove(yield* search.bound(search.whole, root.solution));
  search.offer(search.realise(nearestModes(search.model, search.whole, root.solution.values).modes, root.solution));
  log('root');
  if (!search.proven) {
    const dived = yield* dive(search, root, () => true);
    const found = yield* descend(
      search,
      nearestModes(search.model, dived.region, dived.solution.values).modes,
      thermalAt(search, dived.solution),
    );
    ledger.prove(yield* search.bound(search.whole, found.solution));
    log('dive');
    if (search.hasRipple) {
      const { thermal, lowerBound } = yield* redispatch(search, found, 3 * SECOND_OF_WORK);
      if (stepsAreIndependent(problem)) ledger.prove(lowerBound);
      yield* descend(search, found.modes, thermal);
      log('redispatch');
    }
    yield* branchAndBound(search, root, search.budget.allow(3 * SECOND_OF_WORK));
    log('bb');
  }
  yield* keepWater(search);
  log('keep');
};
