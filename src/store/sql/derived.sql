-- A correction does not fall due before the actual that it supersedes. A withdrawal of no actual
-- leaves nothing for a repair to do.
-- name: add_pending_fact
INSERT INTO pending_fact (instance, fact, due)
SELECT instance, entry, coalesce(
    (SELECT due FROM event WHERE entry = ?1),
    (SELECT max(a.at, coalesce((
         SELECT max(p.due) FROM actual b
         CROSS JOIN pending_fact p ON p.instance = l.instance AND p.fact = b.entry
         WHERE b.job = a.job AND b.op = a.op), a.at))
     FROM actual a WHERE entry = ?1),
    (SELECT at FROM pin WHERE entry = ?1))
FROM entry l WHERE entry = ?1 AND (kind <> 'withdrawal' OR EXISTS (
    SELECT 1 FROM withdrawal w CROSS JOIN actual a ON a.entry = w.withdrawn WHERE w.entry = ?1));

-- What is taken back while it is pending is handled along with that.
-- name: hasten_what_is_taken_back
UPDATE pending_fact SET due = NULL
WHERE instance = (SELECT instance FROM entry WHERE entry = ?1) AND fact IN (
    SELECT event FROM retraction WHERE entry = ?1
    UNION ALL SELECT withdrawn FROM withdrawal WHERE entry = ?1);

-- name: remove_handled_facts
DELETE FROM pending_fact WHERE instance = ? AND fact IN (SELECT fact FROM handling WHERE entry = ?);

-- name: remove_replaced_visits
DELETE FROM machine_visit WHERE (machine, finish, attempt) IN (
    SELECT old_machine, old_finish, attempt FROM placement_change
    WHERE entry = ? AND old_state IN (2, 3, 5));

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
