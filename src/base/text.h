/* UTF-8 strings in an arena. */
#pragma once

#include <stdarg.h>

#include "base/arena.h"
#include "base/error.h"

typedef LIST(const char *) TextList;

char *text_copy(Arena *arena, const char *text, size_t size);
PRINTF_LIKE(2) char *text_format(Arena *arena, const char *format, ...);
__attribute__((format(printf, 2, 0))) char *text_vformat(Arena *arena, const char *format,
                                                         va_list arguments);
char *text_join(Arena *arena, const TextList *parts, const char *separator);

/* NULL equals only NULL. */
bool text_equal(const char *a, const char *b);

enum { LONGEST_NAME = 65536 };

/* Whether it is valid UTF-8 that is not blank, of at most LONGEST_NAME bytes. */
bool text_is_name(const char *text);

/* The form in which two names are the same: case folded, without any white space. */
char *text_name_key(Arena *arena, const char *name);
bool text_same_name(const char *a, const char *b);

/* The size of a text without the ".0" that scripts write after a whole number. */
size_t text_whole_size(const char *text);

/* "4101" for "4101.0", and the reverse; NULL for any other name. */
const char *text_number_twin(Arena *arena, const char *name);

/* The form in which two labels of steps are the same, as 10, 0010 and 10.0 are. */
char *text_label_key(Arena *arena, const char *label);

/* "; did you mean 'Mill'?" for the candidate that is nearest to a misspelt name, else "". */
const char *text_suggest(Arena *arena, const char *name, const TextList *candidates);
