// A look: a material whose channels and options are set by name, so that later versions can add to them.
//
// Whatever takes a scntex_material has a twin that takes a look. One thread may build a look; any number may
// use it once it is built. A call that fails leaves the look as it was.
#ifndef SCNTEX_LOOK_H
#define SCNTEX_LOOK_H

#include "channels.h"
#include "material.h"

typedef struct scntex_look scntex_look;

// A look that sets nothing. The graph must outlive it, and may gain nodes when a channel is set.
SCNTEX_API scntex_look *scntex_look_create(scntex_graph *graph, scntex_error *error);
SCNTEX_API void scntex_look_destroy(scntex_look *look); // accepts NULL

// Sets one of the channels of scntex_channel_describe, to as many fields as it is wide or to one for all.
SCNTEX_API bool scntex_look_set(scntex_look *look, const char *channel, const scntex_node *fields,
                                size_t count, scntex_error *error);
// Makes the look a lone field of one or three parts. It counts as the colour, but its map has no name.
SCNTEX_API bool scntex_look_set_field(scntex_look *look, const scntex_node *fields, size_t count,
                                      scntex_error *error);
// Adds a map of your own, of one or three fields, which is written as linear data. Its name is up to 31
// letters, digits and underscores, starts with a letter, and differs from every other by more than case.
SCNTEX_API bool scntex_look_add_output(scntex_look *look, const char *name, const scntex_node *fields,
                                       size_t count, scntex_error *error);
SCNTEX_API bool scntex_look_add_bump(scntex_look *look, scntex_bump bump, scntex_error *error);

//     "depth"  the units that the height spans; 0 until it is set
//     "tile"   the axes along which generators repeat: "none", "all", "x" or "y"
SCNTEX_API bool scntex_look_set_option(scntex_look *look, const scntex_option *option, scntex_error *error);

// Copies the fields of a channel or an output and returns how many; 0 if it is not set. `fields` may be NULL.
SCNTEX_API size_t scntex_look_get(const scntex_look *look, const char *name, scntex_node fields[3]);
// The outputs in the order that they were added; NULL past the last.
SCNTEX_API const char *scntex_look_output_name(const scntex_look *look, size_t index);
// As scntex_graph_depends_on, for all of the look's fields.
SCNTEX_API bool scntex_look_depends_on(const scntex_look *look, scntex_op input);
// Whether the look repeats along an axis: 0 for x, 1 for y and 2 for z.
SCNTEX_API bool scntex_look_tiles(const scntex_look *look, int axis);

#endif
