-- A colon in a column's name gives its cells a type, as listing.c reads them.

-- name: list_instances
SELECT instance, time, zone, jobs, machines, operations, revision, makespan, pending,
    archived AS "archived:boolean"
FROM instances WHERE archived <= ? ORDER BY instance;

-- name: list_events
SELECT number AS event, kind, class, at AS "at:instant", effect_from AS "from:instant",
    until AS "until:instant", machine, job, op, duration AS "duration:length", change_by AS "by:length", factor / 1000.0 AS factor,
    shown_rank AS rank, weight, restart AS "restart:boolean", route, job_due AS "due:due",
    amends, state, revision,
    import_number AS import, recorded_at AS "recorded_at:timestamp", author, message,
    open IS 1 AS "open:boolean", move IS 1 AS "move:boolean", interrupt IS 1 AS "interrupt:boolean",
    restores
FROM event_now e
WHERE instance = ?1 AND (NOT ?2 OR state = 'pending')
    AND (?3 IS NULL OR EXISTS (SELECT 1 FROM event_target t WHERE t.entry = e.entry AND t.job = ?3))
ORDER BY number;

-- name: list_revisions
SELECT number AS revision, cause, algorithm, as_of AS "as_of:instant", makespan AS "makespan:length",
    tardiness AS "tardiness:real_work", late_jobs, efficiency,
    deviation AS "deviation:real_length", moved, run, restores,
    recorded_at AS "recorded_at:timestamp", author, message, events, reasons, reordered
FROM revision_now WHERE instance = ? ORDER BY number;

-- name: list_imports
SELECT f.number AS import, f.name AS file, f.kind, coalesce(f.size, length(f.bytes)) AS size,
    f.sha256, l.recorded_at AS "recorded_at:timestamp", l.author, l.message,
    EXISTS (SELECT 1 FROM withdrawal WHERE withdrawn = f.entry) AS "retracted:boolean"
FROM imported_file f CROSS JOIN entry l ON l.entry = f.entry WHERE f.instance = ? ORDER BY f.number;

-- What the import that has file ?2 recorded: a row for each job of an event, and for each actual.
-- name: list_import_changes
WITH own (entry) AS (SELECT entry FROM imported_file WHERE instance = ?1 AND number = ?2)
SELECT job, op, change, at AS "at:instant", quantity, event, detail FROM (
    SELECT e.entry, t.position, j.name AS job, t.op, e.kind AS change, e.at, NULL AS quantity,
        e.number AS event, l.message AS detail
    FROM own CROSS JOIN event e ON e.entry > own.entry AND e.import = own.entry
    CROSS JOIN entry l ON l.entry = e.entry
    LEFT JOIN event_target t ON t.entry = e.entry LEFT JOIN job j ON j.id = t.job
    UNION ALL
    SELECT a.entry, 0, v.job, v.op, coalesce(v.status, 'report'), a.at, v.quantity, NULL, NULL
    FROM own CROSS JOIN actual a ON a.entry > own.entry AND a.import = own.entry
    CROSS JOIN actuals v ON v.entry = a.entry)
ORDER BY entry, position;

-- name: job_names
SELECT name FROM job WHERE instance = ?;

-- `reasons` holds the revision's entry, for listing.c to put into words.
-- name: list_job_changes
SELECT r.number AS revision, r.cause, r.as_of AS "as_of:instant", c.label AS op,
    c.number AS attempt, c.change,
    (SELECT name FROM machine WHERE id = c.old_machine) AS old_machine,
    (SELECT name FROM machine WHERE id = c.machine) AS machine,
    c.old_start AS "old_start:instant", c.start AS "start:instant",
    c.old_finish AS "old_finish:instant", c.finish AS "finish:instant",
    c.start - c.old_start AS "shift:length", r.recorded_at AS "recorded_at:timestamp", r.author,
    r.message, r.events, r.entry AS reasons
FROM placement_change c CROSS JOIN revision_now r ON r.entry = c.entry
WHERE c.job = ? AND c.change <> 'progressed'
ORDER BY c.entry, coalesce(c.start, c.old_start), c.attempt;

-- name: list_stability
SELECT number AS revision, as_of AS "as_of:instant", makespan AS "makespan:length", efficiency,
    open_efficiency, deviation AS "deviation:real_length", moved, remaining, order_kept,
    NULL AS drift_efficiency, NULL AS drift_deviation, reordered, listed
FROM revision WHERE instance = ? AND number > 1 ORDER BY number;

-- Every placement of the operations that revision ?2 or an earlier one placed. An operation is
-- known by its first attempt.
-- name: placements_for_drift
SELECT r.number, a.job, first.id, a.number, p.state, p.machine, p.start, p.finish, p.interrupted,
    p.rework
FROM revision early
CROSS JOIN attempt first ON first.entry = early.entry
    AND first.id = (SELECT min(id) FROM attempt WHERE job = first.job AND op = first.op)
CROSS JOIN attempt a ON a.job = first.job AND a.op = first.op
CROSS JOIN placement p ON p.attempt = a.id
CROSS JOIN revision r ON r.entry = p.entry
WHERE early.instance = ?1 AND early.number <= ?2
ORDER BY p.entry;

-- name: instance_of_run
SELECT instance FROM runs WHERE run = ?;

-- name: list_memes
SELECT run, meaning, matrix, machine, job, op, position, other_job, other_op,
    fitness AS "fitness:real_length", samples, in_meme AS "in_meme:boolean",
    score AS "score:real_length"
FROM meme_in_words WHERE run = ?1 AND (in_meme OR ?2) ORDER BY in_meme DESC, fitness, number;
