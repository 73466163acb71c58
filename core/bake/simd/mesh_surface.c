#include "bake/simd/mesh_surface.h"

#include "bake/simd/mesh_slopes.h"
#include "base/memory.h"
#include "mesh/original.h"

#include <stdlib.h>
#include <string.h>

enum { BLENDED_PLANES = 8, SAMPLE_PLANES = BLENDED_PLANES + 1, NORMAL_PLANES = 3, COVERAGE_PLANES = 3 };

_Static_assert(SCNTEX_MAX_BLOCK_WIDTH <= SCNTEX_MAX_WINDOW_WIDTH, "a block can be rasterised at once");

bool scntex_surface_init(scntex_surface *surface, const scntex_bake_plan *plan,
                         const scntex_bake_settings *options, scntex_error *error) {
    const scntex_mesh *mesh = options->mesh;
    double samples = (double)options->width * options->height * options->samples;
    *surface = (scntex_surface){
        .plan = plan,
        .mesh = mesh,
        .object_normals = options->object_normals,
        .origin = sampling_origin(mesh),
        .footprint = plan->uv_per_unit > 0 ? 1 / (plan->uv_per_unit * sqrt(samples)) : 0,
        .samples = options->samples,
        .scratch.plane_count =
            3 * SAMPLE_PLANES + COVERAGE_PLANES + NORMAL_PLANES + plan->field_count + 2 * plan->relief_count,
        .scratch.plane_size = SCNTEX_PATCH_TEXELS + 2 * (size_t)LANES,
    };
    scntex_surface_relax(surface, INFINITY);
    scntex_compile_options settings = scntex_bake_compile_options(options);
    for (int axis = 0; axis < 3; axis++) {
        settings.footprint[axis] = surface->footprint;
        settings.origin[axis] = vec3_axis(surface->origin, axis);
        settings.period[axis] = plan->tile[axis] && axis < 2; // as in the preview
    }
    surface->fields = scntex_bake_evaluator_create(plan, plan->fields, plan->field_count, plan->relief_count,
                                                   &settings, error);
    if (!surface->fields || !plan->normals || plan->pass_count == 0)
        return surface->fields != NULL;
    settings.observer.warn = NULL; // it has heard all that there is to say of these fields
    surface->relief =
        scntex_bake_evaluator_create(plan, plan->fields, plan->relief_count, 0, &settings, error);
    return surface->relief != NULL;
}

void scntex_surface_release(scntex_surface *surface) {
    scntex_evaluator_destroy(surface->fields);
    scntex_evaluator_destroy(surface->relief);
    scntex_scratch_release(&surface->scratch);
    for (size_t i = 0; i < SCNTEX_COUNT_OF(surface->triangles); i++)
        free(surface->triangles[i]);
}

scntex_samples scntex_samples_in(const scntex_sample_planes *planes, size_t width, size_t height) {
    return (scntex_samples){
        .planes = {[SCNTEX_INPUT_POSITION] = {planes->position[0], planes->position[1], planes->position[2]},
                   [SCNTEX_INPUT_NORMAL] = {planes->normal[0], planes->normal[1], planes->normal[2]},
                   [SCNTEX_INPUT_UV] = {planes->uv[0], planes->uv[1]},
                   [SCNTEX_INPUT_TRIANGLE] = {planes->triangle}},
        .width = width,
        .height = height};
}

bool scntex_mesh_bake_has_value(const scntex_bake_plan *plan, scntex_value value) {
    return scntex_value_is_normal(value) ? plan->normals : plan->outputs[value] != SCNTEX_NO_OUTPUT;
}

float *scntex_patch_plane(const scntex_patch *patch, const scntex_bake_plan *plan, scntex_value value) {
    if (!scntex_mesh_bake_has_value(plan, value))
        return NULL;
    return scntex_value_is_normal(value) ? patch->normal[value - SCNTEX_VALUE_NORMAL_X]
                                         : patch->fields[plan->outputs[value]];
}

static scntex_sample_planes sample_planes(float *const *p) {
    return (scntex_sample_planes){{p[0], p[1], p[2]}, {p[3], p[4], p[5]}, {p[6], p[7]}, p[8]};
}

static bool find_memory(scntex_surface *surface, int worker, scntex_patch *patch, scntex_error *error) {
    uint32_t **triangles = &surface->triangles[worker];
    bool is_new = *triangles == NULL;
    if (is_new)
        *triangles = scntex_alloc(surface->scratch.plane_size, sizeof **triangles, error);
    float **planes = *triangles ? scntex_scratch_planes(&surface->scratch, worker, error) : NULL;
    if (!planes)
        return false;
    // Lanes that hold no texel are computed on, though never used, and stray denormals would slow them.
    for (size_t i = 0; is_new && i < surface->scratch.plane_count; i++)
        memset(planes[i], 0, surface->scratch.plane_size * sizeof(float));
    *patch = (scntex_patch){.worker = worker,
                            .texels = {*triangles, {planes[0], planes[1]}, planes[2]},
                            .samples = sample_planes(planes + COVERAGE_PLANES),
                            .extra = sample_planes(planes + COVERAGE_PLANES + SAMPLE_PLANES),
                            .probes = sample_planes(planes + COVERAGE_PLANES + 2 * SAMPLE_PLANES),
                            .normal = planes + COVERAGE_PLANES + 3 * SAMPLE_PLANES};
    patch->fields = patch->normal + NORMAL_PLANES;
    patch->extra_relief = patch->fields + surface->plan->field_count;
    patch->probe_relief = patch->extra_relief + surface->plan->relief_count;
    return true;
}

static scntex_window window_around(const scntex_block *block) {
    return (scntex_window){
        block->x - 1, block->y - 1, block->width + 2, block->height + 2, {block->shift[0], block->shift[1]}};
}

// This form is exact where the three values are equal, as on a face that lies along an axis.
#define MIX(a, b, c, second, third) ((a) + ((b) - (a)) * (second) + ((c) - (a)) * (third))

static const float *floats_of(const scntex_mesh *mesh, size_t corner, size_t offset) {
    return (const float *)((const char *)corner_vertex(mesh, corner) + offset);
}

// A run of texels in one triangle may spill over its end, as the next run is written after it.
void scntex_patch_interpolate(const scntex_patch *patch, const scntex_mesh *mesh, size_t offset, vec3 origin,
                              float *const *planes, size_t count) {
    const float shifts[BLENDED_PLANES] = {(float)origin.x, (float)origin.y, (float)origin.z};
    const uint32_t *triangles = patch->texels.triangle;
    const float *second = patch->texels.weights[0], *third = patch->texels.weights[1];
    for (size_t start = 0, end = 0, size = patch_size(patch); start < size; start = end) {
        size_t triangle = triangles[start];
        while (end + LANES <= size && lanes_all_are(triangles + end, triangles[start]))
            end += LANES;
        while (end < size && triangles[end] == triangle)
            end++;
        if (triangle == SCNTEX_NO_INDEX)
            continue;
        const float *a = floats_of(mesh, triangle * 3, offset),
                    *b = floats_of(mesh, triangle * 3 + 1, offset),
                    *c = floats_of(mesh, triangle * 3 + 2, offset);
        for (size_t k = 0; k < count; k++) {
            float at_a = a[k] - shifts[k], at_b = b[k] - shifts[k], at_c = c[k] - shifts[k],
                  *plane = planes[k];
            for (size_t i = start; i < end; i += LANES)
                lanes_store(plane + i, MIX(at_a, at_b, at_c, lanes_load(second + i), lanes_load(third + i)));
        }
    }
}

#define SAMPLE_OFFSET offsetof(scntex_vertex, rest_position)
_Static_assert(offsetof(scntex_vertex, uv) == SAMPLE_OFFSET + sizeof(float[6]),
               "a sample's inputs lie together");

static void place_samples(const scntex_surface *surface, const scntex_patch *patch, float *const *planes) {
    scntex_patch_interpolate(patch, surface->mesh, SAMPLE_OFFSET, surface->origin, planes, BLENDED_PLANES);
    const scntex_descent *descent = scntex_mesh_descent(surface->mesh);
    for (size_t i = 0; surface->plan->model && i < patch_size(patch); i++) {
        uint32_t triangle = patch->texels.triangle[i];
        patch->samples.triangle[i] =
            triangle == SCNTEX_NO_INDEX ? 0 : (float)original_triangle(descent, triangle);
    }
    for (size_t i = 0; i < patch_size(patch); i += LANES) {
        float *x = patch->samples.position[0] + i;
        lanes_store(x, lanes_select(patch_gutter(patch, i), lanes_of(NAN), lanes_load(x)));
        lanes3_store(patch->samples.normal, i, lanes3_unit(lanes3_load(patch->samples.normal, i)));
    }
}

void scntex_surface_place_sample(const scntex_surface *surface, size_t triangle, const double weights[2],
                                 const scntex_sample_planes *planes, size_t index) {
    const float *a = floats_of(surface->mesh, triangle * 3, SAMPLE_OFFSET),
                *b = floats_of(surface->mesh, triangle * 3 + 1, SAMPLE_OFFSET),
                *c = floats_of(surface->mesh, triangle * 3 + 2, SAMPLE_OFFSET);
    double mixed[BLENDED_PLANES];
    for (int k = 0; k < BLENDED_PLANES; k++)
        mixed[k] = MIX((double)a[k], b[k], c[k], weights[0], weights[1]);
    planes_store(planes->position, index, vec3_sub((vec3){mixed[0], mixed[1], mixed[2]}, surface->origin));
    planes_store(planes->normal, index, vec3_unit_or((vec3){mixed[3], mixed[4], mixed[5]}, (vec3){0, 0, 1}));
    planes->uv[0][index] = (float)mixed[6];
    planes->uv[1][index] = (float)mixed[7];
    planes->triangle[index] = (float)original_triangle(scntex_mesh_descent(surface->mesh), triangle);
}

bool scntex_surface_sample(scntex_surface *surface, const scntex_atlas *atlas, int worker,
                           const scntex_block *block, scntex_patch *patch, scntex_error *error) {
    if (!find_memory(surface, worker, patch, error))
        return false;
    scntex_window window = window_around(block);
    patch->width = window.width;
    patch->height = window.height;
    patch->sample_area = 1 / ((double)atlas->width * atlas->height * surface->samples);
    patch->covered = scntex_raster_cover(atlas->raster, &window, &patch->texels);
    if (patch->covered == 0)
        return true;
    scntex_samples points = scntex_samples_in(&patch->samples, (size_t)window.width, (size_t)window.height);
    place_samples(surface, patch, surface->scratch.workers[worker] + COVERAGE_PLANES);
    bool done = surface->relief
                    ? scntex_surface_measure_slopes(surface, patch, error)
                    : scntex_evaluator_samples(surface->fields, worker, &points, patch->fields, 0, error);
    if (done && surface->plan->normals)
        scntex_surface_make_normals(surface, patch);
    return done;
}

const char *scntex_surface_find_nonfinite(scntex_surface *surface, const scntex_atlas *atlas, int worker,
                                          const scntex_block *texel, size_t field) {
    uint32_t triangles[9];
    float second[9], third[9], outside[9];
    float inputs[SAMPLE_PLANES], *planes[SAMPLE_PLANES];
    for (int k = 0; k < SAMPLE_PLANES; k++)
        planes[k] = &inputs[k];
    scntex_sample_planes sample = sample_planes(planes);
    scntex_samples point = scntex_samples_in(&sample, 1, 1);
    scntex_window window = window_around(texel);
    scntex_raster_cover(atlas->raster, &window, &(scntex_coverage){triangles, {second, third}, outside});
    const char *location = NULL;
    for (size_t i = 0; i < SCNTEX_COUNT_OF(triangles) && !location; i++) {
        if (triangles[i] == SCNTEX_NO_INDEX)
            continue;
        scntex_surface_place_sample(surface, triangles[i], (double[]){second[i], third[i]}, &sample, 0);
        location = scntex_evaluator_find_nonfinite(surface->fields, worker, &point, field);
    }
    return location;
}
