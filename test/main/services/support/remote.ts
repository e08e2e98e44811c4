import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';
import { clientOf } from './client.ts';

const SCRIPT = fileURLToPath(new URL('./remote-host.ts', import.meta.url));

/** A host in another process. `launcher` is a command that runs the arguments after it. */
export function openRemote(dataFolder, { launcher = [], unprivileged = false } = {}) {
  const [command, ...rest] = [...launcher, process.execPath, SCRIPT, dataFolder, unprivileged ? 'unprivileged' : ''];
  const child = spawn(command, rest, { stdio: ['ignore', 'ignore', 'inherit', 'ipc'] });
  const exited = once(child, 'exit');
  const listeners = new Set();
  const waiting = [];
  child.on('message', ({ ticket, reply, name, payload }) => {
    if (reply) waiting[ticket](reply);
    else listeners.forEach((listener) => listener(name, payload));
  });
  const kill = async () => {
    child.kill('SIGKILL');
    await exited;
  };
  onTestFinished(kill);
  const client = clientOf({
    call: (name, input) => new Promise((resolve) => child.send({ ticket: waiting.push(resolve) - 1, name, input })),
    subscribe(listener) {
      listeners.add(listener);
      return () => listeners.delete(listener);
    },
  });
  return { ...client, kill, pid: child.pid };
}
