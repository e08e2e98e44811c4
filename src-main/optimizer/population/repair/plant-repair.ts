import type { Schedule } from '../../../../src-shared/physics/problem.ts';
import { inflowAt } from '../../../../src-shared/physics/water.ts';
import type { Random } from '../../random.ts';
import type { PlantDraft } from './plant-draft.ts';
import { clamp, zoneAt } from './range.ts';
import { leadUpTo, spread } from './spread.ts';
import { StepRelease } from './step-release.ts';
import { Windows } from './windows.ts';

const ATTEMPTS = 8;
/** A miss is spread with some to spare, which the windows take back, so that a few attempts end it exactly. */
const OVERSHOOT = 1.25;
/** Bounds the work on one pass's misses to this many times the horizon. */
export const SWEEPS = 8;

/** Makes one plant's discharge and spill keep its limits, given what the plants above release. */
export class PlantRepair {
  private readonly draft: PlantDraft;
  private readonly schedule: Schedule;
  private readonly random: Random;
  private readonly windows: Windows;
  private readonly release: StepRelease;
  /** Whether the windows leave out one of the plant's limits, so that a second attempt may do better. */
  private readonly mayRetry: boolean;

  constructor(draft: PlantDraft, schedule: Schedule, windows: Windows, random: Random) {
    const { zones, ramp } = draft.plant;
    this.draft = draft;
    this.schedule = schedule;
    this.random = random;
    this.windows = windows;
    this.release = new StepRelease(draft, windows);
    this.mayRetry = zones.length > 0 || ramp.up.some(Number.isFinite) || ramp.down.some(Number.isFinite);
  }

  /** Returns by how much limits are still missed. */
  run(): number {
    const { draft, schedule } = this;
    const { problem, index, inflow } = draft;
    for (let step = 0; step < inflow.length; step++) inflow[step] = inflowAt(problem, schedule, index, step);
    for (let attempt = 1; ; attempt++) {
      const requests = draft.requests;
      this.windows.fit(draft);
      if (attempt === 1) this.aimAtEnd();
      const missed = this.release.settleAll();
      if (missed === 0 || attempt === ATTEMPTS || (!this.mayRetry && draft.requests === requests)) return missed;
      this.spreadMisses();
    }
  }

  /** Spreads the error in the end volume over all steps. Floods that must be spilled on the way are no part of it. */
  private aimAtEnd(): void {
    const { draft, windows } = this;
    const { discharge, inflow, askedDischarge, plant } = draft;
    const last = discharge.length - 1;
    let storage = 0;
    for (let step = 0; step <= last; step++) {
      let wish = clamp(discharge[step], askedDischarge.low[step], askedDischarge.high[step]);
      const zone = zoneAt(plant.zones, wish);
      if (zone >= 0) wish = plant.zones[zone][2 * wish < plant.zones[zone][0] + plant.zones[zone][1] ? 0 : 1];
      discharge[step] = wish;
      storage += inflow[step] - Math.max(wish, windows.release.low[step]);
      if (step < last) storage -= clamp(storage - windows.requests.high[step], 0, plant.spillMax[step]);
    }
    const error = storage - clamp(storage, windows.requests.low[last], windows.requests.high[last]);
    if (Math.abs(error) > draft.storageSlack) spread(draft, 0, last, error, this.random);
  }

  /** Hands each miss in storage to the steps that led up to it. */
  private spreadMisses(): void {
    const { draft } = this;
    const { overflow } = draft;
    for (let step = 0, work = 0; step < overflow.length && work < SWEEPS * overflow.length; step++) {
      if (overflow[step] === 0) continue;
      const direction = overflow[step] > 0 ? 1 : -1;
      const first = draft.firstStepToMove(step, direction > 0 ? -1 : 1);
      spread(draft, first, step, OVERSHOOT * overflow[step], this.random);
      for (let moved = step; moved >= first; moved--) leadUpTo(draft, moved, direction);
      work += step - first + 1;
    }
  }
}
