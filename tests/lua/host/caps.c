// The caps on time and memory, and cancelling. A cap that failed to hold would show as a hang.
#include "fixture.h"

#include <pthread.h>
#include <sched.h>

#define SPIN "function() while true do end end"
#define HOG "function() local t = {} while true do t[#t + 1] = ('x'):rep(10000) .. #t end end"

static void time_runs_out(void) {
    static const char *const SCRIPTS[] = {
        "while true do end",
        "::again:: goto again",
        "local function f() return f() end f()",
        "while true do pcall(" SPIN ") end",
        "while true do xpcall(" SPIN ", " SPIN ") end",
        "xpcall(error, " SPIN ")",
        "while true do coroutine.resume(coroutine.create(" SPIN ")) end",
        "coroutine.wrap(function() local x <close> = setmetatable({}, { __close = " SPIN
        " }) while 1 do end end)()",
        "local x <close> = setmetatable({}, { __close = " SPIN " })",
        "local x <close> = setmetatable({}, { __close = " SPIN " }) error 'first'",
        "('a'):rep(60):find(('a?'):rep(60) .. ('a'):rep(60) .. 'b')",
        "('a'):rep(5000):match '(.*)(.*)(.*)(.*)b'",
        "('a'):rep(5000):gsub('.-.-.-.-b', '')",
        "for _ in ('a'):rep(5000):gmatch 'a*a*a*a*b' do end",
        "('('):rep(3000000):find '%b()'",
        "while true do (''):rep(math.maxinteger) end",
        "table.move({}, 1, math.maxinteger - 1, 2)",
        "table.insert(setmetatable({}, { __len = function() return 1 << 60 end }), 1, 0)",
        "table.remove(setmetatable({}, { __len = function() return 1 << 60 end }), 1)",
        ("table.sort(setmetatable({}, { __len = function() return 1 << 30 end, "
         "__index = rawlen, __newindex = rawlen }))"),
        "table.concat(setmetatable({}, { __index = table.concat }), '', 1, 1 << 60)",
        "load('return ' .. ('a or '):rep(2000000) .. 'a')",
        "tex.bake(tex.noise { scale = 400, density = 200 }, { size = 4096, samples = 64 })",
        "while true do tex.noise {}:median { radius = 1 }:sample(math.random()) end",
        "while true do p.x:sample(1, 2, 3) end",
    };
    for (size_t i = 0; i < SCNTEX_COUNT_OF(SCRIPTS); i++) {
        char body[512];
        snprintf(body, sizeof body, "do end;%s", SCRIPTS[i]);
        const outcome *result = run_with(body, (scntex_script_options){.max_seconds = 0.1});
        CHECK_CONTAINS(failure_of(result), "--max-time");
        CHECK(result->error.status == SCNTEX_ERROR_LIMIT);
    }
    CHECK_CONTAINS(failure_of(run_with("\n\nwhile true do end", (scntex_script_options){.max_seconds = 1})),
                   "art/a.lua:3: ");
    CHECK_CONTAINS(
        failure_of(run_with("while true do end", (scntex_script_options){.max_seconds = 0.1, .trust = true})),
        "--max-time");
}

static void memory_runs_out(void) {
    static const char *const SCRIPTS[] = {
        "\n;(" HOG ")()",
        "\nwhile true do pcall(" HOG ") end",
        "\nwhile true do coroutine.resume(coroutine.create(" HOG ")) end",
        "\npcall(string.rep, 'x', 1 << 30) return 1",
        "\nlocal s = 'x' while true do s = s .. s end",
        "\nlocal f = p.x for i = 1, 1e9 do f = f * f + i end",
        "\ntex.bake(p, { size = 16384 })",
        "\nlocal all = {} for i = 1, 1000 do all[i] = tex.bake(p.x, { size = 512 }) end",
    };
    scntex_script_options options = {.max_bytes = 16 << 20, .max_seconds = 600};
    for (size_t i = 0; i < SCNTEX_COUNT_OF(SCRIPTS); i++) {
        const outcome *result = run_with(SCRIPTS[i], options);
        CHECK_CONTAINS(failure_of(result), "cap of 16 MB; --max-memory");
        CHECK_CONTAINS(failure_of(result), i == 3 ? "art/a.lua" : "art/a.lua:2: ");
        CHECK(result->error.status == SCNTEX_ERROR_LIMIT);
    }
    const char *garbage = "collectgarbage 'stop' for i = 1, 40 do tex.bake(p.x, { size = 512 }) end "
                          "local s = ('x'):rep(1 << 20) for i = 1, 40 do local _ = s .. i end return 1";
    CHECK(number_from(run_with(garbage, options)) == 1);
}

static void *cancel_once_started(void *flag) {
    while (!exists("out/started"))
        sched_yield();
    atomic_store((atomic_bool *)flag, true);
    return NULL;
}

static void cancels_from_another_thread(void) {
    atomic_bool cancel = false;
    pthread_t thread;
    REQUIRE(pthread_create(&thread, NULL, cancel_once_started, &cancel) == 0);
    const outcome *result = run_with("io.open('started', 'w'):close() while true do pcall(" SPIN ") end",
                                     (scntex_script_options){.cancel = &cancel, .max_seconds = 600});
    pthread_join(thread, NULL);
    CHECK(result->error.status == SCNTEX_ERROR_CANCELLED);
}

static void *run_deep_script(void *data) {
    outcome *result = data;
    result->succeeded =
        scntex_script_run(&(scntex_script_options){.path = "deep.lua"}, &result->script, &result->error);
    return NULL;
}

static void runs_on_several_threads_with_modest_stacks(void) {
    put_text("deep.lua",
             PRELUDE "local function dive() return (('x'):gsub('.', dive)) end assert(not pcall(dive))"
                     "return tex.sin(p.x):sample(0)");
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, 2 << 20);
    pthread_t threads[3];
    outcome results[3];
    for (int i = 0; i < 3; i++)
        REQUIRE(pthread_create(&threads[i], &attributes, run_deep_script, &results[i]) == 0);
    for (int i = 0; i < 3; i++) {
        pthread_join(threads[i], NULL);
        CHECK(number_from(&results[i]) == 0);
        scntex_script_free(&results[i].script);
    }
    pthread_attr_destroy(&attributes);
}

int main(void) {
    enter_scratch_folder();
    time_runs_out();
    memory_runs_out();
    cancels_from_another_thread();
    runs_on_several_threads_with_modest_stacks();
    return check_summary();
}
