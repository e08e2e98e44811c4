import { describe, expect, test } from 'vitest';
import { inLibrary, openApplication } from './support/application.ts';
import { ENDLESS, QUICK, smallRiver } from './support/client.ts';

const reversed = (value) =>
  JSON.parse(JSON.stringify(value), (_, field) =>
    field?.constructor === Object ? Object.fromEntries(Object.entries(field).reverse()) : field,
  );

async function withRun() {
  const app = openApplication();
  const scenario = await app.create();
  return { app, scenario, run: await app.run(scenario) };
}

describe('a run', () => {
  test('keeps its exact inputs, and is stale only while they differ in substance', async () => {
    const { app, scenario, run } = await withRun();
    const cosmetic = reversed({ ...scenario.document, name: 'Renamed', notes: 'Noted' });
    Object.assign(cosmetic.reservoirs[0], { name: 'Upper', position: { x: 1, y: 2 } });
    Object.assign(cosmetic.thermalUnits[0], { name: 'Coal', position: { x: 3, y: 4 } });
    let saved = await app.save(scenario, cosmetic);
    expect(saved.run).toMatchObject({ id: run.id, stale: false });
    saved = await app.save(saved, { ...cosmetic, demand: 100 + 1e-12 });
    expect(saved.run.stale).toBe(true);
    const kept = await app.call('run/get', { id: run.id });
    expect([kept.stale, kept.scenario, kept.options]).toEqual([true, scenario.document, QUICK]);
    expect((await app.save(saved, cosmetic)).run.stale).toBe(false);
  });

  test('is stale on arrival if the scenario was edited meanwhile', async () => {
    const app = openApplication();
    const scenario = await app.create();
    const run = await app.start(scenario, ENDLESS);
    await app.save(scenario, smallRiver({ demand: 90 }));
    await app.call('run/stop', { id: run.id });
    expect(await app.finished(run)).toMatchObject({ state: 'done', stale: true });
  });

  test('does not start from an invalid draft or with a bad parameter', async () => {
    const app = openApplication();
    const valid = await app.create();
    const invalid = await app.call('scenario/create', { document: { ...smallRiver(), demand: [1] } });
    const error = await app.refusal('run/start', { scenarioId: invalid.id, options: {} });
    expect(error).toMatchObject({ code: 'input', problems: [{ path: ['demand'] }] });
    const options = { method: 'pso', parameters: { swarm: 3 } };
    expect((await app.refusal('run/start', { scenarioId: valid.id, options })).message).toContain('"swarm"');
    for (const { id } of [valid, invalid]) expect(await app.call('run/list', { scenarioId: id })).toEqual([]);
  });

  test('cannot be deleted, purged or restored over while it goes, and is interrupted by closing', async () => {
    const app = openApplication();
    const { id } = await app.create();
    const { name } = await app.call('backup/create');
    const run = await app.start({ id }, ENDLESS);
    await app.call('scenario/bin', { id });
    expect((await app.refusal('run/delete', { id: run.id })).code).toBe('locked');
    expect((await app.refusal('scenario/purge', { id })).code).toBe('locked');
    expect((await app.refusal('backup/restore', { name })).code).toBe('locked');
    expect((await app.refusal('report/preview', { runId: run.id, paper: 'A4' })).message).toContain('no schedule');
    await app.close();
    expect(inLibrary(app.dataFolder, (db) => db.prepare('SELECT state FROM runs').pluck().all())).toEqual([
      'interrupted',
    ]);
  });

  test('fails, after its id is known, if no process can be started', async () => {
    const fork = () => {
      throw new Error('no more processes');
    };
    const app = openApplication(undefined, { fork });
    const run = await app.start(await app.create());
    expect(app.events).toEqual([]);
    expect(await app.finished(run)).toMatchObject({ state: 'failed', error: 'no more processes', status: null });
  });
});

describe('a schedule edited by hand', () => {
  const decisions = (discharge, power) => ({
    reservoirs: [{ id: 'H1', discharge: Array(4).fill(discharge) }],
    thermalUnits: [{ id: 'T1', power: Array(4).fill(power) }],
  });

  test('is audited against the inputs of its run, whatever it claims', async () => {
    const { app, scenario, run } = await withRun();
    await app.save(scenario, smallRiver({ demand: 300 }));
    const sound = await app.call('run/saveManual', { id: run.id, decisions: decisions(10, 80) });
    expect(sound).toMatchObject({ method: 'manual', state: 'done', status: 'feasible', stale: true });
    expect(sound.cost).toBeCloseTo(4 * (10 * 80 + 0.01 * 80 ** 2), 9);
    const claim = { ...decisions(20, 60), status: 'optimal', cost: 1 };
    const unsound = await app.call('run/saveManual', { id: run.id, decisions: claim });
    expect(unsound.status).toBe('not-found');
    expect((await app.refusal('run/markPlan', { id: unsound.id, plan: true })).message).toContain('passed the audit');
    expect((await app.refusal('run/saveManual', { id: run.id, decisions: {} })).message).toContain('"H1"');
  });
});

describe("the day's plan", () => {
  test('cannot be deleted, replaced or purged until it is unmarked', async () => {
    const { app, scenario, run } = await withRun();
    const { id } = scenario;
    await app.call('run/markPlan', { id: run.id, plan: true });
    const before = await app.call('run/get', { id: run.id });
    const later = await app.run(scenario);
    await app.save(scenario, smallRiver({ demand: 50 }));
    await app.call('scenario/bin', { id });
    expect((await app.refusal('run/delete', { id: run.id })).code).toBe('locked');
    expect((await app.refusal('run/markPlan', { id: later.id, plan: true })).code).toBe('locked');
    expect((await app.refusal('scenario/purge', { id })).message).toContain("the day's plan");
    expect(await app.call('run/get', { id: run.id })).toEqual({ ...before, stale: true });
    expect((await app.call('scenario/get', { id })).run).toMatchObject({ id: run.id, plan: true });

    await app.call('run/markPlan', { id: run.id, plan: false });
    expect((await app.call('scenario/get', { id })).run.id).toBe(later.id);
    await app.call('run/delete', { id: run.id });
    expect(await app.call('run/list', { scenarioId: id })).toMatchObject([{ id: later.id }]);
  });
});

test('a report is made from the inputs of the run, in every format', async () => {
  const { app, scenario, run } = await withRun();
  await app.save(scenario, smallRiver({ name: 'Another name', demand: 50 }));
  const { html } = await app.call('report/preview', { runId: run.id, paper: 'A4' });
  expect(html).toContain('Small river');
  expect(html).toContain('the scenario has changed since');
  const starts = { pdf: /^Letter\n/, html: /^<!doctype/i, xlsx: /^PK/, csv: /H1/, json: /headrace-result/ };
  for (const [format, start] of Object.entries(starts)) {
    const file = await app.call('report/export', { runId: run.id, paper: 'Letter', format });
    expect(file.name).toBe(`2026-01-15 Small river run ${run.id}.${format}`);
    expect(Buffer.from(file.base64, 'base64').toString()).toMatch(start);
  }
});
