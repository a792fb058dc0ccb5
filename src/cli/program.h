/* The whole program, from its command line to its exit status. */
#pragma once

/* Beside those of ErrorKind: the change was recorded, but its output could not be written. */
enum { STATUS_OUTPUT_LOST = 4 };

/* `words` are without the program's name. */
int program_run(int count, char *const *words);
