// Running code that may crash, hang or run away in a process of its own, and talking to it.
//
// The child has one thread, no signal handlers and no open file but the line to its parent, so it cannot
// print. It does not outlive that parent. Not every system can copy a process, so the child may rely on no
// memory of its parent's but the context, which holds no pointers; all else is sent to it.
#ifndef SCNTEX_PLATFORM_CHILD_H
#define SCNTEX_PLATFORM_CHILD_H

#include "platform/task.h"

// One end of the conversation. The parent sets the first four members, and may change them as it goes. It
// must not move once started.
typedef struct scntex_child {
    const char *name;                // of what runs there, for messages
    const scntex_observer *observer; // may cancel a wait
    double fraction;                 // the progress that it hears of
    double patience;                 // seconds that the other end may yet work, or be blocked

    scntex_task task;       // in the parent
    double seconds_charged; // of the task's, to the parent's patience
    scntex_system_object system;
} scntex_child;

// Runs in the child, with its own end. What it allocates goes with the process.
typedef void scntex_child_work(scntex_child *self, void *context);

typedef struct scntex_child_job {
    // Optional: binds libraries, into the context. It runs before the work, in whichever process can do so
    // safely: a copy could inherit the loader halfway through another thread's call.
    bool (*prepare)(void *context, scntex_error *error);
    scntex_child_work *work;
    void *context;
    size_t context_size;
} scntex_child_job;

bool scntex_child_start(scntex_child *child, const scntex_child_job *job, scntex_error *error);
// Stops a child that was started, wherever it has got to.
void scntex_child_stop(scntex_child *child);

// For either end. A child that has died is SCNTEX_ERROR_FORMAT, and the end of patience SCNTEX_ERROR_LIMIT.
bool scntex_child_send(scntex_child *end, const void *data, size_t size, scntex_error *error);
bool scntex_child_receive(scntex_child *end, void *data, size_t size, scntex_error *error);

// For the child: makes allocations fail once it has grown by this many bytes, which may be INFINITY.
void scntex_child_limit_growth(const scntex_child *self, double bytes);

// For the system's side, which waits a tick at a time. The first takes one from the patience.
enum { SCNTEX_CHILD_TICK_MILLISECONDS = 20 };
bool scntex_child_bear_tick(scntex_child *end, scntex_error *error);
bool scntex_child_fail_crashed(const scntex_child *end, scntex_error *error); // always false

#endif
