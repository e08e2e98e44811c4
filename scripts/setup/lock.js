import { mkdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { inProject } from './project.js';

/** No install or build takes this long, so an older lock names a process id that has been given out again. */
const LONGEST_HOLD_MILLISECONDS = 15 * 60_000;

function isAbandoned(lock) {
  try {
    if (Date.now() - statSync(lock).mtimeMs > LONGEST_HOLD_MILLISECONDS) return true;
    process.kill(Number(readFileSync(lock, 'utf8')), 0);
    return false;
  } catch (error) {
    return error.code === 'ESRCH';
  }
}

function tryToTake(lock) {
  try {
    writeFileSync(lock, String(process.pid), { flag: 'wx' });
    return true;
  } catch (error) {
    if (error.code !== 'EEXIST') throw error;
    if (isAbandoned(lock)) rmSync(lock, { force: true });
    return false;
  }
}

/** Runs `work` while no other process of this checkout holds the lock of that name. A dead holder's lock is taken. */
export async function whileLocked(name, work) {
  mkdirSync(inProject('out'), { recursive: true });
  const lock = inProject('out', `.${name}.lock`);
  while (!tryToTake(lock)) await sleep(100);
  try {
    return await work();
  } finally {
    rmSync(lock, { force: true });
  }
}
