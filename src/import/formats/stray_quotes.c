#include "import/formats/stray_quotes.h"

#include <ctype.h>
#include <string.h>

#include "import/formats/text_line.h"

void stray_quotes_see_cell(StrayQuotes *quotes, const char *text, size_t size, int column) {
    char delimiter = quotes->sheet->delimiter;
    int in_last_line = 0;
    const char *at = text + size;
    for (; at > text && at[-1] != '\n' && at[-1] != '\r'; at--)
        in_last_line += at[-1] == delimiter;
    if (at == text)
        return;
    quotes->column = quotes->spans_lines ? quotes->column : column;
    quotes->spans_lines = true;
    quotes->holds_delimiters |= memchr(text, delimiter, size) != NULL;
    quotes->ends_like_ditto |= quotes->sheet->rows.count > 0 && column > 1 &&
                               in_last_line == column && text[size - 1] == delimiter;
}

/* A line as it would be read if a quote that does not close on it were text. */
typedef struct {
    int cells;
    int spaced;              /* the cells that begin with a space, as after a comma in prose */
    uint64_t figures, words; /* of the first cells, those that begin with a digit, and the others
                                that are filled */
} Shape;

static const char *cell_end(const char *at, const char *end, char delimiter) {
    const char *close = at < end && *at == '"' ? at + 1 : end;
    while (close < end && (*close != '"' || (close + 1 < end && close[1] == '"')))
        close += *close == '"' ? 2 : 1;
    if (close < end && (close + 1 == end || close[1] == delimiter))
        return close + 1;
    while (at < end && *at != delimiter)
        at++;
    return at;
}

static Shape shape_of(TextLine line, char delimiter) {
    Shape shape = {0};
    for (const char *at = line.begin; at <= line.end; at++) {
        const char *end = cell_end(at, line.end, delimiter);
        if (at == end && delimiter == ' ')
            continue;
        shape.spaced += shape.cells > 0 && at < end && *at == ' ';
        while (at < end && (*at == ' ' || *at == '"'))
            at++;
        if (at < end && shape.cells < 64)
            *(isdigit((unsigned char)*at) ? &shape.figures : &shape.words) |= (uint64_t)1
                                                                              << shape.cells;
        shape.cells++;
        at = end;
    }
    return shape;
}

static bool are_alike(Shape row, Shape line, int width) {
    uint64_t reached = line.cells < 64 ? ((uint64_t)1 << line.cells) - 1 : UINT64_MAX;
    int shared = __builtin_popcountll(row.figures & line.figures);
    int unlike =
        __builtin_popcountll((row.figures & (line.words | ~reached)) | (row.words & line.figures));
    bool is_prose = 2 * line.spaced >= line.cells && 2 * row.spaced < row.cells;
    if (is_prose || line.cells < 2 || 2 * line.cells <= width)
        return false;
    if (row.cells < width && line.cells < width)
        return shared > unlike + 1;
    return shared > unlike || (shared == unlike && width > 2 && line.cells == row.cells);
}

bool stray_quotes_swallow_rows(const StrayQuotes *quotes, const char *begin, const char *end,
                               const char *text_end) {
    if (quotes->ends_like_ditto || !quotes->holds_delimiters)
        return quotes->ends_like_ditto;
    const Sheet *sheet = quotes->sheet;
    TextLine line = text_line_from(begin, end);
    Shape first = shape_of(line, sheet->delimiter);
    Shape after = shape_of(text_line_from(end, text_end), sheet->delimiter);
    int width =
        sheet->rows.count > 0 ? sheet->rows.items[sheet->rows.count - 1].count : after.cells;
    width = first.cells > width ? first.cells : width;
    if (2 * first.cells <= width)
        return false;
    /* A header is unlike the rows that it may swallow. */
    Shape row = !first.figures && first.cells == after.cells ? after : first;
    while (line.next < end) {
        line = text_line_from(line.next, end);
        if (are_alike(row, shape_of(line, sheet->delimiter), width))
            return true;
    }
    return false;
}
