import { InputError } from '../../../../src-shared/model/input-error.ts';
import { stepTime } from '../../../../src-shared/model/time.ts';
import { type Inquiry, optionsOf } from '../inquiry.ts';
import type { Table } from '../table/cells.ts';
import { DAY } from './dates.ts';
import { type Interval, type Span, chooseStep, durationLabel } from './timeline.ts';
import { MINUTE, dayStart } from './zones.ts';

/** The step at which `count` values would fill the horizon, if that is a usual one. */
export function fillingStep(count: number, { start, end }: Span): number | null {
  const minutes = (end - start) / MINUTE / count;
  return Number.isInteger(minutes) && (60 % minutes === 0 || minutes % 60 === 0) ? minutes : null;
}

/** Values with no times at all: one for each step, unless the operator says how long each holds. */
export function placeInOrder({ rows, header }: Table, span: Span, inquiry: Inquiry): Interval[] {
  const { steps, stepMinutes } = span.horizon;
  const filling = fillingStep(rows.length, span);
  const counts = `There ${rows.length === 1 ? 'is 1 value' : `are ${rows.length} values`} with no times, but the scenario has ${steps} steps of ${durationLabel(stepMinutes)}.`;
  const lost = rows.length === steps - 1 && header.length === 1 && header[0];
  if (rows.length !== steps && filling === null)
    throw new InputError(lost ? `${counts} "${lost}", above line ${rows[0].line}, was taken as their name.` : counts);
  const doubt = `${counts} They would fill it if each held for ${durationLabel(filling ?? stepMinutes)}.`;
  const minutes = chooseStep(rows.length === steps ? stepMinutes : null, doubt, inquiry, [filling ?? stepMinutes]);
  inquiry.note('Times', `None; the first value is for ${stepTime(span.horizon, 0)}`);
  const step = minutes * MINUTE;
  const intervals = rows.map((row, at) => ({ start: span.start + at * step, end: span.start + (at + 1) * step, row }));
  if (rows.length * step > span.end - span.start) inquiry.warn("The values past the horizon's end were left out.");
  return intervals;
}

/** Whether hour 1 of a file with no dates is the horizon's first hour, and not the one after midnight. */
export function countsFromStart(span: Span, inquiry: Inquiry): boolean {
  if (dayStart(span.day, span.zone) === span.start) return false;
  const start = stepTime(span.horizon, 0);
  const origin = inquiry.ask({
    key: 'origin',
    label: 'Hours count from',
    options: optionsOf({ midnight: 'Midnight', start: `The scenario's start, ${start}` }),
    detected: null,
    doubt: `The hours are numbered but not dated, and the scenario starts at ${start}: they may count from then or from midnight.`,
  });
  return origin === 'start';
}

/**
 * For rows with no dates, oldest first: the date of each, from `day` on. A new day begins where the time of day
 * falls back by more than a clock change explains.
 */
export function runningDays(minutes: number[], day: number): number[] {
  let current = day;
  return minutes.map((minute, at) => (at > 0 && minute < minutes[at - 1] - 360 ? (current += DAY) : current));
}

/** Without dates there is no telling which of several days is meant. */
export function checkNoSpareDays(intervals: Interval[], lastDay: number, span: Span): void {
  const end = intervals.reduce((latest, interval) => Math.max(latest, interval.end), lastDay);
  if (end - span.end < DAY / 2 || (end - span.start <= DAY + 60 * MINUTE && lastDay <= span.day)) return;
  throw new InputError(
    'The file has no dates and holds more days than the scenario, so it is not known which are meant. Add the dates, or leave out the other days.',
  );
}
