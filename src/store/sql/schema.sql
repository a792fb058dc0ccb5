-- A query runs from its name to the next empty line.

-- name: configure
PRAGMA synchronous = FULL; PRAGMA secure_delete = OFF; PRAGMA cache_size = -32000;

-- name: file_format
SELECT * FROM pragma_application_id, pragma_user_version, pragma_page_size;

-- name: permanent_tables
SELECT t.name FROM sqlite_schema t
WHERE t.type = 'table' AND (SELECT max(name = 'entry') AND max(pk) FROM pragma_table_info(t.name))
ORDER BY t.name;

-- name: experiment_tables
SELECT name FROM sqlite_schema WHERE type = 'table' AND name GLOB 'experiment*' ORDER BY name;

-- name: derived_tables
SELECT t.name FROM sqlite_schema t
WHERE t.type = 'table' AND t.name NOT IN ('seal', 'checksum') AND t.name NOT GLOB 'experiment*'
    AND NOT EXISTS (SELECT 1 FROM pragma_table_info(t.name) WHERE name = 'entry')
ORDER BY t.name;

-- name: append_only_tables
SELECT t.name FROM sqlite_schema t
WHERE t.type = 'table' AND (t.name IN ('seal', 'checksum') OR t.name GLOB 'experiment*'
    OR EXISTS (SELECT 1 FROM pragma_table_info(t.name) WHERE name = 'entry'))
ORDER BY t.name;

-- name: primary_key
SELECT name FROM pragma_table_info(?1) WHERE pk ORDER BY pk;

-- For each unique key of a table, the hidden rowid among them, a test that a row has NEW's.
-- name: key_clashes
SELECT 'rowid = NEW.rowid' FROM pragma_table_list WHERE name = ?1 AND NOT wr
UNION ALL
SELECT '(' || group_concat(c.name || ' = NEW.' || c.name, ' AND ') || ')'
FROM pragma_index_list(?1) k, pragma_index_info(k.name) c WHERE k."unique" GROUP BY k.name;

-- Views that ?1 does not make are the user's own, and stay.
-- name: drop_views_and_triggers
SELECT format('DROP %s "%w";', type, name) FROM sqlite_schema
WHERE type = 'trigger' OR (type = 'view' AND instr(?1, 'CREATE VIEW ' || name || ' AS'));

-- name: add_entry
INSERT INTO entry (instance, kind, recorded_at, author, message, program_version, rules_version,
                   hash_form)
VALUES (?, ?, ?, ?, ?, ?, ?, ?);

-- name: hash_of_entry
SELECT hash FROM seal WHERE sealed = ?;

-- name: add_seal
INSERT INTO seal (sealed, hash) VALUES (?, ?);

-- name: add_checksum
INSERT INTO checksum (table_name, id, hash) VALUES (?, ?, ?);

-- name: public_views
SELECT name FROM sqlite_schema
WHERE type = 'view' AND (instr(sql, 'i.name AS instance') OR name GLOB 'experiment*s')
ORDER BY name;

-- name: ledger_head
SELECT sealed, hash FROM seal ORDER BY sealed DESC LIMIT 1;

-- name: broken_references
SELECT format('a row of %s names a row of %s that is not there', "table", parent)
FROM pragma_foreign_key_check LIMIT 1;
