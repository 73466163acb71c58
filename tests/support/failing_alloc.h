// Makes one of the project's own allocations fail. The sanitizer build finds what then leaks.
#ifndef TESTS_FAILING_ALLOC_H
#define TESTS_FAILING_ALLOC_H

#include <stdbool.h>

// Lets `successes` allocations through and fails the next.
void failing_alloc_arm(long successes);
// Returns whether an allocation was failed since arming.
bool failing_alloc_disarm(void);

#endif
