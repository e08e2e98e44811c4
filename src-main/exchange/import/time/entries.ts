import type { Zone } from 'luxon';
import type { Inquiry } from '../inquiry.ts';
import { type Row, type Table, cellAt, textAt } from '../table/cells.ts';
import type { Column } from '../table/columns.ts';
import { isNumber } from '../table/numbers.ts';
import { type ClockRow, type Reading, placeByClock } from './by-clock.ts';
import { type NumberedRow, placeByNumber } from './by-number.ts';
import { DAY, type WrittenDate } from './dates.ts';
import { HOUR_WORDS } from './numeric-stamps.ts';
import { type Moment, type Stamp, counterOf, stampReader } from './stamp.ts';
import { END_WORDS, START_WORDS, type TimeColumns } from './time-columns.ts';
import { type Convention, type Interval, type Span, oldestFirst } from './timeline.ts';
import { MINUTE, chooseZone, zoneNamed } from './zones.ts';

export interface Context {
  table: Table;
  times: TimeColumns;
  values: Column;
  span: Span;
  inquiry: Inquiry;
}

/** A row with what its time cells say. `day` is NaN until it is known. */
export interface Entry {
  row: Row;
  stamp: Stamp;
  number: number;
  day: number;
}

function readerOf(column?: Column): (row: Row) => Stamp | null {
  if (!column) return () => null;
  const read = stampReader(column.sample);
  return (row) => read(cellAt(row, column.index));
}

/** Reads the time cells. Rows in which they cannot be read join the table's skipped rows. */
export function readEntries({ table, times }: Context): Entry[] {
  const [readDate, readTime, readEnd] = [times.date, times.time, times.end].map(readerOf);
  const numberIn = (row: Row, column?: Column) => (column ? counterOf(cellAt(row, column.index)) : 0);
  const parts = new Set(times.subCounter?.sample.map(counterOf)).size;
  let date: WrittenDate | null = null;
  return table.rows.flatMap((row) => {
    // A date that is written once holds for the rows below it.
    if (times.date && cellAt(row, times.date.index) !== '') date = readDate(row)?.date ?? null;
    const time = times.time ? readTime(row) : { date: null, minutes: null, zone: null };
    const [number, part] = [numberIn(row, times.counter), numberIn(row, times.subCounter)];
    if (!time || number === null || part === null || (times.date && !date)) {
      table.skipped.push(row);
      return [];
    }
    const zone = time.zone ?? ((times.zone && textAt(row, times.zone.index)) || null);
    const stamp = { ...time, date: time.date ?? date, zone, end: (time as Stamp).end ?? readEnd(row) ?? undefined };
    return [{ row, stamp, number: parts ? (number - 1) * parts + part : number, day: NaN }];
  });
}

function statedConvention({ times, table }: Context): Convention | null {
  const words = (times.time ?? times.counter)?.words ?? '';
  if (END_WORDS.test(words) !== START_WORDS.test(words)) return END_WORDS.test(words) ? 'end' : 'start';
  return table.notes.some((note) => /(hour|interval|period)[- ]ending/i.test(note)) ? 'end' : null;
}

/** Finds each moment's zone: its own, or else the file's, which is settled only if some row needs it. */
function zoneFinder({ times, table, span, inquiry }: Context): (name: string | null, row?: Row) => Zone {
  const names = [times.time ?? times.counter, times.date].flatMap((column) => column?.name ?? []);
  const known = new Map<string | null, Zone | null>();
  let fileZone: Zone | undefined;
  return (name, row) => {
    if (name !== null && !known.has(name)) {
      known.set(name, zoneNamed(name, span.horizon));
      if (known.size === 1 && known.get(name)) inquiry.note('Time zone', `As given in each row, such as ${name}`);
    }
    const own = known.get(name);
    if (own) return own;
    const doubt = name && `The time zone "${name}" in line ${row?.line} is unknown or has several meanings.`;
    return (fileZone ??= chooseZone(names, table.notes, doubt, span.horizon, inquiry));
  };
}

export function placeClockEntries(
  entries: Entry[],
  dayIn: (moment: Moment) => number | null,
  context: Context,
): Interval[] {
  const zoneOf = zoneFinder(context);
  // 00:59 and 23:59 stand for the full hour that they end.
  const rounded = (minutes: number) => minutes + (minutes % 5 === 4 ? 1 : 0);
  const lastMinutes = entries.every(({ stamp }) => (stamp.minutes ?? 0) % 5 === 4);
  const rows = entries.map(({ row, stamp, day }): ClockRow => {
    const minutes = stamp.minutes ?? 0;
    const start = { wall: day + (lastMinutes ? rounded(minutes) : minutes) * MINUTE, zone: zoneOf(stamp.zone, row) };
    if (!context.times.time) return { ...start, end: { ...start, wall: day + DAY }, row };
    if (!stamp.end) return { ...start, row };
    const until = rounded(stamp.end.minutes ?? 0);
    const wraps = until < minutes - 60 || (until === 0 && minutes === 0);
    const end: Reading = {
      wall: (dayIn(stamp.end) ?? day + (wraps ? DAY : 0)) + until * MINUTE,
      zone: stamp.end.zone ? zoneOf(stamp.end.zone, row) : start.zone,
    };
    return { ...start, end, row };
  });
  const has = (minutes: number) => entries.some(({ stamp }) => stamp.minutes === minutes);
  const ends = lastMinutes || (has(1440) && !has(0));
  return placeByClock(rows, statedConvention(context) ?? (ends ? 'end' : null), context.span, context.inquiry);
}

export function placeNumberedEntries(entries: Entry[], minutes: number | null, context: Context): Interval[] {
  const { values, span, inquiry } = context;
  const rows = entries.map(({ row, number, day }): NumberedRow => ({
    row,
    number,
    day,
    hasValue: isNumber(cellAt(row, values.index)),
  }));
  const numbering = { minutes, stated: statedConvention(context), zone: zoneFinder(context)(null) };
  return placeByNumber(
    oldestFirst(rows, ({ day, number }) => day + number),
    numbering,
    span,
    inquiry,
  );
}

/** The length of a numbered period, where the column says that it counts hours. */
export function statedMinutes({ counter, subCounter }: TimeColumns): number | null {
  if (subCounter) return Math.round(60 / new Set(subCounter.sample.map(counterOf)).size);
  if (!counter) return null;
  if (/\bhalf\b/.test(counter.words)) return 30;
  if (/\bquarter\b/.test(counter.words)) return 15;
  return HOUR_WORDS.test(counter.words) || /^h/i.test(String(counter.sample[0])) ? 60 : null;
}
