import { mkdtempSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { solve } from '../../src-main/optimizer/solve.ts';
import { createApplication } from '../../src-main/services/application.ts';
import { Runs } from '../../src-main/store/runs.ts';
import { Scenarios } from '../../src-main/store/scenarios.ts';
import { Store } from '../../src-main/store/store.ts';
import { seriesAt } from '../../src-shared/model/scenario.ts';
import { QUICK, clientOf } from '../main/services/support/client.ts';
import { hostSupport } from '../main/services/support/host.ts';
import { loadCase } from '../support/cases.ts';

const DAYS = 3650;
const RUNS_PER_DAY = 2;
const REPEATS = 15;
const TARGET_MILLIS = 200;

/** The ten cascades with a number of its own in each step of each inflow and limit, as after an import. */
function largeWeek() {
  const week = loadCase('ten-cascades');
  const varied = (series) =>
    Array.from({ length: week.horizon.steps }, (_, step) => seriesAt(series, step) * (1 + Math.sin(step) / 1000));
  for (const reservoir of week.reservoirs) {
    reservoir.inflow = varied(reservoir.inflow);
    for (const range of [reservoir.volume, reservoir.discharge, reservoir.power]) {
      Object.assign(range, { min: varied(range.min), max: varied(range.max) });
    }
  }
  return week;
}

/** Ten years of Test System II, and the ten cascades (40 plants × 168 steps). Returns the ids of the last. */
async function fillLibrary(dataFolder) {
  const [day, week] = [loadCase('system-2'), largeWeek()];
  const [dayResult, weekResult] = [await solve(day, { method: 'sohpso-tvac' }), await solve(week, QUICK)];
  const store = new Store(dataFolder, () => {});
  const runs = new Runs(store);
  const scenarios = new Scenarios(store, runs);
  const ids = store.write(() => {
    for (let index = 0; index < DAYS; index++) {
      const horizon = { ...day.horizon, start: new Date(Date.UTC(2016, 0, 1 + index, 12)).toISOString() };
      const notes = `Forecast from the morning call. ${index % 50 ? 'All units ready.' : 'Gate at Øvre under repair.'}`;
      const scenario = { ...day, name: `Day ${index + 1}`, notes, horizon };
      const { id } = scenarios.create(scenario);
      for (let run = 0; run < RUNS_PER_DAY; run++) runs.add(id, scenario, dayResult);
    }
    const { id } = scenarios.create(week);
    return { weekId: id, weekRunId: runs.add(id, week, weekResult).id };
  });
  store.close();
  return ids;
}

async function row(label, work, { repeats = REPEATS, target = TARGET_MILLIS } = {}) {
  const times = [];
  for (let repeat = 0; repeat < repeats; repeat++) {
    const started = performance.now();
    JSON.stringify(await work());
    times.push(performance.now() - started);
  }
  times.sort((a, b) => a - b);
  const [median, slowest] = [times[repeats >> 1], times.at(-1)];
  const verdict = target ? `${target} ms, ${median <= target ? 'met' : 'missed'}` : 'none';
  return `| ${label} | ${median.toFixed(1)} | ${slowest.toFixed(1)} | ${verdict} |`;
}

async function callRows(app, { weekId, weekRunId }) {
  const list = (query) => () => app.call('scenario/list', query);
  const rows = [
    await row('List the first 100', list({ limit: 100 })),
    await row('List all', list({})),
    await row('Search for a word in the notes', list({ search: 'øvre', limit: 100 })),
    await row('Search for words that are not there', list({ search: 'spring flood', limit: 100 })),
  ];
  for (const [size, id, runId] of [
    ['a day', DAYS / 2, DAYS],
    ['40 plants × 168 steps', weekId, weekRunId],
  ]) {
    let saved = await app.call('scenario/get', { id });
    const { document } = saved;
    const save = async () => (saved = await app.save(saved, { ...document, notes: `Edit ${saved.revision}` }));
    rows.push(
      await row(`Open ${size}`, () => app.call('scenario/get', { id })),
      await row(`Open a run of ${size}`, () => app.call('run/get', { id: runId })),
      await row(`Save ${size}`, save),
    );
  }
  return rows;
}

export async function measure() {
  const dataFolder = mkdtempSync(join(tmpdir(), 'headrace-bench-'));
  try {
    const ids = await fillLibrary(dataFolder);
    const megabytes = statSync(join(dataFolder, 'headrace.sqlite')).size / 1e6;
    const application = createApplication(hostSupport(dataFolder));
    const app = clientOf(application);
    const seldom = { repeats: 3, target: 0 };
    const rows = [
      ...(await callRows(app, ids)),
      await row('Start, with the integrity check', () => createApplication(hostSupport(dataFolder)).close(), seldom),
      await row('Back up', () => app.call('backup/create'), seldom),
    ];
    const [{ name }] = await app.call('backup/list');
    rows.push(await row('Restore', () => app.call('backup/restore', { name }), seldom));
    await application.close();
    return [
      '## The library',
      '',
      `${DAYS.toLocaleString('en')} days of Test System II with ${RUNS_PER_DAY} runs each, and one scenario of 40 plants × 168 steps with every series filled in: ` +
        `${megabytes.toFixed(0)} MB. Wall time of a call to the services, from validation to the reply as JSON, over ` +
        `${REPEATS} calls (${seldom.repeats} where there is no target). The file is in the system's cache, and each save ` +
        'is flushed to the disk.',
      '',
      '| Call | Median, ms | Slowest, ms | Target |',
      '| --- | ---: | ---: | --- |',
      ...rows,
      '',
    ].join('\n');
  } finally {
    rmSync(dataFolder, { recursive: true, force: true });
  }
}
