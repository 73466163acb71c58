// The mesh sampler is compiled once for each instruction set, so its functions take that as a suffix.
#ifndef SCNTEX_BAKE_MESH_LEVEL_H
#define SCNTEX_BAKE_MESH_LEVEL_H

#include "bake/sampler.h"

typedef scntex_sampler *scntex_mesh_sampler_maker(const scntex_bake_plan *plan,
                                                  const scntex_bake_settings *options, scntex_error *error);
scntex_mesh_sampler_maker scntex_mesh_sampler_baseline, scntex_mesh_sampler_avx2, scntex_mesh_sampler_avx512;

#define MESH_JOIN(name, level) scntex_##name##_##level
#define MESH_NAME_AT(name, level) MESH_JOIN(name, level)
#define MESH_NAME(name) MESH_NAME_AT(name, SCNTEX_LEVEL)

// NOLINTBEGIN(readability-identifier-naming)
#define scntex_gutter_fill MESH_NAME(gutter_fill)
#define scntex_gutter_find_nonfinite MESH_NAME(gutter_find_nonfinite)
#define scntex_gutter_init MESH_NAME(gutter_init)
#define scntex_gutter_release MESH_NAME(gutter_release)
#define scntex_mesh_bake_has_value MESH_NAME(mesh_bake_has_value)
#define scntex_patch_interpolate MESH_NAME(patch_interpolate)
#define scntex_patch_plane MESH_NAME(patch_plane)
#define scntex_samples_in MESH_NAME(samples_in)
#define scntex_surface_find_nonfinite MESH_NAME(surface_find_nonfinite)
#define scntex_surface_init MESH_NAME(surface_init)
#define scntex_surface_make_normals MESH_NAME(surface_make_normals)
#define scntex_surface_measure_slopes MESH_NAME(surface_measure_slopes)
#define scntex_surface_place_sample MESH_NAME(surface_place_sample)
#define scntex_surface_relax MESH_NAME(surface_relax)
#define scntex_surface_release MESH_NAME(surface_release)
#define scntex_surface_sample MESH_NAME(surface_sample)
// NOLINTEND(readability-identifier-naming)

#endif
