-- It takes no argument: since SQLite 3.46 this form reads a number as a table's name.
-- name: integrity_faults
SELECT 'SQLite''s integrity check says: ' || replace(integrity_check, char(10), ' ')
FROM pragma_integrity_check WHERE integrity_check <> 'ok' LIMIT 1;

-- The last column is whether the object can hold or write data.
-- name: schema_objects
SELECT type, name, sql, type IN ('table', 'trigger') FROM sqlite_schema
WHERE name NOT LIKE 'sqlite\_%' ESCAPE '\';

-- name: seals
SELECT sealed, hash FROM seal ORDER BY sealed;

-- name: checksums_of_table
SELECT id, hash FROM checksum WHERE table_name = ? ORDER BY id;

-- name: checksum_count
SELECT count(*) FROM checksum;

-- It reads no view, as those may have been dropped or altered too.
-- name: entry_name
SELECT format('entry %d (%s%s of ''%s'', recorded %sZ by %s)', l.entry, l.kind,
    ' ' || coalesce((SELECT number FROM revision WHERE entry = l.entry),
                    (SELECT number FROM proposal WHERE entry = l.entry),
                    (SELECT number FROM event WHERE entry = l.entry)),
    (SELECT name FROM instance_version WHERE instance = l.instance ORDER BY entry DESC),
    datetime(l.recorded_at, 'unixepoch'), l.author)
FROM entry l WHERE l.entry = ?;

-- name: entries_to_replay
SELECT entry, kind FROM entry
WHERE kind IN ('event', 'retraction', 'actual', 'withdrawal', 'pin', 'proposal', 'revision')
ORDER BY entry;

-- name: revision_of_entry
SELECT i.name, r.number, r.pending_until
FROM revision r CROSS JOIN instance_now i ON i.id = r.instance WHERE r.entry = ?;

-- name: mishandled_facts
SELECT count(*) FROM (
    SELECT fact FROM (
        SELECT fact FROM pending_fact WHERE instance = ?1 AND coalesce(due, ?2) <= ?2
        UNION ALL SELECT fact FROM handling WHERE entry = ?3)
    GROUP BY fact HAVING count(*) <> 2);

-- name: revision_count
SELECT count(*) FROM revision;

-- name: entry_of_hash
SELECT sealed FROM seal WHERE hash = lower(?);
