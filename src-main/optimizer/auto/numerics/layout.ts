import type { Program } from './program.ts';

/**
 * Where a program's numbers lie in flat arrays. Free variables are columns, grouped into blocks that terms join, so
 * the Hessian is block diagonal. The columns of a block share one list of rows, so its Jacobian is dense.
 */
export interface Layout {
  /** The variable of each column, and the column of each variable or −1. */
  variableOf: Int32Array;
  columnOf: Int32Array;
  blockOf: Int32Array;
  blockStart: Int32Array;
  blockRows: number[][];
  /** Of each block's dense Hessian. */
  hessianStart: Int32Array;
  /** The Jacobian, by columns. */
  columnStart: Int32Array;
  entryRow: Int32Array;
}

/** A range this narrow, against its bounds, leaves no room to move in. */
const NARROW = 1e-13;

function groupVariables({ lower, upper, terms }: Program): number[][] {
  const isFree = (variable: number) => upper[variable] - lower[variable] > NARROW * (1 + Math.abs(lower[variable]));
  const groupOf = new Array<number[] | undefined>(lower.length).fill(undefined);
  for (const { variables } of terms) {
    const group: number[] = [];
    for (const variable of variables) {
      if (!isFree(variable) || groupOf[variable] === group) continue;
      for (const member of groupOf[variable] ?? [variable]) {
        group.push(member);
        groupOf[member] = group;
      }
    }
  }
  const groups: number[][] = [];
  for (let variable = 0; variable < lower.length; variable++) {
    const group = groupOf[variable];
    if (group ? group[0] === variable : isFree(variable)) groups.push(group ?? [variable]);
  }
  return groups;
}

export function layOut(program: Program): Layout {
  const groups = groupVariables(program);
  const columnOf = new Int32Array(program.lower.length).fill(-1);
  const variableOf = new Int32Array(columnOf.length);
  const blockOf = new Int32Array(columnOf.length);
  const blockStart = new Int32Array(groups.length + 1);
  const hessianStart = new Int32Array(groups.length + 1);
  let columns = 0;
  groups.forEach((group, block) => {
    for (const variable of group) {
      variableOf[columns] = variable;
      blockOf[columns] = block;
      columnOf[variable] = columns++;
    }
    blockStart[block + 1] = columns;
    hessianStart[block + 1] = hessianStart[block] + group.length ** 2;
  });

  const blockRows: number[][] = groups.map(() => []);
  const touch = (row: number, variable: number) => {
    if (columnOf[variable] < 0) return;
    const rows = blockRows[blockOf[columnOf[variable]]];
    if (!rows.includes(row)) rows.push(row);
  };
  program.entryRow.forEach((row, entry) => touch(row, program.entryVariable[entry]));
  for (const { row, variables } of program.terms) for (const variable of variables) touch(row, variable);

  const columnStart = new Int32Array(columns + 1);
  for (let column = 0; column < columns; column++)
    columnStart[column + 1] = columnStart[column] + blockRows[blockOf[column]].length;
  const entryRow = new Int32Array(columnStart[columns]);
  for (let column = 0, at = 0; column < columns; column++)
    for (const row of blockRows[blockOf[column]]) entryRow[at++] = row;
  return {
    variableOf: variableOf.slice(0, columns),
    columnOf,
    blockOf,
    blockStart,
    blockRows,
    hessianStart,
    columnStart,
    entryRow,
  };
}

/** The place of a Jacobian entry, or −1 for a constant. */
export function jacobianSlot(
  { columnOf, columnStart, blockOf, blockRows }: Layout,
  row: number,
  variable: number,
): number {
  const column = columnOf[variable];
  return column < 0 ? -1 : columnStart[column] + blockRows[blockOf[column]].indexOf(row);
}

/** The place of a Hessian entry between two variables of one term, or −1 if either is a constant. */
export function hessianSlot({ columnOf, blockOf, blockStart, hessianStart }: Layout, a: number, b: number): number {
  if (columnOf[a] < 0 || columnOf[b] < 0) return -1;
  const block = blockOf[columnOf[a]];
  const first = blockStart[block];
  return hessianStart[block] + (columnOf[a] - first) * (blockStart[block + 1] - first) + columnOf[b] - first;
}
