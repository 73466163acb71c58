#include "mesh/origins.h"

#include "base/memory.h"

#include <stdlib.h>
#include <string.h>

bool scntex_origins_start(scntex_mesh_origins *origins, scntex_error *error) {
    *origins = (scntex_mesh_origins){.source = scntex_alloc(1, sizeof *origins->source, error),
                                     .blends.record_size = sizeof(scntex_blend)};
    if (origins->source)
        atomic_init(&origins->source->holders, 1);
    return origins->source != NULL;
}

bool scntex_origins_copy(scntex_mesh_origins *to, const scntex_mesh_origins *from, size_t triangle_count,
                         scntex_error *error) {
    atomic_fetch_add(&from->source->holders, 1);
    *to = (scntex_mesh_origins){from->source, scntex_alloc(triangle_count, sizeof *to->triangles, error),
                                .blends.record_size = sizeof(scntex_blend)};
    if (!to->triangles)
        return false;
    memcpy(to->triangles, from->triangles, triangle_count * sizeof *to->triangles);
    const scntex_blend *blends = from->blends.records;
    for (size_t i = 0; i < from->blends.count; i++)
        if (scntex_record_set_add(&to->blends, &blends[i], error) == SCNTEX_NO_INDEX)
            return false;
    return true;
}

void scntex_origins_release(scntex_mesh_origins *origins) {
    scntex_mesh_source *source = origins->source;
    if (source && atomic_fetch_sub(&source->holders, 1) == 1) {
        if (source->document)
            source->release_document(source->document);
        free(source->pieces);
        free(source->points);
        free(source->colors);
        free(source->other_uvs);
        free(source);
    }
    free(origins->triangles);
    scntex_record_set_release(&origins->blends);
}

scntex_blend scntex_origins_blend(const scntex_mesh_origins *origins, uint32_t place) {
    size_t point_count = origins->source->point_count;
    return place < point_count ? (scntex_blend){{place}, {1}}
                               : ((const scntex_blend *)origins->blends.records)[place - point_count];
}

// All the places of a triangle blend the same three points, so there is room.
static void add_weight(scntex_blend *blend, uint32_t point, float weight) {
    int at = 0;
    while (at < 2 && blend->weights[at] > 0 && blend->points[at] < point)
        at++;
    if (blend->points[at] != point) {
        for (int k = 2; k > at; k--) {
            blend->points[k] = blend->points[k - 1];
            blend->weights[k] = blend->weights[k - 1];
        }
        blend->points[at] = point;
        blend->weights[at] = 0;
    }
    blend->weights[at] += weight;
}

uint32_t scntex_origins_between(scntex_mesh_origins *origins, uint32_t from, uint32_t to, float along,
                                scntex_error *error) {
    const scntex_blend ends[2] = {scntex_origins_blend(origins, from), scntex_origins_blend(origins, to)};
    const float shares[2] = {1 - along, along};
    scntex_blend made = {{0}, {0}};
    for (int end = 0; end < 2; end++)
        for (int k = 0; k < 3; k++) {
            float weight = ends[end].weights[k] * shares[end];
            if (weight > 0)
                add_weight(&made, ends[end].points[k], weight);
        }
    uint32_t index = scntex_record_set_add(&origins->blends, &made, error);
    return index == SCNTEX_NO_INDEX ? index : index + (uint32_t)origins->source->point_count;
}

uint32_t scntex_origins_piece(const scntex_mesh_origins *origins, size_t triangle) {
    scntex_blend blend = scntex_origins_blend(origins, corner_place(origins, triangle * 3));
    return origins->source->points[blend.points[0]].piece;
}

// `values` has a row of `stride` numbers for each point.
static void mix(scntex_blend blend, const float *values, size_t stride, size_t width, float *mixed) {
    for (size_t c = 0; c < width; c++) {
        mixed[c] = 0;
        for (int k = 0; k < 3 && blend.weights[k] > 0; k++)
            mixed[c] += blend.weights[k] * values[blend.points[k] * stride + c];
    }
}

void scntex_origins_color(const scntex_mesh_origins *origins, uint32_t place, float color[4]) {
    if (origins->source->colors)
        mix(scntex_origins_blend(origins, place), (const float *)origins->source->colors, 4, 4, color);
    else
        color[0] = color[1] = color[2] = color[3] = 1;
}

void scntex_origins_other_uv(const scntex_mesh_origins *origins, uint32_t place, size_t set, float uv[2]) {
    const scntex_mesh_source *source = origins->source;
    mix(scntex_origins_blend(origins, place), (const float *)(source->other_uvs + set),
        2 * source->other_uv_count, 2, uv);
}
