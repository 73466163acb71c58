// Listing the nodes that some fields need, each after its inputs.
#ifndef SCNTEX_GRAPH_WALK_H
#define SCNTEX_GRAPH_WALK_H

#include "graph/graph.h"

// The order is depth first, which keeps few values alive at once. Time and memory follow the nodes
// reached, not the size of the graph, and nothing recurses.
typedef struct scntex_walk {
    scntex_id *order;
    size_t count, capacity;
    uint32_t *table; // open addressing from a node to its place in `order`, plus one
    size_t table_size;
} scntex_walk;

// Does not enter bodies. Free `walk` whatever the result.
bool scntex_walk_nodes(scntex_walk *walk, const scntex_graph *graph, const scntex_id *roots,
                       size_t root_count, scntex_error *error);
// The place in `order` of a node that the walk reached.
uint32_t scntex_walk_place(const scntex_walk *walk, scntex_id id);
void scntex_walk_free(scntex_walk *walk);

#endif
