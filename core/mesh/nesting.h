// Packing charts into the unit square by their outlines, so that they use each other's bays and holes.
#ifndef SCNTEX_MESH_NESTING_H
#define SCNTEX_MESH_NESTING_H

#include "mesh/outline.h"

typedef struct scntex_nest scntex_nest;

// A point p, measured from the low corner of its chart's bounds, goes to
// offset + scntex_along_axis(p, axis) x scale.
typedef struct scntex_nest_place {
    vec3 axis, offset;
} scntex_nest_place;

// The arguments must outlive the result. `pace` may be NULL.
scntex_nest *scntex_nest_create(const scntex_pace *pace, scntex_error *error);
void scntex_nest_destroy(scntex_nest *nest); // accepts NULL

// Adds a chart, turned so that `axis` lies along x. `bounds` are those that it then has.
bool scntex_nest_add(scntex_nest *nest, const scntex_border_edge *border, size_t count, vec3 axis,
                     box3 bounds);

// Looks for the largest scale above `to_beat` at which the charts fit `gap` apart. It is 0 if none is found.
bool scntex_nest_pack(scntex_nest *nest, double gap, double to_beat, double *scale);
scntex_nest_place scntex_nest_place_of(const scntex_nest *nest, size_t chart);

#endif
