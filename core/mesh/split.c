#include "mesh/split.h"

typedef struct splitting {
    const float *cuts;
} splitting;

// This form gives the same bits from either end.
static vec3 blend(const float a[3], const float b[3], double along) {
    return vec3_add(vec3_scale(vec3_load(a), 1 - along), vec3_scale(vec3_load(b), along));
}

static scntex_vertex cut_edge(const scntex_vertex *a, const scntex_vertex *b, double along) {
    vec3 uv = blend((float[3]){a->uv[0], a->uv[1]}, (float[3]){b->uv[0], b->uv[1]}, along), up = {0, 0, 1};
    scntex_vertex made = scntex_vertex_make(blend(a->position, b->position, along),
                                            vec3_unit_or(blend(a->normal, b->normal, along), up), uv.x, uv.y);
    vec3_store(vec3_unit_or(blend(a->rest_normal, b->rest_normal, along), up), made.rest_normal);
    vec3_store(blend(a->tangent, b->tangent, along), made.tangent);
    return made;
}

static bool add(scntex_mesh_builder *builder, const scntex_vertex *a, const scntex_vertex *b,
                const scntex_vertex *c) {
    return scntex_mesh_builder_add(builder, (scntex_vertex[]){*a, *b, *c});
}

static bool split_triangle(void *context, size_t triangle, scntex_vertex corners[3],
                           scntex_mesh_builder *builder) {
    const float *cuts = ((const splitting *)context)->cuts + triangle * 3;
    int count = (cuts[0] > 0) + (cuts[1] > 0) + (cuts[2] > 0), first = 0;
    if (count == 0)
        return scntex_mesh_builder_add(builder, corners);
    // Turn the triangle so that the cut edges come first.
    while (count < 3 && !(cuts[first] > 0 && cuts[(first + 2) % 3] == 0))
        first++;
    const scntex_vertex *a = &corners[first], *b = &corners[(first + 1) % 3], *c = &corners[(first + 2) % 3];
    scntex_vertex ab = cut_edge(a, b, cuts[first]);
    if (count == 1)
        return add(builder, a, &ab, c) && add(builder, &ab, b, c);
    scntex_vertex bc = cut_edge(b, c, cuts[(first + 1) % 3]);
    if (count == 2)
        return add(builder, &ab, b, &bc) &&
               scntex_mesh_builder_add_quad(builder, (scntex_vertex[]){*a, ab, bc, *c});
    scntex_vertex ca = cut_edge(c, a, cuts[2]);
    return add(builder, a, &ab, &ca) && add(builder, &ab, &bc, &ca) && add(builder, &ab, b, &bc) &&
           add(builder, &ca, &bc, c);
}

bool scntex_mesh_split_edges(scntex_mesh *mesh, const float *cuts, scntex_error *error) {
    return scntex_mesh_rewrite(mesh, split_triangle, &(splitting){cuts}, error);
}
