import { utilityProcess } from 'electron';
import type { Fork } from '../../runs/fork.ts';

/** Runs the optimizer in a utility process. The fork can be called only once the app is ready. */
export function utilityFork(entryPath: string): Fork {
  return () => {
    const child = utilityProcess.fork(entryPath, [], { serviceName: 'Headrace optimizer' });
    // An 'error' with no listener would throw in the main process. 'exit' always follows it, and fails the run.
    child.on('error', () => {});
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
