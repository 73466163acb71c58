// Writing files that appear whole or not at all.
#ifndef SCNTEX_PLATFORM_OUTPUT_H
#define SCNTEX_PLATFORM_OUTPUT_H

#include <scntex/base.h>

// A file on its way to `path`, or bytes gathering in memory. One thread at a time.
//
//     open, write..., [finish], commit, close
//
// Whatever was at `path` stays as it is until the commit, and closing without one leaves nothing behind.
typedef struct scntex_output scntex_output;

// The folder must exist. Only a regular file or a link is ever replaced.
scntex_output *scntex_output_open(const char *path, scntex_error *error);
scntex_output *scntex_output_open_memory(scntex_error *error);
void scntex_output_close(scntex_output *output); // accepts NULL

// From now on each write fails if the observer cancels. It may be NULL, and must outlive the output.
void scntex_output_watch(scntex_output *output, const scntex_observer *observer);

const char *scntex_output_path(const scntex_output *output); // "memory" for memory
size_t scntex_output_size(const scntex_output *output);
// The bytes of an output in memory, valid until it is next written or closed.
const uint8_t *scntex_output_data(const scntex_output *output);

// Unbuffered: write in large pieces.
bool scntex_output_write(scntex_output *output, const void *data, size_t size, scntex_error *error);
// Replaces bytes that were written earlier.
bool scntex_output_patch(scntex_output *output, size_t offset, const void *data, size_t size,
                         scntex_error *error);
// Ends the writing and gives back the descriptor, so any number of outputs can await one commit.
bool scntex_output_finish(scntex_output *output, scntex_error *error);
// Finishes all the outputs and only then moves each into place. NULL entries are skipped.
bool scntex_output_commit(scntex_output *const *outputs, size_t count, scntex_error *error);

// All of the above in one call.
bool scntex_write_file(const char *path, const void *data, size_t size, scntex_error *error);

#endif
