#include "cli/program.h"

int main(int argc, char **argv) {
    return program_run(argc > 0 ? argc - 1 : 0, argv + 1);
}
