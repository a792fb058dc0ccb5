-- name: last_proposal_number
SELECT max(number) FROM proposal WHERE instance = ?;

-- name: add_proposal
INSERT INTO proposal (entry, instance, number, parent, run, as_of, only_reported, makespan,
                      tardiness, late_jobs, since, remaining, moved, deviation, efficiency,
                      open_efficiency, order_kept, stability_weight, horizon, listed, reordered,
                      lists_end, change_cost)
VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?);

-- name: add_proposed_handling
INSERT INTO proposed_handling (entry, fact)
SELECT ?1, fact FROM pending_fact WHERE instance = ?2 AND coalesce(due, ?3) <= ?3;

-- name: add_proposed_placement
INSERT OR FAIL INTO proposed_placement (entry, job, op, number, state, machine, start, finish,
    duration, start_reported, finish_reported, interrupted, quantity_done, resumed, rework,
    scrapped_by, outsourced_by, seen, known_at, scrap, lost, stopped_by, rest_after, portion)
VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?);

-- Those up to a number, latest first. The columns begin as those of "revision".
-- name: proposals
SELECT entry, 'accept', as_of, since, only_reported, makespan, tardiness, late_jobs, remaining,
    moved, deviation, efficiency, open_efficiency, order_kept, recorded_at, author, message, NULL,
    rules_version, horizon, listed, reordered, lists_end, number, parent, state, revision, run,
    objective = 'tardiness', stability_weight, change_cost
FROM proposal_now WHERE instance = ? AND number <= ? ORDER BY number DESC;

-- name: proposed_facts
SELECT fact FROM proposed_handling WHERE entry = ? ORDER BY fact;

-- name: proposed_jobs
SELECT DISTINCT job FROM proposed_placement WHERE entry = ?;

-- The columns begin as those of "attempts_of_job".
-- name: proposed_attempts
SELECT op, number, state, machine, start, finish, start_reported, finish_reported, interrupted,
    quantity_done, resumed, rework, scrapped_by, outsourced_by, duration, seen, known_at, scrap,
    lost, stopped_by, rest_after, portion, job
FROM proposed_placement WHERE entry = ?;

-- name: proposal_of_entry
SELECT i.name, p.number
FROM proposal p CROSS JOIN instance_now i ON i.id = p.instance WHERE p.entry = ?;
