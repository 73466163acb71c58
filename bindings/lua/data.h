// Lua tables as plain C data, for descriptions such as engine targets. Any thread may call these.
#ifndef SCNTEX_LUA_DATA_H
#define SCNTEX_LUA_DATA_H

#include "script.h"

#define SCNTEX_DATA_MAX_DEPTH 8
#define SCNTEX_DATA_MAX_VALUES 10000

typedef enum scntex_data_type {
    SCNTEX_DATA_BOOLEAN, // number is 0 or 1
    SCNTEX_DATA_NUMBER,
    SCNTEX_DATA_STRING,
    SCNTEX_DATA_TABLE,
} scntex_data_type;

typedef struct scntex_data {
    char *key; // NULL for the root and for an item of a list
    scntex_data_type type;
    double number;
    char *text;
    struct scntex_data *members; // the list's items in order, then the named members in order of name
    size_t member_count;
} scntex_data;

// The table that a user's file returns. It runs as any script does, and may require "scntex.targets".
bool scntex_data_load_file(const scntex_script_options *options, scntex_data *data, scntex_error *error);
// The table that a built-in module returns, such as "scntex.targets".
bool scntex_data_load_module(const char *name, scntex_data *data, scntex_error *error);
void scntex_data_free(scntex_data *data); // leaves zeros, as a failed load does, and accepts them

// NULL when `table` is NULL, is no table, or has no such member.
const scntex_data *scntex_data_member(const scntex_data *table, const char *key);

#endif
