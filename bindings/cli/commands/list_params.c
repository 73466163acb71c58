#include "commands/list_params.h"

#include "produce/job.h"

#include "platform/print.h"

#include <math.h>

// Pads the line that began at `start` to a column, with at least two spaces.
static void tab_to(scntex_text *text, size_t start, int column) {
    int gap = column - (int)(text->length - start);
    scntex_text_printf(text, "%*s", gap > 2 ? gap : 2, "");
}

static void append_range(scntex_text *text, const scntex_param *param) {
    char number[SCNTEX_NUMBER_SIZE];
    if (isfinite(param->min))
        scntex_text_printf(text, " from %s", scntex_format_number(param->min, number));
    if (isfinite(param->max))
        scntex_text_printf(text, " %s %s", isfinite(param->min) ? "to" : "up to",
                           scntex_format_number(param->max, number));
    if (param->step > 0)
        scntex_text_printf(text, " by %s", scntex_format_number(param->step, number));
}

static bool has_range(const scntex_param *param) {
    return param->type == SCNTEX_PARAM_NUMBER || param->type == SCNTEX_PARAM_VECTOR;
}

// The first column is what --set takes.
static void append_line(scntex_text *text, const scntex_param *param) {
    size_t start = text->length;
    scntex_text_printf(text, "%s=", param->name);
    scntex_param_append_value(text, param, &param->value);
    tab_to(text, start, 24);
    scntex_text_append(text, scntex_param_type_name(param->type));
    if (has_range(param))
        append_range(text, param);
    for (size_t i = 0; i < param->choice_count; i++)
        scntex_text_printf(text, "%s%s", i > 0 ? ", " : " of ", param->choices[i]);
    if (*param->help) {
        tab_to(text, start, 56);
        scntex_text_append(text, param->help);
    }
    scntex_text_append(text, "\n");
}

static void append_json_value(scntex_text *json, const char *key, const scntex_param *param,
                              const scntex_param_value *value) {
    scntex_text_printf(json, ", \"%s\": ", key);
    scntex_text typed = {0};
    scntex_param_append_value(&typed, param, value);
    if (!scntex_text_check(&typed, NULL))
        json->failed = true;
    else if (param->type == SCNTEX_PARAM_NUMBER)
        scntex_text_append_json_number(json, value->numbers[0]);
    else if (param->type == SCNTEX_PARAM_BOOLEAN)
        scntex_text_append(json, value->numbers[0] != 0 ? "true" : "false");
    else
        scntex_text_append_json_string(json, typed.data);
    scntex_text_free(&typed);
}

static void append_json(scntex_text *json, const scntex_param *param) {
    scntex_text_append(json, "{\"name\": ");
    scntex_text_append_json_string(json, param->name);
    scntex_text_printf(json, ", \"type\": \"%s\"", scntex_param_type_name(param->type));
    append_json_value(json, "default", param, &param->fallback);
    append_json_value(json, "value", param, &param->value);
    const char *const keys[] = {"min", "max", "step"};
    double limits[] = {param->min, param->max, param->step > 0 ? param->step : NAN};
    for (size_t i = 0; has_range(param) && i < 3; i++) {
        scntex_text_printf(json, ", \"%s\": ", keys[i]);
        scntex_text_append_json_number(json, limits[i]);
    }
    for (size_t i = 0; i < param->choice_count; i++) {
        scntex_text_append(json, i > 0 ? ", " : ", \"choices\": [");
        scntex_text_append_json_string(json, param->choices[i]);
    }
    scntex_text_append(json, param->choice_count > 0 ? "], \"help\": " : ", \"help\": ");
    scntex_text_append_json_string(json, param->help);
    scntex_text_append(json, "}");
}

static bool print_params(cli_report *report, const scntex_script *script, scntex_error *error) {
    if (report->options->json) {
        scntex_text_append(&report->extra, ", \"params\": [");
        for (size_t i = 0; i < script->param_count; i++) {
            scntex_text_append(&report->extra, i > 0 ? ", " : "");
            append_json(&report->extra, &script->params[i]);
        }
        scntex_text_append(&report->extra, "]");
        return true;
    }
    if (script->param_count == 0 && !report->options->quiet)
        fprintf(stderr, "scntex: %s has no parameters\n", report->options->script);
    scntex_text text = {0};
    for (size_t i = 0; i < script->param_count; i++)
        append_line(&text, &script->params[i]);
    return cli_report_text(report, &text, error);
}

bool cli_list_params(cli_report *report, scntex_error *error) {
    cli_job job;
    bool done = cli_job_init(&job, report->options, &report->listener, error) &&
                cli_job_run_script(&job, error) && print_params(report, &job.script, error);
    cli_job_release(&job);
    return done;
}
