import type { Zone } from 'luxon';
import { InputError } from '../../../../src-shared/model/input-error.ts';
import type { Inquiry } from '../inquiry.ts';
import { type Row, type Table, cellAt, mostly, textAt } from '../table/cells.ts';
import { type Column, PERIOD_WORDS } from '../table/columns.ts';
import { isNumber } from '../table/numbers.ts';
import { type ClockRow, type Reading, placeByClock } from './by-clock.ts';
import { type NumberedRow, periodOfDay, placeByNumber } from './by-number.ts';
import { chooseDateOrder, isoDate } from './date-order.ts';
import { DAY, type WrittenDate, dayOf } from './dates.ts';
import { HOUR_WORDS, TIME_WORDS } from './numeric-stamps.ts';
import { type Moment, type Stamp, counterOf, stampReader } from './stamp.ts';
import { END_WORDS, START_WORDS, type TimeColumns, findTimeColumns } from './time-columns.ts';
import { type Convention, type Interval, type Span, chooseStep, oldestFirst } from './timeline.ts';
import { checkNoSpareDays, countsFromStart, fillingStep, placeInOrder, runningDays } from './undated.ts';
import { MINUTE, chooseZone, wallTime, zoneNamed } from './zones.ts';

interface Context {
  table: Table;
  times: TimeColumns;
  values: Column;
  span: Span;
  inquiry: Inquiry;
}

/** A row with what its time cells say. `day` is NaN until it is known. */
interface Entry {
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
function readEntries({ table, times }: Context): Entry[] {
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

function placeClockEntries(entries: Entry[], dayIn: (moment: Moment) => number | null, context: Context): Interval[] {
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

function placeNumberedEntries(entries: Entry[], minutes: number | null, context: Context): Interval[] {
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
function statedMinutes({ counter, subCounter }: TimeColumns): number | null {
  if (subCounter) return Math.round(60 / new Set(subCounter.sample.map(counterOf)).size);
  if (!counter) return null;
  if (/\bhalf\b/.test(counter.words)) return 30;
  if (/\bquarter\b/.test(counter.words)) return 15;
  return HOUR_WORDS.test(counter.words) || /^h/i.test(String(counter.sample[0])) ? 60 : null;
}

function placeDated(written: Entry[], context: Context): Interval[] {
  const { table, times, span, inquiry } = context;
  const dates = [...written.map(({ stamp }) => stamp.date), ...written.map(({ stamp }) => stamp.end?.date)].filter(
    (date) => !!date,
  );
  const order = chooseDateOrder(dates, span.day, inquiry);
  const dayIn = ({ date }: Moment) => date && dayOf(date, order, span.day);
  for (const entry of written) {
    entry.day = dayIn(entry.stamp) ?? NaN;
    if (Number.isNaN(entry.day)) table.skipped.push(entry.row);
  }
  const entries = written.filter(({ day }) => !Number.isNaN(day));
  if (entries.length === 0) throw new InputError(`The date in line ${written[0].row.line} does not exist.`);
  const [first, last] = [Math.min, Math.max].map((pick) =>
    isoDate(entries.reduce((a, { day }) => pick(a, day), entries[0].day)),
  );
  inquiry.note('Dates', first === last ? first : `${first} to ${last}`);
  const intervals = times.counter
    ? placeNumberedEntries(entries, statedMinutes(times), context)
    : placeClockEntries(entries, dayIn, context);
  if (!intervals.some(({ start, end }) => end > span.start && start < span.end)) {
    const covered = first === last ? `is for ${first}` : `runs from ${first} to ${last}`;
    throw new InputError(`The file ${covered} and has nothing for the scenario, which starts on ${isoDate(span.day)}.`);
  }
  return intervals;
}

/** Numbers that run on through the horizon, whether they count hours, periods or just rows. */
function placeCounted(entries: Entry[], context: Context): Interval[] {
  const { times, span, inquiry } = context;
  const { steps, stepMinutes } = span.horizon;
  const first = entries.some(({ number }) => number === 0) ? 0 : 1;
  const count = entries.reduce((most, { number }) => Math.max(most, number), 0) + 1 - first;
  const periods = PERIOD_WORDS.test(times.counter?.words ?? '') || count <= 25;
  const filling = periods && (fillingStep(count, span) ?? Infinity) <= 60 ? fillingStep(count, span) : null;
  const nearly = count <= steps && count >= steps - 2 ? stepMinutes : null;
  const doubt = `The rows are numbered up to ${count - 1 + first} with no dates, but the scenario has ${steps} steps, so it is not known how long each value holds.`;
  const step = chooseStep(statedMinutes(times) ?? nearly ?? filling, doubt, inquiry) * MINUTE;
  return entries.map(({ number, row }) => {
    const start = span.start + (number - first) * step;
    return { start, end: start + step, row };
  });
}

/** Hours or times of day with no dates are taken to begin on the scenario's first day. */
function placeUndated(written: Entry[], context: Context): Interval[] {
  const { times, span, inquiry } = context;
  const entries = oldestFirst(written, ({ stamp, number }) => stamp.minutes ?? number);
  const most = entries.reduce((highest, { number }) => Math.max(highest, number), 0);
  const hourly = statedMinutes(times);
  const restarts = entries.some(({ number }, at) => at > 0 && number < entries[at - 1].number - 6);
  const period = hourly ?? (restarts ? periodOfDay(most) : null);
  inquiry.note('Dates', `None; taken to begin on ${isoDate(span.day)}`);
  const counted = !times.time && (period === null || countsFromStart(span, inquiry) || most * period > 1500);
  let day = span.day;
  let intervals: Interval[];
  if (counted && (period === null || inquiry.choice('origin') !== 'midnight'))
    intervals = placeCounted(entries, context);
  else {
    const minutes = entries.map(({ stamp, number }) => stamp.minutes ?? number * (period ?? 60));
    // Times in another zone may begin on the day before or after the scenario's own date.
    const shift = wallTime(span.start, span.zone) - span.day - minutes[0] * MINUTE;
    const days = runningDays(minutes, times.time && shift < -DAY / 2 ? span.day - DAY : span.day);
    entries.forEach((entry, at) => (entry.day = day = days[at]));
    intervals = times.time
      ? placeClockEntries(entries, () => null, context)
      : placeNumberedEntries(entries, period, context);
  }
  checkNoSpareDays(intervals, day, span);
  return intervals;
}

/** Times in a spelling that is not known must not be passed over, as if the rows had none. */
function checkNoUnreadTimes(columns: Column[], [row]: Row[]): void {
  const unread = columns.find(
    ({ role, words, sample }) =>
      (role === 'label' && new Set(sample).size > 1 && mostly(sample, (cell) => /\d/.test(String(cell)))) ||
      ((role === 'label' || role === 'value') &&
        !words.includes(' ') &&
        (TIME_WORDS.test(words) || /^hour$/.test(words)) &&
        words !== 'data'),
  );
  if (unread)
    throw new InputError(`"${textAt(row, unread.index)}" in line ${row.line} cannot be read as a date, time or hour.`);
}

/** Works out the time that each row's value holds for. Rows far from the horizon are left out. */
export function placeRows(table: Table, columns: Column[], values: Column, span: Span, inquiry: Inquiry): Interval[] {
  const times = findTimeColumns(columns, span.horizon, inquiry);
  if (!times.date && !times.time && !times.counter) {
    checkNoUnreadTimes(columns, table.rows);
    const broken = table.skipped.find(({ line }) => line < (table.rows.at(-1) as Row).line);
    if (broken)
      throw new InputError(`Line ${broken.line} has "${textAt(broken, values.index)}" where a number should be.`);
    return placeInOrder(table, span, inquiry);
  }
  const context = { table, times, values, span, inquiry };
  const entries = readEntries(context);
  if (entries.length === 0) throw new InputError(`The time in line ${table.rows[0].line} cannot be read.`);
  return entries.some(({ stamp }) => stamp.date) ? placeDated(entries, context) : placeUndated(entries, context);
}
