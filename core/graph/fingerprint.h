// Fingerprints: 128 bits that stand for what a field is, whichever graph or run of a script it came from.
#ifndef SCNTEX_GRAPH_FINGERPRINT_H
#define SCNTEX_GRAPH_FINGERPRINT_H

#include "graph/graph.h"

struct scntex_look;

// Zeros are the fingerprint of nothing.
typedef struct scntex_fingerprint {
    uint64_t halves[2];
} scntex_fingerprint;

void scntex_fingerprint_add(scntex_fingerprint *print, const void *bytes, size_t size);
void scntex_fingerprint_add_texture(scntex_fingerprint *print, const scntex_texture *texture);

static inline bool scntex_fingerprints_match(scntex_fingerprint a, scntex_fingerprint b) {
    return a.halves[0] == b.halves[0] && a.halves[1] == b.halves[1];
}

// Sets prints[id], from the node, all below it, their bodies and their texels. `prints` has an entry for each
// node of the graph, zeroed at first, and keeps what earlier calls found.
bool scntex_graph_fingerprint(const scntex_graph *graph, scntex_id id, scntex_fingerprint *prints,
                              scntex_error *error);

// Adds all that a look's maps depend on, or only what displacement does.
bool scntex_look_fingerprint(const struct scntex_look *look, bool only_height, scntex_fingerprint *print,
                             scntex_error *error);

#endif
