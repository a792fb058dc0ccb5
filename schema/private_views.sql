-- Views with singular names. They are in ticks, and may change in any release.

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

-- What decides whether the definitions of an entry hold. An import that has any is withdrawn only
-- before the first revision.
CREATE VIEW entry_standing AS
SELECT l.entry, h.entry AS handled_by, x.entry AS retraction, g.entry AS retraction_handled_by,
    e.kind AS event_kind, e.effect_from AS event_from,
    EXISTS (SELECT 1 FROM withdrawal WHERE withdrawn = l.entry) AS withdrawn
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
    WHERE w.job = j.id AND $stands(w.entry))
WHERE EXISTS (
    SELECT 1 FROM job_version w LEFT JOIN event e ON e.entry = w.entry
    WHERE w.job = j.id AND e.kind IS NOT 'order-change'
        AND $stands(w.entry));

CREATE VIEW event_now AS
SELECT e.*,
    (SELECT group_concat(name, ', ') FROM (
        SELECT m.name FROM event_machine x JOIN machine m ON m.id = x.machine
        WHERE x.entry = e.entry ORDER BY x.position)) AS machine,
    (SELECT group_concat(name, ', ') FROM (
        SELECT j.name FROM event_target x JOIN job j ON j.id = x.job
        WHERE x.entry = e.entry GROUP BY j.id ORDER BY min(x.position))) AS job,
    (SELECT group_concat(DISTINCT $op_of(x)) FROM event_target x WHERE entry = e.entry) AS op,
    iif(e.class = 'I' OR e.kind IN ('machine-performance', 'tool-wear'), e.effect_from + e.duration,
        NULL) AS until,
    -- Of the job that it defines, if that is only one.
    (SELECT max(due) FROM job_version WHERE entry = e.entry GROUP BY entry HAVING count(*) = 1)
        AS job_due,
    (SELECT group_concat(step, ',') FROM (
        SELECT o.resource || coalesce((
            SELECT '|' || group_concat(resource, '|') FROM alternative
            WHERE entry = o.entry AND job = o.job AND position = o.position), '')
            || ':' || $length((o.work + 999999) / 1000000) || iif(i.zone IS NULL, '', 'm') AS step
        FROM instance_now i CROSS JOIN operation o
        WHERE i.id = e.instance AND o.entry = e.entry
            AND (SELECT count(*) FROM job_version WHERE entry = e.entry) = 1
        ORDER BY o.position)) AS route,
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
        SELECT 'progress of ' || j.name || '/' || $op_of(a) FROM actual a JOIN job j ON j.id = a.job
        WHERE a.entry = l.entry)
    WHEN 'withdrawal' THEN coalesce(
        (SELECT 'retraction of import ' || min(f.number)
         FROM withdrawal w JOIN imported_file f ON f.entry = w.withdrawn WHERE w.entry = l.entry),
        (SELECT 'withdrawal of the progress of ' || j.name || '/' || $op_of(a)
         FROM withdrawal w JOIN actual a ON a.entry = w.withdrawn JOIN job j ON j.id = a.job
         WHERE w.entry = l.entry))
    WHEN 'pin' THEN (
        SELECT iif(p.machine IS NULL AND p.start IS NULL, 'unpinning of ', 'pin of ')
            || j.name || '/' || $op_of(p)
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
SELECT p.*, l.recorded_at, l.author, l.message, l.rules_version, r.number AS revision, u.objective,
    CASE WHEN r.number IS NOT NULL THEN 'accepted'
         WHEN EXISTS (SELECT 1 FROM entry WHERE instance = p.instance AND entry > p.entry
             AND kind IN ('event', 'retraction', 'actual', 'withdrawal', 'pin', 'revision'))
             THEN 'stale'
         ELSE 'open' END AS state
FROM proposal p
CROSS JOIN entry l ON l.entry = p.entry
CROSS JOIN run u ON u.id = p.run
LEFT JOIN revision r ON r.instance = p.instance AND r.number = p.parent + 1 AND r.run = p.run;

-- Each placement beside the one that it replaced.
CREATE VIEW placement_change AS
SELECT p.entry, a.job, a.op, $op_of(a) AS label, a.number, p.attempt,
    CASE WHEN p.state IS NULL THEN 'removed'
         WHEN o.state IS NULL THEN 'added'
         WHEN p.state = 3 AND o.state <> 3 THEN 'scrapped'
         WHEN p.state = 4 AND o.state <> 4 THEN 'outsourced'
         WHEN p.start <> o.start OR p.machine IS NOT o.machine THEN 'moved'
         WHEN p.finish <> o.finish THEN 'resized'
         ELSE 'progressed' END AS change,
    o.machine AS old_machine, o.start AS old_start, o.finish AS old_finish,
    $state_of(o) AS old_state, p.machine, p.start, p.finish, $state_of(p) AS state
FROM placement p
JOIN attempt a ON a.id = p.attempt
LEFT JOIN placement o ON o.attempt = p.attempt
    AND o.entry = (SELECT max(entry) FROM placement WHERE attempt = p.attempt AND entry < p.entry);

-- The jobs whose whole route is past in the revision in force.
CREATE VIEW finished_job AS
SELECT j.*, s.finish, $confirmed(p) AS confirmed,
    (SELECT max(f.finish) FROM attempt b CROSS JOIN placement f ON f.attempt = b.id AND f.entry = b.entry
     WHERE b.job = j.id AND b.entry = (SELECT min(entry) FROM attempt WHERE job = j.id)) AS first_finish
FROM job_now j
CROSS JOIN job_span s ON s.job = j.id
CROSS JOIN placement p ON (p.entry, p.attempt) = (
    SELECT q.entry, q.attempt FROM attempt a CROSS JOIN placement q ON q.attempt = a.id
        AND q.entry = (SELECT max(entry) FROM placement WHERE attempt = a.id)
    WHERE a.job = j.id AND q.state IS NOT NULL AND a.op = (
        SELECT op FROM operation WHERE entry = j.entry AND job = j.id ORDER BY position DESC LIMIT 1)
    ORDER BY a.number DESC LIMIT 1)
WHERE $state_of(p) IN (2, 4)
    AND s.finish <= (SELECT as_of FROM revision WHERE instance = j.instance ORDER BY number DESC LIMIT 1)
    AND NOT EXISTS (SELECT 1 FROM event_target t CROSS JOIN event e ON e.entry = t.entry
                    WHERE t.job = j.id AND e.kind = 'cancellation' AND $stands(e.entry));

-- The days of each shop in clock time, from its first revision's to its latest's, each with the
-- revision that its morning's lists came from.
CREATE VIEW shop_day AS
WITH RECURSIVE made (instance, number, reading) AS MATERIALIZED (
    SELECT i.id, r.number, $reading(r.as_of)
    FROM instance_now i CROSS JOIN revision r ON r.instance = i.id WHERE i.zone IS NOT NULL),
day (instance, midnight, last) AS (
    SELECT instance, min(reading) / 86400 * 86400, max(reading) FROM made GROUP BY instance
    UNION ALL SELECT instance, midnight + 86400, last FROM day WHERE midnight + 86400 <= last)
SELECT instance, midnight, coalesce((
    SELECT max(number) FROM made WHERE instance = day.instance AND reading <= coalesce((
        SELECT min(reading) + 3600 FROM made
        WHERE instance = day.instance AND reading >= midnight AND reading < midnight + 43200),
        midnight)), 1) AS revision
FROM day;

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
