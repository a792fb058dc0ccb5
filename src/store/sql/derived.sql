-- name: add_pending_fact
INSERT INTO pending_fact (instance, fact, due)
SELECT instance, entry, coalesce((SELECT due FROM event WHERE entry = ?1),
                                 (SELECT at FROM actual WHERE entry = ?1),
                                 (SELECT at FROM pin WHERE entry = ?1))
FROM entry WHERE entry = ?1;

-- An event that is retracted while pending is handled along with its retraction.
-- name: hasten_retracted_event
UPDATE pending_fact SET due = NULL
WHERE instance = (SELECT instance FROM entry WHERE entry = ?1)
    AND fact = (SELECT event FROM retraction WHERE entry = ?1);

-- name: remove_handled_facts
DELETE FROM pending_fact WHERE instance = ? AND fact IN (SELECT fact FROM handling WHERE entry = ?);

-- name: remove_replaced_visits
DELETE FROM machine_visit WHERE (machine, finish, attempt) IN (
    SELECT old_machine, old_finish, attempt FROM placement_change
    WHERE entry = ? AND old_state IN (2, 3));

-- name: add_visits
INSERT INTO machine_visit (machine, finish, attempt)
SELECT machine, finish, attempt FROM placement
WHERE entry = ? AND state IN (2, 3) AND machine IS NOT NULL AND finish > start;

-- name: set_job_span
INSERT INTO job_span (job, instance, start, finish, tardiness, late) VALUES (?1, ?2, ?3, ?4, ?5, ?6)
ON CONFLICT DO UPDATE SET start = ?3, finish = ?4, tardiness = ?5, late = ?6
WHERE (start, finish, tardiness, late) <> (?3, ?4, ?5, ?6);

-- name: remove_job_span
DELETE FROM job_span WHERE job = ?;
