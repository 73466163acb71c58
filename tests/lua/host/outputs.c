// The files that a script writes: whole or absent, and loadable by the name that it gave them.
#include "fixture.h"

#include <signal.h>
#include <sys/resource.h>

#define BIG "('x'):rep(100000)"

static const outcome *run_with_small_files(const char *body) {
    struct rlimit before;
    REQUIRE(getrlimit(RLIMIT_FSIZE, &before) == 0 && signal(SIGXFSZ, SIG_IGN) != SIG_ERR);
    REQUIRE(setrlimit(RLIMIT_FSIZE, &(struct rlimit){1000, before.rlim_max}) == 0);
    const outcome *result = run(body);
    REQUIRE(setrlimit(RLIMIT_FSIZE, &before) == 0);
    return result;
}

static void a_failed_write_fails_the_run(void) {
    static const char *const SCRIPTS[] = {
        "local f = io.open('a.txt', 'w') f:write(" BIG ") f:close() return 1",
        "local f = io.open('a.txt', 'w') f:write(('x'):rep(2000)) f:close() return 1",
        "io.open('a.txt', 'w'):write(" BIG ") return 1",
        "io.open('a.txt', 'wb'):write(" BIG ") collectgarbage() return 1",
        "local f = io.open('a.txt', 'w+') f:write(" BIG ") f:seek 'set' f:read(1) f:close() return 1",
        "local f <close> = io.open('a.txt', 'a') f:write(" BIG ") return 1",
    };
    for (size_t i = 0; i < 2 * SCNTEX_COUNT_OF(SCRIPTS); i++) {
        bool had_one = i % 2;
        remove("out/a.txt");
        if (had_one)
            put_text("out/a.txt", "earlier");
        const outcome *result = run_with_small_files(SCRIPTS[i / 2]);
        CHECK_CONTAINS(failure_of(result), "cannot write out/a.txt: File too large");
        CHECK(result->script.written.count == 0 && count_entries("out") == had_one);
        CHECK(!had_one || file_holds("out/a.txt", "earlier"));
    }
    CHECK(!run_with_small_files("io.open('a.txt', 'w'):write 'log':close() io.open('a.txt', 'a'):write(" BIG
                                ") return 1")
               ->succeeded);
    CHECK(file_holds("out/a.txt", "log"));

    const outcome *result = run_with_small_files(
        "pcall(function() tex.bake(tex.noise {}, { size = 64 }):save 'b.exr' end) return 1");
    CHECK(result->script.written.count == 0 && !exists("out/b.exr"));
}

static void a_failed_script_leaves_no_part(void) {
    static const char *const SCRIPTS[] = {
        "local f = io.open('a.txt', 'w') f:write 'part':flush() error 'no'",
        "local f <close> = io.open('a.txt', 'w') f:write 'part' error 'no'",
        "local f = io.open('a.txt', 'r+') f:write 'part' while true do end",
    };
    put_text("out/a.txt", "earlier");
    for (size_t i = 0; i < SCNTEX_COUNT_OF(SCRIPTS); i++) {
        const outcome *result =
            run_with(SCRIPTS[i], (scntex_script_options){.max_seconds = i == 2 ? 0.2 : 0});
        CHECK(!result->succeeded && result->script.written.count == 0);
        CHECK(file_holds("out/a.txt", "earlier") && count_entries("out") == 1);
    }
    const outcome *result = run("io.open('b.txt', 'w'):write 'part' io.open 'b.txt' error 'no'");
    CHECK(result->script.written.count == 0 && !exists("out/b.txt"));
}

static void modes_mean_what_they_do_in_lua(void) {
    CHECK(number_from(run("io.open('a.txt', 'w'):write 'abc' return 1")) == 1 &&
          file_holds("out/a.txt", "abc"));
    CHECK(number_from(run("io.open('a.txt', 'r+'):write 'X':close() return 1")) == 1 &&
          file_holds("out/a.txt", "Xbc"));
    CHECK(number_from(run(
              "local f = io.open('a.txt', 'a+') assert(f:read(1) == 'X') f:seek 'set' f:write 'd'"
              "assert(f:close() == true and io.type(f) == 'closed file')"
              "assert(not io.open('absent', 'r+') and not pcall(io.open, 'a.txt', 'wx')) return 1")) == 1);
    CHECK(file_holds("out/a.txt", "Xbcd") && !exists("out/absent"));
}

static void loads_what_it_wrote(void) {
    static const char SCRIPT[] =
        "local flat = tex.bake(p.x * 0 + 1, { size = 2 })"
        "flat:save 'one.exr' flat:save 'cut_1.png' flat:save 'cut_2.png'"
        "assert(tex.image 'one.exr':sample(0.5, 0.5, 0) == 1 and tex.volume 'cut_#.png':sample(0.5, 0.5, "
        "0.5) == 1)"
        "io.open('made.lua', 'w'):write 'return 7':close()"
        "assert(dofile 'made.lua' == 7 and require 'made' == 7)"
        "io.open('m.obj', 'w'):write 'v 1 1 1\\nv 1 -1 -1\\nv -1 1 -1\\nv -1 -1 1\\nf 1 2 3\\nf 1 3 4\\nf 1 "
        "4 2\\nf 2 4 3\\n':close()"
        "tex.kernel.mesh('m.obj', { resolution = 8 })"
        "local data <close> = io.open('v.txt', 'w') data:write '0.25':flush()"
        "io.open('v.nhdr', 'w'):write 'NRRD0004\\ntype: float\\ndimension: 3\\nsizes: 1 1 1\\n'"
        ":write 'encoding: text\\ndata file: v.txt\\n':close()"
        "return tex.volume 'v.nhdr':sample(0.5, 0.5, 0.5)";
    put_text("art/made.lua", "return 'the one beside the script'");
    CHECK(number_from(run(SCRIPT)) == 0.25);
    CHECK(number_from(run_with(SCRIPT, (scntex_script_options){.trust = true})) == 0.25);
}

int main(void) {
    enter_scratch_folder();
    a_failed_write_fails_the_run();
    a_failed_script_leaves_no_part();
    modes_mean_what_they_do_in_lua();
    loads_what_it_wrote();
    return check_summary();
}
