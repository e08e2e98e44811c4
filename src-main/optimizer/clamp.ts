/** Clamping both ends of one interval into another gives their overlap or, without one, the other's nearest point. */
export function clamp(value: number, low: number, high: number): number {
  return value < low ? low : value > high ? high : value;
}
