// As shaders/preview/surface.frag.
#include "preview/shading.h"
#include "preview/simd/triple.h"

// A vector of samples along a row of a facet.
typedef struct run {
    vfloat x, y, distance;
    vmask drawn;
    float *planes; // at its first sample
} run;

// Fused by hand, or the compiler would round the term of the row apart and move hard edges.
INLINE vfloat climb(const run *at, scntex_incline incline) {
#if LANES > 4
    const vfloat in_row = INTRINSIC(fmadd_ps)(v_splat(incline.across), at->x, v_splat(incline.at_origin));
    return INTRINSIC(fmadd_ps)(v_splat(incline.up), at->y, in_row);
#else
    return incline.at_origin + incline.across * at->x + incline.up * at->y;
#endif
}

INLINE vfloat carried(const run *at, const scntex_facet *facet, int index) {
    return climb(at, facet->carried[index]) * at->distance;
}

INLINE triple carried_triple(const run *at, const scntex_facet *facet, int first) {
    return (triple){carried(at, facet, first), carried(at, facet, first + 1), carried(at, facet, first + 2)};
}

INLINE void put(const run *at, int plane, vfloat value) {
    float *to = at->planes + plane * SCNTEX_BLOCK_SIZE;
    v_store(to, v_select(at->drawn, value, v_load(to)));
}

INLINE void put_triple(const run *at, int first, triple value) {
    put(at, first, value.x);
    put(at, first + 1, value.y);
    put(at, first + 2, value.z);
}

// Highlights would show the facets of the triangle's own tangent, but where UVs mirror it is the only one.
INLINE void put_tangent(const run *at, const scntex_facet *facet, triple n, bool wrapped) {
    triple own = t_flatten(t_splat(facet->u_grows), n);
    const vmask has_one = v_less(v_splat(0), t_dot(own, own));
    own = t_select(has_one, t_unit(own), t_of(0, 0, 0));
    const triple blended = t_flatten(carried_triple(at, facet, SCNTEX_CARRIED_TANGENT), n);
    put_triple(at, SCNTEX_PLANE_TANGENT,
               wrapped ? own : t_select(v_less(v_splat(0.5f), t_dot(blended, own)), t_unit(blended), own));
    put(at, SCNTEX_PLANE_TANGENT + 3,
        v_select(has_one, v_sign(t_dot(t_splat(facet->uv_normal), n)), v_splat(0)));
}

INLINE void put_surface(run *at, const scntex_facet *facet, const scntex_surface_block *block) {
    at->distance = 1 / climb(at, facet->nearness);
    put(at, SCNTEX_PLANE_DISTANCE, at->distance * facet->side);
    const triple n = t_unit(carried_triple(at, facet, SCNTEX_CARRIED_NORMAL));
    put_triple(at, SCNTEX_PLANE_NORMAL, n);
    const vfloat u = v_settled(carried(at, facet, SCNTEX_CARRIED_UV)),
                 v = v_settled(carried(at, facet, SCNTEX_CARRIED_UV + 1));
    put_triple(at, SCNTEX_PLANE_POSITION,
               block->wrapped ? (triple){u - v_floor(u), v - v_floor(v), v_splat(0)}
                              : carried_triple(at, facet, SCNTEX_CARRIED_POSITION));
    if (block->has_uv) {
        put(at, SCNTEX_PLANE_UV, u);
        put(at, SCNTEX_PLANE_UV + 1, v);
    }
    if (block->has_triangles)
        put(at, SCNTEX_PLANE_TRIANGLE, v_splat(facet->triangle));
    if (block->has_tangents)
        put_tangent(at, facet, n, block->wrapped);
}

void SIMD(fill_facet)(const scntex_facet *facet, const scntex_surface_block *block) {
    for (int row = facet->first_row; row < facet->end_row; row++) {
        const int first = facet->spans[row].first, end = facet->spans[row].end;
        for (int column = first / LANES * LANES; column < end; column += LANES) {
            const vfloat columns = v_lane_numbers() + (float)column;
            run at = {columns + (float)block->x, v_splat((float)(block->y + row)),
                      .planes = block->planes + row * SCNTEX_BLOCK_SIDE + column};
            const vfloat depth = climb(&at, facet->depth);
            at.drawn = v_less(v_splat((float)first - 1), columns) & v_less(columns, v_splat((float)end)) &
                       v_less(depth, v_load(at.planes + SCNTEX_PLANE_DEPTH * SCNTEX_BLOCK_SIZE));
            if (!v_bits(at.drawn))
                continue;
            put(&at, SCNTEX_PLANE_DEPTH, depth);
            put_surface(&at, facet, block);
        }
    }
}
