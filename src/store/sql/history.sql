-- name: revision_as_of
SELECT number FROM revision WHERE instance = ?1
    AND as_of <= max(?2, (SELECT as_of FROM revision WHERE instance = ?1 AND number = 1))
ORDER BY number DESC LIMIT 1;

-- name: revision_known_at
SELECT number FROM revision r CROSS JOIN entry USING (entry) WHERE r.instance = ? AND recorded_at <= ?
ORDER BY number DESC LIMIT 1;

-- name: job_moves
SELECT r.entry, r.number, r.cause, r.author, r.message, r.recorded_at, r.as_of,
    (SELECT max(p.finish) FROM attempt a CROSS JOIN placement p ON p.attempt = a.id
         AND p.entry = (SELECT max(entry) FROM placement WHERE attempt = a.id AND entry <= r.entry)
     WHERE a.job = ?2),
    c.moved
FROM (SELECT entry, sum(change = 'moved') AS moved FROM placement_change
      WHERE job = ?2 AND change <> 'progressed' GROUP BY entry) c
CROSS JOIN revision_now r ON r.entry = c.entry
WHERE r.instance = ?1 ORDER BY r.entry;

-- Facts about job ?2 come first, and reports about other jobs last.
-- name: reasons_of_revision
SELECT words, -1 AS rank, 0 AS fact FROM revision_source WHERE entry = ?1 AND words IS NOT NULL
UNION ALL
SELECT coalesce(w.words, 'entry ' || h.fact) || w.signed,
    CASE WHEN ?2 IN (a.job, p.job) OR EXISTS (
             SELECT 1 FROM event_target WHERE job = ?2 AND entry = coalesce(x.event, h.fact)) THEN 0
         WHEN a.entry IS NULL THEN 1 ELSE 2 END,
    h.fact
FROM handling h CROSS JOIN fact_in_words w ON w.fact = h.fact
LEFT JOIN actual a ON a.entry = h.fact
LEFT JOIN pin p ON p.entry = h.fact
LEFT JOIN retraction x ON x.entry = h.fact
WHERE h.entry = ?1 ORDER BY rank, fact;

-- name: imported_files
SELECT f.number, f.entry, f.name, f.kind, f.sha256, l.recorded_at
FROM imported_file f CROSS JOIN entry l ON l.entry = f.entry
WHERE f.instance = ? AND NOT EXISTS (SELECT 1 FROM withdrawal WHERE withdrawn = f.entry)
ORDER BY f.number;

-- name: imported_file
SELECT name, kind, sha256 FROM imported_file WHERE instance = ? AND number = ?;

-- name: first_file_of_entry
SELECT min(number) FROM imported_file WHERE entry = ?;

-- name: file_bytes
SELECT bytes, size FROM imported_file WHERE instance = ? AND number = ?;

-- name: file_chain
WITH RECURSIVE chain (number) AS (
    SELECT ?2 UNION ALL
    SELECT f.base FROM chain CROSS JOIN imported_file f USING (number)
    WHERE f.instance = ?1 AND f.base < f.number)
SELECT number FROM chain ORDER BY number DESC;

-- The latest of the same name, or else of the same kind.
-- name: likest_file
SELECT number FROM imported_file WHERE instance = ?1 AND kind = ?3
ORDER BY name = ?2 DESC, number DESC LIMIT 1;

-- name: import_marks
SELECT key, digest, max(entry) FROM import_mark
WHERE entry IN (SELECT entry FROM imported_file f WHERE instance = ?
                    AND NOT EXISTS (SELECT 1 FROM withdrawal WHERE withdrawn = f.entry))
GROUP BY key;
