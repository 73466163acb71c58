// A script's parameters, their values as text, and parameter files. Any thread may call these.
#ifndef SCNTEX_LUA_PARAMS_H
#define SCNTEX_LUA_PARAMS_H

#include "base/text.h"

typedef enum scntex_param_type {
    SCNTEX_PARAM_NUMBER,  // numbers[0]
    SCNTEX_PARAM_BOOLEAN, // numbers[0] is 0 or 1
    SCNTEX_PARAM_COLOR,   // numbers are sRGB from 0 to 1, as a colour picker shows them
    SCNTEX_PARAM_VECTOR,  // numbers
    SCNTEX_PARAM_CHOICE,  // numbers[0] is the index in `choices`
    SCNTEX_PARAM_STRING,  // text
} scntex_param_type;

typedef struct scntex_param_value {
    double numbers[3];
    char *text; // NULL but for a string
} scntex_param_value;

typedef struct scntex_param {
    char *name;
    char *help; // "" for none
    scntex_param_type type;
    scntex_param_value fallback; // the script's default
    scntex_param_value value;    // what the script was given
    double min, max;             // of a number or each part of a vector; infinite where the script gives none
    double step;                 // 0 for any value
    char **choices;
    size_t choice_count;
} scntex_param;

// A value for a parameter, as typed after --set NAME=.
typedef struct scntex_setting {
    const char *name, *value;
    bool optional; // dropped in silence if it does not fit the script, as a slider's value after an edit
} scntex_setting;

// "number", "boolean", "color", "vector", "choice" or "string".
const char *scntex_param_type_name(scntex_param_type type);

// Appends a value as the text of a setting.
void scntex_param_append_value(scntex_text *text, const scntex_param *param, const scntex_param_value *value);

// Saves the `value` of each parameter. The file appears whole or not at all.
bool scntex_params_save(const char *path, const scntex_param *params, size_t count, scntex_error *error);
// Appends where a script's tuned values are saved: "wood.params" for "wood.lua".
void scntex_params_append_path(scntex_text *text, const char *script_path);

#endif
