#include "import/entities/plant.h"

#include <ctype.h>
#include <string.h>

#include "import/cells/route.h"
#include "import/cells/values.h"
#include "import/limits.h"

typedef struct {
    Reader *reader;
    Shop *shop;
    NameMap machines; /* keys to indexes */
    NameMap lines;    /* the keys of those that were listed, to their lines */
    Spellings centers;
} MachineReader;

static const char *station_name(Arena *arena, const char *machine, int number) {
    return text_format(arena, "%s %d", machine, number);
}

static int find_machine(const MachineReader *state, const char *name) {
    return names_find(&state->machines, text_name_key(state->reader->arena, name));
}

static bool is_listed(const MachineReader *state, const char *name) {
    return names_find(&state->lines, text_name_key(state->reader->arena, name)) >= 0;
}

static void define(MachineReader *state, const Cursor *cursor, Machine machine) {
    Arena *arena = state->reader->arena;
    const char *key = text_name_key(arena, machine.name);
    int index = names_find(&state->machines, key);
    int line = names_find(&state->lines, key);
    if (index < 0) {
        names_put(arena, &state->machines, key, index = state->shop->machines.count);
        LIST_PUSH(arena, &state->shop->machines)->name = machine.name;
    }
    Machine *known = &state->shop->machines.items[index];
    if (line >= 0 && (known->speed != machine.speed || known->work_center != machine.work_center))
        reader_cell_fault(
            state->reader, cursor->table, cursor->row, ROLE_MACHINE,
            "'%s' is on line %d too, with another speed or work centre; a machine has "
            "one of each, so list alternatives in the orders as A|B",
            EXCERPT(machine.name), line);
    machine.id = known->id;
    machine.name = known->name;
    *known = machine;
    names_put(arena, &state->lines, key, cursor->row->line);
}

static bool read_figures(const Cursor *cursor, int room, int *count, int64_t *speed) {
    Fixed value;
    if (value_number(cursor, ROLE_SPEED, &value)) {
        *speed = (int64_t)(value / (FIXED_ONE / MILLIONTHS));
        if (*speed <= 0)
            return CURSOR_FAULT(cursor, ROLE_SPEED,
                                "at a speed of '%s' the work never ends; 1 is the usual speed",
                                EXCERPT(value_text(cursor, ROLE_SPEED)));
    }
    if (!value_number(cursor, ROLE_COUNT, &value))
        return true;
    if (value < FIXED_ONE || value % FIXED_ONE != 0)
        return CURSOR_FAULT(cursor, ROLE_COUNT,
                            "the count '%s' is not a whole number from 1; correct it, or leave the "
                            "column out with --as machines --map count=",
                            EXCERPT(value_text(cursor, ROLE_COUNT)));
    if (value > room * FIXED_ONE)
        return CURSOR_FAULT(cursor, ROLE_COUNT,
                            "a shop may have at most %d machines; correct the count",
                            LIMIT_MACHINES);
    *count = (int)(value / FIXED_ONE);
    return true;
}

static bool is_in_service(const MachineReader *state, int index) {
    return index >= 0 && !state->shop->machines.items[index].retired;
}

/* What the first of a machine's stations is called. Once there is a plan it stays the machine that
 * it was, with its work and its downtime, when the count goes to or from 1. */
static const char *first_station(const MachineReader *state, const char *name, int count,
                                 const char *center) {
    const char *numbered = station_name(state->reader->arena, name, 1);
    int first = find_machine(state, numbered);
    if (!state->reader->shop_has_plan)
        return count > 1 ? numbered : name;
    if (is_in_service(state, find_machine(state, name)))
        return name;
    const char *its_center = first < 0 ? NULL : state->shop->machines.items[first].work_center;
    bool is_station = is_in_service(state, first) && its_center && !is_listed(state, numbered) &&
                      text_same_name(its_center, center ? center : name);
    return count > 1 || is_station ? numbered : name;
}

/* The stations past a count that has fallen, and the one machine that they replace. */
static void retire_stations(MachineReader *state, const Cursor *cursor, const char *name, int count,
                            const char *center) {
    Arena *arena = state->reader->arena;
    Machine *machines = state->shop->machines.items;
    int single = find_machine(state, name);
    if (count > 1 && is_in_service(state, single)) {
        machines[single].retired = !is_listed(state, name);
        if (!text_same_name(center, name) && state->shop->jobs.count > 0)
            reader_cell_fault(state->reader, cursor->table, cursor->row, ROLE_COUNT,
                              "jobs already name '%s', so its stations must be a work centre of "
                              "that name; leave the work centre empty",
                              EXCERPT(name));
    }
    for (int number = 1;; number++) {
        const char *station = station_name(arena, name, number);
        int index = find_machine(state, station);
        if (number <= count && (index < 0 || is_listed(state, station)))
            continue;
        if (index < 0 || !machines[index].work_center || is_listed(state, station) ||
            !(text_same_name(machines[index].work_center, name) ||
              (center && text_same_name(machines[index].work_center, center))))
            return;
        machines[index].retired = true;
    }
}

static void read_row(MachineReader *state, const Cursor *cursor) {
    Reader *reader = state->reader;
    const char *center = value_name(cursor, ROLE_WORK_CENTER);
    const char *name = center && value_is_blank(cursor, ROLE_MACHINE)
                           ? center
                           : value_required_name(cursor, ROLE_MACHINE);
    int count = 1;
    int index = name ? find_machine(state, name) : -1;
    Machine machine = {.name = name, .speed = MILLIONTHS};
    if (index >= 0 && !table_has(cursor->table, ROLE_SPEED))
        machine.speed = state->shop->machines.items[index].speed;
    if (!read_figures(cursor, LIMIT_MACHINES - state->shop->machines.count, &count,
                      &machine.speed) ||
        !name)
        return;
    if (index >= 0 && count == 1 && !table_has(cursor->table, ROLE_WORK_CENTER))
        center = state->shop->machines.items[index].work_center;
    const char *first =
        table_has(cursor->table, ROLE_COUNT) ? first_station(state, name, count, center) : name;
    if (!center && (count > 1 || first != name))
        center = name;
    if (count > 1 && first == name && find_machine(state, station_name(reader->arena, name, 2)) < 0)
        reader_note(reader, "the first station of '%s' keeps that name, with its work and downtime",
                    EXCERPT(name));
    if (center) {
        int spelling = spellings_add(reader, &state->centers, center);
        machine.work_center = state->centers.names.items[spelling];
    }
    for (int number = 1; number <= count; number++) {
        machine.name = number > 1 ? station_name(reader->arena, name, number) : first;
        define(state, cursor, machine);
    }
    if (table_has(cursor->table, ROLE_COUNT))
        retire_stations(state, cursor, name, count, center);
}

void plant_read_machines(Reader *reader, Shop *shop, bool whole) {
    MachineReader state = {.reader = reader, .shop = shop};
    for (int i = 0; i < shop->machines.count; i++) {
        const Machine *machine = &shop->machines.items[i];
        names_put(reader->arena, &state.machines, text_name_key(reader->arena, machine->name), i);
        if (machine->work_center)
            spellings_add(reader, &state.centers, machine->work_center);
    }
    for (int t = 0; t < reader->tables.count; t++) {
        Table *table = reader->tables.items[t];
        for (int r = 0; r < table->rows.count && table->kind == TABLE_MACHINES; r++) {
            if (shop->machines.count >= LIMIT_MACHINES) {
                reader_fault(reader, "%s: a shop may have at most %d machines", table->sheet->place,
                             LIMIT_MACHINES);
                return;
            }
            read_row(&state, &(Cursor){reader, table, &table->rows.items[r]});
        }
    }
    /* Orders that came first made a machine of each work centre's name. */
    for (int i = 0; i < shop->machines.count && state.lines.count > 0; i++) {
        Machine *machine = &shop->machines.items[i];
        if (!is_listed(&state, machine->name) &&
            (whole || spellings_find(reader->arena, &state.centers, machine->name) >= 0))
            machine->retired = true;
    }
}

bool plant_has_speeds(const Shop *shop) {
    for (int i = 0; i < shop->machines.count; i++)
        if (shop->machines.items[i].speed != MILLIONTHS)
            return true;
    return false;
}

NameMap plant_index(Arena *arena, const Shop *shop) {
    NameMap index = {0};
    for (int pass = 0; pass < 2; pass++)
        for (int i = 0; i < shop->machines.count; i++) {
            const Machine *machine = &shop->machines.items[i];
            if (machine->retired == (pass == 1))
                continue;
            names_put(arena, &index, text_name_key(arena, machine->name), pass);
            if (machine->work_center)
                names_put(arena, &index, text_name_key(arena, machine->work_center), pass);
        }
    return index;
}

/* None unless the name is no machine's and "NAME 1" and "NAME 2" are. */
static TextList stations_of(Arena *arena, const NameMap *index, const char *name) {
    TextList stations = {0};
    if (names_find(index, name) > 0 || names_find(index, text_name_key(arena, name)) > 0 ||
        isdigit((unsigned char)name[strlen(name) - 1]))
        return stations;
    for (;;) {
        const char *station = station_name(arena, name, stations.count + 1);
        if (names_find(index, text_name_key(arena, station)) <= 0)
            return stations.count > 1 ? stations : (TextList){0};
        *LIST_PUSH(arena, &stations) = station;
    }
}

void plant_name_stations(Arena *arena, const NameMap *stations, Job *job) {
    for (int i = 0; i < job->operations.count; i++) {
        Operation *operation = &job->operations.items[i];
        for (int d = operation->demands.count - 1; d >= 0; d--) {
            Demand demand = operation->demands.items[d];
            TextList names = stations_of(arena, stations, demand.workplace);
            for (int k = 0; k < names.count; k++)
                *(k == 0 ? &operation->demands.items[d] : LIST_PUSH(arena, &operation->demands)) =
                    (Demand){names.items[k], demand.work};
        }
    }
}

static const char *without_digits(Arena *arena, const char *name) {
    char *key = text_name_key(arena, name);
    char *end = key;
    for (const char *at = key; *at; at++)
        if (!isdigit((unsigned char)*at))
            *end++ = *at;
    *end = '\0';
    return key;
}

/* A machine without orders is ordinary: M9 beside M1, or Press beside Saw. Mil beside Mill is not.
 */
static void judge_unknown(const Cursor *cursor, const char *name, KnownMachines *known) {
    Reader *reader = cursor->reader;
    TextList names = {0};
    bool has_sibling = false;
    for (int i = 0; i < known->shop->machines.count && reader->fault_count < FAULTS_SHOWN; i++) {
        const Machine *machine = &known->shop->machines.items[i];
        *LIST_PUSH(reader->arena, &names) = machine->name;
        if (machine->work_center)
            *LIST_PUSH(reader->arena, &names) = machine->work_center;
        has_sibling |= text_equal(without_digits(reader->arena, name),
                                  without_digits(reader->arena, machine->name));
    }
    const char *nearest = text_suggest(reader->arena, name, &names);
    if (!cursor->table->source->recalled && (known->complete || (*nearest && !has_sibling)))
        reader_cell_fault(reader, cursor->table, cursor->row, ROLE_MACHINE,
                          "there is no machine '%s'%s If it is one, list it in a table of machines",
                          EXCERPT(name), *nearest ? nearest : ".");
    else
        reader_note(reader,
                    "%s:%d: no order names the machine '%s', so its rows have no effect yet%s",
                    cursor->table->sheet->place, cursor->row->line, EXCERPT(name), nearest);
}

TextList plant_read_workplaces(Reader *reader, Table *table, const SheetRow *row,
                               KnownMachines *known) {
    enum { MOST_JUDGED = 50 };
    Arena *arena = reader->arena;
    Cursor cursor = {reader, table, row};
    const char *text = value_name(&cursor, ROLE_MACHINE);
    TextList names = {0};
    TextList workplaces = {0};
    if (text && names_find(&known->index, text_name_key(arena, text)) >= 0)
        *LIST_PUSH(arena, &names) = text;
    else if (text && !text_equal(text, "*") &&
             !vocabulary_is(reader->vocabulary, SIGN_ALL, text, strlen(text)))
        route_split_at(arena, text, "|,;", &names);
    for (int i = 0; i < names.count; i++) {
        TextList stations = stations_of(arena, &known->index, names.items[i]);
        const char *key = text_name_key(arena, names.items[i]);
        for (int k = 0; k < stations.count; k++)
            *LIST_PUSH(arena, &workplaces) = stations.items[k];
        if (stations.count > 0)
            continue;
        *LIST_PUSH(arena, &workplaces) = names.items[i];
        if (names_find(&known->index, key) < 0 && known->shop->machines.count > 0 &&
            known->judged++ < MOST_JUDGED) {
            judge_unknown(&cursor, names.items[i], known);
            names_put(arena, &known->index, key, 0);
        }
    }
    if (workplaces.count == 0)
        *LIST_PUSH(arena, &workplaces) = NULL;
    return workplaces;
}
