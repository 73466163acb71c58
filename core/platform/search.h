// Finding bytes among others, which standard C cannot do quickly.
#ifndef SCNTEX_PLATFORM_SEARCH_H
#define SCNTEX_PLATFORM_SEARCH_H

#include <stddef.h>

// The first place where `wanted` stands in `bytes`, or NULL. It takes linear time.
const void *scntex_find_bytes(const void *bytes, size_t size, const void *wanted, size_t wanted_size);

#endif
