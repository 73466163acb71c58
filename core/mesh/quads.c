#include "mesh/quads.h"

#include <string.h>

bool scntex_mesh_keeps_quads(const scntex_mesh *mesh) {
    return scntex_mesh_origins_of(mesh) && !mesh->unwrapped && !mesh->displaced;
}

size_t scntex_mesh_other_half(const scntex_mesh *mesh, size_t triangle) {
    const scntex_triangle_origin *origins = scntex_mesh_origins_of(mesh)->triangles;
    uint32_t quad = origins[triangle].quad;
    if (quad && triangle > 0 && origins[triangle - 1].quad == quad)
        return triangle - 1;
    return quad && triangle + 1 < mesh->triangle_count && origins[triangle + 1].quad == quad ? triangle + 1
                                                                                             : triangle;
}

// The corners of the quad of two triangles, in order, with the diagonal from the second to the fourth.
static bool find_outline(const scntex_mesh *mesh, size_t first, size_t outline[4]) {
    for (size_t a = first * 3; a < first * 3 + 3; a++)
        for (size_t b = first * 3 + 3; b < first * 3 + 6; b++)
            if (corner_index(mesh, a) == corner_index(mesh, next_corner(b)) &&
                corner_index(mesh, b) == corner_index(mesh, next_corner(a))) {
                memcpy(outline, (size_t[]){next_corner(next_corner(a)), a, next_corner(next_corner(b)), b},
                       sizeof(size_t[4]));
                return true;
            }
    return false;
}

// MikkTSpace compares in single precision, in which many diagonals tie.
static float uv_square(const scntex_vertex *a, const scntex_vertex *b) {
    float u = a->uv[0] - b->uv[0], v = a->uv[1] - b->uv[1];
    return u * u + v * v;
}

static bool other_diagonal_is_shorter(const scntex_mesh *mesh, const size_t outline[4]) {
    float other = uv_square(corner_vertex(mesh, outline[0]), corner_vertex(mesh, outline[2])),
          own = uv_square(corner_vertex(mesh, outline[1]), corner_vertex(mesh, outline[3]));
    if (other != own)
        return other < own;
    const double tie = 1 - 1e-6; // positions have been scaled, and so rounded
    return vec3_square(vec3_sub(corner_position(mesh, outline[0]), corner_position(mesh, outline[2]))) <
           tie * vec3_square(vec3_sub(corner_position(mesh, outline[1]), corner_position(mesh, outline[3])));
}

// In space and in UV space.
static bool is_convex(const scntex_mesh *mesh, const size_t outline[4]) {
    size_t first = outline[0] / 3;
    vec3 places[4], uvs[4],
        normal = vec3_add(triangle_area_vector(mesh, first), triangle_area_vector(mesh, first + 1));
    for (int k = 0; k < 4; k++) {
        const scntex_vertex *vertex = corner_vertex(mesh, outline[k]);
        places[k] = vec3_load(vertex->position);
        uvs[k] = (vec3){vertex->uv[0], vertex->uv[1], 0};
    }
    for (int k = 0; k < 4; k++) {
        int b = (k + 1) % 4, c = (k + 2) % 4;
        if (vec3_dot(vec3_cross(vec3_sub(places[b], places[k]), vec3_sub(places[c], places[k])), normal) <=
                0 ||
            vec3_turn(uvs[k], uvs[b], uvs[c]) * triangle_uv_area(mesh, first) <= 0)
            return false;
    }
    return true;
}

static void copy_corner(scntex_mesh *mesh, scntex_mesh_origins *origins, size_t from, size_t to) {
    mesh->triangles[to / 3][to % 3] = corner_index(mesh, from);
    origins->triangles[to / 3].places[to % 3] = corner_place(origins, from);
}

void scntex_mesh_turn_quads(scntex_mesh *mesh, bool may_fold) {
    scntex_mesh_origins *origins = scntex_mesh_edit_origins(mesh);
    for (size_t t = 0, outline[4]; t < mesh->triangle_count; t++) {
        if (scntex_mesh_other_half(mesh, t) != t + 1 || !find_outline(mesh, t, outline) ||
            !other_diagonal_is_shorter(mesh, outline) || !(may_fold || is_convex(mesh, outline)))
            continue;
        // Each half gives up one end of the diagonal for the other half's far corner.
        copy_corner(mesh, origins, outline[2], next_corner(outline[1]));
        copy_corner(mesh, origins, outline[0], next_corner(outline[3]));
    }
}

void scntex_mesh_turn_quads_back(scntex_mesh *mesh, const scntex_triangle_origin *before) {
    scntex_mesh_origins *origins = scntex_mesh_edit_origins(mesh);
    for (size_t t = 0; t + 1 < mesh->triangle_count; t++) {
        if (scntex_mesh_other_half(mesh, t) != t + 1 ||
            memcmp(&before[t], &origins->triangles[t], 2 * sizeof *before) == 0)
            continue;
        uint32_t vertices[2][3] = {{0}};
        for (size_t to = 0; to < 6; to++)
            for (size_t from = t * 3; from < t * 3 + 6; from++)
                if (corner_place(origins, from) == before[t + to / 3].places[to % 3])
                    vertices[to / 3][to % 3] = corner_index(mesh, from);
        memcpy(&mesh->triangles[t], vertices, sizeof vertices);
        memcpy(&origins->triangles[t], &before[t], 2 * sizeof *before);
    }
}

void scntex_mesh_settle_quads(scntex_mesh *mesh) {
    if (mesh->laid_out && scntex_mesh_keeps_quads(mesh))
        scntex_mesh_turn_quads(mesh, false);
}
