/* The words that files use, from the data files in import/vocabulary. */
#pragma once

#include "base/names.h"
#include "base/text.h"

typedef enum {
    WORD_COLUMN,   /* a Role */
    WORD_UNIT,     /* seconds */
    WORD_MONTH,    /* 1 to 12 */
    WORD_WEEKDAYS, /* a set of days; bit 0 is Monday */
    WORD_PRIORITY, /* 1 to 3 */
    WORD_STATUS,   /* a StatusWord */
    WORD_TRUTH,    /* 0 or 1 */
    WORD_OPENING,  /* 1 if a calendar's row is closed */
    WORD_NUMBER,   /* how many: "hundred" */
    WORD_BASIS,    /* a BasisCode */
    WORD_SIGN,     /* a Sign */
    WORD_CLOCK,    /* a ClockMark */
    WORD_ERA,      /* the year before its first */
    WORD_GROUP_END
} WordGroup;

/* Each says more than those before it. */
typedef enum {
    STATUS_OPEN,     /* not finished */
    STATUS_RELEASED, /* of a step: not started, unless it has pieces done */
    STATUS_UNSTARTED,
    STATUS_RUNNING,
    STATUS_HELD,
    STATUS_FINISHED,
    STATUS_CANCELLED,
} StatusWord;

/* An ERP's short forms for what a run figure is. */
typedef enum {
    BASIS_HOURS_A_PIECE,
    BASIS_MINUTES_A_PIECE,
    BASIS_PIECES_AN_HOUR,
    BASIS_PIECES_A_MINUTE,
} BasisCode;

typedef enum {
    SIGN_FILLER, /* adds nothing to a header: "ID", "of" */
    SIGN_PIECE,
    SIGN_PER,
    SIGN_STEP,    /* with a number, it heads a step's column: "Op 1" */
    SIGN_TOTAL,   /* begins a totals row */
    SIGN_BLANK,   /* stands for an empty cell */
    SIGN_RANGE,   /* "to" */
    SIGN_ALL,     /* every machine */
    SIGN_LINK,    /* may be left out of a header: the "de" of "Fecha de entrega" */
    SIGN_OR,      /* between alternatives */
    SIGN_PERCENT, /* heads a column of percentages */
    SIGN_DITTO,   /* stands for the cell above */
    SIGN_PAGE,
    SIGN_LOT,       /* a time is for all the pieces: "fixed" */
    SIGN_CYCLE,     /* a time is for a stroke of the machine, which may make several pieces */
    SIGN_STANDARD,  /* a time is a routing's, for the base quantity */
    SIGN_LINE,      /* numbers the parts of an order, or the versions of a routing */
    SIGN_DETAIL,    /* may differ between the rows of one step: "material", "preference" */
    SIGN_CODE,      /* ends the header of numbers that are names: "Drawing No" */
    SIGN_MEASURE,   /* ends the header of numbers that are no machine's time: "Unit cost" */
    SIGN_WORKPLACE, /* may head the machines, if nothing else does: "Press" */
    SIGN_PAST,      /* a time is one that was booked: "actual" */
    SIGN_CREW,      /* of people: a time that they share, or their number */
    SIGN_SPARE,     /* in the title of a sheet that is not to be planned: "archive" */
    SIGN_BREAK,
    SIGN_SHIFT,
    SIGN_PER_AFTER, /* a "per" that follows its noun, as in 個当たり */
} Sign;

/* What stands around the numbers of a date or a time of day. */
typedef enum {
    CLOCK_YEAR,
    CLOCK_MONTH,
    CLOCK_DAY,
    CLOCK_HOUR,
    CLOCK_MINUTE,
    CLOCK_SECOND,
    CLOCK_HALF_PAST,
    CLOCK_AM,
    CLOCK_PM,
    CLOCK_ASIDE, /* adds nothing: "at", "Uhr" */
} ClockMark;

typedef struct {
    WordGroup group;
    int value;
    int rank; /* 0 for our own name of a column, then 1, 2, 3 for ever less certain words */
    int next; /* the word's next meaning, or -1 */
    unsigned char language; /* its file's index, or NO_LANGUAGE for our own name of a column */
    bool is_phrase;         /* its file writes it as several words */
} Meaning;

enum { MOST_LANGUAGES = 64, NO_LANGUAGE = MOST_LANGUAGES };

typedef struct {
    const char *name; /* for iconv */
    int language;
} LegacyEncoding;

typedef struct {
    Arena *arena;    /* that it lives in */
    char *free_text; /* for the next word */
    size_t room;
    NameMap first_meaning;
    LIST(Meaning) meanings;
    LIST(LegacyEncoding) encodings; /* a language without one uses Windows-1252 */
} Vocabulary;

/* It is built on the first call, from any thread, and lasts as long as the process. */
const Vocabulary *vocabulary_shared(void);

/* Letters and digits only, in lower case and without accents. Long text is cut short. */
typedef struct {
    char text[96];
} Folded;
Folded vocabulary_fold(const char *text, size_t size);

/* Whether the text begins with a Chinese, Japanese or Korean letter, which has three bytes. Words
 * of those need no spaces between them. */
bool vocabulary_is_unspaced(const char *text);

/* The character at `text` as the ASCII one that it is a wide form of, or 0. It has three bytes. */
char vocabulary_narrow_character(const char *text);

/* A copy in which they all are ASCII. False if it has none of them, or is too long. */
typedef struct {
    char text[128];
} Narrowed;
bool vocabulary_narrow(const char *text, Narrowed *narrowed);

/* The index of a folded word's first meaning, or -1. */
int vocabulary_meanings(const Vocabulary *vocabulary, const char *folded);

/* The most certain meaning in a group of text as it was typed, or NULL. */
const Meaning *vocabulary_find(const Vocabulary *vocabulary, WordGroup group, const char *text,
                               size_t size);

/* The value of that meaning for a whole text, or -1. */
int vocabulary_value(const Vocabulary *vocabulary, WordGroup group, const char *text);

bool vocabulary_is(const Vocabulary *vocabulary, Sign sign, const char *text, size_t size);

/* Empty, dashes, or a word such as "n/a". */
bool vocabulary_is_blank(const Vocabulary *vocabulary, const char *text);
