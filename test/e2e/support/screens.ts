// Steps and checks that the tests of every screen share.
import axe from 'axe-core';
import { expect } from 'vitest';

/** Waits, for as long as a loaded machine may need, until a matcher holds for what `read` gives. */
export const eventually = (read) => expect.poll(read, { timeout: 60_000, interval: 100 });

export const button = (scope, name) => scope.getByRole('button', { name, exact: true });
export const goTo = (page, screen) => button(page.getByRole('navigation'), screen).click();
export const choose = (page, name) => page.getByRole('radio', { name, exact: true }).check();
export const textOf = (scope, region) => () => scope.getByRole('region', { name: region }).innerText();

/** Stores a scenario and puts it on the desk. */
export async function openOn(desk, document, screen) {
  const { id } = await desk.call('scenario/create', { document });
  await reopen(desk, id, screen);
  return id;
}

export async function reopen(desk, id, screen) {
  await desk.call('settings/set', { key: 'place', value: `${id}/${screen}` });
  await desk.page.reload();
  await desk.page.getByRole('banner').waitFor();
}

/** The newest run, once there are `count` of them and it has ended. */
export async function endedRun(desk, scenarioId, count = 1) {
  const list = () => desk.call('run/list', { scenarioId });
  await eventually(async () => (await list()).filter(({ state }) => state !== 'running').length).toBe(count);
  return desk.call('run/get', { id: (await list())[0].id });
}

/** Stores a scenario, runs it with each of `options` and puts it on the desk. Returns the runs in that order. */
export async function openSolved(desk, document, screen, options = [{}]) {
  const { id: scenarioId } = await desk.call('scenario/create', { document });
  const runs = [];
  for (const each of options) {
    await desk.call('run/start', { scenarioId, options: each });
    runs.push(await endedRun(desk, scenarioId, runs.length + 1));
  }
  await reopen(desk, scenarioId, screen);
  return runs;
}

/** Waits until a chart has coloured pixels, which its grey axes do not have, and returns its text alternative. */
export async function drawnChart(page, name) {
  const chart = page.getByRole('img', { name }).first();
  await chart.scrollIntoViewIfNeeded();
  const coloured = (canvas) => {
    const { data } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
    return data.filter((red, at) => at % 4 === 0 && data[at + 3] > 100 && Math.abs(red - data[at + 1]) > 60).length;
  };
  await eventually(() => chart.evaluate(coloured)).toBeGreaterThan(20);
  return chart.getAttribute('aria-label');
}

/** No serious axe finding and nothing wider than the window, in the light theme and in the dark. */
export async function expectUsable(page) {
  await page.evaluate(axe.source);
  for (const colorScheme of ['dark', 'light']) {
    await page.emulateMedia({ colorScheme, reducedMotion: 'reduce' });
    await page.locator(`html[data-theme=${colorScheme}]`).waitFor();
    const { violations } = await page.evaluate(() => globalThis.axe.run({ iframes: false }));
    const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
    expect(serious.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`))).toEqual([]);
  }
  expect(await page.getByRole('main').evaluate((main) => main.scrollWidth - main.clientWidth)).toBe(0);
}
