// How the long loops over a model are shared between threads, and cancelled.
#ifndef SCNTEX_MODEL_EFFORT_H
#define SCNTEX_MODEL_EFFORT_H

#include <scntex/base.h>

typedef struct scntex_effort {
    int threads;
    const scntex_observer *observer; // may cancel
    double detail;                   // the share of the usual texels, sites and rays to spend; at most 1
} scntex_effort;

// Does items `first` up to, but not including, `end`. `worker` is as in platform/parallel.h.
typedef bool scntex_run_of_items(void *context, size_t first, size_t end, int worker, scntex_error *error);

// Runs are `length` long, whatever the threads, and should take well under a second.
bool scntex_for_runs(const scntex_effort *effort, size_t count, size_t length, scntex_run_of_items *run,
                     void *context, scntex_error *error);

// For a plain loop: now and then, asks the observer whether to go on.
bool scntex_keep_going(const scntex_effort *effort, size_t step, scntex_error *error);

#endif
