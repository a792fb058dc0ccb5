/* A SQLite VFS that passes everything to the real one until a chosen write, and then goes wrong.
 * Writes, truncations, syncs and deletions all count as writes. */
#pragma once

typedef enum {
    FAULT_FULL,     /* that write and all later ones find the disk full */
    FAULT_IO_ONCE,  /* that write alone fails */
    FAULT_IO_STAYS, /* it and all later ones fail, those of the rollback too */
    FAULT_KILL,     /* half of it is done, and then the process gets SIGKILL */
    FAULT_COUNT
} Fault;

/* Sets what a later faulty_disk_install does. Writes count from 1, and 0 is never. */
void faulty_disk_plan(Fault fault, int write);

/* Makes it the default VFS; for a child process. */
void faulty_disk_install(void);

/* How many writes children have begun since faulty_disk_plan. */
int faulty_disk_writes(void);
