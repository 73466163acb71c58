// Lua's string patterns, matched so that the caps can stop a match: Lua's own matcher can backtrack for
// years without running a hook.
#ifndef SCNTEX_LUA_PATTERN_H
#define SCNTEX_LUA_PATTERN_H

#include <lua.h>

#include <stdbool.h>

enum { SCNTEX_MOST_CAPTURES = 32 };

typedef struct scntex_pattern scntex_pattern;

typedef struct scntex_capture {
    const char *start, *end; // a position capture has no end
} scntex_capture;

typedef struct scntex_match {
    const char *start, *end;
    int capture_count;
    scntex_capture captures[SCNTEX_MOST_CAPTURES];
} scntex_match;

// Pushes a compiled pattern, or raises an error for a malformed one. A leading ^ is not special here.
const scntex_pattern *scntex_pattern_push(lua_State *L, const char *text, size_t length);

typedef struct scntex_search {
    const char *subject, *end;
    const char *from;
    const char *previous_end; // no match may end here again; NULL for none
    bool anchored;            // try only at `from`
} scntex_search;

// Finds the first match.
bool scntex_pattern_find(lua_State *L, const scntex_pattern *pattern, const scntex_search *search,
                         scntex_match *match);

#endif
