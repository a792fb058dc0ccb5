/* From the words of a command line to a Call. */
#include "cli/call.h"

#include <ctype.h>
#include <string.h>

typedef struct {
    char *const *next, *const *end;
} Words;

/* "-", "-5" and "-- a comment in SQL" are not flags. */
static bool looks_like_flag(const char *word) {
    return word[0] == '-' && isalpha((unsigned char)word[word[1] == '-' ? 2 : 1]);
}

static const Flag *find_by_name(const FlagList *flags, const char *name) {
    for (int i = 0; i < flags->count; i++)
        if (text_equal(flags->items[i]->name, name))
            return flags->items[i];
    return NULL;
}

static const Flag *find_by_letter(const FlagList *flags, char letter) {
    for (int i = 0; i < flags->count; i++)
        if (flags->items[i]->letter == letter)
            return flags->items[i];
    return NULL;
}

/* A flag that begins with the name, else if wanted the nearest by spelling. */
static const char *suggest_flag(const Call *call, const char *name, bool by_spelling) {
    TextList names = {0};
    for (int i = 0; i < call->known.count; i++) {
        const char *known = call->known.items[i]->name;
        if (strlen(name) > 1 && strncmp(known, name, strlen(name)) == 0)
            return text_format(call->arena, "; did you mean '--%s'?", known);
        *LIST_PUSH(call->arena, &names) = known;
    }
    const char *suggestion =
        by_spelling && strlen(name) > 2 ? text_suggest(call->arena, name, &names) : "";
    const char *nearest = strchr(suggestion, '\'');
    return nearest ? text_format(call->arena, "; did you mean '--%s", nearest + 1) : "";
}

static bool some_command_takes(Arena *arena, const char *name) {
    for (const CommandEntry *entry = command_table; entry->heading || entry->command; entry++) {
        FlagList flags = entry->command ? command_own_flags(arena, entry->command) : (FlagList){0};
        if (find_by_name(&flags, name) || (name[0] && !name[1] && find_by_letter(&flags, name[0])))
            return true;
    }
    return false;
}

static bool refuse_flag(const Call *call, const char *dashes, const char *name, Error *error) {
    /* A flag that another command takes is misplaced, and not misspelt. */
    bool misplaced = some_command_takes(call->arena, name) && !find_by_name(&call->known, name);
    const char *suggestion = suggest_flag(call, name, !misplaced);
    if (!call->command)
        return FAIL_USAGE(error, "%s%s is not a flag that every command takes%s", dashes, name,
                          *suggestion ? suggestion
                          : misplaced ? "; put it after its command"
                                      : "; 'jsrpdb --help' lists them");
    return FAIL_USAGE(error, "%s has no flag %s%s%s", call->command->name, dashes, name,
                      suggestion);
}

/* Reads --name, --name=value, -n or -nvalue. *value is NULL where the word holds none. */
static bool identify(const Call *call, const char *word, const Flag **flag, const char **value,
                     Error *error) {
    bool is_long = word[1] == '-';
    const char *body = word + (is_long ? 2 : 1);
    const char *name = text_copy(call->arena, body, strcspn(body, "="));
    const char *rest = body + (is_long ? strlen(name) : 1);
    *flag = find_by_name(&call->known, name);
    /* "-instance" is a dash short, and not -i with the value "nstance". */
    if (!is_long)
        *flag = *flag ? NULL : find_by_letter(&call->known, body[0]);
    *value = *rest ? rest + (*rest == '=') : NULL;
    return *flag || refuse_flag(call, is_long ? "--" : "-", name, error);
}

/* Whether the word after a flag is another flag, so that the value was forgotten. */
static bool is_no_value(const Call *call, const char *word) {
    if (!looks_like_flag(word) || strchr(word, ' '))
        return false;
    return word[1] == '-' || (!word[2] && find_by_letter(&call->known, word[1]));
}

static bool take_flag(Call *call, const char *word, Words *words, Error *error) {
    const Flag *flag;
    const char *value;
    if (!identify(call, word, &flag, &value, error))
        return false;
    if (!flag->value && value)
        return FAIL_USAGE(error, "--%s takes no value; give it alone", flag->name);
    if (flag->value && !value && words->next < words->end && !is_no_value(call, *words->next))
        value = *words->next++;
    if (flag->value && (!value || (!*value && !text_equal(flag->name, "message"))))
        return FAIL_USAGE(error, "--%s needs a value, as in --%s %s", flag->name, flag->name,
                          flag->value);
    value = value ? value : "";
    const char *earlier = flag->repeatable ? NULL : call_text(call, flag->name);
    if (earlier && !text_equal(earlier, value))
        return FAIL_USAGE(error, "--%s is given twice, as '%s' and '%s'; give it once", flag->name,
                          earlier, value);
    *LIST_PUSH(call->arena, &call->given) = (GivenFlag){flag, value};
    return true;
}

static bool take_command(Call *call, const char *name, Error *error) {
    call->command = command_find(call->arena, name, error);
    if (!call->command)
        return false;
    call->known = command_own_flags(call->arena, call->command);
    flags_append(call->arena, &call->known, shared_flags);
    for (int i = 0; i < call->given.count; i++) {
        const char *flag = call->given.items[i].flag->name;
        if (!find_by_name(&call->known, flag))
            return FAIL_USAGE(error, "%s records nothing, so it has no flag --%s", name, flag);
    }
    return true;
}

/* What to do about a word that is no flag and no argument. */
static const char *stray_word_remedy(const Call *call, const char *word) {
    if (strncmp(word, "–", strlen("–")) == 0 || strncmp(word, "—", strlen("—")) == 0)
        return "a flag begins with two plain hyphens, and not with a dash";
    bool follows_value =
        call->given.count > 0 && call->given.items[call->given.count - 1].flag->value;
    const char *flag = strchr(word, '.') && find_by_name(&call->known, "output") ? "output"
                       : follows_value || call->command->most_arguments > 0      ? NULL
                       : find_by_name(&call->known, "job")                       ? "job"
                                                                                 : "instance";
    return flag ? text_format(call->arena, "put it after its flag, as in --%s %s", flag, word)
                : "put quotes around a value with spaces";
}

static bool count_arguments(const Call *call, Error *error) {
    const Command *command = call->command;
    if (call->arguments.count < command->least_arguments)
        return FAIL_USAGE(error, "an argument is missing: jsrpdb %s %s", command->name,
                          command->arguments);
    if (call->arguments.count <= command->most_arguments)
        return true;
    const char *extra = call->arguments.items[command->most_arguments];
    if (find_by_name(&call->known, extra))
        return FAIL_USAGE(error, "%s does not expect '%s'; did you mean '--%s'?", command->name,
                          extra, extra);
    return FAIL_USAGE(error, "%s takes %s, so '%s' is one too many; %s", command->name,
                      command->arguments ? command->arguments : "no argument", extra,
                      stray_word_remedy(call, extra));
}

bool call_parse(Call *call, int count, char *const *items, Error *error) {
    flags_append(call->arena, &call->known, shared_flags);
    flags_append(call->arena, &call->known, signature_flags);
    bool flags_ended = false;
    for (Words words = {items, items + count}; words.next < words.end;) {
        const char *word = *words.next++;
        bool ok = true;
        if (!flags_ended && text_equal(word, "--"))
            flags_ended = true;
        else if (!flags_ended && looks_like_flag(word))
            ok = take_flag(call, word, &words, error);
        else if (!call->command)
            ok = take_command(call, word, error);
        else
            *LIST_PUSH(call->arena, &call->arguments) = word;
        if (!ok)
            return false;
    }
    const char *kind = call_text(call, "format");
    if (text_equal(kind, "xlsx") || text_equal(kind, "svg") || text_equal(kind, "html"))
        return FAIL_USAGE(error,
                          "--format is table, csv or json; for %s, run 'jsrpdb %s -o plan.%s'",
                          kind, text_equal(kind, "html") ? "report" : "export", kind);
    int format = FORMAT_TABLE;
    if (!call_choice(call, "format", format_names, FORMAT_COUNT, &format, error))
        return false;
    call->printer.format = (Format)format;
    return !call->command || call_has(call, "help") || call_has(call, "version") ||
           count_arguments(call, error);
}
