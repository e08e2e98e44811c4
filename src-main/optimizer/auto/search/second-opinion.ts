import { resolveParameters } from '../../../../src-shared/model/method-parameters.ts';
import { Ledger } from '../../ledger.ts';
import type { Work } from '../../method.ts';
import { selfOrganizingSwarm } from '../../population/swarm.ts';
import type { Solution } from '../numerics/interior-point.ts';
import { adopt } from './adopt.ts';
import type { Search } from './search.ts';

/** Reservoirs and units times steps, up to which a swarm is quick and has a chance. */
const SWARM_CELLS = 300;

/**
 * Runs the paper's swarm on a small day that is not proven optimal, and descends from its schedule. It searches
 * without derivatives, and so finds basins that a relaxation does not point to.
 */
export function* askTheSwarm(search: Search, like: Solution, seed: number, effort: number): Work {
  const { problem, hydroPower, thermal } = search.model;
  if (hydroPower.length + thermal.length > SWARM_CELLS * Math.max(1, effort)) return;
  const parameters = resolveParameters('sohpso-tvac', problem.scenario, undefined);
  parameters.iterations = Math.ceil(parameters.iterations * Math.min(1, effort));
  const ledger = new Ledger(problem);
  yield* selfOrganizingSwarm(problem, { seed, parameters }, ledger);
  if (ledger.schedule && ledger.cost < Infinity) yield* adopt(search, ledger.schedule, like);
}
