function isPositiveSemidefinite(matrix: Float64Array, size: number): boolean {
  const rest = matrix.slice();
  const noise = 1e-13 * rest.reduce((most, value) => Math.max(most, Math.abs(value)), Number.MIN_VALUE);
  for (let k = 0; k < size; k++) {
    const pivot = rest[k * size + k] + noise;
    if (pivot < 0) return false;
    for (let i = k + 1; i < size; i++) {
      const factor = rest[i * size + k] === 0 ? 0 : rest[i * size + k] / pivot;
      for (let j = k + 1; j <= i; j++) rest[i * size + j] -= factor * rest[j * size + k];
    }
  }
  return true;
}

/** The least α for which Hessian + α·I is positive semidefinite, or a little more. */
export function convexifyingShift(hessian: Float64Array, size: number): number {
  const shifted = (shift: number) => hessian.map((bend, at) => (at % (size + 1) === 0 ? bend + shift : bend));
  if (isPositiveSemidefinite(hessian, size)) return 0;
  let tooSmall = 0;
  let enough = hessian.reduce((sum, bend) => sum + Math.abs(bend), 0);
  for (let i = 0; i < 20; i++) {
    const shift = (tooSmall + enough) / 2;
    if (isPositiveSemidefinite(shifted(shift), size)) enough = shift;
    else tooSmall = shift;
  }
  return enough;
}
