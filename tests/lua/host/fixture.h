// Running scripts in a scratch folder, which is the working folder until the test exits.
#ifndef TESTS_HOST_FIXTURE_H
#define TESTS_HOST_FIXTURE_H

#include "check.h"
#include "scratch.h"

#include "base/memory.h"
#include "lua/script.h"

#include <stdio.h>

// Gives a script `tex` and `p` without changing its line numbers.
#define PRELUDE "local tex = require 'scntex'; local p = tex.position; "

// These make the folders that they need.
void put_bytes(const char *path, const void *bytes, size_t size);
void put_text(const char *path, const char *text);
bool exists(const char *path);
bool file_holds(const char *path, const char *text);

typedef struct outcome {
    bool succeeded;
    scntex_error error;
    scntex_script script;
} outcome;

// The result lasts until the next run. The options default to the script art/a.lua and the folder out.
const outcome *run_file(scntex_script_options options);
const outcome *run_with(const char *body, scntex_script_options options);
const outcome *run(const char *body);

// The constant that a script returned; NaN, with the error printed, for anything else.
double number_from(const outcome *result);
// The error; for a success, a sentence that says so.
const char *failure_of(const outcome *result);

#endif
