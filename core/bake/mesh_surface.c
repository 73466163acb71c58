#include "bake/mesh_surface.h"

#include "bake/values.h"
#include "base/memory.h"

#include <stdlib.h>

enum { SAMPLE_PLANES = 8, NORMAL_PLANES = 3 };

static double texel_width(const scntex_mesh *mesh, const scntex_mesh_part *part, double texels) {
    double area = 0, uv_area = 0;
    for (size_t t = part->first_triangle; t < part_end(part); t++) {
        vec3 edges[2];
        corner_rest_edges(mesh, t * 3, edges);
        area += vec3_length(vec3_cross(edges[0], edges[1])) / 2;
        uv_area += fabs(triangle_uv_area(mesh, t));
    }
    return uv_area > 0 ? sqrt(area / (uv_area * texels)) : 0;
}

bool scntex_surface_init(scntex_surface *surface, const scntex_bake_plan *plan,
                         const scntex_bake_options *options, scntex_error *error) {
    const scntex_mesh *mesh = options->mesh;
    *surface = (scntex_surface){
        .plan = plan,
        .mesh = mesh,
        .object_normals = options->object_normals,
        .origin = sampling_origin(mesh),
        .footprint = texel_width(mesh, &mesh->parts[options->part], (double)options->width * options->height),
        .scratch.plane_count = 2 * SAMPLE_PLANES + NORMAL_PLANES + plan->field_count + plan->relief_count,
        .scratch.plane_size = SCNTEX_PATCH_TEXELS,
    };
    scntex_compile_options settings = scntex_bake_compile_options(options);
    for (int axis = 0; axis < 3; axis++) {
        settings.footprint[axis] = surface->footprint;
        settings.origin[axis] = vec3_axis(surface->origin, axis);
        settings.period[axis] = plan->tile && axis < 2; // as in the preview
    }
    surface->fields =
        scntex_evaluator_create(plan, plan->fields, plan->field_count, &settings, options, error);
    if (!surface->fields || !plan->normals || plan->pass_count == 0)
        return surface->fields != NULL;
    settings.observer.warn = NULL; // it has heard all that there is to say of these fields
    surface->relief =
        scntex_evaluator_create(plan, plan->fields, plan->relief_count, &settings, options, error);
    return surface->relief != NULL;
}

void scntex_surface_release(scntex_surface *surface) {
    scntex_evaluator_destroy(surface->fields);
    scntex_evaluator_destroy(surface->relief);
    scntex_scratch_release(&surface->scratch);
    for (size_t i = 0; i < SCNTEX_COUNT_OF(surface->texels); i++)
        free(surface->texels[i]);
}

scntex_points scntex_points_of(const scntex_sample_planes *planes, size_t width, size_t height) {
    return (scntex_points){.position = {planes->position[0], planes->position[1], planes->position[2]},
                           .normal = {planes->normal[0], planes->normal[1], planes->normal[2]},
                           .uv = {planes->uv[0], planes->uv[1]},
                           .width = width,
                           .height = height};
}

static bool is_normal(scntex_value value) {
    return SCNTEX_VALUE_BIT(value) & SCNTEX_NORMAL_VALUES;
}

bool scntex_mesh_bake_has_value(const scntex_bake_plan *plan, scntex_value value) {
    return is_normal(value) ? plan->normals : plan->outputs[value] != SCNTEX_NO_OUTPUT;
}

float *scntex_patch_plane(const scntex_patch *patch, const scntex_bake_plan *plan, scntex_value value) {
    if (!scntex_mesh_bake_has_value(plan, value))
        return NULL;
    return is_normal(value) ? patch->normal[value - SCNTEX_VALUE_NORMAL_X]
                            : patch->fields[plan->outputs[value]];
}

static scntex_sample_planes sample_planes(float *const *p) {
    return (scntex_sample_planes){{p[0], p[1], p[2]}, {p[3], p[4], p[5]}, {p[6], p[7]}};
}

static bool find_memory(scntex_surface *surface, int worker, scntex_patch *patch, scntex_error *error) {
    if (!surface->texels[worker])
        surface->texels[worker] = scntex_alloc(SCNTEX_PATCH_TEXELS, sizeof(scntex_texel), error);
    float **planes = surface->texels[worker] ? scntex_scratch_planes(&surface->scratch, worker, error) : NULL;
    if (!planes)
        return false;
    *patch = (scntex_patch){.worker = worker,
                            .texels = surface->texels[worker],
                            .samples = sample_planes(planes),
                            .extra = sample_planes(planes + SAMPLE_PLANES),
                            .normal = planes + 2 * SAMPLE_PLANES};
    patch->fields = patch->normal + NORMAL_PLANES;
    patch->extra_relief = patch->fields + surface->plan->field_count;
    return true;
}

static scntex_window window_around(const scntex_block *block) {
    return (scntex_window){
        block->x - 1, block->y - 1, block->width + 2, block->height + 2, {block->shift[0], block->shift[1]}};
}

static void store_hole(const scntex_sample_planes *planes, size_t index) {
    planes_store(planes->position, index, (vec3){NAN, 0, 0});
    planes_store(planes->normal, index, (vec3){0, 0, 1});
    planes->uv[0][index] = planes->uv[1][index] = 0;
}

bool scntex_surface_sample(scntex_surface *surface, const scntex_atlas *atlas, int worker,
                           const scntex_block *block, scntex_patch *patch, scntex_error *error) {
    if (!find_memory(surface, worker, patch, error))
        return false;
    scntex_window window = window_around(block);
    patch->width = window.width;
    patch->height = window.height;
    patch->texel_area = 1 / ((double)atlas->width * atlas->height);
    patch->covered = scntex_raster_cover(atlas->raster, &window, patch->texels);
    if (patch->covered == 0)
        return true;
    scntex_points points = scntex_points_of(&patch->samples, (size_t)window.width, (size_t)window.height);
    for (size_t i = 0; i < points.width * points.height; i++) {
        if (patch->texels[i].triangle == SCNTEX_NO_INDEX) {
            store_hole(&patch->samples, i);
            continue;
        }
        scntex_place place = place_of_texel(surface->mesh, &patch->texels[i]);
        store_sample(surface, &place, &patch->samples, i);
    }
    return scntex_evaluator_points(surface->fields, worker, &points, patch->fields, 0, error) &&
           (!surface->plan->normals || scntex_surface_make_normals(surface, patch, error));
}

const char *scntex_surface_find_nonfinite(scntex_surface *surface, const scntex_atlas *atlas, int worker,
                                          const scntex_block *texel, size_t field) {
    scntex_texel around[9];
    float inputs[SAMPLE_PLANES], *planes[SAMPLE_PLANES];
    for (int k = 0; k < SAMPLE_PLANES; k++)
        planes[k] = &inputs[k];
    scntex_sample_planes sample = sample_planes(planes);
    scntex_points point = scntex_points_of(&sample, 1, 1);
    scntex_window window = window_around(texel);
    scntex_raster_cover(atlas->raster, &window, around);
    const char *location = NULL;
    for (size_t i = 0; i < SCNTEX_COUNT_OF(around) && !location; i++) {
        if (around[i].triangle == SCNTEX_NO_INDEX)
            continue;
        scntex_place place = place_of_texel(surface->mesh, &around[i]);
        store_sample(surface, &place, &sample, 0);
        location = scntex_evaluator_find_nonfinite(surface->fields, worker, &point, field);
    }
    return location;
}
