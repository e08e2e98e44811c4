import type { HeadProduction, Production } from '../../../../src-shared/physics/production.ts';
import { clamp } from '../../clamp.ts';
import { type Interval, curveRange, minus, plus, scaled, times } from './interval.ts';

/** Head volume, discharge and spill. */
export type Box = readonly [volume: Interval, discharge: Interval, spill: Interval];

/** The exact least of a·V + b·Q + weight·h(V, Q) over a box, for quadratic h, and h where it is reached. */
export function leastQuadratic(c: Float64Array, [volume, discharge]: Box, a: number, b: number, weight: number) {
  const [vv, qq, vq] = [weight * c[0], weight * c[1], weight * c[2]];
  const [v1, q1] = [a + weight * c[3], b + weight * c[4]];
  const least = { value: Infinity, power: 0 };
  const consider = (freeV: number, freeQ: number) => {
    const v = clamp(freeV, volume[0], volume[1]);
    const q = clamp(freeQ, discharge[0], discharge[1]);
    const power = (c[0] * v + c[2] * q + c[3]) * v + (c[1] * q + c[4]) * q + c[5];
    const value = a * v + b * q + weight * power;
    if (value >= least.value) return;
    least.value = value;
    least.power = power;
  };
  for (const v of volume) for (const q of discharge) consider(v, q);
  if (qq > 0) for (const v of volume) consider(v, -(q1 + vq * v) / (2 * qq));
  if (vv > 0) for (const q of discharge) consider(-(v1 + vq * q) / (2 * vv), q);
  const determinant = 4 * vv * qq - vq * vq;
  if (vv > 0 && determinant > 0) consider((vq * q1 - 2 * qq * v1) / determinant, (vq * v1 - 2 * vv * q1) / determinant);
  return least;
}

/** Intervals that hold the power from head over a box, and its slopes by volume, discharge and spill. */
export function headRange(
  production: HeadProduction,
  [volume, discharge, spill]: Box,
): { power: Interval; slopes: Box } {
  const { factor, lossConstant, lossQuadratic } = production;
  const forebay = curveRange(production.forebay, volume);
  const tailrace = curveRange(production.tailrace, plus(discharge, spill));
  const efficiency = curveRange(production.efficiency, discharge);
  const loss = plus([lossConstant, lossConstant], scaled(lossQuadratic, times(discharge, discharge)));
  const head = minus(minus(forebay.value, tailrace.value), loss);
  const perHead = scaled(factor, times(efficiency.value, discharge));
  const perHeadSlope = scaled(factor, plus(efficiency.value, times(efficiency.slope, discharge)));
  const headFall = plus(tailrace.slope, scaled(2 * lossQuadratic, discharge));
  return {
    power: times(perHead, head),
    slopes: [
      times(perHead, forebay.slope),
      minus(times(perHeadSlope, head), times(perHead, headFall)),
      scaled(-1, times(perHead, tailrace.slope)),
    ],
  };
}

/** An interval that holds the production formula's value over a box. */
export function productionRange(production: Production, box: Box): Interval {
  if (production.kind === 'head') return headRange(production, box).power;
  return [leastQuadratic(production.c, box, 0, 0, 1).power, leastQuadratic(production.c, box, 0, 0, -1).power];
}

export function dependsOnVolume(production: Production): boolean {
  return production.kind === 'head' || production.c[0] !== 0 || production.c[2] !== 0 || production.c[3] !== 0;
}

export function isLinear(production: Production): boolean {
  return production.kind === 'quadratic' && production.c[0] === 0 && production.c[1] === 0 && production.c[2] === 0;
}

/** Concave and not linear. `strictly` asks for a curve in every direction of volume and discharge. */
export function isCurvedDown(production: Production, strictly = false): boolean {
  if (production.kind === 'head' || isLinear(production)) return false;
  const [volume, discharge, mixed] = production.c;
  const determinant = 4 * volume * discharge - mixed * mixed;
  return volume <= 0 && discharge <= 0 && (strictly ? determinant > 0 : determinant >= 0);
}
