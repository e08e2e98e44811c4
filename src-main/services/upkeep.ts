import type { Context } from './context.ts';

const IDLE_MILLISECONDS = 120_000;

/**
 * Marks interrupted runs and takes the routine backup: now, at the end, and whenever the desk has been idle for a
 * while. Calls wait while a backup is written, so none is begun under the operator's hands.
 */
export function startUpkeep({ store, runs, log }: Context): { postpone(): void; finish(): void } {
  let lastFailure = '';

  function attend(): void {
    try {
      runs.markInterrupted();
      store.backUpIfDue();
      lastFailure = '';
    } catch (error) {
      if (String(error) !== lastFailure) log.write('The upkeep of the library failed', error);
      lastFailure = String(error);
    }
  }

  attend();
  const timer = setInterval(attend, IDLE_MILLISECONDS).unref();
  return {
    postpone: () => void timer.refresh(),
    finish() {
      clearInterval(timer);
      attend();
    },
  };
}
