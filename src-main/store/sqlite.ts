import Sqlite from 'better-sqlite3';
import { Refusal } from './failures.ts';

export type Database = Sqlite.Database;

const OLDEST_NODE = 22;

/** The only place that opens a database. better-sqlite3 loads its binary here, and that crashes an older Node. */
export function connect(file: string, options?: Sqlite.Options): Database {
  if (parseInt(process.versions.node) < OLDEST_NODE) {
    throw new Refusal(
      'storage',
      `The library needs Node ${OLDEST_NODE} or newer, and this is Node ${process.versions.node}. Install a newer Node.`,
    );
  }
  return new Sqlite(file, options);
}

export function withDatabase<Value>(file: string, options: Sqlite.Options, use: (db: Database) => Value): Value {
  const db = connect(file, options);
  try {
    return use(db);
  } finally {
    db.close();
  }
}
