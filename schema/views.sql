-- The public views, with plural names and in the user's units. units.sql says what the words that
-- begin with a dollar sign stand for.

CREATE VIEW instances AS
SELECT i.name AS instance, iif(i.zone IS NULL, 'plain', 'clock') AS time, i.zone,
    $instant(i.start) AS start, $local(i.start) AS start_local, i.archived,
    (SELECT count(*) FROM job_now WHERE instance = i.id) AS jobs,
    (SELECT count(*) FROM machine WHERE instance = i.id) AS machines,
    (SELECT count(*) FROM job_now j CROSS JOIN operation o ON o.entry = j.entry AND o.job = j.id
     WHERE j.instance = i.id) AS operations,
    r.number AS revision, $length(r.makespan) AS makespan,
    -- What was taken back while pending has no due time, and the taking back stands for it.
    (SELECT count(*) FROM pending_fact p CROSS JOIN entry l ON l.entry = p.fact
     WHERE p.instance = i.id AND (p.due IS NOT NULL OR l.kind NOT IN ('event', 'actual'))) AS pending
FROM instance_now i
LEFT JOIN revision r
    ON r.instance = i.id AND r.number = (SELECT max(number) FROM revision WHERE instance = i.id);

CREATE VIEW settings AS
SELECT i.name AS instance, s.key, s.value,
    datetime(l.recorded_at, 'unixepoch') AS recorded_at,
    $local(l.recorded_at) AS recorded_at_local, l.author, l.message
FROM instance_now i
JOIN setting s ON s.instance = i.id
JOIN entry l ON l.entry = s.entry
WHERE s.value IS NOT NULL
    AND s.entry = (SELECT max(entry) FROM setting WHERE instance = i.id AND key = s.key);

CREATE VIEW jobs AS
SELECT i.name AS instance, j.name AS job, j.product, $thousandths(j.quantity) AS quantity,
    $instant(j.release) AS release, $local(j.release) AS release_local,
    $instant(j.due) AS due, $local(j.due) AS due_local, j.weight,
    (SELECT group_concat(name, ', ') FROM part WHERE entry = j.entry AND job = j.id) AS "after",
    (SELECT count(*) FROM operation WHERE entry = j.entry AND job = j.id) AS operations,
    $instant(s.start) AS start, $local(s.start) AS start_local,
    $instant(s.finish) AS finish, $local(s.finish) AS finish_local,
    $real_length(s.tardiness) AS tardiness, s.late,
    EXISTS (SELECT 1 FROM event_target t CROSS JOIN event e ON e.entry = t.entry
            WHERE t.job = j.id AND e.kind = 'cancellation'
                AND NOT EXISTS (SELECT 1 FROM retraction WHERE event = e.entry)) AS cancelled,
    (SELECT e.kind FROM event_target t CROSS JOIN event e ON e.entry = t.entry
     WHERE t.job = j.id AND e.kind IN ('hold', 'resume') AND $stands(e.entry)
     ORDER BY e.due DESC, e.number DESC LIMIT 1) IS 'hold' AS on_hold
FROM instance_now i
JOIN job_now j ON j.instance = i.id
LEFT JOIN job_span s ON s.job = j.id;

CREATE VIEW machines AS
SELECT i.name AS instance, m.name AS machine, p.work_center, coalesce(p.speed / 1e6, 1.0) AS speed,
    p.retired IS 1 AS retired
FROM instance_now i
JOIN machine m ON m.instance = i.id
LEFT JOIN plant_machine p ON p.machine = m.id AND p.entry = (
    SELECT max(entry) FROM plant_version v
    WHERE v.instance = i.id AND $stands(v.entry));

CREATE VIEW operations AS
SELECT i.name AS instance, j.name AS job, coalesce(o.label, o.op) AS op, o.position, o.name,
    o.resource AS machine,
    $length((o.work + 999999) / 1000000) AS duration,
    $length(coalesce(o.setup, 0)) AS setup, $length(coalesce(o.lag, 0)) AS lag,
    o.family, o.no_split IS NOT NULL AS no_split
FROM instance_now i
JOIN job_now j ON j.instance = i.id
CROSS JOIN operation o ON o.entry = j.entry AND o.job = j.id;

CREATE VIEW alternatives AS
SELECT instance, job, op, 1 AS choice, machine, duration FROM operations WHERE machine IS NOT NULL
UNION ALL
SELECT i.name AS instance, j.name, coalesce(o.label, o.op), a.choice, a.resource,
    $length((a.work + 999999) / 1000000)
FROM instance_now i
JOIN job_now j ON j.instance = i.id
CROSS JOIN alternative a ON a.entry = j.entry AND a.job = j.id
CROSS JOIN operation o ON o.entry = a.entry AND o.job = a.job AND o.position = a.position;

CREATE VIEW imports AS
SELECT i.name AS instance, f.number AS import, f.name AS file, f.kind,
    coalesce(f.size, length(f.bytes)) AS size, f.sha256, datetime(l.recorded_at, 'unixepoch') AS recorded_at,
    $local(l.recorded_at) AS recorded_at_local, l.author, l.message,
    NOT $stands(f.entry) AS retracted
FROM instance_now i
JOIN imported_file f ON f.instance = i.id
JOIN entry l ON l.entry = f.entry;

CREATE VIEW events AS
SELECT i.name AS instance, e.number AS event, e.kind, e.class,
    $instant(e.at) AS at, $local(e.at) AS at_local,
    $instant(e.effect_from) AS "from", $local(e.effect_from) AS from_local,
    $instant(e.until) AS until, $local(e.until) AS until_local,
    e.machine, e.job, e.op, $length(e.duration) AS duration, $length(e.change_by) AS "by",
    $thousandths(e.factor) AS factor, e.shown_rank AS rank, e.weight, e.restart, e.route,
    $instant(e.job_due) AS due, $local(e.job_due) AS due_local, e.amends,
    e.state, e.revision, e.import_number AS import,
    datetime(e.recorded_at, 'unixepoch') AS recorded_at,
    $local(e.recorded_at) AS recorded_at_local, e.author, e.message,
    e.open IS 1 AS open, e.move IS 1 AS move, e.interrupt IS 1 AS interrupt, e.restores
FROM instance_now i JOIN event_now e ON e.instance = i.id;

CREATE VIEW event_subjects AS
SELECT i.name AS instance, e.number AS event, m.name AS machine, NULL AS job, NULL AS op
FROM instance_now i
JOIN event e ON e.instance = i.id
JOIN event_machine x ON x.entry = e.entry
JOIN machine m ON m.id = x.machine
UNION ALL
SELECT i.name, e.number, NULL, j.name, $op_of(x)
FROM instance_now i
JOIN event e ON e.instance = i.id
JOIN event_target x ON x.entry = e.entry
JOIN job j ON j.id = x.job;

CREATE VIEW actuals AS
SELECT i.name AS instance, j.name AS job, $op_of(a) AS op, m.name AS machine,
    $instant(a.at) AS at, $local(a.at) AS at_local,
    $instant(a.start) AS start, $local(a.start) AS start_local,
    $instant(a.finish) AS finish, $local(a.finish) AS finish_local,
    $thousandths(a.quantity) AS quantity,
    (SELECT revision FROM handled WHERE fact = a.entry) AS revision, a.entry,
    datetime(l.recorded_at, 'unixepoch') AS recorded_at,
    $local(l.recorded_at) AS recorded_at_local, l.author, l.message,
    $thousandths(a.scrap) AS scrap,
    CASE a.sighting WHEN 1 THEN 'not started' WHEN 2 THEN 'running' WHEN 3 THEN 'finished' END
        AS status,
    (SELECT min(number) FROM imported_file WHERE entry = a.import) AS import,
    NOT $stands(a.entry) AS withdrawn
FROM actual a
JOIN entry l ON l.entry = a.entry
JOIN job j ON j.id = a.job
JOIN instance_now i ON i.id = j.instance
LEFT JOIN machine m ON m.id = a.machine;

CREATE VIEW pins AS
SELECT i.name AS instance, j.name AS job, $op_of(p) AS op, m.name AS machine,
    $instant(p.at) AS at, $local(p.at) AS at_local,
    $instant(p.start) AS start, $local(p.start) AS start_local,
    p.machine IS NULL AND p.start IS NULL AS off,
    (SELECT revision FROM handled WHERE fact = p.entry) AS revision, p.entry,
    datetime(l.recorded_at, 'unixepoch') AS recorded_at,
    $local(l.recorded_at) AS recorded_at_local, l.author, l.message
FROM pin p
JOIN entry l ON l.entry = p.entry
JOIN job j ON j.id = p.job
JOIN instance_now i ON i.id = j.instance
LEFT JOIN machine m ON m.id = p.machine;

CREATE VIEW revisions AS
SELECT i.name AS instance, r.number AS revision, r.cause, r.algorithm, r.events, r.reasons,
    $instant(r.as_of) AS as_of, $local(r.as_of) AS as_of_local,
    $length(r.makespan) AS makespan, $real_length(r.tardiness) AS tardiness, r.late_jobs,
    r.efficiency, $real_length(r.deviation) AS deviation, r.moved, r.run, r.restores,
    datetime(r.recorded_at, 'unixepoch') AS recorded_at,
    $local(r.recorded_at) AS recorded_at_local, r.author, r.message, r.reordered
FROM instance_now i JOIN revision_now r ON r.instance = i.id;

CREATE VIEW timetables AS
SELECT i.name AS instance, r.number AS revision, j.name AS job, $op_of(a) AS op,
    a.number AS attempt, m.name AS machine,
    $instant(p.start) AS start, $local(p.start) AS start_local,
    $instant(p.finish) AS finish, $local(p.finish) AS finish_local,
    $length(p.duration) AS duration, $state($state_of(p)) AS state,
    p.start_reported IS NOT NULL AS start_reported, p.finish_reported IS NOT NULL AS finish_reported
FROM instance_now i
CROSS JOIN revision r ON r.instance = i.id
CROSS JOIN job j ON j.instance = i.id
CROSS JOIN attempt a ON a.job = j.id AND a.entry <= r.entry
CROSS JOIN placement p ON p.attempt = a.id
    AND p.entry = (SELECT max(entry) FROM placement WHERE attempt = a.id AND entry <= r.entry)
LEFT JOIN machine m ON m.id = p.machine
WHERE p.state IS NOT NULL;

CREATE VIEW changes AS
SELECT i.name AS instance, r.number AS revision, j.name AS job, c.label AS op, c.number AS attempt,
    c.change,
    (SELECT name FROM machine WHERE id = c.old_machine) AS old_machine,
    (SELECT name FROM machine WHERE id = c.machine) AS machine,
    $instant(c.old_start) AS old_start, $local(c.old_start) AS old_start_local,
    $instant(c.start) AS start, $local(c.start) AS start_local,
    $instant(c.old_finish) AS old_finish, $local(c.old_finish) AS old_finish_local,
    $instant(c.finish) AS finish, $local(c.finish) AS finish_local,
    $length(c.start - c.old_start) AS shift,
    $state(c.old_state) AS old_state, $state(c.state) AS state
FROM instance_now i
JOIN revision r ON r.instance = i.id
JOIN placement_change c ON c.entry = r.entry
JOIN job j ON j.id = c.job;

CREATE VIEW stability AS
SELECT i.name AS instance, r.number AS revision,
    $instant(r.as_of) AS as_of, $local(r.as_of) AS as_of_local, $length(r.makespan) AS makespan,
    r.efficiency, r.open_efficiency, $real_length(r.deviation) AS deviation,
    r.moved, r.remaining, r.order_kept,
    CASE WHEN first.makespan > 0 THEN 100 * (1 - 1.0 * (r.makespan - first.makespan) / first.makespan)
         WHEN r.makespan = 0 THEN 100.0 END AS drift_efficiency,
    (SELECT coalesce(avg(abs(now.start - old.start)), 0.0) / i.unit
     FROM placement old
     CROSS JOIN attempt a ON a.id = old.attempt
     CROSS JOIN placement same ON same.attempt = a.id
         AND same.entry = (SELECT max(entry) FROM placement WHERE attempt = a.id AND entry <= r.entry)
     -- The attempt itself or, if it was interrupted, the one that restarts it.
     CROSS JOIN placement now ON (now.entry, now.attempt) = (
         SELECT p.entry, p.attempt FROM attempt b CROSS JOIN placement p ON p.attempt = b.id
             AND p.entry = (SELECT max(entry) FROM placement WHERE attempt = b.id AND entry <= r.entry)
         WHERE b.job = a.job AND b.op = a.op AND b.number >= a.number AND p.state IS NOT NULL
             AND p.interrupted IS NULL AND (b.id = a.id OR same.interrupted AND p.rework IS old.rework)
         ORDER BY b.number LIMIT 1)
     WHERE old.entry = first.entry AND old.state <> 3 AND old.machine IS NOT NULL
         AND now.machine IS NOT NULL AND (same.interrupted OR old.start >= second.since)
    ) AS drift_deviation,
    r.reordered, r.listed, $length(r.horizon) AS horizon
FROM instance_now i
CROSS JOIN revision first ON first.instance = i.id AND first.number = 1
CROSS JOIN revision second ON second.instance = i.id AND second.number = 2
CROSS JOIN revision r ON r.instance = i.id AND r.number > 1;

CREATE VIEW deliveries AS
SELECT i.name AS instance, j.name AS job, j.product, $thousandths(j.quantity) AS quantity,
    $instant(j.due) AS due, $local(j.due) AS due_local,
    $instant(j.first_finish) AS first_planned_finish,
    $local(j.first_finish) AS first_planned_finish_local,
    $instant(j.finish) AS finish, $local(j.finish) AS finish_local,
    $length(j.finish - j.due) AS lateness, j.finish > j.due AS late, j.confirmed
FROM instance_now i JOIN finished_job j ON j.instance = i.id;

-- `midnight` is the day's beginning as the shop's clock reads it. It is less than a day off UTC.
CREATE VIEW adherence AS
WITH life AS MATERIALIZED (
    SELECT id, instance, (SELECT finish FROM job_span WHERE job = j.id) AS finish,
        (SELECT max(p.entry) FROM attempt a CROSS JOIN placement p ON p.attempt = a.id
         WHERE a.job = j.id) AS last_entry
    FROM job j)
SELECT i.name AS instance, date(d.midnight, 'unixepoch') AS day, m.name AS machine,
    r.number AS revision, count(*) AS steps,
    sum($reading(p.finish) <= d.midnight + 86400) AS to_finish,
    count(real.attempt) AS done, count(iif($confirmed(real), 1, NULL)) AS confirmed
FROM shop_day d
CROSS JOIN instance_now i ON i.id = d.instance
CROSS JOIN revision r ON r.instance = i.id AND r.number = d.revision
CROSS JOIN life j ON j.instance = i.id AND (j.last_entry > r.entry OR j.finish > d.midnight - 86400)
CROSS JOIN attempt a ON a.job = j.id AND a.entry <= r.entry
CROSS JOIN placement p ON p.attempt = a.id
    AND p.entry = (SELECT max(entry) FROM placement WHERE attempt = a.id AND entry <= r.entry)
CROSS JOIN machine m ON m.id = p.machine
LEFT JOIN placement real ON real.attempt = a.id
    AND real.entry = (SELECT max(entry) FROM placement WHERE attempt = a.id)
    AND $state_of(real) = 2 AND $reading(real.finish) <= d.midnight + 86400
WHERE p.state IN (0, 1) AND p.start < d.midnight + 2 * 86400
    AND ($reading(p.start) - d.midnight BETWEEN 0 AND 86399
         OR $reading(p.finish) - d.midnight BETWEEN 1 AND 86400)
GROUP BY i.name, day, m.name;

CREATE VIEW proposals AS
SELECT i.name AS instance, p.number AS proposal, p.state, p.parent, p.revision,
    $instant(p.as_of) AS as_of, $local(p.as_of) AS as_of_local,
    iif(p.change_cost IS NULL, p.stability_weight, NULL) AS stability_weight,
    $length(p.makespan) AS makespan, $real_length(p.tardiness) AS tardiness, p.late_jobs,
    p.efficiency, $real_length(p.deviation) AS deviation, p.moved, p.run,
    datetime(p.recorded_at, 'unixepoch') AS recorded_at,
    $local(p.recorded_at) AS recorded_at_local, p.author, p.message,
    p.reordered, p.listed, $length(p.change_cost) AS change_cost
FROM instance_now i JOIN proposal_now p ON p.instance = i.id;

CREATE VIEW proposed_timetables AS
SELECT i.name AS instance, p.number AS proposal, j.name AS job, $op_of(c) AS op, c.number AS attempt,
    (SELECT name FROM machine WHERE id = c.machine) AS machine,
    $instant(c.start) AS start, $local(c.start) AS start_local,
    $instant(c.finish) AS finish, $local(c.finish) AS finish_local,
    $length(c.duration) AS duration, $state($state_of(c)) AS state
FROM instance_now i
CROSS JOIN proposal p ON p.instance = i.id
CROSS JOIN proposed_placement c ON c.entry = p.entry AND c.state IS NOT NULL
CROSS JOIN job j ON j.id = c.job
UNION ALL
SELECT i.name, p.number, t.job, t.op, t.attempt, t.machine, t.start, t.start_local, t.finish,
    t.finish_local, t.duration, t.state
FROM instance_now i
CROSS JOIN proposal p ON p.instance = i.id
CROSS JOIN timetables t ON t.instance = i.name AND t.revision = p.parent
WHERE (t.job, t.op, t.attempt) NOT IN (
    SELECT j.name, $op_of(c), c.number FROM proposed_placement c CROSS JOIN job j ON j.id = c.job
    WHERE c.entry = p.entry);

CREATE VIEW runs AS
SELECT i.name AS instance, u.id AS run,
    coalesce((SELECT number FROM revision WHERE entry = u.entry + 1 AND run = u.id),
             (SELECT revision FROM proposal_now WHERE run = u.id)) AS revision,
    (SELECT number FROM proposal WHERE run = u.id) AS proposal,
    u.algorithm, u.objective, u.parameters, u.seed, u.threads, u.work, u.generations, u.seconds,
    $real_length(u.cost) AS cost, $length(u.lower_bound) AS lower_bound, u.optimal,
    l.program_version, datetime(l.recorded_at, 'unixepoch') AS recorded_at,
    $local(l.recorded_at) AS recorded_at_local, l.author
FROM run u
JOIN entry l ON l.entry = u.entry
JOIN instance_now i ON i.id = l.instance;

CREATE VIEW memes AS
SELECT i.name AS instance, c.run, c.matrix, c.machine, c.job, c.op, c.position, c.other_job,
    c.other_op, $real_length(c.fitness) AS fitness, c.samples, c.in_meme,
    $real_length(c.score) AS score, c.meaning
FROM meme_in_words c JOIN instance_now i ON i.id = c.instance;

CREATE VIEW agents AS
SELECT i.name AS instance, u.id AS run, t.agent, t.attacks, t.successes, t.work,
    $real_length(t.gain) AS gain
FROM agent_tally t
JOIN run u ON u.entry = t.entry
JOIN entry l ON l.entry = u.entry
JOIN instance_now i ON i.id = l.instance;

CREATE VIEW ledger AS
SELECT l.entry, i.name AS instance, l.kind, CASE l.kind
    WHEN 'import' THEN (SELECT group_concat(name, ', ') FROM imported_file WHERE entry = l.entry)
    WHEN 'setting' THEN (SELECT key || '=' || coalesce(value, '') FROM setting WHERE entry = l.entry)
    WHEN 'run' THEN (SELECT 'run ' || id || ' ' || algorithm FROM run WHERE entry = l.entry)
    WHEN 'proposal' THEN (SELECT 'proposal ' || number FROM proposal WHERE entry = l.entry)
    WHEN 'revision' THEN (SELECT 'revision ' || number FROM revision WHERE entry = l.entry)
    ELSE coalesce((SELECT words FROM fact_in_words WHERE fact = l.entry),
                  (SELECT name FROM instance_version WHERE entry = l.entry))
    END AS subject,
    (SELECT revision FROM handled WHERE fact = l.entry) AS revision,
    datetime(l.recorded_at, 'unixepoch') AS recorded_at,
    $local(l.recorded_at) AS recorded_at_local, l.author, l.message,
    l.program_version, l.rules_version, l.hash_form, s.hash
FROM entry l
LEFT JOIN instance_now i ON i.id = l.instance
LEFT JOIN seal s ON s.sealed = l.entry;

CREATE VIEW experiments AS
SELECT x.name AS experiment, x.kind,
    (SELECT count(*) FROM experiment_run WHERE experiment = x.id) AS done,
    (SELECT count(*) FROM experiment_scenario WHERE experiment = x.id)
        * (SELECT count(*) FROM experiment_variant WHERE experiment = x.id) * x.runs AS planned,
    x.design, datetime(x.recorded_at, 'unixepoch') AS recorded_at, x.author, x.message
FROM experiment x;

CREATE VIEW experiment_results AS
SELECT i.name AS experiment, i.kind, s.instance, s.jobs, s.machines, s.operations,
    s.class, s.treatment, s.scenario,
    CASE (s.treatment - 1) / 4 WHEN 0 THEN 'small' WHEN 1 THEN 'large' END AS size,
    CASE (s.treatment - 1) / 2 % 2 WHEN 0 THEN 'early' WHEN 1 THEN 'late' END AS incidence,
    CASE (s.treatment - 1) % 2 WHEN 0 THEN 'short' WHEN 1 THEN 'long' END AS duration,
    i.plan, r.event, v.label AS variant, v.algorithm, v.policy, r.objective, r.parameters,
    r.run, i.seed + (r.run - 1) AS seed, r.threads,
    $length(r.makespan) AS makespan, $length(s.best_known) AS best_known,
    100.0 * (r.makespan - s.best_known) / s.best_known AS gap,
    $length(r.lower_bound) AS lower_bound, $real_length(r.tardiness) AS tardiness, r.late_jobs,
    $length(r.plan_makespan) AS plan_makespan, r.efficiency,
    $real_length(r.deviation) AS deviation, r.moved,
    $real_length(r.total_deviation) AS total_deviation, r.repairs, r.work, r.seconds,
    s.sha256, r.host, r.program_version, datetime(r.recorded_at, 'unixepoch') AS recorded_at
FROM experiment i
JOIN experiment_run r ON r.experiment = i.id
JOIN experiment_scenario s ON s.experiment = r.experiment AND s.number = r.scenario
JOIN experiment_variant v ON v.experiment = r.experiment AND v.number = r.variant;

CREATE VIEW experiment_agents AS
SELECT i.name AS experiment, s.instance, s.class, s.treatment, s.scenario, v.label AS variant, r.run,
    t.agent, t.attacks, t.successes, t.work, $real_length(t.gain) AS gain
FROM experiment i
JOIN experiment_run r ON r.experiment = i.id
JOIN experiment_scenario s ON s.experiment = r.experiment AND s.number = r.scenario
JOIN experiment_variant v ON v.experiment = r.experiment AND v.number = r.variant
JOIN experiment_tally t ON t.run = r.id;
