#include "report/page/series.h"

#include <inttypes.h>
#include <string.h>

#include "base/text.h"

int series_put(Series *series, const char *key, const int64_t *values) {
    Arena *arena = series->arena;
    int row = names_find(&series->rows, key);
    if (row < 0) {
        row = series->rows.count;
        names_put(arena, &series->rows, text_copy(arena, key, strlen(key)), row);
        for (int i = 0; i < series->column_count; i++) {
            *LIST_PUSH(arena, &series->before) = 0;
            *LIST_PUSH(arena, &series->now) = 0;
        }
    }
    for (int i = 0; i < series->column_count; i++)
        series->now.items[row * series->column_count + i] = values[i];
    return row + 1;
}

void series_end_version(Series *series) {
    Arena *arena = series->arena;
    NumberList *changes = LIST_PUSH(arena, &series->changes);
    size_t width = (size_t)series->column_count;
    for (int row = 0, last_changed = 0; row < series->rows.count; row++) {
        int64_t *before = &series->before.items[(size_t)row * width];
        int64_t *now = &series->now.items[(size_t)row * width];
        int count = series->column_count;
        while (count > 0 && now[count - 1] == before[count - 1])
            count--;
        if (count > 0) {
            *LIST_PUSH(arena, changes) = row - last_changed;
            *LIST_PUSH(arena, changes) = count;
            last_changed = row;
        }
        for (int i = 0; i < count; i++)
            *LIST_PUSH(arena, changes) = now[i] - before[i];
        memcpy(before, now, width * sizeof *now);
        memset(now, 0, width * sizeof *now);
    }
}

void series_print(FILE *file, const Series *series) {
    fputs("{\"columns\":[", file);
    for (int i = 0; i < series->column_count; i++)
        fprintf(file, "%s\"%s\"", i > 0 ? "," : "", series->columns[i]);
    fprintf(file, "],\"rows\":%d,\"changes\":[", series->rows.count);
    for (int version = 0; version < series->changes.count; version++) {
        const NumberList *changes = &series->changes.items[version];
        fputs(version > 0 ? ",\n[" : "\n[", file);
        for (int i = 0; i < changes->count; i++)
            fprintf(file, "%s%" PRId64, i > 0 ? "," : "", changes->items[i]);
        fputc(']', file);
    }
    fputs("]}", file);
}
