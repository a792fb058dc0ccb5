/* The transgenic agents as users name them, and what is counted of each. */
#pragma once

#include "base/error.h"
#include "base/text.h"

typedef enum {
    /* The paper's mobile genetic particles, in the order of their matrices. */
    AGENT_POSITION,
    AGENT_PRECEDENCE,
    AGENT_ADJACENCY,

    AGENT_VIRUS,
    AGENT_PLASMID,
    AGENT_RECOMBINED_PLASMID,
    AGENT_TRANSPOSON,
    AGENT_COUNT
} AgentKind;

typedef unsigned AgentSet;

#define AGENT_BIT(kind) (1U << (kind))
enum {
    AGENTS_OF_THE_PAPER = AGENT_BIT(AGENT_VIRUS) - 1,
    AGENTS_ALL = AGENT_BIT(AGENT_COUNT) - 1,
};

typedef struct {
    const char *agent; /* its name */
    int64_t attacks;
    int64_t successes; /* the attacks to which the chromosome was vulnerable */
    int64_t work;
    double gain; /* the sum of f(c) - f(c'); ticks */
} AgentTally;

typedef LIST(AgentTally) AgentTallies;

const char *agent_name(AgentKind kind);

/* Names, "paper" and "all", joined by commas or plus signs. "no-NAME" takes one out again. */
bool agents_parse(Arena *arena, const char *text, AgentSet *agents, Error *error);

/* What agents_parse reads, with plus signs. */
const char *agents_text(Arena *arena, AgentSet agents);

/* `sum` is empty, or has the same agents. */
void agents_add_up(Arena *arena, AgentTallies *sum, const AgentTallies *more);
