#include "mesh/unwrap.h"

#include "base/memory.h"
#include "mesh/charts.h"
#include "mesh/nesting.h"
#include "mesh/packing.h"

#include <stdlib.h>

// Charts are apart by a share of the map, so that its mipmaps stay clean, but by no less than some texels.
#define GAP_SHARE (1.0 / 128)
#define GAP_TEXELS 4.0

// A point p of a chart has the UV offset + (p . right, p . up) x scale.
typedef struct mapping {
    vec3 right, up, offset;
    double scale;
} mapping;

typedef struct unwrapping {
    const scntex_mesh *mesh;
    scntex_chart_packing packing;
    double gap;
    scntex_chart_cutter *cutter;
    uint32_t *chart_of; // by triangle: the chart's index plus one; 0 for none
    mapping *mappings;
    scntex_rectangle *rectangles;
    size_t chart_count, mapping_capacity, rectangle_capacity;
    scntex_nest *nest; // the outlines of the part in hand, when they are packed tightly
    const scntex_pace *pace;
    scntex_error *error;
} unwrapping;

static vec3 project(const mapping *plane, vec3 point) {
    return (vec3){vec3_dot(point, plane->right), vec3_dot(point, plane->up), 0};
}

// Turns the plane's axes, so that the unit vector `axis` of the plane comes to lie along u.
static void turn(mapping *plane, vec3 axis) {
    vec3 right = vec3_add_scaled(vec3_scale(plane->right, axis.x), plane->up, axis.y);
    plane->up = vec3_add_scaled(vec3_scale(plane->up, axis.x), plane->right, -axis.y);
    plane->right = right;
}

// Turns the chart to lie along u, and keeps it with its rectangle.
static bool keep_chart(unwrapping *job, const scntex_chart *chart) {
    size_t index = job->chart_count;
    if (!scntex_reserve(&job->mappings, &job->mapping_capacity, index + 1, sizeof(mapping), job->error) ||
        !scntex_reserve(&job->rectangles, &job->rectangle_capacity, index + 1, sizeof *job->rectangles,
                        job->error))
        return false;
    vec3 axis = scntex_outline_long_axis(chart->border, chart->border_count);
    mapping plane = {.right = chart->right, .up = chart->up};
    turn(&plane, axis);
    box3 bounds = box3_empty();
    for (size_t i = 0; i < chart->triangle_count; i++) {
        job->chart_of[chart->triangles[i]] = (uint32_t)index + 1;
        for (size_t k = 0; k < 3; k++)
            bounds = box3_include(
                bounds, project(&plane, corner_position(job->mesh, chart->triangles[i] * (size_t)3 + k)));
        if (!scntex_pace_step(job->pace, i, job->error))
            return false;
    }
    plane.offset = vec3_scale(bounds.low, -1);
    job->mappings[index] = plane;
    job->rectangles[index] =
        (scntex_rectangle){.width = box3_size(bounds).x, .height = box3_size(bounds).y, .id = index};
    job->chart_count++;
    return !job->nest || scntex_nest_add(job->nest, chart->border, chart->border_count, axis, bounds);
}

static void place_boxes(unwrapping *job, size_t first, double scale) {
    for (size_t i = first; i < job->chart_count; i++) {
        const scntex_rectangle *place = &job->rectangles[i];
        mapping *plane = &job->mappings[place->id];
        plane->scale = scale;
        plane->offset = vec3_add_scaled((vec3){place->x, place->y, 0}, plane->offset, scale);
    }
}

static void place_outlines(unwrapping *job, size_t first, double scale) {
    for (size_t i = first; i < job->chart_count; i++) {
        scntex_nest_place place = scntex_nest_place_of(job->nest, i - first);
        mapping *plane = &job->mappings[i];
        turn(plane, place.axis);
        plane->scale = scale;
        plane->offset = vec3_add_scaled(place.offset, scntex_along_axis(plane->offset, place.axis), scale);
    }
}

// Outlines are packed on a grid, which can lose to the boxes where the charts are boxes themselves.
static bool pack(unwrapping *job, size_t first) {
    size_t count = job->chart_count - first;
    double gap = scntex_gap_for(count, job->gap), boxed, nested = 0;
    if (!scntex_pack_rectangles(job->rectangles + first, count, gap, &boxed, job->pace, job->error) ||
        (job->nest && !scntex_nest_pack(job->nest, gap, boxed, &nested)))
        return false;
    if (nested > boxed)
        place_outlines(job, first, nested);
    else
        place_boxes(job, first, boxed);
    return true;
}

static bool unwrap_part(unwrapping *job, const scntex_mesh_part *part) {
    size_t first = job->chart_count;
    bool done = job->packing != SCNTEX_PACK_TIGHT || (job->nest = scntex_nest_create(job->pace, job->error));
    for (size_t t = part->first_triangle; done && t < part_end(part); t++) {
        scntex_chart chart;
        done = job->chart_of[t] != 0 ||
               (scntex_cut_chart(job->cutter, (uint32_t)t, &chart) && keep_chart(job, &chart));
    }
    done = done && pack(job, first);
    scntex_nest_destroy(job->nest);
    job->nest = NULL;
    return done;
}

static bool apply_uvs(void *context, size_t triangle, scntex_vertex corners[3],
                      scntex_mesh_builder *builder) {
    const unwrapping *job = context;
    for (int k = 0; job->chart_of[triangle] != 0 && k < 3; k++) {
        const mapping *plane = &job->mappings[job->chart_of[triangle] - 1];
        vec3 uv =
            vec3_add_scaled(plane->offset, project(plane, vec3_load(corners[k].position)), plane->scale);
        corners[k].uv[0] = (float)uv.x;
        corners[k].uv[1] = (float)uv.y;
    }
    return scntex_mesh_builder_add(builder, corners);
}

bool scntex_mesh_unwrap(scntex_mesh *mesh, int size, scntex_chart_packing packing, const scntex_pace *pace,
                        scntex_error *error) {
    unwrapping job = {.mesh = mesh,
                      .packing = packing,
                      .gap = fmax(GAP_SHARE, GAP_TEXELS / size),
                      .cutter = scntex_chart_cutter_create(mesh, pace, error),
                      .pace = pace,
                      .error = error};
    job.chart_of = job.cutter ? scntex_alloc(mesh->triangle_count, sizeof *job.chart_of, error) : NULL;
    bool done = job.chart_of != NULL;
    for (size_t p = 0; done && p < mesh->part_count; p++) {
        done = mesh->parts[p].has_uvs || unwrap_part(&job, &mesh->parts[p]);
        mesh->parts[p].has_uvs = true;
    }
    scntex_chart_cutter_destroy(job.cutter);
    done = done && scntex_mesh_rewrite(mesh, apply_uvs, &job, pace, error);
    free(job.chart_of);
    free(job.mappings);
    free(job.rectangles);
    return done;
}
