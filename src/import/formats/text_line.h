/* A line of a text file, which ends with LF, CR or both. */
#pragma once

typedef struct {
    const char *begin, *end; /* without its line end */
    const char *next;
} TextLine;

static inline TextLine text_line_from(const char *begin, const char *text_end) {
    const char *end = begin;
    while (end < text_end && *end != '\n' && *end != '\r')
        end++;
    const char *next = end < text_end ? end + 1 : end;
    return (TextLine){begin, end,
                      next < text_end && *end == '\r' && *next == '\n' ? next + 1 : next};
}
