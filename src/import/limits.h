/* What an import may hold. Below these, time and memory grow in proportion to the file. */
#pragma once

enum {
    LIMIT_FILE_BYTES = 1 << 30, /* unpacked, for a workbook */
    LIMIT_CELL_BYTES = 64 << 10,
    LIMIT_COLUMNS = 16384,
    LIMIT_CELLS = 50000000, /* of a file, with the empty ones before the last of each row */
    LIMIT_OPERATIONS = 2000000,
    LIMIT_ALTERNATIVES = 10000000, /* over all operations */
    LIMIT_MACHINES = 100000,
    LIMIT_SHEETS = LIMIT_MACHINES + 2, /* as an export has */
    LIMIT_SHEETS_READ = 1000,
};
