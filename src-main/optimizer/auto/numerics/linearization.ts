import { type Layout, hessianSlot, jacobianSlot } from './layout.ts';
import type { Program } from './program.ts';

/** A program's rows and their derivatives at one point. */
export class Linearization {
  /** Left side minus target, by row. */
  readonly residual: Float64Array;
  readonly jacobian: Float64Array;
  /** Of the terms in the Lagrangian, −Σ multiplier·∇²term, by blocks. */
  readonly hessian: Float64Array;

  private readonly program: Program;
  private readonly layout: Layout;
  private readonly linearPart: Float64Array;
  private readonly residualAtLower: Float64Array;
  /** For each term in turn, the places of its gradient and then of its Hessian. */
  private readonly termSlots: Int32Array;
  private readonly point: Float64Array;
  private readonly gradient: Float64Array;
  private readonly termHessian: Float64Array;

  constructor(program: Program, layout: Layout) {
    this.program = program;
    this.layout = layout;
    this.residual = new Float64Array(program.target.length);
    this.residualAtLower = new Float64Array(program.target.length);
    this.jacobian = new Float64Array(layout.entryRow.length);
    this.linearPart = new Float64Array(layout.entryRow.length);
    this.hessian = new Float64Array(layout.hessianStart[layout.blockRows.length]);
    program.entryRow.forEach((row, entry) => {
      const slot = jacobianSlot(layout, row, program.entryVariable[entry]);
      if (slot >= 0) this.linearPart[slot] += program.entryValue[entry];
    });
    const slots: number[] = [];
    let widest = 0;
    for (const { row, variables } of program.terms) {
      widest = Math.max(widest, variables.length);
      for (const a of variables) slots.push(jacobianSlot(layout, row, a));
      for (const a of variables) for (const b of variables) slots.push(hessianSlot(layout, a, b));
    }
    this.termSlots = Int32Array.from(slots);
    this.point = new Float64Array(widest);
    this.gradient = new Float64Array(widest);
    this.termHessian = new Float64Array(widest * widest);
  }

  /** Reads the program's present targets and lower bounds. Working from the bounds keeps large volumes precise. */
  anchor(): void {
    const { entryRow, entryVariable, entryValue, lower, target } = this.program;
    const sum = this.residualAtLower.fill(0);
    for (let entry = 0; entry < entryRow.length; entry++)
      sum[entryRow[entry]] += entryValue[entry] * lower[entryVariable[entry]];
    for (let row = 0; row < sum.length; row++) sum[row] -= target[row];
  }

  /** `aboveLower` is by column and `values` by variable; both describe the same point. */
  evaluate(aboveLower: Float64Array, values: Float64Array, multipliers: Float64Array): void {
    const { residual, jacobian, hessian, termSlots, point, gradient, termHessian } = this;
    residual.set(this.residualAtLower);
    jacobian.set(this.linearPart);
    this.addProduct(aboveLower, 1, residual);
    hessian.fill(0);
    let at = 0;
    for (const term of this.program.terms) {
      const size = term.variables.length;
      for (let i = 0; i < size; i++) point[i] = values[term.variables[i]];
      residual[term.row] += term.evaluate(point, gradient, termHessian);
      for (let i = 0; i < size; i++, at++) if (termSlots[at] >= 0) jacobian[termSlots[at]] += gradient[i];
      const multiplier = multipliers[term.row];
      for (let i = 0; i < size * size; i++, at++)
        if (termSlots[at] >= 0) hessian[termSlots[at]] -= multiplier * termHessian[i];
    }
  }

  /** rows += sign · J · columns */
  addProduct(columns: Float64Array, sign: number, rows: Float64Array): void {
    const { columnStart, entryRow } = this.layout;
    const { jacobian } = this;
    for (let column = 0; column < columns.length; column++) {
      const value = sign * columns[column];
      for (let at = columnStart[column]; at < columnStart[column + 1]; at++) rows[entryRow[at]] += jacobian[at] * value;
    }
  }

  /** columns += Jᵀ · rows */
  addTransposedProduct(rows: Float64Array, columns: Float64Array): void {
    const { columnStart, entryRow } = this.layout;
    const { jacobian } = this;
    for (let column = 0; column < columns.length; column++) {
      let sum = 0;
      for (let at = columnStart[column]; at < columnStart[column + 1]; at++) sum += jacobian[at] * rows[entryRow[at]];
      columns[column] += sum;
    }
  }
}
