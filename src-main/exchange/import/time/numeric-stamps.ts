import { type Table, cellAt, mostly, sampleOf, textAt } from '../table/cells.ts';
import { wordsOf } from '../names.ts';
import { DAY } from './dates.ts';

export const TIME_WORDS =
  /\b(time\w*|date\w*|mtu|utc|gmt|epoch|unix|datum|\w*zeit\w*|dato|tid\w*|fecha|data|day|tag|dag|jour|dia|from|to|start|end|ts|dt|yyyy\w*|hhmm)\b/;
export const HOUR_WORDS = /\b(hour\w*|hr|he|hb|stunde|heure|hora|ora|timme|uur|tunti|godzina)\b|^h$/;

const DATE_PARTS = [/^(year|yyyy|yr|jahr|annee|ano|anno|ar)$/, /^(month|mon?|mm|monat|mois|mes|mese|manad|maned)$/];
const DAY_PART = /^(day|dd|dy|da|tag|jour|dia|giorno|dag)$/;
const MINUTE_PART = /^(minutes?|min|mi|minuto)$/;
/** Days from a spreadsheet's day zero to 1970. */
const SERIAL_OF_1970 = 25_569;

const isoText = (millis: number) => new Date(Math.round(millis / 1000) * 1000).toISOString().slice(0, 19);
const decimal = (text: string) => Number(text.replace(',', '.'));

interface Spelling {
  pattern: RegExp;
  /** Whether the number could hardly be anything else, so that it needs no column name. */
  evident?: boolean;
  /** Some cell must match this too, or the column would be one of hour numbers. */
  proof?: RegExp;
  write(text: string): string;
}

const SPELLINGS: Spelling[] = [
  {
    pattern: /^(19|20)\d\d(0[1-9]|1[0-2])[0-3]\d(\d\d){0,3}$/,
    evident: true,
    write: (text) => text.replace(/^(.{4})(..)(..)(.*)/, (_, y, m, d, time) => `${y}-${m}-${d}${time && `T${time}`}`),
  },
  { pattern: /^1\d{9}(\.0+)?$/, evident: true, write: (text) => `${isoText(1000 * Number(text))}Z` },
  { pattern: /^1\d{12}$/, evident: true, write: (text) => `${isoText(Number(text))}Z` },
  { pattern: /^[3-6]\d{4}([.,]\d+)?$/, write: (text) => isoText((decimal(text) - SERIAL_OF_1970) * DAY) },
  { pattern: /^[0-2]?\d\.(00|15|30|45)$/, proof: /^0\d\.|\.[134]/, write: (text) => text.replace('.', ':') },
  {
    pattern: /^([0-2]?\d)?(0?0|15|30|45)$/,
    proof: /^[12]\d00$|^0\d00$/,
    write: (text) => text.padStart(4, '0').replace(/^../, '$&:'),
  },
  {
    pattern: /^(0([.,]\d+)?|1)$/,
    proof: /[.,]\d*[1-9]/,
    write: (text) => (text === '1' ? '24:00' : isoText(decimal(text) * DAY).slice(11)),
  },
  {
    pattern: /^[12]?\d([.,](0+|25|50?|75))?$/,
    proof: /[.,][257]/,
    write: (text) => `${Math.floor(decimal(text))}:${String((decimal(text) % 1) * 60).padStart(2, '0')}`,
  },
];

function respell(table: Table, column: number): void {
  const name = wordsOf(table.header[column] ?? '');
  const named =
    name.split(' ').length <= 2 &&
    !/ahead|load|demand|\d/.test(name) &&
    (TIME_WORDS.test(name) || HOUR_WORDS.test(name));
  const sample = sampleOf(table.rows).map((row) => textAt(row, column));
  const spelling = SPELLINGS.find(
    ({ pattern, evident, proof }) =>
      (named || (evident && column === 0)) &&
      sample.some(Boolean) &&
      sample.filter((text) => text !== '' && !pattern.test(text)).length <= sample.length / 20 &&
      (!proof || sample.some((text) => proof.test(text))),
  );
  if (!spelling) return;
  for (const row of table.rows)
    if (spelling.pattern.test(textAt(row, column))) row.cells[column] = spelling.write(textAt(row, column));
}

/** Joins the whole numbers in `columns` into the first of them, and blanks the others. */
function join(table: Table, columns: number[], name: string, write: (parts: string[]) => string): void {
  const whole = (column: number) =>
    column >= 0 &&
    mostly(
      sampleOf(table.rows).map((row) => cellAt(row, column)),
      (cell) => /^\d{1,4}$/.test(String(cell)),
    );
  if (!columns.every(whole)) return;
  for (const row of table.rows) {
    const text = write(columns.map((column) => textAt(row, column).padStart(2, '0')));
    columns.forEach((column, index) => (row.cells[column] = index === 0 ? text : ''));
  }
  columns.forEach((column, index) => (table.header[column] = index === 0 ? name : ''));
}

/** Rewrites as text the times that are given as numbers: `20260115`, serial dates, Unix time, or a column for each part. */
export function spellOutStamps(table: Table): void {
  const find = (pattern: RegExp) => table.header.findIndex((name) => pattern.test(wordsOf(name ?? '')));
  join(table, [...DATE_PARTS, DAY_PART].map(find), 'Date', (parts) => parts.join('-'));
  const hour = find(/^(hour|hr|hh|stunde|heure|hora)$/);
  join(table, [hour, find(MINUTE_PART)], 'Time', (parts) => parts.join(':'));
  // The last column holds values, whatever it is called.
  const width = Math.max(...sampleOf(table.rows).map(({ cells }) => cells.length));
  for (let column = 0; column < Math.min(width - 1, 30); column++) respell(table, column);
}
