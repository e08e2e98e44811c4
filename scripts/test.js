// npm test [-- VITEST ARGUMENTS]
import { spawnSync } from 'node:child_process';
import { run } from '../bin/modern-node.js';
import { ensureBuilt } from './build/build.js';
import { setUp } from './setup/node.js';
import { fail, inProject } from './setup/project.js';

const APT = 'apt-get update && apt-get install -y --no-install-recommends chromium poppler-utils fonts-liberation';
const HOW_TO_GET = {
  linux: `sudo sh -c '${APT}'`,
  darwin: 'brew install poppler google-chrome',
  win32: 'winget install Google.Chrome oschwartz10612.Poppler',
};

const isOnPath = (program) => !spawnSync(program, ['-v']).error;

await setUp();
const { findBrowser } = await import('../src-main/report/find-browser.ts');
const hasTools = () => findBrowser() !== null && isOnPath('pdftotext');

if (!hasTools() && process.getuid?.() === 0 && isOnPath('apt-get')) {
  await run('sh', ['-c', APT], { env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' } });
}
if (!hasTools()) {
  const command = HOW_TO_GET[process.platform] ?? HOW_TO_GET.linux;
  fail(`The tests need Chromium, Chrome or Edge, and Poppler to read PDFs. Get them with:\n\n  ${command}\n`);
}

await ensureBuilt();
process.exit(
  await run(process.execPath, [inProject('node_modules/vitest/vitest.mjs'), 'run', ...process.argv.slice(2)]),
);
