import type { Work } from '../../method.ts';
import type { Program } from '../numerics/program.ts';
import { solveLocally } from './descent.ts';
import type { Candidate, Search } from './search.ts';

/** Prices on lost water, against money scale ÷ flow scale. The second serves where the first would move the cost. */
const NUDGES = [3e-5, 3e-7];
/** Costs this close, relatively, are equal. */
const SAME_COST = 3e-10;

/** Whether some water is spilled, or is worth nothing and so may have been let go for no reason. */
function mayWasteWater({ model }: Search, { schedule, solution }: Candidate): boolean {
  const { problem, scales } = model;
  const isWorthless = (row: number) =>
    Math.abs(solution.multipliers[row]) * model.program.rowScale[row] < 1e-6 * scales.money;
  return (
    schedule.spill.some((spill) => spill > 0) ||
    problem.plants.some((_, index) => isWorthless(model.waterRows[(index + 1) * problem.steps - 1]))
  );
}

/**
 * Makes spill cost a little and water left at the end worth a little. A reservoir with a free end spills as late as it
 * can, which is when it overflows. One with a target spills evenly, since late would mean a flood in the last step.
 */
function nudge({ model }: Search, program: Program, strength: number): void {
  const { problem, scales } = model;
  const { steps } = problem;
  const price = (strength * scales.money * scales.flow.length) / scales.flow.reduce((sum, flow) => sum + flow, 0);
  problem.plants.forEach(({ finalMax }, index) => {
    const mustDrawDown = finalMax < Infinity;
    const hasTurbine = problem.scenario.reservoirs[index].production.kind !== 'none';
    for (let step = 0, cell = index * steps; step < steps; step++, cell++) {
      const lost = price * (3 - (mustDrawDown ? 0.5 : step / steps));
      program.cost[model.spill[cell]] += lost;
      if (mustDrawDown) program.attract(model.spill[cell], 0, price / scales.flow[index]);
      if (!hasTurbine) program.cost[model.discharge[cell]] += 0.5 * lost;
    }
    program.cost[model.volume[(index + 1) * steps - 1]] -= (0.5 * price) / problem.volumePerFlow;
  });
}

/** Among the schedules that cost the same as the best, moves to one that spills least and keeps most. */
export function* keepWater(search: Search): Work {
  const { best } = search;
  if (!best || !mayWasteWater(search, best)) return;
  const allowance = SAME_COST * Math.max(Math.abs(best.cost), 100 * search.model.scales.money);
  for (const strength of NUDGES) {
    for (const warm of [search.near(best.solution, 0.003), undefined]) {
      const kept = yield* solveLocally(search, best.modes, best.schedule.thermal, warm, (program) =>
        nudge(search, program, strength),
      );
      if (kept.cost >= best.cost + allowance || !kept.solution.converged) continue;
      return search.offer({ ...kept, solution: best.solution }, allowance);
    }
  }
}
