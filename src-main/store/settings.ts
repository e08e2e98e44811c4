import type { Store } from './store.ts';

export function readSettings(store: Store): Record<string, string> {
  const rows = store.read((db) => db.prepare<[], [string, string]>('SELECT key, value FROM settings').raw().all());
  return Object.fromEntries(rows);
}

export function writeSetting(store: Store, key: string, value: string): void {
  store.write((db) => db.prepare('INSERT OR REPLACE INTO settings (key, value) VALUES (?, ?)').run(key, value));
}
