// Cutting a surface into charts: connected triangles that can be projected on a plane without overlapping.
#ifndef SCNTEX_MESH_CHARTS_H
#define SCNTEX_MESH_CHARTS_H

#include "mesh/mesh.h"
#include "mesh/outline.h"

// Its arrays last until the next chart is cut.
typedef struct scntex_chart {
    const uint32_t *triangles;
    size_t triangle_count;
    vec3 right, up; // the axes of its plane
    const scntex_border_edge *border;
    size_t border_count;
} scntex_chart;

typedef struct scntex_chart_cutter scntex_chart_cutter;

// The arguments must outlive the result. `pace` may be NULL.
scntex_chart_cutter *scntex_chart_cutter_create(const scntex_mesh *mesh, const scntex_pace *pace,
                                                scntex_error *error);
void scntex_chart_cutter_destroy(scntex_chart_cutter *cutter); // accepts NULL

// Cuts out the chart around a triangle that is in none yet.
bool scntex_cut_chart(scntex_chart_cutter *cutter, uint32_t seed, scntex_chart *chart);

#endif
