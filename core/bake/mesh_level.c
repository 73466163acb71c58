#include "bake/mesh_level.h"

#include "cpu/dispatch.h"

scntex_sampler *scntex_mesh_sampler_create(const scntex_bake_plan *plan, const scntex_bake_settings *options,
                                           scntex_error *error) {
#ifdef SCNTEX_X86_LEVELS
    scntex_simd level = scntex_simd_resolve(SCNTEX_SIMD_BEST);
    if (level == SCNTEX_SIMD_AVX512)
        return scntex_mesh_sampler_avx512(plan, options, error);
    if (level == SCNTEX_SIMD_AVX2)
        return scntex_mesh_sampler_avx2(plan, options, error);
#endif
    return scntex_mesh_sampler_baseline(plan, options, error);
}
