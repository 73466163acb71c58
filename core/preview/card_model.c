#include "preview/card_model.h"

#include "gl/image.h"

static void describe_attribute(GLuint location, GLint size, size_t offset) {
    glEnableVertexAttribArray(location);
    glVertexAttribPointer(location, size, GL_FLOAT, GL_FALSE, sizeof(scntex_model_vertex),
                          (const void *)offset);
}

static void upload_geometry(scntex_card_model *loaded, const scntex_model *model) {
    glGenVertexArrays(1, &loaded->vertex_array);
    glGenBuffers(2, loaded->buffers);
    glBindVertexArray(loaded->vertex_array);
    glBindBuffer(GL_ARRAY_BUFFER, loaded->buffers[0]);
    glBufferData(GL_ARRAY_BUFFER, model->vertex_count * sizeof *model->vertices, model->vertices,
                 GL_STATIC_DRAW);
    glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, loaded->buffers[1]);
    glBufferData(GL_ELEMENT_ARRAY_BUFFER, model->triangle_count * sizeof *model->triangles, model->triangles,
                 GL_STATIC_DRAW);
    describe_attribute(0, 3, offsetof(scntex_model_vertex, position));
    describe_attribute(1, 3, offsetof(scntex_model_vertex, carried[SCNTEX_CARRIED_POSITION]));
    describe_attribute(2, 3, offsetof(scntex_model_vertex, carried[SCNTEX_CARRIED_NORMAL]));
    describe_attribute(3, 2, offsetof(scntex_model_vertex, carried[SCNTEX_CARRIED_UV]));
    describe_attribute(4, 3, offsetof(scntex_model_vertex, carried[SCNTEX_CARRIED_TANGENT]));
    glBindVertexArray(0);
    loaded->index_count = (GLsizei)(3 * model->triangle_count);
}

static void upload_ancestors(scntex_card_model *loaded, const scntex_model *model) {
    glGenBuffers(1, &loaded->ancestor_buffer);
    glBindBuffer(GL_TEXTURE_BUFFER, loaded->ancestor_buffer);
    glBufferData(GL_TEXTURE_BUFFER, model->triangle_count * sizeof *model->ancestors, model->ancestors,
                 GL_STATIC_DRAW);
    glGenTextures(1, &loaded->ancestors);
    glBindTexture(GL_TEXTURE_BUFFER, loaded->ancestors);
    glTexBuffer(GL_TEXTURE_BUFFER, GL_R32F, loaded->ancestor_buffer);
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

static void upload_probes(scntex_card_model *loaded, const scntex_probes *probes) {
    scntex_gl_pack_tightly();
    loaded->volume_probes = bind_new_texture(GL_TEXTURE_3D);
    glTexImage3D(GL_TEXTURE_3D, 0, GL_RGBA8, SCNTEX_VOLUME_PROBES, SCNTEX_VOLUME_PROBES, SCNTEX_VOLUME_PROBES,
                 0, GL_RGBA, GL_UNSIGNED_INT_8_8_8_8_REV, probes->volume);
    loaded->floor_probes = bind_new_texture(GL_TEXTURE_2D);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, SCNTEX_FLOOR_PROBES, SCNTEX_FLOOR_PROBES, 0, GL_RGBA,
                 GL_UNSIGNED_INT_8_8_8_8_REV, probes->floor);
}

bool scntex_card_model_load(scntex_card_model *loaded, const scntex_model *model, scntex_error *error) {
    if (loaded->serial == model->serial)
        return true;
    scntex_card_model_release(loaded);
    loaded->serial = model->serial;
    upload_geometry(loaded, model);
    if (model->ancestors)
        upload_ancestors(loaded, model);
    upload_probes(loaded, model->probes);
    if (scntex_gl_check("loading the model", error))
        return true;
    scntex_card_model_release(loaded);
    return false;
}

void scntex_card_model_release(scntex_card_model *loaded) {
    glDeleteVertexArrays(1, &loaded->vertex_array);
    glDeleteBuffers(2, loaded->buffers);
    glDeleteBuffers(1, &loaded->ancestor_buffer);
    glDeleteTextures(1, &loaded->ancestors);
    glDeleteTextures(1, &loaded->volume_probes);
    glDeleteTextures(1, &loaded->floor_probes);
    *loaded = (scntex_card_model){0};
}

void scntex_card_model_draw(const scntex_card_model *loaded) {
    glBindVertexArray(loaded->vertex_array);
    glDrawElements(GL_TRIANGLES, loaded->index_count, GL_UNSIGNED_INT, NULL);
}
