/**
 * Entry n takes the library from version n to n + 1. A released entry never changes: add another.
 * Large documents have tables of their own, so that lists and searches read only short rows.
 */
export const MIGRATIONS: readonly string[] = [
  `
  CREATE TABLE settings (
    key TEXT PRIMARY KEY,
    value TEXT NOT NULL
  ) STRICT;

  CREATE TABLE scenarios (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    revision INTEGER NOT NULL,
    name TEXT NOT NULL,
    operating_date TEXT NOT NULL,
    reservoirs INTEGER NOT NULL,
    thermal_units INTEGER NOT NULL,
    steps REAL NOT NULL,
    step_minutes REAL NOT NULL,
    currency TEXT NOT NULL,
    fingerprint TEXT NOT NULL,
    updated_at TEXT NOT NULL,
    binned_at TEXT,
    search_text TEXT NOT NULL,
    notes TEXT NOT NULL
  ) STRICT;
  CREATE INDEX scenarios_by_date ON scenarios (operating_date, id);

  CREATE TABLE scenario_documents (
    scenario_id INTEGER PRIMARY KEY REFERENCES scenarios ON DELETE CASCADE,
    document BLOB NOT NULL
  ) STRICT;

  CREATE TABLE runs (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    scenario_id INTEGER NOT NULL REFERENCES scenarios ON DELETE CASCADE,
    state TEXT NOT NULL,
    method TEXT NOT NULL,
    seed INTEGER NOT NULL,
    fingerprint TEXT NOT NULL,
    started_at TEXT NOT NULL,
    error TEXT,
    status TEXT,
    cost REAL,
    lower_bound REAL,
    gap REAL,
    solve_seconds REAL,
    plan INTEGER NOT NULL DEFAULT 0
  ) STRICT;
  CREATE INDEX runs_by_scenario ON runs (scenario_id);
  CREATE UNIQUE INDEX one_plan_per_scenario ON runs (scenario_id) WHERE plan = 1;

  CREATE TABLE run_documents (
    run_id INTEGER PRIMARY KEY REFERENCES runs ON DELETE CASCADE,
    scenario BLOB NOT NULL,
    options BLOB NOT NULL,
    result BLOB
  ) STRICT;
  `,
];
