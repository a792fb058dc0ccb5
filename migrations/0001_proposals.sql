-- Proposals. Their columns mean what those of `revision`, `handling` and `placement` do.

CREATE TABLE proposal (
    entry           INTEGER PRIMARY KEY REFERENCES entry,
    instance        INTEGER NOT NULL REFERENCES instance,
    number          INTEGER NOT NULL,  -- from 1 in its instance
    parent          INTEGER NOT NULL,  -- a revision's number
    run             INTEGER NOT NULL UNIQUE REFERENCES run,  -- and of the revision that accepts it
    as_of           INTEGER NOT NULL,
    only_reported   INTEGER NOT NULL CHECK (only_reported IN (0, 1)),
    makespan        INTEGER NOT NULL,
    tardiness       REAL NOT NULL,
    late_jobs       INTEGER NOT NULL,
    since           INTEGER NOT NULL,
    remaining       INTEGER NOT NULL,
    moved           INTEGER NOT NULL,
    deviation       REAL NOT NULL,
    efficiency      REAL,
    open_efficiency REAL,
    order_kept      REAL,
    stability_weight REAL NOT NULL,    -- under which it was found
    UNIQUE (instance, number)
) STRICT;

CREATE TABLE proposed_handling (
    entry INTEGER NOT NULL REFERENCES proposal,
    fact  INTEGER NOT NULL REFERENCES entry,
    PRIMARY KEY (entry, fact)
) STRICT, WITHOUT ROWID;

CREATE TABLE proposed_placement (
    entry           INTEGER NOT NULL REFERENCES proposal,
    job             INTEGER NOT NULL REFERENCES job,
    op              TEXT NOT NULL,
    number          INTEGER NOT NULL,
    state           INTEGER CHECK (state BETWEEN 0 AND 4),
    machine         INTEGER REFERENCES machine,
    start           INTEGER,
    finish          INTEGER,
    duration        INTEGER,
    start_reported  INTEGER CHECK (start_reported = 1),
    finish_reported INTEGER CHECK (finish_reported = 1),
    interrupted     INTEGER CHECK (interrupted = 1),
    quantity_done   INTEGER,
    resumed         INTEGER,
    rework          INTEGER,
    scrapped_by     INTEGER,
    outsourced_by   INTEGER,
    PRIMARY KEY (entry, job, op, number)
) STRICT, WITHOUT ROWID;
