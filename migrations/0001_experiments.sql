-- Experiments are outside the ledger. Their tables have names that begin with `experiment`, an id as
-- their first column and no `entry`, and each of their rows has a row here.
CREATE TABLE checksum (
    table_name TEXT NOT NULL,
    id         INTEGER NOT NULL,
    hash       TEXT NOT NULL,  -- SHA-256 of that row
    PRIMARY KEY (table_name, id)
) STRICT, WITHOUT ROWID;

CREATE TABLE experiment (
    id          INTEGER PRIMARY KEY,
    name        TEXT NOT NULL UNIQUE,
    kind        TEXT NOT NULL,
    design      TEXT NOT NULL,     -- a line for each flag and shop that decides the results
    unit        INTEGER NOT NULL,  -- ticks in the user's unit, the same in all of its shops
    runs        INTEGER NOT NULL,  -- of each variant on each scenario
    seed        INTEGER NOT NULL,  -- of the first of those; the others count up from it
    plan        TEXT,              -- the flags of `solve` that make the plan that is disrupted
    recorded_at INTEGER NOT NULL,
    author      TEXT NOT NULL,
    message     TEXT
) STRICT;

-- A shop, and in a reactive experiment one disruption of it.
CREATE TABLE experiment_scenario (
    id         INTEGER PRIMARY KEY,
    experiment INTEGER NOT NULL REFERENCES experiment,
    number     INTEGER NOT NULL,  -- from 0 in its experiment
    instance   TEXT NOT NULL,
    sha256     TEXT,              -- of its file, or of its latest ledger entry; NULL if generated
    jobs       INTEGER NOT NULL,
    machines   INTEGER NOT NULL,
    operations INTEGER NOT NULL,
    best_known INTEGER,
    class      TEXT,
    treatment  INTEGER,
    scenario   INTEGER,           -- from 1 in its treatment
    UNIQUE (experiment, number)
) STRICT;

-- An algorithm with one value of each factor.
CREATE TABLE experiment_variant (
    id         INTEGER PRIMARY KEY,
    experiment INTEGER NOT NULL REFERENCES experiment,
    number     INTEGER NOT NULL,  -- from 0 in its experiment
    label      TEXT NOT NULL,
    algorithm  TEXT NOT NULL,
    policy     TEXT,
    UNIQUE (experiment, number)
) STRICT;

CREATE TABLE experiment_run (
    id              INTEGER PRIMARY KEY,
    experiment      INTEGER NOT NULL,
    scenario        INTEGER NOT NULL,
    variant         INTEGER NOT NULL,
    run             INTEGER NOT NULL,  -- from 1
    shards          INTEGER NOT NULL,  -- the N of --shard K/N, or 1
    plan_makespan   INTEGER,
    makespan        INTEGER NOT NULL,
    lower_bound     INTEGER,
    tardiness       REAL NOT NULL,
    late_jobs       INTEGER NOT NULL,
    efficiency      REAL,
    deviation       REAL,
    moved           INTEGER,
    total_deviation REAL,
    repairs         INTEGER,
    work            INTEGER NOT NULL,
    seconds         REAL NOT NULL,
    threads         INTEGER NOT NULL,
    objective       TEXT NOT NULL,
    parameters      TEXT NOT NULL,     -- a JSON object, keyed by flag
    event           TEXT,              -- as `disrupt` takes it
    host            TEXT NOT NULL,
    program_version TEXT NOT NULL,
    recorded_at     INTEGER NOT NULL,
    UNIQUE (experiment, scenario, variant, run),
    FOREIGN KEY (experiment, scenario) REFERENCES experiment_scenario (experiment, number),
    FOREIGN KEY (experiment, variant) REFERENCES experiment_variant (experiment, number)
) STRICT;
