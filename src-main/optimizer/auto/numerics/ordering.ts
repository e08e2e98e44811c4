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

interface Elimination {
  /** Nodes in the order of their elimination. */
  order: Int32Array;
  /** For each position in that order, the later nodes in its column of the Cholesky factor. */
  columns: number[][];
}

/** A graph held as a union of cliques. Eliminating a node merges its cliques into one. */
class CliqueGraph {
  private readonly cliques: number[][];
  private readonly cliquesOf: number[][] = [];
  /** How many members of a clique lie outside the newest one, as counted at the stamp in `counted`. */
  private readonly outside: Int32Array;
  private readonly counted: Int32Array;
  private readonly seen: Int32Array;
  private stamp = 0;

  constructor(size: number, cliques: number[][]) {
    this.cliques = cliques.slice();
    for (let node = 0; node < size; node++) this.cliquesOf.push([]);
    for (let clique = 0; clique < cliques.length; clique++) {
      for (let i = 0; i < cliques[clique].length; i++) this.cliquesOf[cliques[clique][i]].push(clique);
    }
    this.outside = new Int32Array(cliques.length + size);
    this.counted = new Int32Array(cliques.length + size);
    this.seen = new Int32Array(size);
  }

  neighbours(node: number): number[] {
    const { seen } = this;
    const own = this.cliquesOf[node];
    const found: number[] = [];
    const stamp = (seen[node] = ++this.stamp);
    for (let c = 0; c < own.length; c++) {
      const members = this.cliques[own[c]];
      for (let i = 0; i < members.length; i++) {
        if (seen[members[i]] !== stamp) found.push(members[i]);
        seen[members[i]] = stamp;
      }
    }
    return found;
  }

  /** Returns the merged clique, each of whose members must then `join` it. */
  eliminate(pivot: number): number[] {
    const merged = this.neighbours(pivot);
    this.countInside(pivot);
    for (let i = 0; i < merged.length; i++) this.countInside(merged[i]);
    this.cliques.push(merged);
    return merged;
  }

  /** Drops the node's cliques that the newest one contains, and returns a ceiling on its neighbours outside that one. */
  join(node: number): number {
    const own = this.cliquesOf[node];
    let beyond = 0;
    let kept = 0;
    for (let c = 0; c < own.length; c++) {
      if (this.outside[own[c]] === 0) continue;
      beyond += this.outside[own[c]];
      own[kept++] = own[c];
    }
    while (own.length > kept) own.pop();
    own.push(this.cliques.length - 1);
    return beyond;
  }

  private countInside(node: number): void {
    const { outside, counted, stamp } = this;
    const own = this.cliquesOf[node];
    for (let c = 0; c < own.length; c++) {
      if (counted[own[c]] !== stamp) outside[own[c]] = this.cliques[own[c]].length;
      counted[own[c]] = stamp;
      outside[own[c]]--;
    }
  }
}

/** Approximate minimum degree (Amestoy, Davis and Duff). The clique that a node leaves is its column of the factor. */
export function minimumDegree(size: number, cliques: number[][]): Elimination {
  const graph = new CliqueGraph(size, cliques);
  const lists = new DegreeLists(size);
  for (let node = 0; node < size; node++) lists.insert(node, graph.neighbours(node).length);
  const order = new Int32Array(size);
  const columns: number[][] = [];
  for (let position = 0; position < size; position++) {
    const merged = graph.eliminate((order[position] = lists.takeLeast()));
    for (let i = 0; i < merged.length; i++) {
      const node = merged[i];
      const beyond = Math.min(graph.join(node), lists.degree[node] - 1);
      lists.remove(node);
      lists.insert(node, Math.min(merged.length - 1 + beyond, size - position - 2));
    }
    columns.push(merged);
  }
  return { order, columns };
}
