-- What $name(x) stands for in a view, where `i` is a row of instance_now. The views hold the
-- expanded text, so they need no extension.

-- name: length
iif(($x) % i.unit, round(($x) * 1.0 / i.unit, 3), ($x) / i.unit)

-- name: real_length
(($x) / i.unit)

-- name: thousandths
iif(($x) % 1000, ($x) / 1000.0, ($x) / 1000)

-- name: instant
CASE WHEN i.zone IS NOT NULL THEN datetime($x, 'unixepoch') WHEN $x % 1000 THEN $x / 1000.0
     ELSE $x / 1000 END

-- name: local
datetime($x + (SELECT utc_offset FROM zone_period z WHERE z.entry = i.scale AND z.start <= $x
               ORDER BY z.start DESC LIMIT 1), 'unixepoch')

-- An instant as the shop's clock reads it, in seconds.
-- name: reading
($x + (SELECT utc_offset FROM zone_period z WHERE z.entry = i.scale AND z.start <= $x
       ORDER BY z.start DESC LIMIT 1))

-- Whether a report or an export has told that the placement x is finished.
-- name: confirmed
($x.finish_reported IS NOT NULL OR coalesce($x.seen, 0) & 2 > 0)

-- name: state
CASE $x WHEN 0 THEN 'planned' WHEN 1 THEN 'running' WHEN 2 THEN 'done' WHEN 3 THEN 'scrapped'
        WHEN 4 THEN 'outsourced' WHEN 5 THEN 'stopped' END

-- The state of the placement x. One that was stopped is stored as done.
-- name: state_of
iif($x.state = 2 AND $x.stopped_by, 5, $x.state)

-- Today's label of the operation that the row x names by `job` and `op`.
-- name: op_of
coalesce((SELECT label FROM operation relabelled
          WHERE relabelled.job = $x.job AND relabelled.op = $x.op AND label IS NOT NULL
              AND NOT EXISTS (SELECT 1 FROM retraction WHERE event = relabelled.entry)
          ORDER BY relabelled.entry DESC LIMIT 1), $x.op)

-- Whether the definitions of entry x have not been taken back.
-- name: stands
(NOT EXISTS (SELECT 1 FROM retraction WHERE event = $x)
 AND NOT EXISTS (SELECT 1 FROM withdrawal WHERE withdrawn = $x))
