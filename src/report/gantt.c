#include "report/gantt.h"

#include <string.h>

#include "report/display.h"
#include "report/gantt_axis.h"

typedef enum {
    MARK_IDLE,
    MARK_WORK,
    MARK_SHORT,
    MARK_OTHER,
    MARK_SCRAP,
    MARK_DOWN,
    MARK_CLOSED,
    MARK_AS_OF,
    MARK_RULE,
    MARK_TICK,
    MARK_POINTER,
    MARK_COUNT
} Mark;

static const struct {
    const char *ascii, *unicode;
    const char *style;   /* the parameters of its escape sequence */
    const char *meaning; /* for the legend; may be NULL */
} marks[MARK_COUNT] = {
    [MARK_IDLE] = {" ", " ", "0", NULL},
    [MARK_WORK] = {"=", "━", "0", NULL},
    [MARK_SHORT] = {"#", "■", "0", "short work"},
    [MARK_OTHER] = {"-", "─", "2", "other jobs"},
    [MARK_SCRAP] = {"~", "~", "0", "scrapped"},
    [MARK_DOWN] = {"x", "×", "1;31", "down"},
    [MARK_CLOSED] = {":", "░", "2", "closed"},
    [MARK_AS_OF] = {"|", "┊", "1", NULL},
    [MARK_RULE] = {"-", "─", "2", NULL},
    [MARK_TICK] = {"+", "┬", "2", NULL},
    [MARK_POINTER] = {"v", "▼", "1", "as-of time"},
};

/* Light backgrounds of the 256-colour palette, on which black can be read. */
static const int job_colors[] = {117, 222, 151, 218, 183, 216, 80, 186, 111, 114, 181, 147, 179};

typedef struct {
    Mark mark;
    const Attempt *attempt; /* whose bar it is part of, or NULL */
    Time overlap;           /* of that attempt with the column */
} Spot;

typedef struct {
    const Printer *printer;
    const Lanes *lanes;
    const GanttView *view;
    Axis axis;
    int margin; /* the columns of the machines' names */
    int as_of_column;
    bool used[MARK_COUNT];
    bool late;
} Chart;

static const char *glyph(const Chart *chart, Mark mark) {
    return chart->printer->unicode ? marks[mark].unicode : marks[mark].ascii;
}

static void repeat(const Chart *chart, const char *text, int count) {
    while (count-- > 0)
        fputs(text, chart->printer->file);
}

static void print_marks(Chart *chart, Mark mark, int count) {
    bool styled = chart->printer->color && mark != MARK_IDLE;
    if (styled)
        fprintf(chart->printer->file, "\033[%sm", marks[mark].style);
    repeat(chart, glyph(chart, mark), count);
    repeat(chart, "\033[0m", styled);
    chart->used[mark] = true;
}

/* How much of a column something takes; 0 unless that is half of it or holds the thing's middle,
 * so that bars are rounded and the short ones still show. */
static Time claim(const AxisColumn *column, Interval thing) {
    Time overlap = interval_length(interval_common(column->span, thing));
    Time middle = thing.begin + interval_length(thing) / 2;
    bool holds_middle = middle >= column->span.begin && middle < column->span.end;
    return holds_middle || 2 * overlap >= interval_length(column->span) ? overlap : 0;
}

static int first_column(const Chart *chart, Interval span) {
    int column = axis_column_at(&chart->axis, span.begin);
    return column < 0 ? 0 : column;
}

static bool reaches(const Chart *chart, int column, Interval span) {
    return column < chart->axis.columns.count &&
           chart->axis.columns.items[column].span.begin < span.end;
}

static void place_work(const Chart *chart, const Attempt *attempt, Spot *spots) {
    Interval span = attempt_span(attempt);
    bool named = chart->view->jobs[attempt->job];
    for (int i = first_column(chart, span); reaches(chart, i, span); i++) {
        Time overlap = claim(&chart->axis.columns.items[i], span);
        if (overlap > 0 && !named && spots[i].mark == MARK_IDLE)
            spots[i].mark = MARK_OTHER;
        else if (named && overlap > spots[i].overlap)
            spots[i] = (Spot){MARK_WORK, attempt, overlap};
    }
}

static Spot *lane_spots(const Chart *chart, const Lane *lane) {
    const AxisColumn *columns = chart->axis.columns.items;
    Spot *spots = ARENA_ARRAY(chart->printer->arena, Spot, chart->axis.columns.count);
    for (int i = 0; i < lane->attempts.count; i++)
        place_work(chart, lane->attempts.items[i], spots);
    for (int i = 0; i < chart->axis.columns.count; i++) {
        const Attempt *attempt = spots[i].attempt;
        /* Reported work may lie in closed hours. */
        bool overtime = attempt && lane_open_time(lane, attempt_span(attempt)) == 0;
        Interval span = interval_common(columns[i].span, chart->view->window);
        if (!overtime &&
            (columns[i].folded || intervals_cover(&lane->closed, span) == interval_length(span)))
            spots[i] = (Spot){.mark = MARK_CLOSED};
    }
    for (int stop = 0; stop < lane->down.count; stop++) {
        Interval span = lane->down.items[stop];
        for (int i = first_column(chart, span); reaches(chart, i, span); i++)
            if (claim(&columns[i], span) > 0)
                spots[i] = (Spot){.mark = MARK_DOWN};
    }
    int as_of = chart->as_of_column;
    if (as_of >= 0 && spots[as_of].mark == MARK_IDLE)
        spots[as_of].mark = MARK_AS_OF;
    return spots;
}

/* The job's name if it fits; else its end, where names differ most; else nothing. */
static const char *bar_label(Chart *chart, const Attempt *attempt, int room) {
    enum { SHORTEST_ENDING = 3 };
    Arena *arena = chart->printer->arena;
    const char *name = chart->lanes->snapshot->shop.jobs.items[attempt->job].name;
    const char *label = display_line(arena, name);
    bool late = chart->lanes->jobs[attempt->job].late_jobs > 0;
    if (display_width(label) + late <= room) {
        chart->late |= late;
        return late ? text_format(arena, "%s!", label) : label;
    }
    if (display_width(label) <= room)
        return label;
    if (room <= SHORTEST_ENDING)
        return "";
    while (display_width(label) >= room)
        display_next(&label);
    return text_format(arena, "%s%s", chart->printer->unicode ? "…" : "<", label);
}

static void print_bar(Chart *chart, const Attempt *attempt, int width) {
    FILE *file = chart->printer->file;
    bool scrapped = attempt->state == STATE_SCRAPPED;
    const char *label = bar_label(chart, attempt, width - 1 - (scrapped && width > 1));
    int fill = width - 1 - display_width(label);
    chart->used[MARK_SCRAP] |= scrapped;
    if (chart->printer->color) {
        fprintf(file, "\033[38;5;16;48;5;%dm%s%s", job_colors[attempt->job % COUNT_OF(job_colors)],
                chart->printer->unicode ? "▏" : "|", label);
        repeat(chart, glyph(chart, scrapped ? MARK_SCRAP : MARK_IDLE), fill);
        fputs("\033[0m", file);
    } else if (width == 1) {
        print_marks(chart, scrapped ? MARK_SCRAP : MARK_SHORT, 1);
    } else {
        bool closed = fill > scrapped;
        fprintf(file, "[%s", label);
        repeat(chart, glyph(chart, scrapped ? MARK_SCRAP : MARK_WORK), fill - closed);
        repeat(chart, "]", closed);
    }
}

const char *gantt_lane_name(Arena *arena, const Lane *lane) {
    return lane->machine ? display_line(arena, lane->machine->name) : "(outsourced)";
}

static void print_lane(Chart *chart, const Lane *lane) {
    Arena *arena = chart->printer->arena;
    const char *name = gantt_lane_name(arena, lane);
    while (display_width(name) >= chart->margin)
        display_next(&name);
    const Spot *spots = lane_spots(chart, lane);
    int end = chart->axis.columns.count;
    while (end > 0 && spots[end - 1].mark == MARK_IDLE)
        end--;
    fputs(name, chart->printer->file);
    repeat(chart, " ", end > 0 ? chart->margin - display_width(name) : 0);
    for (int i = 0, width; i < end; i += width) {
        for (width = 1; i + width < end && spots[i + width].mark == spots[i].mark &&
                        spots[i + width].attempt == spots[i].attempt;)
            width++;
        if (spots[i].attempt)
            print_bar(chart, spots[i].attempt, width);
        else
            print_marks(chart, spots[i].mark, width);
    }
    fputc('\n', chart->printer->file);
}

static void print_axis(Chart *chart) {
    const Printer *printer = chart->printer;
    AxisLabels labels = axis_labels(printer->arena, &chart->lanes->snapshot->shop.scale,
                                    &chart->axis, printer->width - chart->margin);
    for (int i = 0; i < labels.lines.count; i++)
        print_line(printer, "%*s%s", *labels.lines.items[i] ? chart->margin : 0, "",
                   labels.lines.items[i]);
    repeat(chart, " ", chart->margin);
    for (int i = 0; i < chart->axis.columns.count; i++)
        print_marks(chart,
                    i == chart->as_of_column ? MARK_POINTER
                    : labels.ticks[i]        ? MARK_TICK
                                             : MARK_RULE,
                    1);
    fputc('\n', printer->file);
}

static void print_legend(const Chart *chart) {
    Arena *arena = chart->printer->arena;
    TextList parts = {0};
    *LIST_PUSH(arena, &parts) =
        text_format(arena, "A column is %s",
                    LENGTH_TEXT(&chart->lanes->snapshot->shop.scale, chart->axis.step));
    for (Mark mark = 0; mark < MARK_COUNT; mark++)
        if (chart->used[mark] && marks[mark].meaning)
            *LIST_PUSH(arena, &parts) =
                text_format(arena, "%s %s", glyph(chart, mark), marks[mark].meaning);
    if (chart->late)
        *LIST_PUSH(arena, &parts) = "! late";
    print_line(chart->printer, "%s", "");
    print_paragraph(chart->printer, "", text_join(arena, &parts, ";  "));
}

void gantt_print(const Printer *printer, const Lanes *lanes, const GanttView *view) {
    Arena *arena = printer->arena;
    const Snapshot *snapshot = lanes->snapshot;
    Chart chart = {.printer = printer, .lanes = lanes, .view = view};
    for (int i = 0; i < lanes->count; i++) {
        int width = display_width(gantt_lane_name(arena, &lanes->items[i])) + 1;
        if (view->drawn[i] && width > chart.margin)
            chart.margin = width < printer->width / 3 ? width : printer->width / 3;
    }
    IntervalList idle = axis_idle(arena, lanes, view->drawn, view->window);
    chart.axis =
        axis_fit(arena, &snapshot->shop.scale, view->window, &idle, printer->width - chart.margin);
    chart.as_of_column = axis_column_at(&chart.axis, snapshot->revision.as_of);
    if (chart.as_of_column == chart.axis.columns.count ||
        snapshot->revision.as_of <= snapshot->shop.scale.origin)
        chart.as_of_column = -1;

    print_axis(&chart);
    for (int i = 0; i < lanes->count; i++)
        if (view->drawn[i])
            print_lane(&chart, &lanes->items[i]);
    print_legend(&chart);
}

GanttView gantt_view(Arena *arena, const Lanes *lanes, const AttemptList *attempts,
                     Interval window) {
    GanttView view = {.drawn = ARENA_ARRAY(arena, bool, lanes->count)};
    Interval work = {TIME_NEVER, NO_TIME};
    for (int i = 0; i < attempts->count; i++) {
        view.drawn[lanes_find(lanes, attempts->items[i]) - lanes->items] = true;
        work.begin = time_min(work.begin, attempts->items[i]->start);
        work.end = time_max(work.end, attempts->items[i]->finish);
    }
    view.window = interval_common(work, window);
    view.window.end = time_max(view.window.end, view.window.begin + 1);
    return view;
}
