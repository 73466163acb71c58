// The system counts processor time but not time spent blocked, so a guard thread samples that: at each tick
// it looks whether the whole team is asleep. It counts ticks and not the clock, so suspending costs one.
#include "platform/allowance.h"

#include "base/memory.h"
#include "platform/posix/task.h"

#include <math.h>
#include <pthread.h>
#include <semaphore.h>
#include <signal.h>
#include <stdlib.h>

#define TICK 0.02 // seconds

// Ignored by default, so a handler that does nothing changes only that blocked calls return.
#define NUDGE SIGURG

struct scntex_allowance {
    double seconds;
    const atomic_bool *cancel;
    scntex_team team;
    scntex_task leader;
    pthread_t leader_thread;

    scntex_thread guard;
    bool has_guard;
    sem_t ended;

    _Atomic double blocked_seconds;
    _Atomic double next_count; // by the clock; counting takes system calls
    atomic_bool spent;
};

static double rough_now(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC_COARSE, &now);
    return (double)now.tv_sec + (double)now.tv_nsec * 1e-9;
}

bool scntex_allowance_is_spent(scntex_allowance *allowance) {
    if (!allowance)
        return false;
    double now = rough_now();
    if (now > allowance->next_count) {
        allowance->next_count = now + TICK;
        if (scntex_team_seconds(&allowance->team) + allowance->blocked_seconds > allowance->seconds)
            allowance->spent = true;
    }
    return allowance->spent;
}

static void do_nothing(int number) {
    (void)number;
}

static void nudge(pthread_t thread) {
    sigaction(NUDGE, &(struct sigaction){.sa_handler = do_nothing}, NULL);
    pthread_kill(thread, NUDGE);
}

// False when the allowance has ended.
static bool wait_a_tick(scntex_allowance *allowance) {
    enum { NANOSECONDS = 1000000000 };
    struct timespec until;
    clock_gettime(CLOCK_MONOTONIC, &until);
    until.tv_nsec += (long)(TICK * NANOSECONDS);
    until.tv_sec += until.tv_nsec / NANOSECONDS;
    until.tv_nsec %= NANOSECONDS;
    return sem_clockwait(&allowance->ended, CLOCK_MONOTONIC, &until) != 0;
}

static void guard(void *context) {
    scntex_allowance *allowance = context;
    for (double worked = 0; wait_a_tick(allowance);) {
        double worked_before = worked;
        worked = scntex_team_seconds(&allowance->team);
        if (!scntex_team_is_asleep(&allowance->team))
            continue;
        allowance->blocked_seconds = allowance->blocked_seconds + fmax(TICK - (worked - worked_before), 0);
        if (scntex_allowance_is_spent(allowance) || (allowance->cancel && *allowance->cancel))
            nudge(allowance->leader_thread);
    }
}

scntex_allowance *scntex_allowance_begin(double seconds, const atomic_bool *cancel, scntex_error *error) {
    scntex_allowance *allowance = scntex_alloc(1, sizeof *allowance, error);
    if (!allowance)
        return NULL;
    allowance->seconds = seconds;
    allowance->cancel = cancel;
    allowance->leader_thread = pthread_self();
    allowance->next_count = rough_now() + seconds;
    sem_init(&allowance->ended, 0, 0);
    // Started first, to stay out of the team. Where no thread is granted, only processor time counts.
    allowance->has_guard = scntex_thread_start(&allowance->guard, guard, allowance, NULL);
    scntex_team_enter(&allowance->team, &allowance->leader);
    return allowance;
}

void scntex_allowance_end(scntex_allowance *allowance) {
    if (!allowance)
        return;
    sem_post(&allowance->ended);
    if (allowance->has_guard)
        scntex_thread_join(&allowance->guard);
    scntex_team_leave(&allowance->leader);
    sem_destroy(&allowance->ended);
    free(allowance);
}
