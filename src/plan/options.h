/* The options of the solvers. One row for each gives its flag and help, its factor in experiments,
 * its checks and default, and what a run keeps of it. */
#pragma once

#include "plan/terms.h"
#include "solve/solve.h"

/* MEMES_ANY is the latest stored base if there is one, and MEMES_LATEST insists on it. */
enum { MEMES_LATEST = -3, MEMES_RANDOM, MEMES_NONE, MEMES_ANY };

typedef struct {
    const char *at; /* the text of --at, or NULL */
    Time start;     /* NO_TIME, or the origin of a shop in clock time that has no revision */
    Terms terms;
    SolveOptions options; /* for a plan made afresh, the target is the objective's total */
    Id memes;             /* a run, or one of the MEMES_ values */
    int revert_to;        /* 0, or the revision whose machines and order are to be restored */
    int accepts;          /* 0, or the proposal that is to be put in force */
    bool if_due;
    bool dry_run;
} RepairRequest;

typedef enum {
    OPTION_INT,
    OPTION_INT64,
    OPTION_MEMES,  /* a run, or a word for one of the MEMES_ values */
    OPTION_AGENTS, /* an AgentSet */
    OPTION_REAL,
    OPTION_LENGTH,      /* a Time of 0 or more */
    OPTION_REAL_LENGTH, /* ticks in a double */
    OPTION_CHOICE,      /* an enum; `value` has its names in their order */
} OptionType;

typedef enum { OPTIONS_OF_SOLVERS, OPTIONS_OF_REPAIRS, OPTION_GROUP_COUNT } OptionGroup;

#define ALGORITHM_BIT(algorithm) (1U << (algorithm))

typedef struct {
    const char *name; /* of its flag */
    size_t offset;    /* of its value in a RepairRequest */
    /* Its bounds, and its value when it is not given: for the types of a double, and the others. */
    struct {
        double low, high, standard;
    } real;
    struct {
        int64_t low, high, standard;
    } whole;
    OptionType type;
    OptionGroup group;
    unsigned algorithms;   /* the ALGORITHM_BITs of those that take it; 0 for all */
    bool has_column;       /* a run keeps it there, and not among its parameters */
    const char *stability; /* NULL, or the only kind under which it counts, and which it asks for */
    const char *value, *help;
    const char *factor_help; /* NULL unless an experiment can vary it */
} OptionInfo;

/* In the order of a run's parameters. The last has a NULL name. */
extern const OptionInfo option_infos[];

static inline bool option_applies(const OptionInfo *info, Algorithm algorithm) {
    return !info->algorithms || info->algorithms & ALGORITHM_BIT(algorithm);
}

/* How many cores the process may use. */
int options_cores(void);

/* The defaults, under the instance's settings. */
RepairRequest options_standard(const Instance *instance, bool afresh);

/* Flags by their names, each with its text. */
typedef LIST(Setting) GivenOptions;

/* Starts from the standard, and reads only the key "algorithm" and the names of the table. */
bool options_read(Arena *arena, const Instance *instance, bool afresh, const GivenOptions *given,
                  RepairRequest *request, Error *error);

/* One of those that plan afresh, or of all. The caller adds the place to the error. */
bool options_read_algorithm(Arena *arena, const char *text, bool afresh, Algorithm *algorithm,
                            Error *error);

/* What a repeat of the run needs beside its columns: a JSON object of the options that apply and
 * are not at their standard, in the units of JSON. */
const char *options_as_json(Arena *arena, const TimeScale *scale, const RepairRequest *request);
