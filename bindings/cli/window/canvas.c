#include "window/canvas.h"

#include "base/memory.h"
#include "base/text.h"
#include "gl/shader.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { BATCH_SIZE = 1024 };

static const float points_per_em = 12, baseline_below_middle = 4.2f;

// An instance of shaders/ui/quad.vert, in pixels.
typedef struct quad {
    cli_box box;   // what is covered
    cli_box shape; // the rounded box that it is cut to, or for a glyph its place in the atlas
    float radius;  // negative for a glyph
    cli_color colors[2];
} quad;

struct cli_canvas {
    scntex_gl *gl;
    cli_font *font;
    GLuint shape_shader, picture_shader, vertex_array, buffer;
    scntex_gl_image picture;
    int width, height;
    float scale;
    quad batch[BATCH_SIZE];
    int batched;
};

static void describe_quads(cli_canvas *canvas) {
    glGenVertexArrays(1, &canvas->vertex_array);
    glGenBuffers(1, &canvas->buffer);
    glBindVertexArray(canvas->vertex_array);
    glBindBuffer(GL_ARRAY_BUFFER, canvas->buffer);
    glVertexAttribPointer(0, 4, GL_FLOAT, GL_FALSE, sizeof(quad), (const void *)offsetof(quad, box));
    glVertexAttribPointer(1, 4, GL_FLOAT, GL_FALSE, sizeof(quad), (const void *)offsetof(quad, shape));
    glVertexAttribPointer(2, 1, GL_FLOAT, GL_FALSE, sizeof(quad), (const void *)offsetof(quad, radius));
    glVertexAttribIPointer(3, 2, GL_UNSIGNED_INT, sizeof(quad), (const void *)offsetof(quad, colors));
    for (GLuint location = 0; location < 4; location++) {
        glEnableVertexAttribArray(location);
        glVertexAttribDivisor(location, 1);
    }
}

static bool acquire(cli_canvas *canvas, scntex_error *error) {
    describe_quads(canvas);
    canvas->font = cli_font_create(canvas->gl, error);
    if (canvas->font)
        canvas->shape_shader = scntex_gl_shader_load(canvas->gl, "ui/quad.vert", "ui/shape.frag", error);
    if (canvas->shape_shader)
        canvas->picture_shader = scntex_gl_shader_load(canvas->gl, "screen.vert", "ui/picture.frag", error);
    return canvas->picture_shader != 0;
}

cli_canvas *cli_canvas_create(scntex_error *error) {
    cli_canvas *canvas = scntex_alloc(1, sizeof *canvas, error);
    if (!canvas)
        return NULL;
    canvas->gl = scntex_gl_adopt(error);
    if (canvas->gl && acquire(canvas, error))
        return canvas;
    cli_canvas_destroy(canvas);
    return NULL;
}

void cli_canvas_destroy(cli_canvas *canvas) {
    if (canvas && canvas->gl) {
        cli_font_destroy(canvas->font);
        scntex_gl_image_release(&canvas->picture);
        scntex_gl_shader_release(canvas->gl, canvas->shape_shader);
        scntex_gl_shader_release(canvas->gl, canvas->picture_shader);
        glDeleteVertexArrays(1, &canvas->vertex_array);
        glDeleteBuffers(1, &canvas->buffer);
        scntex_gl_destroy(canvas->gl);
    }
    free(canvas);
}

bool cli_canvas_is_software(const cli_canvas *canvas) {
    return scntex_gl_is_software(canvas->gl);
}

size_t cli_canvas_count_gl_objects(const cli_canvas *canvas) {
    return scntex_gl_count_objects(canvas->gl);
}

static void flush(cli_canvas *canvas) {
    if (canvas->batched == 0)
        return;
    glViewport(0, 0, canvas->width, canvas->height);
    glUseProgram(canvas->shape_shader);
    glUniform2f(glGetUniformLocation(canvas->shape_shader, "window_size"), canvas->width, canvas->height);
    scntex_gl_shader_bind(canvas->shape_shader, "atlas", 0, GL_TEXTURE_2D, cli_font_texture(canvas->font));
    glEnable(GL_BLEND);
    glBlendFuncSeparate(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA, GL_ZERO, GL_ONE);
    glBindVertexArray(canvas->vertex_array);
    glBindBuffer(GL_ARRAY_BUFFER, canvas->buffer);
    glBufferData(GL_ARRAY_BUFFER, canvas->batched * sizeof(quad), canvas->batch, GL_STREAM_DRAW);
    glDrawArraysInstanced(GL_TRIANGLE_STRIP, 0, 4, canvas->batched);
    glDisable(GL_BLEND);
    canvas->batched = 0;
}

static void add_quad(cli_canvas *canvas, quad added) {
    if (canvas->batched == BATCH_SIZE)
        flush(canvas);
    canvas->batch[canvas->batched++] = added;
}

// Edges fall between pixels, so that they are sharp at any scale.
static cli_box to_pixels(const cli_canvas *canvas, cli_box box) {
    const float x = roundf(box.x * canvas->scale), y = roundf(box.y * canvas->scale);
    return (cli_box){x, y, fmaxf(roundf((box.x + box.width) * canvas->scale) - x, 0),
                     fmaxf(roundf((box.y + box.height) * canvas->scale) - y, 0)};
}

void cli_canvas_begin(cli_canvas *canvas, int width, int height, float scale, cli_color background) {
    canvas->width = width;
    canvas->height = height;
    canvas->scale = scale;
    cli_font_begin(canvas->font, points_per_em * scale);
    glBindFramebuffer(GL_FRAMEBUFFER, 0);
    glClearColor((background >> 24) / 255.0f, (background >> 16 & 255) / 255.0f,
                 (background >> 8 & 255) / 255.0f, 1);
    glClear(GL_COLOR_BUFFER_BIT);
}

void cli_canvas_end(cli_canvas *canvas) {
    cli_canvas_clip(canvas, NULL);
}

void cli_canvas_clip(cli_canvas *canvas, const cli_box *box) {
    flush(canvas);
    glDisable(GL_SCISSOR_TEST);
    if (!box)
        return;
    const cli_box pixels = to_pixels(canvas, *box);
    glEnable(GL_SCISSOR_TEST);
    glScissor(pixels.x, canvas->height - pixels.y - pixels.height, pixels.width, pixels.height);
}

bool cli_canvas_set_picture(cli_canvas *canvas, const uint8_t *pixels, int width, int height,
                            scntex_error *error) {
    if (!scntex_gl_image_resize(canvas->gl, &canvas->picture, width, height, GL_RGBA8, error))
        return false;
    scntex_gl_image_write(&canvas->picture, GL_RGB, GL_UNSIGNED_BYTE, pixels);
    glBindTexture(GL_TEXTURE_2D, canvas->picture.texture);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_LINEAR);
    return true;
}

void cli_canvas_picture(cli_canvas *canvas, cli_box box) {
    if (!canvas->picture.texture)
        return;
    flush(canvas);
    const cli_box pixels = to_pixels(canvas, box);
    glViewport(pixels.x, canvas->height - pixels.y - pixels.height, pixels.width, pixels.height);
    glUseProgram(canvas->picture_shader);
    scntex_gl_shader_bind(canvas->picture_shader, "picture", 0, GL_TEXTURE_2D, canvas->picture.texture);
    const float excess = canvas->picture.width * pixels.height / (canvas->picture.height * pixels.width);
    glUniform2f(glGetUniformLocation(canvas->picture_shader, "shown"), fminf(1 / excess, 1),
                fminf(excess, 1));
    scntex_gl_draw_screen(canvas->gl);
}

void cli_canvas_gradient(cli_canvas *canvas, cli_box box, float radius, const cli_color *stops, int count) {
    const cli_box shape = to_pixels(canvas, box);
    for (int k = 0; k + 1 < count; k++) {
        const float left = roundf(shape.width * k / (count - 1)),
                    right = roundf(shape.width * (k + 1) / (count - 1));
        const cli_box span = {shape.x + left, shape.y, right - left, shape.height};
        add_quad(canvas, (quad){span, shape, radius * canvas->scale, {stops[k], stops[k + 1]}});
    }
}

void cli_canvas_box(cli_canvas *canvas, cli_box box, float radius, cli_color color) {
    cli_canvas_gradient(canvas, box, radius, (const cli_color[]){color, color}, 2);
}

// Steps past a character. Control characters show as spaces, and bytes that are not UTF-8 as U+FFFD.
static cli_glyph next_glyph(cli_canvas *canvas, cli_face face, const char **text) {
    uint32_t code_point = 0;
    const size_t length = scntex_utf8_next(*text, strnlen(*text, 4), &code_point);
    *text += length ? length : 1;
    return cli_font_glyph(canvas->font, face, !length ? 0xFFFD : code_point < ' ' ? ' ' : code_point);
}

// Where the text passes `width` pixels, or its line ends. `used` gets the width up to there.
static const char *fit(cli_canvas *canvas, cli_face face, const char *text, float width, float *used) {
    *used = 0;
    for (const char *next = text; *text && *text != '\n'; text = next) {
        const float advance = next_glyph(canvas, face, &next).advance;
        if (*used + advance > width)
            break;
        *used += advance;
    }
    return text;
}

static void draw_glyphs(cli_canvas *canvas, float x, float middle, cli_text_style style, const char *text,
                        const char *end) {
    const float baseline = roundf((middle + baseline_below_middle) * canvas->scale);
    while (text < end) {
        const cli_glyph glyph = next_glyph(canvas, style.face, &text);
        add_quad(canvas, (quad){{roundf(x) + glyph.left, baseline + glyph.top, glyph.width, glyph.height},
                                {glyph.atlas_x, glyph.atlas_y, 0, 0},
                                -1,
                                {style.color, style.color}});
        x += glyph.advance;
    }
}

float cli_canvas_text_width(cli_canvas *canvas, cli_face face, const char *text) {
    float used;
    fit(canvas, face, text, INFINITY, &used);
    return used / canvas->scale;
}

void cli_canvas_text(cli_canvas *canvas, cli_box box, cli_text_style style, const char *text) {
    static const char dots[] = "...";
    const float room = box.width * canvas->scale + 0.5f, middle = box.y + box.height / 2;
    float used, dots_width = 0;
    const char *end = fit(canvas, style.face, text, room, &used);
    if (*end) {
        fit(canvas, style.face, dots, INFINITY, &dots_width);
        end = fit(canvas, style.face, text, room - dots_width, &used);
    }
    const float x = box.x * canvas->scale + style.align * (room - used - dots_width);
    draw_glyphs(canvas, x, middle, style, text, end);
    if (*end)
        draw_glyphs(canvas, x + used, middle, style, dots, dots + strlen(dots));
}

// The last space up to `end`, or `end` itself for one long word.
static const char *break_at_space(const char *text, const char *end) {
    for (const char *at = end; at > text; at--)
        if (*at == ' ')
            return at;
    return end;
}

float cli_canvas_paragraph(cli_canvas *canvas, cli_box box, cli_text_style style, const char *text) {
    int lines = 0;
    for (; *text && (lines + 1) * CLI_LINE_HEIGHT <= box.height; lines++) {
        float used;
        const char *end = fit(canvas, style.face, text, box.width * canvas->scale, &used);
        if (*end && *end != '\n')
            end = break_at_space(text, end);
        if (style.color & 255)
            draw_glyphs(canvas, box.x * canvas->scale, box.y + (lines + 0.5f) * CLI_LINE_HEIGHT, style, text,
                        end);
        text = end + (*end == ' ' || *end == '\n');
    }
    return lines * CLI_LINE_HEIGHT;
}
