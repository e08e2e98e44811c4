import type { Scenario } from '../model/scenario.ts';
import type { Curve } from './curve.ts';
import type { FuelCurve } from './fuel.ts';
import type { Production } from './production.ts';

/** A schedule is feasible when no limit is missed by more than this, in the scenario's units. */
export const TOLERANCE = 1e-6;

/** The largest rise and fall into each step from the one before; infinite where there is no limit or no `previous`. */
export interface Ramp {
  up: Float64Array;
  down: Float64Array;
  previous: number;
}

/** A reservoir with its plant. Arrays hold one value per step, with outages, must-run periods and pins applied. */
export interface Plant {
  id: string;
  label: string;
  /** Index of the plant below, or −1. */
  downstream: number;
  upstream: number[];
  /** Of each release, 1 − `delayFraction` arrives after `delaySteps` steps and the rest a step later. */
  delaySteps: number;
  delayFraction: number;
  /** The `delaySteps + 1` releases before the start, oldest first. */
  pastRelease: Float64Array;
  inflow: Float64Array;
  initialVolume: number;
  volumeMin: Float64Array;
  volumeMax: Float64Array;
  /** Limits on the last volume, beside those above: equal for an exact target, infinite for none. */
  finalMin: number;
  finalMax: number;
  waterValue: number;
  dischargeMin: Float64Array;
  dischargeMax: Float64Array;
  /** Open intervals of discharge, sorted and disjoint, with (0, `minRunning`) among them. An outage is exempt. */
  zones: [low: number, high: number][];
  /** 0 unless the plant is either off or above this discharge. */
  minRunning: number;
  ramp: Ramp;
  /** Infinite where spill is unlimited. */
  spillMax: Float64Array;
  releaseMin: Float64Array;
  powerMin: Float64Array;
  powerMax: Float64Array;
  out: Uint8Array;
  production: Production;
  forebay: Curve | null;
}

/** A thermal unit. In an outage it gives nothing and costs nothing. */
export interface Unit {
  id: string;
  label: string;
  powerMin: Float64Array;
  powerMax: Float64Array;
  ramp: Ramp;
  out: Uint8Array;
  fuel: FuelCurve;
}

/** Loss = PᵀbP + b0·P + b00 over `generators`, which count plants first and then units. `b` is symmetric, by rows. */
export interface Losses {
  generators: Int32Array;
  b: Float64Array;
  b0: Float64Array;
  b00: number;
}

/** The decisions, each at `index × steps + step`. Everything else follows from them. */
export interface Schedule {
  discharge: Float64Array;
  spill: Float64Array;
  thermal: Float64Array;
}

/** A valid scenario as typed arrays, in the scenario's own units and order. */
export interface Problem {
  scenario: Scenario;
  steps: number;
  stepHours: number;
  /** The volume that one unit of flow carries in one step. */
  volumePerFlow: number;
  /** The weight of a step's end volume in its head volume: 1, 0 or ½. The start volume has the rest. */
  endVolumeWeight: number;
  negativePowerIsZero: boolean;
  plants: Plant[];
  /** Plant indices, each after all the plants above it. */
  upstreamFirst: number[];
  units: Unit[];
  demand: Float64Array;
  fixedGeneration: Float64Array;
  /** All zero without a market. */
  price: Float64Array;
  maxBuy: Float64Array;
  maxSell: Float64Array;
  losses: Losses | null;
  /** The first `steps` steps of `schedule` have happened. Methods never see this: they get the rest of the day alone. */
  past: {
    steps: number;
    schedule: Schedule;
    measuredVolume: Float64Array;
    /** What earlier re-plans measured at the end of a step, by `plant × steps + step`. */
    earlierVolume: Map<number, number>;
  } | null;
}

export function isRamped({ up, down }: Ramp): boolean {
  return up.some(Number.isFinite) || down.some(Number.isFinite);
}

export function emptySchedule({ plants, units, steps }: Pick<Problem, 'plants' | 'units' | 'steps'>): Schedule {
  return {
    discharge: new Float64Array(plants.length * steps),
    spill: new Float64Array(plants.length * steps),
    thermal: new Float64Array(units.length * steps),
  };
}

export function copySchedule({ discharge, spill, thermal }: Schedule): Schedule {
  return { discharge: discharge.slice(), spill: spill.slice(), thermal: thermal.slice() };
}
