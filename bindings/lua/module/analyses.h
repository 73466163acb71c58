// What scripts have learnt from photographs and meshes, or baked, kept from one run to the next.
#ifndef SCNTEX_LUA_ANALYSES_H
#define SCNTEX_LUA_ANALYSES_H

#include "pass/cache.h"
#include "platform/thread.h"

// Zeros are an empty one. Runs on any threads may share it.
typedef struct scntex_analyses {
    scntex_lock lock;
    scntex_pass_cache results; // by a fingerprint of the pixels and of the question
} scntex_analyses;

// For textures that a script may change in place. Without the memory for a copy, nothing is found or kept.
scntex_texture *scntex_analyses_find_copy(scntex_analyses *kept, scntex_fingerprint key);
void scntex_analyses_keep_copy(scntex_analyses *kept, scntex_fingerprint key, const scntex_texture *texture);

#endif
