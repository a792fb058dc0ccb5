-- What the floor knows. Each new column is NULL in the rows of format 1, which keep their hashes.

-- A file that follows an earlier one is a Zstandard frame. `size` is then its own, and `base` the
-- number of the file that was the frame's prefix, if there was one.
ALTER TABLE imported_file ADD size INTEGER;
ALTER TABLE imported_file ADD base INTEGER;

-- Once the files have renumbered an operation, `op` still identifies it and this is what is shown.
ALTER TABLE operation ADD label TEXT;
CREATE INDEX operation_by_label ON operation (job, op, entry) WHERE label IS NOT NULL;

-- The flags --open, --move and --interrupt: 1 or NULL.
ALTER TABLE event ADD open INTEGER;
ALTER TABLE event ADD move INTEGER;
ALTER TABLE event ADD interrupt INTEGER;
-- The number of the event that it brings back, as that one's amendment was retracted.
ALTER TABLE event ADD restores INTEGER;
CREATE INDEX event_by_hold ON event (instance) WHERE kind = 'hold';

-- The import that recorded it.
ALTER TABLE retraction ADD import INTEGER REFERENCES entry;
ALTER TABLE actual ADD import INTEGER REFERENCES entry;

-- Thousandths of a piece scrapped at the step so far.
ALTER TABLE actual ADD scrap INTEGER;
-- What an export showed of the attempt with that number: 1 not started, 2 running, 3 finished.
-- Both are NULL in a report.
ALTER TABLE actual ADD sighting INTEGER;
ALTER TABLE actual ADD attempt INTEGER;
CREATE INDEX actual_by_operation ON actual (job, op);

-- The entries of actuals, and of an import, that were taken back.
CREATE TABLE withdrawal (
    entry     INTEGER NOT NULL REFERENCES entry,
    withdrawn INTEGER NOT NULL UNIQUE REFERENCES entry,
    PRIMARY KEY (entry, withdrawn)
) STRICT, WITHOUT ROWID;

-- What exports showed, as bits: 1 it has started, 2 it is finished, 4 and 8 they gave those times.
ALTER TABLE placement ADD seen INTEGER;
-- The time of the latest count or export that told of it.
ALTER TABLE placement ADD known_at INTEGER;
-- Thousandths of a piece that were scrapped at this step, and at those before it.
ALTER TABLE placement ADD scrap INTEGER;
ALTER TABLE placement ADD lost INTEGER;
-- The number of the event that stopped it with work left. Its state is then running or done.
ALTER TABLE placement ADD stopped_by INTEGER;
-- In the attempt that goes on: that number, and its share of the pieces' work in 10^15 parts.
ALTER TABLE placement ADD rest_after INTEGER;
ALTER TABLE placement ADD portion INTEGER;

ALTER TABLE proposed_placement ADD seen INTEGER;
ALTER TABLE proposed_placement ADD known_at INTEGER;
ALTER TABLE proposed_placement ADD scrap INTEGER;
ALTER TABLE proposed_placement ADD lost INTEGER;
ALTER TABLE proposed_placement ADD stopped_by INTEGER;
ALTER TABLE proposed_placement ADD rest_after INTEGER;
ALTER TABLE proposed_placement ADD portion INTEGER;
