#include "mesh/split.h"

#include "mesh/original.h"

typedef struct splitting {
    const float *cuts;
    scntex_mesh_origins *origins; // NULL if the mesh has none
    scntex_error *error;
} splitting;

typedef struct corner {
    scntex_vertex vertex;
    uint32_t place;
} corner;

// This form gives the same bits from either end.
static vec3 blend(const float a[3], const float b[3], double along) {
    return vec3_add(vec3_scale(vec3_load(a), 1 - along), vec3_scale(vec3_load(b), along));
}

static scntex_vertex mix_vertices(const scntex_vertex *a, const scntex_vertex *b, double along) {
    vec3 uv = blend((float[3]){a->uv[0], a->uv[1]}, (float[3]){b->uv[0], b->uv[1]}, along), up = {0, 0, 1};
    scntex_vertex made = scntex_vertex_make(blend(a->position, b->position, along),
                                            vec3_unit_or(blend(a->normal, b->normal, along), up), uv.x, uv.y);
    vec3_store(vec3_unit_or(blend(a->rest_normal, b->rest_normal, along), up), made.rest_normal);
    vec3_store(blend(a->tangent, b->tangent, along), made.tangent);
    return made;
}

static bool cut_edge(const splitting *job, const corner *a, const corner *b, float along, corner *made) {
    made->vertex = mix_vertices(&a->vertex, &b->vertex, along);
    made->place =
        job->origins ? scntex_origins_between(job->origins, a->place, b->place, along, job->error) : 0;
    return made->place != SCNTEX_NO_INDEX;
}

static bool add(scntex_mesh_builder *builder, const corner *a, const corner *b, const corner *c) {
    return scntex_mesh_builder_add_from(builder, (scntex_vertex[]){a->vertex, b->vertex, c->vertex},
                                        (scntex_triangle_origin){{a->place, b->place, c->place}, 0});
}

static bool split_triangle(void *context, size_t triangle, scntex_vertex corners[3],
                           scntex_mesh_builder *builder) {
    const splitting *job = context;
    const float *cuts = job->cuts + triangle * 3;
    int count = (cuts[0] > 0) + (cuts[1] > 0) + (cuts[2] > 0), first = 0;
    if (count == 0)
        return scntex_mesh_builder_add(builder, corners);
    // Turn the triangle so that the cut edges come first.
    while (count < 3 && !(cuts[first] > 0 && cuts[(first + 2) % 3] == 0))
        first++;
    corner old[3], made[3];
    for (int k = 0; k < 3; k++) {
        size_t at = (size_t)(first + k) % 3;
        old[k] = (corner){corners[at], job->origins ? corner_place(job->origins, triangle * 3 + at) : 0};
    }
    for (int k = 0; k < count; k++)
        if (!cut_edge(job, &old[k], &old[(k + 1) % 3], cuts[(first + k) % 3], &made[k]))
            return false;
    const corner *a = &old[0], *b = &old[1], *c = &old[2], *ab = &made[0], *bc = &made[1], *ca = &made[2];
    if (count == 1)
        return add(builder, a, ab, c) && add(builder, ab, b, c);
    if (count == 2)
        return add(builder, ab, b, bc) &&
               scntex_mesh_builder_add_quad(builder,
                                            (scntex_vertex[]){a->vertex, ab->vertex, bc->vertex, c->vertex},
                                            (uint32_t[]){a->place, ab->place, bc->place, c->place});
    return add(builder, a, ab, ca) && add(builder, ab, bc, ca) && add(builder, ab, b, bc) &&
           add(builder, ca, bc, c);
}

bool scntex_mesh_split_edges(scntex_mesh *mesh, const float *cuts, const scntex_pace *pace,
                             scntex_error *error) {
    splitting job = {cuts, scntex_mesh_origins_of(mesh) ? scntex_mesh_edit_origins(mesh) : NULL, error};
    return scntex_mesh_keep_original(mesh, error) &&
           scntex_mesh_rewrite(mesh, split_triangle, &job, pace, error);
}
