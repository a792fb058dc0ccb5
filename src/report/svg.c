#include "report/svg.h"

#include <math.h>
#include <string.h>

#include "report/display.h"
#include "report/gantt_axis.h"
#include "report/svg_axis.h"

/* At the 170 mm of a page's text, labels are 6 to 7 points high. */
enum { WIDTH = 960, EDGE = 12, TOP = 34, LANE = 28, BAR = 20, FONT = 13, LONGEST_NAME_SHOWN = 24 };

typedef enum { LOOK_WORK, LOOK_LATE, LOOK_SCRAP, LOOK_DOWN, LOOK_CLOSED, LOOK_COUNT } Look;

static const struct {
    const char *attributes, *meaning;
    const char *fill; /* NULL for the job's colour */
} looks[LOOK_COUNT] = {
    [LOOK_WORK] = {"stroke='#333' stroke-width='0.5'", NULL, NULL},
    [LOOK_LATE] = {"stroke='#000' stroke-width='2'", "late job", NULL},
    [LOOK_SCRAP] = {"stroke='#333' stroke-dasharray='3 2'", "scrapped", "#fff"},
    [LOOK_DOWN] = {"stroke='#a3200f' stroke-width='0.8'", "machine down", "url(#hatch)"},
    [LOOK_CLOSED] = {"stroke='none'", "closed", "#e2e2e2"},
};

static const char *const job_fills[] = {"#8ec5e8", "#f5c26b", "#8fd1b0", "#f2a6a0", "#c3b1e1",
                                        "#e9e48a", "#9fdde0", "#e8b4d4", "#b9d48b", "#d9b99b",
                                        "#a9b7ea", "#f7b58a", "#c9dfd3"};

typedef struct {
    Arena *arena;
    FILE *file;
    const Lanes *lanes;
    SvgAxis axis;
    bool used[LOOK_COUNT];
} Figure;

/* No font is at hand to measure, so this is a little more than Helvetica's mean. */
static double text_width(const char *text, double size) {
    double width = 0.57 * display_width(text);
    for (; *text; text++)
        width += strchr("mwMW", *text) ? 0.3 : *text >= 'A' && *text <= 'Z' ? 0.13 : 0;
    return width * size;
}

static void print_escaped(const Figure *figure, const char *text) {
    for (const char *at = display_line(figure->arena, text); *at;) {
        const char *begin = at;
        int character = display_next(&at);
        if (character == '<' || character == '>' || character == '&')
            fprintf(figure->file, "&#%d;", character);
        else if (display_fits_xml(character))
            fwrite(begin, 1, (size_t)(at - begin), figure->file);
    }
}

static void print_text(const Figure *figure, double x, double y, const char *attributes,
                       const char *text) {
    fprintf(figure->file, "<text x='%.1f' y='%.1f' %s>", x, y, attributes);
    print_escaped(figure, text);
    fputs("</text>\n", figure->file);
}

static void print_rule(const Figure *figure, double x, int top, int bottom,
                       const char *attributes) {
    fprintf(figure->file, "<path d='M%.2f %dV%d' %s/>\n", x, top, bottom, attributes);
}

/* Left open, for its tooltip or its end. */
static void open_box(Figure *figure, double x, int y, double width, int height, Look look,
                     const char *job_fill) {
    figure->used[look] = true;
    fprintf(figure->file, "<rect x='%.2f' y='%d' width='%.2f' height='%d' fill='%s' %s", x, y,
            width, height, looks[look].fill ? looks[look].fill : job_fill,
            /* Outlines would turn a crowd of thin bars black. */
            width < 2 && look == LOOK_WORK ? "" : looks[look].attributes);
}

static void print_stops(Figure *figure, const IntervalList *stops, int y, int height, Look look) {
    for (int i = 0; i < stops->count; i++) {
        double x = svg_axis_x(&figure->axis, stops->items[i].begin);
        double width = svg_axis_x(&figure->axis, stops->items[i].end) - x;
        if (width <= 0)
            continue;
        open_box(figure, x, y, width, height, look, NULL);
        fputs("/>\n", figure->file);
    }
}

/* About its middle: large, small or small and upright, whichever first fits the bar. */
static void print_label(const Figure *figure, double x, double y, double width, const char *name) {
    enum { LARGE = 12, SMALL = 9 };
    int size = text_width(name, LARGE) + 2 <= width ? LARGE : SMALL;
    bool upright = text_width(name, size) + 1 > width;
    if (upright && (width < SMALL - 1 || text_width(name, SMALL) > BAR))
        return;
    const char *turn =
        upright ? text_format(figure->arena, " transform='rotate(-90 %.1f %.1f)'", x, y) : "";
    print_text(figure, x, y + 0.35 * size,
               text_format(figure->arena, "text-anchor='middle' font-size='%d'%s", size, turn),
               name);
}

static void print_bar(Figure *figure, const Attempt *attempt, Interval piece, int y) {
    const Shop *shop = &figure->lanes->snapshot->shop;
    const Job *job = &shop->jobs.items[attempt->job];
    double x = svg_axis_x(&figure->axis, piece.begin);
    double width = svg_axis_x(&figure->axis, piece.end) - x;
    if (width <= 0)
        return;
    Look look = attempt->state == STATE_SCRAPPED                  ? LOOK_SCRAP
                : figure->lanes->jobs[attempt->job].late_jobs > 0 ? LOOK_LATE
                                                                  : LOOK_WORK;
    open_box(figure, x, y, width, BAR, look, job_fills[attempt->job % COUNT_OF(job_fills)]);
    fputs("><title>", figure->file);
    print_escaped(figure, text_format(figure->arena, "%s, op %s: %s to %s", job->name,
                                      job->operations.items[attempt->operation].label,
                                      INSTANT_TEXT(&shop->scale, attempt->start),
                                      INSTANT_TEXT(&shop->scale, attempt->finish)));
    fputs("</title></rect>\n", figure->file);
    print_label(figure, x + width / 2, y + BAR / 2.0, width, job->name);
}

/* A bar for each stretch in which the machine works; reported work may lie wholly in a stop. */
static void print_attempt(Figure *figure, const Lane *lane, const Attempt *attempt, int y) {
    Interval rest = attempt_span(attempt);
    const IntervalList *stops = &lane->stopped;
    bool pauses = lane_open_time(lane, rest) > 0;
    for (int i = intervals_first_after(stops, rest.begin);
         pauses && i < stops->count && stops->items[i].begin < rest.end; i++) {
        print_bar(figure, attempt, (Interval){rest.begin, stops->items[i].begin}, y);
        rest.begin = stops->items[i].end;
    }
    print_bar(figure, attempt, rest, y);
}

static const char *lane_label(Arena *arena, const Lane *lane) {
    const char *name = gantt_lane_name(arena, lane);
    if (display_width(name) <= LONGEST_NAME_SHOWN)
        return name;
    return text_format(arena, "%.*s…", display_fit(name, LONGEST_NAME_SHOWN - 1), name);
}

static void print_lane(Figure *figure, const Lane *lane, int top) {
    int y = top + (LANE - BAR) / 2;
    print_text(figure, figure->axis.left - 8, top + LANE / 2.0 + 0.35 * FONT, "text-anchor='end'",
               lane_label(figure->arena, lane));
    print_stops(figure, &lane->closed, top, LANE, LOOK_CLOSED);
    print_stops(figure, &lane->down, y, BAR, LOOK_DOWN);
    for (int i = 0; i < lane->attempts.count; i++)
        print_attempt(figure, lane, lane->attempts.items[i], y);
}

static void print_ticks(const Figure *figure, const SvgTickList *ticks, int bottom, int row,
                        bool are_days) {
    for (int i = 0; i < ticks->count; i++) {
        double x = ticks->items[i].x;
        print_rule(figure, x, TOP, bottom, "stroke='#d0d0d0' stroke-width='0.6'");
        print_rule(figure, x, bottom, bottom + 4, "stroke='#000' stroke-width='0.8'");
        print_text(figure, are_days && row > 0 ? x - 14 : x, bottom + 17 + 16 * row,
                   are_days ? "font-size='12'" : "font-size='12' text-anchor='middle'",
                   ticks->items[i].label);
    }
}

static void print_as_of(const Figure *figure, double x, int top, int bottom) {
    print_rule(figure, x, top, bottom, "stroke='#000' stroke-width='1.2' stroke-dasharray='5 3'");
    fprintf(figure->file, "<path d='M%.2f %dl-4 -7h8z'/>\n", x, top);
}

static void print_legend(Figure *figure, int y, bool with_as_of) {
    double x = figure->axis.left;
    for (Look look = 0; look < LOOK_COUNT; look++) {
        const char *meaning = looks[look].meaning;
        if (!figure->used[look] || !meaning)
            continue;
        if (look == LOOK_CLOSED && figure->axis.folds.count > 0)
            meaning = "closed (shortened where every machine is)";
        open_box(figure, x, y, 22, 12, look, "#fff");
        fputs("/>\n", figure->file);
        print_text(figure, x + 28, y + 10, "font-size='12'", meaning);
        x += 44 + text_width(meaning, 12);
    }
    if (with_as_of) {
        print_as_of(figure, x + 4, y + 6, y + 13);
        print_text(figure, x + 14, y + 10, "font-size='12'", "as-of time");
    }
}

static void print_head(const Figure *figure, int height, const char *title) {
    fprintf(figure->file,
            "<svg xmlns='http://www.w3.org/2000/svg' width='%d' height='%d' viewBox='0 0 %d %d' "
            "role='img' font-family='Helvetica, Arial, sans-serif' font-size='%d'>\n<title>",
            WIDTH, height, WIDTH, height, FONT);
    print_escaped(figure, title);
    fputs("</title>\n<defs><pattern id='hatch' width='5' height='5' patternUnits='userSpaceOnUse' "
          "patternTransform='rotate(45)'><rect width='5' height='5' fill='#fff'/>"
          "<rect width='2' height='5' fill='#a3200f'/></pattern></defs>\n"
          "<rect width='100%' height='100%' fill='#fff'/>\n",
          figure->file);
    print_text(figure, figure->axis.left, 20, "id='caption'", title);
}

void svg_print_gantt(Arena *arena, FILE *file, const Lanes *lanes, const GanttView *view,
                     const char *title) {
    double margin = 0;
    int bottom = TOP;
    for (int i = 0; i < lanes->count; i++)
        if (view->drawn[i]) {
            margin = fmax(margin, text_width(lane_label(arena, &lanes->items[i]), FONT));
            bottom += LANE;
        }
    IntervalList idle = axis_idle(arena, lanes, view->drawn, view->window);
    Figure figure = {.arena = arena, .file = file, .lanes = lanes};
    figure.axis = svg_axis_fit(arena, &lanes->snapshot->shop.scale, view->window, &idle,
                               EDGE + margin + 8, WIDTH - 3 * EDGE);
    SvgTickList marks = svg_axis_marks(arena, &figure.axis);
    SvgTickList days = svg_axis_days(arena, &figure.axis);
    int legend = bottom + (marks.count > 0 && days.count > 0 ? 46 : 30);

    print_head(&figure, legend + 12 + EDGE, title);
    print_ticks(&figure, &marks, bottom, 0, false);
    print_ticks(&figure, &days, bottom, marks.count > 0, true);
    for (int i = 0, top = TOP; i < lanes->count; i++)
        if (view->drawn[i]) {
            print_lane(&figure, &lanes->items[i], top);
            top += LANE;
        }
    fprintf(file, "<path d='M%.2f %dV%dH%.2f' fill='none' stroke='#000' stroke-width='0.8'/>\n",
            figure.axis.left, TOP, bottom, figure.axis.right);
    Time as_of = lanes->snapshot->revision.as_of;
    bool with_as_of = as_of > view->window.begin && as_of < view->window.end;
    if (with_as_of)
        print_as_of(&figure, svg_axis_x(&figure.axis, as_of), TOP, bottom);
    print_legend(&figure, legend, with_as_of);
    fputs("</svg>\n", file);
}
