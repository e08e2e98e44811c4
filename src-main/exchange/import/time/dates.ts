import { wordsOf } from '../names.ts';

export type DateOrder = 'dmy' | 'mdy' | 'ymd';

/** A date as it is written: its three numbers, and the orders that its spelling allows. A missing year is NaN. */
export interface WrittenDate {
  numbers: [number, number, number];
  orders: DateOrder[];
}

export const DAY = 86_400_000;

const LANGUAGES = ['en', 'de', 'fr', 'es', 'pt', 'it', 'nl', 'sv', 'nb', 'da', 'fi', 'pl'];
const FILLERS = new Set(['st', 'nd', 'rd', 'th', 'of', 'de', 'del', 'er', 'den', 'at', 'kl', '年', '月', '日']);

let calendarWords: Map<string, number> | undefined;

/** Month numbers by name and by abbreviation; weekdays have the number 0. */
function listCalendarWords(): Map<string, number> {
  const words = new Map([['mrz', 3]]);
  const add = (language: string, field: 'month' | 'weekday', date: number, number: number, shortest: number) => {
    const name = wordsOf(formatOf(language, field).format(date));
    for (const word of name.split(' '))
      for (let length = shortest; length <= word.length; length++)
        if (!words.has(word.slice(0, length))) words.set(word.slice(0, length), number);
  };
  const formats = new Map<string, Intl.DateTimeFormat>();
  const formatOf = (language: string, field: string) => {
    const key = `${language} ${field}`;
    if (!formats.has(key)) formats.set(key, new Intl.DateTimeFormat(language, { [field]: 'long', timeZone: 'UTC' }));
    return formats.get(key) as Intl.DateTimeFormat;
  };
  for (const language of LANGUAGES)
    for (let month = 1; month <= 12; month++) add(language, 'month', Date.UTC(2001, month - 1), month, 3);
  for (const language of LANGUAGES) for (let day = 0; day < 7; day++) add(language, 'weekday', day * DAY, 0, 2);
  // June or July in French.
  words.delete('jui');
  return words;
}

function withMonthName(month: number, [first, second]: string[]): WrittenDate {
  if (first.length === 4) return { numbers: [Number(first), month, Number(second)], orders: ['ymd'] };
  return { numbers: [Number(first), month, Number(second)], orders: ['dmy'] };
}

function withNumbers(text: string, parts: string[], hasTime: boolean): WrittenDate | null {
  const numbers = [Number(parts[0]), Number(parts[1]), Number(parts[2])] satisfies WrittenDate['numbers'];
  const lengths = parts.map(({ length }) => (length <= 2 ? 'n' : length === 4 ? 'Y' : '?')).join('');
  const dotted = /\d\. ?\d/.test(text);
  if (lengths === 'Ynn') return { numbers, orders: ['ymd'] };
  if (lengths === 'nnY') return { numbers, orders: dotted ? ['dmy'] : ['dmy', 'mdy'] };
  if (!/\d[-./] ?\d/.test(text)) return null;
  if (lengths === 'nnn') return { numbers, orders: dotted ? ['dmy'] : ['dmy', 'mdy', 'ymd'] };
  if (lengths === 'nn' && (hasTime || /\d\.\d\d?\.$/.test(text)))
    return { numbers, orders: dotted ? ['dmy'] : ['dmy', 'mdy'] };
  return null;
}

/** Midnight of the date as if in UTC, or null if there is no such date. A missing year is the one nearest to `near`. */
export function dayOf({ numbers, orders }: WrittenDate, preferred: DateOrder, near: number): number | null {
  const order = orders.includes(preferred) ? preferred : orders[0];
  const [written, month, day] = ['y', 'm', 'd'].map((field) => numbers[order.indexOf(field)]);
  const yearsAway = Math.round((near - Date.UTC(2000, month - 1, day)) / (365.2425 * DAY));
  const year = Number.isNaN(written) ? 2000 + yearsAway : written + (written < 70 ? 2000 : written < 100 ? 1900 : 0);
  const date = new Date(Date.UTC(year, month - 1, day));
  return date.getUTCMonth() === month - 1 && date.getUTCDate() === day ? date.getTime() : null;
}

/** Reads a date in numbers or with a month name, with or without a weekday. */
export function parseDate(text: string, hasTime: boolean): WrittenDate | null {
  const compact = /^((?:19|20)\d\d)(\d\d)(\d\d)$/.exec(text);
  const parts = (compact && hasTime ? compact.slice(1) : text.match(/\d+/g)) ?? [];
  if (parts.length < 1 || parts.length > 3 || /[^\p{L}\d\s,./-]/u.test(text)) return null;
  const words = (text.match(/\p{L}+/gu) ?? []).map(wordsOf).filter((word) => !FILLERS.has(word));
  const meanings = words.map((word) => (calendarWords ??= listCalendarWords()).get(word));
  if (meanings.includes(undefined)) return null;
  const month = meanings.findLast(Boolean);
  const date = month && parts.length < 3 ? withMonthName(month, parts) : withNumbers(text, parts, hasTime);
  const leapDay = Date.UTC(2000, 6);
  return date?.orders.some((order) => dayOf(date, order, leapDay) !== null) ? date : null;
}
