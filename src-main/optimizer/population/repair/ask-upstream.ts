import type { PlantDraft } from './plant-draft.ts';
import { SWEEPS } from './plant-repair.ts';
import type { Direction } from './range.ts';

/** The share of a plant's release in `step` that arrives below during steps `first` to `last`. */
function arriving({ plant }: PlantDraft, step: number, first: number, last: number): number {
  const arrival = step + plant.delaySteps;
  return (arrival >= first ? 1 - plant.delayFraction : 0) + (arrival < last ? plant.delayFraction : 0);
}

/** A step's release, as it will be once the requests that stand are met. */
function promised({ discharge, spill, askedRelease }: PlantDraft, step: number, direction: Direction): number {
  const release = discharge[step] + spill[step];
  return direction > 0 ? Math.max(release, askedRelease.low[step]) : Math.min(release, askedRelease.high[step]);
}

/** How far a step's release can move: down to its minimum, and up to the turbine's maximum plus `spill`. */
function room(draft: PlantDraft, step: number, direction: Direction, spill: number): number {
  const { plant, askedDischarge, dischargeLimits } = draft;
  const limit =
    direction > 0
      ? askedDischarge.high[step] + Math.min(spill, plant.spillMax[step])
      : Math.max(dischargeLimits.low[step], plant.releaseMin[step]);
  return Math.max(0, direction * (limit - promised(draft, step, direction)));
}

/**
 * Asks the plants above for `share` of their room in the steps whose water arrives from `first` to `last`, and returns
 * the inflow that the whole room would give. Steps up to one that has refused such a request are passed over.
 */
function askShare(
  above: PlantDraft[],
  first: number,
  last: number,
  direction: Direction,
  spill: number,
  share: number,
): number {
  let total = 0;
  for (let i = 0; i < above.length; i++) {
    const draft = above[i];
    const { delaySteps } = draft.plant;
    for (let step = last - delaySteps; step >= Math.max(0, first - delaySteps - 1); step--) {
      if (draft.refused[step] === direction) break;
      const weight = arriving(draft, step, first, last);
      const free = weight > 0 ? room(draft, step, direction, spill) : 0;
      total += weight * free;
      if (share * free > 0)
        draft.askRelease(step, promised(draft, step, direction) + direction * share * free, direction);
    }
  }
  return total;
}

/** Passes what a reservoir lacks, or has too much of, to the plants above it: to their turbines first, then to spill. */
export function askUpstream(draft: PlantDraft, above: PlantDraft[]): void {
  const { lack } = draft;
  for (let step = 0, work = 0; step < lack.length && work < SWEEPS * lack.length; step++) {
    let amount = Math.abs(lack[step]);
    if (amount <= draft.storageSlack) continue;
    const direction = lack[step] > 0 ? 1 : -1;
    const first = draft.firstStepToMove(step, direction);
    for (let spilling = 0; spilling <= 1 && amount > 0; spilling++) {
      const spill = spilling * (amount + draft.inflow[step]) * 1e3;
      const total = askShare(above, first, step, direction, spill, 0);
      if (total > 0) askShare(above, first, step, direction, spill, Math.min(1, amount / total));
      amount -= total;
    }
    work += step - first + 1;
  }
}
