-- An event that brings another back amends what that one amended.
-- name: event_origin
WITH RECURSIVE origin (amends, restores) AS (
    SELECT amends, restores FROM event WHERE instance = ?1 AND number = ?2
    UNION ALL SELECT e.amends, e.restores FROM origin o CROSS JOIN event e
    WHERE e.instance = ?1 AND e.number = o.restores)
SELECT e.entry, e.kind,
    (SELECT max(amends) FROM origin),
    (SELECT max(l.number) FROM job_version v
     CROSS JOIN job_version w ON w.job = v.job AND w.entry > v.entry
     CROSS JOIN event l ON l.entry = w.entry
     WHERE v.entry = e.entry AND NOT EXISTS (SELECT 1 FROM retraction WHERE event = w.entry))
FROM event e WHERE e.instance = ?1 AND e.number = ?2;

-- name: event_of_entry
SELECT number, at FROM event WHERE entry = ?;

-- name: job_version
SELECT j.name, v.product, v.quantity, v.release, v.due, v.weight
FROM job_version v CROSS JOIN job j ON j.id = v.job WHERE v.entry = ? AND v.job = ?;

-- The version that stood when that of entry ?1 was recorded, the latest that stands after it, and
-- their job.
-- name: job_lineage
SELECT (SELECT max(w.entry) FROM job_version w CROSS JOIN entry_standing s ON s.entry = w.entry
        WHERE w.job = v.job AND w.entry < ?1 AND coalesce(s.retraction, ?1) >= ?1 AND NOT s.withdrawn),
    (SELECT max(w.entry) FROM job_version w CROSS JOIN entry_standing s ON s.entry = w.entry
     WHERE w.job = v.job AND w.entry > ?1 AND s.retraction IS NULL),
    v.job
FROM job_version v WHERE v.entry = ?1;

-- name: plant_lineage
SELECT (SELECT max(w.entry) FROM plant_version w CROSS JOIN entry_standing s ON s.entry = w.entry
        WHERE w.instance = v.instance AND w.entry < ?1 AND coalesce(s.retraction, ?1) >= ?1
            AND NOT s.withdrawn),
    (SELECT max(w.entry) FROM plant_version w CROSS JOIN entry_standing s ON s.entry = w.entry
     WHERE w.instance = v.instance AND w.entry > ?1 AND s.retraction IS NULL),
    NULL
FROM plant_version v WHERE v.entry = ?1;

-- Format 1 did not note which import an actual came from. The revision that a timetable became is
-- the next one, unless another import came first.
-- name: import_trace
SELECT f.entry, EXISTS (SELECT 1 FROM withdrawal WHERE withdrawn = f.entry),
    EXISTS (SELECT 1 FROM imported_file WHERE entry = f.entry
                AND (instr(kind, 'orders') OR instr(kind, 'routings'))),
    EXISTS (SELECT 1 FROM job_version WHERE entry = f.entry)
        OR EXISTS (SELECT 1 FROM plant_version WHERE entry = f.entry),
    l.rules_version = 1 AND EXISTS (
        SELECT 1 FROM actual a CROSS JOIN entry k ON k.entry = a.entry
        WHERE a.entry > f.entry AND k.instance = ?1 AND k.recorded_at = l.recorded_at
            AND k.rules_version = 1),
    (SELECT r.number FROM revision r
     WHERE r.instance = ?1 AND r.entry > f.entry AND r.cause = 'import'
         AND NOT EXISTS (SELECT 1 FROM imported_file WHERE instance = ?1
                             AND entry BETWEEN f.entry + 1 AND r.entry))
FROM imported_file f CROSS JOIN entry l ON l.entry = f.entry WHERE f.instance = ?1 AND f.number = ?2;

-- name: files_of_import
SELECT name FROM imported_file WHERE entry = ? ORDER BY number;

-- name: events_of_import
SELECT number FROM event e WHERE entry > ?1 AND import = ?1
    AND NOT EXISTS (SELECT 1 FROM retraction WHERE event = e.entry) ORDER BY entry;

-- But not those that it amended, as they come back with the retraction of their amendments.
-- name: retractions_of_import
SELECT e.number FROM retraction x CROSS JOIN event e ON e.entry = x.event
WHERE x.entry > ?1 AND x.import = ?1 AND NOT EXISTS (
    SELECT 1 FROM event WHERE instance = e.instance AND e.number IN (amends, restores));

-- name: actuals_of_import
SELECT entry FROM actual a WHERE entry > ?1 AND import = ?1
    AND NOT EXISTS (SELECT 1 FROM withdrawal WHERE withdrawn = a.entry) ORDER BY entry;

-- name: jobs_of_import
SELECT name FROM job WHERE id IN (
    SELECT t.job FROM event e CROSS JOIN event_target t ON t.entry = e.entry
    WHERE e.entry > ?1 AND e.import = ?1
    UNION SELECT job FROM actual WHERE entry > ?1 AND import = ?1
    UNION SELECT job FROM job_version WHERE entry = ?1);

-- Later facts about the jobs that it brought, amendments of its events, and later definitions that
-- were made from its own.
-- name: obstacles_to_retraction
WITH brought (job) AS (
    SELECT t.job FROM event e CROSS JOIN event_target t ON t.entry = e.entry
    WHERE e.entry > ?1 AND e.import = ?1 AND e.kind = 'new-job'
        AND NOT EXISTS (SELECT 1 FROM retraction WHERE event = e.entry)
    UNION SELECT id FROM job WHERE entry = ?1),
later (entry) AS (
    SELECT t.entry FROM brought CROSS JOIN event_target t USING (job) CROSS JOIN event e USING (entry)
    WHERE e.entry > ?1 AND e.import IS NOT ?1
    UNION SELECT a.entry FROM brought CROSS JOIN actual a USING (job)
    WHERE a.entry > ?1 AND a.import IS NOT ?1
    UNION SELECT a.entry FROM event e CROSS JOIN event a ON a.instance = e.instance AND a.amends = e.number
    WHERE e.entry > ?1 AND e.import = ?1 AND a.import IS NOT ?1
    UNION SELECT f.entry FROM imported_file own CROSS JOIN imported_file f USING (instance)
    WHERE own.entry = ?1 AND f.entry > ?1 AND EXISTS (
        SELECT 1 FROM job_version WHERE entry = ?1 UNION SELECT 1 FROM plant_version WHERE entry = ?1))
SELECT coalesce(w.words, (SELECT 'import ' || min(number) FROM imported_file WHERE entry = l.entry))
FROM later l CROSS JOIN fact_in_words w ON w.fact = l.entry CROSS JOIN entry_standing s ON s.entry = l.entry
WHERE s.retraction IS NULL AND NOT s.withdrawn ORDER BY l.entry DESC LIMIT 1;

-- name: standing_actuals
SELECT entry FROM actual a WHERE job = ? AND op = ? AND (sighting IS NOT NULL) = ?
    AND NOT EXISTS (SELECT 1 FROM withdrawal WHERE withdrawn = a.entry) ORDER BY entry;

-- Each copies the rows of entry ?1 to entry ?2.
-- name: copy_event
INSERT INTO event (entry, instance, number, kind, class, at, effect_from, due, lasts_until, duration,
                   change_by, factor, rank, weight, restart, open, move, interrupt, restores)
SELECT ?2, instance, (SELECT max(number) + 1 FROM event WHERE instance = e.instance), kind, class, at,
    effect_from, due, lasts_until, duration, change_by, factor, rank, weight, restart, open, move,
    interrupt, number
FROM event e WHERE entry = ?1;

-- name: copy_event_machines
INSERT INTO event_machine SELECT ?2, position, machine FROM event_machine WHERE entry = ?1;

-- name: copy_event_targets
INSERT INTO event_target SELECT ?2, position, job, op FROM event_target WHERE entry = ?1;

-- name: copy_job_versions
INSERT INTO job_version SELECT ?2, job, product, quantity, release, due, weight
FROM job_version WHERE entry = ?1;

-- name: copy_operations
INSERT INTO operation SELECT ?2, job, position, op, name, family, setup, lag, no_split, resource, work,
    label
FROM operation WHERE entry = ?1;

-- name: copy_alternatives
INSERT INTO alternative SELECT ?2, job, position, choice, resource, work FROM alternative WHERE entry = ?1;

-- name: copy_parts
INSERT INTO part SELECT ?2, job, position, name FROM part WHERE entry = ?1;

-- name: message_of_entry
SELECT message FROM entry WHERE entry = ? AND message IS NOT NULL;
