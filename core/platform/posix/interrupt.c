#include "platform/interrupt.h"

#include "platform/clock.h"

#include <signal.h>
#include <stddef.h>

static atomic_bool interrupted;
static atomic_int caught;
static atomic_llong caught_at; // milliseconds

static void die_by(int number) {
    signal(number, SIG_DFL);
    raise(number);
}

static void on_signal(int number) {
    long long now = (long long)(scntex_seconds() * 1000), first = 0;
    // Programs such as `timeout` send the same request twice in a row.
    if (!atomic_compare_exchange_strong(&caught_at, &first, now) && now - first > 1000)
        die_by(number);
    atomic_store(&caught, number);
    atomic_store(&interrupted, true);
}

const atomic_bool *scntex_catch_interrupts(void) {
    struct sigaction action = {.sa_handler = on_signal, .sa_flags = SA_RESTART}, hang_up;
    sigaction(SIGINT, &action, NULL);
    sigaction(SIGTERM, &action, NULL);
    if (sigaction(SIGHUP, NULL, &hang_up) == 0 && hang_up.sa_handler != SIG_IGN) // nohup's choice stands
        sigaction(SIGHUP, &action, NULL);
    return &interrupted;
}

void scntex_hold_interrupts(bool held) {
    sigset_t signals;
    sigemptyset(&signals);
    sigaddset(&signals, SIGINT);
    sigaddset(&signals, SIGTERM);
    sigaddset(&signals, SIGHUP);
    pthread_sigmask(held ? SIG_BLOCK : SIG_UNBLOCK, &signals, NULL);
}

void scntex_pass_on_interrupt(void) {
    if (atomic_load(&interrupted))
        die_by(atomic_load(&caught));
}
