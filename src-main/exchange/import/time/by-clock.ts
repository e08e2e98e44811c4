import type { Zone } from 'luxon';
import type { Inquiry } from '../inquiry.ts';
import type { Row } from '../table/cells.ts';
import { DAY } from './dates.ts';
import {
  type Convention,
  type Interval,
  type Span,
  chooseConvention,
  chooseStep,
  isNear,
  occurrenceCounter,
  oldestFirst,
} from './timeline.ts';
import { MINUTE, dayStart, instantsAt, wallTime } from './zones.ts';

const HOUR = 60 * MINUTE;

/** What a clock showed, as if in UTC, and that clock's zone. */
export interface Reading {
  wall: number;
  zone: Zone;
}

export interface ClockRow extends Reading {
  end?: Reading;
  row: Row;
}

/** Turns readings into instants in the order given; undefined for one that a clock change skips. */
function instantFinder(): (wall: number, zone: Zone) => number | undefined {
  const count = occurrenceCounter();
  return (wall, zone) => {
    const instants = instantsAt(wall, zone);
    return instants.length > 1 ? instants[Math.min(1, count(wall))] : instants[0];
  };
}

const roughInstant = ({ wall, zone }: Reading) => instantsAt(wall, zone)[0] ?? instantsAt(wall + HOUR, zone)[0] ?? wall;

function skipped({ wall, zone, row }: ClockRow): Interval {
  const at = roughInstant({ wall, zone });
  return { start: at, end: at, row };
}

/** Rows that give both ends. Over a clock change, the end of a short range is written by either clock. */
function placeRanges(rows: ClockRow[]): Interval[] {
  const instantOf = instantFinder();
  return rows.map((entry) => {
    const { wall, zone, row, end: written = entry } = entry;
    const start = instantOf(wall, zone);
    if (start === undefined) return skipped(entry);
    const length = written.wall - wall;
    const shown = instantsAt(written.wall, written.zone);
    const elapsed = length <= HOUR || shown.length === 0 ? [start + length] : [];
    const end = Math.min(...[...shown, ...elapsed].filter((instant) => instant > start));
    return { start, end: Number.isFinite(end) ? end : start, row };
  });
}

function placeStarts(rows: ClockRow[], step: number): Interval[] {
  const instantOf = instantFinder();
  return rows.map((entry) => {
    const start = instantOf(entry.wall, entry.zone);
    if (start === undefined) return skipped(entry);
    // Steps of several hours or days follow the clock, so one of them is longer or shorter when it changes.
    return { start, end: step > HOUR ? dayStart(entry.wall + step, entry.zone) : start + step, row: entry.row };
  });
}

/** Over a clock change, "hour ending 03:00" is either the hour after 02:00 or the hour before the clock shows 03:00. */
function placeEnds(rows: ClockRow[], step: number): Interval[] {
  const byLabel = placeStarts(
    rows.map((entry) => ({ ...entry, wall: entry.wall - step })),
    step,
  );
  if (step > HOUR) return byLabel;
  const byInstant = placeStarts(rows, step).map((each) =>
    each.start === each.end ? each : { start: each.start - step, end: each.start, row: each.row },
  );
  const placed = (intervals: Interval[]) =>
    new Set(intervals.filter(({ start, end }) => end > start).map(({ start }) => start)).size;
  return placed(byInstant) > placed(byLabel) ? byInstant : byLabel;
}

/** The shortest time between two rows, so that a missing row shows as a gap and not as a longer step. */
function shortestStep(rows: ClockRow[]): number | null {
  const walls = rows.map(({ wall }) => wall).sort((a, b) => a - b);
  const step = walls.reduce((least, wall, at) => Math.min(least, wall - walls[at - 1] || Infinity), Infinity);
  return Number.isFinite(step) ? step / MINUTE : null;
}

/** Stamps that run from one step after midnight up to a midnight are the ends of their intervals. */
function conventionByShape(all: ClockRow[], step: number, span: Span): Convention | null {
  const first = all.reduce((a, b) => (b.wall < a.wall ? b : a));
  const last = all.reduce((a, b) => (b.wall > a.wall ? b : a));
  const [from, to] = [roughInstant(first), roughInstant(last)];
  const isMidnight = (instant: number) => wallTime(instant, span.zone) % DAY === 0;
  // Whole days of UTC begin at 01:00 in a zone one hour ahead, and only look like ends there.
  if (step >= DAY || first.wall % DAY === 0 || from === span.start || isMidnight(from)) return 'start';
  if ((from - step === span.start || isMidnight(from - step)) && (to === span.end || isMidnight(to))) return 'end';
  return (first.wall - step) % DAY === 0 && last.wall % DAY === 0 ? null : 'start';
}

/** The intervals of rows with clock times, as far as they lie near the horizon. `stated` is what the header says. */
export function placeByClock(written: ClockRow[], stated: Convention | null, span: Span, inquiry: Inquiry): Interval[] {
  const all = oldestFirst(written, ({ wall }) => wall);
  const reaches = ({ wall, end }: ClockRow) => isNear(Math.max(wall, Math.min(end?.wall ?? wall, span.start)), span);
  const near = all.filter(reaches);
  if (near.length === 0) return [];
  if (near.every(({ end }) => end)) return placeRanges(near);

  const minutes = chooseStep(
    shortestStep(near) ?? shortestStep(all),
    `There is only one time, in line ${near[0].row.line}, so it is not known how long its value holds.`,
    inquiry,
  );
  const step = minutes * MINUTE;
  const shaped = stated ?? conventionByShape(all, step, span);
  const doubt =
    'The times run from just after midnight up to midnight, so they may mark the end of each interval or its start.';
  const convention = chooseConvention(shaped, doubt, inquiry);
  if (!stated && convention === 'end' && inquiry.choice('stamps') === null)
    inquiry.warn(
      'The times begin one step late and include the last midnight, so each was read as the end of its interval.',
    );
  return convention === 'end' ? placeEnds(near, step) : placeStarts(near, step);
}
