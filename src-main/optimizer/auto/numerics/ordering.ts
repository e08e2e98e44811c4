/** Nodes filed by degree, so that one of least degree is found at once. */
class DegreeLists {
  readonly degree: Int32Array;
  private readonly head: Int32Array;
  private readonly next: Int32Array;
  private readonly previous: Int32Array;
  private least = 0;

  constructor(size: number) {
    this.degree = new Int32Array(size);
    this.head = new Int32Array(size + 1).fill(-1);
    this.next = new Int32Array(size);
    this.previous = new Int32Array(size);
  }

  insert(node: number, degree: number): void {
    const first = this.head[degree];
    this.degree[node] = degree;
    this.next[node] = first;
    this.previous[node] = -1;
    if (first >= 0) this.previous[first] = node;
    this.head[degree] = node;
    if (degree < this.least) this.least = degree;
  }

  remove(node: number): void {
    const before = this.previous[node];
    const after = this.next[node];
    if (before >= 0) this.next[before] = after;
    else this.head[this.degree[node]] = after;
    if (after >= 0) this.previous[after] = before;
  }

  takeLeast(): number {
    while (this.head[this.least] < 0) this.least++;
    const node = this.head[this.least];
    this.remove(node);
    return node;
  }
}

export interface Elimination {
  /** Nodes in the order of their elimination. */
  order: Int32Array;
  /** For each position in that order, the later nodes in its column of the Cholesky factor. */
  columns: number[][];
}

/**
 * Approximate minimum degree (Amestoy, Davis and Duff) for a graph given as a union of cliques.
 * Eliminating a node merges its cliques into one, which is also its column of the factor.
 */
export function minimumDegree(size: number, initialCliques: number[][]): Elimination {
  const cliques = initialCliques.slice();
  const cliquesOf: number[][] = Array.from({ length: size }, () => []);
  cliques.forEach((clique, index) => clique.forEach((node) => cliquesOf[node].push(index)));
  const absorbed = new Uint8Array(cliques.length + size);
  /** How many members of a clique lie outside the newest one; valid where `counted` holds the current position. */
  const outside = new Int32Array(absorbed.length);
  const counted = new Int32Array(absorbed.length).fill(-1);
  const seen = new Int32Array(size).fill(-1);

  const neighbours = (node: number, stamp: number): number[] => {
    const found: number[] = [];
    seen[node] = stamp;
    for (const clique of cliquesOf[node]) {
      for (const other of cliques[clique]) {
        if (seen[other] !== stamp) found.push(other);
        seen[other] = stamp;
      }
    }
    return found;
  };

  const lists = new DegreeLists(size);
  for (let node = 0; node < size; node++) lists.insert(node, neighbours(node, size + node).length);

  const order = new Int32Array(size);
  const columns: number[][] = [];
  for (let position = 0; position < size; position++) {
    const pivot = (order[position] = lists.takeLeast());
    const merged = neighbours(pivot, position);
    for (const clique of cliquesOf[pivot]) absorbed[clique] = 1;
    for (const node of merged) {
      for (const clique of cliquesOf[node]) {
        if (counted[clique] !== position) outside[clique] = cliques[clique].length;
        counted[clique] = position;
        outside[clique]--;
      }
    }
    for (const node of merged) {
      const own = cliquesOf[node];
      let degree = merged.length - 1;
      let kept = 0;
      for (const clique of own) {
        if (absorbed[clique] || outside[clique] === 0) continue;
        degree += outside[clique];
        own[kept++] = clique;
      }
      own[kept++] = cliques.length;
      if (kept < own.length) own.length = kept;
      lists.remove(node);
      lists.insert(node, Math.min(degree, lists.degree[node] + merged.length - 2, size - position - 2));
    }
    cliques.push(merged);
    columns.push(merged);
  }
  return { order, columns };
}
