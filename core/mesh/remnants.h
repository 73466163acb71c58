// The sizes of the connected pieces that are left of a region as charts are cut out of it.
#ifndef SCNTEX_MESH_REMNANTS_H
#define SCNTEX_MESH_REMNANTS_H

#include "base/pace.h"

typedef struct scntex_remnants scntex_remnants;

// `neighbours` has three for each triangle, or SCNTEX_NO_INDEX. It and `pace` must outlive the result.
scntex_remnants *scntex_remnants_create(const uint32_t *neighbours, size_t triangle_count,
                                        const scntex_pace *pace, scntex_error *error);
void scntex_remnants_destroy(scntex_remnants *remnants); // accepts NULL

// Starts to follow a whole connected piece.
bool scntex_remnants_follow(scntex_remnants *remnants, const uint32_t *triangles, size_t count);
// How many triangles are connected to this one, itself included; 0 if its piece is not followed.
size_t scntex_remnants_size(const scntex_remnants *remnants, uint32_t triangle);
// Takes a chart out of its piece, which may fall apart. The triangles around the chart must no longer have it
// for a neighbour, while its own still name them.
bool scntex_remnants_remove(scntex_remnants *remnants, const uint32_t *chart, size_t count);

#endif
