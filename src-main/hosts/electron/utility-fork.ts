import { utilityProcess } from 'electron';
import type { Fork } from '../../runs/fork.ts';

/** Runs the optimizer in a utility process. The fork can be called only once the app is ready. */
export function utilityFork(entryPath: string, log: (message: string) => void): Fork {
  return () => {
    const child = utilityProcess.fork(entryPath, [], {
      serviceName: 'Headrace optimizer',
      stdio: ['ignore', 'ignore', 'pipe'],
    });
    // An installed app has no terminal, and an exit code does not say why a process died.
    child.stderr?.on('data', (text) => log(`The optimizer wrote: ${String(text).trimEnd()}`));
    // An 'error' with no listener would throw in the main process. 'exit' always follows it, and fails the run.
    child.on('error', (type, location) => log(`The optimizer ended: ${type} in ${location}`));
    return {
      send: (message) => child.postMessage(message),
      onMessage: (listener) => void child.on('message', listener),
      onExit: (listener) => void child.on('exit', listener),
      kill() {
        // Until it has spawned, there is no process to kill.
        if (!child.kill()) child.once('spawn', () => child.kill());
      },
    };
  };
}
