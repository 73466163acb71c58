// Parameters, settings and the parameter file.
#include "fixture.h"

#include "base/string_list.h"
#include "platform/file.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#define DECLARATIONS                                                                            \
    "local veins = tex.param('veins', 3, { min = 1, max = 12, step = 1, help = 'how many' })\n" \
    "local gloss = tex.param('gloss', 0.5)\n"                                                   \
    "local wet = tex.param('wet', false)\n"                                                     \
    "local tint = tex.param('tint', '#F00')\n"                                                  \
    "local glow = tex.param('glow', { 1, 0, 0 }, { color = true })\n"                           \
    "local grain = tex.param('grain', { 0, 1, 0 })\n"                                           \
    "local cut = tex.param('cut', 'plank', { choices = { 'end grain', 'plank' } })\n"           \
    "local label = tex.param('my label', 'oak')\n"

static const outcome *run_setting(const char *body, const char *name, const char *value) {
    scntex_setting setting = {name, value, false};
    return run_with(body, (scntex_script_options){.settings = &setting, .setting_count = 1});
}

static void reports_declarations(void) {
    const scntex_script *script = &run_setting(DECLARATIONS "error 'late'", "veins", "5")->script;
    REQUIRE(script->param_count == 8);
    const scntex_param *p = script->params;
    CHECK(strcmp(p[0].name, "veins") == 0 && strcmp(p[0].help, "how many") == 0);
    CHECK(p[0].type == SCNTEX_PARAM_NUMBER && p[0].min == 1 && p[0].max == 12 && p[0].step == 1);
    CHECK(p[0].fallback.numbers[0] == 3 && p[0].value.numbers[0] == 5);
    CHECK(p[1].min == -INFINITY && p[1].max == INFINITY && p[1].step == 0);
    CHECK(p[2].type == SCNTEX_PARAM_BOOLEAN && p[2].value.numbers[0] == 0);
    CHECK(p[3].type == SCNTEX_PARAM_COLOR && p[4].type == SCNTEX_PARAM_COLOR &&
          p[5].type == SCNTEX_PARAM_VECTOR);
    CHECK_NEAR(p[3].value.numbers[0], 1, 1e-9);
    CHECK(p[6].type == SCNTEX_PARAM_CHOICE && p[6].choice_count == 2 && p[6].value.numbers[0] == 1);
    CHECK(p[7].type == SCNTEX_PARAM_STRING && strcmp(p[7].value.text, "oak") == 0);

    CHECK(run("return tex.param('a', 1) + tex.param('a', 1)")->script.param_count == 1);
    CHECK_CONTAINS(failure_of(run("return tex.param('a', 1) + tex.param('a', 2)")), "declared before");
}

static void reads_values_as_people_type_them(void) {
    static const char *const CASES[][3] = {
        {"veins", " 4.0 ", "math.type(veins) == 'integer' and veins == 4"},
        {"gloss", "0,25", "gloss == 0.25"},
        {"gloss", "-1e-2", "gloss == -0.01"},
        {"gloss", "0,125", "gloss == 0.125"},
        {"wet", "Yes", "wet == true"},
        {"wet", "0", "wet == false"},
        {"tint", "#AbC", "tint == '#AbC'"},
        {"tint", "a0b0c0", "tint == '#a0b0c0'"},
        {"tint", "1, 0, 0.5", "tint == '#ff00bc'"},
        {"glow", "#fff", "glow[1] == 1 and glow[3] == 1"},
        {"grain", "1,2,3", "grain[3] == 3"},
        {"grain", "{ 0.5, 1, 2 }", "grain[1] == 0.5"},
        {"grain", "0,5; 1,5; 2", "grain[1] == 0.5 and grain[2] == 1.5"},
        {"grain", "2", "grain[2] == 2"},
        {"cut", "end grain", "cut == 'end grain'"},
        {"my label", "100% 'a'=b ", "label == \"100% 'a'=b \""},
    };
    for (size_t i = 0; i < SCNTEX_COUNT_OF(CASES); i++) {
        char body[1024];
        snprintf(body, sizeof body, "%s assert(%s, 'case %zu') return 1", DECLARATIONS, CASES[i][2], i);
        CHECK(number_from(run_setting(body, CASES[i][0], CASES[i][1])) == 1);
    }
}

static void explains_bad_settings(void) {
    static const char *const CASES[][3] = {
        {"vains", "3",
         "no parameter 'vains' (it has cut, gloss, glow, grain, my label, tint, veins and wet)"},
        {"vains", "3", "did you mean 'veins'?"},
        {"veins", "13", "a whole number from 1 to 12"},
        {"veins", "2.5", "a whole number"},
        {"gloss", "1,000", "decimal point"},
        {"gloss", "1e999", "must be a number"},
        {"gloss", "", "must be a number"},
        {"wet", "maybe", "true or false"},
        {"tint", "255,128,0", "not 0 to 255: for 255, 128, 0 write \"#ff8000\""},
        {"tint", "#12345", "#rrggbb"},
        {"grain", "1;2", "three numbers"},
        {"cut", "plonk", "did you mean 'plank'?"},
    };
    for (size_t i = 0; i < SCNTEX_COUNT_OF(CASES); i++) {
        const outcome *result = run_setting(DECLARATIONS "return 1", CASES[i][0], CASES[i][1]);
        CHECK_CONTAINS(failure_of(result), CASES[i][2]);
        CHECK(result->error.status == SCNTEX_ERROR_ARGUMENT);
    }

    const scntex_setting stale[] = {{"veins", "4", false}, {"veins", "#fff", true}, {"gone", "1", true}};
    const outcome *result =
        run_with(DECLARATIONS "return veins", (scntex_script_options){.settings = stale, .setting_count = 3});
    CHECK(number_from(result) == 4 && result->script.warnings.count == 0);
}

static void keeps_the_file_format(void) {
    const char *pinned = HOST_TESTS "/version1.params";
    const outcome *result =
        run_with(DECLARATIONS
                 "assert(veins == 7 and gloss == 0.1 and wet and tint == '#aabbcc' and glow[1] == 2.5)"
                 "assert(grain[2] == -2 and cut == 'end grain' and label == ' a \"b\" \\\\ c\\n\u00E9 = #')"
                 "return 1",
                 (scntex_script_options){.params_path = pinned});
    CHECK(number_from(result) == 1 && scntex_strings_contain(&result->script.files, pinned));

    scntex_text path = {0};
    scntex_params_append_path(&path, "art/a.LUA");
    REQUIRE(scntex_params_save(path.data, result->script.params, result->script.param_count, NULL));
    scntex_bytes expected;
    REQUIRE(scntex_read_file(pinned, 4096, &expected, NULL));
    CHECK(file_holds("art/a.params", (const char *)expected.data));
    free(expected.data);
    scntex_text_free(&path);
}

static const outcome *run_params_file(const char *text) {
    scntex_setting setting = {"gloss", "10", false};
    put_text("a.params", text);
    return run_with(
        DECLARATIONS "return veins + gloss",
        (scntex_script_options){.params_path = "a.params", .settings = &setting, .setting_count = 1});
}

static void reads_edited_files(void) {
    CHECK(number_from(run_params_file(
              "\xef\xbb\xbf# mine\r\nscntex-params 1\r\n\r\n\tveins=5 \r\ngloss = 0,5")) == 15);

    const outcome *result = run_params_file("scntex-params 1\nveins = 99\nold = 1\n");
    REQUIRE(number_from(result) == 13 && result->script.warnings.count == 2);
    CHECK_CONTAINS(result->script.warnings.items[0], "a.params:2: ignored: 'veins' must be");
    CHECK_CONTAINS(result->script.warnings.items[1],
                   "a.params:3: ignored: the script has no parameter 'old'");

    CHECK_CONTAINS(failure_of(run_params_file("")), "a.params: not a parameter file");
    CHECK_CONTAINS(failure_of(run_params_file("veins = 1")), "a.params:1: not a parameter file");
    CHECK_CONTAINS(failure_of(run_params_file("scntex-params 2\n")), "newer scntex");
    CHECK_CONTAINS(failure_of(run_params_file("scntex-params 1\n\nveins 3")),
                   "a.params:3: expected `name = value`");
    CHECK_CONTAINS(failure_of(run_params_file("scntex-params 1\ncut = \u201Cplank\u201D")), "curly quote");
}

static void bundled_materials_keep_their_parameters(void) {
    const outcome *result = run_setting("local own = tex.param('veins', 0.5)"
                                        "local marble = require 'scntex.materials.marble'"
                                        "assert(marble.color == marble {}.color)"
                                        "return own + tex.param('after', 1)",
                                        "veins", "100");
    CHECK(number_from(result) == 101 && result->script.param_count == 2);
}

int main(void) {
    enter_scratch_folder();
    reports_declarations();
    reads_values_as_people_type_them();
    explains_bad_settings();
    keeps_the_file_format();
    reads_edited_files();
    bundled_materials_keep_their_parameters();
    return check_summary();
}
