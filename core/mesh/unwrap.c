#include "mesh/unwrap.h"

#include "base/memory.h"
#include "mesh/outline.h"
#include "mesh/packing.h"
#include "mesh/topology.h"

#include <stdlib.h>

// Charts are apart by a share of the map, so that its mipmaps stay clean, but by no less than some texels.
#define GAP_SHARE (1.0 / 128)
#define GAP_TEXELS 4.0

// A point p of the chart has the UV offset + (p . right, p . up) x scale.
typedef struct chart {
    vec3 right, up, offset;
    double scale;
} chart;

typedef struct unwrapping {
    const scntex_mesh *mesh;
    uint32_t *points, *opposite;
    uint8_t *labels;
    uint32_t *chart_of; // by triangle: the chart's index plus one; 0 for none
    uint32_t *members;  // of the chart being made
    size_t member_count;
    scntex_border_edge *border;
    size_t border_count, border_capacity;
    chart *charts;
    scntex_rectangle *rectangles;
    size_t chart_count, chart_capacity, rectangle_capacity;
    scntex_error *error;
} unwrapping;

static vec3 project(const chart *plane, vec3 point) {
    return (vec3){vec3_dot(point, plane->right), vec3_dot(point, plane->up), 0};
}

// Gathers up to `limit` connected triangles of the seed's region, nearest first.
static void flood(unwrapping *job, const scntex_mesh_part *part, uint32_t seed, size_t limit) {
    uint32_t number = (uint32_t)job->chart_count + 1;
    job->members[0] = seed;
    job->member_count = 1;
    job->chart_of[seed] = number;
    for (size_t edge = 0; edge < job->member_count * 3 && job->member_count < limit; edge++) {
        uint32_t next = job->opposite[job->members[edge / 3] * 3 + edge % 3] / 3;
        if (next >= part->first_triangle && next < part_end(part) && job->chart_of[next] == 0 &&
            job->labels[next] == job->labels[seed]) {
            job->chart_of[next] = number;
            job->members[job->member_count++] = next;
        }
    }
}

// The cosine of the steepest angle at which a triangle of the chart would be projected.
static double worst_facing(const unwrapping *job, vec3 direction) {
    double worst = 1;
    for (size_t i = 0; i < job->member_count; i++)
        worst =
            fmin(worst, vec3_dot(vec3_unit_or(triangle_area_vector(job->mesh, job->members[i]), direction),
                                 direction));
    return worst;
}

// The plane of the mean normal, unless the region's own axis distorts less.
static chart choose_plane(const unwrapping *job) {
    vec3 axis = scntex_label_direction(job->labels[job->members[0]]), mean = {0, 0, 0};
    for (size_t i = 0; i < job->member_count; i++)
        mean = vec3_add(mean, triangle_area_vector(job->mesh, job->members[i]));
    mean = vec3_unit_or(mean, axis);
    vec3 normal = worst_facing(job, mean) > worst_facing(job, axis) ? mean : axis,
         right = vec3_perpendicular(normal);
    return (chart){.right = right, .up = vec3_cross(normal, right)};
}

static bool trace_border(unwrapping *job, const chart *plane) {
    job->border_count = 0;
    for (size_t i = 0; i < job->member_count * 3; i++) {
        size_t edge = job->members[i / 3] * (size_t)3 + i % 3, ends[2] = {edge, next_corner(edge)};
        uint32_t other = job->opposite[edge];
        if (other != SCNTEX_NO_INDEX && job->chart_of[other / 3] == job->chart_of[edge / 3])
            continue;
        if (!scntex_reserve(&job->border, &job->border_capacity, job->border_count + 1, sizeof *job->border,
                            job->error))
            return false;
        scntex_border_edge *added = &job->border[job->border_count++];
        for (int k = 0; k < 2; k++) {
            added->ends[k] = project(plane, corner_position(job->mesh, ends[k]));
            added->points[k] = job->points[corner_index(job->mesh, ends[k])];
        }
    }
    return true;
}

// Turns the chart to lie along u, and keeps it with its rectangle.
static bool keep_chart(unwrapping *job, const chart *plane) {
    size_t index = job->chart_count;
    if (!scntex_reserve(&job->charts, &job->chart_capacity, index + 1, sizeof *job->charts, job->error) ||
        !scntex_reserve(&job->rectangles, &job->rectangle_capacity, index + 1, sizeof *job->rectangles,
                        job->error))
        return false;
    vec3 axis = scntex_outline_long_axis(job->border, job->border_count);
    chart turned = {.right = vec3_add_scaled(vec3_scale(plane->right, axis.x), plane->up, axis.y),
                    .up = vec3_add_scaled(vec3_scale(plane->up, axis.x), plane->right, -axis.y)};
    box3 bounds = box3_empty();
    for (size_t i = 0; i < job->member_count * 3; i++)
        bounds = box3_include(
            bounds, project(&turned, corner_position(job->mesh, job->members[i / 3] * (size_t)3 + i % 3)));
    turned.offset = vec3_scale(bounds.low, -1);
    job->charts[index] = turned;
    job->rectangles[index] =
        (scntex_rectangle){.width = box3_size(bounds).x, .height = box3_size(bounds).y, .id = index};
    job->chart_count++;
    return true;
}

// A region that winds over itself, as a spiral ramp does, is halved until it does not.
static bool make_chart(unwrapping *job, const scntex_mesh_part *part, uint32_t seed) {
    for (size_t limit = SIZE_MAX;; limit = job->member_count / 2) {
        flood(job, part, seed, limit);
        chart plane = choose_plane(job);
        if (!trace_border(job, &plane))
            return false;
        if (job->member_count == 1 || !scntex_outline_touches_itself(job->border, job->border_count))
            return keep_chart(job, &plane);
        for (size_t i = 0; i < job->member_count; i++)
            job->chart_of[job->members[i]] = 0;
    }
}

static bool unwrap_part(unwrapping *job, const scntex_mesh_part *part, double gap) {
    size_t first = job->chart_count;
    for (size_t t = part->first_triangle; t < part_end(part); t++)
        if (job->chart_of[t] == 0 && !make_chart(job, part, (uint32_t)t))
            return false;
    double scale = scntex_pack_rectangles(job->rectangles + first, job->chart_count - first, gap);
    for (size_t i = first; i < job->chart_count; i++) {
        const scntex_rectangle *place = &job->rectangles[i];
        chart *placed = &job->charts[place->id];
        placed->scale = scale;
        placed->offset = vec3_add_scaled((vec3){place->x, place->y, 0}, placed->offset, scale);
    }
    return true;
}

static bool apply_uvs(void *context, size_t triangle, scntex_vertex corners[3],
                      scntex_mesh_builder *builder) {
    const unwrapping *job = context;
    for (int k = 0; job->chart_of[triangle] != 0 && k < 3; k++) {
        const chart *plane = &job->charts[job->chart_of[triangle] - 1];
        vec3 uv =
            vec3_add_scaled(plane->offset, project(plane, vec3_load(corners[k].position)), plane->scale);
        corners[k].uv[0] = (float)uv.x;
        corners[k].uv[1] = (float)uv.y;
    }
    return scntex_mesh_builder_add(builder, corners);
}

static bool prepare(unwrapping *job) {
    size_t count = job->mesh->triangle_count;
    job->points = scntex_mesh_weld(job->mesh, job->error);
    job->opposite = job->points ? scntex_mesh_opposite_edges(job->mesh, job->points, job->error) : NULL;
    job->labels = scntex_alloc(count, sizeof *job->labels, job->error);
    job->chart_of = scntex_alloc(count, sizeof *job->chart_of, job->error);
    job->members = scntex_alloc(count, sizeof *job->members, job->error);
    return job->opposite && job->labels && job->chart_of && job->members &&
           scntex_mesh_label_regions(job->mesh, job->opposite, job->labels, job->error);
}

bool scntex_mesh_unwrap(scntex_mesh *mesh, int size, scntex_error *error) {
    unwrapping job = {.mesh = mesh, .error = error};
    bool done = prepare(&job);
    for (size_t p = 0; done && p < mesh->part_count; p++) {
        done =
            mesh->parts[p].has_uvs || unwrap_part(&job, &mesh->parts[p], fmax(GAP_SHARE, GAP_TEXELS / size));
        mesh->parts[p].has_uvs = true;
    }
    done = done && scntex_mesh_rewrite(mesh, apply_uvs, &job, error);
    void *blocks[] = {job.points,  job.opposite, job.labels, job.chart_of,
                      job.members, job.border,   job.charts, job.rectangles};
    for (size_t i = 0; i < SCNTEX_COUNT_OF(blocks); i++)
        free(blocks[i]);
    return done;
}
