#include "import/formats/delimited.h"

#include <csv.h>
#include <string.h>
#include <strings.h>

#include "import/cells/header.h"
#include "import/formats/fixed_width.h"
#include "import/formats/stray_quotes.h"
#include "import/formats/text_line.h"
#include "import/limits.h"

/* In the order of preference: a decimal comma and M1|M2 occur within cells. */
static const char delimiters[] = "\t;,|";

enum { SNIFFED_LINES = 60, SNIFFED_CELLS = 200 };

typedef struct {
    int known_headers; /* in the line that has most */
    int lines;         /* that have the delimiter */
    int steady_lines;  /* that have as many as the line before */
} Evidence;

static Evidence weigh(const Vocabulary *vocabulary, const char *text, const char *end,
                      char delimiter) {
    Evidence evidence = {0};
    int cells_before = 0;
    for (int number = 0; number < SNIFFED_LINES && text < end; number++) {
        TextLine line = text_line_from(text, end);
        int cells = 0;
        int known = 0;
        bool quoted = false;
        for (const char *at = text; at <= line.end && cells < SNIFFED_CELLS; at++) {
            if (at < line.end && (quoted || *at != delimiter)) {
                quoted ^= *at == '"' && (quoted || at == text || at[-1] == '"' || at[-1] == ' ');
                continue;
            }
            known += header_is_known(vocabulary, text, (size_t)(at - text));
            cells++;
            text = at + 1;
        }
        if (cells > 1) {
            evidence.known_headers =
                known > evidence.known_headers ? known : evidence.known_headers;
            evidence.lines++;
            evidence.steady_lines += cells == cells_before;
            cells_before = cells;
        }
        text = line.next;
    }
    return evidence;
}

/* 0 if there is none. `is_sure` says whether it parts headers that are known. */
static char sniff_delimiter(const Vocabulary *vocabulary, const char *text, const char *end,
                            bool *is_sure) {
    char best = 0;
    int best_score = 0;
    for (const char *delimiter = delimiters; *delimiter; delimiter++) {
        Evidence evidence = weigh(vocabulary, text, end, *delimiter);
        int score = evidence.lines + evidence.steady_lines;
        if (evidence.known_headers > 1)
            score += 2 * SNIFFED_LINES * evidence.known_headers;
        if (score > best_score) {
            best_score = score;
            best = *delimiter;
            *is_sure = evidence.known_headers > 1;
        }
    }
    return (char)(!best && weigh(vocabulary, text, end, ' ').known_headers > 2 ? ' ' : best);
}

/* The delimiter that a first line such as "sep=;" names, or 0. */
static char declared_delimiter(TextLine line) {
    const char *at = line.begin + (*line.begin == '"');
    if (line.end - at < 5 || strncasecmp(at, "sep=", 4) != 0 || (unsigned char)at[4] >= 0x80)
        return 0;
    return (char)(strncmp(at + 4, "\\t", 2) == 0 ? '\t' : at[4]);
}

typedef struct {
    struct csv_parser csv;
    SheetBuilder builder;
    int line, column; /* where the record began, and its next cell */
    bool ended;       /* the record is complete */
    bool spans_lines;
    StrayQuotes quotes;
    bool failed;
    Error *error;
} Parser;

static bool fail_long_cell(const Parser *parser) {
    return FAIL(parser->error,
                "%s:%d:%d: a cell may hold at most 64 KiB; shorten it, or close its quote",
                parser->builder.sheet->place, parser->line, parser->column + 1);
}

static void take_cell(void *bytes, size_t size, void *context) {
    Parser *parser = context;
    const char *text = bytes;
    if (parser->failed || size == 0) {
        parser->column += parser->column < LIMIT_COLUMNS && parser->builder.sheet->delimiter != ' ';
        return;
    }
    if (parser->spans_lines)
        stray_quotes_see_cell(&parser->quotes, text, size, parser->column);
    if (size > LIMIT_CELL_BYTES) {
        parser->failed = !fail_long_cell(parser);
    } else {
        /* An export guards text that a spreadsheet would run as a formula with an apostrophe. */
        size_t guards = 0;
        while (guards < size && text[guards] == '\'')
            guards++;
        size_t guard = guards > 0 && guards < size && text[guards] && strchr("=+-@", text[guards]);
        /* ="0010" keeps a spreadsheet from dropping the zeros. */
        if (size > 3 && strncmp(text, "=\"", 2) == 0 &&
            memchr(text + 2, '"', size - 2) == text + size - 1) {
            text += 2;
            size -= 3;
        }
        const SheetRows *rows = &parser->builder.sheet->rows;
        const char *above =
            rows->count ? row_text(&rows->items[rows->count - 1], parser->column) : "";
        bool repeats = !guard && strnlen(above, size + 1) == size && memcmp(above, text, size) == 0;
        SheetCell cell = {
            .text = repeats ? above : sheet_keep_text(&parser->builder, text + guard, size - guard),
            .line = parser->line};
        parser->failed = !sheet_put(&parser->builder, cell, parser->column++, parser->error);
    }
}

static void end_record(int terminator, void *context) {
    (void)terminator;
    ((Parser *)context)->ended = true;
}

static void restart(Parser *parser, unsigned char options) {
    csv_free(&parser->csv);
    csv_init(&parser->csv, options | CSV_REPALL_NL);
    csv_set_delim(&parser->csv, (unsigned char)parser->builder.sheet->delimiter);
    csv_set_blk_size(&parser->csv, 4096);
    parser->builder.row.count = parser->column = 0;
}

/* False if the line breaks the rules of quoting. It goes in pieces, so that an endless cell is
 * noticed early. */
static bool feed(Parser *parser, TextLine line) {
    for (const char *at = line.begin; at < line.next && !parser->failed;) {
        size_t size = (size_t)(line.next - at);
        size = size < LIMIT_CELL_BYTES ? size : LIMIT_CELL_BYTES;
        if (csv_parse(&parser->csv, at, size, take_cell, end_record, parser) != size)
            return false;
        if (csv_get_buffer_size(&parser->csv) > 2 * LIMIT_CELL_BYTES)
            parser->failed = !fail_long_cell(parser);
        at += size;
    }
    return line.next > line.end ||
           csv_parse(&parser->csv, "\n", 1, take_cell, end_record, parser) == 1;
}

/* Reads the record that begins at *text. One that breaks the strict rules, as 5" pipe does, is
 * read again leniently, and must then end with its line. */
static bool read_record(Parser *parser, const char **text, const char *end, int *line_number) {
    TextLine first = text_line_from(*text, end);
    parser->line = *line_number;
    parser->column = 0;
    parser->ended = false;
    parser->quotes = (StrayQuotes){.sheet = parser->builder.sheet};
    bool strict = true;
    while (strict && !parser->ended && !parser->failed && *text < end) {
        TextLine line = text_line_from(*text, end);
        parser->spans_lines = line.begin > first.begin;
        strict = feed(parser, line);
        *text = line.next;
        ++*line_number;
    }
    if (!strict && !parser->failed) {
        restart(parser, 0);
        feed(parser, first);
        csv_set_opts(&parser->csv, CSV_STRICT | CSV_REPALL_NL);
        *text = first.next;
        *line_number = parser->line + 1;
    }
    if (!parser->failed && !parser->ended)
        return FAIL(parser->error,
                    "%s:%d:%d: a quote opens here and does not close at the end of a cell; close "
                    "it or take it out",
                    parser->builder.sheet->place, parser->line, parser->column + 1);
    if (!parser->failed && strict && parser->spans_lines &&
        stray_quotes_swallow_rows(&parser->quotes, first.begin, *text, end))
        return FAIL(parser->error,
                    "%s:%d:%d: this quote swallows the next row; write a quote within "
                    "a cell twice, and put the cell in quotes",
                    parser->builder.sheet->place, parser->line, parser->quotes.column + 1);
    sheet_end_row(&parser->builder, parser->line, parser->column);
    return !parser->failed;
}

bool delimited_read(Arena *arena, const Vocabulary *vocabulary, const Decoded *decoded,
                    Sheet *sheet, Error *error) {
    const char *text = decoded->text;
    const char *end = text + decoded->size;
    int line_number = 1;
    TextLine first = text_line_from(text, end);
    sheet->encoding = decoded->encoding;
    sheet->delimiter = declared_delimiter(first);
    if (sheet->delimiter) {
        text = first.next;
        line_number++;
    } else {
        bool is_sure = false;
        char likeliest = sniff_delimiter(vocabulary, text, end, &is_sure);
        if (!is_sure && !fixed_width_read(arena, vocabulary, decoded, likeliest, sheet, error))
            return false;
        if (sheet->fixed_width)
            return true;
        sheet->delimiter = (char)(likeliest ? likeliest : ',');
    }
    Parser parser = {.builder = {.arena = arena, .sheet = sheet}, .error = error};
    csv_init(&parser.csv, 0);
    restart(&parser, CSV_STRICT);
    bool read = true;
    while (read && text < end)
        read = read_record(&parser, &text, end, &line_number);
    csv_free(&parser.csv);
    return read;
}
