#include "preview/model.h"

#include "base/memory.h"
#include "mesh/original.h"
#include "preview/occlusion.h"

#include <stdlib.h>
#include <string.h>

enum { SHEET_REPEATS = 3 };

// A tile lying right on the floor would have no shadow to stand out by.
static const float tile_clearance = 0.04f;

static bool copy_geometry(scntex_model *model, const scntex_mesh *mesh, scntex_error *error) {
    model->vertices = scntex_alloc(mesh->vertex_count, sizeof *model->vertices, error);
    model->triangles =
        model->vertices ? scntex_alloc(mesh->triangle_count, sizeof *model->triangles, error) : NULL;
    if (!model->triangles)
        return false;
    model->vertex_count = mesh->vertex_count;
    model->triangle_count = mesh->triangle_count;
    memcpy(model->triangles, mesh->triangles, mesh->triangle_count * sizeof *model->triangles);
    for (size_t k = 0; k < mesh->vertex_count; k++) {
        const scntex_vertex *from = &mesh->vertices[k];
        scntex_model_vertex *to = &model->vertices[k];
        memcpy(to->position, from->position, sizeof from->position);
        memcpy(to->carried + SCNTEX_CARRIED_POSITION, from->rest_position, sizeof from->rest_position);
        memcpy(to->carried + SCNTEX_CARRIED_NORMAL, from->rest_normal, sizeof from->rest_normal);
        memcpy(to->carried + SCNTEX_CARRIED_UV, from->uv, sizeof from->uv);
    }
    return true;
}

// cglm's own takes any very short vector for zero, and a scan's triangles are tiny.
static void resize(vec3 vector, float length) {
    const double now =
        sqrt((double)vector[0] * vector[0] + (double)vector[1] * vector[1] + (double)vector[2] * vector[2]);
    for (int axis = 0; axis < 3; axis++)
        vector[axis] = now > 0 ? (float)(vector[axis] * (length / now)) : 0;
}

void scntex_model_uv_frame(const scntex_model *model, size_t triangle, vec3 u_grows, vec3 uv_normal) {
    const uint32_t *corners = model->triangles[triangle];
    float sides[2][SCNTEX_CARRIED_TANGENT];
    for (int k = 0; k < SCNTEX_CARRIED_TANGENT; k++)
        for (int side = 0; side < 2; side++)
            sides[side][k] =
                model->vertices[corners[side + 1]].carried[k] - model->vertices[corners[0]].carried[k];
    float *to_b = sides[0] + SCNTEX_CARRIED_POSITION, *to_c = sides[1] + SCNTEX_CARRIED_POSITION;
    const float *uv_to_b = sides[0] + SCNTEX_CARRIED_UV, *uv_to_c = sides[1] + SCNTEX_CARRIED_UV;
    const float turning = glm_signf(uv_to_b[0] * uv_to_c[1] - uv_to_c[0] * uv_to_b[1]);
    for (int axis = 0; axis < 3; axis++)
        u_grows[axis] = to_b[axis] * uv_to_c[1] - to_c[axis] * uv_to_b[1];
    glm_vec3_cross(to_b, to_c, uv_normal);
    resize(u_grows, turning);
    resize(uv_normal, turning);
}

// The direction in which u grows at each vertex, from its triangles. A mesh has tangents of its own only once
// it is laid out, which a picture need not wait for.
static void find_tangents(scntex_model *model) {
    for (size_t t = 0; t < model->triangle_count; t++) {
        vec3 u_grows, uv_normal;
        scntex_model_uv_frame(model, t, u_grows, uv_normal);
        for (int k = 0; k < 3; k++)
            glm_vec3_muladds(u_grows, 1,
                             model->vertices[model->triangles[t][k]].carried + SCNTEX_CARRIED_TANGENT);
    }
    for (size_t k = 0; k < model->vertex_count; k++)
        glm_vec3_normalize(model->vertices[k].carried + SCNTEX_CARRIED_TANGENT);
}

static bool copy_ancestors(scntex_model *model, const scntex_mesh *mesh, scntex_error *error) {
    const scntex_descent *descent = scntex_mesh_descent(mesh);
    if (!descent || !descent->triangles)
        return true;
    model->ancestors = scntex_alloc(mesh->triangle_count, sizeof *model->ancestors, error);
    for (size_t t = 0; model->ancestors && t < mesh->triangle_count; t++)
        model->ancestors[t] = (float)descent->triangles[t];
    return model->ancestors != NULL;
}

static bool find_probes(scntex_model *model, const scntex_occluder *occluder, int threads,
                        scntex_error *error) {
    model->probes = scntex_probes_create(occluder, threads, error);
    return model->probes != NULL;
}

// Whether the mesh is, or was before displacement, a plane that faces +z.
static bool is_tile(const scntex_mesh *mesh) {
    for (size_t k = 0; k < mesh->vertex_count; k++)
        if (mesh->vertices[k].rest_position[2] != mesh->vertices[0].rest_position[2])
            return false;
    return true;
}

static void place(scntex_model *model, const scntex_mesh *mesh) {
    vec3 size, centre;
    glm_vec3_sub((float *)mesh->high, (float *)mesh->low, size);
    glm_vec3_center((float *)mesh->high, (float *)mesh->low, centre);
    const bool tile = is_tile(mesh);
    model->unit = glm_vec3_max(size) > 0 ? glm_vec3_max(size) : 1;
    model->floor = tile ? -size[2] / (2 * model->unit) - tile_clearance : -size[1] / (2 * model->unit);
    model->displaced = mesh->displaced;
    model->shadow_strength = 1;

    glm_rotate_make(model->world_from_model, tile ? -GLM_PI_2f : 0, GLM_XUP);
    glm_mat4_pick3(model->world_from_model, model->rotation);
    glm_scale_uni(model->world_from_model, 1 / model->unit);
    glm_vec3_negate(centre);
    glm_translate(model->world_from_model, centre);
}

bool scntex_model_init(scntex_model *model, const scntex_mesh *mesh, int threads, scntex_error *error) {
    *model = (scntex_model){0};
    vec3 *points = scntex_alloc(mesh->vertex_count, 2 * sizeof *points, error);
    if (!points)
        return false;
    place(model, mesh);
    vec3 *at_rest = points + mesh->vertex_count;
    for (size_t k = 0; k < mesh->vertex_count; k++) {
        glm_mat4_mulv3(model->world_from_model, mesh->vertices[k].position, 1, points[k]);
        glm_mat4_mulv3(model->world_from_model, mesh->vertices[k].rest_position, 1, at_rest[k]);
    }
    model->framing = scntex_frame_points(points, at_rest, mesh->vertex_count);

    const scntex_occluder occluder = {points[0], mesh->triangles[0], mesh->triangle_count, model->floor,
                                      model->framing.radius};
    const bool ok = copy_geometry(model, mesh, error) && copy_ancestors(model, mesh, error) &&
                    find_probes(model, &occluder, threads, error);
    free(points);
    if (ok)
        find_tangents(model);
    else
        scntex_model_release(model);
    return ok;
}

bool scntex_model_init_sheet(scntex_model *model, scntex_error *error) {
    scntex_vertex corners[4];
    uint32_t triangles[2][3] = {{0, 1, 3}, {0, 3, 2}};
    for (int k = 0; k < 4; k++) {
        const float u = k & 1, v = k >> 1;
        corners[k] = (scntex_vertex){.position = {u - 0.5f, v - 0.5f, 0},
                                     .rest_position = {u, v, 0},
                                     .rest_normal = {0, 0, 1},
                                     .uv = {SHEET_REPEATS * u, SHEET_REPEATS * v}};
    }
    *model = (scntex_model){.world_from_model = GLM_MAT4_IDENTITY_INIT,
                            .rotation = GLM_MAT3_IDENTITY_INIT,
                            .unit = SHEET_REPEATS,
                            .floor = -0.5f,
                            .framing = scntex_frame_sheet()};
    const scntex_mesh mesh = {
        .vertices = corners, .triangles = triangles, .vertex_count = 4, .triangle_count = 2};
    if (copy_geometry(model, &mesh, error) && find_probes(model, &(scntex_occluder){.radius = 1}, 1, error))
        return true;
    scntex_model_release(model);
    return false;
}

void scntex_model_release(scntex_model *model) {
    free(model->vertices);
    free(model->triangles);
    free(model->ancestors);
    free(model->probes);
    *model = (scntex_model){0};
}
