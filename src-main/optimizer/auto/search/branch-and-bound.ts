import { fuelCost } from '../../../../src-shared/physics/fuel.ts';
import type { Work } from '../../method.ts';
import { provesInfeasible } from '../bound/lagrangian.ts';
import { type Region, withModes, withOutput } from '../formulation/region.ts';
import { ROUGH } from '../numerics/interior-point.ts';
import { costHull } from '../thermal/convex-cost.ts';
import { concaveStretch } from '../thermal/valve-points.ts';
import { descend, thermalAt } from './descent.ts';
import { IN_MODE, nearestModes } from './rounding.ts';
import type { Relaxed, Search } from './search.ts';

interface Node {
  region: Region;
  bound: number;
}

/** Splits the modes of the cell that is furthest from any, at the middle of their shares. The likelier half is first. */
function branchOnMode({ region, shares, solution }: Relaxed, distances: Float64Array): Region[] {
  let cell = -1;
  distances.forEach((distance, at) => {
    if (distance > (distances[cell] ?? IN_MODE)) cell = at;
  });
  const sizes = shares.get(cell)?.map((variable) => solution.values[variable]);
  if (!sizes) return [];
  let cut = 1;
  let below = sizes[0];
  while (cut < sizes.length - 1 && Math.abs(below + sizes[cut] - 0.5) < Math.abs(below - 0.5)) below += sizes[cut++];
  const halves = [region.modes[cell].slice(0, cut), region.modes[cell].slice(cut)].map((modes) =>
    withModes(region, [[cell, modes]]),
  );
  return below >= 0.5 ? halves : halves.reverse();
}

/** Splits the range of the unit whose true cost lies furthest above its hull. */
function branchOnOutput({ model }: Search, { region, solution }: Relaxed): Region[] {
  const { units, steps } = model.problem;
  let children: Region[] = [];
  let widest = 1e-8 * model.scales.money;
  model.thermal.forEach((variable, cell) => {
    const { fuel } = units[Math.floor(cell / steps)];
    const [low, high, power] = [region.thermalLow[cell], region.thermalHigh[cell], solution.values[variable]];
    if (power - low < 1e-6 || high - power < 1e-6 || !concaveStretch(fuel, power)) return;
    const { edges, slopes } = costHull(fuel, low, high);
    const piece = edges.findLastIndex((edge) => edge <= power);
    const excess = fuelCost(fuel, power) - fuelCost(fuel, edges[piece]) - slopes[piece] * (power - edges[piece]);
    if (!(excess > widest)) return;
    widest = excess;
    children = [withOutput(region, cell, low, power), withOutput(region, cell, power, high)];
    if (power - edges[piece] > edges[piece + 1] - power) children.reverse();
  });
  return children;
}

/**
 * Branches on modes and on valve ripples. It follows the likelier child down to a schedule, then takes up the node of
 * least bound. Returns whether every part of the search space was proven to hold no feasible schedule.
 */
export function* branchAndBound(search: Search, root: Relaxed, mayGoOn: () => boolean): Work<boolean> {
  const { model, ledger } = search;
  /** By falling bound. */
  const open: Node[] = [];
  let closedBound = Infinity;
  let node: Node | undefined = { region: root.region, bound: ledger.lowerBound };
  for (let count = 0; node && !search.proven && mayGoOn(); count++) {
    let children: Region[] = [];
    let { bound } = node;
    if (bound < search.cutoff) {
      const relaxed: Relaxed = count === 0 ? root : yield* search.relax(node.region, ROUGH);
      const empty = !relaxed.holds && (yield* provesInfeasible(model, node.region, relaxed.solution, search.budget));
      bound = empty ? Infinity : Math.max(bound, yield* search.bound(node.region, relaxed.solution));
      if (bound < search.cutoff) {
        const { modes, distances } = nearestModes(model, node.region, relaxed.solution.values);
        children = branchOnMode(relaxed, distances);
        if (children.length === 0) {
          children = branchOnOutput(search, relaxed);
          const promising = search.hasRipple && search.realise(modes, relaxed.solution).cost < search.cutoff;
          if (children.length === 0 || promising || !search.best)
            yield* descend(search, modes, thermalAt(search, relaxed.solution));
        }
      }
    }
    if (children.length === 0) closedBound = Math.min(closedBound, bound);
    else open.splice(open.findLastIndex((other) => other.bound >= bound) + 1, 0, { region: children[1], bound });
    const least = Math.min(closedBound, bound, open.at(-1)?.bound ?? Infinity);
    if (least < Infinity) ledger.prove(Math.min(least, ledger.cost));
    node = children.length > 0 ? { region: children[0], bound } : open.pop();
  }
  return !node && closedBound === Infinity;
}
