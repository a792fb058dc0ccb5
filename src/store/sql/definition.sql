-- OR FAIL spares a batch of rows its own journal; any failure rolls back the whole transaction.

-- name: job_by_name
SELECT id FROM job WHERE instance = ? AND name = ? AND name_key = ?;

-- name: add_job
INSERT INTO job (entry, instance, name, name_key) VALUES (?, ?, ?, ?);

-- name: machine_by_name
SELECT id FROM machine WHERE instance = ? AND name = ?;

-- name: add_machine
INSERT INTO machine (entry, instance, name) VALUES (?, ?, ?);

-- name: add_job_version
INSERT OR FAIL INTO job_version (entry, job, product, quantity, release, due, weight)
VALUES (?, ?, ?, ?, ?, ?, ?);

-- name: add_operation
INSERT OR FAIL INTO operation (entry, job, position, op, name, family, setup, lag, no_split, resource,
    work, label)
VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?);

-- name: add_alternative
INSERT OR FAIL INTO alternative (entry, job, position, choice, resource, work) VALUES (?, ?, ?, ?, ?, ?);

-- name: add_part
INSERT OR FAIL INTO part (entry, job, position, name) VALUES (?, ?, ?, ?);

-- name: add_plant_version
INSERT INTO plant_version (entry, instance) VALUES (?, ?);

-- name: add_plant_machine
INSERT INTO plant_machine (entry, position, machine, work_center, speed, retired)
VALUES (?, ?, ?, ?, ?, ?);

-- name: add_calendar_rule
INSERT INTO calendar_rule (entry, position, resource, closed, weekdays, first_day, last_day,
                           from_second, to_second)
VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?);

-- name: add_changeover
INSERT INTO changeover (entry, position, resource, from_family, to_family, duration)
VALUES (?, ?, ?, ?, ?, ?);
