import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { eventually, launch } from './launch.ts';

const MAIN = { x: 0, y: 0, width: 1920, height: 1040 };
const LEFT = { x: -1600, y: 100, width: 1600, height: 900 };
const CENTRED = { x: 280, y: 90, width: 1360, height: 860 };

async function leftAt(bounds, maximized = false) {
  const { window, system, dataFolder } = await launch({ workAreas: [MAIN, LEFT] });
  Object.assign(window, { bounds, maximized }).close();
  await eventually(() => expect(system.exitCode).toBe(0));
  return dataFolder;
}

test('the first window is centred, and fits a small laptop', async () => {
  expect((await launch()).window.bounds).toEqual(CENTRED);
  const laptop = { x: 0, y: 0, width: 1093, height: 566 };
  const { window } = await launch({ workAreas: [laptop] });
  expect(window.options).toMatchObject({ ...laptop, minWidth: 960, minHeight: 566 });
});

test('the window opens as it was left, or on a display that is still there', async () => {
  const bounds = { x: -1500, y: 150, width: 1200, height: 700 };
  const dataFolder = await leftAt(bounds, true);
  expect((await launch({ dataFolder, workAreas: [MAIN, LEFT] })).window).toMatchObject({ bounds, maximized: true });
  expect((await launch({ dataFolder, workAreas: [MAIN] })).window.bounds).toEqual({ ...bounds, x: 0 });
});

test.each(['{"x": 1', '{"x": 1e99}'])('a damaged record of the place, %s, is ignored', async (text) => {
  const dataFolder = await leftAt(LEFT);
  writeFileSync(join(dataFolder, 'window', 'place.json'), text);
  expect((await launch({ dataFolder })).window.bounds).toEqual(CENTRED);
});
