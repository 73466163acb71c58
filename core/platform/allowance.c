// The system counts processor time but not time spent blocked, so a guard thread samples that: at each tick
// it looks whether the whole team is asleep. It counts ticks and not the clock, so suspending costs one.
#include "platform/allowance.h"

#include "base/memory.h"
#include "platform/clock.h"
#include "platform/task.h"

#include <math.h>
#include <stdlib.h>

#define TICK 0.02 // seconds

struct scntex_allowance {
    double seconds;
    const atomic_bool *cancel;
    scntex_team team;
    scntex_task leader;

    scntex_thread guard;
    bool has_guard;
    scntex_semaphore ended;

    _Atomic double blocked_seconds;
    _Atomic double next_count; // by the clock; counting takes system calls
    atomic_bool spent;
};

bool scntex_allowance_is_spent(scntex_allowance *allowance) {
    if (!allowance)
        return false;
    double now = scntex_rough_seconds();
    if (now > allowance->next_count) {
        allowance->next_count = now + TICK;
        if (scntex_team_seconds(&allowance->team) + allowance->blocked_seconds > allowance->seconds)
            allowance->spent = true;
    }
    return allowance->spent;
}

static void guard(void *context) {
    scntex_allowance *allowance = context;
    for (double worked = 0; !scntex_semaphore_wait_for(&allowance->ended, TICK);) {
        double worked_before = worked;
        worked = scntex_team_seconds(&allowance->team);
        if (!scntex_team_is_asleep(&allowance->team))
            continue;
        allowance->blocked_seconds = allowance->blocked_seconds + fmax(TICK - (worked - worked_before), 0);
        if (scntex_allowance_is_spent(allowance) || (allowance->cancel && *allowance->cancel))
            scntex_task_nudge(&allowance->leader);
    }
}

scntex_allowance *scntex_allowance_begin(double seconds, const atomic_bool *cancel, scntex_error *error) {
    scntex_allowance *allowance = scntex_alloc(1, sizeof *allowance, error);
    if (!allowance)
        return NULL;
    allowance->seconds = seconds;
    allowance->cancel = cancel;
    allowance->next_count = scntex_rough_seconds() + seconds;
    scntex_semaphore_init(&allowance->ended);
    // Started first, to stay out of the team. Where no thread is granted, only processor time counts.
    allowance->has_guard = scntex_thread_start(&allowance->guard, guard, allowance, NULL);
    scntex_team_enter(&allowance->team, &allowance->leader);
    return allowance;
}

void scntex_allowance_end(scntex_allowance *allowance) {
    if (!allowance)
        return;
    scntex_semaphore_post(&allowance->ended);
    if (allowance->has_guard)
        scntex_thread_join(&allowance->guard);
    scntex_team_leave(&allowance->leader);
    scntex_semaphore_destroy(&allowance->ended);
    free(allowance);
}
