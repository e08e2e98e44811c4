import type { Work } from '../../method.ts';
import { withModes } from '../formulation/region.ts';
import type { Mode } from '../hydro/modes.ts';
import { ROUGH } from '../numerics/interior-point.ts';
import { IN_MODE, nearestModes } from './rounding.ts';
import type { Relaxed, Search } from './search.ts';

/** The share of the undecided cells that one round decides. */
const PACE = 0.34;

/**
 * Decides the modes round by round, surest first, and lets the rest of the river make up for each round.
 * A round that leaves no solution is tried again smaller; a single choice that does is struck out.
 */
export function* dive(search: Search, start: Relaxed, mayGoOn: () => boolean): Work<Relaxed> {
  let relaxed = start;
  for (let pace = PACE; mayGoOn();) {
    const { region, shares, solution } = relaxed;
    const { distances } = nearestModes(search.model, region, solution.values);
    const undecided = [...shares].flatMap(([cell, variables]) => {
      if (distances[cell] <= IN_MODE) return [];
      const sizes = variables.map((variable) => solution.values[variable]);
      const share = Math.max(...sizes);
      return [{ cell, share, mode: region.modes[cell][sizes.indexOf(share)] }];
    });
    if (undecided.length === 0) break;
    const chosen = undecided.sort((a, b) => b.share - a.share).slice(0, Math.ceil(pace * undecided.length));
    let next = yield* search.relax(
      withModes(
        region,
        chosen.map(({ cell, mode }): [number, Mode[]] => [cell, [mode]]),
      ),
      ROUGH,
    );
    if (!next.solution.holds && chosen.length === 1) {
      const [{ cell, mode }] = chosen;
      next = yield* search.relax(
        withModes(region, [[cell, region.modes[cell].filter((other) => other !== mode)]]),
        ROUGH,
      );
      if (!next.solution.holds) break;
    }
    if (next.solution.holds) relaxed = next;
    pace = next.solution.holds ? Math.min(PACE, 2 * pace) : pace / 4;
  }
  return relaxed;
}
