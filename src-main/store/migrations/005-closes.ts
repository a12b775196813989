/** A close's row is small, so that lists stay quick. Its pack is held whole, so that a backup holds all of it. */
export const CLOSES: string = `
  CREATE TABLE closes (
    id         INTEGER PRIMARY KEY AUTOINCREMENT,
    seal       TEXT NOT NULL UNIQUE,
    name       TEXT NOT NULL,
    date       TEXT NOT NULL,
    currencies TEXT NOT NULL,
    verdict    TEXT NOT NULL,
    created_at TEXT NOT NULL
  ) STRICT;

  CREATE TABLE close_bodies (
    close_id INTEGER PRIMARY KEY REFERENCES closes,
    body     BLOB NOT NULL,
    warnings TEXT NOT NULL,
    zip      BLOB NOT NULL
  ) STRICT;

  CREATE TABLE close_runs (
    close_id INTEGER NOT NULL REFERENCES closes,
    economy  INTEGER NOT NULL,
    run_id   INTEGER NOT NULL REFERENCES runs,
    verdict  TEXT NOT NULL,
    PRIMARY KEY (close_id, economy)
  ) STRICT;
  CREATE INDEX close_runs_by_run ON close_runs (run_id);

  CREATE TABLE close_rechecks (
    id         INTEGER PRIMARY KEY AUTOINCREMENT,
    close_id   INTEGER NOT NULL REFERENCES closes,
    created_at TEXT NOT NULL,
    version    TEXT NOT NULL,
    problems   TEXT NOT NULL
  ) STRICT;
${['closes', 'close_bodies', 'close_runs', 'close_rechecks']
  .map(
    (table) => `
  CREATE TRIGGER ${table}_are_immutable BEFORE UPDATE ON ${table}
  BEGIN SELECT RAISE(ABORT, 'a close does not change'); END;
  CREATE TRIGGER ${table}_are_kept BEFORE DELETE ON ${table}
  BEGIN SELECT RAISE(ABORT, 'a close does not change'); END;`,
  )
  .join('')}
`;
