import { Refusal } from '../store/failures.ts';
import { readSettings, writeSetting } from '../store/settings.ts';
import type { Context, Handlers } from './context.ts';

export function libraryCalls({ host, log, store, runs, emit }: Context): Handlers<'app' | 'settings' | 'backup'> {
  function sqliteVersion(): Record<string, string> {
    try {
      return { SQLite: store.read((db) => db.prepare('SELECT sqlite_version()').pluck().get() as string) };
    } catch {
      // The About box is needed most when the library does not open.
      return {};
    }
  }

  function refuseDuringRuns(): void {
    if (runs.live().length === 0) return;
    throw new Refusal('locked', 'A run is still going. Stop it, or let it finish, before you restore a backup.');
  }

  return {
    'app/info': () => ({
      version: host.version,
      versions: { ...host.versions, ...sqliteVersion() },
      dataFolder: host.dataFolder,
      logFile: log.file,
      storeProblem: store.problem,
    }),
    'settings/get': () => readSettings(store),
    'settings/set': ({ key, value }) => {
      writeSetting(store, key, value);
      return null;
    },
    'backup/list': () => store.listBackups(),
    'backup/create': () => store.backUp('manual'),
    'backup/restore': ({ name }) => {
      store.restore(name, refuseDuringRuns);
      emit('store/replaced', null);
      return null;
    },
  };
}
