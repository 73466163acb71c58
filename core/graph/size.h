// How much memory a graph takes, for a cap on it.
#ifndef SCNTEX_GRAPH_SIZE_H
#define SCNTEX_GRAPH_SIZE_H

#include <scntex/graph.h>

// Less its textures, in constant time.
size_t scntex_graph_bytes(const scntex_graph *graph);

#endif
