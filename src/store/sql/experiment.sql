-- name: experiment_names
SELECT name FROM experiment ORDER BY id;

-- name: experiment_list
SELECT experiment, kind, done, planned, unixepoch(recorded_at), author, message FROM experiments;

-- name: experiment_by_name
SELECT id, name, kind, design, unit, runs, seed, plan, author, message
FROM experiment WHERE name = ?;

-- name: experiment_scenarios
SELECT instance, sha256, jobs, machines, operations, best_known, class, treatment, scenario
FROM experiment_scenario WHERE experiment = ? ORDER BY number;

-- name: experiment_variants
SELECT label, algorithm, policy FROM experiment_variant WHERE experiment = ? ORDER BY number;

-- name: experiment_runs
SELECT scenario, variant, run, shards, plan_makespan, makespan, lower_bound, tardiness, late_jobs,
    efficiency, deviation, moved, total_deviation, repairs, work, seconds, threads, objective,
    parameters, event, host, program_version, recorded_at, iif(EXISTS (
        SELECT 1 FROM experiment_tally WHERE run = r.id), id, NULL)
FROM experiment_run r WHERE experiment = ? ORDER BY scenario, variant, run;

-- name: experiment_tallies
SELECT agent, attacks, successes, work, gain FROM experiment_tally WHERE run = ? ORDER BY id;

-- name: experiment_has_run
SELECT 1 FROM experiment_run WHERE experiment = ? AND scenario = ? AND variant = ? AND run = ?;

-- name: add_experiment
INSERT INTO experiment (name, kind, design, unit, runs, seed, plan, recorded_at, author, message)
VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?);

-- name: add_experiment_scenario
INSERT INTO experiment_scenario (experiment, number, instance, sha256, jobs, machines, operations,
                                 best_known, class, treatment, scenario)
VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?);

-- name: add_experiment_variant
INSERT INTO experiment_variant (experiment, number, label, algorithm, policy)
VALUES (?, ?, ?, ?, ?);

-- name: add_experiment_run
INSERT INTO experiment_run (experiment, scenario, variant, run, shards, plan_makespan, makespan,
                            lower_bound, tardiness, late_jobs, efficiency, deviation, moved,
                            total_deviation, repairs, work, seconds, threads, objective, parameters,
                            event, host, program_version, recorded_at)
VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?);

-- name: add_experiment_tally
INSERT INTO experiment_tally (run, agent, attacks, successes, work, gain) VALUES (?, ?, ?, ?, ?, ?);
