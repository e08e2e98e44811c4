import { describe, expect, test } from 'vitest';
import { openApplication } from './support/application.ts';
import { smallRiver } from './support/client.ts';

const on = (start, timeZone = 'UTC') => ({ horizon: { start, timeZone, stepMinutes: 60, steps: 4 } });
const fileOf = (content) => ({ file: { name: 'day.json', base64: Buffer.from(content).toString('base64') } });

describe('saving', () => {
  test('a saved scenario is there after a restart, and is filed under its local date', async () => {
    const app = openApplication();
    const created = await app.create();
    const document = smallRiver({
      name: "<b>Øvre</b>'); --",
      notes: 'a\0b 🌊',
      ...on('2026-03-01T23:00:00Z', 'Europe/Oslo'),
    });
    const saved = await app.save(created, document);
    expect(saved).toMatchObject({ revision: 2, name: document.name, notes: 'a\0b 🌊', operatingDate: '2026-03-02' });
    expect(saved).toMatchObject({
      reservoirs: 1,
      thermalUnits: 1,
      steps: 4,
      stepMinutes: 60,
      currency: 'EUR',
      run: null,
    });
    await app.close();
    expect(await openApplication(app.dataFolder).call('scenario/get', { id: created.id })).toEqual({
      ...saved,
      document,
    });
  });

  test('an invalid draft is saved as it is, and keeps its last readable date', async () => {
    const app = openApplication();
    const created = await app.create();
    const draft = {
      ...smallRiver(),
      name: ' ',
      horizon: { start: '', timeZone: 'Europe/Os', stepMinutes: 1.5, steps: null },
    };
    Object.assign(draft.reservoirs[0], { downstream: 'H1', inflow: [1, null], discharge: { min: 9, max: -1 } });
    expect(await app.save(created, draft)).toMatchObject({ name: 'Untitled', operatingDate: '2026-01-15', steps: 0 });
    expect((await app.call('scenario/get', { id: created.id })).document).toEqual(draft);
  });

  test('a document that the editor could not open is refused, and the last one stays', async () => {
    const app = openApplication();
    const { id, revision, document } = await app.create();
    const error = await app.refusal('scenario/save', {
      id,
      revision,
      document: { ...document, reservoirs: [{ id: 'H1' }] },
    });
    expect(error.code).toBe('input');
    expect(error.message).toContain('reservoirs[0].volume: is missing');
    expect(await app.call('scenario/get', { id })).toMatchObject({ revision, document });
  });

  test('a copy has the inputs but not the runs', async () => {
    const app = openApplication();
    const original = await app.create({ name: 'x'.repeat(500) });
    await app.run(original);
    const copy = await app.call('scenario/duplicate', { id: original.id });
    expect(copy.document).toEqual({ ...original.document, name: `${'x'.repeat(490)} (copy)` });
    expect(await app.call('run/list', { scenarioId: copy.id })).toEqual([]);
  });

  test('every example opens as a scenario of its own', async () => {
    const app = openApplication();
    const examples = await app.call('example/list');
    for (const { key } of examples) await app.call('example/open', { key });
    expect(examples.length).toBeGreaterThan(1);
    expect(await app.names()).toHaveLength(examples.length);
    expect((await app.refusal('example/open', { key: 'none' })).code).toBe('not-found');
  });
});

describe('the list', () => {
  test('is by date, newest first, in pages', async () => {
    const app = openApplication();
    for (const day of [12, 14, 11, 13]) await app.create({ name: `Day ${day}`, ...on(`2026-01-${day}T00:00:00Z`) });
    expect(await app.names()).toEqual(['Day 14', 'Day 13', 'Day 12', 'Day 11']);
    expect(await app.names({ offset: 1, limit: 2 })).toEqual(['Day 13', 'Day 12']);
    expect(await app.call('scenario/list', { offset: 9 })).toEqual({ items: [], total: 4 });
  });

  test('is searched as plain text, whatever the case and accents', async () => {
    const app = openApplication();
    const names = [
      '100% full',
      'a_b',
      'axb',
      `O'Neil "dry"`,
      'back\\slash',
      'ØVRE Älv',
      'Straße',
      'ΟΔΟΣΑ',
      'Iguaçu',
      'Волга',
    ];
    for (const name of names) await app.create({ name });
    await app.create({ name: 'Flood', notes: 'Gate 2\nis stuck', ...on('2027-05-06T00:00:00Z') });
    await app.create({ name: 'Gate 12' });
    const expected = {
      '%': ['100% full'],
      _: ['a_b'],
      "'": [names[3]],
      '"dry"': [names[3]],
      '\\': ['back\\slash'],
      "' OR 1=1 --": [],
      'øvre älv': ['ØVRE Älv'],
      'a\u0308lv': ['ØVRE Älv'],
      STRASSE: ['Straße'],
      οδος: ['ΟΔΟΣΑ'],
      iguacu: ['Iguaçu'],
      вОЛГА: ['Волга'],
      '2027-05': ['Flood'],
      ' gate  2 ': ['Flood'],
      'stuck flood 2027': ['Flood'],
    };
    for (const [search, found] of Object.entries(expected)) expect(await app.names({ search }), search).toEqual(found);
    const manyWords = Array.from({ length: 500 }, (_, index) => String.fromCodePoint(0x4e00 + index)).join(' ');
    expect(await app.names({ search: manyWords })).toEqual([]);
  });
});

describe('the bin', () => {
  test('gives a scenario back with its runs', async () => {
    const app = openApplication();
    const { id } = await app.create();
    const run = await app.run({ id });
    await app.call('scenario/bin', { id });
    expect([await app.names(), await app.names({ bin: true })]).toEqual([[], ['Small river']]);
    await app.call('scenario/restore', { id });
    expect((await app.call('scenario/list')).items).toMatchObject([{ id, binnedAt: null, run }]);
  });

  test('is the only place to purge from, and a purged id is never used again', async () => {
    const app = openApplication();
    const { id } = await app.create();
    const run = await app.run({ id });
    expect((await app.refusal('scenario/purge', { id })).code).toBe('locked');
    await app.call('scenario/bin', { id });
    await app.call('scenario/purge', { id });
    await app.create();
    expect((await app.refusal('scenario/get', { id })).code).toBe('not-found');
    expect((await app.refusal('run/get', { id: run.id })).code).toBe('not-found');
  });
});

describe('scenario files', () => {
  test('an export is imported unchanged, under a name that any platform takes', async () => {
    const app = openApplication();
    const { id, document } = await app.create({ name: '../Øvre: <A>\n"B"?.' });
    const file = await app.call('scenario/export', { id });
    expect(file.name).toMatch(/^2026-01-15 \.\. Øvre A B\.\w+$/);
    expect((await app.call('scenario/import', { file })).document).toEqual(document);
  });

  test('a file that is not in UTF-8 says so in its notes, unless they are full', async () => {
    const app = openApplication();
    const imported = async (notes) => {
      const base64 = Buffer.from(JSON.stringify(smallRiver({ name: 'Øvre', notes })), 'latin1').toString('base64');
      return (await app.call('scenario/import', { file: { name: 'day.json', base64 } })).document;
    };
    expect(await imported('Ice')).toMatchObject({
      name: 'Øvre',
      notes: expect.stringMatching(/^day\.json is not in UTF-8 .*Windows-1252.*\n\nIce$/),
    });
    expect((await imported('x'.repeat(100_000))).notes).toHaveLength(100_000);
  });

  test('a draft with problems is not exported', async () => {
    const app = openApplication();
    const { id } = await app.call('scenario/create', { document: { ...smallRiver(), demand: [1] } });
    expect((await app.refusal('scenario/export', { id })).message).toMatch(/^Mend.*\ndemand: has 1 values/);
  });

  const changed = (fields) => JSON.stringify({ ...smallRiver(), ...fields });
  const [reservoir] = smallRiver().reservoirs;
  test.each([
    ['a loop', changed({ reservoirs: [{ ...reservoir, downstream: 'H1' }] }), /loop/],
    [
      'a minimum above its maximum',
      changed({ reservoirs: [{ ...reservoir, power: { min: 2, max: 1 } }] }),
      /above the maximum/,
    ],
    ['a short series', changed({ demand: [1, 2] }), /demand: has 2 values/],
    ['an empty number', changed({ demand: null }), /demand: is empty/],
    ['a misspelt key', changed({ demnad: 1 }), /demnad/],
    ['a newer version', changed({ version: 2 }), /newer Headrace/],
    ['cut-off JSON', changed({}).slice(0, 80), /^day\.json/],
  ])('a file with %s is refused with its cause', async (_, content, cause) => {
    const app = openApplication();
    expect(await app.refusal('scenario/import', fileOf(content))).toMatchObject({
      code: 'input',
      message: expect.stringMatching(cause),
    });
    expect(await app.names()).toEqual([]);
  });

  test('pasted cells are previewed as a series', async () => {
    const { horizon, units } = smallRiver();
    const request = { source: { text: '10\n20\n30\n40\n' }, quantity: 'power', horizon, units, choices: {} };
    expect((await openApplication().call('series/preview', request)).values).toEqual([10, 20, 30, 40]);
  });
});
