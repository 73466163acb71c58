// A file that is written aside, and takes its place in one step. Most code wants output.h instead.
#ifndef SCNTEX_PLATFORM_DRAFT_H
#define SCNTEX_PLATFORM_DRAFT_H

#include <scntex/base.h>

#include <stdio.h>

// One thread at a time.
typedef struct scntex_draft scntex_draft;

// The folder must exist. Only a regular file or a link is ever replaced.
scntex_draft *scntex_draft_open(const char *path, scntex_error *error);
// Leaves nothing behind, unless the draft was published. Accepts NULL.
void scntex_draft_close(scntex_draft *draft);

// Unbuffered.
bool scntex_draft_write(scntex_draft *draft, size_t offset, const void *data, size_t size,
                        scntex_error *error);
// Another way in, with a mode as for fopen, for the caller to close. It still reaches the file after that is
// published.
FILE *scntex_draft_open_stream(scntex_draft *draft, const char *mode, scntex_error *error);

// Ends the writing and gives back the system's handle. Calling either again does nothing.
bool scntex_draft_finish(scntex_draft *draft, scntex_error *error);
// Waits a while if another program keeps the target from being replaced, as on Windows, and fails if it still
// does.
bool scntex_draft_await_target(const scntex_draft *draft, scntex_error *error);
// Moves a finished draft into place.
bool scntex_draft_publish(scntex_draft *draft, scntex_error *error);

#endif
