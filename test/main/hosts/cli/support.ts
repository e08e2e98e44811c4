import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll, beforeAll, expect } from 'vitest';
import { ensureBuilt } from '../../../../scripts/build/build.js';

const PROGRAM = fileURLToPath(new URL('../../../../bin/headrace.js', import.meta.url));

/** The built command line as a real process, in a folder of its own. */
export function useCommandLine() {
  const folder = mkdtempSync(join(tmpdir(), 'headrace-cli-'));
  beforeAll(() => ensureBuilt(['main']));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));

  function start(args, nodeArgs = []) {
    const child = spawn(process.execPath, [...nodeArgs, PROGRAM, ...args], { cwd: folder });
    const output = { stdout: '', stderr: '' };
    for (const name of ['stdout', 'stderr'])
      child[name].setEncoding('utf8').on('data', (text) => (output[name] += text));
    const finished = once(child, 'close').then(([code]) => ({ code, ...output }));
    const printed = async (name, pattern) => {
      while (!pattern.test(output[name])) await once(child[name], 'data');
      return pattern.exec(output[name]);
    };
    return { child, finished, printed };
  }

  const run = (...args) => start(args).finished;
  const read = (name) => readFileSync(join(folder, name), 'utf8');
  return {
    folder,
    start,
    run,
    read,
    readJson: (name) => JSON.parse(read(name)),
    write(name, content) {
      writeFileSync(join(folder, name), typeof content === 'string' ? content : JSON.stringify(content));
      return name;
    },
    async succeed(...args) {
      const outcome = await run(...args);
      expect(outcome.code, outcome.stderr).toBe(0);
      return outcome;
    },
    async refuse(args, cause) {
      const { code, stdout, stderr } = await run(...args);
      expect(stderr).toMatch(cause);
      expect(stderr).not.toMatch(/^\s+at /m);
      expect({ code, stdout }).toEqual({ code: 2, stdout: '' });
    },
  };
}

/** Node's arguments to pass standard error off as a terminal. */
export const AS_TERMINAL = ['--import', 'data:text/javascript,process.stderr.isTTY=true'];
