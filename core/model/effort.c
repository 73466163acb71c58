#include "model/effort.h"

#include "base/error.h"
#include "base/integers.h"
#include "platform/parallel.h"

enum { STEPS_BETWEEN_ASKING = 1 << 14 };

typedef struct running {
    const scntex_effort *effort;
    size_t count, length;
    scntex_run_of_items *run;
    void *context;
} running;

static bool do_run(void *context, size_t index, int worker, scntex_error *error) {
    const running *job = context;
    size_t first = index * job->length;
    // One worker speaks for all, as an observer takes one call at a time.
    return (worker > 0 || scntex_proceed(job->effort->observer, 0, error)) &&
           job->run(job->context, first, scntex_min_size(first + job->length, job->count), worker, error);
}

bool scntex_for_runs(const scntex_effort *effort, size_t count, size_t length, scntex_run_of_items *run,
                     void *context, scntex_error *error) {
    running job = {effort, count, length, run, context};
    return scntex_parallel_for(effort->threads, (count + length - 1) / length, do_run, &job, error);
}

bool scntex_keep_going(const scntex_effort *effort, size_t step, scntex_error *error) {
    return step % STEPS_BETWEEN_ASKING != 0 || scntex_proceed(effort->observer, 0, error);
}
