-- These are made for every table but the derived ones. $table is its name, and $clash tests each of
-- its unique keys: INSERT OR REPLACE deletes a row that it clashes with and fires no trigger for it.

CREATE TRIGGER $table_no_update BEFORE UPDATE ON $table
BEGIN SELECT raise(ABORT, 'history is append-only'); END;

CREATE TRIGGER $table_no_delete BEFORE DELETE ON $table
BEGIN SELECT raise(ABORT, 'history is append-only'); END;

CREATE TRIGGER $table_no_replace BEFORE INSERT ON $table
WHEN EXISTS (SELECT 1 FROM $table WHERE $clash)
BEGIN SELECT raise(ABORT, 'history is append-only'); END;
