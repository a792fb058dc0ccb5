#include "cli/completion.h"

#include <ctype.h>
#include <string.h>

#include "import/role.h"
#include "plan/settings.h"
#include "plan/view/lists.h"
#include "report/display.h"
#include "shop/event_kind.h"
#include "solve/solve.h"

typedef struct {
    Call call; /* the words before the one being typed, as far as they could be read */
    const char *typed;
    TextList lines;
    bool files;
} Offer;

/* `description` may be NULL. A name with control characters is left out. */
static void offer_word(Offer *offer, const char *word, const char *description) {
    Arena *arena = offer->call.arena;
    if (strncmp(word, offer->typed, strlen(offer->typed)) == 0 &&
        text_equal(word, display_line(arena, word)))
        *LIST_PUSH(arena, &offer->lines) =
            description ? text_format(arena, "%s\t%s", word, description) : word;
}

/* From a form such as "N|none" or "[job-shop|plant]", whose words in lower case are literal. */
static void offer_form(Offer *offer, const char *form) {
    offer->files |= strstr(form, "FILE") || strstr(form, "PATH");
    for (size_t size; *(form += strspn(form, "[]|")); form += size) {
        size = strcspn(form, "[]|");
        if (islower((unsigned char)*form))
            offer_word(offer, text_copy(offer->call.arena, form, size), NULL);
    }
}

static void offer_commands(Offer *offer) {
    for (const CommandEntry *entry = command_table; entry->heading || entry->command; entry++)
        if (entry->command)
            offer_word(offer, entry->command->name, entry->command->summary);
}

static void offer_flags(Offer *offer) {
    const Call *call = &offer->call;
    for (int i = 0; i < call->known.count; i++) {
        const Flag *flag = call->known.items[i];
        if (flag->repeatable || !call_has(call, flag->name))
            offer_word(offer, text_format(call->arena, "--%s", flag->name), flag->help);
    }
}

/* Those of the names that the flag's help mentions, as commands take different ones. */
static void offer_mentioned(Offer *offer, const Flag *flag, const char *const *names, int count) {
    for (int i = 0; i < count; i++)
        if (names[i] && strstr(flag->help, names[i]))
            offer_word(offer, names[i], NULL);
}

static void offer_names(Offer *offer, NameKind kind) {
    Error error;
    TextList names;
    Session *session = call_open(&offer->call, STORE_READ, &error);
    if (session && list_names(session, kind, &names, &error))
        for (int i = 0; i < names.count; i++)
            offer_word(offer, names.items[i], NULL);
}

static void offer_values(Offer *offer, const Flag *flag) {
    if (text_equal(flag->name, "instance"))
        offer_names(offer, NAMES_OF_INSTANCES);
    else if (text_equal(flag->name, "machine") || text_equal(flag->name, "job"))
        offer_names(offer, text_equal(flag->name, "job") ? NAMES_OF_JOBS : NAMES_OF_MACHINES);
    else if (text_equal(flag->name, "algorithm"))
        offer_mentioned(offer, flag, algorithm_names(offer->call.arena, false).items,
                        ALGORITHM_COUNT);
    else if (text_equal(flag->name, "as"))
        offer_mentioned(offer, flag, table_kind_names, TABLE_KIND_END);
    else
        offer_form(offer, flag->value);
}

static void offer_settings(Offer *offer, const char *previous) {
    for (const SettingInfo *info = setting_infos; info->key; info++)
        if (text_equal(info->key, previous)) {
            offer_form(offer, info->value);
            return;
        }
    for (const SettingInfo *info = setting_infos; info->key; info++)
        offer_word(offer, text_format(offer->call.arena, "%s=", info->key), info->help);
}

/* The form of the argument at this place, where the last may repeat; "" past the end. */
static const char *argument_form(Arena *arena, const Command *command, int place) {
    const char *form =
        command->arguments && place < command->most_arguments ? command->arguments : "";
    for (; place > 0 && strchr(form, ' '); place--)
        form = strchr(form, ' ') + 1;
    return text_copy(arena, form, strcspn(form, " "));
}

static void offer_arguments(Offer *offer, const char *previous) {
    const Call *call = &offer->call;
    const char *form = argument_form(call->arena, call->command, call->arguments.count);
    if (!*form) {
        offer_flags(offer);
    } else if (strstr(form, "COMMAND")) {
        offer_commands(offer);
    } else if (strstr(form, "KEY=VALUE")) {
        offer_settings(offer, previous);
    } else if (text_equal(form, "[NAME]") || text_equal(form, "[OLD]")) {
        offer_names(offer, NAMES_OF_INSTANCES);
    } else if (call->command == &disrupt_command) {
        for (EventKind kind = EVENT_FAILURE; kind < EVENT_KIND_END; kind++)
            if (event_kind_info(kind)->effect != EFFECT_REDEFINE)
                offer_word(offer, event_kind_info(kind)->name, event_kind_info(kind)->summary);
    } else {
        offer_form(offer, form);
    }
}

static const Flag *flag_awaiting_value(const Call *call, const char *word) {
    for (int i = 0; i < call->known.count && word[0] == '-'; i++) {
        const Flag *flag = call->known.items[i];
        if (word[1] == '-' ? text_equal(word + 2, flag->name)
                           : word[1] && word[1] == flag->letter && !word[2])
            return flag->value ? flag : NULL;
    }
    return NULL;
}

void completion_print(const Printer *printer, const TextList *words) {
    int before = words->count > 0 ? words->count - 1 : 0;
    const char *previous = before > 0 ? words->items[before - 1] : "";
    Offer offer = {.call = {.arena = printer->arena, .printer = *printer},
                   .typed = words->count > 0 ? words->items[before] : ""};
    Error unfinished;
    call_parse(&offer.call, before, (char *const *)words->items, &unfinished);
    const Flag *flag = flag_awaiting_value(&offer.call, previous);
    if (flag)
        offer_values(&offer, flag);
    else if (offer.typed[0] == '-')
        offer_flags(&offer);
    else if (offer.call.command)
        offer_arguments(&offer, previous);
    else
        offer_commands(&offer);
    if (offer.call.session.store)
        store_close(offer.call.session.store);

    fputs(offer.files ? "files\n" : "words\n", printer->file);
    for (int i = 0; i < offer.lines.count; i++)
        fprintf(printer->file, "%s\n", offer.lines.items[i]);
}
