// What the fuzz targets share. Each runs in a scratch folder of its own.
#ifndef TESTS_FUZZ_H
#define TESTS_FUZZ_H

#include "lua/script.h"
#include "platform/file.h"
#include "scratch.h"

#include <scntex/texture.h>

#include <stdlib.h>
#include <string.h>

// libFuzzer keeps an input only if the process aborts.
#define EXPECT(condition) ((condition) ? (void)0 : fail_expectation(#condition, __FILE__, __LINE__))

_Noreturn void fail_expectation(const char *condition, const char *file, int line);

// Defined by each target. `input` is a copy that ends in a zero byte, as files are read, and may be replaced.
void fuzz(scntex_bytes *input);

// Expects a result or an explained error, and releases the result.
void expect_texture_or_error(scntex_texture *texture, const scntex_error *error);
// Runs a confined script that may write nowhere, under tight caps. One that runs long is cancelled.
bool run_script(const char *path, const char *params_path, scntex_script *script, scntex_error *error);
// Progress that cancels once the last script's time is up.
bool has_time_left(void *user, double fraction);

#endif
