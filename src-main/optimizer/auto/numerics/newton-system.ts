import { SparseCholesky } from './cholesky.ts';
import type { Layout } from './layout.ts';
import type { Linearization } from './linearization.ts';

const MAX_REFINEMENTS = 3;

/**
 * Solves  B·dx − Jᵀ·dy = r,  J·dx + E·dy = s  by the normal equations (J·B⁻¹·Jᵀ + E)·dy = s − J·B⁻¹·r.
 * B is the Hessian plus a diagonal. A block of it that is not positive definite is shifted until it is, so the step
 * descends also where the program is not convex.
 */
export class NewtonSystem {
  /** Inputs to `factor`: the diagonal added to the Hessian, the shape of a shift, and E. */
  readonly columnDiagonal: Float64Array;
  readonly shiftShape: Float64Array;
  readonly rowDiagonal: Float64Array;
  readonly normal: SparseCholesky;
  /** Multiplications in one factorization. */
  readonly operations: number;

  private readonly layout: Layout;
  private readonly linearization: Linearization;
  /** Each block's Cholesky factor, with the reciprocals of its diagonal. */
  private readonly blockFactor: Float64Array;
  private readonly pairSlots: Int32Array;
  private readonly diagonalSlots: Int32Array;
  private readonly scaledJacobian: Float64Array;
  private readonly columnWork: Float64Array;
  private readonly rowWork: Float64Array;

  constructor(layout: Layout, linearization: Linearization) {
    const rows = linearization.residual.length;
    const columns = layout.variableOf.length;
    this.layout = layout;
    this.linearization = linearization;
    this.normal = new SparseCholesky(
      rows,
      layout.blockRows.filter((clique) => clique.length > 1),
    );
    const slots: number[] = [];
    let operations = this.normal.operations;
    let largest = 0;
    layout.blockRows.forEach((clique, block) => {
      const size = layout.blockStart[block + 1] - layout.blockStart[block];
      largest = Math.max(largest, size * clique.length);
      operations += (size * clique.length * (size + clique.length)) / 2;
      for (let i = 0; i < clique.length; i++)
        for (let j = 0; j <= i; j++) slots.push(this.normal.slot(clique[i], clique[j]));
    });
    this.operations = operations;
    this.pairSlots = Int32Array.from(slots);
    this.diagonalSlots = new Int32Array(rows).map((_, row) => this.normal.slot(row, row));
    this.scaledJacobian = new Float64Array(largest);
    this.blockFactor = new Float64Array(linearization.hessian.length);
    this.columnDiagonal = new Float64Array(columns);
    this.shiftShape = new Float64Array(columns);
    this.columnWork = new Float64Array(columns);
    this.rowDiagonal = new Float64Array(rows);
    this.rowWork = new Float64Array(rows);
  }

  factor(): void {
    this.beginWithRowDiagonal();
    this.addBlocks();
    this.normal.factor();
  }

  /** `dx` holds r on entry. Refinement goes on while a row is off by more than its `tolerance`. */
  solve(dx: Float64Array, s: Float64Array, dy: Float64Array, tolerance: Float64Array | null): void {
    const { rowWork, columnWork, linearization } = this;
    this.applyInverse(dx);
    dy.fill(0);
    for (let pass = 0; pass <= (tolerance ? MAX_REFINEMENTS : 0); pass++) {
      subtractProducts(s, this.rowDiagonal, dy, rowWork);
      linearization.addProduct(dx, -1, rowWork);
      if (tolerance && pass > 0 && isWithin(rowWork, tolerance)) return;
      this.normal.solve(rowWork);
      linearization.addTransposedProduct(rowWork, columnWork.fill(0));
      this.applyInverse(columnWork);
      addTo(dy, rowWork);
      addTo(dx, columnWork);
    }
  }

  private beginWithRowDiagonal(): void {
    const { rowDiagonal, diagonalSlots } = this;
    const values = this.normal.values.fill(0);
    for (let row = 0; row < rowDiagonal.length; row++) values[diagonalSlots[row]] = rowDiagonal[row];
  }

  private addBlocks(): void {
    for (let block = 0, slot = 0, blocks = this.layout.blockRows.length; block < blocks; block++) {
      if (!this.factorBlock(block, 0)) {
        let shift = 1e-8;
        while (shift < 1e30 && !this.factorBlock(block, shift)) shift *= 3;
        this.factorBlock(block, 1.5 * shift);
      }
      slot = this.addBlock(block, slot);
    }
  }

  private factorBlock(block: number, shift: number): boolean {
    const { blockFactor: factor, columnDiagonal, shiftShape } = this;
    const { hessian } = this.linearization;
    const first = this.layout.blockStart[block];
    const size = this.layout.blockStart[block + 1] - first;
    const base = this.layout.hessianStart[block];
    for (let i = 0; i < size; i++) {
      const row = base + i * size;
      for (let j = 0; j <= i; j++) {
        let sum = hessian[row + j];
        for (let k = 0; k < j; k++) sum -= factor[row + k] * factor[base + j * size + k];
        if (j < i) {
          factor[row + j] = sum * factor[base + j * size + j];
          continue;
        }
        const added = columnDiagonal[first + i] + shift * shiftShape[first + i];
        if (!(sum + added > 0.25 * added)) return false;
        factor[row + i] = 1 / Math.sqrt(sum + added);
      }
    }
    return true;
  }

  /** Adds the block's share WᵀW, with W = L⁻¹·Jᵀ, to the normal matrix, and returns the next block's first slot. */
  private addBlock(block: number, firstSlot: number): number {
    const { blockFactor: factor, scaledJacobian: scaled, pairSlots } = this;
    const { blockStart, hessianStart, columnStart } = this.layout;
    const { jacobian } = this.linearization;
    const { values } = this.normal;
    const size = blockStart[block + 1] - blockStart[block];
    const base = hessianStart[block];
    const entries = columnStart[blockStart[block]];
    const rows = columnStart[blockStart[block] + 1] - entries;
    let slot = firstSlot;
    for (let r = 0; r < rows; r++) {
      for (let i = 0; i < size; i++) {
        let sum = jacobian[entries + i * rows + r];
        for (let k = 0; k < i; k++) sum -= factor[base + i * size + k] * scaled[r * size + k];
        scaled[r * size + i] = sum * factor[base + i * size + i];
      }
      for (let other = 0; other <= r; other++) {
        let sum = 0;
        for (let i = 0; i < size; i++) sum += scaled[r * size + i] * scaled[other * size + i];
        values[pairSlots[slot++]] += sum;
      }
    }
    return slot;
  }

  private applyInverse(vector: Float64Array): void {
    const { blockFactor: factor } = this;
    const { blockStart, hessianStart } = this.layout;
    for (let block = 0; block < blockStart.length - 1; block++) {
      const first = blockStart[block];
      const size = blockStart[block + 1] - first;
      const base = hessianStart[block];
      if (size === 1) {
        vector[first] *= factor[base] * factor[base];
        continue;
      }
      for (let i = 0; i < size; i++) {
        let sum = vector[first + i];
        for (let k = 0; k < i; k++) sum -= factor[base + i * size + k] * vector[first + k];
        vector[first + i] = sum * factor[base + i * size + i];
      }
      for (let i = size - 1; i >= 0; i--) {
        let sum = vector[first + i];
        for (let k = i + 1; k < size; k++) sum -= factor[base + k * size + i] * vector[first + k];
        vector[first + i] = sum * factor[base + i * size + i];
      }
    }
  }
}

function isWithin(values: Float64Array, tolerance: Float64Array): boolean {
  for (let i = 0; i < values.length; i++) if (Math.abs(values[i]) > tolerance[i]) return false;
  return true;
}

function subtractProducts(from: Float64Array, a: Float64Array, b: Float64Array, result: Float64Array): void {
  for (let i = 0; i < result.length; i++) result[i] = from[i] - a[i] * b[i];
}

function addTo(sum: Float64Array, values: Float64Array): void {
  for (let i = 0; i < sum.length; i++) sum[i] += values[i];
}
