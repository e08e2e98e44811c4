import { describe, expect, test } from 'vitest';
import { AUTUMN, DAY, LOAD, PLAIN, SPRING, expectRefusal, expectValues, loadAt, range, table, two } from './support.ts';

const START = Date.parse(DAY.start);
const twelve = (hour) => `${hour % 12 || 12}:00 ${hour < 12 ? 'AM' : 'PM'}`;
const utc = (hour) => new Date(START + hour * 3_600_000).toISOString();
const local = (hour) =>
  utc(hour + 1)
    .slice(0, 16)
    .replace('T', ' ');

describe('spellings of time', () => {
  test.each([
    ['time', (h) => `2026-01-15T${two(h)}:00:00`],
    ['time', (h) => `2026-01-15T${two(h)}:00:00+01:00`],
    ['time', (h) => `2026-01-15 ${two(h)}:00:00.000 +0100`],
    ['time', (h) => `2026-01-15T${two(h)}:00+01:00[Europe/Oslo]`],
    ['time', (h) => `2026-01-15 ${two(h)}:00 CET`],
    ['time', (h) => `${local(h - 6)}-05:00`],
    ['time', (h) => `${local(h - 6).replace(' ', 'T')}:00-05:00`],
    ['time', utc],
    ['Time (UTC)', (h) => local(h - 1)],
    ['time', (h) => utc(h).toLowerCase()],
    ['time', (h) => `2026-01-15 HE${h + 1}`],
    ['HourUTC', (h) => local(h - 1)],
    ['HourEnding', (h) => local(h + 1)],
    ['datetime_utc', (h) => local(h - 1)],
    ['Time (UTC+2)', (h) => local(h + 1)],
    ['time', (h) => `15.01.2026 ${two(h)}:00`],
    ['time', (h) => `15.1.26 ${h}.00`],
    ['time', (h) => `15/01/2026 ${two(h)}h00`],
    ['time', (h) => `15-01-2026 ${two(h)}:00`],
    ['time', (h) => `1/15/2026 ${twelve(h)}`],
    ['time', (h) => `1/15/26 ${h}:00`],
    ['time', (h) => `2026/1/15 ${h}:00`],
    ['time', (h) => `15-Jan-26 ${two(h)}:00`],
    ['time', (h) => `15JAN2026:${two(h)}:00:00`],
    ['time', (h) => `Thursday, January 15th, 2026 at ${twelve(h).replace(':00 ', '').toLowerCase()}`],
    ['time', (h) => `Thu, 15 Jan 2026 ${two(h)}:00:00 +0100`],
    ['time', (h) => `Thu Jan 15 ${two(h)}:00:00 2026`],
    ['time', (h) => `Thu Jan 15 2026 ${two(h)}:00:00 GMT+0100 (Central European Standard Time)`],
    ['Zeit', (h) => `Do, 15. Januar 2026 ${two(h)}:00 Uhr`],
    ['time', (h) => `15 janv. 2026 ${two(h)}:00`],
    ['time', (h) => `15 Jan ${two(h)}:00`],
    ['time', (h) => `2026年1月15日 ${h}:00`],
    ['time', (h) => `${two(h)}:00 15.01.2026`],
    ['time', (h) => `20260115T${two(h)}0000`],
    ['time', (h) => `20260115${two(h)}00`],
    ['time', (h) => `2026-01-15 ${two(h)}`],
    ['time', (h) => (h ? local(h) : '2026-01-15')],
    ['time', (h) => START / 1000 + 3600 * h],
    ['time', (h) => START + 3_600_000 * h],
    ['time', (h) => (46037 + h / 24).toFixed(6)],
    ['time', (h) => `${local(h)} - ${local(h + 1)}`],
    ['time', (h) => `2026-01-15 ${two(h)}:00-${two(h + 1)}:00`],
    ['time', (h) => `${utc(h)}/${utc(h + 1)}`],
    ['time', (h) => `${two(h)}:00–${two((h + 1) % 24)}:00`],
    ['time', (h) => `${two(h)}:00-${two(h)}:59`],
    ['time', (h) => `${two(h)}:00`],
    ['time', twelve],
    ['time', (h) => `${two(h + 1)}:00`],
    ['time', (h) => `${two((h + 1) % 24)}:00`],
    ['time', (h) => `2026-01-15 ${two(h + 1)}:00`],
    ['Hour Ending', (h) => local(h + 1)],
    ['hour', (h) => h],
    ['hour', (h) => h + 1],
    ['t', (h) => h + 1],
    ['time', (h) => h + 1],
    ['hour', (h) => `${two(h)} - ${two((h + 1) % 24)}`],
    ['', (h) => `HE${two(h + 1)}`],
    ['date;time', (h) => `15.01.2026;${two(h)}:00`],
    ['date;time', (h) => `20260115;${100 * (h + 1)}`],
    ['date;time', (h) => `${h ? '' : '15.01.2026'};${two(h)}:00`],
    ['date;hour', (h) => `2026-01-15;${h + 1}`],
    ['date;hour', (h) => `${h ? '' : '2026-01-15'};${h}`],
    ['date;HE', (h) => `01/15/2026 00:00:00;${h + 1}`],
    ['date;Hour Ending', (h) => `01/15/2026;${two(h + 1)}:00`],
    ['date;from;to', (h) => `15.01.2026;${two(h)}:00;${two((h + 1) % 24)}:00`],
    ['Datum von;Datum bis', (h) => `${local(h)};${local(h + 1)}`],
    ['year;month;day;hour', (h) => `2026;1;15;${h}`],
    ['year;month;day;hour;minute', (h) => `2026;1;15;${h};0`],
    ['local;utc', (h) => `${local(h)};${local(h - 1)}`],
    ['published;time', (h) => `2026-01-14 12:45;${local(h)}`],
    ['time;offset', (h) => `${local(h + 2)};+03:00`],
  ])('%s %#', (header, write) =>
    expectValues(
      table(`${header};load`, (hour, load) => `${write(hour)};${load}`),
      LOAD,
    ),
  );

  test('stamps from 01:00 to midnight are hours ending, with a warning, unless the operator says otherwise', async () => {
    const text = table('time,load', (at) => `${local(at - 23)},${loadAt(at - 24)}`, 72);
    expect((await expectValues(text, LOAD)).warnings).toEqual([expect.stringMatching(/end of its interval/)]);
    await expectValues(text, range(24, -1).map(loadAt), { choices: { stamps: 'start' } });
  });

  test('a zone in a title, or chosen, moves the times', async () => {
    const text = table('time,load', (hour, load) => `${local(hour - 1)},${load}`);
    await expectValues(`All times in UTC\n${text}`, LOAD);
    await expectValues(text, LOAD, { choices: { timeZone: 'Europe/London' } });
    await expectRefusal(text, /"Mars" is none of/, { choices: { timeZone: 'Mars' }, open: 'timeZone' });
    await expectRefusal(text.replaceAll(':00,', ':00 XYZ,'), /time zone "XYZ" in line 2/, { open: 'timeZone' });
  });

  test('day and month are told apart by the dates, then by the scenario, and else asked', async () => {
    const day = (date, load) => range(24).map((hour) => `${date} ${hour}:00,${load}`);
    const text = (...days) => ['time,load', ...days.flat()].join('\n');
    const horizon = { ...DAY, start: '2026-02-01T00:00:00+01:00' };
    const one = await expectValues(text(day('01/02/2026', 1)), Array(24).fill(1), { horizon });
    expect(one.warnings).toEqual([expect.stringMatching(/may be 2026-02-01 or 2026-01-02/)]);
    await expectRefusal(text(day('01/02/2026', 1), day('01/03/2026', 2)), /runs from 2026-01-02 to 2026-01-03/, {
      horizon,
    });
    const both = text(day('01/02/2026', 1), day('02/01/2026', 2));
    await expectRefusal(both, /may be 2026-02-01 or 2026-01-02/, { horizon, open: 'dateOrder' });
    await expectValues(both, Array(24).fill(2), { horizon, choices: { dateOrder: 'mdy' } });
  });

  test('undated hours are not guessed at', async () => {
    const hours = (numbers) => ['hour,load', ...numbers.map((hour, at) => `${hour},${loadAt(at)}`)].join('\n');
    await expectRefusal(hours([...range(24), ...range(24)]), /more days than the scenario/);
    await expectRefusal(hours(range(48, 1)), /more days than the scenario/);
    await expectRefusal(hours(range(20, 1)), /20:00–24:00/);
    await expectRefusal(hours(range(24, 1).toSpliced(5, 1)), /05:00–06:00/);
    await expectRefusal(hours(range(23, 1)), /a row is missing/, { open: 'stamps' });
    await expectRefusal(hours(range(25, 1)), /25/);
    for (const numbers of [range(48, 1), [...range(24), ...range(24)]])
      await expectValues(hours(numbers), range(48).map(loadAt), { horizon: { ...DAY, steps: 48 } });
    const horizon = { ...DAY, start: '2026-01-15T06:00:00+01:00', steps: 18 };
    await expectRefusal(hours(range(24, 1)), /from then or from midnight/, { horizon, open: 'origin' });
    await expectValues(hours(range(24, 1)), LOAD.slice(6), { horizon, choices: { origin: 'midnight' } });
    await expectValues(hours(range(24, 1)), LOAD.slice(0, 18), { horizon, choices: { origin: 'start' } });
  });

  test('a title that names another day gets a warning', async () => {
    const titled = async (date) =>
      (await expectValues(`Forecast for ${date}\nLoad\n${LOAD.join('\n')}`, LOAD)).warnings;
    expect(await titled('20.01.2026')).toEqual([expect.stringMatching(/mentions 20.01.2026.*taken for 2026-01-15/)]);
    expect(await titled('15.01.2026')).toEqual([]);
  });

  test('a date over the values must be the day of the scenario', () =>
    expectRefusal(
      table('Hour,2026-01-20', (hour, load) => `${hour + 1},${load}`),
      /is for 2026-01-20/,
    ));
});

describe('clock changes', () => {
  const clock = { spring: range(24).toSpliced(2, 1), autumn: range(24).toSpliced(2, 0, 2) };
  const rows = (header, labels) => [header, ...labels.map((label, at) => `${label},${loadAt(at)}`)];

  describe.each([
    ['spring', SPRING, '2026-03-29'],
    ['autumn', AUTUMN, '2026-10-25'],
  ])('%s', (season, horizon, date) => {
    const hours = clock[season];
    const expected = range(horizon.steps).map(loadAt);
    const at = (hour) => `${date} ${two(hour)}:00`;
    const layouts = {
      'local starts': rows('time,load', hours.map(at)),
      'ranges by label': rows(
        'Time (CET/CEST),load',
        hours.map((hour) => `${at(hour)} - ${at(hour + 1)}`),
      ),
      'ranges by the clock': rows(
        'time,load',
        hours.map((hour, n) => `${at(hour)} - ${at(hours[n + 1] ?? 24)}`),
      ),
      'hours ending by label': rows(
        'hour ending,load',
        hours.map((hour) => at(hour + 1)),
      ),
      'hours ending by the clock': rows('hour ending,load', [...hours.slice(1), 24].map(at)),
      'numbers of elapsed hours': rows(
        'date,hour,load',
        hours.map((_, n) => `${date},${n + 1}`),
      ),
      'numbers on the clock': rows(
        'date,hour,load',
        hours.map((hour) => `${date},${hour + 1}`),
      ),
      'undated numbers': rows('hour,load', range(horizon.steps, 1)),
      'undated clock times': rows(
        'time,load',
        hours.map((hour) => `${hour}:00`),
      ),
    };

    test.each(Object.entries(layouts))('%s, oldest or newest first', async (_, [header, ...lines]) => {
      await expectValues([header, ...lines].join('\n'), expected, { horizon });
      await expectValues([header, ...lines.toReversed()].join('\n'), expected, { horizon });
    });

    test('days by hours', () =>
      expectValues(`date,${range(25, 1)}\n${date},${expected}\n2026-12-01,${LOAD},`, expected, { horizon }));

    test('quarter hours', () => {
      const lines = hours.flatMap((hour, n) =>
        range(4).map((q) => `${date} ${hour}:${two(15 * q)},${loadAt(n) + q - 1.5}`),
      );
      return expectValues(lines.join('\n'), expected, { horizon });
    });

    test('a daily energy is spread over the hours that the day has', () =>
      expectValues(`date,MWh\n${date},${100 * horizon.steps}`, Array(horizon.steps).fill(100), { horizon }));
  });

  const day = (date) => PLAIN.replaceAll('2026-01-15', date);

  test('the skipped hour may be there if it is blank', () =>
    expectValues(day('2026-03-29').replace(',751', ','), LOAD.toSpliced(2, 1), { horizon: SPRING }));

  test('24 values on a day of 23 hours need their zone', async () => {
    await expectRefusal(day('2026-03-29'), /Line 4 has a value for a time that does not exist/, { horizon: SPRING });
    await expectValues(day('2026-03-29'), LOAD.slice(0, 23), { horizon: SPRING, choices: { timeZone: 'UTC+1' } });
  });

  test('24 values on a day of 25 hours lack the repeated one', () =>
    expectRefusal(day('2026-10-25'), /No value for 2026-10-25 02:00 \(\+01:00\)–03:00/, { horizon: AUTUMN }));

  test.each([[['3A', '3B']], [['3', '25']]])('the repeated hour as %j', (labels) => {
    const numbers = range(24, 1).toSpliced(2, 1, ...labels);
    const text = rows(
      'date,hour,load',
      numbers.map((hour) => `2026-10-25,${hour}`),
    ).join('\n');
    return expectValues(text, range(25).map(loadAt), { horizon: AUTUMN });
  });
});

describe('whole days of UTC for a zone one hour ahead', () => {
  test('are not read as hour-ending', () =>
    expectValues(
      table('time,load', (row) => `${utc(row - 23)},${loadAt(row - 23)}`, 72),
      LOAD,
    ));

  test('lack the first local hour if they begin on the day itself', () =>
    expectRefusal(
      table('time,load', (row, load) => `${utc(row + 1)},${load}`),
      /No value for 2026-01-15 00:00–01:00/,
    ));
});
