#include "import/cells/route.h"

#include <string.h>

#include "import/sheet.h"

void route_split_at(Arena *arena, const char *text, const char *separators, TextList *items) {
    while (*text) {
        size_t size = strcspn(text, separators);
        const char *item = sheet_trimmed(arena, text, size);
        if (*item)
            *LIST_PUSH(arena, items) = item;
        text += size + (text[size] != '\0');
    }
}

/* Whether the bracket that opens the text closes it. "(old) Saw (2)" has two pairs. */
static bool is_bracketed(const char *text, size_t size) {
    int depth = 0;
    for (size_t at = 0; at < size; at++) {
        depth += (strchr("[{(", text[at]) != NULL) - (strchr("]})", text[at]) != NULL);
        if (depth <= 0)
            return at > 0 && at == size - 1;
    }
    return false;
}

void route_split_list(Arena *arena, const char *text, TextList *items) {
    size_t size = strlen(text);
    if (!is_bracketed(text, size) || (*text == '(' && !strpbrk(text, ",;|"))) {
        if (strchr(text, '|'))
            route_split_at(arena, text, "|", items);
        else if (*text)
            *LIST_PUSH(arena, items) = text;
        return;
    }
    const char *inside = text_copy(arena, text + 1, size - 2);
    int first = items->count;
    route_split_at(arena, inside, strpbrk(inside, ",;|'\"") ? ",;|" : " \t\n", items);
    for (int i = first; i < items->count; i++) {
        const char *item = items->items[i];
        size = strlen(item);
        if (size > 2 && (*item == '\'' || *item == '"') && item[size - 1] == *item)
            items->items[i] = sheet_trimmed(arena, item + 1, size - 2);
    }
}

/* The size of the separator of steps at `at`, or 0. The comma of M1:1,5 is none. */
static size_t separator_at(const char *at) {
    static const char *const arrows[] = {"-->", "->", "=>", "→", ">", ";", "\n"};
    for (int i = 0; i < COUNT_OF(arrows); i++)
        if (strncmp(at, arrows[i], strlen(arrows[i])) == 0)
            return strlen(arrows[i]);
    if (*at != ',')
        return 0;
    size_t digits = strspn(at + 1, "0123456789");
    const char *after = at + 1 + digits;
    if (digits > 0 && *after == '|')
        return after[1 + strspn(after + 1, "0123456789|")] == ':';
    char next = after[strcspn(after, ":[(,;>\n|")];
    return digits == 0 || next == ':' || next == '[' || next == '(';
}

/* Splits NAME:LENGTH, NAME[LENGTH], NAME(LENGTH) or (NAME, LENGTH); false if there is no length. */
static bool split_leg(Arena *arena, const char *text, RouteLeg *leg) {
    size_t size = strlen(text);
    TextList pair = {0};
    if (is_bracketed(text, size)) {
        route_split_list(arena, text, &pair);
        if (pair.count != 2)
            return false;
        leg->machines = pair.items[0];
        leg->length = pair.items[1];
        return true;
    }
    bool closed = text[size - 1] == ']' || text[size - 1] == ')';
    const char *mark =
        closed ? strrchr(text, text[size - 1] == ']' ? '[' : '(') : strchr(text, ':');
    if (!mark || mark == text)
        return false;
    leg->machines = sheet_trimmed(arena, text, (size_t)(mark - text));
    leg->length = sheet_trimmed(arena, mark + 1, strlen(mark + 1) - closed);
    return *leg->machines && *leg->length;
}

/* Alternatives without a length of their own take the next one. */
static bool split_step(Arena *arena, const char *text, int step, RouteLegs *legs) {
    TextList ways = {0};
    route_split_at(arena, text, "|", &ways);
    int first_waiting = 0;
    for (int i = 0; i < ways.count; i++) {
        RouteLeg leg = {.step = step};
        if (!split_leg(arena, ways.items[i], &leg))
            continue;
        for (; first_waiting < i; first_waiting++)
            *LIST_PUSH(arena, legs) = (RouteLeg){step, ways.items[first_waiting], leg.length};
        *LIST_PUSH(arena, legs) = leg;
        first_waiting = i + 1;
    }
    return ways.count > 0 && first_waiting == ways.count;
}

bool route_split(Arena *arena, const char *text, RouteLegs *legs) {
    int step = 0;
    legs->count = 0;
    size_t size = strlen(text);
    if (is_bracketed(text, size) && strpbrk(text + 1, "[(:"))
        text = text_copy(arena, text + 1, size - 2);
    while (*text) {
        const char *end = text;
        for (bool inside = false; *end && (inside || !separator_at(end)); end++)
            inside = (inside || *end == '[' || *end == '(') && *end != ']' && *end != ')';
        const char *piece = sheet_trimmed(arena, text, (size_t)(end - text));
        if (*piece && !split_step(arena, piece, ++step, legs))
            return false;
        text = end + separator_at(end);
    }
    return step > 0;
}

void route_split_sequence(Arena *arena, const char *text, TextList *items) {
    static const char *const separators[] = {">", ";", ",", "-", " "};
    size_t size = strlen(text);
    if (is_bracketed(text, size)) {
        route_split_list(arena, text, items);
        return;
    }
    char *plain = text_copy(arena, text, size);
    for (char *at = plain; *at; at++) {
        size_t arrow = strchr(",;\n", *at) ? 0 : separator_at(at);
        if (arrow > 0)
            *(char *)memset(at, ' ', arrow) = '>';
    }
    int i = 0;
    while (i < COUNT_OF(separators) - 1 && !strstr(plain, separators[i]))
        i++;
    route_split_at(arena, plain, separators[i], items);
}

int64_t route_work(Fixed ticks) {
    Fixed work = ticks / (FIXED_ONE / MILLIONTHS);
    return work > INT64_MAX / 2 ? -1 : (int64_t)work;
}

static bool parse_work(const Vocabulary *vocabulary, const TimeScale *scale, const char *text,
                       int64_t *work, Error *error) {
    Number length;
    if (!number_parse_length(vocabulary, text, DECIMAL_POINT, &length) || length.value < 0)
        return FAIL(error, "'%s' is not a length of time; write it as %s", EXCERPT(text),
                    scale->zone ? "90m or 1.5h" : "20 or 1.5");
    if (length.ambiguous && strchr(text, ','))
        return FAIL(error, "'%s' can be read in two ways; write it without the comma",
                    EXCERPT(text));
    if (scale->zone && !length.in_seconds && length.value != 0)
        return FAIL(error, "'%s' needs a unit, as this shop is in clock time; write %sm or %sh",
                    EXCERPT(text), EXCERPT(text), EXCERPT(text));
    if (!scale->zone && length.in_seconds)
        return FAIL(error, "'%s' has a unit, but this shop is in plain time; write a bare number",
                    EXCERPT(text));
    *work = route_work(fixed_multiply(length.value, (scale->zone ? 1 : PLAIN_TICKS) * FIXED_ONE));
    return *work >= 0 || FAIL(error, "'%s' is too long for an operation", EXCERPT(text));
}

bool route_parse(Arena *arena, const TimeScale *scale, const char *text, Job *job, Error *error) {
    RouteLegs legs = {0};
    if (!route_split(arena, text, &legs))
        return FAIL(error, "'%s' is not a route; write each step as MACHINE:LENGTH, as in %s",
                    EXCERPT(text), scale->zone ? "M1:20m,M2|M3:1.5h" : "M1:20,M2|M3:40");
    const Vocabulary *vocabulary = vocabulary_shared();
    job->operations.count = 0;
    for (int i = 0; i < legs.count; i++) {
        RouteLeg leg = legs.items[i];
        int64_t work;
        if (!parse_work(vocabulary, scale, leg.length, &work, error))
            return false;
        if (leg.step > job->operations.count)
            LIST_PUSH(arena, &job->operations)->label = text_format(arena, "%d", leg.step);
        Operation *operation = &job->operations.items[leg.step - 1];
        TextList machines = {0};
        route_split_list(arena, leg.machines, &machines);
        if (machines.count == 0)
            return FAIL(error, "step %d has no machine; write it as MACHINE:LENGTH", leg.step);
        for (int m = 0; m < machines.count; m++)
            *LIST_PUSH(arena, &operation->demands) = (Demand){machines.items[m], work};
    }
    return true;
}
