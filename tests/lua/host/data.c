// Tables as plain data, and the manual.
#include "fixture.h"

#include "lua/data.h"
#include "lua/manual.h"

#include <string.h>

static bool load(const char *text, scntex_data *data, scntex_error *error) {
    put_text("table.lua", text);
    return scntex_data_load_file(&(scntex_script_options){.path = "table.lua"}, data, error);
}

static void copies_tables(void) {
    scntex_data data;
    REQUIRE(load("return { z = true, 'first', 2.5, a = { b = {} } }", &data, NULL) && data.member_count == 4);
    CHECK(!data.members[0].key && strcmp(data.members[0].text, "first") == 0 &&
          data.members[1].number == 2.5);
    CHECK(strcmp(data.members[2].key, "a") == 0 && data.members[3].type == SCNTEX_DATA_BOOLEAN);
    CHECK(scntex_data_member(scntex_data_member(&data, "a"), "b")->type == SCNTEX_DATA_TABLE);
    CHECK(!scntex_data_member(scntex_data_member(&data, "none"), "b"));
    scntex_data_free(&data);

    REQUIRE(scntex_data_load_module("scntex.targets", &data, NULL));
    CHECK(scntex_data_member(&data, "unreal"));
    scntex_data_free(&data);
}

static void refuses_other_things(void) {
    static const char *const CASES[][2] = {
        {"return 1", "table.lua: the file must return a table"},
        {"return { a = 'x', print }", "it has a function"},
        {"return { 1, nil, 3 }", "gap"},
        {"local t = {} t.t = t return t", "contains itself"},
        {"\nos.execute 'true'", "table.lua:2:"},
    };
    for (size_t i = 0; i < SCNTEX_COUNT_OF(CASES); i++) {
        scntex_data data;
        scntex_error error;
        REQUIRE(!load(CASES[i][0], &data, &error));
        CHECK_CONTAINS(error.message, CASES[i][1]);
        CHECK(!data.members);
    }
}

static void looks_up_the_manual(void) {
    static const char *const CASES[][2] = {
        {"rotate", "pattern:rotate(angle, axis)"},
        {"tex.material", "depth: number of at least 0"},
        {"noise", "density"},
        {"gabor", "tex.kernel.gabor("},
        {":get", "texture:get(i, j, k)"},
        {NULL, "Maths"},
    };
    scntex_text text = {0};
    scntex_error error;
    for (size_t i = 0; i < SCNTEX_COUNT_OF(CASES); i++) {
        REQUIRE(scntex_manual_append_entry(&text, CASES[i][0], &error));
        CHECK_CONTAINS(text.data, CASES[i][1]);
        scntex_text_free(&text);
    }
    CHECK(!scntex_manual_append_entry(&text, "nosie", &error) && error.status == SCNTEX_ERROR_ARGUMENT);
    CHECK_CONTAINS(error.message, "did you mean 'noise'?");

    REQUIRE(scntex_manual_append_stubs(&text, &error));
    CHECK(file_holds(HOST_TESTS "/../../../scripts/stubs/scntex.lua", text.data));
    scntex_text_free(&text);
}

int main(void) {
    enter_scratch_folder();
    copies_tables();
    refuses_other_things();
    looks_up_the_manual();
    return check_summary();
}
