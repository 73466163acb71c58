// The inside of a graph. Nodes are named by index; 0 is none, and inputs come before their users.
#ifndef SCNTEX_GRAPH_GRAPH_H
#define SCNTEX_GRAPH_GRAPH_H

#include "graph/primitives.h"
#include "graph/settings.h"

typedef uint32_t scntex_id;

typedef struct scntex_graph_node {
    // What makes two nodes equal.
    scntex_op op;
    scntex_id inputs[SCNTEX_MAX_INPUTS];
    double value; // a constant, or an index
    scntex_settings *settings;

    // Filled in by scntex_graph_intern.
    scntex_input_set depends_on;
    uint32_t hash;
    int nesting;
    uint32_t location;
} scntex_graph_node;

typedef struct scntex_location {
    const char *file;
    int line;
} scntex_location;

struct scntex_graph {
    scntex_graph_node *nodes;
    size_t node_count, node_capacity;
    scntex_id *table; // open addressing by hash, at most half full
    size_t table_size;
    size_t settings_count;

    char **files;
    size_t file_count, file_capacity;
    scntex_location *locations; // a node's location is its index here plus one, or 0
    size_t location_count, location_capacity;
    uint32_t location;         // of new nodes
    uint32_t highest_location; // that any node has

    scntex_error error;
};

// A copy with the same ids, which may grow while the graph is being read. The graph must outlive it.
scntex_graph *scntex_graph_fork(const scntex_graph *graph, scntex_error *error);

// The node equal to `node`, added if need be with a copy of its settings; 0 on failure.
scntex_id scntex_graph_intern(scntex_graph *graph, scntex_graph_node node);
// The same after folding constants and dropping identities. 0 if an input is missing.
scntex_id scntex_graph_simplify(scntex_graph *graph, scntex_graph_node node);

scntex_id scntex_graph_number(scntex_graph *graph, double value);
scntex_id scntex_graph_pair(scntex_graph *graph, scntex_op op, scntex_id a, scntex_id b);

// Where to report a failure: the graph's error, or NULL while an earlier one is waiting.
scntex_error *scntex_graph_error(scntex_graph *graph);

scntex_node scntex_graph_handle(const scntex_graph *graph, scntex_id id);
// 0 for a handle that is not this graph's.
scntex_id scntex_graph_id(const scntex_graph *graph, scntex_node handle);
// The same, noting an error in the graph.
scntex_id scntex_graph_require(scntex_graph *graph, scntex_node handle);

// Writes "file:line" and then `suffix`, or nothing for no location.
void scntex_graph_format_location(const scntex_graph *graph, uint32_t location, const char *suffix,
                                  char *text, size_t size);

#endif
