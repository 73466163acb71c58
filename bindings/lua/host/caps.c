// The caps on a run's time and memory, and cancelling it.
#include "run.h"

#include "graph/size.h"

#include <math.h>
#include <stdalign.h>
#include <stdlib.h>

// Between looks at the clock. One instruction can take milliseconds, comparing two huge strings.
enum { INSTRUCTIONS_PER_POLL = 200 };

// Precedes each of Lua's blocks.
typedef struct header {
    alignas(max_align_t) uint64_t birth;
} header;

// What a block takes, with malloc's own bookkeeping.
static size_t weight_of(size_t size) {
    return size + 2 * sizeof(header);
}

static bool fits(const scntex_run *run, size_t more) {
    size_t used = run->heap_bytes + run->outside_bytes;
    return used <= run->max_bytes && more <= run->max_bytes - used;
}

void *scntex_run_allocate(void *user, void *block, size_t old_size, size_t new_size) {
    scntex_run *run = user;
    header *old = block ? (header *)block - 1 : NULL;
    size_t old_weight = block ? weight_of(old_size) : 0;
    if (new_size == 0) {
        run->heap_bytes -= old_weight;
        free(old);
        return NULL;
    }
    // After a refusal, Lua collects its garbage and asks once more.
    bool is_retry = run->retry_bytes == new_size;
    run->retry_bytes = 0;
    if (new_size > SIZE_MAX / 2 ||
        (weight_of(new_size) > old_weight && !fits(run, weight_of(new_size) - old_weight))) {
        run->retry_bytes = run->over_cap ? 0 : new_size;
        run->over_cap = true;
        return NULL;
    }
    header *resized = realloc(old, sizeof *resized + new_size);
    if (!resized)
        return NULL;
    run->over_cap &= !is_retry;
    run->heap_bytes += weight_of(new_size) - old_weight;
    resized->birth = ++run->allocations;
    return resized + 1;
}

// In Lua 5.4, the address of a table or a Lua function is that of its block.
uint64_t scntex_run_birth_of(lua_State *L, int index) {
    return ((const header *)lua_topointer(L, index) - 1)->birth;
}

static bool is_cancelled(const scntex_run *run) {
    return run->options->cancel && atomic_load_explicit(run->options->cancel, memory_order_relaxed);
}

static bool must_stop(scntex_lua_host *host) {
    const scntex_run *run = (const scntex_run *)host;
    return run->over_cap || run->out_of_memory || is_cancelled(run) ||
           scntex_allowance_is_spent(run->allowance);
}

bool scntex_run_explain_stop(scntex_run *run, lua_State *L) {
    scntex_error cause;
    if (is_cancelled(run)) {
        scntex_error_set(&cause, SCNTEX_ERROR_CANCELLED, "cancelled");
    } else if (run->over_cap) {
        scntex_error_set(&cause, SCNTEX_ERROR_LIMIT,
                         "the script needs more memory than its cap of %zu MB; --max-memory raises the cap",
                         run->max_bytes >> 20);
    } else if (run->out_of_memory) {
        scntex_error_set(&cause, SCNTEX_ERROR_MEMORY, "out of memory");
    } else if (scntex_allowance_is_spent(run->allowance)) {
        scntex_error_set(
            &cause, SCNTEX_ERROR_LIMIT,
            "the script was stopped at its time limit of %g s: is a loop endless? --max-time raises "
            "the limit",
            run->max_seconds);
    } else {
        return false;
    }
    scntex_run_fail_at(run, L, cause.status, cause.message);
    return true;
}

void scntex_run_poll(lua_State *L) {
    scntex_run *run = scntex_run_of(L);
    if (run->can_escape && must_stop(&run->host) && scntex_run_explain_stop(run, L))
        scntex_run_abandon(L);
}

static bool fits_with_outside(scntex_run *run, lua_State *L, size_t bytes) {
    run->outside_bytes = scntex_graph_bytes(run->graph) + scntex_lua_context_of(L)->texture_bytes;
    return fits(run, bytes);
}

static void make_room(lua_State *L, size_t bytes) {
    scntex_run *run = scntex_run_of(L);
    if (fits_with_outside(run, L, bytes))
        return;
    // Finalisers need a little memory to free a lot.
    run->outside_bytes = 0;
    lua_gc(L, LUA_GCCOLLECT);
    if (fits_with_outside(run, L, bytes))
        return;
    run->over_cap = true;
    scntex_run_poll(L);
}

bool scntex_run_begin_caps(scntex_run *run) {
    const scntex_script_options *options = run->options;
    double default_seconds = options->trust ? INFINITY : SCNTEX_SCRIPT_SECONDS;
    size_t default_bytes = options->trust ? SIZE_MAX : SCNTEX_SCRIPT_BYTES;
    run->max_seconds = options->max_seconds > 0 ? options->max_seconds : default_seconds;
    run->max_bytes = options->max_bytes ? options->max_bytes : default_bytes;
    run->host.must_stop = must_stop;
    run->host.poll = scntex_run_poll;
    run->host.make_room = make_room;
    if (isinf(run->max_seconds))
        return true;
    run->allowance = scntex_allowance_begin(run->max_seconds, options->cancel, run->error);
    return run->allowance != NULL;
}

static void hook(lua_State *L, lua_Debug *event) {
    (void)event;
    scntex_run_poll(L);
}

// Coroutines inherit the hook. It hears of calls too, since C functions call each other with no instructions
// in between: table.sort and its comparator, for one.
void scntex_run_hook_thread(const scntex_run *run) {
    lua_sethook(run->thread, hook, LUA_MASKCOUNT | LUA_MASKCALL, INSTRUCTIONS_PER_POLL);
}
