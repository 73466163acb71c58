// A temporary folder for a test to work in.
#ifndef TESTS_SCRATCH_H
#define TESTS_SCRATCH_H

#include <stddef.h>

// Makes a new folder the working one, and removes it with its contents when the process that made it ends.
void enter_scratch_folder(void);
// Counts hidden entries too.
int count_entries(const char *folder);
void put_file(const char *path, const void *data, size_t size);

#endif
