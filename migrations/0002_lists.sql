-- Today's lists. Each new column is NULL in the rows of format 1.

-- How far they reach from the as-of time; NULL if they are the whole timetable.
ALTER TABLE revision ADD horizon INTEGER;
-- The waiting steps on them that the parent had too, and how many of those left their places.
-- Both are NULL in revision 1.
ALTER TABLE revision ADD listed INTEGER;
ALTER TABLE revision ADD reordered INTEGER;
-- The horizon's end, put off by closed days: how far the lists that are handed over reach.
ALTER TABLE revision ADD lists_end INTEGER;

ALTER TABLE proposal ADD horizon INTEGER;
ALTER TABLE proposal ADD listed INTEGER;
ALTER TABLE proposal ADD reordered INTEGER;
ALTER TABLE proposal ADD lists_end INTEGER;
-- Under which it was found, if that was to keep lists. Its stability_weight is then 0.
ALTER TABLE proposal ADD change_cost INTEGER;
