import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { DAY, LOAD, PLAIN, expectRefusal, expectValues, preview, range, table, two } from './support.ts';

const at = (minutes) => `2026-01-15 ${two(Math.floor(minutes / 60))}:${two(minutes % 60)}`;
const flat = (name, step = 60, value = 1) => table(`time;${name}`, (row) => `${at(row * step)};${value}`, 1440 / step);
const all = (value) => Array(24).fill(value);
const sum = (values) => values.reduce((a, b) => a + b, 0);

describe('units', () => {
  test.each([
    ['power', 'Load [kW]', 60, 0.001],
    ['power', 'load_gw', 60, 1000],
    ['power', 'LoadKW', 60, 0.001],
    ['power', 'LOADKW', 60, 0.001],
    ['power', 'Load (W)', 60, 1e-6],
    ['power', 'Load (MWh)', 15, 4],
    ['power', 'Load kWh', 30, 0.002],
    ['power', 'Load MWh/h', 15, 1],
    ['flow', 'Q [m³/s]', 60, 1],
    ['flow', 'KW Rheinau [m3/s]', 60, 1],
    ['flow', 'inflow_m3s', 60, 1],
    ['flow', 'inflow_m3_per_s', 60, 1],
    ['flow', 'Q (m3 s-1)', 60, 1],
    ['flow', 'Flow (cfs)', 60, 0.3048 ** 3],
    ['flow', 'Flow ft^3/s', 60, 0.3048 ** 3],
    ['flow', 'Flow kcfs', 60, 1000 * 0.3048 ** 3],
    ['flow', 'Q l/s', 60, 0.001],
    ['flow', 'Q m3/h', 60, 1 / 3600],
    ['flow', 'Q 10⁴ m³/h', 60, 1e4 / 3600],
    ['flow', 'Q (1e4m3/h)', 60, 1e4 / 3600],
    ['flow', 'Q ML/day', 60, 1000 / 86400],
    ['flow', 'Inflow (hm³)', 15, 1e6 / 900],
    ['price', 'Price [EUR/MWh]', 15, 1],
    ['price', 'price_eur_mwh', 15, 1],
    ['price', 'Price (€/kWh)', 60, 1000],
    ['price', 'Preis ct/kWh', 60, 10],
    ['price', 'Price (EUR)', 60, 1],
  ])('%s: %s', (quantity, name, step, value) => expectValues(flat(name, step), all(value), { quantity }));

  test("thousands written as '000 are not passed over", () =>
    expectRefusal(flat("Load ('000 kW)"), /not one that Headrace knows/, { open: 'unit' }));

  test('the unit may stand in a title, a row or a column of its own', async () => {
    await expectValues(`Load in kW\n${flat('value')}`, all(0.001));
    await expectValues(`Prices in EUR/MWh and load in kW\n${flat('value')}`, all(0.001));
    await expectValues(`Total 24 MWh\n${flat('value', 15)}`, all(1));
    await expectValues(flat('Load\n;kW'), all(0.001));
    await expectValues(flat('value;unit', 60, '1;kW'), all(0.001));
  });

  test("flows arrive in the scenario's unit", () =>
    expectValues(flat('m3/s'), all(0.36), {
      quantity: 'flow',
      units: { volume: '1e4m3', flow: '1e4m3/h', currency: '' },
    }));

  test('a flow with no unit gets a warning', async () =>
    expect((await preview(flat('inflow'), { quantity: 'flow' })).warnings).toEqual([expect.stringMatching(/No unit/)]));

  test.each([
    ['flow', 'Load [MW]', /a unit of power, not of flow/],
    ['flow', 'Inflow [mm]', /"mm" is not one/],
    ['flow', 'Inflow (m3/week)', /m3\/week/],
    ['flow', 'Inflow, 1000 cfs', /1000 cfs/],
    ['power', 'Price EUR/MWh', /a unit of price/],
    ['price', 'Price NOK/MWh', /in NOK and the scenario is in EUR/],
  ])('%s is not read from %s', (quantity, name, message) =>
    expectRefusal(flat(name), message, { quantity, open: 'unit' }),
  );

  test('the chosen unit overrules the file', async () => {
    await expectValues(flat('Load [MW]'), all(0.001), { choices: { unit: 'kw' } });
    await expectValues(flat('NOK/MWh'), all(1), { quantity: 'price', choices: { unit: '/MWh' } });
  });
});

describe('another step', () => {
  test('hours fill quarter hours', () =>
    expectValues(
      PLAIN,
      LOAD.flatMap((load) => Array(4).fill(load)),
      { horizon: { ...DAY, stepMinutes: 15, steps: 96 } },
    ));

  test.each([
    ['date,period,load', (row) => `2026-01-15,${row + 1}`],
    ['period,load', (row) => row + 1],
    ['date,hour,interval,load', (row) => `2026-01-15,${(row >> 2) + 1},${(row % 4) + 1}`],
    ['date,hour,load', (row) => `2026-01-15,${at(15 * row).slice(11)}`],
  ])('quarter hours as %s', (header, label) =>
    expectValues(
      table(header, (row) => `${label(row)},${LOAD[row >> 2] + (row % 4) - 1.5}`, 96),
      LOAD,
    ),
  );

  test('a missing quarter hour is a gap, not a shorter mean', () =>
    expectRefusal(flat('load', 15).replace(`${at(135)};1\n`, ''), /02:15–02:30/));

  test('bare values at another step are asked about', async () => {
    const text = LOAD.flatMap((load) => [load - 1, load + 1]).join('\n');
    await expectRefusal(text, /48 values.*30 minutes/, { open: 'step' });
    await expectValues(text, LOAD, { choices: { step: '30' } });
  });

  test('energy is conserved between any two steps', () => {
    const step = fc.constantFrom(5, 10, 15, 20, 30, 45, 60, 180);
    const energies = fc.array(fc.integer({ min: 0, max: 5000 }), { minLength: 288, maxLength: 288 });
    return fc.assert(
      fc.asyncProperty(step, step, energies, async (from, to, drawn) => {
        const given = drawn.slice(0, 1440 / from);
        const text = ['time,MWh', ...range(given.length).map((row) => `${at(row * from)},${given[row]}`)].join('\n');
        const { values } = await preview(text, { horizon: { ...DAY, stepMinutes: to, steps: 1440 / to } });
        expect((sum(values) * to) / 60).toBeCloseTo(sum(given), 6);
      }),
      { seed: 4, numRuns: 30 },
    );
  });
});
