import { describe, expect, test } from 'vitest';
import { DAY, ENCODERS, LOAD, PLAIN, expectRefusal, expectValues, loadAt, range, table, two } from './support.ts';

const stamp = (hour) => `2026-01-15 ${two(hour)}:00`;
const comma = (number) => String(number).replace('.', ',');
const [HEADER, ...LINES] = PLAIN.trim().split('\n');
const withLine = (hour, line) => [HEADER, ...LINES.with(hour, line)].join('\n');
const TWO_DAYS = { ...DAY, steps: 48 };

describe('as people save a table', () => {
  test.each(Object.entries(ENCODERS))('%s', async (_, encode) => {
    const { header } = await expectValues(encode(PLAIN.replace('load', 'Last Øvre €')), LOAD);
    expect(header).toEqual(['time', 'Last Øvre €']);
  });

  test.each(
    Object.entries({
      semicolons: PLAIN.replaceAll(',', ';').replaceAll('.', ','),
      tabs: PLAIN.replaceAll(',', '\t'),
      bars: PLAIN.replaceAll(',', ' | '),
      spaces: PLAIN.replaceAll(',', '   '),
      'spaces and decimal commas': PLAIN.replaceAll(',', ' ').replaceAll('.', ','),
      'a declared separator': `sep=;\n${PLAIN.replaceAll(',', ';')}`,
      'padded and quoted cells': table(' "TIME" , " Load " ', (hour, load) => `"${stamp(hour)}", "${comma(load)}"`),
      'trailing separators': PLAIN.replaceAll('\n', ',,\n'),
      'leading separators': PLAIN.replace(/^(?=.)/gm, ','),
      'titles, comments and empty rows': `Load, "North" region\nExported,2026-01-14\nYear,2026\n,\n# it's "odd\n${PLAIN.replaceAll('\n', '\n\n')}# end`,
      'a date as the title': `2026-01-14\n${PLAIN}`,
      'totals below': `${PLAIN}Total,23838\nMax,1286.5\n24 rows`,
      'a repeated header': [HEADER, ...LINES.slice(0, 12), HEADER, ...LINES.slice(12)].join('\n'),
      'a header in a comment': `# ${PLAIN}`,
      'a row of units and dashes': table(
        'time,load,price,level\n-,-,$,m',
        (hour, load) => `${stamp(hour)},${load},1,2`,
      ),
      'an RDB format row with a stray cell': table(
        'time\tload\tnote\n20d\t14n\tx',
        (hour, load) => `${stamp(hour)}\t${load}\tx`,
      ),
      'markup in the first name': PLAIN.replace('time', '<b>time</b>'),
      'hours as exponents': table('hour,load', (hour, load) => `${(hour + 1).toExponential(2)},${load}`),
      'a header over two lines': PLAIN.replace('load', '"load\n(MW)"'),
      'no header': LINES.join('\n'),
      'newest first': [HEADER, ...LINES.toReversed()].join('\n'),
      'any order': [HEADER, ...LINES.slice(9), ...LINES.slice(0, 9)].join('\n'),
      'a row repeated exactly': PLAIN + LINES[3],
      'values before times': table('load,time', (hour, load) => `${load},${stamp(hour)}`),
      'row numbers': table(',time,value', (hour, load) => `${hour},${stamp(hour)},${load}`),
      'other columns': table('time,Temp [°C],Load,price,note', (hour, load) => `${stamp(hour)},-3,${load},41,ok`),
      'each line in quotes': PLAIN.replace(/.+/g, '"$&"'),
      'a bare column': LOAD.join('\n'),
      'a bare column with a name': `Load\n${LOAD.map(comma).join('\n')}`,
      'a bare row': LOAD.join(','),
      'a bare row with a label': ['Load', ...LOAD].join('\t'),
      'a bare row with spaces': LOAD.join(' '),
    }),
  )('%s', (_, text) => expectValues(text, LOAD));

  test('pasted cells', async () => {
    await expectValues(LOAD.map((load) => comma(load.toFixed(1))).join('\r\n'), LOAD, { pasted: true });
    await expectValues(`${LOAD.map(comma).join('\t')}\r\n`, LOAD, { pasted: true });
  });
});

describe('numbers', () => {
  test.each([
    ['1,234.5', 1234.5],
    ['1.234,5', 1234.5],
    ['1 234,5', 1234.5],
    ['1\u00a0234,5', 1234.5],
    ['1\u202f234.5', 1234.5],
    ['1’234.5', 1234.5],
    ['1.234.567', 1234567],
    ['12,34,567', 1234567],
    ['1,2345E+03', 1234.5],
    ['+.5', 0.5],
    ['−12.5', -12.5],
    ['(12.5)', -12.5],
    ['12,5-', -12.5],
    ['0.125', 0.125],
    ['="750"', 750],
    ['750 MW', 750],
    ['750000kW', 750],
    ['0', 0],
  ])('%s', (text, value) =>
    expectValues(
      table('time;load', (hour) => `${stamp(hour)};${text}`),
      Array(24).fill(value),
    ),
  );

  test('1.234 is asked unless the file settles it', async () => {
    const column = (first) => table('time\tload', (hour) => `${stamp(hour)}\t${hour ? '1.230' : first}`);
    await expectRefusal(column('1.234'), /"1.234" in line 2 may be 1.234 or 1234/, { open: 'decimal' });
    await expectValues(column('1.234'), [1234, ...Array(23).fill(1230)], { choices: { decimal: 'comma' } });
    await expectValues(column('1.2'), [1.2, ...Array(23).fill(1.23)]);
    await expectValues(column('980'), [980, ...Array(23).fill(1230)]);
  });

  test('a quoted 1,234 between commas is read as thousands, with a warning', async () => {
    const text = table('time,load', (hour) => `${stamp(hour)},"1,234"`);
    expect((await expectValues(text, Array(24).fill(1234))).warnings).toEqual([expect.stringMatching(/read as 1234/)]);
  });

  test('an unquoted comma in a number is refused', () =>
    expectRefusal(withLine(5, `${stamp(5)},1,234`), /Line 7 has 3 cells.*in quotes/));

  test('a stray empty line among bare values is passed over with a warning', async () => {
    const { warnings } = await expectValues(LOAD.toSpliced(5, 0, '').join('\n'), LOAD);
    expect(warnings).toEqual([expect.stringContaining('Line 6 has no value')]);
    expect((await expectValues(LOAD.join('\n\n'), LOAD)).warnings).toEqual([]);
  });

  test('bare lines with a comma may be one column or two', async () => {
    const text = LOAD.map((load) => comma(load.toFixed(1))).join('\n');
    await expectRefusal(text, /"700,0" may be one number or two/, { open: 'separator' });
    await expectRefusal(`Load, MW\n${text}`, /one number or two/, { open: 'separator' });
    await expectValues(text, LOAD, { choices: { separator: 'none' } });
    await expectValues(
      table('', (hour) => `${hour + 1},750`),
      Array(24).fill(750),
    );
  });
});

describe('times along a row', () => {
  const hours = (label) => range(24).map(label).join(',');
  const days = `2026-01-14,${LOAD.map(() => 1)}\n2026-01-15,${LOAD}\n2026-01-16,${LOAD.map(() => 2)}`;

  test.each(
    Object.entries({
      'days by hours 1 to 24': `Date,${hours((hour) => hour + 1)}\n${days}`,
      'days by hours 0 to 23': `Title\n,${hours((hour) => hour)}\n${days}`,
      'days by hours ending': `Date,${hours((hour) => `HE${two(hour + 1)}`)}\n${days}`,
      'days by clock times': `Date,${hours((hour) => `${hour}:00`)}\n${days}`,
      'days by hours with no header': days,
      'a total beside the hours': `Date,${hours((hour) => `H${hour + 1}`)},Total\n2026-01-15,${LOAD},23838`,
      'hours by days': table('Hour,14.01.2026,15.01.2026', (hour, load) => `${hour + 1},1,${load}`),
      'series in rows': `Time,${hours(stamp)}\nPrice,${LOAD.map(() => 40)}\nLoad,${LOAD}`,
      'hours over one row': `${hours((hour) => hour + 1)}\n${LOAD}`,
    }),
  )('%s', (_, text) => expectValues(text, LOAD));

  test('a block of numbers is days by hours, or hours by days', async () => {
    const expected = range(48).map(loadAt);
    const request = { horizon: TWO_DAYS, pasted: true };
    await expectValues(`${expected.slice(0, 24).join('\t')}\n${expected.slice(24).join('\t')}`, expected, request);
    await expectValues(
      table('', (hour) => `${loadAt(hour)}\t${loadAt(hour + 24)}`),
      expected,
      request,
    );
  });

  test('forty plants named H1 to H40 are not hours', () =>
    expectValues(
      table(`time,${range(40, 1).map((n) => `H${n}`)}`, (hour) => `${stamp(hour)},${range(40, 1)}`),
      Array(24).fill(3),
      { quantity: 'flow', target: ['H3'] },
    ));
});

describe('several columns or stations', () => {
  const loads = table('time,Forecast Load [MW],Actual Load [MW]', (hour, load) => `${stamp(hour)},1,${load}`);
  const stations = table(
    'station,time,flow,quality',
    (at) => `${at % 2 ? 'Upper' : 'Lower'},${stamp(at >> 1)},${at % 2},ok`,
    48,
  );

  test('two loads are a real ambiguity', async () => {
    await expectRefusal(loads, /"Forecast Load \[MW\]", "Actual Load \[MW\]"/, { open: 'column' });
    await expectRefusal(loads, /"load" fits each of/, { open: 'column', choices: { column: 'load' } });
    await expectRefusal(loads, /"wind" is none of/, { open: 'column', choices: { column: 'wind' } });
    for (const column of ['Actual Load [MW]', ' ACTUAL  load', 'actualload', 'act'])
      await expectValues(loads, LOAD, { choices: { column } });
  });

  test('a blank column is not replaced by its neighbour', () =>
    expectRefusal(
      table('time,load,temperature', (hour) => `${stamp(hour)},,4`),
      /"load" holds no numbers/,
      { open: 'column' },
    ));

  test('a station is chosen by name, as a column, or by the reservoir', async () => {
    const flow = { quantity: 'flow' };
    await expectRefusal(stations, /"Lower", "Upper"/, { ...flow, open: 'station' });
    for (const request of [
      { choices: { station: 'upper' } },
      { choices: { column: 'upper' } },
      { target: ['R1', 'Upper'] },
    ])
      await expectValues(stations, Array(24).fill(1), { ...flow, ...request });
    const numbered = stations.replace('station', 'meter_id').replaceAll('Upper', '17').replaceAll('Lower', '12');
    await expectValues(numbered, Array(24).fill(1), { ...flow, choices: { station: '17' } });
    await expectRefusal(stations.replace('station', 'river'), /"Lower", "Upper"/, { ...flow, open: 'station' });
  });

  test('a file of several reservoirs that lacks the wanted one does not stand in for it', () =>
    expectRefusal(
      table('time,H1 inflow,H10', (hour) => `${stamp(hour)},1,2`),
      /Several columns/,
      { quantity: 'flow', target: ['H2'], open: 'column' },
    ));

  const cascade = { quantity: 'flow', target: ['H1', 'Lake'], others: ['H2', 'Lake Two', 'M3', '2'] };
  const warningsFor = async (header, cells, choices = {}) => {
    const text = table(header, (hour) => `${stamp(hour)},${cells}`);
    const { warnings } = await expectValues(text, Array(24).fill(7), { ...cascade, choices });
    return warnings.filter((warning) => warning.includes('headed'));
  };

  test.each([
    ['time,H2', '7', '"H2", so they may be for H2'],
    ['time,lake_two inflow (m3/s)', '7', '"lake_two inflow (m3/s)", so they may be for Lake Two'],
    ['time,station,flow', 'H2,7', '"H2 flow", so they may be for H2'],
  ])("the only series under %s is taken, with a warning that it is another reservoir's", async (header, cells, text) =>
    expect(await warningsFor(header, cells)).toEqual([`The values are headed ${text} and not for Lake.`]),
  );

  test.each(['time,H1', 'time,H20', 'time,H1 below H2', 'time,flow (m3/s)', ''])(
    'the header "%s" is no other reservoir\'s',
    async (header) => expect(await warningsFor(header, '7')).toEqual([]),
  );

  test("another reservoir's column that the operator picks raises no warning", async () =>
    expect(await warningsFor('time,H1,H2', '1,7', { column: 'H2' })).toEqual([]));

  test('blocks under titles are stations, or days', async () => {
    const gauges = `Gauge 1\n${table(HEADER, (hour) => `${stamp(hour)},1`)}\nGauge 2\n${PLAIN}`;
    await expectRefusal(gauges, /"Gauge 1", "Gauge 2"/, { open: 'station' });
    await expectValues(gauges, LOAD, { choices: { station: 'gauge 2' } });
    const day = (date, factor) => `${date}\n${table('hour,load', (hour, load) => `${hour + 1},${factor * load}`)}`;
    await expectValues(day('14.01.2026', 2) + day('15.01.2026', 1), LOAD);
  });

  test('an RDB file gives its unit in comments, its zone in a column, and a block for each site', async () => {
    const block = (site, series, flow) =>
      `# Data provided for site ${site}\n#    TS   parameter     Description\n` +
      `#    ${series}   00065     Gage height, feet\n#    ${series + 1}   00060     Discharge, cubic feet per second\n` +
      `agency_cd\tsite_no\tdatetime\ttz_cd\t${series}_00065\t${series}_00065_cd\t${series + 1}_00060\t${series + 1}_00060_cd\n` +
      table(
        '5s\t15s\t20d\t6s\t14n\t10s\t14n\t10s',
        (at) => `USGS\t${site}\t2026-01-15 ${two(at >> 2)}:${two((at % 4) * 15)}\tEST\t4.25\tP\t${flow + (at % 4)}\tP`,
        96,
      );
    const text = `# retrieved: 2026-06-01 10:00:00 PDT\n${block('0100', 10, 500)}${block('0200', 20, 100)}`;
    const request = { quantity: 'flow', horizon: { ...DAY, start: '2026-01-15T05:00:00Z', timeZone: 'UTC' } };
    await expectRefusal(text, /"0100", "0200"/, { ...request, open: 'station' });
    await expectValues(text, Array(24).fill(101.5 * 0.3048 ** 3), { ...request, choices: { station: '0200' } });
  });
});

describe('what is missing is named', () => {
  test.each([
    ['a missing row', withLine(5, ''), /No value for 2026-01-15 05:00–06:00 \(a gap/],
    ['a blank', withLine(5, `${stamp(5)},`), /05:00–06:00 \(line 7 is blank\)/],
    ['a blank first value', withLine(0, `${stamp(0)},n/e`), /00:00–01:00 \(line 2 has "n\/e"/],
    ['a dash', withLine(5, `${stamp(5)},-`), /line 7 has "-"/],
    ['a typing slip', withLine(5, `${stamp(5)},7O0`), /line 7 has "7O0"/],
    ['a mark for no data', withLine(5, `${stamp(5)},-9999`), /line 7 has -9999/],
    ['infinity', withLine(5, `${stamp(5)},1e999`), /line 7 has 1e999/],
    ['a garbled time', withLine(5, '2026-01-15 5;00,700'), /05:00–06:00.*Line 7 was not understood/],
    ['a short file', [HEADER, ...LINES.slice(0, 20)].join('\n'), /20:00–24:00 \(the file ends too early/],
    ['a late file', [HEADER, ...LINES.slice(1)].join('\n'), /00:00–01:00 \(the file begins too late/],
    ['a cut-off quote', withLine(23, `${stamp(23)},"12`), /23:00–24:00/],
    ['another day', PLAIN.replaceAll('01-15', '02-20'), /is for 2026-02-20.*starts on 2026-01-15/],
    ['two values for one time', `${PLAIN}${stamp(3)},1`, /Lines 5 and 26 give different values for 2026-01-15 03:00/],
    ['too few bare values', LOAD.slice(1).join('\n'), /23 values.*24 steps/],
    ['text for the first bare value', LOAD.with(0, 'n/a').join('\n'), /"n\/a", above line 2/],
    ['hours with no values', table('Datum,Stunde,Wert', (hour) => `15.01.2026,${hour + 1},`), /No column holds values/],
    ['an error among bare values', LOAD.with(3, '#N/A').join('\n'), /Line 4 has "#N\/A"/],
    ['a blank in a bare row', LOAD.with(3, '').join('\t'), /03:00–04:00/],
    [
      'times in no known spelling',
      table('when,load', (hour, load) => `slot/${hour}/x,${load}`),
      /"slot\/0\/x" in line 2/,
    ],
    ['dates in no known spelling', PLAIN.replaceAll(' ', ' slot '), /"2026-01-15 slot 00:00" in line 2/],
    ['nothing', '', /empty/],
    ['only a header', HEADER, /No numbers/],
    ['a web page', '<!DOCTYPE html><p>404</p>', /web page/],
    ['an old workbook', Uint8Array.of(0xd0, 0xcf, 0x11, 0xe0, 0), /old xls/],
    ['too many rows', '1\n'.repeat(1_100_000), /limit of 1,048,576 rows/],
  ])('%s', (_, content, message) => expectRefusal(content, message));

  test('a gap on another day does not matter', () =>
    expectValues(`${PLAIN}2026-01-16 00:00,\n2026-01-16 05:00,1`, LOAD));
});

test('the last cell of each line counts towards the limit', () =>
  expectRefusal(`${'1,'.repeat(99)}1\n`.repeat(100_001), /limit of 10,000,000 cells/));
