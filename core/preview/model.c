#include "preview/model.h"

#include "base/memory.h"
#include "mesh/original.h"
#include "preview/occlusion.h"

#include <stdlib.h>
#include <string.h>

enum { SHEET_REPEATS = 3 };

// A tile lying right on the floor would have no shadow to stand out by.
static const float tile_clearance = 0.04f;

static void describe_attribute(GLuint location, GLint size, size_t offset) {
    glEnableVertexAttribArray(location);
    glVertexAttribPointer(location, size, GL_FLOAT, GL_FALSE, sizeof(scntex_vertex), (const void *)offset);
}

static void upload_geometry(scntex_model *model, const scntex_mesh *mesh) {
    glGenVertexArrays(1, &model->vertex_array);
    glGenBuffers(3, model->buffers);
    glBindVertexArray(model->vertex_array);
    glBindBuffer(GL_ARRAY_BUFFER, model->buffers[0]);
    glBufferData(GL_ARRAY_BUFFER, mesh->vertex_count * sizeof *mesh->vertices, mesh->vertices,
                 GL_STATIC_DRAW);
    glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, model->buffers[1]);
    glBufferData(GL_ELEMENT_ARRAY_BUFFER, mesh->triangle_count * sizeof *mesh->triangles, mesh->triangles,
                 GL_STATIC_DRAW);
    describe_attribute(0, 3, offsetof(scntex_vertex, position));
    describe_attribute(1, 3, offsetof(scntex_vertex, rest_position));
    describe_attribute(2, 3, offsetof(scntex_vertex, rest_normal));
    describe_attribute(3, 2, offsetof(scntex_vertex, uv));
    glBindVertexArray(0);
    model->index_count = (GLsizei)(3 * mesh->triangle_count);
}

// The direction in which u grows at each vertex, from its triangles. A mesh has tangents of its own only once
// it is laid out, which a picture need not wait for.
static bool upload_tangents(const scntex_model *model, const scntex_mesh *mesh, scntex_error *error) {
    vec3 *sums = scntex_alloc(mesh->vertex_count, sizeof *sums, error);
    if (!sums)
        return false;
    for (size_t t = 0; t < mesh->triangle_count; t++) {
        const uint32_t *corners = mesh->triangles[t];
        scntex_vertex *a = &mesh->vertices[corners[0]], *b = &mesh->vertices[corners[1]],
                      *c = &mesh->vertices[corners[2]];
        const float v_to_b = b->uv[1] - a->uv[1], v_to_c = c->uv[1] - a->uv[1];
        const float uv_area = (b->uv[0] - a->uv[0]) * v_to_c - (c->uv[0] - a->uv[0]) * v_to_b;
        vec3 tangent;
        for (int axis = 0; axis < 3; axis++)
            tangent[axis] = (b->rest_position[axis] - a->rest_position[axis]) * v_to_c -
                            (c->rest_position[axis] - a->rest_position[axis]) * v_to_b;
        const float length = glm_vec3_norm(tangent);
        for (int k = 0; k < 3 && length > 0; k++)
            glm_vec3_muladds(tangent, glm_signf(uv_area) / length, sums[corners[k]]);
    }
    for (size_t k = 0; k < mesh->vertex_count; k++)
        glm_vec3_normalize(sums[k]);
    glBindVertexArray(model->vertex_array);
    glBindBuffer(GL_ARRAY_BUFFER, model->buffers[2]);
    glBufferData(GL_ARRAY_BUFFER, mesh->vertex_count * sizeof *sums, sums, GL_STATIC_DRAW);
    glEnableVertexAttribArray(4);
    glVertexAttribPointer(4, 3, GL_FLOAT, GL_FALSE, 0, NULL);
    glBindVertexArray(0);
    free(sums);
    return true;
}

static bool upload_ancestors(scntex_model *model, const scntex_mesh *mesh, scntex_error *error) {
    const scntex_descent *descent = scntex_mesh_descent(mesh);
    if (!descent || !descent->triangles)
        return true;
    float *numbers = scntex_alloc(mesh->triangle_count, sizeof *numbers, error);
    if (!numbers)
        return false;
    for (size_t t = 0; t < mesh->triangle_count; t++)
        numbers[t] = (float)descent->triangles[t];
    glGenBuffers(1, &model->ancestor_buffer);
    glBindBuffer(GL_TEXTURE_BUFFER, model->ancestor_buffer);
    glBufferData(GL_TEXTURE_BUFFER, mesh->triangle_count * sizeof *numbers, numbers, GL_STATIC_DRAW);
    glGenTextures(1, &model->ancestors);
    glBindTexture(GL_TEXTURE_BUFFER, model->ancestors);
    glTexBuffer(GL_TEXTURE_BUFFER, GL_R32F, model->ancestor_buffer);
    free(numbers);
    return true;
}

static GLuint bind_new_texture(GLenum target) {
    GLuint texture = 0;
    glGenTextures(1, &texture);
    glBindTexture(target, texture);
    glTexParameteri(target, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
    glTexParameteri(target, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_EDGE);
    glTexParameteri(target, GL_TEXTURE_WRAP_T, GL_CLAMP_TO_EDGE);
    glTexParameteri(target, GL_TEXTURE_WRAP_R, GL_CLAMP_TO_EDGE);
    return texture;
}

// To bytes, which a software renderer filters several times faster than floats.
static void encode_probes(float (*probes)[4], size_t count) {
    for (size_t k = 0; k < count; k++)
        for (int axis = 0; axis < 3; axis++)
            probes[k][axis] = 128 / 255.0f + 2 * probes[k][axis];
}

static bool upload_occlusion(scntex_model *model, const scntex_occluder *occluder, scntex_error *error) {
    scntex_occlusion *occlusion = scntex_occlusion_create(occluder, error);
    if (!occlusion)
        return false;
    encode_probes(occlusion->volume, SCNTEX_COUNT_OF(occlusion->volume));
    encode_probes(occlusion->floor, SCNTEX_COUNT_OF(occlusion->floor));
    model->volume_probes = bind_new_texture(GL_TEXTURE_3D);
    glTexImage3D(GL_TEXTURE_3D, 0, GL_RGBA8, SCNTEX_VOLUME_PROBES, SCNTEX_VOLUME_PROBES, SCNTEX_VOLUME_PROBES,
                 0, GL_RGBA, GL_FLOAT, occlusion->volume);
    model->floor_probes = bind_new_texture(GL_TEXTURE_2D);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, SCNTEX_FLOOR_PROBES, SCNTEX_FLOOR_PROBES, 0, GL_RGBA, GL_FLOAT,
                 occlusion->floor);
    free(occlusion);
    return true;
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

bool scntex_model_init(scntex_model *model, const scntex_mesh *mesh, scntex_error *error) {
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
    upload_geometry(model, mesh);

    const scntex_occluder occluder = {points[0], mesh->triangles[0], mesh->triangle_count, model->floor,
                                      model->framing.radius};
    const bool ok = upload_tangents(model, mesh, error) && upload_ancestors(model, mesh, error) &&
                    upload_occlusion(model, &occluder, error) && scntex_gl_check("loading the model", error);
    free(points);
    if (!ok)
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
    // Nothing shadows it, but without probes some drivers would compile the shaders again.
    const scntex_occluder nothing = {.radius = 1};
    upload_geometry(
        model,
        &(scntex_mesh){.vertices = corners, .triangles = triangles, .vertex_count = 4, .triangle_count = 2});
    if (upload_occlusion(model, &nothing, error) && scntex_gl_check("making the flat view", error))
        return true;
    scntex_model_release(model);
    return false;
}

void scntex_model_release(scntex_model *model) {
    glDeleteVertexArrays(1, &model->vertex_array);
    glDeleteBuffers(3, model->buffers);
    glDeleteBuffers(1, &model->ancestor_buffer);
    glDeleteTextures(1, &model->ancestors);
    glDeleteTextures(1, &model->volume_probes);
    glDeleteTextures(1, &model->floor_probes);
    *model = (scntex_model){0};
}

void scntex_model_draw(const scntex_model *model) {
    glBindVertexArray(model->vertex_array);
    glDrawElements(GL_TRIANGLES, model->index_count, GL_UNSIGNED_INT, NULL);
}
