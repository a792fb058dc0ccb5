#include "shop/agents.h"

#include <assert.h>
#include <string.h>

#include "base/parse.h"

enum { NAME_PAPER = AGENT_COUNT, NAME_ALL, NAME_COUNT };

static const char *const names[NAME_COUNT] = {
    [AGENT_POSITION] = "position",
    [AGENT_PRECEDENCE] = "precedence",
    [AGENT_ADJACENCY] = "adjacency",
    [AGENT_VIRUS] = "virus",
    [AGENT_PLASMID] = "plasmid",
    [AGENT_RECOMBINED_PLASMID] = "recombined-plasmid",
    [AGENT_TRANSPOSON] = "transposon",
    [NAME_PAPER] = "paper",
    [NAME_ALL] = "all",
};

const char *agent_name(AgentKind kind) {
    return names[kind];
}

bool agents_parse(Arena *arena, const char *text, AgentSet *agents, Error *error) {
    static const char no[] = "no-";
    AgentSet sets[2] = {0, 0}; /* those that are named, and those that are taken out */
    for (const char *item = text; item;) {
        item += strspn(item, " ");
        bool is_out = strncmp(item, no, strlen(no)) == 0;
        item += is_out ? strlen(no) : 0;
        int name;
        if (!parse_choice(arena, text_copy(arena, item, strcspn(item, ",+")), names, NAME_COUNT,
                          &name, error))
            return false;
        sets[is_out] |= name == NAME_ALL     ? AGENTS_ALL
                        : name == NAME_PAPER ? AGENTS_OF_THE_PAPER
                                             : AGENT_BIT(name);
        item = strpbrk(item, ",+") ? strpbrk(item, ",+") + 1 : NULL;
    }
    *agents = sets[0] & ~sets[1];
    return *agents ||
           FAIL_USAGE(error, "'%s' leaves no agent; name those that stay, as in all+no-virus",
                      text);
}

const char *agents_text(Arena *arena, AgentSet agents) {
    if (agents == AGENTS_ALL)
        return names[NAME_ALL];
    TextList words = {0};
    bool has_paper = (agents & AGENTS_OF_THE_PAPER) == AGENTS_OF_THE_PAPER;
    if (has_paper)
        *LIST_PUSH(arena, &words) = names[NAME_PAPER];
    for (AgentKind kind = has_paper ? AGENT_VIRUS : 0; kind < AGENT_COUNT; kind++)
        if (agents & AGENT_BIT(kind))
            *LIST_PUSH(arena, &words) = names[kind];
    return text_join(arena, &words, "+");
}

void agents_add_up(Arena *arena, AgentTallies *sum, const AgentTallies *more) {
    for (int i = 0; i < more->count; i++) {
        const AgentTally *tally = &more->items[i];
        if (i == sum->count)
            LIST_PUSH(arena, sum)->agent = tally->agent;
        assert(text_equal(sum->items[i].agent, tally->agent));
        sum->items[i].attacks += tally->attacks;
        sum->items[i].successes += tally->successes;
        sum->items[i].work += tally->work;
        sum->items[i].gain += tally->gain;
    }
}
