// Scripts as people save them, their mistakes, and what comes back from a run.
#include "fixture.h"

#include "graph/look.h"

#include <scntex/program.h>

#include <locale.h>
#include <spawn.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

static void returns_a_material(void) {
    const outcome *result =
        run("return tex.material { color = '#fff', roughness = p.x, depth = 0.25, tile = true,"
            " bump = { tex.bump(p.y), tex.bump(p.z, { weight = p.x }) } }");
    REQUIRE(result->succeeded);
    const scntex_look *look = result->script.look;
    CHECK(scntex_look_get(look, "color", NULL) == 3 && !scntex_look_get(look, "metallic", NULL));
    CHECK(look->tile[0] && look->tile[1] && look->depth == 0.25 && !look->lone_width);
    REQUIRE(look->bump_count == 2 && scntex_look_get(look, "roughness", NULL) == 1);
    CHECK(look->bumps[0].weight == SCNTEX_NO_NODE &&
          look->bumps[1].weight == look->fields[SCNTEX_VALUE_ROUGHNESS]);

    CHECK(run("return p.x")->script.look->lone_width == 1);
    CHECK(run("return p")->script.look->lone_width == 3);
}

static void mistakes_name_the_users_line(void) {
    static const char *const CASES[][2] = {
        {"\nreturn tex.material { colour = 1 }", "art/a.lua:2: tex.material has no option 'colour'"},
        {"\n\nreturn tex.postion",
         "art/a.lua:3: tex has no function or value 'postion'; did you mean 'position'?"},
        {"local function f(x)\nreturn x:rotate('far') end\nreturn f(p)",
         "art/a.lua:2: tex.rotate: 'angle' must"},
        {"\nreturn math.sin(p.x)", "art/a.lua:2: math.sin works on numbers, not on fields: write tex.sin"},
        {"\nreturn math.max(0, p.x)", "write tex.max"},
        {"\nif p.x < 0.5 then end", "art/a.lua:2: fields cannot be compared"},
        {"return tex.perlin * 2", "(field 'perlin'); a function must be called first"},
        {"return tex.perlin:unit()", "(field 'perlin'); a function must be called first"},
        {"return { 1, 0, 0 } * 0.5", "becomes a field through tex.vec"},
        {"return tex.param('tint', '#f00'):mix(0, 0.5)", "gets the methods of a field through tex.vec"},
        {"\nerror('plain', 0)", "art/a.lua:2: plain"},
        {"\nerror({})", "art/a.lua:2: the script raised an error that is a table"},
        {"\nreturn 1 +", "art/a.lua:2: unexpected symbol"},
        {"\nlocal function f() return 1 + f() end f()", "art/a.lua:2: stack overflow"},
        {"\ncoroutine.yield()", "art/a.lua:2: attempt to yield"},
        {"math.huge = nil\nreturn tex.param('a', 1)", "art/a.lua:2: attempt to perform arithmetic"},
        {"", "art/a.lua: the script returned nothing"},
        {"return { color = 1 }", "write `return tex.material { ... }`"},
        {"return tex.material {}", "art/a.lua: the material sets no channel"},
        {"local m = tex.material { ao = 1 } m.ao = 'x' return m", "'ao' must be"},
    };
    for (size_t i = 0; i < SCNTEX_COUNT_OF(CASES); i++) {
        const outcome *result = run(CASES[i][0]);
        CHECK_CONTAINS(failure_of(result), CASES[i][1]);
        CHECK(result->error.status == SCNTEX_ERROR_SCRIPT && !strstr(result->error.message, "[scntex]"));
        CHECK(!result->script.graph && !result->script.look);
    }

    put_text("art/a.lua", "return tex.position");
    CHECK_CONTAINS(failure_of(run_file((scntex_script_options){0})), "local tex = require \"scntex\"");
    const char *deep = "a folder whose name is longer than Lua cares to print in a message/100%s é.LUA";
    CHECK_CONTAINS(failure_of(run_with("local x = nil + 1", (scntex_script_options){.path = deep})), deep);
    const outcome *missing = run_file((scntex_script_options){.path = "none.lua"});
    CHECK(missing->error.status == SCNTEX_ERROR_IO && missing->script.files.count == 1);
}

static void nodes_remember_their_line(void) {
    const scntex_look *look = run("local a = 0.3\nreturn tex.sqrt(p.x + a)")->script.look;
    scntex_program *program = scntex_compile(look->graph, &look->fields[SCNTEX_VALUE_RED], 1,
                                             &(scntex_compile_options){.period = {1, 1}}, NULL);
    REQUIRE(program);
    CHECK_CONTAINS(scntex_program_seam_location(program, 0, 0), "art/a.lua:2");
    scntex_program_destroy(program);
}

#define BYTES(literal) \
    { literal, sizeof(literal) - 1 }

static void reads_any_encoding(void) {
    static const struct {
        const char *bytes;
        size_t size;
    } FILES[] = {
        BYTES("return #'\xc3\xa9'"),
        BYTES("\xef\xbb\xbfreturn #'\xc3\xa9'"),
        BYTES("return #'\xe9'"),
        BYTES("\xff\xfer\0e\0t\0u\0r\0n\0#\0'\0\xe9\0'\0"),
        BYTES("\xfe\xff\0r\0e\0t\0u\0r\0n\0#\0'\0\xe9\0'"),
        BYTES("\xef\xbb\xbf#!/usr/bin/env scntex\r\n-- note\r\nreturn #[[a\r\n]]\r\n"),
        BYTES("-- note\rreturn 2\r"),
    };
    for (size_t i = 0; i < SCNTEX_COUNT_OF(FILES); i++) {
        put_bytes("art/a.lua", FILES[i].bytes, FILES[i].size);
        CHECK(number_from(run_file((scntex_script_options){0})) == 2);
        put_bytes("art/module.lua", FILES[i].bytes, FILES[i].size);
        CHECK(number_from(run("return require 'module' + dofile 'module.lua' + loadfile 'module.lua'()")) ==
              6);
    }
    put_text("art/a.lua", "#!/usr/bin/env scntex\nerror 'here'");
    CHECK_CONTAINS(failure_of(run_file((scntex_script_options){0})), "a.lua:2: here");
}

static void explains_pasted_text(void) {
    CHECK_CONTAINS(failure_of(run("\nreturn \u201C#fff\u201D")), "a.lua:2: this line has a curly quote");
    CHECK_CONTAINS(failure_of(run("\nreturn '#fff\u2019\n")), "a.lua:2: this line has a curly quote");
    CHECK_CONTAINS(failure_of(run("\n\nreturn\u00A01")), "a.lua:3: this line has a no-break space");
    CHECK_CONTAINS(failure_of(run("return \u22121")), "a typographic minus");
    CHECK_CONTAINS(failure_of(run("local caf\u00E9 = 1")), "names cannot have accents");
    CHECK_CONTAINS(failure_of(run("return 'maps\\wood.png'")), "write paths with /");
    CHECK(number_from(run("return #'\u201C' -- \u201Cquoted\u201D\u00A0text")) == 3);
}

static void finds_and_lists_files(void) {
    put_text("art/lib/outer.lua", "return require 'inner' + require 'top'");
    put_text("art/lib/inner.lua", "return 1");
    put_text("art/top/init.lua", "return 10");
    put_text("art/lib/table.lua", "return 100");
    const outcome *result =
        run("return require 'lib.outer' + dofile [[lib\\table.lua]] + dofile 'lib\\table.lua'");
    CHECK(number_from(result) == 211);
    CHECK(strcmp(result->script.files.items[0], "art/a.lua") == 0);
    CHECK(scntex_strings_contain(&result->script.files, "art/lib/inner.lua"));
    CHECK(scntex_strings_contain(&result->script.files, "art/top/init.lua"));
    CHECK(number_from(run("package.path = 'lib/?.lua;' .. package.path return (require 'inner')")) == 1);

    result = run("\nrequire 'absent'");
    CHECK_CONTAINS(failure_of(result), "art/a.lua:2: module 'absent' not found");
    CHECK(scntex_strings_contain(&result->script.files, "art/absent.lua"));
    result = run("\nrequire 'scntex.base.texture'.load_image('gone.png', 'never')");
    CHECK_CONTAINS(failure_of(result), "art/a.lua:2: cannot read art/gone.png");
    CHECK(scntex_strings_contain(&result->script.files, "art/gone.png"));
    put_text("art/broken.lua", "\n\nreturn )");
    CHECK_CONTAINS(failure_of(run("require 'broken'")), "art/broken.lua:3:");
}

static void cancel_at_endless_module(void *flag, const char *path) {
    if (strcmp(path, "art/endless.lua") == 0)
        atomic_store((atomic_bool *)flag, true);
}

static void tells_of_files_as_it_goes(void) {
    atomic_bool cancel = false;
    put_text("art/endless.lua", "while true do end");
    scntex_script_options options = {.cancel = &cancel, .on_file = cancel_at_endless_module, .user = &cancel};
    CHECK(run_with("require 'endless'", options)->error.status == SCNTEX_ERROR_CANCELLED);
}

static void repeats_itself(void) {
    const char *random = "return math.random()";
    double first = number_from(run(random));
    CHECK(number_from(run(random)) == first);
    CHECK(number_from(run_with(random, (scntex_script_options){.seed = 1})) != first);
    CHECK(number_from(run_file((scntex_script_options){.path = HOST_TESTS "/scripts/ordered_pairs.lua"})) ==
          1);
    CHECK(number_from(run_file((scntex_script_options){.path = HOST_TESTS "/scripts/stable_sort.lua"})) == 1);
}

static void keeps_the_meaning_of_the_standard_library(void) {
    scntex_script_options options = {.path = HOST_TESTS "/scripts/like_stock_lua.lua", .trust = true};
    CHECK(number_from(run_file(options)) == 1);
    CHECK(number_from(run("type, select, next = 'oak', 1, 2 return tex.min(3, 4)")) == 3);
}

static void loads_as_the_manual_says(void) {
    CHECK_CONTAINS(failure_of(run("assert(load('return 1', 'a', 'b'))")), "a text chunk (mode is 'b')");
    CHECK(number_from(run("return load('return 1', 'a', 't')() + load('return 2', 'a', 'bt')()")) == 3);
    CHECK(number_from(run("return #select(2, load(function() error('gone', 0) end))")) == 4);
    CHECK_CONTAINS(failure_of(run("assert(load(function() return {} end))")), "must return a string");
    CHECK(number_from(
              run("local t = { 7, 'return ' } return load(function() return table.remove(t) end)()")) == 7);

    const char *dump = "assert(io.open('art/dump', 'wb')):write(string.dump(load 'return 5')):close()"
                       " assert(loadfile('dump', 'b')() == 5) assert(loadfile('dump', 't'))";
    CHECK_CONTAINS(failure_of(run_with(dump, (scntex_script_options){.trust = true})),
                   "a binary chunk (mode is 't')");
    CHECK_CONTAINS(failure_of(run("assert(loadfile('a.lua', 'b'))")), "a text chunk (mode is 'b')");
}

static void hears_warn_while_it_is_on(void) {
    const outcome *result =
        run("warn 'early' warn '@on' warn('@', 'in ', 'pieces') warn '@other' warn 'whole'"
            " warn '@off' warn('late', '@on') warn 'later' return 1");
    const scntex_strings *warnings = &result->script.warnings;
    CHECK(warnings->count == 2);
    CHECK(scntex_strings_contain(warnings, "@in pieces") && scntex_strings_contain(warnings, "whole"));
}

static void closes_variables_after_an_error(void) {
    const outcome *result = run("local x <close> = setmetatable({}, { __close = function(_, cause)"
                                " io.open('cause', 'w'):write(cause):close() end })\nerror 'broken'");
    CHECK_CONTAINS(failure_of(result), "art/a.lua:2: broken");
    CHECK(file_holds("out/cause", "art/a.lua:2: broken"));
}

static void does_arithmetic_on_colors(void) {
    CHECK(number_from(run("return (tex.param('tint', '#f00') * 0.5).r")) == 0.5);
    CHECK(number_from(run("return (2 - '#fff' / 4 + -'#0f0' ^ 2).g")) == 0.75);
    CHECK(number_from(run("return '3' * '2' + -'1'")) == 5);
    CHECK_CONTAINS(failure_of(run("\nreturn '#12' * 2")), "a.lua:2: \"#12\" is not a colour");
    CHECK_CONTAINS(failure_of(run("\nreturn 'oak' * 2")), "a.lua:2: attempt to mul");
}

static void passes_on_time_and_seed(void) {
    const outcome *result = run_with("return tex.time:sample(0, 0, 0)", (scntex_script_options){.time = 2.5});
    CHECK(number_from(result) == 2.5 && result->script.sampled_time);
    CHECK(run("return tex.bake(tex.time, { size = 1 }):get(0, 0)")->script.sampled_time);
    CHECK(!run("return tex.time + p.x:sample(1) + tex.time:sample(0, 0, 0, 1)")->script.sampled_time);

    const char *noise = "return tex.noise { scale = 3 }:sample(0.3, 0.4, 0.5)";
    double own = number_from(run(noise));
    CHECK(number_from(run_with(noise, (scntex_script_options){.seed = 7})) != own);
}

static bool run_localedef(char *folder) {
    char *arguments[] = {"localedef", "-i", "de_DE", "-f", "ISO-8859-1", folder, NULL};
    pid_t id;
    int status;
    return posix_spawnp(&id, arguments[0], NULL, NULL, arguments, environ) == 0 &&
           waitpid(id, &status, 0) == id && status == 0;
}

static void ignores_the_locale(void) {
    // With a slash, localedef writes a folder and leaves the system's locales alone.
    REQUIRE(run_localedef("./de_DE") && setenv("LOCPATH", ".", 1) == 0 && setlocale(LC_ALL, "de_DE"));
    CHECK(strcmp(localeconv()->decimal_point, ",") == 0 && strcoll("Z", "a") > 0);
    CHECK(number_from(run("assert(tostring(0.5) == '0.5' and 'Z' < 'a') return 0.25")) == 0.25);
    setlocale(LC_ALL, "C");
}

int main(void) {
    enter_scratch_folder();
    returns_a_material();
    mistakes_name_the_users_line();
    nodes_remember_their_line();
    reads_any_encoding();
    explains_pasted_text();
    finds_and_lists_files();
    tells_of_files_as_it_goes();
    repeats_itself();
    keeps_the_meaning_of_the_standard_library();
    loads_as_the_manual_says();
    hears_warn_while_it_is_on();
    closes_variables_after_an_error();
    does_arithmetic_on_colors();
    passes_on_time_and_seed();
    ignores_the_locale();
    return check_summary();
}
