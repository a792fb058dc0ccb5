/* What rename, archive, backup, migrate and verify did. */
#pragma once

#include "report/record.h"
#include "store/store.h"
#include "store/upkeep.h"

Record record_of_renaming(Arena *arena, const char *name, const char *old_name);
Record record_of_archiving(Arena *arena, const Instance *instance);
Record record_of_backup(Arena *arena, const char *target, const Backup *backup);
Record record_of_migration(Arena *arena, const Migration *migration);
Record record_of_verdict(Arena *arena, const Verdict *verdict);
