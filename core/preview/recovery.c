#include "preview/recovery.h"

#include "base/error.h"
#include "gl/device.h"

#include <string.h>

// For a material's own images and volumes, which the card holds as floats.
#define CARD_TEXTURE_BUDGET ((size_t)512 << 20)

void scntex_preview_attach(scntex_preview *preview, scntex_gl *gl) {
    preview->gl = preview->sampler.gl = gl;
    preview->painter = (scntex_painter){.gl = gl};
    if (preview->evaluator == SCNTEX_PREVIEW_AUTO && gl->software)
        preview->evaluator = SCNTEX_PREVIEW_CPU;
    if (preview->evaluator == SCNTEX_PREVIEW_AUTO)
        gl->texture_budget = CARD_TEXTURE_BUDGET;
    preview->sampler.on_cpu = preview->evaluator == SCNTEX_PREVIEW_CPU;
}

void scntex_preview_detach(scntex_preview *preview) {
    scntex_gl_enter(preview->gl, NULL);
    scntex_painter_release(&preview->painter);
    scntex_view_sampler_drop(&preview->sampler);
    scntex_model_release(&preview->model);
    scntex_model_release(&preview->sheet);
    scntex_gl_destroy(preview->gl);
}

// The material may be what reset the card, so it is not given a second chance unless GL was asked for.
static bool move_to(scntex_preview *preview, scntex_gl *gl) {
    if (!gl)
        return false;
    scntex_preview_detach(preview);
    if (preview->evaluator == SCNTEX_PREVIEW_AUTO)
        preview->evaluator = SCNTEX_PREVIEW_CPU;
    scntex_preview_attach(preview, gl);
    return true;
}

bool scntex_preview_recover(scntex_preview *preview, const scntex_error *failure, scntex_remedy *tried) {
    if (failure->status == SCNTEX_ERROR_CANCELLED)
        return false;
    if (*tried < SCNTEX_REMEDY_CPU && preview->evaluator == SCNTEX_PREVIEW_AUTO && !preview->sampler.on_cpu &&
        scntex_gl_check_alive(preview->gl, NULL)) {
        scntex_view_sampler_drop(&preview->sampler);
        preview->sampler.on_cpu = true;
        *tried = SCNTEX_REMEDY_CPU;
        return true;
    }
    if (failure->status != SCNTEX_ERROR_UNAVAILABLE || preview->gl->software)
        return false;
    if (*tried < SCNTEX_REMEDY_CONTEXT && move_to(preview, scntex_gl_create(NULL))) {
        *tried = SCNTEX_REMEDY_CONTEXT;
        return true;
    }
    if (*tried < SCNTEX_REMEDY_SOFTWARE && preview->evaluator != SCNTEX_PREVIEW_GL &&
        move_to(preview, scntex_gl_create_on(SCNTEX_GL_SOFTWARE, NULL))) {
        *tried = SCNTEX_REMEDY_SOFTWARE;
        return true;
    }
    return false;
}

void scntex_preview_note_remedy(scntex_preview *preview, const scntex_error *failure, scntex_remedy remedy) {
    const char *outcome = remedy == SCNTEX_REMEDY_SOFTWARE ? "is made on the CPU, without the graphics card"
                          : preview->sampler.on_cpu        ? "falls back to the CPU evaluator"
                                                           : "was made again in a new OpenGL context";
    // A limit's message ends with advice, which has now been taken.
    const char *advice = failure->status == SCNTEX_ERROR_LIMIT ? strrchr(failure->message, ';') : NULL;
    const int length = (int)(advice ? (size_t)(advice - failure->message) : strlen(failure->message));
    scntex_error_set(&preview->note, failure->status, "the preview %s: %.*s", outcome, length,
                     failure->message);
}
