// Seeded random fields that use every primitive both evaluators have. Values stay near 1 and finite.
#ifndef TESTS_RANDOM_GRAPH_H
#define TESTS_RANDOM_GRAPH_H

#include <scntex/graph.h>

// Compare with reference_agrees: the fields have jumps.
scntex_node random_field(scntex_graph *graph, uint64_t seed, int operations);

// A splat whose body separates by row and column on a flat bake, with look-ups that lie square to it.
scntex_node random_kernel_splat(scntex_graph *graph, uint64_t seed, int operations);

#endif
