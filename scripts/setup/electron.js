import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { ROOT } from './project.js';

const DOWNLOAD_MILLISECONDS = 10 * 60_000;

/** The path of Electron's binary, which its package downloads on first use, or null if it cannot be had. */
export function fetchElectron() {
  const { status, stdout } = spawnSync(process.execPath, ['--input-type=commonjs', '--print', "require('electron')"], {
    cwd: ROOT,
    encoding: 'utf8',
    timeout: DOWNLOAD_MILLISECONDS,
  });
  const path = status === 0 && stdout.trim().split('\n').at(-1);
  return path && existsSync(path) ? path : null;
}
