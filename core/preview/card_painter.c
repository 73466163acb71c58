#include "preview/card_painter.h"

#include "base/memory.h"
#include "gl/shader.h"
#include "gl/view.h"
#include "glsl/library.h"
#include "preview/channel_code.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { SURFACE_SHADER, RISE_SHADER, BACKDROP_SHADER };
enum { POSITIONS, NORMALS, MAPPINGS, TANGENTS, TRIANGLES, RISES, PICTURE, DEPTH };
// What those images take for each sample: six of four floats, the picture and the depth.
enum { SAMPLE_BYTES = 6 * 16 + 4 + 4 };

static const char *const shader_files[SCNTEX_PAINTER_SHADERS][2] = {
    [SURFACE_SHADER] = {"preview/surface.vert", "preview/surface.frag"},
    [RISE_SHADER] = {"preview/cover.vert", "preview/rise.frag"},
    [BACKDROP_SHADER] = {"preview/cover.vert", "preview/backdrop.frag"},
};

static const GLenum image_formats[SCNTEX_PAINTER_IMAGES] = {
    [POSITIONS] = GL_RGBA32F, [NORMALS] = GL_RGBA32F,          [MAPPINGS] = GL_RGBA32F,
    [TANGENTS] = GL_RGBA32F,  [TRIANGLES] = GL_RGBA32F,        [RISES] = GL_RGBA32F,
    [PICTURE] = GL_RGBA8,     [DEPTH] = GL_DEPTH_COMPONENT32F,
};

// Loaded on first use: a still needs only some, and compiling is much of its time.
static GLuint use_shader(scntex_card_painter *painter, int which, scntex_error *error) {
    GLuint *shader = &painter->shaders[which];
    if (!*shader)
        *shader = scntex_gl_shader_load(painter->gl, shader_files[which][0], shader_files[which][1], error);
    glUseProgram(*shader);
    return *shader;
}

static bool draw_into(scntex_card_painter *painter, int first, size_t count, scntex_error *error) {
    return scntex_gl_draw_into(painter->gl, &painter->images[first], count, &painter->images[DEPTH], error);
}

// Runs the shader in use where the model is (GL_GREATER), where it is not (GL_EQUAL), or everywhere.
static void cover(const scntex_card_painter *painter, GLenum depth_function) {
    glEnable(GL_DEPTH_TEST);
    glDepthFunc(depth_function);
    glDepthMask(GL_FALSE);
    scntex_gl_draw_screen(painter->gl);
    glDepthMask(GL_TRUE);
    glDisable(GL_DEPTH_TEST);
}

static bool needs_triangles(const scntex_scene *scene) {
    return scntex_view_sampler_reads(scene->sampler, SCNTEX_INPUT_TRIANGLE);
}

// Targets are drawn into as a run, so triangles bring tangents with them.
static bool needs_tangents(const scntex_scene *scene) {
    return needs_triangles(scene) || scntex_scene_needs_tangents(scene);
}

// `culled` is the side to leave out, or GL_NONE.
static bool draw_surface(scntex_card_painter *painter, const scntex_scene *scene, mat4 clip_from_model,
                         GLenum culled, scntex_error *error) {
    const GLuint shader = use_shader(painter, SURFACE_SHADER, error);
    const size_t targets = needs_triangles(scene)                                       ? 5
                           : needs_tangents(scene)                                      ? 4
                           : scntex_view_sampler_reads(scene->sampler, SCNTEX_INPUT_UV) ? 3
                                                                                        : 2;
    if (!shader || !draw_into(painter, POSITIONS, targets, error))
        return false;
    glUniformMatrix4fv(glGetUniformLocation(shader, "clip_from_model"), 1, GL_FALSE, clip_from_model[0]);
    glUniform1i(glGetUniformLocation(shader, "wrapped"), scene->sampler->wrapped);
    glUniform1i(glGetUniformLocation(shader, "has_ancestors"), painter->model.ancestors != 0);
    scntex_gl_shader_bind(shader, "ancestors", 0, GL_TEXTURE_BUFFER, painter->model.ancestors);
    glClearBufferfv(GL_COLOR, 0, (const float[4]){0});
    glClearBufferfv(GL_DEPTH, 0, &(const float){1});
    glEnable(GL_DEPTH_TEST);
    glDepthFunc(GL_LESS);
    if (culled != GL_NONE) {
        glEnable(GL_CULL_FACE);
        glCullFace(culled);
    }
    scntex_card_model_draw(&painter->model);
    glDisable(GL_CULL_FACE);
    glDisable(GL_DEPTH_TEST);
    return true;
}

static bool evaluate(const scntex_card_painter *painter, const scntex_scene *scene, mat4 clip_from_model,
                     scntex_error *error) {
    if (painter->layer_count == 0)
        return true;
    const bool solid = !scene->sampler->wrapped;
    scntex_gl_view surface = {
        .inputs = {[SCNTEX_INPUT_POSITION] = painter->images[POSITIONS].texture,
                   [SCNTEX_INPUT_NORMAL] = solid ? painter->images[NORMALS].texture : 0,
                   [SCNTEX_INPUT_UV] = solid ? painter->images[MAPPINGS].texture : 0,
                   [SCNTEX_INPUT_TRIANGLE] = painter->images[TRIANGLES].texture},
        .width = scene->tile.width,
        .height = scene->tile.height,
        .clip_from_position = solid && !scene->model->displaced ? clip_from_model[0] : NULL,
        .spacing = scene->camera.footprint * scene->model->unit / scene->tile.samples,
    };
    for (int input = SCNTEX_INPUT_POSITION + 1; input < SCNTEX_SAMPLE_INPUTS; input++)
        if (!scntex_view_sampler_reads(scene->sampler, input))
            surface.inputs[input] = 0;
    return scntex_gl_eval_view(scntex_evaluator_gl(scene->sampler->evaluator), &surface, painter->layers,
                               error);
}

static bool sum_rises(scntex_card_painter *painter, const scntex_view_sampler *sampler, scntex_error *error) {
    if (sampler->layers.relief_count == 0)
        return true;
    const GLuint shader = use_shader(painter, RISE_SHADER, error);
    if (!shader || !draw_into(painter, RISES, 1, error))
        return false;
    glBlendEquation(GL_FUNC_ADD);
    glBlendFunc(GL_ONE, GL_ONE);
    for (size_t k = 0; k < sampler->layers.relief_count; k++) {
        if (k > 0)
            glEnable(GL_BLEND);
        scntex_gl_shader_bind(shader, "relief", 0, GL_TEXTURE_2D, painter->layers[k].texture);
        glUniform2fv(glGetUniformLocation(shader, "factors"), 1, sampler->layers.reliefs[k].factors);
        glUniform2fv(glGetUniformLocation(shader, "weighted"), 1, sampler->layers.reliefs[k].weighted);
        cover(painter, GL_GREATER);
    }
    glDisable(GL_BLEND);
    return true;
}

// The uniforms of studio.glsl, paper.glsl and display.glsl.
static void set_studio(GLuint shader, const scntex_card_painter *painter, const scntex_scene *scene) {
    const scntex_studio studio = scntex_scene_studio(scene);
    glUniform3fv(glGetUniformLocation(shader, "eye"), 1, studio.eye);
    glUniformMatrix3fv(glGetUniformLocation(shader, "ray_from_pixel"), 1, GL_FALSE, studio.ray_from_pixel[0]);
    glUniformMatrix3fv(glGetUniformLocation(shader, "rig_from_world"), 1, GL_FALSE, studio.rig_from_world[0]);
    glUniform1f(glGetUniformLocation(shader, "floor_level"), studio.floor_level);
    glUniform1f(glGetUniformLocation(shader, "shadow_strength"), studio.shadow_strength);
    glUniform1f(glGetUniformLocation(shader, "pool_radius"), studio.pool_radius);
    glUniform1f(glGetUniformLocation(shader, "samples"), scene->tile.samples);
    scntex_gl_shader_bind(shader, "volume_probes", 0, GL_TEXTURE_3D, painter->model.volume_probes);
    scntex_gl_shader_bind(shader, "floor_probes", 1, GL_TEXTURE_2D, painter->model.floor_probes);
}

// The uniforms of material.glsl and of the channels' code. An absent image is never read, but has a stand-in,
// as some drivers compile the shader again for each kind of texture.
static void set_material(GLuint shader, const scntex_card_painter *painter, const scntex_scene *scene) {
    const scntex_layers *layers = &scene->sampler->layers;
    const scntex_gl_image *images = painter->images, *stand_in = &images[POSITIONS];
    int unit = 2;
    scntex_gl_shader_bind(shader, "positions", unit++, GL_TEXTURE_2D, images[POSITIONS].texture);
    scntex_gl_shader_bind(shader, "normals", unit++, GL_TEXTURE_2D, images[NORMALS].texture);
    scntex_gl_shader_bind(shader, "rises", unit++, GL_TEXTURE_2D, images[RISES].texture);
    scntex_gl_shader_bind(shader, "tangents", unit++, GL_TEXTURE_2D,
                          (needs_tangents(scene) ? &images[TANGENTS] : stand_in)->texture);
    float fallbacks[SCNTEX_MAX_VALUE_LAYERS][4], given[SCNTEX_MAX_VALUE_LAYERS][4];
    for (int k = 0; k < layers->value_count; k++) {
        const scntex_value_layer *layer = &layers->values[k];
        const scntex_gl_image *image =
            layer->index == SCNTEX_NO_LAYER ? stand_in : &painter->layers[layer->index];
        char name[32];
        snprintf(name, sizeof name, "values%d", k);
        scntex_gl_shader_bind(shader, name, unit++, GL_TEXTURE_2D, image->texture);
        memcpy(fallbacks[k], layer->fallbacks, sizeof fallbacks[k]);
        memcpy(given[k], layer->given, sizeof given[k]);
    }
    glUniform4fv(glGetUniformLocation(shader, "fallbacks"), layers->value_count, fallbacks[0]);
    glUniform4fv(glGetUniformLocation(shader, "given"), layers->value_count, given[0]);
    glUniform1i(glGetUniformLocation(shader, "has_relief"), layers->relief_count > 0);
    glUniform1i(glGetUniformLocation(shader, "wrapped"), scene->sampler->wrapped);
    glUniform1i(glGetUniformLocation(shader, "grey_field"), layers->grey_field);
}

static bool paint_backdrop(scntex_card_painter *painter, const scntex_scene *scene, GLenum depth_function,
                           scntex_error *error) {
    const GLuint shader = use_shader(painter, BACKDROP_SHADER, error);
    if (!shader || !draw_into(painter, PICTURE, 1, error))
        return false;
    set_studio(shader, painter, scene);
    cover(painter, depth_function);
    return true;
}

static bool shade(scntex_card_painter *painter, const scntex_scene *scene, bool blend, scntex_error *error) {
    const GLuint shader = painter->shading;
    glUseProgram(shader);
    if (!draw_into(painter, PICTURE, 1, error))
        return false;
    set_studio(shader, painter, scene);
    set_material(shader, painter, scene);
    glUniformMatrix3fv(glGetUniformLocation(shader, "world_from_model"), 1, GL_FALSE,
                       scene->model->rotation[0]);
    if (blend) {
        glEnable(GL_BLEND);
        glBlendEquation(GL_FUNC_ADD);
        glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
    }
    cover(painter, GL_GREATER);
    glDisable(GL_BLEND);
    return true;
}

static bool paint_model(scntex_card_painter *painter, const scntex_scene *scene, GLenum culled,
                        scntex_error *error) {
    mat4 clip_from_model;
    scntex_scene_project(scene, clip_from_model);
    return draw_surface(painter, scene, clip_from_model, culled, error) &&
           evaluate(painter, scene, clip_from_model, error) && sum_rises(painter, scene->sampler, error) &&
           shade(painter, scene, culled != GL_NONE, error);
}

static bool paint_passes(scntex_card_painter *painter, const scntex_scene *scene, scntex_error *error) {
    if (scntex_scene_blends(scene))
        return paint_backdrop(painter, scene, GL_ALWAYS, error) &&
               paint_model(painter, scene, GL_FRONT, error) && paint_model(painter, scene, GL_BACK, error);
    return paint_model(painter, scene, GL_NONE, error) && paint_backdrop(painter, scene, GL_EQUAL, error);
}

static bool ready_shading(scntex_card_painter *painter, const scntex_scene *scene, scntex_error *error) {
    const scntex_view_settings *settings = &scene->settings;
    char *vertex = scntex_glsl_read("preview/cover.vert", error);
    char *fragment = vertex ? scntex_channel_shader(&scene->sampler->layers,
                                                    settings->lit ? NULL : &settings->shown, error)
                            : NULL;
    const GLuint shader = fragment ? scntex_gl_shader_compile(painter->gl, vertex, fragment, error) : 0;
    free(vertex);
    free(fragment);
    scntex_gl_shader_release(painter->gl, painter->shading);
    painter->shading = shader;
    return shader != 0;
}

static bool paint_tile(void *context, const scntex_scene *scene, scntex_painted_tile *painted,
                       scntex_error *error) {
    scntex_card_painter *painter = context;
    for (int k = 0; k < SCNTEX_PAINTER_IMAGES; k++)
        if ((k != TANGENTS || needs_tangents(scene)) && (k != TRIANGLES || needs_triangles(scene)) &&
            !scntex_gl_image_resize(painter->gl, &painter->images[k], scene->tile.width, scene->tile.height,
                                    image_formats[k], error))
            return false;
    if (!paint_passes(painter, scene, error))
        return false;
    scntex_gl_image_read(&painter->images[PICTURE], GL_RGBA, GL_UNSIGNED_INT_8_8_8_8_REV, painter->colors);
    *painted = (scntex_painted_tile){painter->colors, scene->tile.width};
    return scntex_gl_check_alive(painter->gl, error) && scntex_gl_check("drawing the picture", error);
}

static bool keep_layers(scntex_card_painter *painter, size_t count, scntex_error *error) {
    while (painter->layer_count > count)
        scntex_gl_image_release(&painter->layers[--painter->layer_count]);
    if (!scntex_reserve(&painter->layers, &painter->layer_capacity, count, sizeof *painter->layers, error))
        return false;
    while (painter->layer_count < count)
        painter->layers[painter->layer_count++] = (scntex_gl_image){0};
    return true;
}

static size_t sample_bytes(const scntex_view_sampler *sampler) {
    return SAMPLE_BYTES + sampler->layers.count * sizeof(float[4]) +
           (sampler->evaluator ? scntex_gl_texel_bytes(scntex_evaluator_gl(sampler->evaluator)) : 0);
}

bool scntex_card_painter_paint(scntex_card_painter *painter, scntex_scene *scene, scntex_error *error) {
    scntex_view_sampler *sampler = &painter->sampler;
    sampler->gl = painter->gl;
    painter->is_blameless = false;
    if (!scntex_card_model_load(&painter->model, scene->model, error))
        return false;
    if (!scntex_view_sampler_prepare(sampler, scene->subject, &scene->settings, scene->footprint, error)) {
        painter->is_blameless = !sampler->gl_refused;
        return false;
    }
    scene->sampler = sampler;
    scntex_scene_divide(scene, sample_bytes(sampler), !painter->gl->software);
    return keep_layers(painter, sampler->layers.count, error) && ready_shading(painter, scene, error) &&
           scntex_reserve(&painter->colors, &painter->color_capacity,
                          (size_t)scene->tile.width * scene->tile.height, sizeof *painter->colors, error) &&
           scntex_scene_paint(scene, paint_tile, painter, error);
}

void scntex_card_painter_release(scntex_card_painter *painter) {
    scntex_view_sampler_release(&painter->sampler);
    scntex_card_model_release(&painter->model);
    keep_layers(painter, 0, NULL);
    free(painter->layers);
    free(painter->colors);
    scntex_gl_shader_release(painter->gl, painter->shading);
    for (int k = 0; k < SCNTEX_PAINTER_SHADERS; k++)
        scntex_gl_shader_release(painter->gl, painter->shaders[k]);
    for (int k = 0; k < SCNTEX_PAINTER_IMAGES; k++)
        scntex_gl_image_release(&painter->images[k]);
    *painter = (scntex_card_painter){.gl = painter->gl};
}
