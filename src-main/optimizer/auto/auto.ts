import type { Method, MethodSettings, Work } from '../method.ts';
import { firstSchedule } from '../population/first-schedule.ts';
import { Random } from '../random.ts';
import { provesInfeasible } from './bound/lagrangian.ts';
import { contradictions } from './explain/contradictions.ts';
import { explain } from './explain/explain.ts';
import { buildModel } from './formulation/build-model.ts';
import { centred } from './formulation/centre.ts';
import { tightReach } from './hydro/reach.ts';
import { EXACT } from './numerics/interior-point.ts';
import { adopt } from './search/adopt.ts';
import { keepWater } from './search/keep-water.ts';
import { stepsAreIndependent } from './search/redispatch.ts';
import { nearestModes } from './search/rounding.ts';
import { type Relaxed, Search } from './search/search.ts';
import { askTheSwarm } from './search/second-opinion.ts';
import { Stages } from './search/stages.ts';

/** Searches until cost and bound meet or the stages have spent their work. Returns whether it proved that there is no schedule. */
function* closeGap(search: Search, root: Relaxed, { seed, parameters: { effort } }: MethodSettings): Work<boolean> {
  const { ledger, model } = search;
  const stages = new Stages(search, root, effort);
  ledger.prove(yield* search.bound(search.whole, root.solution));

  ledger.enter('Fitting the schedule to the plants', 0.2);
  if (!search.proven) yield* stages.chooseModes();
  if (ledger.schedule && ledger.cost < (search.best?.cost ?? Infinity))
    yield* adopt(search, ledger.schedule, root.solution);
  if (search.proven) return false;

  if (search.hasRipple) {
    ledger.enter('Choosing valve points', 0.35);
    yield* stages.chooseValvePoints();
    if (stepsAreIndependent(model.problem)) return false;
  }

  ledger.enter('Narrowing the gap', 0.65);
  if (yield* stages.prove()) return true;

  ledger.enter('Trying other starts', 0.8);
  yield* stages.restart();
  if (!search.proven) yield* askTheSwarm(search, root.solution, seed, effort);
  return false;
}

/** Relaxes the day for a bound, searches for schedules until the two meet, and explains a day that has none. */
export const auto: Method = function* (problem, settings, ledger) {
  ledger.enter('Finding a first schedule', 0);
  ledger.offer(firstSchedule(problem));
  yield;

  ledger.enter('Bounding the cost', 0.05);
  const changes = centred(problem);
  const model = buildModel(changes, tightReach(changes));
  const search = new Search(model, ledger, new Random(settings.seed));
  const root = yield* search.relax(search.whole, EXACT);
  search.hull = root.solution;
  search.offer(search.realise(nearestModes(model, search.whole, root.solution.values).modes, root.solution));

  let impossible = ledger.cost === Infinity && contradictions(problem).length > 0;
  impossible ||=
    ledger.cost === Infinity && (yield* provesInfeasible(model, search.whole, root.solution, search.budget));
  impossible ||= yield* closeGap(search, root, settings);

  if (ledger.cost === Infinity) {
    ledger.enter('Looking for what stands in the way', 0.9);
    yield* explain(search, impossible);
  } else {
    ledger.enter('Keeping water', 0.9);
    yield* keepWater(search);
  }
};
