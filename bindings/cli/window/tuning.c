#include "window/tuning.h"

#include "base/memory.h"

#include <stdlib.h>
#include <string.h>

const cli_tuned *cli_tuning_find(const cli_tuning *tuning, const char *name) {
    for (size_t k = 0; k < tuning->count; k++)
        if (strcmp(tuning->values[k].name, name) == 0)
            return &tuning->values[k];
    return NULL;
}

void cli_tuning_forget(cli_tuning *tuning, const char *name) {
    const cli_tuned *tuned = cli_tuning_find(tuning, name);
    if (!tuned)
        return;
    free(tuned->name);
    tuning->values[tuned - tuning->values] = tuning->values[--tuning->count];
}

bool cli_tuning_set(cli_tuning *tuning, const scntex_param *param, scntex_error *error) {
    const size_t name_size = strlen(param->name) + 1;
    scntex_text block = {0};
    scntex_text_append_bytes(&block, param->name, name_size);
    scntex_param_append_value(&block, param, &param->value);
    if (!scntex_text_check(&block, error) ||
        !scntex_reserve(&tuning->values, &tuning->capacity, tuning->count + 1, sizeof *tuning->values,
                        error)) {
        scntex_text_free(&block);
        return false;
    }
    cli_tuning_forget(tuning, param->name);
    cli_tuned *tuned = &tuning->values[tuning->count++];
    *tuned = (cli_tuned){.name = block.data, .text = block.data + name_size, .type = param->type};
    memcpy(tuned->numbers, param->value.numbers, sizeof tuned->numbers);
    return true;
}

void cli_tuning_release(cli_tuning *tuning) {
    for (size_t k = 0; k < tuning->count; k++)
        free(tuning->values[k].name);
    free(tuning->values);
    *tuning = (cli_tuning){0};
}

static size_t block_size(const cli_tuned *tuned) {
    return strlen(tuned->name) + strlen(tuned->text) + 2;
}

scntex_setting *cli_tuning_settings(const cli_tuning *tuning, scntex_error *error) {
    size_t size = tuning->count * sizeof(scntex_setting);
    for (size_t k = 0; k < tuning->count; k++)
        size += block_size(&tuning->values[k]);
    scntex_setting *settings = scntex_alloc(size, 1, error);
    if (!settings)
        return NULL;
    char *copy = (char *)(settings + tuning->count);
    for (size_t k = 0; k < tuning->count; k++) {
        const cli_tuned *tuned = &tuning->values[k];
        memcpy(copy, tuned->name, block_size(tuned));
        settings[k] = (scntex_setting){copy, copy + (tuned->text - tuned->name), .optional = true};
        copy += block_size(tuned);
    }
    return settings;
}

void cli_tuning_apply(const cli_tuning *tuning, scntex_script *script) {
    for (size_t k = 0; k < script->param_count; k++) {
        scntex_param *param = &script->params[k];
        const cli_tuned *tuned = cli_tuning_find(tuning, param->name);
        if (tuned && tuned->type == param->type &&
            (param->type != SCNTEX_PARAM_CHOICE || tuned->numbers[0] < param->choice_count))
            memcpy(param->value.numbers, tuned->numbers, sizeof tuned->numbers);
    }
}
