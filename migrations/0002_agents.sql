-- How each agent of a transgenic run fared. The runs of format 1 have no rows here.
CREATE TABLE agent_tally (
    entry     INTEGER NOT NULL REFERENCES run (entry),
    number    INTEGER NOT NULL,
    agent     TEXT NOT NULL,     -- as --agents names it
    attacks   INTEGER NOT NULL,
    successes INTEGER NOT NULL,  -- the attacks to which the chromosome was vulnerable
    work      INTEGER NOT NULL,
    gain      REAL NOT NULL,     -- ticks of fitness
    PRIMARY KEY (entry, number)
) STRICT, WITHOUT ROWID;

-- The same for a run of an experiment; in a simulation, summed over its repairs.
CREATE TABLE experiment_tally (
    id        INTEGER PRIMARY KEY,
    run       INTEGER NOT NULL REFERENCES experiment_run,
    agent     TEXT NOT NULL,
    attacks   INTEGER NOT NULL,
    successes INTEGER NOT NULL,
    work      INTEGER NOT NULL,
    gain      REAL NOT NULL,
    UNIQUE (run, agent)
) STRICT;
