// What a script may do with and without trust. Every file here is in the test's own scratch folder.
#include "fixture.h"

#include <sys/stat.h>
#include <unistd.h>

#define IMAGE "tex.bake(p.x, { size = 2 })"

static const scntex_script_options TRUSTED = {.trust = true};

static void withholds_the_system(void) {
    static const char *const SCRIPTS[] = {
        "os.execute 'true'",
        "io.popen 'true'",
        "require 'os'.remove 'keep.txt'",
        "package.loaded.os.rename('keep.txt', 'b')",
        "os.exit(0)",
        "os.getenv 'TZ'",
        "io.output 'keep.txt'",
        "io.read()",
        "package.loadlib('a.so', 'f')",
        "require 'native_thing'",
        "debug.sethook()",
        "setmetatable({}, { __gc = print })",
        "assert(load(string.dump(function() end)))",
        "dofile 'compiled.luac'",
        "assert(loadfile('compiled.luac', 'b'))",
        "local t = { string.dump(function() end) } assert(load(function() return table.remove(t) end))",
    };
    put_text("keep.txt", "kept");
    REQUIRE(
        run_with(
            "assert(io.open('art/compiled.luac', 'wb')):write(string.dump(function() return 5 end)):close()"
            "return 1",
            TRUSTED)
            ->succeeded);
    for (size_t i = 0; i < SCNTEX_COUNT_OF(SCRIPTS); i++)
        CHECK_CONTAINS(failure_of(run(SCRIPTS[i])), "--trust");
    CHECK(file_holds("keep.txt", "kept"));

    CHECK(number_from(run("assert(not getmetatable(io.stderr) and not getmetatable(" IMAGE ".handle))"
                          "assert(type(getmetatable(p)) == 'string' and not pcall(require, 'scntex.native'))"
                          "return load('return x', 'name', 't', { x = 4 })()")) == 4);
    CHECK(number_from(run_with("assert(os.execute 'true') setmetatable({}, { __gc = type })"
                               "return dofile 'compiled.luac'",
                               TRUSTED)) == 5);
}

static void writes_in_the_output_folder(void) {
    const outcome *result = run(IMAGE ":save 'bare.png'" IMAGE ":save '../out/new/deep.exr'"
                                      "io.open('notes.txt', 'w'):write '7':close()"
                                      "local read = io.open 'notes.txt':read 'n'"
                                      "io.open('notes.txt', 'a'):write '8':close() return read");
    CHECK(number_from(result) == 7 && result->script.written.count == 3 && result->script.files.count == 1);
    CHECK(exists("out/bare.png") && exists("out/new/deep.exr") && file_holds("out/notes.txt", "78"));

    CHECK(run_with(IMAGE ":save 'beside.png' return 1", TRUSTED)->succeeded && exists("art/beside.png"));
}

static void writes_nowhere_else(void) {
    static const char *const PATHS[] = {
        "./x.png",          "../x.png",          "../out/../x.png",       "../out/missing/../../x.png",
        "../outside/x.png", "../out/door/x.png", "../out/door/new/x.png", "link.png",
        "dangling.png",     "..\\\\x.png",
    };
    put_text("elsewhere/target.png", "kept");
    REQUIRE(symlink("../elsewhere", "out/door") == 0 &&
            symlink("../elsewhere/target.png", "out/link.png") == 0 &&
            symlink("../elsewhere/x.png", "out/dangling.png") == 0);
    for (size_t i = 0; i < SCNTEX_COUNT_OF(PATHS); i++) {
        char body[256];
        snprintf(body, sizeof body, IMAGE ":save '%s'", PATHS[i]);
        CHECK_CONTAINS(failure_of(run(body)), "only in the output folder");
        snprintf(body, sizeof body, "io.open('%s', 'r+')", PATHS[i]);
        CHECK_CONTAINS(failure_of(run(body)), "only in the output folder");
    }
    REQUIRE(link("elsewhere/target.png", "out/twin.png") == 0);
    CHECK_CONTAINS(failure_of(run("io.open('twin.png', 'w')")), "not a plain file");
    CHECK(file_holds("elsewhere/target.png", "kept"));
    CHECK(!exists("x.png") && !exists("art/x.png") && !exists("elsewhere/x.png") && !exists("elsewhere/new"));
}

static void spares_the_inputs(void) {
    const char *mesh = "art/model.obj";
    put_text(mesh, "kept");
    scntex_script_options options = {.output_folder = "art", .inputs = &mesh, .input_count = 1};
    CHECK_CONTAINS(failure_of(run_with("io.open('a.lua', 'w')", options)), "one of this run's inputs");
    CHECK_CONTAINS(failure_of(run_with("io.open('./model.obj', 'w')", options)), "one of this run's inputs");
    CHECK(file_holds(mesh, "kept"));
    CHECK_CONTAINS(failure_of(run_with("tex.image 'beside.png'" IMAGE ":save 'beside.png'", TRUSTED)),
                   "one of this run's inputs");
}

static void reads_beside_the_script(void) {
    put_text("art/data/list.txt", "1\n2\n");
    const outcome *result = run("local sum = 0 for line in io.lines 'data/list.txt' do sum = sum + line end "
                                "assert(not io.open 'absent.txt') return sum");
    CHECK(number_from(result) == 3 && scntex_strings_contain(&result->script.files, "art/data/list.txt"));
    REQUIRE(symlink("../keep.txt", "art/peek.txt") == 0 && mkfifo("art/pipe", 0600) == 0);
    CHECK_CONTAINS(failure_of(run("io.open '../keep.txt'")), "--trust");
    CHECK_CONTAINS(failure_of(run("io.lines 'peek.txt'")), "--trust");
    CHECK_CONTAINS(failure_of(run("io.open 'pipe'")), "not a plain file");
    CHECK_CONTAINS(failure_of(run("dofile 'pipe'")), "pipe");
}

static void printing_can_stay_off_stdout(void) {
    int saved_out = dup(STDOUT_FILENO), saved_err = dup(STDERR_FILENO);
    REQUIRE(freopen("stdout.txt", "w", stdout) && freopen("stderr.txt", "w", stderr));
    const char *body = "print(1, nil) io.write 'a' io.stdout:write 'b' return 1";
    run_with(body, (scntex_script_options){.print_to_stderr = true});
    run_with(body, (scntex_script_options){.print_to_stderr = true, .trust = true});
    run(body);
    fflush(NULL);
    dup2(saved_out, STDOUT_FILENO);
    dup2(saved_err, STDERR_FILENO);
    CHECK(file_holds("stdout.txt", "1\tnil\nab") && file_holds("stderr.txt", "1\tnil\nab1\tnil\nab"));
}

int main(void) {
    enter_scratch_folder();
    withholds_the_system();
    writes_in_the_output_folder();
    writes_nowhere_else();
    spares_the_inputs();
    reads_beside_the_script();
    printing_can_stay_off_stdout();
    return check_summary();
}
