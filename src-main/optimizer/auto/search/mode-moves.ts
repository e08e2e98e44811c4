import type { Work } from '../../method.ts';
import { modeCosts } from '../bound/lagrangian.ts';
import { priceRows } from '../bound/priced-cost.ts';
import { inModes } from '../formulation/region.ts';
import type { Mode } from '../hydro/modes.ts';
import { ROUGH, type Solution } from '../numerics/interior-point.ts';
import type { Search } from './search.ts';

/** A mode for every cell, and the relaxation's solution with them. */
export interface ModePlan {
  modes: Mode[];
  solution: Solution;
}

interface Move {
  cell: number;
  mode: Mode;
  gain: number;
}

/** How many further moves may follow one that did not pay by itself. */
const FOLLOW_UPS = 2;
const PATIENCE = 12;

/** The changes of mode that would pay at the plan's prices, best first. Prices move, so each gain is only a ceiling. */
function promisingMoves({ model, budget }: Search, { modes, solution }: ModePlan, barred: Set<number>): Move[] {
  const { rates } = priceRows(model.program, solution, 1);
  const moves = model.modes.flatMap((choices, cell) => {
    if (choices.length === 1 || barred.has(cell)) return [];
    const costs = modeCosts(model, cell, choices, rates, solution, budget, 'quick');
    const least = Math.min(...costs);
    return [{ cell, mode: choices[costs.indexOf(least)], gain: costs[choices.indexOf(modes[cell])] - least }];
  });
  return moves.filter(({ gain }) => gain > 1e-6 * model.scales.money).sort((a, b) => b.gain - a.gain);
}

function* withMoves(search: Search, plan: ModePlan, moves: Move[]): Work<ModePlan> {
  const modes = plan.modes.slice();
  for (const { cell, mode } of moves) modes[cell] = mode;
  return { modes, solution: (yield* search.relax(inModes(search.whole, modes), ROUGH)).solution };
}

/** Local search over modes, led by the prices. It also leads out of modes that leave no solution. */
export function* improveModes(search: Search, modes: Mode[], mayGoOn: () => boolean): Work<ModePlan> {
  const { steps } = search.model.problem;
  let plan: ModePlan = { modes, solution: (yield* search.relax(inModes(search.whole, modes), ROUGH)).solution };
  const isBetter = (other: ModePlan) =>
    other.solution.objective < plan.solution.objective - 1e-5 * search.model.scales.money;
  const failed = new Set<number>();
  for (let idle = 0, batch = Infinity; idle < PATIENCE && mayGoOn();) {
    // Moves of one plant compete for the same water, so a batch takes one from each.
    const plantsMoved = new Set<number>();
    const isFirstOfPlant = ({ cell }: Move) => plantsMoved.size < plantsMoved.add(Math.floor(cell / steps)).size;
    const moves = promisingMoves(search, plan, failed).filter(isFirstOfPlant).slice(0, batch);
    if (moves.length === 0) break;
    let next = yield* withMoves(search, plan, moves);
    const moved = new Set(moves.map(({ cell }) => cell));
    for (let depth = 0; depth < FOLLOW_UPS && moves.length === 1 && !isBetter(next); depth++) {
      const [followUp] = promisingMoves(search, next, moved);
      if (!followUp) break;
      moved.add(followUp.cell);
      next = yield* withMoves(search, next, [followUp]);
    }
    if (isBetter(next)) {
      [plan, idle, batch] = [next, 0, moves.length + 1];
    } else if (moves.length > 1) {
      batch = moves.length >> 1;
    } else {
      failed.add(moves[0].cell);
      idle++;
    }
  }
  return plan;
}
