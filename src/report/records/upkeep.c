#include "report/records/upkeep.h"

Record record_of_renaming(Arena *arena, const char *name, const char *old_name) {
    const RecordField fields[] = {
        {"instance", cell_text(name), NULL},
        {"old_instance", cell_text(old_name), NULL},
    };
    return RECORD_OF(arena, (TimeScale){0}, fields);
}

Record record_of_archiving(Arena *arena, const Instance *instance) {
    const RecordField fields[] = {
        {"instance", cell_text(instance->name), NULL},
        {"archived", cell_boolean(instance->archived), NULL},
    };
    return RECORD_OF(arena, (TimeScale){0}, fields);
}

Record record_of_backup(Arena *arena, const char *target, const Backup *backup) {
    const RecordField fields[] = {
        {"file", cell_text(target), NULL},
        {"size", cell_integer(backup->size), NULL},
        {"entries", cell_integer(backup->entries), NULL},
        {"head", cell_text(backup->head), NULL},
    };
    return RECORD_OF(arena, (TimeScale){0}, fields);
}

Record record_of_migration(Arena *arena, const Migration *migration) {
    const RecordField fields[] = {
        {"old_format", cell_integer(migration->old_format), NULL},
        {"format", cell_integer(migration->format), NULL},
        {"backup", cell_text(migration->backup), NULL},
    };
    return RECORD_OF(arena, (TimeScale){0}, fields);
}

Record record_of_verdict(Arena *arena, const Verdict *verdict) {
    const RecordField fields[] = {
        {"ok", cell_boolean(true), NULL},
        {"entries", cell_integer(verdict->entries), NULL},
        {"revisions", cell_integer(verdict->revisions), NULL},
        {"head", cell_text(verdict->head), NULL},
        {"expected_entry",
         cell_if(verdict->expected_entry > 0, cell_integer(verdict->expected_entry)), NULL},
    };
    return RECORD_OF(arena, (TimeScale){0}, fields);
}
