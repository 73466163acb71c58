// Whether a picture's own values are what a field shows, as opposed to a mask or a warp that it follows.
#ifndef SCNTEX_GRAPH_SHOWN_H
#define SCNTEX_GRAPH_SHOWN_H

#include <scntex/graph.h>

// `parts` are the one or three nodes of a field. With `any_product`, or if the field is grey, a picture
// counts whatever multiplies it; otherwise only if a constant does, for it may be a mask that shades a
// colour.
bool scntex_graph_shows(const scntex_graph *graph, const scntex_node *parts, int count, bool any_product,
                        const scntex_texture *picture, bool *shows, scntex_error *error);

#endif
