#include "platform/child.h"

#include "base/error.h"

#include <math.h>

// What a tick of waiting costs: the child's work in it, or all of it if the child is blocked. So neither a
// busy machine nor suspending the program uses up patience.
static double cost_of_tick(scntex_child *child) {
    double before = child->seconds_charged;
    child->seconds_charged = scntex_task_seconds(&child->task);
    return fmax(child->seconds_charged - before,
                scntex_task_is_asleep(&child->task) ? SCNTEX_CHILD_TICK_MILLISECONDS / 1000.0 : 0);
}

bool scntex_child_bear_tick(scntex_child *end, scntex_error *error) {
    if (isfinite(end->patience))
        end->patience -= cost_of_tick(end);
    return end->patience > 0 ||
           scntex_fail(error, SCNTEX_ERROR_LIMIT,
                       "%s was stopped for taking too long; the file is probably damaged", end->name);
}

bool scntex_child_fail_crashed(const scntex_child *end, scntex_error *error) {
    return scntex_fail(error, SCNTEX_ERROR_FORMAT,
                       "%s crashed; the file is damaged, or too large for the memory", end->name);
}
