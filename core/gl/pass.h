// A generated shader with the numbers and textures that it reads.
#ifndef SCNTEX_GL_PASS_H
#define SCNTEX_GL_PASS_H

#include "gl/textures.h"
#include "glsl/writer.h"

#define SCNTEX_GL_BUFFER_BYTES \
    ((size_t)65536 * SCNTEX_GLSL_TEXEL_SIZE) // what a buffer texture is sure to hold

// An isamplerBuffer of four integers a texel. Zeros are an empty one.
typedef struct scntex_gl_buffer {
    GLuint store, texture;
} scntex_gl_buffer;

// Leaves the texture bound to the active unit.
void scntex_gl_buffer_write(scntex_gl_buffer *buffer, const void *bytes, size_t size);
void scntex_gl_buffer_release(scntex_gl_buffer *buffer);

// Zeros are no pass.
typedef struct scntex_gl_pass {
    GLuint shader;
    scntex_gl_buffer numbers;
    scntex_gl_texture textures[SCNTEX_GL_TEXTURE_UNITS];
    int texture_count;
} scntex_gl_pass;

// Each text follows the writer's preamble; with no `vertex` the pass covers the screen. `other_units` counts
// the samplers that the texts add. Release the pass whether or not this succeeds.
bool scntex_gl_pass_create(scntex_gl_pass *pass, scntex_gl_textures *textures,
                           const scntex_glsl_writer *writer, const scntex_text *vertex,
                           const scntex_text *fragment, int other_units, scntex_error *error);
void scntex_gl_pass_release(scntex_gl *gl, scntex_gl_pass *pass);

// Returns the first texture unit left free.
int scntex_gl_pass_use(const scntex_gl_pass *pass);

static inline GLint scntex_gl_pass_uniform(const scntex_gl_pass *pass, const char *name) {
    return glGetUniformLocation(pass->shader, name);
}

// Binds images to draw into, and fills them with zeros, and `depth` too if there is one.
bool scntex_gl_draw_afresh(const scntex_gl *gl, const scntex_gl_image *colors, size_t count,
                           const scntex_gl_image *depth, scntex_error *error);

#endif
