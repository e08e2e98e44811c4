import type { Span } from '../time/timeline.ts';
import { type Table, cellAt } from './cells.ts';
import type { Column } from './columns.ts';

/**
 * Lines up as one column a row of numbers, or a block of days by hours or hours by days that has no labels.
 * Null for any other table.
 */
export function lineUpBlock(table: Table, columns: Column[], { horizon }: Span): Table | null {
  const { rows } = table;
  const values = columns.filter(({ role }) => role === 'value');
  const timed = columns.some(({ role }) => role === 'stamp' || role === 'counter');
  if (timed || values.length < 2 || values.some(({ words }) => words)) return null;
  const perDay = 1440 / horizon.stepMinutes;
  const fills = rows.length * values.length === horizon.steps;
  // Blank and unreadable cells within a row keep their place, so that they are reported as gaps.
  const across = columns.slice(values[0].index, (values.at(-1) as Column).index + 1);
  const places =
    rows.length === 1 || (fills && values.length === perDay)
      ? rows.flatMap((row) => across.map((column) => ({ row, column })))
      : fills && rows.length === perDay
        ? values.flatMap((column) => rows.map((row) => ({ row, column })))
        : null;
  if (!places) return null;
  const label = rows.length === 1 ? rows[0].cells.slice(0, values[0].index).join(' ').trim() : '';
  return {
    ...table,
    header: [label],
    rows: places.map(({ row, column }) => ({ line: row.line, cells: [cellAt(row, column.index)] })),
  };
}
