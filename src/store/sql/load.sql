-- name: revision
SELECT entry, cause, as_of, since, only_reported, makespan, tardiness, late_jobs, remaining, moved,
    deviation, efficiency, open_efficiency, order_kept, recorded_at, author, message, restores,
    rules_version, horizon, listed, reordered, lists_end
FROM revision r CROSS JOIN entry USING (entry) WHERE r.instance = ? AND number = ?;

-- name: due_facts
SELECT fact FROM pending_fact WHERE instance = ?1 AND coalesce(due, ?2) <= ?2 ORDER BY fact;

-- name: pending
SELECT sum(l.kind = 'event' AND p.due IS NOT NULL), sum(l.kind IN ('retraction', 'withdrawal')),
    sum(l.kind = 'actual' AND p.due IS NOT NULL), sum(l.kind = 'pin'), min(p.due), max(p.due),
    max(min(p.due, coalesce((SELECT at FROM event WHERE entry = p.fact), p.due)))
FROM pending_fact p CROSS JOIN entry l ON l.entry = p.fact
WHERE p.instance = ?1 AND coalesce(p.due, ?2) <= ?2;

-- name: all_jobs
SELECT id, name_key FROM job WHERE instance = ?;

-- name: jobs_by_key
SELECT id FROM job WHERE instance = ? AND name_key = ?;

-- Times and jobs that a fact touches; either may be NULL. A retraction touches its event's.
-- name: fact_reach
WITH subject (entry) AS (SELECT coalesce((SELECT event FROM retraction WHERE entry = ?1), ?1))
SELECT at, NULL FROM subject CROSS JOIN event USING (entry)
UNION ALL SELECT NULL, job FROM subject CROSS JOIN event_target USING (entry)
UNION ALL SELECT NULL, job FROM subject CROSS JOIN job_version USING (entry)
UNION ALL SELECT min(at, coalesce(start, at), coalesce(finish, at)), job FROM actual WHERE entry = ?1
UNION ALL SELECT min(at, coalesce(start, at)), job FROM pin WHERE entry = ?1
UNION ALL SELECT min(a.at, coalesce(a.start, a.at), coalesce(a.finish, a.at)), a.job
    FROM withdrawal w CROSS JOIN actual a ON a.entry = w.withdrawn WHERE w.entry = ?1
UNION ALL SELECT p.start, NULL FROM withdrawal w CROSS JOIN actual a ON a.entry = w.withdrawn
    CROSS JOIN attempt t ON t.job = a.job AND t.op = a.op
    CROSS JOIN placement p ON p.attempt = t.id AND p.entry < ?1 WHERE w.entry = ?1;

-- Whether a fact, or the event that it retracts, may put a job on hold or end that.
-- name: fact_concerns_holds
SELECT count(*) FROM event WHERE entry = coalesce((SELECT event FROM retraction WHERE entry = ?1), ?1)
    AND kind IN ('hold', 'resume', 'cancellation')
    AND EXISTS (SELECT 1 FROM event h WHERE h.instance = event.instance AND h.kind = 'hold'
                    AND h.entry <= ?1);

-- Each job that waited for another in a version up to entry ?2, and that one's name.
-- name: assemblies
SELECT DISTINCT p.job, p.name FROM part p CROSS JOIN job j ON j.id = p.job
WHERE j.instance = ? AND p.entry <= ?;

-- Those that a hold has named since any resume did, by the facts that are handled.
-- name: jobs_on_hold
SELECT t.job FROM event e CROSS JOIN event_target t ON t.entry = e.entry
WHERE e.instance = ? AND e.kind = 'hold' AND NOT EXISTS (
    SELECT 1 FROM event_target u CROSS JOIN event r ON r.entry = u.entry
    CROSS JOIN entry_standing s ON s.entry = r.entry
    WHERE u.job = t.job AND r.kind = 'resume' AND (r.due, r.number) > (e.due, e.number)
        AND s.handled_by AND s.retraction IS NULL);

-- name: job_span
SELECT start, tardiness, late FROM job_span WHERE job = ?;

-- name: jobs_ending_from
SELECT job FROM job_span WHERE instance = ? AND finish >= ?;

-- name: jobs_by_finish
SELECT job, finish FROM job_span WHERE instance = ? ORDER BY finish DESC;

-- name: jobs_last_on_machines
SELECT a.job
FROM machine m CROSS JOIN attempt a ON a.id = (
    SELECT attempt FROM machine_visit WHERE machine = m.id AND finish < ?2
    ORDER BY finish DESC LIMIT 1)
WHERE m.instance = ?1 AND EXISTS (
    SELECT 1 FROM plant_version v CROSS JOIN changeover c ON c.entry = v.entry
    WHERE v.instance = ?1);

-- name: jobs_changed_between
SELECT DISTINCT a.job
FROM revision r CROSS JOIN placement p ON p.entry = r.entry CROSS JOIN attempt a ON a.id = p.attempt
WHERE r.instance = ?1 AND r.number > min(?2, ?3) AND r.number <= max(?2, ?3);

-- name: parts_ever
SELECT p.name FROM job_version v CROSS JOIN part p ON p.entry = v.entry AND p.job = v.job
WHERE v.job = ?;

-- name: plant_versions
SELECT s.* FROM plant_version v CROSS JOIN entry_standing s ON s.entry = v.entry
WHERE v.instance = ? AND NOT s.withdrawn ORDER BY v.entry DESC;

-- name: plant_machines
SELECT m.id, m.name, p.work_center, p.speed, p.retired
FROM plant_machine p CROSS JOIN machine m ON m.id = p.machine WHERE p.entry = ? ORDER BY p.position;

-- name: calendar_rules
SELECT resource, closed, weekdays, first_day, last_day, from_second, to_second
FROM calendar_rule WHERE entry = ? ORDER BY position;

-- name: changeovers
SELECT resource, from_family, to_family, duration FROM changeover WHERE entry = ? ORDER BY position;

-- name: machines_after_plant
SELECT s.*, m.id, m.name FROM machine m CROSS JOIN entry_standing s ON s.entry = m.entry
WHERE m.instance = ? AND +m.entry > ? AND (SELECT kind FROM entry WHERE entry = m.entry) IN ('import', 'event')
    AND NOT s.withdrawn
ORDER BY m.id;

-- name: all_machines
SELECT id FROM machine WHERE instance = ? ORDER BY id;

-- name: machine_name
SELECT name FROM machine WHERE id = ?;

-- name: job_name
SELECT name FROM job WHERE id = ?;

-- name: job_versions
SELECT s.*, j.name, v.product, v.quantity, v.release, v.due, v.weight
FROM job j CROSS JOIN job_version v ON v.job = j.id CROSS JOIN entry_standing s ON s.entry = v.entry
WHERE j.id = ? AND NOT s.withdrawn ORDER BY v.entry;

-- name: route
SELECT op, name, family, setup, lag, no_split, resource, work, label
FROM operation WHERE entry = ? AND job = ? ORDER BY position;

-- name: latest_label
SELECT label FROM operation WHERE job = ? AND op = ? AND label IS NOT NULL
ORDER BY entry DESC LIMIT 1;

-- name: alternatives
SELECT position, resource, work FROM alternative WHERE entry = ? AND job = ?
ORDER BY position, choice;

-- name: parts
SELECT name FROM part WHERE entry = ? AND job = ? ORDER BY position;

-- In the order in which they were first placed, which dropped operations keep.
-- name: attempts_of_job
SELECT a.op, a.number, p.state, p.machine, p.start, p.finish, p.start_reported, p.finish_reported,
    p.interrupted, p.quantity_done, p.resumed, p.rework, p.scrapped_by, p.outsourced_by, p.duration,
    p.seen, p.known_at, p.scrap, p.lost, p.stopped_by, p.rest_after, p.portion
FROM attempt a CROSS JOIN placement p ON p.attempt = a.id
    AND p.entry = (SELECT max(entry) FROM placement WHERE attempt = a.id AND entry <= ?2)
WHERE a.job = ?1 AND p.state IS NOT NULL ORDER BY a.id;

-- name: lasting_events
SELECT entry FROM event WHERE instance = ? AND lasts_until >= ?;

-- name: has_open_downtime
SELECT EXISTS (SELECT 1 FROM event WHERE instance = ? AND lasts_until >= ? AND open);

-- name: facts_of_job
SELECT entry FROM event_target WHERE job = ?1 UNION ALL SELECT entry FROM pin WHERE job = ?1;

-- name: event
SELECT s.entry, s.handled_by, s.retraction, s.retraction_handled_by, e.kind, e.number, e.at,
    e.effect_from, e.duration, e.change_by, e.factor, e.rank, e.weight, e.restart, e.amends,
    (SELECT message FROM entry WHERE entry = e.entry), e.open, e.move, e.interrupt, e.restores
FROM event e CROSS JOIN entry_standing s ON s.entry = e.entry WHERE e.entry = ?;

-- name: event_machines
SELECT machine FROM event_machine WHERE entry = ? ORDER BY position;

-- name: event_targets
SELECT job, op FROM event_target WHERE entry = ? ORDER BY position;

-- name: actual
SELECT job, op, at, start, finish, quantity, machine, scrap, sighting, attempt, import, w.entry,
    (SELECT entry FROM handling WHERE fact = w.entry)
FROM actual a LEFT JOIN withdrawal w ON w.withdrawn = a.entry WHERE a.entry = ?;

-- Those of which withdrawal ?1 takes back an actual that was handled by entry ?2.
-- Those of the actuals, and those that the revision which obeyed them took out of the assumed past.
-- But an event of their own job may have done that, and a later export may have vouched for their
-- new place by saying nothing.
-- name: withdrawn_operations
WITH taken_back AS (
    SELECT a.job, a.op, h.entry AS revision
    FROM withdrawal w CROSS JOIN actual a ON a.entry = w.withdrawn
    CROSS JOIN handling h ON h.fact = a.entry WHERE w.entry = ?1 AND h.entry <= ?2)
SELECT job, op, 0 FROM taken_back
UNION
SELECT c.job, c.op, r.entry FROM revision r CROSS JOIN placement_change c ON c.entry = r.entry
WHERE r.entry IN (SELECT revision FROM taken_back) AND r.only_reported IS NOT 1
    AND c.old_start < r.as_of AND c.start > c.old_start
    AND NOT EXISTS (SELECT 1 FROM handling h CROSS JOIN event_target t ON t.entry = h.fact
                    CROSS JOIN event e ON e.entry = t.entry
                    WHERE h.entry = r.entry AND t.job = c.job AND e.kind <> 'order-change')
    AND NOT EXISTS (SELECT 1 FROM imported_file f
                    WHERE f.entry BETWEEN r.entry AND ?1 AND f.instance = r.instance);

-- name: handled_retraction
SELECT x.entry FROM event e CROSS JOIN retraction x ON x.event = e.entry
CROSS JOIN handling h ON h.fact = x.entry
WHERE e.instance = ? AND e.number = ? AND h.entry BETWEEN ? AND ?;

-- name: handled_actuals_of_operation
SELECT a.entry, h.entry, w.entry, (SELECT entry FROM handling WHERE fact = w.entry),
    min(at, coalesce(start, at), coalesce(finish, at))
FROM actual a CROSS JOIN handling h ON h.fact = a.entry
LEFT JOIN withdrawal w ON w.withdrawn = a.entry
WHERE a.job = ? AND a.op = ? AND h.entry <= ? ORDER BY h.entry;

-- The one that handled it and, if it is open, those that were made past its guess; up to entry ?3.
-- name: revisions_moved_by_event
SELECT r.entry FROM event e CROSS JOIN handling h ON h.fact = e.entry
CROSS JOIN revision r ON r.entry BETWEEN h.entry AND iif(e.open, ?3, h.entry)
WHERE e.instance = ?1 AND e.number = ?2 AND r.instance = ?1
    AND (r.entry = h.entry OR r.as_of >= e.effect_from + e.duration);

-- Only a repair moves work for the facts alone.
-- name: delays_by_revision
SELECT c.job, c.op, c.number, c.start - c.old_start
FROM revision r CROSS JOIN placement_change c ON c.entry = r.entry
WHERE r.entry = ? AND r.cause IN ('reschedule', 'accept') AND c.state = 0 AND c.old_state = 0
    AND c.start > c.old_start;

-- name: pin
SELECT p.entry, (SELECT entry FROM handling WHERE fact = p.entry), job, op, at, machine, start
FROM pin p WHERE p.entry = ?;

-- name: latest_base
SELECT r.id FROM run r CROSS JOIN entry l ON l.entry = r.entry
WHERE l.instance = ? AND EXISTS (SELECT 1 FROM meme_cell WHERE entry = r.entry)
ORDER BY r.id DESC LIMIT 1;

-- name: run_has_base
SELECT EXISTS (SELECT 1 FROM meme_cell WHERE entry = r.entry), algorithm FROM run r WHERE id = ?;

-- name: meme_cells
SELECT c.matrix, m.name, j.name, c.op, c.position, k.name, c.other_op, c.fitness, c.samples,
    c.in_meme, c.score
FROM run r
CROSS JOIN meme_cell c ON c.entry = r.entry
CROSS JOIN machine m ON m.id = c.machine
CROSS JOIN job j ON j.id = c.job
LEFT JOIN job k ON k.id = c.other_job
WHERE r.id = ? ORDER BY c.number;
