#include "import/entities/benchmark.h"

#include <ctype.h>
#include <string.h>

#include "import/cells/route.h"
#include "import/limits.h"
#include "import/sheet.h"

typedef struct {
    const char *begin, *end; /* without a comment */
    int number;
    int tokens;
    bool numeric; /* it has tokens, and each begins as a number does */
} Line;

typedef struct {
    const char *next;
    int number;
} LineScanner;

static bool is_gap(char byte) {
    return byte == ' ' || byte == '\t' || byte == '\f' || byte == '\v' || byte == '\x1a';
}

static const char *token_end(const char *at, const char *end) {
    while (at < end && !is_gap(*at))
        at++;
    return at;
}

/* The next line that has a token. */
static bool next_line(LineScanner *scanner, Line *line) {
    while (*scanner->next) {
        const char *begin = scanner->next;
        const char *end = begin + strcspn(begin, "\r\n#");
        const char *stop = end + strcspn(end, "\r\n");
        scanner->next = stop + (*stop != '\0') + (*stop == '\r' && stop[1] == '\n');
        *line = (Line){begin, end, ++scanner->number, 0, true};
        for (const char *at = begin; at < end; at++)
            if (!is_gap(*at) && (at == begin || is_gap(at[-1]))) {
                line->tokens++;
                line->numeric &= isdigit((unsigned char)at[*at == '-']) != 0;
            }
        if (line->tokens > 0)
            return true;
    }
    return false;
}

static bool has_only_figures(const Line *line) {
    return line->numeric && line->begin + strspn(line->begin, "0123456789.- \t") >= line->end;
}

static bool says(const Line *line, const char *word) {
    const char *at = line->begin + strspn(line->begin, " \t");
    return strncasecmp(at, word, strlen(word)) == 0;
}

/* The first line of figures; words may come before it. */
static bool find_sizes(LineScanner *scanner, Line *line) {
    enum { MOST_LINES_OF_WORDS = 12 };
    for (int i = 0; i < MOST_LINES_OF_WORDS && next_line(scanner, line); i++)
        if (has_only_figures(line))
            return true;
    return false;
}

bool benchmark_is(const char *text) {
    LineScanner scanner = {text, 0};
    Line sizes;
    Line line;
    if (!find_sizes(&scanner, &sizes) || sizes.tokens < 2 || !next_line(&scanner, &line))
        return false;
    if (says(&line, "times"))
        return true;
    bool tabs_only = !memchr(sizes.begin, ' ', (size_t)(sizes.end - sizes.begin)) &&
                     !memchr(line.begin, ' ', (size_t)(line.end - line.begin));
    if (sizes.tokens > 3 || !line.numeric ||
        strcspn(line.begin, ",;|") < (size_t)(line.end - line.begin))
        return false;
    if (tabs_only && *sizes.begin == '\t' && *line.begin != '\t')
        return false; /* a matrix with an empty corner */
    /* A table of three columns between tabs has its header, or rows as short as its first. */
    return !tabs_only || line.tokens != sizes.tokens || (sizes.tokens == 2 && sizes.number == 1);
}

typedef struct {
    Reader *reader;
    Table *table;
    OrderBook *book;
    int jobs, machines;
    LIST(Line) lines; /* those of figures, after the sizes */
    int line;         /* the next token's */
    const char *at;
    bool failed;
    bool has_zero, has_last; /* machine 0 or machine `machines` is named */
    TextList machine_names, labels;
    Fixed unit; /* ticks */
} Benchmark;

static void fail_at(Benchmark *benchmark, const char *what, const char *rule) {
    int index =
        benchmark->line < benchmark->lines.count ? benchmark->line : benchmark->lines.count - 1;
    const Line *line = &benchmark->lines.items[index];
    const char *at = index == benchmark->line ? benchmark->at : line->end;
    const char *token =
        text_copy(benchmark->reader->arena, at, (size_t)(token_end(at, line->end) - at));
    if (!benchmark->failed)
        reader_fault(benchmark->reader, "%s:%d:%d: %s %s%s%s; %s", benchmark->table->sheet->place,
                     line->number, (int)(at - line->begin) + 1, what,
                     *token ? "is '" : "is missing", EXCERPT(token), *token ? "'" : "", rule);
    benchmark->failed = true;
}

static void go_to_line(Benchmark *benchmark, int line) {
    benchmark->line = line;
    benchmark->at = line < benchmark->lines.count ? benchmark->lines.items[line].begin : NULL;
}

/* Moves to the next token of this line, or with `wrapping` of any. */
static bool find_token(Benchmark *benchmark, bool wrapping) {
    while (benchmark->line < benchmark->lines.count) {
        const char *end = benchmark->lines.items[benchmark->line].end;
        while (benchmark->at < end && is_gap(*benchmark->at))
            benchmark->at++;
        if (benchmark->at < end || !wrapping)
            return benchmark->at < end;
        go_to_line(benchmark, benchmark->line + 1);
    }
    return false;
}

/* The next token as a number from `least` to `most`, or `least` after a fault. */
static Fixed take(Benchmark *benchmark, bool wrapping, const char *what, int least, int64_t most,
                  bool whole) {
    Number number = {0};
    bool read = false;
    const char *end = NULL;
    if (!benchmark->failed && find_token(benchmark, wrapping)) {
        end = token_end(benchmark->at, benchmark->lines.items[benchmark->line].end);
        char token[40] = "";
        if (end - benchmark->at < COUNT_OF(token))
            memcpy(token, benchmark->at, (size_t)(end - benchmark->at));
        read = number_parse(token, DECIMAL_POINT, &number) && !strchr(token, ',');
    }
    if (read && number.value >= least * FIXED_ONE && number.value <= most * FIXED_ONE &&
        (!whole || number.value % FIXED_ONE == 0)) {
        benchmark->at = end;
        return number.value;
    }
    if (!benchmark->failed)
        fail_at(benchmark, what,
                text_format(benchmark->reader->arena, "it must be a %snumber from %d to %lld",
                            whole ? "whole " : "", least, (long long)most));
    return least * FIXED_ONE;
}

static int take_count(Benchmark *benchmark, bool wrapping, const char *what, int least, int most) {
    return (int)(take(benchmark, wrapping, what, least, most, true) / FIXED_ONE);
}

static const char *take_machine(Benchmark *benchmark, bool wrapping) {
    int machine = take_count(benchmark, wrapping, "the machine", benchmark->has_last,
                             benchmark->machines - benchmark->has_zero);
    benchmark->has_zero |= machine == 0;
    benchmark->has_last |= machine == benchmark->machines;
    return benchmark->machine_names.items[machine];
}

static int64_t take_work(Benchmark *benchmark, bool wrapping) {
    int64_t most = (int64_t)(INT64_MAX / 2 / MILLIONTHS / (benchmark->unit / FIXED_ONE));
    Fixed time = take(benchmark, wrapping, "the time", 0, most, false);
    return route_work(time * (benchmark->unit / FIXED_ONE));
}

static Job *add_job(Benchmark *benchmark, int operations) {
    Reader *reader = benchmark->reader;
    OrderBook *book = benchmark->book;
    if (!order_book_count(reader, book, benchmark->table->sheet->place, operations, 0)) {
        benchmark->failed = true;
        operations = 0;
    }
    const char *name = text_format(reader->arena, "J%d", book->orders.count + 1);
    spellings_add(reader, &book->names, name);
    Order *order = LIST_PUSH(reader->arena, &book->orders);
    *order = (Order){
        .job = {.name = name, .release = NO_TIME, .due = NO_TIME, .weight = 1, .added_at = NO_TIME},
        .file = benchmark->table->source->name};
    order->job.operations.items = ARENA_ARRAY(reader->arena, Operation, operations);
    order->job.operations.count = order->job.operations.capacity = operations;
    for (int i = 0; i < operations; i++) {
        if (i == benchmark->labels.count)
            *LIST_PUSH(reader->arena, &benchmark->labels) = text_format(reader->arena, "%d", i + 1);
        order->job.operations.items[i].label = benchmark->labels.items[i];
    }
    return &order->job;
}

static void add_pair(Benchmark *benchmark, bool wrapping, Operation *operation) {
    const char *machine = take_machine(benchmark, wrapping);
    Demand demand = {machine, take_work(benchmark, wrapping)};
    *LIST_PUSH(benchmark->reader->arena, &operation->demands) = demand;
    benchmark->failed |=
        !order_book_count(benchmark->reader, benchmark->book, benchmark->table->sheet->place, 0, 1);
}

static void end_line(Benchmark *benchmark) {
    if (find_token(benchmark, false))
        fail_at(benchmark, "what follows the job's last step", "the line should end there");
    go_to_line(benchmark, benchmark->line + 1);
}

static int end_marks(const Line *line) {
    int marks = 0;
    for (const char *end = line->end; marks < 2; marks++, end -= 2) {
        while (end > line->begin && is_gap(end[-1]))
            end--;
        if (end - line->begin < 3 || strncmp(end - 2, "-1", 2) != 0 || !is_gap(end[-3]))
            break;
    }
    return marks;
}

static void read_or_library(Benchmark *benchmark, bool wrapping) {
    for (int j = 0; j < benchmark->jobs && !benchmark->failed; j++) {
        const Line *line = &benchmark->lines.items[wrapping ? 0 : j];
        int pairs = line->tokens > end_marks(line) ? (line->tokens - end_marks(line) + 1) / 2 : 1;
        Job *job = add_job(benchmark, wrapping ? benchmark->machines : pairs);
        for (int i = 0; i < job->operations.count && !benchmark->failed; i++)
            add_pair(benchmark, wrapping, &job->operations.items[i]);
        if (!wrapping)
            go_to_line(benchmark, j + 1);
    }
}

static void read_taillard(Benchmark *benchmark) {
    for (int j = 0; j < benchmark->jobs && !benchmark->failed; j++) {
        Job *job = add_job(benchmark, benchmark->machines);
        for (int i = 0; i < job->operations.count && !benchmark->failed; i++)
            LIST_PUSH(benchmark->reader->arena, &job->operations.items[i].demands)->work =
                take_work(benchmark, false);
        end_line(benchmark);
    }
    for (int j = 0; j < benchmark->jobs && !benchmark->failed; j++) {
        Job *job = &benchmark->book->orders.items[j].job;
        for (int i = 0; i < job->operations.count; i++)
            job->operations.items[i].demands.items[0].workplace = take_machine(benchmark, false);
        end_line(benchmark);
    }
}

static void read_flexible(Benchmark *benchmark, bool wrapping, int tokens) {
    int *named_in = ARENA_ARRAY(benchmark->reader->arena, int, benchmark->machines + 1);
    int serial = 0;
    for (int j = 0; j < benchmark->jobs && !benchmark->failed; j++) {
        Job *job =
            add_job(benchmark, take_count(benchmark, true, "the number of operations", 1, tokens));
        for (int i = 0; i < job->operations.count && !benchmark->failed; i++) {
            Operation *operation = &job->operations.items[i];
            int ways =
                take_count(benchmark, wrapping, "the number of machines", 1, benchmark->machines);
            serial++;
            for (int k = 0; k < ways && !benchmark->failed; k++) {
                add_pair(benchmark, wrapping, operation);
                int machine = (int)strtol(operation->demands.items[k].workplace + 1, NULL, 10);
                if (named_in[machine] == serial)
                    fail_at(benchmark, "what follows a machine that the step names twice",
                            "name each machine once");
                named_in[machine] = serial;
            }
        }
        if (!wrapping)
            end_line(benchmark);
    }
    if (find_token(benchmark, true))
        fail_at(benchmark, "what follows the last job", "the first line counts fewer jobs");
}

/* Whether a line is a count of steps, each a count of pairs, and nothing more. */
static bool is_flexible_line(const Line *line) {
    char *at = (char *)line->begin;
    long left = line->tokens - 1;
    long steps = strtol(at, &at, 10);
    for (long i = 0; i < steps; i++) {
        long ways = left > 0 ? strtol(at, &at, 10) : 0;
        if (ways < 1 || ways > left || (left -= 1 + 2 * ways) < 0)
            return false;
        for (long k = 0; k < 2 * ways; k++)
            strtod(at, &at);
    }
    return steps > 0 && left == 0;
}

static Layout choose_form(const Benchmark *benchmark, int size_tokens, bool labelled) {
    const char *extension = strrchr(benchmark->table->source->name, '.');
    bool flexible = true;
    bool pairs = true;
    bool matrix = benchmark->lines.count == 2 * benchmark->jobs;
    for (int i = 0; i < benchmark->lines.count; i++) {
        const Line *line = &benchmark->lines.items[i];
        flexible = flexible && is_flexible_line(line);
        pairs &= line->tokens == 2 * benchmark->machines;
        matrix &= line->tokens == benchmark->machines;
    }
    if (labelled || (matrix && size_tokens != 3))
        return LAYOUT_TAILLARD;
    bool named_so = extension && strncasecmp(extension, ".fjs", 4) == 0;
    return named_so || (flexible && !pairs) || (size_tokens == 3 && !pairs) ? LAYOUT_FLEXIBLE
                                                                            : LAYOUT_OR_LIBRARY;
}

/* Gathers the lines of figures, and gives the number of their tokens. */
static int64_t gather_lines(Benchmark *benchmark, LineScanner *scanner, bool *labelled) {
    int64_t tokens = 0;
    int words_at = 0;
    for (Line line; next_line(scanner, &line) && !benchmark->failed;) {
        bool is_label = says(&line, "times") || says(&line, "machines");
        bool begins_with_figure = isdigit((unsigned char)line.begin[strspn(line.begin, " \t-")]);
        *labelled |= is_label;
        if (!begins_with_figure) {
            words_at = is_label || words_at ? words_at : line.number;
        } else if (words_at) {
            reader_fault(benchmark->reader,
                         "%s:%d: words come between the figures here; if the file holds several "
                         "instances, put each in a file of its own",
                         benchmark->table->sheet->place, words_at);
            benchmark->failed = true;
        } else {
            *LIST_PUSH(benchmark->reader->arena, &benchmark->lines) = line;
            tokens += line.tokens;
        }
    }
    return tokens;
}

static void read_jobs(Benchmark *benchmark, LineScanner *scanner, int size_tokens) {
    bool labelled = false;
    benchmark->lines.count = 0;
    int64_t tokens = gather_lines(benchmark, scanner, &labelled);
    Layout form = benchmark->table->layout = choose_form(benchmark, size_tokens, labelled);
    int lines_wanted = form == LAYOUT_TAILLARD ? 2 * benchmark->jobs : benchmark->jobs;
    bool wrapping =
        benchmark->lines.count > lines_wanted &&
        (form == LAYOUT_FLEXIBLE ||
         (form == LAYOUT_OR_LIBRARY && tokens == 2LL * benchmark->jobs * benchmark->machines));
    if (benchmark->failed)
        return;
    if (benchmark->lines.count != lines_wanted && !wrapping) {
        reader_fault(benchmark->reader,
                     "%s: the first line counts %d jobs, which need %d lines of figures, but there "
                     "are %d; correct the count, or get the whole file",
                     benchmark->table->sheet->place, benchmark->jobs, lines_wanted,
                     benchmark->lines.count);
        return;
    }
    go_to_line(benchmark, 0);
    if (form == LAYOUT_TAILLARD)
        read_taillard(benchmark);
    else if (form == LAYOUT_FLEXIBLE)
        read_flexible(benchmark, wrapping,
                      (int)(tokens < LIMIT_OPERATIONS ? tokens : LIMIT_OPERATIONS));
    else
        read_or_library(benchmark, wrapping);
}

void benchmark_read(Reader *reader, Table *table, OrderBook *book) {
    int unit = reader->given.unit ? reader->given.unit : reader->remembered.unit;
    Benchmark benchmark = {.reader = reader, .table = table, .book = book};
    benchmark.unit = (reader->scale.zone ? unit : PLAIN_TICKS) * FIXED_ONE;
    LineScanner scanner = {table->text, 0};
    Line sizes;
    if (benchmark.unit <= 0 || !find_sizes(&scanner, &sizes)) {
        reader_fault(reader, "%s: %s", table->sheet->place,
                     benchmark.unit <= 0
                         ? "its times have no unit, and this shop is in clock time; say --unit"
                         : "a benchmark begins with its numbers of jobs and machines");
        return;
    }
    *LIST_PUSH(reader->arena, &benchmark.lines) = sizes;
    go_to_line(&benchmark, 0);
    benchmark.jobs = take_count(&benchmark, false, "the number of jobs", 1, LIMIT_OPERATIONS);
    benchmark.machines = take_count(&benchmark, false, "the number of machines", 1, LIMIT_MACHINES);
    for (int i = 0; i <= benchmark.machines; i++)
        *LIST_PUSH(reader->arena, &benchmark.machine_names) = text_format(reader->arena, "M%d", i);
    if (!benchmark.failed)
        read_jobs(&benchmark, &scanner, sizes.tokens);
    int first = benchmark.has_last || (!benchmark.has_zero && table->layout != LAYOUT_OR_LIBRARY);
    for (int i = 0; i < benchmark.machines; i++)
        spellings_add(reader, &book->workplaces, benchmark.machine_names.items[first + i]);
}
