-- name: last_file_number
SELECT max(number) FROM imported_file WHERE instance = ?;

-- name: add_imported_file
INSERT INTO imported_file (entry, instance, number, name, kind, sha256, size, base, bytes)
VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?);

-- name: add_import_mark
INSERT OR FAIL INTO import_mark (entry, key, digest) VALUES (?, ?, ?);

-- name: event_by_number
SELECT e.entry, x.entry IS NOT NULL, a.number,
    (SELECT max(number) FROM event WHERE instance = e.instance AND restores = e.number)
FROM event e
LEFT JOIN retraction x ON x.event = e.entry
LEFT JOIN event a ON a.entry = x.entry + 1 AND a.instance = e.instance AND a.amends = e.number
WHERE e.instance = ? AND e.number = ?;

-- name: add_retraction
INSERT INTO retraction (entry, event, import) VALUES (?, ?, ?);

-- name: add_withdrawal
INSERT INTO withdrawal (entry, withdrawn) VALUES (?, ?);

-- name: last_event_number
SELECT max(number) FROM event WHERE instance = ?;

-- name: add_event
INSERT INTO event (entry, instance, number, kind, class, at, effect_from, due, lasts_until,
                   duration, change_by, factor, rank, weight, restart, amends, import,
                   open, move, interrupt, restores)
VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?);

-- name: add_event_machine
INSERT INTO event_machine (entry, position, machine) VALUES (?, ?, ?);

-- name: add_event_target
INSERT INTO event_target (entry, position, job, op) VALUES (?, ?, ?, ?);

-- name: add_actual
INSERT INTO actual (entry, job, op, at, start, finish, quantity, machine, scrap, sighting, attempt,
                    import)
VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?);

-- name: add_pin
INSERT INTO pin (entry, job, op, at, machine, start) VALUES (?, ?, ?, ?, ?, ?);

-- name: add_run
INSERT INTO run (entry, algorithm, objective, parameters, seed, threads, work, generations, seconds,
                 cost, lower_bound, optimal)
VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?);

-- name: add_agent_tally
INSERT INTO agent_tally (entry, number, agent, attacks, successes, work, gain)
VALUES (?, ?, ?, ?, ?, ?, ?);

-- name: add_meme_cell
INSERT INTO meme_cell (entry, number, matrix, machine, job, op, position, other_job, other_op,
                       fitness, samples, in_meme, score)
VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?);

-- name: add_revision
INSERT INTO revision (entry, instance, number, cause, run, as_of, pending_until, only_reported,
                      makespan, tardiness, late_jobs, since, remaining, moved, deviation,
                      efficiency, open_efficiency, order_kept, restores, horizon, listed, reordered,
                      lists_end)
VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?);

-- name: add_handling
INSERT INTO handling (entry, fact) VALUES (?, ?);

-- name: attempt_by_number
SELECT id FROM attempt WHERE job = ? AND op = ? AND number = ?;

-- name: add_attempt
INSERT INTO attempt (entry, job, op, number) VALUES (?, ?, ?, ?);

-- name: add_placement
INSERT OR FAIL INTO placement (entry, attempt, state, machine, start, finish, duration, start_reported,
                       finish_reported, interrupted, quantity_done, resumed, rework, scrapped_by,
                       outsourced_by, seen, known_at, scrap, lost, stopped_by, rest_after, portion)
VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?);
