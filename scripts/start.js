// npm start: the desktop app, or the browser host where Electron cannot be had or cannot open a window.
import { existsSync } from 'node:fs';
import { run } from '../bin/modern-node.js';
import { ensureBuilt } from './build/build.js';
import { fetchElectron } from './setup/electron.js';
import { setUp } from './setup/node.js';
import { inProject, ROOT } from './setup/project.js';

/** An Electron that fails sooner than this never opened: no display, a missing library, no sandbox. */
const LAUNCH_MILLISECONDS = 15_000;
const STOPPED_BY_USER = [130, 143];

await setUp();
await ensureBuilt();

if (!existsSync(inProject('node_modules/electron/path.txt'))) console.error('Looking for Electron (about 120 MB)…');
const electron = fetchElectron();
if (electron) {
  // Editors built on Electron set this for their terminals, and it would turn the app into plain Node.
  delete process.env.ELECTRON_RUN_AS_NODE;
  const started = Date.now();
  const code = await run(electron, [ROOT, ...process.argv.slice(2)]);
  if (code === 0 || STOPPED_BY_USER.includes(code) || Date.now() - started > LAUNCH_MILLISECONDS) process.exit(code);
}

const reason = electron ? 'Electron could not open a window' : "Electron's binary could not be downloaded";
console.log(`${reason}, so Headrace runs in your browser instead.`);
process.exit(await run(process.execPath, [inProject('bin/headrace.js'), 'serve']));
