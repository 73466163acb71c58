// What scripts have learnt from photographs, kept from one run to the next.
#ifndef SCNTEX_LUA_ANALYSES_H
#define SCNTEX_LUA_ANALYSES_H

#include "pass/cache.h"
#include "platform/thread.h"

// Zeros are an empty one. Runs on any threads may share it.
typedef struct scntex_analyses {
    scntex_lock lock;
    scntex_pass_cache results; // by a fingerprint of the pixels and of the question
} scntex_analyses;

#endif
