// Where a model's curvature lies. A mesh bends only at its edges: an edge that turns by an angle a holds a /
// 2 of mean curvature for each unit of its length. Some edges are true *lines*, and keep theirs. The others
// are the facets of a curve, and theirs is spread over the triangles around them.
#ifndef SCNTEX_MODEL_BENDS_H
#define SCNTEX_MODEL_BENDS_H

#include "mesh/buckets.h"
#include "model/shell.h"

typedef struct scntex_bends {
    bool *is_line; // by edge
    size_t line_count;

    // The rest is mean(curving) / mean(room) over any area, with both blended between a triangle's corners.
    // Dividing after averaging lets the noise of a scan cancel.
    uint32_t *fans;        // by corner
    float *curving, *room; // by fan
    bool has_curves;
} scntex_bends;

// Lines that are many, and far finer than `radius`, count as curves. Release the bends in any case.
bool scntex_bends_init(scntex_bends *bends, const scntex_shell *shell, double radius,
                       const scntex_effort *effort, scntex_error *error);
void scntex_bends_release(scntex_bends *bends);

// For each triangle, the lines that come within `reach` of it on its own side of the surface, as edges.
// Release the buckets in any case.
bool scntex_bends_find_lines(const scntex_bends *bends, const scntex_shell *shell, double reach,
                             scntex_buckets *lines, const scntex_effort *effort, scntex_error *error);

#endif
