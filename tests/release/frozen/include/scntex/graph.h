// The field graph: scalar functions of position, built from primitives.
//
// Equal expressions are one node, and constants fold in double precision. A call that fails returns
// SCNTEX_NO_NODE and keeps its error in the graph; so does a call given SCNTEX_NO_NODE, so a whole
// expression needs one check. One thread may build a graph; any number may compile it once it is built.
#ifndef SCNTEX_GRAPH_H
#define SCNTEX_GRAPH_H

#include "ops.h"
#include "texture.h"

#define SCNTEX_MAX_NODES 2000000
#define SCNTEX_MAX_NESTING 6 // splats and filters inside each other's bodies

typedef struct scntex_graph scntex_graph;
typedef uint64_t scntex_node; // belongs to one graph, and is refused by others
#define SCNTEX_NO_NODE ((scntex_node)0)

// One option of a primitive. Options left out take their declared defaults.
typedef struct scntex_option {
    const char *name;
    double values[3];
    bool per_axis;      // use all three values rather than the first
    const char *choice; // for a choice, instead of values
} scntex_option;

typedef struct scntex_node_desc {
    scntex_op op;
    scntex_node inputs[SCNTEX_MAX_INPUTS];
    const scntex_option *options;
    size_t option_count;
    const scntex_node *body; // splats and filters
    size_t body_count;
    scntex_texture *texture; // SCNTEX_OP_TEXTURE; the graph retains it
} scntex_node_desc;

SCNTEX_API scntex_graph *scntex_graph_create(scntex_error *error);
SCNTEX_API void scntex_graph_destroy(scntex_graph *graph); // accepts NULL

// Returns whether a call has failed since the last time, and hands over the first such error.
SCNTEX_API bool scntex_graph_take_error(scntex_graph *graph, scntex_error *error);

// Where the nodes made from now on come from, for messages. The name is copied.
SCNTEX_API void scntex_graph_set_location(scntex_graph *graph, const char *file, int line);

SCNTEX_API scntex_node scntex_graph_constant(scntex_graph *graph, double value);
SCNTEX_API scntex_node scntex_graph_input(scntex_graph *graph, scntex_op op); // SCNTEX_OP_X and the like
SCNTEX_API scntex_node scntex_graph_unary(scntex_graph *graph, scntex_op op, scntex_node a);
SCNTEX_API scntex_node scntex_graph_binary(scntex_graph *graph, scntex_op op, scntex_node a, scntex_node b);
SCNTEX_API scntex_node scntex_graph_ternary(scntex_graph *graph, scntex_op op, scntex_node a, scntex_node b,
                                            scntex_node c);

// Any primitive. The node stands for its first output.
SCNTEX_API scntex_node scntex_graph_add(scntex_graph *graph, const scntex_node_desc *desc);
// Another output of a node from scntex_graph_add. Outputs that nothing uses are not computed.
SCNTEX_API scntex_node scntex_graph_output(scntex_graph *graph, scntex_node node, int index);

// The field with each input inputs[k] (SCNTEX_OP_X and the like) replaced by values[k]. Bodies keep their
// own position and kernel inputs, and so move with the node that owns them.
SCNTEX_API scntex_node scntex_graph_substitute(scntex_graph *graph, scntex_node field,
                                               const scntex_op *inputs, const scntex_node *values,
                                               size_t count);
// The field evaluated at another position.
SCNTEX_API scntex_node scntex_graph_at(scntex_graph *graph, scntex_node field, const scntex_node position[3]);

// Whether the node is a constant, and which. `value` may be NULL.
SCNTEX_API bool scntex_graph_is_constant(const scntex_graph *graph, scntex_node node, double *value);
// Whether the node depends on an input such as SCNTEX_OP_TIME. SCNTEX_OP_FILTER asks for filters in it.
SCNTEX_API bool scntex_graph_depends_on(const scntex_graph *graph, scntex_node node, scntex_op input);

#endif
