-- Times are whole ticks: thousandths of the file's unit in plain time, seconds (UTC) in clock time.
-- A table with an `entry` column is permanent: its rows are hashed with that ledger entry.

-- The ledger

CREATE TABLE entry (
    entry           INTEGER PRIMARY KEY,  -- from 1, over all instances, without gaps
    instance        INTEGER NOT NULL REFERENCES instance DEFERRABLE INITIALLY DEFERRED,
    kind            TEXT NOT NULL,
    recorded_at     INTEGER NOT NULL,     -- the true time, in seconds (UTC)
    author          TEXT NOT NULL,
    message         TEXT,
    program_version TEXT NOT NULL,
    rules_version   INTEGER NOT NULL,
    hash_form       INTEGER NOT NULL
) STRICT;
CREATE INDEX entry_by_instance ON entry (instance);

CREATE TABLE seal (
    sealed INTEGER PRIMARY KEY REFERENCES entry,
    hash   TEXT NOT NULL  -- SHA-256 of the hash before it and of the entry's rows in all tables
) STRICT;

-- Instances

CREATE TABLE instance (
    id    INTEGER PRIMARY KEY,
    entry INTEGER NOT NULL UNIQUE REFERENCES entry
) STRICT;

-- The latest row of an instance holds. There is no new one once it has a job.
CREATE TABLE time_scale (
    entry    INTEGER PRIMARY KEY REFERENCES entry,
    instance INTEGER NOT NULL REFERENCES instance,
    zone     TEXT  -- an IANA name; NULL in plain time
) STRICT;
CREATE INDEX time_scale_by_instance ON time_scale (instance);

CREATE TABLE zone_period (
    entry      INTEGER NOT NULL REFERENCES time_scale,
    start      INTEGER NOT NULL,
    utc_offset INTEGER NOT NULL,  -- seconds east of UTC
    PRIMARY KEY (entry, start)
) STRICT, WITHOUT ROWID;

-- The latest row of an instance holds.
CREATE TABLE instance_version (
    entry    INTEGER PRIMARY KEY REFERENCES entry,
    instance INTEGER NOT NULL REFERENCES instance,
    name     TEXT NOT NULL,
    archived INTEGER NOT NULL CHECK (archived IN (0, 1)),
    start    INTEGER  -- makespans count from here
) STRICT;
CREATE INDEX instance_version_by_instance ON instance_version (instance);

CREATE TABLE setting (
    entry    INTEGER PRIMARY KEY REFERENCES entry,
    instance INTEGER NOT NULL REFERENCES instance,
    key      TEXT NOT NULL,
    value    TEXT  -- NULL takes it off
) STRICT;
CREATE INDEX setting_by_key ON setting (instance, key);

CREATE TABLE imported_file (
    entry    INTEGER NOT NULL REFERENCES entry,
    instance INTEGER NOT NULL REFERENCES instance,
    number   INTEGER NOT NULL,  -- from 1 in its instance
    name     TEXT NOT NULL,
    kind     TEXT NOT NULL,     -- as --as names it
    sha256   TEXT NOT NULL,
    bytes    BLOB NOT NULL,
    PRIMARY KEY (entry, number),
    UNIQUE (instance, number)
) STRICT;

-- A digest of each thing that an import read otherwise than the import before it.
CREATE TABLE import_mark (
    entry  INTEGER NOT NULL REFERENCES entry,
    key    TEXT NOT NULL,
    digest INTEGER NOT NULL,
    PRIMARY KEY (entry, key)
) STRICT, WITHOUT ROWID;

-- The shop. A version of the plant or of a job holds if its entry is an import, or an event that
-- was handled and not retracted. Of those that hold, the latest counts.

CREATE TABLE machine (
    id       INTEGER PRIMARY KEY,
    entry    INTEGER NOT NULL REFERENCES entry,
    instance INTEGER NOT NULL REFERENCES instance,
    name     TEXT NOT NULL,
    UNIQUE (instance, name)
) STRICT;
CREATE INDEX machine_by_entry ON machine (entry);

CREATE TABLE plant_version (
    entry    INTEGER PRIMARY KEY REFERENCES entry,
    instance INTEGER NOT NULL REFERENCES instance
) STRICT;
CREATE INDEX plant_version_by_instance ON plant_version (instance);

CREATE TABLE plant_machine (
    entry       INTEGER NOT NULL REFERENCES plant_version,
    position    INTEGER NOT NULL,
    machine     INTEGER NOT NULL REFERENCES machine,
    work_center TEXT,
    speed       INTEGER NOT NULL CHECK (speed > 0),  -- millionths
    retired     INTEGER NOT NULL CHECK (retired IN (0, 1)),
    PRIMARY KEY (entry, position)
) STRICT, WITHOUT ROWID;

CREATE TABLE calendar_rule (
    entry       INTEGER NOT NULL REFERENCES plant_version,
    position    INTEGER NOT NULL,
    resource    TEXT,              -- a machine or work centre; NULL for the whole shop
    closed      INTEGER NOT NULL CHECK (closed IN (0, 1)),
    weekdays    INTEGER NOT NULL,  -- bit 0 is Monday; 0 for a range of dates
    first_day   INTEGER NOT NULL,  -- that range, in days since 1970-01-01
    last_day    INTEGER NOT NULL,
    from_second INTEGER NOT NULL,  -- from the local midnight
    to_second   INTEGER NOT NULL,
    PRIMARY KEY (entry, position)
) STRICT, WITHOUT ROWID;

CREATE TABLE changeover (
    entry       INTEGER NOT NULL REFERENCES plant_version,
    position    INTEGER NOT NULL,
    resource    TEXT,  -- NULL for all machines
    from_family TEXT NOT NULL,
    to_family   TEXT NOT NULL,
    duration    INTEGER NOT NULL,
    PRIMARY KEY (entry, position)
) STRICT, WITHOUT ROWID;

CREATE TABLE job (
    id       INTEGER PRIMARY KEY,
    entry    INTEGER NOT NULL REFERENCES entry,
    instance INTEGER NOT NULL REFERENCES instance,
    name     TEXT NOT NULL,
    name_key TEXT NOT NULL  -- the name in folded case and without spaces
) STRICT;
CREATE INDEX job_by_entry ON job (entry);
CREATE INDEX job_by_name ON job (instance, name_key);

CREATE TABLE job_version (
    entry    INTEGER NOT NULL REFERENCES entry,
    job      INTEGER NOT NULL REFERENCES job,
    product  TEXT,
    quantity INTEGER,  -- thousandths of a piece
    release  INTEGER,
    due      INTEGER,
    weight   REAL NOT NULL,
    PRIMARY KEY (entry, job)
) STRICT, WITHOUT ROWID;
CREATE INDEX job_version_by_job ON job_version (job);

CREATE TABLE operation (
    entry    INTEGER NOT NULL,
    job      INTEGER NOT NULL,
    position INTEGER NOT NULL,  -- on the route, from 1
    op       TEXT NOT NULL,     -- its label, by which it is known in every version of the job
    name     TEXT,
    family   TEXT,
    setup    INTEGER,           -- NULL for none, as are the next two
    lag      INTEGER,
    no_split INTEGER CHECK (no_split = 1),
    resource TEXT,              -- the first machine or work centre that can do it
    work     INTEGER,           -- what it takes there at speed 1, in millionths of a tick
    PRIMARY KEY (entry, job, position),
    FOREIGN KEY (entry, job) REFERENCES job_version
) STRICT, WITHOUT ROWID;

-- An operation's further resources.
CREATE TABLE alternative (
    entry    INTEGER NOT NULL,
    job      INTEGER NOT NULL,
    position INTEGER NOT NULL,
    choice   INTEGER NOT NULL,  -- from 2
    resource TEXT NOT NULL,
    work     INTEGER NOT NULL,
    PRIMARY KEY (entry, job, position, choice),
    FOREIGN KEY (entry, job, position) REFERENCES operation
) STRICT, WITHOUT ROWID;

-- The jobs that must finish before this one starts.
CREATE TABLE part (
    entry    INTEGER NOT NULL,
    job      INTEGER NOT NULL,
    position INTEGER NOT NULL,
    name     TEXT NOT NULL,
    PRIMARY KEY (entry, job, position),
    FOREIGN KEY (entry, job) REFERENCES job_version
) STRICT, WITHOUT ROWID;

-- Facts. Each is an entry of its own, and pending until `handling` names it.

CREATE TABLE event (
    entry       INTEGER PRIMARY KEY REFERENCES entry,
    instance    INTEGER NOT NULL REFERENCES instance,
    number      INTEGER NOT NULL,  -- from 1 in its instance
    kind        TEXT NOT NULL,
    class       TEXT,              -- the paper's, I to V
    at          INTEGER NOT NULL,
    effect_from INTEGER NOT NULL,
    due         INTEGER NOT NULL,  -- a repair as of this time or later handles it
    lasts_until INTEGER,           -- work after this is untouched; NULL if it only touches its jobs
    duration    INTEGER,
    change_by   INTEGER,
    factor      INTEGER,           -- thousandths
    rank        INTEGER,           -- from 1; -1 unmarks, -2 ranks last
    weight      REAL,
    restart     INTEGER NOT NULL CHECK (restart IN (0, 1)),
    amends      INTEGER,           -- an event's number
    import      INTEGER REFERENCES entry,  -- the import that recorded it
    UNIQUE (instance, number)
) STRICT;
CREATE INDEX event_by_reach ON event (instance, lasts_until) WHERE lasts_until IS NOT NULL;

CREATE TABLE event_machine (
    entry    INTEGER NOT NULL REFERENCES event,
    position INTEGER NOT NULL,
    machine  INTEGER NOT NULL REFERENCES machine,
    PRIMARY KEY (entry, position)
) STRICT, WITHOUT ROWID;

CREATE TABLE event_target (
    entry    INTEGER NOT NULL REFERENCES event,
    position INTEGER NOT NULL,
    job      INTEGER NOT NULL REFERENCES job,
    op       TEXT,  -- NULL for the whole job
    PRIMARY KEY (entry, position)
) STRICT, WITHOUT ROWID;
CREATE INDEX event_target_by_job ON event_target (job);

-- An amendment is a retraction followed by an event.
CREATE TABLE retraction (
    entry INTEGER PRIMARY KEY REFERENCES entry,
    event INTEGER NOT NULL UNIQUE REFERENCES event
) STRICT;

CREATE TABLE actual (
    entry    INTEGER PRIMARY KEY REFERENCES entry,
    job      INTEGER NOT NULL REFERENCES job,
    op       TEXT NOT NULL,
    at       INTEGER NOT NULL,
    start    INTEGER,
    finish   INTEGER,
    quantity INTEGER,  -- thousandths of a piece done so far
    machine  INTEGER REFERENCES machine
) STRICT;

-- One with no machine and no start takes the operation's pin off.
CREATE TABLE pin (
    entry   INTEGER PRIMARY KEY REFERENCES entry,
    job     INTEGER NOT NULL REFERENCES job,
    op      TEXT NOT NULL,
    at      INTEGER NOT NULL,
    machine INTEGER REFERENCES machine,
    start   INTEGER
) STRICT;
CREATE INDEX pin_by_job ON pin (job);

-- Runs

CREATE TABLE run (
    id          INTEGER PRIMARY KEY,
    entry       INTEGER NOT NULL UNIQUE REFERENCES entry,
    algorithm   TEXT NOT NULL,
    objective   TEXT NOT NULL,
    parameters  TEXT,  -- a JSON object, keyed by flag
    seed        INTEGER NOT NULL,
    threads     INTEGER NOT NULL,
    work        INTEGER NOT NULL,
    generations INTEGER,
    seconds     REAL NOT NULL,
    cost        REAL,  -- ticks
    lower_bound INTEGER,
    optimal     INTEGER NOT NULL CHECK (optimal IN (0, 1))
) STRICT;

-- The kept cells of a run's memetic base.
CREATE TABLE meme_cell (
    entry     INTEGER NOT NULL REFERENCES run (entry),
    number    INTEGER NOT NULL,
    matrix    INTEGER NOT NULL CHECK (matrix BETWEEN 0 AND 2),  -- position, precedence, adjacency
    machine   INTEGER NOT NULL REFERENCES machine,
    job       INTEGER NOT NULL REFERENCES job,
    op        TEXT NOT NULL,
    position  INTEGER,
    other_job INTEGER REFERENCES job,
    other_op  TEXT,
    fitness   REAL,  -- ticks
    samples   INTEGER NOT NULL,
    in_meme   INTEGER NOT NULL CHECK (in_meme IN (0, 1)),
    score     REAL,  -- ticks
    PRIMARY KEY (entry, number)
) STRICT, WITHOUT ROWID;

-- Revisions

CREATE TABLE revision (
    entry           INTEGER PRIMARY KEY REFERENCES entry,
    instance        INTEGER NOT NULL REFERENCES instance,
    number          INTEGER NOT NULL,  -- from 1 in its instance
    cause           TEXT NOT NULL,     -- the command that made it
    run             INTEGER REFERENCES run,
    as_of           INTEGER NOT NULL,
    pending_until   INTEGER,           -- it handled the facts that were due by then
    only_reported   INTEGER NOT NULL CHECK (only_reported IN (0, 1)),
    makespan        INTEGER NOT NULL,
    tardiness       REAL NOT NULL,     -- ticks, weighted
    late_jobs       INTEGER NOT NULL,
    since           INTEGER NOT NULL,  -- where R begins
    remaining       INTEGER,           -- |R|; NULL in revision 1, as is the rest
    moved           INTEGER,
    deviation       REAL,              -- ticks
    efficiency      REAL,
    open_efficiency REAL,
    order_kept      REAL,
    restores        INTEGER,           -- the number of the revision that a revert went back to
    UNIQUE (instance, number)
) STRICT;

CREATE TABLE handling (
    entry INTEGER NOT NULL REFERENCES revision,
    fact  INTEGER NOT NULL UNIQUE REFERENCES entry,
    PRIMARY KEY (entry, fact)
) STRICT, WITHOUT ROWID;

CREATE TABLE attempt (
    id     INTEGER PRIMARY KEY,
    entry  INTEGER NOT NULL REFERENCES entry,  -- the first that placed it
    job    INTEGER NOT NULL REFERENCES job,
    op     TEXT NOT NULL,
    number INTEGER NOT NULL,                   -- from 1 in its operation
    UNIQUE (job, op, number)
) STRICT;
CREATE INDEX attempt_by_entry ON attempt (entry);

-- A revision has a row for each attempt that differs from its parent's, so its timetable is the
-- latest placement of each attempt up to its entry.
CREATE TABLE placement (
    entry           INTEGER NOT NULL REFERENCES revision,
    attempt         INTEGER NOT NULL REFERENCES attempt,
    -- Planned, running, done, scrapped, outsourced; NULL takes the attempt out of the timetable.
    state           INTEGER CHECK (state BETWEEN 0 AND 4),
    machine         INTEGER REFERENCES machine,
    start           INTEGER,
    finish          INTEGER,
    duration        INTEGER,  -- its work, without pauses or slowdowns
    start_reported  INTEGER CHECK (start_reported = 1),   -- NULL for no, as are the next two
    finish_reported INTEGER CHECK (finish_reported = 1),
    interrupted     INTEGER CHECK (interrupted = 1),
    quantity_done   INTEGER,  -- thousandths of a piece, by the latest report
    resumed         INTEGER,  -- the work left after that report runs from here
    rework          INTEGER,  -- an event's number, as are the next two
    scrapped_by     INTEGER,
    outsourced_by   INTEGER,
    PRIMARY KEY (entry, attempt),
    CHECK ((state IS NULL) = (start IS NULL) AND (state IS NULL) = (finish IS NULL))
) STRICT, WITHOUT ROWID;
CREATE INDEX placement_by_attempt ON placement (attempt);

-- Derived tables. They change in place and spare a command the reading of history; `verify`
-- computes them again.

CREATE TABLE pending_fact (
    instance INTEGER NOT NULL REFERENCES instance,
    fact     INTEGER NOT NULL REFERENCES entry,
    due      INTEGER,  -- NULL for at once
    PRIMARY KEY (instance, fact)
) STRICT, WITHOUT ROWID;

-- Each job that has an attempt in the revision in force.
CREATE TABLE job_span (
    job       INTEGER PRIMARY KEY REFERENCES job,
    instance  INTEGER NOT NULL REFERENCES instance,
    start     INTEGER NOT NULL,
    finish    INTEGER NOT NULL,
    tardiness REAL NOT NULL,
    late      INTEGER NOT NULL
) STRICT;
CREATE INDEX job_span_by_finish ON job_span (instance, finish);

-- Each attempt of the revision in force that took time on a machine and is over.
CREATE TABLE machine_visit (
    machine INTEGER NOT NULL REFERENCES machine,
    finish  INTEGER NOT NULL,
    attempt INTEGER NOT NULL REFERENCES attempt,
    PRIMARY KEY (machine, finish, attempt)
) STRICT, WITHOUT ROWID;
