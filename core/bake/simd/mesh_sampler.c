// Sampling a material on the UVs of one part of a mesh.
#include "bake/simd/mesh_gutter.h"
#include "base/error.h"
#include "base/memory.h"

#include <stdlib.h>

typedef struct mesh_sampler {
    scntex_sampler base;
    scntex_surface surface;
    scntex_atlas atlas;
    scntex_gutter gutter;
} mesh_sampler;

static bool sample(scntex_sampler *self, int worker, const scntex_block *block, scntex_block_values *values,
                   scntex_error *error) {
    mesh_sampler *sampler = (mesh_sampler *)self;
    const scntex_bake_plan *plan = sampler->surface.plan;
    scntex_patch patch;
    if (!scntex_surface_sample(&sampler->surface, &sampler->atlas, worker, block, &patch, error))
        return false;
    scntex_gutter_fill(&sampler->gutter, plan, block, &patch);
    *values = (scntex_block_values){.stride = (size_t)patch.width};
    for (int value = 0; value < plan->value_count; value++)
        if (scntex_mesh_bake_has_value(plan, value))
            values->planes[value] = scntex_patch_plane(&patch, plan, value) + patch.width + 1;
    return true;
}

static const char *find_nonfinite(scntex_sampler *self, int worker, const scntex_block *pixel, size_t field) {
    mesh_sampler *sampler = (mesh_sampler *)self;
    const char *location =
        scntex_surface_find_nonfinite(&sampler->surface, &sampler->atlas, worker, pixel, field);
    return location ? location
                    : scntex_gutter_find_nonfinite(&sampler->gutter, &sampler->surface, worker, pixel, field);
}

static void destroy(scntex_sampler *self) {
    mesh_sampler *sampler = (mesh_sampler *)self;
    scntex_gutter_release(&sampler->gutter);
    scntex_raster_destroy(sampler->atlas.raster);
    scntex_surface_release(&sampler->surface);
    free(sampler);
}

static bool check_mesh(const scntex_bake_settings *options, scntex_error *error) {
    if (!options->mesh->laid_out)
        return scntex_fail(error, SCNTEX_ERROR_ARGUMENT, "lay the mesh out before baking on it");
    return options->part < options->mesh->part_count ||
           scntex_fail(error, SCNTEX_ERROR_ARGUMENT, "there is no part %zu; the mesh has %zu, counted from 0",
                       options->part, options->mesh->part_count);
}

scntex_sampler *MESH_NAME(mesh_sampler)(const scntex_bake_plan *plan, const scntex_bake_settings *options,
                                        scntex_error *error) {
    mesh_sampler *sampler = check_mesh(options, error) ? scntex_alloc(1, sizeof *sampler, error) : NULL;
    if (!sampler)
        return NULL;
    const scntex_mesh *mesh = options->mesh;
    int width = options->width, height = options->height;
    sampler->base = (scntex_sampler){.value_count = plan->value_count,
                                     .block_width = SCNTEX_MESH_BLOCK_WIDTH,
                                     .block_height = SCNTEX_MESH_BLOCK_HEIGHT,
                                     .sample = sample,
                                     .find_nonfinite = find_nonfinite,
                                     .destroy = destroy};
    sampler->atlas = (scntex_atlas){
        scntex_raster_create(mesh, &mesh->parts[options->part], width, height, error), width, height};
    if (!sampler->atlas.raster || !scntex_surface_init(&sampler->surface, plan, options, error) ||
        !scntex_gutter_init(&sampler->gutter, &sampler->surface, options, error)) {
        destroy(&sampler->base);
        return NULL;
    }
    scntex_surface_relax(&sampler->surface, sampler->gutter.steepest);
    return &sampler->base;
}
