import type { FieldPath } from './input-error.ts';
import type { BindingLimit, Violation } from './limit-kinds.ts';

export const RESULT_FORMAT = 'headrace-result';
export const RESULT_VERSION = 1;

/** A cost this close to the bound, relatively, is proven optimal. */
export const OPTIMAL_GAP = 1e-6;

/** `infeasible` is proven; `not-found` says only that this schedule, or this search, is not feasible. */
export type Status = 'optimal' | 'feasible' | 'infeasible' | 'not-found';

export interface ReservoirResult {
  id: string;
  discharge: number[];
  spill: number[];
  /** At each step's end. */
  volume: number[];
  power: number[];
  /** Forebay level at each step's end, where the reservoir has a forebay curve. */
  level?: number[];
  /** What one more unit of volume, flowing in during that step, would save. */
  waterValue?: number[];
}

/** One reason why a day is impossible, and the changes that would mend it, each with the field to change. */
export interface Conflict {
  message: string;
  remedies: { message: string; path: FieldPath }[];
}

/** The best feasible cost after `iteration` iterations of a method. */
export interface ConvergencePoint {
  iteration: number;
  cost: number;
}

/** A result file. Every figure about the schedule comes from the audit. */
export interface Result {
  format: typeof RESULT_FORMAT;
  version: typeof RESULT_VERSION;
  /** A method's name, or `manual` for a schedule that was edited or read from a file. */
  method: string;
  seed: number;
  parameters: Record<string, number>;
  status: Status;
  /** Why the run ended early, if it did. */
  stoppedBy: 'operator' | 'time-limit' | null;
  cost: number;
  costParts: { fuel: number; marketRevenue: number; waterCredit: number };
  lowerBound: number | null;
  /** `relativeGap` of the cost and the bound, for a feasible schedule with a bound. */
  gap: number | null;
  solveSeconds: number;
  /** True when the schedule breaks limits: it is only the least-violating one found, and not one to operate by. */
  leastViolating: boolean;
  violations: Violation[];
  binding: BindingLimit[];
  conflicts: Conflict[];
  reservoirs: ReservoirResult[];
  thermalUnits: { id: string; power: number[] }[];
  /** Generation − losses − demand per step, in MW. */
  netSale: number[];
  losses: number[];
  /** What one more MWh of demand would cost, per step; null where the method gives no prices. */
  marginalCost: number[] | null;
  convergence: ConvergencePoint[];
}

export function isFeasible(status: Status): boolean {
  return status === 'optimal' || status === 'feasible';
}

/** Relative to the cost, or to one unit of money where the cost is smaller than that. */
export function relativeGap(cost: number, lowerBound: number): number {
  return Math.max(0, cost - lowerBound) / Math.max(1, Math.abs(cost));
}
