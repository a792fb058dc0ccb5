-- Singular views are private, and in ticks. Plural views are public, and in the user's units;
-- units.sql says what the words that begin with a dollar sign stand for.

CREATE VIEW instance_now AS
SELECT i.id, s.entry AS scale, s.zone, iif(s.zone IS NULL, 1000, 60) AS unit, v.name, v.archived,
    v.start
FROM instance i
CROSS JOIN time_scale s ON s.entry = (SELECT max(entry) FROM time_scale WHERE instance = i.id)
CROSS JOIN instance_version v
    ON v.entry = (SELECT max(entry) FROM instance_version WHERE instance = i.id);

-- The revision that handled each fact.
CREATE VIEW handled AS
SELECT h.fact, r.entry, r.number AS revision
FROM handling h CROSS JOIN revision r ON r.entry = h.entry;

-- What decides whether the definitions of an entry hold.
CREATE VIEW entry_standing AS
SELECT l.entry, h.entry AS handled_by, x.entry AS retraction, g.entry AS retraction_handled_by,
    e.kind AS event_kind, e.effect_from AS event_from
FROM entry l
LEFT JOIN event e ON e.entry = l.entry
LEFT JOIN handling h ON h.fact = l.entry
LEFT JOIN retraction x ON x.event = l.entry
LEFT JOIN handling g ON g.fact = x.entry;

-- The latest version of each job that was not retracted, pending or not.
CREATE VIEW job_now AS
SELECT j.id, j.instance, j.name, v.entry, v.product, v.quantity, v.release, v.due, v.weight
FROM job j
CROSS JOIN job_version v ON v.job = j.id AND v.entry = (
    SELECT max(entry) FROM job_version w
    WHERE w.job = j.id AND NOT EXISTS (SELECT 1 FROM retraction WHERE event = w.entry))
WHERE EXISTS (
    SELECT 1 FROM job_version w LEFT JOIN event e ON e.entry = w.entry
    WHERE w.job = j.id AND e.kind IS NOT 'order-change'
        AND NOT EXISTS (SELECT 1 FROM retraction WHERE event = w.entry));

CREATE VIEW event_now AS
SELECT e.*,
    (SELECT group_concat(name, ', ') FROM (
        SELECT m.name FROM event_machine x JOIN machine m ON m.id = x.machine
        WHERE x.entry = e.entry ORDER BY x.position)) AS machine,
    (SELECT group_concat(name, ', ') FROM (
        SELECT j.name FROM event_target x JOIN job j ON j.id = x.job
        WHERE x.entry = e.entry GROUP BY j.id ORDER BY min(x.position))) AS job,
    (SELECT group_concat(DISTINCT op) FROM event_target WHERE entry = e.entry) AS op,
    CASE e.rank WHEN -1 THEN 'none' WHEN -2 THEN 'last' ELSE e.rank END AS shown_rank,
    CASE WHEN EXISTS (SELECT 1 FROM event WHERE entry = x.entry + 1 AND instance = e.instance
                          AND amends = e.number) THEN 'amended'
         WHEN x.entry IS NOT NULL THEN 'retracted'
         WHEN EXISTS (SELECT 1 FROM handling WHERE fact = e.entry) THEN 'handled'
         ELSE 'pending' END AS state,
    (SELECT revision FROM handled WHERE fact = e.entry) AS revision,
    (SELECT min(number) FROM imported_file WHERE entry = e.import) AS import_number,
    l.recorded_at, l.author, l.message
FROM event e
CROSS JOIN entry l ON l.entry = e.entry
LEFT JOIN retraction x ON x.event = e.entry;

-- Each fact in a few words.
CREATE VIEW fact_in_words AS
SELECT l.entry AS fact, l.kind, CASE l.kind
    WHEN 'event' THEN (
        SELECT 'event ' || number || ' ' || kind || coalesce(' on ' || machine, '')
            || coalesce(' of ' || job || coalesce('/' || op, ''), '')
        FROM event_now WHERE entry = l.entry)
    WHEN 'retraction' THEN (
        SELECT 'retraction of event ' || e.number FROM retraction x JOIN event e ON e.entry = x.event
        WHERE x.entry = l.entry)
    WHEN 'actual' THEN (
        SELECT 'progress of ' || j.name || '/' || a.op FROM actual a JOIN job j ON j.id = a.job
        WHERE a.entry = l.entry)
    WHEN 'pin' THEN (
        SELECT iif(p.machine IS NULL AND p.start IS NULL, 'unpinning of ', 'pin of ')
            || j.name || '/' || p.op
        FROM pin p JOIN job j ON j.id = p.job WHERE p.entry = l.entry)
    END AS words,
    ' (' || l.author || coalesce(': ' || l.message, '') || coalesce('; ' || (
        SELECT message FROM entry WHERE entry = (SELECT import FROM event WHERE entry = l.entry)
            AND message <> l.message), '') || ')' AS signed
FROM entry l;

-- Where a revision's timetable came from, unless a solver made it then.
CREATE VIEW revision_source AS
SELECT r.entry, CASE r.cause
    WHEN 'revert' THEN 'back to revision ' || r.restores
    WHEN 'accept' THEN (SELECT 'proposal ' || number FROM proposal WHERE run = r.run)
    WHEN 'import' THEN (
        SELECT 'import ' || number || ' ' || name FROM imported_file
        WHERE instance = r.instance AND entry < r.entry AND kind = 'timetable' ORDER BY number DESC)
    END AS words
FROM revision r;

CREATE VIEW revision_now AS
SELECT r.*, l.recorded_at, l.author, l.message,
    (SELECT algorithm FROM run WHERE id = r.run) AS algorithm,
    (SELECT group_concat(number, ', ') FROM (
        SELECT e.number FROM handling h JOIN event e ON e.entry = h.fact
        WHERE h.entry = r.entry ORDER BY h.fact)) AS events,
    (SELECT group_concat(reason, ', ') FROM (
        SELECT words AS reason FROM revision_source WHERE entry = r.entry
        UNION ALL SELECT * FROM (
            SELECT w.words || w.signed FROM handling h JOIN fact_in_words w ON w.fact = h.fact
            WHERE h.entry = r.entry ORDER BY w.kind = 'actual', h.fact LIMIT 3)))
        || (SELECT iif(count(*) > 3, ', ' || (count(*) - 3) || ' more', '') FROM handling
            WHERE entry = r.entry) AS reasons
FROM revision r CROSS JOIN entry l ON l.entry = r.entry;

CREATE VIEW proposal_now AS
SELECT p.*, l.recorded_at, l.author, l.message, r.number AS revision, u.objective,
    CASE WHEN r.number IS NOT NULL THEN 'accepted'
         WHEN EXISTS (SELECT 1 FROM entry WHERE instance = p.instance AND entry > p.entry
             AND kind IN ('event', 'retraction', 'actual', 'pin', 'revision')) THEN 'stale'
         ELSE 'open' END AS state
FROM proposal p
CROSS JOIN entry l ON l.entry = p.entry
CROSS JOIN run u ON u.id = p.run
LEFT JOIN revision r ON r.instance = p.instance AND r.number = p.parent + 1 AND r.run = p.run;

-- Each placement beside the one that it replaced.
CREATE VIEW placement_change AS
SELECT p.entry, a.job, a.op, a.number, p.attempt,
    CASE WHEN p.state IS NULL THEN 'removed'
         WHEN o.state IS NULL THEN 'added'
         WHEN p.state = 3 AND o.state <> 3 THEN 'scrapped'
         WHEN p.state = 4 AND o.state <> 4 THEN 'outsourced'
         WHEN p.start <> o.start OR p.machine IS NOT o.machine THEN 'moved'
         WHEN p.finish <> o.finish THEN 'resized'
         ELSE 'progressed' END AS change,
    o.machine AS old_machine, o.start AS old_start, o.finish AS old_finish, o.state AS old_state,
    p.machine, p.start, p.finish, p.state
FROM placement p
JOIN attempt a ON a.id = p.attempt
LEFT JOIN placement o ON o.attempt = p.attempt
    AND o.entry = (SELECT max(entry) FROM placement WHERE attempt = p.attempt AND entry < p.entry);

CREATE VIEW machine_use AS
SELECT a.job, a.op, p.machine FROM attempt a CROSS JOIN placement p ON p.attempt = a.id;

-- An operation is named only if its job has another on that machine.
CREATE VIEW meme_in_words AS
SELECT c.entry, c.number, r.id AS run, l.instance,
    CASE c.matrix WHEN 0 THEN 'position' WHEN 1 THEN 'precedence' ELSE 'adjacency' END AS matrix,
    m.name AS machine, j.name AS job, c.op, c.position, k.name AS other_job, c.other_op,
    c.fitness, c.samples, c.in_meme, c.score,
    'on ' || m.name || ', ' || j.name
        || iif(EXISTS (SELECT 1 FROM machine_use WHERE job = j.id AND machine = m.id AND op <> c.op),
               '/' || c.op, '')
        || ' does best ' || CASE c.matrix
        WHEN 0 THEN 'in place ' || c.position
        ELSE iif(c.matrix = 1, 'before ', 'right before ') || k.name || iif(EXISTS (
            SELECT 1 FROM machine_use WHERE job = k.id AND machine = m.id AND op <> c.other_op),
            '/' || c.other_op, '') END AS meaning
FROM run r
JOIN entry l ON l.entry = r.entry
JOIN meme_cell c ON c.entry = r.entry
JOIN machine m ON m.id = c.machine
JOIN job j ON j.id = c.job
LEFT JOIN job k ON k.id = c.other_job;

CREATE VIEW instances AS
SELECT i.name AS instance, iif(i.zone IS NULL, 'plain', 'clock') AS time, i.zone,
    $instant(i.start) AS start, $local(i.start) AS start_local, i.archived,
    (SELECT count(*) FROM job_now WHERE instance = i.id) AS jobs,
    (SELECT count(*) FROM machine WHERE instance = i.id) AS machines,
    (SELECT count(*) FROM job_now j CROSS JOIN operation o ON o.entry = j.entry AND o.job = j.id
     WHERE j.instance = i.id) AS operations,
    r.number AS revision, $length(r.makespan) AS makespan,
    (SELECT count(*) FROM pending_fact WHERE instance = i.id) AS pending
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
                AND NOT EXISTS (SELECT 1 FROM retraction WHERE event = e.entry)) AS cancelled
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
    WHERE v.instance = i.id AND NOT EXISTS (SELECT 1 FROM retraction WHERE event = v.entry));

CREATE VIEW operations AS
SELECT i.name AS instance, j.name AS job, o.op, o.position, o.name, o.resource AS machine,
    $length((o.work + 999999) / 1000000) AS duration,
    $length(coalesce(o.setup, 0)) AS setup, $length(coalesce(o.lag, 0)) AS lag,
    o.family, o.no_split IS NOT NULL AS no_split
FROM instance_now i
JOIN job_now j ON j.instance = i.id
CROSS JOIN operation o ON o.entry = j.entry AND o.job = j.id;

CREATE VIEW alternatives AS
SELECT instance, job, op, 1 AS choice, machine, duration FROM operations WHERE machine IS NOT NULL
UNION ALL
SELECT i.name AS instance, j.name, o.op, a.choice, a.resource, $length((a.work + 999999) / 1000000)
FROM instance_now i
JOIN job_now j ON j.instance = i.id
CROSS JOIN alternative a ON a.entry = j.entry AND a.job = j.id
CROSS JOIN operation o ON o.entry = a.entry AND o.job = a.job AND o.position = a.position;

CREATE VIEW imports AS
SELECT i.name AS instance, f.number AS import, f.name AS file, f.kind, length(f.bytes) AS size,
    f.sha256, datetime(l.recorded_at, 'unixepoch') AS recorded_at,
    $local(l.recorded_at) AS recorded_at_local, l.author, l.message
FROM instance_now i
JOIN imported_file f ON f.instance = i.id
JOIN entry l ON l.entry = f.entry;

CREATE VIEW events AS
SELECT i.name AS instance, e.number AS event, e.kind, e.class,
    $instant(e.at) AS at, $local(e.at) AS at_local,
    $instant(e.effect_from) AS "from", $local(e.effect_from) AS from_local,
    e.machine, e.job, e.op, $length(e.duration) AS duration, $length(e.change_by) AS "by",
    $thousandths(e.factor) AS factor, e.shown_rank AS rank, e.weight, e.restart, e.amends,
    e.state, e.revision, e.import_number AS import,
    datetime(e.recorded_at, 'unixepoch') AS recorded_at,
    $local(e.recorded_at) AS recorded_at_local, e.author, e.message
FROM instance_now i JOIN event_now e ON e.instance = i.id;

CREATE VIEW actuals AS
SELECT i.name AS instance, j.name AS job, a.op, m.name AS machine,
    $instant(a.at) AS at, $local(a.at) AS at_local,
    $instant(a.start) AS start, $local(a.start) AS start_local,
    $instant(a.finish) AS finish, $local(a.finish) AS finish_local,
    $thousandths(a.quantity) AS quantity,
    (SELECT revision FROM handled WHERE fact = a.entry) AS revision, a.entry,
    datetime(l.recorded_at, 'unixepoch') AS recorded_at,
    $local(l.recorded_at) AS recorded_at_local, l.author, l.message
FROM actual a
JOIN entry l ON l.entry = a.entry
JOIN job j ON j.id = a.job
JOIN instance_now i ON i.id = j.instance
LEFT JOIN machine m ON m.id = a.machine;

CREATE VIEW pins AS
SELECT i.name AS instance, j.name AS job, p.op, m.name AS machine,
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
    $local(r.recorded_at) AS recorded_at_local, r.author, r.message
FROM instance_now i JOIN revision_now r ON r.instance = i.id;

CREATE VIEW timetables AS
SELECT i.name AS instance, r.number AS revision, j.name AS job, a.op, a.number AS attempt,
    m.name AS machine,
    $instant(p.start) AS start, $local(p.start) AS start_local,
    $instant(p.finish) AS finish, $local(p.finish) AS finish_local,
    $length(p.duration) AS duration, $state(p.state) AS state,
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
SELECT i.name AS instance, r.number AS revision, j.name AS job, c.op, c.number AS attempt, c.change,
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
    ) AS drift_deviation
FROM instance_now i
CROSS JOIN revision first ON first.instance = i.id AND first.number = 1
CROSS JOIN revision second ON second.instance = i.id AND second.number = 2
CROSS JOIN revision r ON r.instance = i.id AND r.number > 1;

CREATE VIEW proposals AS
SELECT i.name AS instance, p.number AS proposal, p.state, p.parent, p.revision,
    $instant(p.as_of) AS as_of, $local(p.as_of) AS as_of_local, p.stability_weight,
    $length(p.makespan) AS makespan, $real_length(p.tardiness) AS tardiness, p.late_jobs,
    p.efficiency, $real_length(p.deviation) AS deviation, p.moved, p.run,
    datetime(p.recorded_at, 'unixepoch') AS recorded_at,
    $local(p.recorded_at) AS recorded_at_local, p.author, p.message
FROM instance_now i JOIN proposal_now p ON p.instance = i.id;

CREATE VIEW proposed_timetables AS
SELECT i.name AS instance, p.number AS proposal, j.name AS job, c.op, c.number AS attempt,
    (SELECT name FROM machine WHERE id = c.machine) AS machine,
    $instant(c.start) AS start, $local(c.start) AS start_local,
    $instant(c.finish) AS finish, $local(c.finish) AS finish_local,
    $length(c.duration) AS duration, $state(c.state) AS state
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
    SELECT j.name, c.op, c.number FROM proposed_placement c CROSS JOIN job j ON j.id = c.job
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
