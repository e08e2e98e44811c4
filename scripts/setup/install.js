import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { whileLocked } from './lock.js';
import { fail, inProject, readJson, ROOT } from './project.js';

function isInstalled() {
  return Object.entries(readJson(inProject('package-lock.json')).packages).every(([folder, { version, optional }]) => {
    if (folder === '' || optional) return true;
    const manifest = inProject(folder, 'package.json');
    return existsSync(manifest) && readJson(manifest).version === version;
  });
}

/** Installs the locked packages unless they are there. All that npm prints goes to standard error. */
export async function ensureInstalled() {
  if (isInstalled()) return;
  await whileLocked('install', () => {
    if (isInstalled()) return;
    console.error('Installing the packages that Headrace is built with. This happens once.');
    // The flags also undo what a calling npm passes down, as `npm pack --dry-run` and `npm install --global` do.
    const flags = '--no-save --ignore-scripts --include=dev --include=optional --no-dry-run --no-global';
    const { status } = spawnSync(`npm install ${flags} --no-audit --no-fund --loglevel=error`, {
      cwd: ROOT,
      shell: true,
      stdio: ['ignore', process.stderr, process.stderr],
    });
    if (status !== 0) fail('The packages could not be installed. Check the network, then try again.');
  });
}
