/* The type 2 rules: how each agent attacks, by the procedures of the paper's Table II. */
#pragma once

#include "solve/paper/culture.h"

/* Attacks a member, and gives whether it was vulnerable. It stops when the population has ended.
 * All but the virus leave the member no worse. */
typedef bool Attack(Culture *culture, AgentKind kind, int member);

/* p1, p2. The paper's agent, with the meme of its matrix. It keeps each move that is no worse, as
 * most leave a makespan as it was and would else lead nowhere. */
Attack particle_attack;

/* p1, p2, p3. A whole meme, forced on a member that has stalled and then blocked. */
Attack virus_attack;

/* p1, p2. A stretch of the order of a fitter member. */
Attack plasmid_attack;

/* p1, p2, p5. The same, joined to a stretch of a second member. */
Attack recombined_plasmid_attack;

/* p1, p2, p4. It carries nothing, and moves the member's own genes that decide its fitness. */
Attack transposon_attack;
