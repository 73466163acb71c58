// A previewer on a graphics card, which CTest has Mesa pose as: what it may take, and how it falls back.
//
// Faults are put in through GLEW's table of functions, which each new context fills afresh.
#include "check.h"
#include "pictures.h"

#include "gl/budget.h"
#include "preview/previewer.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { SIDE = 24, SIZE = 3 * SIDE * SIDE };

typedef struct notes {
    int count;
    char last[1024];
} notes;

static scntex_material material;
static uint8_t *expected; // from the CPU evaluator

static void keep_note(void *user, const char *message) {
    notes *heard = user;
    heard->count++;
    snprintf(heard->last, sizeof heard->last, "%s", message);
}

static scntex_preview *open_with_torus(scntex_preview_evaluator evaluator) {
    scntex_preview *preview = open_preview(evaluator, 1);
    use_shape(preview, "torus");
    return preview;
}

static scntex_gl *context_of(const scntex_preview *preview) {
    return preview->card->painter.gl;
}

static notes check_picture(scntex_preview *preview) {
    notes heard = {0};
    uint8_t *pixels = take_picture(preview, &material,
                                   (scntex_view){SIDE, .observer = {.warn = keep_note, .user = &heard}});
    int worst = 0;
    for (int k = 0; k < SIZE; k++)
        worst = abs(pixels[k] - expected[k]) > worst ? abs(pixels[k] - expected[k]) : worst;
    CHECK(worst <= 1);
    free(pixels);
    return heard;
}

static void check_falls_back(scntex_preview *preview, const char *reason) {
    const notes heard = check_picture(preview);
    CHECK(heard.count == 1 && !preview->last.is_by_gl);
    CHECK_CONTAINS(heard.last, "CPU");
    CHECK_CONTAINS(heard.last, reason);
    CHECK(!strstr(heard.last, "use the CPU evaluator"));
}

static void test_limits(void) {
    scntex_preview *preview = open_with_torus(SCNTEX_PREVIEW_AUTO);
    CHECK(check_picture(preview).count == 0 && preview->last.is_by_gl);
    const size_t budget = context_of(preview)->texture_budget;
    context_of(preview)->texture_budget = 8;
    check_falls_back(preview, "memory");
    context_of(preview)->texture_budget = budget;
    CHECK(check_picture(preview).count == 0 && preview->last.is_by_gl);
    scntex_preview_destroy(preview);

    preview = open_with_torus(SCNTEX_PREVIEW_GL);
    context_of(preview)->texture_budget = 8;
    uint8_t pixels[SIZE];
    scntex_error error;
    scntex_preview_set_material(preview, &material);
    CHECK(!scntex_preview_render(preview, &(scntex_view){.width = SIDE, .height = SIDE}, pixels, &error));
    CHECK(error.status == SCNTEX_ERROR_LIMIT);
    scntex_preview_destroy(preview);
}

static PFNGLSHADERSOURCEPROC true_shader_source;
static const char *spoiled_word;

static void GLAPIENTRY spoil_source(GLuint shader, GLsizei count, const GLchar *const *sources,
                                    const GLint *lengths) {
    static const GLchar *const nonsense = "nonsense";
    true_shader_source(shader, count, strstr(sources[0], spoiled_word) ? &nonsense : sources, lengths);
}

static void test_shader_that_does_not_compile(const char *word) {
    scntex_preview *preview = open_with_torus(SCNTEX_PREVIEW_AUTO);
    true_shader_source = glShaderSource;
    spoiled_word = word;
    glShaderSource = spoil_source;
    check_falls_back(preview, "could not compile");
    glShaderSource = true_shader_source;
    scntex_preview_destroy(preview);
}

static GLenum GLAPIENTRY report_reset(void) {
    return GL_GUILTY_CONTEXT_RESET_ARB;
}

static void test_lost_context(void) {
    scntex_preview *preview = open_with_torus(SCNTEX_PREVIEW_AUTO);
    REQUIRE(context_of(preview)->reports_resets);
    glGetGraphicsResetStatusARB = report_reset;
    check_falls_back(preview, "context was lost");
    CHECK(check_picture(preview).count == 0 && !preview->last.is_by_gl);
    scntex_preview_destroy(preview);
}

static PFNGLCOMPILESHADERPROC true_compile;
static scntex_semaphore may_compile;

static void GLAPIENTRY compile_when_let(GLuint shader) {
    scntex_semaphore_wait(&may_compile);
    scntex_semaphore_post(&may_compile);
    true_compile(shader);
}

// Returns what was heard by the time that the card has the last word.
static notes check_until_compiled(scntex_preview *preview) {
    for (;;) {
        const notes heard = check_picture(preview);
        if (heard.count > 0 || preview->last.is_by_gl)
            return heard;
    }
}

// Meanwhile the model is replaced, which the card must not miss or still be reading.
static void test_a_live_previewer_never_waits(void) {
    scntex_preview *preview = scntex_preview_create_live(NULL, NULL);
    REQUIRE(preview);
    scntex_semaphore_init(&may_compile);
    true_compile = glCompileShader;
    glCompileShader = compile_when_let;
    free(take_picture(preview, &material, (scntex_view){.width = SIDE}));
    use_shape(preview, "torus");
    CHECK(check_picture(preview).count == 0 && !preview->last.is_by_gl &&
          scntex_preview_is_compiling(preview));
    scntex_semaphore_post(&may_compile);
    CHECK(check_until_compiled(preview).count == 0 && !scntex_preview_is_compiling(preview));
    scntex_preview_destroy(preview);
    glCompileShader = true_compile;
    scntex_semaphore_destroy(&may_compile);
}

static void test_a_live_previewer_tells_of_a_late_failure(void) {
    scntex_preview *preview = scntex_preview_create_live(NULL, NULL);
    REQUIRE(preview);
    use_shape(preview, "torus");
    true_shader_source = glShaderSource;
    spoiled_word = "sx_noise";
    glShaderSource = spoil_source;
    CHECK_CONTAINS(check_until_compiled(preview).last, "could not compile");
    scntex_preview_destroy(preview);
    glShaderSource = true_shader_source;
}

static size_t bytes_of_textures(void) {
    static const GLenum parts[] = {GL_TEXTURE_RED_SIZE, GL_TEXTURE_GREEN_SIZE, GL_TEXTURE_BLUE_SIZE,
                                   GL_TEXTURE_ALPHA_SIZE, GL_TEXTURE_DEPTH_SIZE};
    enum { LAST_NAME = 1000 };
    size_t bits = 0;
    for (GLuint name = 1; name <= LAST_NAME; name++) {
        if (!glIsTexture(name))
            continue;
        glBindTexture(GL_TEXTURE_2D, name);
        if (glGetError() != GL_NO_ERROR)
            continue; // a buffer or the small volume of probes
        GLint width, height, size;
        glGetTexLevelParameteriv(GL_TEXTURE_2D, 0, GL_TEXTURE_WIDTH, &width);
        glGetTexLevelParameteriv(GL_TEXTURE_2D, 0, GL_TEXTURE_HEIGHT, &height);
        for (size_t k = 0; k < sizeof parts / sizeof *parts; k++) {
            glGetTexLevelParameteriv(GL_TEXTURE_2D, 0, parts[k], &size);
            bits += (size_t)width * (size_t)height * (size_t)size;
        }
    }
    return bits / 8;
}

static bool stop_after_first_tile(void *user, double fraction) {
    (void)user;
    return fraction == 0;
}

static void test_memory_and_draws_are_bounded(void) {
    enum { LARGE = 4096, MEGABYTE = 1 << 20 };
    scntex_preview *preview = open_with_torus(SCNTEX_PREVIEW_AUTO);
    uint8_t *pixels = calloc((size_t)LARGE * LARGE, 3);
    REQUIRE(pixels);
    scntex_error error;
    scntex_preview_set_material(preview, &material);
    const scntex_view view = {LARGE, LARGE, .observer.progress = stop_after_first_tile};
    CHECK(!scntex_preview_render(preview, &view, pixels, &error) && error.status == SCNTEX_ERROR_CANCELLED);
    const size_t bytes = bytes_of_textures();
    CHECK(bytes > (size_t)64 * MEGABYTE && bytes <= (size_t)128 * MEGABYTE);
    CHECK(context_of(preview)->largest_draw > 0 &&
          context_of(preview)->largest_draw <= SCNTEX_GL_CARD_DRAW_BUDGET);
    free(pixels);
    scntex_preview_destroy(preview);
}

int main(void) {
    scntex_preview *automatic = open_preview(SCNTEX_PREVIEW_AUTO, 1);
    const bool has_card = automatic->card != NULL;
    scntex_preview_destroy(automatic);
    if (!has_card)
        check_skip("the driver is a software renderer, and does not pose as a card");
    scntex_preview *reference = open_with_torus(SCNTEX_PREVIEW_CPU);
    scntex_graph *graph = scntex_graph_create(NULL);
    scntex_texture *image = scntex_texture_create(2, 2, 1, 1, NULL);
    REQUIRE(graph && image);
    scntex_texture_plane(image, 0)[1] = 1;
    const scntex_node x = scntex_graph_input(graph, SCNTEX_OP_X);
    const scntex_node shade = scntex_graph_add(
        graph, &(scntex_node_desc){.op = SCNTEX_OP_TEXTURE, .inputs = {x, x, x}, .texture = image});
    material = (scntex_material){.graph = graph, .color = {grey_noise(graph, 3), shade, shade}};
    expected = take_picture(reference, &material, (scntex_view){.width = SIDE});
    scntex_preview_destroy(reference);

    test_limits();
    test_shader_that_does_not_compile("sx_noise");       // the material's
    test_shader_that_does_not_compile("ray_from_pixel"); // the studio's
    test_lost_context();
    test_a_live_previewer_never_waits();
    test_a_live_previewer_tells_of_a_late_failure();
    test_memory_and_draws_are_bounded();
    free(expected);
    scntex_graph_destroy(graph);
    scntex_texture_release(image);
    return check_summary();
}
