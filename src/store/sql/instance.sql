-- name: instance_names
SELECT name FROM instance_now WHERE archived <= ? ORDER BY id;

-- name: instance_by_name
SELECT id, scale, zone, name, archived, start,
    (SELECT max(number) FROM revision WHERE instance = i.id),
    (SELECT max(entry) FROM entry WHERE instance = i.id),
    (SELECT rules_version FROM instance CROSS JOIN entry USING (entry) WHERE id = i.id)
FROM instance_now i WHERE name = ?;

-- name: instance_head
SELECT max(entry) FROM entry WHERE instance = ?;

-- name: zone_periods
SELECT start, utc_offset FROM zone_period WHERE entry = ? ORDER BY start;

-- name: instance_settings
SELECT key, value, max(entry) FROM setting WHERE instance = ? GROUP BY key HAVING value IS NOT NULL;

-- name: next_instance_id
SELECT coalesce(max(id), 0) + 1 FROM instance;

-- name: add_instance
INSERT INTO instance (id, entry) VALUES (?, ?);

-- name: add_time_scale
INSERT INTO time_scale (entry, instance, zone) VALUES (?, ?, ?);

-- name: add_zone_period
INSERT INTO zone_period (entry, start, utc_offset) VALUES (?, ?, ?);

-- name: add_instance_version
INSERT INTO instance_version (entry, instance, name, archived, start) VALUES (?, ?, ?, ?, ?);

-- name: add_setting
INSERT INTO setting (entry, instance, key, value) VALUES (?, ?, ?, ?);
