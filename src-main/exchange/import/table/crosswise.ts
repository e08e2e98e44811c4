import { periodOfDay } from '../time/by-number.ts';
import { counterOf, parseStamp } from '../time/stamp.ts';
import {
  type Cell,
  type Grid,
  type Row,
  type Table,
  cellAt,
  checkTableSize,
  filledWidth,
  rowText,
  sampleOf,
  textAt,
} from './cells.ts';
import { isNumber } from './numbers.ts';

const HEADER_WITHIN_ROWS = 50;
/** Fewer numbered columns than this are taken for plants, such as H1 to H4, not for hours. */
const FEWEST_NUMBERED_HOURS = 23;
const MOST_HOURS_IN_DAY = 25;

function countsHours(cells: Cell[]): boolean {
  const numbers = cells.map(counterOf) as number[];
  const rises = numbers.filter((number, index) => number === numbers[index - 1] + 1).length;
  // H1 to H40 are plants too.
  const plants = numbers.length > MOST_HOURS_IN_DAY && cells.every((cell) => /^[hp]\d/i.test(String(cell)));
  return numbers.length >= FEWEST_NUMBERED_HOURS && numbers[0] <= 1 && rises >= numbers.length - 4 && !plants;
}

/** The columns in which `row` lists times, dates or hour numbers over the numbers in `next`. */
function timeColumns(row: Row, next: Row): number[] | null {
  const columnsWhere = (test: (cell: Cell) => unknown) =>
    row.cells.flatMap((cell, column) => (test(cell) ? [column] : []));
  const stamped = columnsWhere(parseStamp);
  const counted = columnsWhere((cell) => counterOf(cell) !== null);
  const isData = stamped.some((column) => parseStamp(cellAt(next, column)));
  const hours = !isData && countsHours(counted.map((column) => row.cells[column]));
  // One date over a column of values, beside a column of hours, dates those values.
  const loneDate = stamped.length === 1 && stamped[0] === 1 && !parseStamp(row.cells[1])?.minutes;
  const dated = loneDate && /^(hour|time|he|)$/i.test(textAt(row, 0));
  const columns = hours ? counted : stamped.length > 1 || dated ? stamped : [];
  const numbers = columns.filter((column) => isNumber(cellAt(next, column)));
  return 2 * numbers.length > columns.length ? columns : null;
}

/** Hour numbers for a table with no header, in which each row is a date and a day's worth of numbers. */
function impliedHours(rows: Row[]): Row | null {
  const isDay = ({ cells: [date, ...values] }: Row) =>
    parseStamp(date)?.minutes === null && periodOfDay(values.filter(isNumber).length) !== null;
  const sample = sampleOf(rows);
  if (!isDay(rows[0]) || !sample.every(({ cells }) => parseStamp(cells[0]))) return null;
  const width = Math.max(...sample.map(filledWidth));
  return { line: 0, cells: Array.from({ length: width }, (_, hour) => hour || 'Date') };
}

/** Gives each value in `columns` a row of its own, with the labels to its left and the time that `top` has above it. */
function unfold(top: Row, columns: number[], body: Row[], titles: Row[], separator: string | null): Table {
  checkTableSize(body.length * columns.length, body.length * columns.length * (columns[0] + 2));
  const labels = Array.from({ length: columns[0] }, (_, column) => column);
  const numbered = !parseStamp(top.cells[columns[0]]);
  const hourly = columns.length <= MOST_HOURS_IN_DAY + 1 || /hour/i.test(rowText(top));
  const times = numbered ? (hourly ? 'Hour' : 'Period') : 'Time';
  const corner = labels.map((column) => textAt(top, column));
  // The corner cell may say that the hours along the row are hours ending, or in which zone they are.
  const qualifier = corner.filter((name) => /end|begin|start|\b(HE|UTC|GMT)\b/i.test(name) && !/date/i.test(name));
  return {
    header: [...corner, [times, ...qualifier].join(' '), ''],
    rows: body.flatMap((row) =>
      columns.map((column) => ({
        line: row.line,
        cells: [...labels.map((label) => cellAt(row, label)), top.cells[column], cellAt(row, column)],
      })),
    ),
    notes: [...titles.map(rowText), ...corner],
    skipped: [],
    separator,
  };
}

/** Reads a table whose times run along a row: days by hours, hours by days, or series in rows. Null for any other. */
export function crosswiseTable({ rows, comments, separator }: Grid): Table | null {
  const titles = comments.slice(0, HEADER_WITHIN_ROWS);
  for (let at = 0; at < Math.min(HEADER_WITHIN_ROWS, rows.length - 1); at++) {
    const columns = timeColumns(rows[at], rows[at + 1]);
    if (columns) return unfold(rows[at], columns, rows.slice(at + 1), [...titles, ...rows.slice(0, at)], separator);
  }
  const top = impliedHours(rows);
  return top && unfold(top, [...top.cells.keys()].slice(1), rows, titles, separator);
}
