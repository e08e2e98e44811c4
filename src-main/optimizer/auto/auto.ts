import type { Method, Work } from '../method.ts';
import { firstSchedule } from '../population/first-schedule.ts';
import { Random } from '../random.ts';
import { provesInfeasible } from './bound/lagrangian.ts';
import { contradictions } from './explain/contradictions.ts';
import { explain } from './explain/explain.ts';
import { buildModel } from './formulation/build-model.ts';
import { tightReach } from './hydro/reach.ts';
import { SECOND_OF_WORK } from './numerics/budget.ts';
import { EXACT } from './numerics/interior-point.ts';
import { adopt } from './search/adopt.ts';
import { searchEverything, searchModes } from './search/branch-and-bound.ts';
import { descend, thermalAt } from './search/descent.ts';
import { dive } from './search/dive.ts';
import { keepWater } from './search/keep-water.ts';
import { improveModes } from './search/mode-moves.ts';
import { redispatch, stepsAreIndependent } from './search/redispatch.ts';
import { nearestModes } from './search/rounding.ts';
import { type Relaxed, Search } from './search/search.ts';
import { askTheSwarm } from './search/second-opinion.ts';
import { searchValvePoints } from './valves/valve-search.ts';

/** What each open-ended stage may spend at an effort of 1, in seconds of work or in root relaxations if that is more. */
const SHARES = {
  dive: { seconds: 1, roots: 12 },
  moves: { seconds: 0.5, roots: 4 },
  modes: { seconds: 1, roots: 0 },
  dispatch: { seconds: 0.3, roots: 1 },
  dispatchAlone: { seconds: 3, roots: 1 },
  valves: { seconds: 2.5, roots: 10 },
  proof: { seconds: 2.5, roots: 0 },
  proofWithValves: { seconds: 0.6, roots: 0 },
};

/** The stages that follow when the relaxation's own schedule is not proven optimal. */
class Stages {
  private readonly search: Search;
  private readonly root: Relaxed;
  private readonly effort: number;
  private readonly rootWork: number;

  constructor(search: Search, root: Relaxed, effort: number) {
    this.search = search;
    this.root = root;
    this.effort = effort;
    this.rootWork = search.budget.spent;
  }

  /** Settles zones, standstills and the like, and descends from there under the true physics. */
  *chooseModes(): Work {
    const { search, root } = this;
    const { model } = search;
    const hasChoices = root.shares.size > 0;
    const { region, solution } = hasChoices ? yield* dive(search, root, this.allow('dive')) : root;
    let plan = { modes: nearestModes(model, region, solution.values).modes, solution };
    const found = yield* descend(search, plan.modes, thermalAt(search, solution));
    search.ledger.prove(yield* search.bound(search.whole, found.solution));
    if (!hasChoices || search.proven) return;
    plan = yield* improveModes(search, plan.modes, this.allow('moves'));
    if (search.hasRipple) plan = yield* searchModes(search, root, plan, this.allow('modes'));
    yield* descend(search, plan.modes, thermalAt(search, plan.solution));
  }

  *chooseValvePoints(): Work {
    const { search } = this;
    const alone = stepsAreIndependent(search.model.problem);
    if (search.best && !alone) yield* searchValvePoints(search, search.best, this.allow('valves'));
    if (!search.best || search.proven) return;
    const { thermal, lowerBound } = yield* redispatch(
      search,
      search.best,
      this.work(alone ? 'dispatchAlone' : 'dispatch'),
    );
    if (alone) search.ledger.prove(lowerBound);
    yield* descend(search, search.best.modes, thermal);
  }

  /** Returns whether it proved that there is no schedule. */
  prove(): Work<boolean> {
    const { search } = this;
    return searchEverything(
      search,
      this.root,
      this.allow(search.hasRipple && search.best ? 'proofWithValves' : 'proof'),
    );
  }

  private work(stage: keyof typeof SHARES): number {
    const { seconds, roots } = SHARES[stage];
    return this.effort * Math.max(seconds * SECOND_OF_WORK, roots * this.rootWork);
  }

  private allow(stage: keyof typeof SHARES): () => boolean {
    return this.search.budget.allow(this.work(stage));
  }
}

/** Relaxes the day for a bound, searches for schedules until the two meet, and explains a day that has none. */
export const auto: Method = function* (problem, { seed, parameters }, ledger) {
  const announce = (phase: string, fraction: number) => {
    if (process.env.LOG)
      console.log(phase, ledger.cost, ledger.lowerBound, ledger.iteration, process.cpuUsage().user / 1e6);
    Object.assign(ledger, { phase, fraction });
  };
  announce('Finding a first schedule', 0);
  ledger.offer(firstSchedule(problem));
  yield;

  announce('Bounding the cost', 0.05);
  const model = buildModel(problem, tightReach(problem));
  const search = new Search(model, ledger, new Random(seed));
  const root = yield* search.relax(search.whole, EXACT);
  const stages = new Stages(search, root, parameters.effort);
  search.hull = root.solution;
  search.offer(search.realise(nearestModes(model, search.whole, root.solution.values).modes, root.solution));
  let impossible =
    ledger.cost === Infinity &&
    (contradictions(problem).length > 0 ||
      (yield* provesInfeasible(model, search.whole, root.solution, search.budget)));

  if (!impossible) {
    ledger.prove(yield* search.bound(search.whole, root.solution));
    announce('Fitting the schedule to the plants', 0.2);
    if (!search.proven) yield* stages.chooseModes();
    if (ledger.schedule && ledger.cost < (search.best?.cost ?? Infinity))
      yield* adopt(search, ledger.schedule, root.solution);
    announce('Choosing valve points', 0.4);
    if (!search.proven && search.hasRipple) yield* stages.chooseValvePoints();
    announce('Narrowing the gap', 0.7);
    if (!search.proven) impossible = yield* stages.prove();
    announce('Trying the swarm', 0.8);
    if (!search.proven && !impossible) yield* askTheSwarm(search, root.solution, seed, parameters.effort);
  }

  if (ledger.cost === Infinity) {
    announce('Looking for what stands in the way', 0.9);
    yield* explain(search, impossible);
  } else {
    announce('Keeping water', 0.9);
    yield* keepWater(search);
  }
};
