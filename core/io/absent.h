// For the stand-ins of formats whose libraries were not there when scntex was built.
#ifndef SCNTEX_IO_ABSENT_H
#define SCNTEX_IO_ABSENT_H

#include "base/error.h"

// `activity` completes "cannot ...".
#define scntex_fail_absent(library, activity, error)                                                     \
    scntex_fail((error), SCNTEX_ERROR_UNAVAILABLE, "this scntex was built without %s, and so cannot %s", \
                (library), (activity))

#endif
