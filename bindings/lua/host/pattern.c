#include "pattern.h"

#include "run.h"

#include <string.h>

// Matching recurses once for each repeated item.
enum { MOST_REPEATS = 200, STEPS_PER_POLL = 20000 };

typedef enum item_kind { ONE_OF, OPEN, CLOSE, SAME_AS, BALANCED, FRONTIER, AT_END, DONE } item_kind;

typedef struct byte_set {
    uint64_t bits[4];
} byte_set;

typedef struct item {
    item_kind kind;
    char repeat;     // one of "*+-?", or 0
    char pair[2];    // of BALANCED
    uint8_t capture; // of OPEN, CLOSE and SAME_AS
    byte_set set;    // of ONE_OF and FRONTIER
} item;

struct scntex_pattern {
    int capture_count;
    item items[];
};

static bool holds(const byte_set *set, char byte) {
    return set->bits[(uint8_t)byte / 64] >> (uint8_t)byte % 64 & 1;
}

static void add_range(byte_set *set, char first, char last) {
    for (int byte = (uint8_t)first; byte <= (uint8_t)last; byte++)
        set->bits[byte / 64] |= (uint64_t)1 << byte % 64;
}

static void add_set(byte_set *set, byte_set more, bool complement) {
    for (int i = 0; i < 4; i++)
        set->bits[i] |= complement ? ~more.bits[i] : more.bits[i];
}

// What follows a %: a class of the C locale, or the character itself.
static void add_escape(byte_set *set, char letter) {
    static const struct {
        char letter;
        int count;
        char ranges[9];
    } CLASSES[] = {
        {'a', 2, "AZaz"},   {'c', 2, "\0\x1f\x7f\x7f"}, {'d', 1, "09"},     {'g', 1, "!~"},
        {'l', 1, "az"},     {'p', 4, "!/:@[`{~"},       {'s', 2, "\t\r  "}, {'u', 1, "AZ"},
        {'w', 3, "09AZaz"}, {'x', 3, "09AFaf"},         {'z', 1, "\0\0"},
    };
    for (size_t i = 0; i < sizeof CLASSES / sizeof *CLASSES; i++) {
        bool complement = letter == CLASSES[i].letter - 'a' + 'A';
        if (letter != CLASSES[i].letter && !complement)
            continue;
        byte_set members = {0};
        for (int k = 0; k < CLASSES[i].count; k++)
            add_range(&members, CLASSES[i].ranges[2 * k], CLASSES[i].ranges[2 * k + 1]);
        add_set(set, members, complement);
        return;
    }
    add_range(set, letter, letter);
}

typedef struct parser {
    lua_State *L;
    const char *at, *end;
    int capture_count, repeat_count;
    int open[SCNTEX_MOST_CAPTURES], open_count;
} parser;

static bool accept(parser *p, char wanted) {
    bool found = p->at < p->end && *p->at == wanted;
    p->at += found;
    return found;
}

static char take(parser *p, const char *fault) {
    if (p->at == p->end)
        luaL_error(p->L, "malformed pattern (%s)", fault);
    return *p->at++;
}

// After the opening bracket. The first member may be a closing one.
static byte_set parse_set(parser *p) {
    static const char UNCLOSED[] = "missing ']'";
    bool complement = accept(p, '^');
    byte_set members = {0}, set = {0};
    do {
        char first = take(p, UNCLOSED);
        if (first == '%')
            add_escape(&members, take(p, UNCLOSED));
        else if (p->end - p->at > 1 && p->at[1] != ']' && accept(p, '-'))
            add_range(&members, first, *p->at++);
        else
            add_range(&members, first, first);
    } while (!accept(p, ']'));
    add_set(&set, members, complement);
    return set;
}

static item parse_opening(parser *p) {
    if (p->capture_count == SCNTEX_MOST_CAPTURES)
        luaL_error(p->L, "too many captures");
    if (!accept(p, ')'))
        p->open[p->open_count++] = p->capture_count;
    return (item){.kind = OPEN, .capture = (uint8_t)p->capture_count++};
}

static item parse_reference(parser *p, int capture) {
    bool closed = capture >= 0 && capture < p->capture_count;
    for (int i = 0; i < p->open_count; i++)
        closed &= p->open[i] != capture;
    if (!closed)
        luaL_error(p->L, "invalid capture index %%%d in pattern", capture + 1);
    return (item){.kind = SAME_AS, .capture = (uint8_t)capture};
}

static item parse_escape(parser *p) {
    item result = {.kind = ONE_OF};
    char letter = take(p, "ends with '%'");
    if (letter == 'b') {
        result.kind = BALANCED;
        for (int i = 0; i < 2; i++)
            result.pair[i] = take(p, "missing arguments to '%b'");
    } else if (letter == 'f') {
        if (!accept(p, '['))
            luaL_error(p->L, "missing '[' after '%%f' in pattern");
        result = (item){.kind = FRONTIER, .set = parse_set(p)};
    } else if (letter >= '0' && letter <= '9') {
        result = parse_reference(p, letter - '1');
    } else {
        add_escape(&result.set, letter);
    }
    return result;
}

static item parse_item(parser *p) {
    item result = {.kind = ONE_OF};
    char first = *p->at++;
    if (first == '(')
        return parse_opening(p);
    if (first == ')' && p->open_count == 0)
        luaL_error(p->L, "invalid pattern capture");
    if (first == ')')
        return (item){.kind = CLOSE, .capture = (uint8_t)p->open[--p->open_count]};
    if (first == '$' && p->at == p->end)
        return (item){.kind = AT_END};

    if (first == '%')
        result = parse_escape(p);
    else if (first == '[')
        result.set = parse_set(p);
    else if (first == '.')
        add_set(&result.set, (byte_set){0}, true);
    else
        add_range(&result.set, first, first);
    if (result.kind == ONE_OF && (accept(p, '*') || accept(p, '+') || accept(p, '-') || accept(p, '?'))) {
        result.repeat = p->at[-1];
        if (++p->repeat_count > MOST_REPEATS)
            luaL_error(p->L, "pattern too complex");
    }
    return result;
}

const scntex_pattern *scntex_pattern_push(lua_State *L, const char *text, size_t length) {
    scntex_pattern *pattern = lua_newuserdatauv(L, sizeof *pattern + (length + 1) * sizeof(item), 0);
    parser p = {.L = L, .at = text, .end = text + length};
    item *next = pattern->items;
    while (p.at < p.end)
        *next++ = parse_item(&p);
    *next = (item){.kind = DONE};
    if (p.open_count > 0)
        luaL_error(L, "unfinished capture");
    pattern->capture_count = p.capture_count;
    return pattern;
}

typedef struct matcher {
    lua_State *L;
    const char *subject, *end;
    scntex_capture *captures;
    size_t steps;
} matcher;

static void spend(matcher *m, size_t steps) {
    m->steps += steps;
    if (m->steps > STEPS_PER_POLL) {
        m->steps = 0;
        scntex_run_poll(m->L);
    }
}

static bool matches_at(const matcher *m, const item *it, const char *at) {
    return at < m->end && holds(&it->set, *at);
}

static const char *skip_balanced(matcher *m, const char pair[2], const char *start) {
    if (start == m->end || *start != pair[0])
        return NULL;
    size_t depth = 1;
    const char *at = start + 1;
    for (; at < m->end && depth > 0; at++) {
        if (*at == pair[1])
            depth--;
        else if (*at == pair[0])
            depth++;
    }
    spend(m, (size_t)(at - start));
    return depth == 0 ? at : NULL;
}

static const char *skip_same(matcher *m, scntex_capture capture, const char *at) {
    if (!capture.end || m->end - at < capture.end - capture.start)
        return NULL;
    size_t length = (size_t)(capture.end - capture.start);
    spend(m, length);
    return memcmp(at, capture.start, length) == 0 ? at + length : NULL;
}

// Where an item that does not repeat ends, or NULL. Patterns have no alternatives, so every way to the end
// sets each capture afresh, and backtracking has nothing to undo.
static const char *match_once(matcher *m, const item *it, const char *at) {
    switch (it->kind) {
    case ONE_OF: return matches_at(m, it, at) ? at + 1 : NULL;
    case OPEN: m->captures[it->capture] = (scntex_capture){at, NULL}; return at;
    case CLOSE: m->captures[it->capture].end = at; return at;
    case SAME_AS: return skip_same(m, m->captures[it->capture], at);
    case BALANCED: return skip_balanced(m, it->pair, at);
    case FRONTIER:
        return !holds(&it->set, at > m->subject ? at[-1] : '\0') && holds(&it->set, at < m->end ? *at : '\0')
                   ? at
                   : NULL;
    default: return at == m->end ? at : NULL;
    }
}

static const char *match_from(matcher *m, const item *it, const char *at);

static const char *match_fewest(matcher *m, const item *it, const char *at) {
    const char *end;
    while (!(end = match_from(m, it + 1, at)) && matches_at(m, it, at))
        at++;
    return end;
}

static const char *match_most(matcher *m, const item *it, const char *at) {
    ptrdiff_t least = it->repeat == '+', most = it->repeat == '?' ? 1 : PTRDIFF_MAX, count = 0;
    while (count < most && matches_at(m, it, at + count))
        count++;
    spend(m, (size_t)count);
    const char *end = NULL;
    for (; count >= least && !end; count--)
        end = match_from(m, it + 1, at + count);
    return end;
}

static const char *match_from(matcher *m, const item *it, const char *at) {
    for (; at && it->kind != DONE; it++) {
        spend(m, 1);
        if (it->repeat)
            return it->repeat == '-' ? match_fewest(m, it, at) : match_most(m, it, at);
        at = match_once(m, it, at);
    }
    return at;
}

bool scntex_pattern_find(lua_State *L, const scntex_pattern *pattern, const scntex_search *search,
                         scntex_match *match) {
    matcher m = {.L = L, .subject = search->subject, .end = search->end, .captures = match->captures};
    match->capture_count = pattern->capture_count;
    for (match->start = search->from;; match->start++) {
        match->end = match_from(&m, pattern->items, match->start);
        if (match->end && match->end != search->previous_end)
            return true;
        if (search->anchored || match->start == search->end)
            return false;
    }
}
