import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { whileLocked } from '../setup/lock.js';
import { inProject } from '../setup/project.js';
import { TARGETS } from './targets.js';

const SCAN_MILLISECONDS = 30_000;
const STAMP = '.sources';
export const LICENSES = '.licenses.json';

function filesUnder(path) {
  if (!existsSync(path)) return [];
  if (!statSync(path).isDirectory()) return [path];
  return readdirSync(path)
    .sort()
    .flatMap((name) => filesUnder(join(path, name)));
}

function fingerprint(name) {
  const hash = createHash('sha256');
  for (const file of TARGETS[name].sources.flatMap((source) => filesUnder(inProject(source)))) {
    hash.update(file).update(readFileSync(file));
  }
  return hash.digest('hex');
}

function isBuiltFrom(name, sources) {
  const stamp = inProject('out', name, STAMP);
  return existsSync(stamp) && readFileSync(stamp, 'utf8') === sources;
}

/** Windows refuses to rename a folder while a virus scanner still reads the new files in it. */
async function renamePatiently(from, to) {
  const deadline = Date.now() + SCAN_MILLISECONDS;
  for (;;) {
    try {
      return renameSync(from, to);
    } catch (error) {
      if (process.platform !== 'win32' || Date.now() > deadline) throw error;
      await sleep(100);
    }
  }
}

async function build(name, sources) {
  // Vue's plugin reads this, and a test runner sets it otherwise.
  process.env.NODE_ENV = 'production';
  const vite = await import('vite');
  const [folder, draft] = [inProject('out', name), inProject('out', `.${name}`)];
  const common = {
    root: inProject(),
    configFile: false,
    // Warnings and errors go to standard error; standard output belongs to the command that asked for the build.
    logLevel: 'warn',
    build: { outDir: draft, emptyOutDir: true, license: { fileName: LICENSES } },
  };
  await vite.build(vite.mergeConfig(common, await TARGETS[name].config()));
  writeFileSync(join(draft, STAMP), sources);
  rmSync(folder, { recursive: true, force: true, maxRetries: 10 });
  await renamePatiently(draft, folder);
}

/** Builds those of the targets whose sources have changed. Several processes may ask at once. */
export async function ensureBuilt(names = Object.keys(TARGETS)) {
  for (const name of names) {
    if (isBuiltFrom(name, fingerprint(name))) continue;
    await whileLocked(name, async () => {
      const sources = fingerprint(name);
      if (!isBuiltFrom(name, sources)) await build(name, sources);
    });
  }
}
