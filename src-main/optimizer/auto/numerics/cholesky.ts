import { minimumDegree } from './ordering.ts';

/** A pivot this small against its diagonal entry marks a row that depends on earlier ones. */
const DEPENDENT_PIVOT = 1e-15;

/** The rows of each column, diagonal first. Going through the transpose leaves them sorted. */
function ascendingRows(start: Int32Array, order: Int32Array, columns: number[][]): Int32Array {
  const size = order.length;
  const rows = new Int32Array(start[size]);
  const columnOf = new Int32Array(rows.length);
  const earlier = new Int32Array(rows.length);
  const latest = new Int32Array(size).fill(-1);
  for (let j = 0, entry = 0; j < size; j++) {
    const nodes = columns[j];
    for (let i = 0; i < nodes.length; i++, entry++) {
      columnOf[entry] = j;
      earlier[entry] = latest[nodes[i]];
      latest[nodes[i]] = entry;
    }
  }
  const next = start.slice();
  for (let row = 0; row < size; row++) {
    rows[next[row]++] = row;
    for (let entry = latest[order[row]]; entry >= 0; entry = earlier[entry]) rows[next[columnOf[entry]]++] = row;
  }
  return rows;
}

/** Sparse LDLᵀ of a positive semidefinite matrix whose pattern is a union of cliques. */
export class SparseCholesky {
  /** The lower triangle before `factor`, at the places that `slot` gives; the factor after it. */
  readonly values: Float64Array;
  /** Multiplications in one factorization. */
  readonly operations: number;

  private readonly order: Int32Array;
  private readonly position: Int32Array;
  /** Each column begins with its diagonal entry; its rows ascend. */
  private readonly start: Int32Array;
  private readonly rows: Int32Array;
  /** The last column of the run of columns with one nested pattern (a supernode) that each column belongs to. */
  private readonly runEnd: Int32Array;
  private readonly inversePivot: Float64Array;
  private readonly work: Float64Array;
  private readonly packed: Float64Array;
  private readonly waiting: Int32Array;
  private readonly nextWaiting: Int32Array;
  private readonly cursor: Int32Array;

  constructor(size: number, cliques: number[][]) {
    const { order, columns } = minimumDegree(size, cliques);
    const position = new Int32Array(size);
    const start = new Int32Array(size + 1);
    let operations = 0;
    for (let j = 0; j < size; j++) {
      position[order[j]] = j;
      start[j + 1] = start[j] + columns[j].length + 1;
      operations += columns[j].length ** 2 / 2;
    }
    const rows = ascendingRows(start, order, columns);
    this.runEnd = new Int32Array(size);
    for (let j = size - 1; j >= 0; j--) {
      const nested = j + 1 < size && columns[j].length === columns[j + 1].length + 1 && rows[start[j] + 1] === j + 1;
      this.runEnd[j] = nested ? this.runEnd[j + 1] : j;
    }
    this.order = order;
    this.position = position;
    this.start = start;
    this.rows = rows;
    this.operations = operations;
    this.values = new Float64Array(rows.length);
    this.inversePivot = new Float64Array(size);
    this.work = new Float64Array(size);
    this.packed = new Float64Array(size);
    this.waiting = new Int32Array(size);
    this.nextWaiting = new Int32Array(size);
    this.cursor = new Int32Array(size);
  }

  /** The place in `values` of the entry that joins two nodes of one clique. */
  slot(a: number, b: number): number {
    if (a === b) return this.start[this.position[a]];
    const row = Math.max(this.position[a], this.position[b]);
    const column = Math.min(this.position[a], this.position[b]);
    let low = this.start[column];
    let high = this.start[column + 1] - 1;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.rows[middle] < row) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  /** Left-looking: each column gathers the updates of the finished runs that reach it, then of its own run. */
  factor(): void {
    const { start, rows, values, work, waiting, nextWaiting, cursor, runEnd } = this;
    waiting.fill(-1);
    work.fill(0);
    let runStart = 0;
    for (let j = 0; j < waiting.length; j++) {
      for (let first = waiting[j]; first >= 0;) {
        const following = nextWaiting[first];
        const last = runEnd[first];
        this.gather(first, last, cursor[first], start[last + 1] - cursor[first]);
        this.enqueue(first, cursor[first] + 1);
        first = following;
      }
      if (j > runStart) this.gather(runStart, j - 1, start[j - 1] + 1, start[j + 1] - start[j]);
      const diagonal = values[start[j]];
      for (let at = start[j]; at < start[j + 1]; at++) {
        values[at] -= work[rows[at]];
        work[rows[at]] = 0;
      }
      this.inversePivot[j] = values[start[j]] > DEPENDENT_PIVOT * diagonal ? 1 / values[start[j]] : 0;
      if (runEnd[j] === j) {
        this.enqueue(runStart, start[j] + 1);
        runStart = j + 1;
      }
    }
  }

  /** Replaces `vector` by the solution. A dependent row gets zero. */
  solve(vector: Float64Array): void {
    const { start, rows, values, work, order, inversePivot } = this;
    const size = order.length;
    for (let j = 0; j < size; j++) work[j] = vector[order[j]];
    for (let j = 0; j < size; j++) {
      const scaled = work[j] * inversePivot[j];
      for (let at = start[j] + 1; at < start[j + 1]; at++) work[rows[at]] -= values[at] * scaled;
    }
    for (let j = size - 1; j >= 0; j--) {
      let sum = work[j];
      for (let at = start[j] + 1; at < start[j + 1]; at++) sum -= values[at] * work[rows[at]];
      vector[order[j]] = work[j] = sum * inversePivot[j];
    }
  }

  /** Files the run that begins at `first` under the row at place `at` of its last column. */
  private enqueue(first: number, at: number): void {
    if (at >= this.start[this.runEnd[first] + 1]) return;
    this.cursor[first] = at;
    this.nextWaiting[first] = this.waiting[this.rows[at]];
    this.waiting[this.rows[at]] = first;
  }

  /** Adds to `work` the update from the last `count` rows of columns `first` to `last`, which lie at `from` in `last`. */
  private gather(first: number, last: number, from: number, count: number): void {
    const { start, rows, values, work, packed, inversePivot } = this;
    let k = first;
    if (last - first >= 3) {
      for (let i = 0; i < count; i++) packed[i] = 0;
      for (; k + 3 <= last; k += 4) {
        const a = start[k + 1] - count;
        const b = start[k + 2] - count;
        const c = start[k + 3] - count;
        const d = start[k + 4] - count;
        const fa = values[a] * inversePivot[k];
        const fb = values[b] * inversePivot[k + 1];
        const fc = values[c] * inversePivot[k + 2];
        const fd = values[d] * inversePivot[k + 3];
        for (let i = 0; i < count; i++)
          packed[i] += fa * values[a + i] + fb * values[b + i] + fc * values[c + i] + fd * values[d + i];
      }
      for (let i = 0; i < count; i++) work[rows[from + i]] += packed[i];
    }
    for (; k <= last; k++) {
      const a = start[k + 1] - count;
      const factor = values[a] * inversePivot[k];
      for (let i = 0; i < count; i++) work[rows[from + i]] += factor * values[a + i];
    }
  }
}
