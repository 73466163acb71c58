// Running independent jobs on several threads.
#ifndef SCNTEX_PLATFORM_PARALLEL_H
#define SCNTEX_PLATFORM_PARALLEL_H

#include <scntex/base.h>

#define SCNTEX_MAX_THREADS 256

// `requested` held to the limit, or for 0 the cores that this process may use.
int scntex_thread_count(int requested);

// `worker` is below scntex_thread_count(threads), and no two jobs run at once with the same one.
typedef bool scntex_job(void *context, size_t index, int worker, scntex_error *error);

// Starts jobs 0 to count - 1 in order, on the calling thread and on as many more as the system grants.
// After a job fails no more start, and its error is returned.
bool scntex_parallel_for(int threads, size_t count, scntex_job *job, void *context, scntex_error *error);

#endif
