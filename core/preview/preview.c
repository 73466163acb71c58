// A previewer: its subject, and which painter makes each picture.
#include "preview/previewer.h"

#include "base/error.h"
#include "base/memory.h"
#include "gl/device.h"
#include "mesh/original.h"
#include "mesh/uv_scale.h"

#include <stdlib.h>
#include <string.h>

// For a material's own images and volumes, which the card holds as floats.
#define CARD_TEXTURE_BUDGET ((size_t)512 << 20)

static const double deepest_zoom = 12;

static void close_card(scntex_preview *preview) {
    scntex_card_close(preview->card);
    preview->card = NULL;
}

// Left to itself it takes OpenGL only on a graphics card, and needs no driver.
static bool open_card(scntex_preview *preview, scntex_error *error) {
    if (preview->evaluator == SCNTEX_PREVIEW_GL) {
        preview->card = scntex_card_open(preview->is_live, error);
        return preview->card != NULL;
    }
    if (preview->evaluator == SCNTEX_PREVIEW_CPU || !scntex_gl_may_find_card())
        return true;
    preview->card = scntex_card_open(preview->is_live, scntex_gl_chosen_device() ? error : NULL);
    if (!preview->card)
        return !scntex_gl_chosen_device();
    preview->card->painter.gl->texture_budget = CARD_TEXTURE_BUDGET;
    if (preview->card->is_software)
        close_card(preview);
    return true;
}

static scntex_preview *create(const scntex_preview_options *options, bool is_live, scntex_error *error) {
    scntex_preview *preview = scntex_alloc(1, sizeof *preview, error);
    if (!preview)
        return NULL;
    preview->evaluator = options ? options->evaluator : SCNTEX_PREVIEW_AUTO;
    preview->subject.threads = options ? options->threads : 0;
    preview->is_live = is_live;
    preview->cpu.memo = is_live ? scntex_memo_create(error) : NULL;
    if ((preview->cpu.memo || !is_live) && open_card(preview, error))
        return preview;
    scntex_preview_destroy(preview);
    return NULL;
}

scntex_preview *scntex_preview_create(const scntex_preview_options *options, scntex_error *error) {
    return create(options, false, error);
}

scntex_preview *scntex_preview_create_live(const scntex_preview_options *options, scntex_error *error) {
    return create(options, true, error);
}

void scntex_preview_destroy(scntex_preview *preview) {
    if (!preview)
        return;
    close_card(preview);
    scntex_cpu_painter_release(&preview->cpu);
    scntex_model_release(&preview->model);
    scntex_model_release(&preview->sheet);
    scntex_pass_cache_release(&preview->subject.passes_run);
    scntex_original_release(preview->subject.original);
    free(preview);
}

void scntex_preview_set_material(scntex_preview *preview, const scntex_material *material) {
    scntex_look look;
    scntex_look_from_material(&look, material);
    scntex_preview_set_look(preview, &look);
}

void scntex_preview_set_look(scntex_preview *preview, const scntex_look *look) {
    preview->subject.look = *look;
    preview->subject.look_version++;
    preview->card_refuses = false;
}

bool scntex_preview_set_mesh(scntex_preview *preview, const scntex_mesh *mesh, scntex_error *error) {
    scntex_subject *subject = &preview->subject;
    scntex_model model;
    scntex_original *original = scntex_mesh_original(mesh, error);
    if (!original || !scntex_model_init(&model, mesh, subject->threads, error)) {
        scntex_original_release(original);
        return false;
    }
    subject->original_version += original != subject->original;
    scntex_original_release(subject->original);
    subject->original = original;
    subject->uv_per_unit = scntex_mesh_uv_per_unit(mesh, NULL);
    scntex_model_release(&preview->model);
    preview->model = model;
    preview->model.serial = ++preview->models_made;
    return true;
}

static bool check_view(const scntex_view *view, scntex_error *error) {
    if (view->width < 1 || view->height < 1)
        return scntex_fail(error, SCNTEX_ERROR_ARGUMENT, "a picture cannot be %d x %d", view->width,
                           view->height);
    if (view->width > SCNTEX_MAX_PREVIEW_SIDE || view->height > SCNTEX_MAX_PREVIEW_SIDE)
        return scntex_fail(error, SCNTEX_ERROR_LIMIT, "a picture of %d x %d is past the limit of %d a side",
                           view->width, view->height, SCNTEX_MAX_PREVIEW_SIDE);
    if (view->samples < 0 || view->samples > SCNTEX_MAX_PREVIEW_SAMPLES)
        return scntex_fail(error, SCNTEX_ERROR_ARGUMENT,
                           "a picture takes 1 to %d samples along a pixel, not %d",
                           SCNTEX_MAX_PREVIEW_SAMPLES, view->samples);
    if (!isfinite(view->yaw + view->pitch + view->pan[0] + view->pan[1] + view->light + view->time) ||
        !(fabs(view->zoom) <= deepest_zoom))
        return scntex_fail(error, SCNTEX_ERROR_ARGUMENT, "a view must be finite, with a zoom from -%d to %d",
                           (int)deepest_zoom, (int)deepest_zoom);
    return true;
}

static const scntex_model *ready_sheet(scntex_preview *preview, scntex_error *error) {
    if (preview->sheet.vertices)
        return &preview->sheet;
    if (!scntex_model_init_sheet(&preview->sheet, error))
        return NULL;
    preview->sheet.serial = ++preview->models_made;
    return &preview->sheet;
}

static const scntex_model *ready_model(scntex_preview *preview, scntex_error *error) {
    if (preview->model.vertices)
        return &preview->model;
    scntex_mesh *sphere = scntex_mesh_load("sphere", NULL, error);
    const bool ok = sphere && scntex_preview_set_mesh(preview, sphere, error);
    scntex_mesh_destroy(sphere);
    return ok ? &preview->model : NULL;
}

static void leave_note(scntex_preview *preview, const char *remedy, const scntex_error *failure) {
    // A limit's message ends with advice, which has now been taken.
    const char *advice = failure->status == SCNTEX_ERROR_LIMIT ? strrchr(failure->message, ';') : NULL;
    const int length = (int)(advice ? (size_t)(advice - failure->message) : strlen(failure->message));
    scntex_error_set(&preview->note, failure->status, "the preview %s: %.*s", remedy, length,
                     failure->message);
}

// Where OpenGL was asked for by name, a lost context is made again, once for each picture.
static scntex_card_outcome insist_on_card(scntex_preview *preview, const scntex_scene *scene,
                                          scntex_error *failure) {
    if (preview->card) {
        const scntex_card_outcome outcome = scntex_card_paint(preview->card, scene, failure);
        if (outcome != SCNTEX_CARD_LOST)
            return outcome;
        leave_note(preview, "was made again in a new OpenGL context", failure);
        close_card(preview);
    }
    preview->card = scntex_card_open(preview->is_live, failure);
    return preview->card ? scntex_card_paint(preview->card, scene, failure) : SCNTEX_CARD_LOST;
}

// Otherwise the CPU takes over: for this look after a refusal, and for good after a loss.
static scntex_card_outcome try_card(scntex_preview *preview, const scntex_scene *scene,
                                    scntex_error *failure) {
    if (!preview->card || preview->card_refuses)
        return SCNTEX_CARD_REFUSED;
    const scntex_card_outcome outcome = scntex_card_paint(preview->card, scene, failure);
    preview->card_refuses = outcome == SCNTEX_CARD_REFUSED;
    if (outcome == SCNTEX_CARD_REFUSED || outcome == SCNTEX_CARD_LOST)
        leave_note(preview, "falls back to the CPU", failure);
    if (outcome == SCNTEX_CARD_LOST)
        close_card(preview);
    return outcome;
}

static void note_facts(scntex_preview *preview, const scntex_scene *painted) {
    const scntex_view_sampler *sampler = painted->sampler;
    const size_t generators = scntex_view_sampler_generators(sampler);
    preview->last =
        (scntex_picture_facts){.is_animated = sampler->layers.animated,
                               .is_by_gl = sampler->gl != NULL,
                               .painting_seconds = painted->painting_seconds,
                               .generators = generators,
                               .generators_run = sampler->gl ? generators : preview->cpu.generators_run};
}

static bool paint(scntex_preview *preview, scntex_scene *scene, scntex_error *error) {
    const bool insists = preview->evaluator == SCNTEX_PREVIEW_GL;
    scntex_error failure;
    const scntex_card_outcome outcome = (insists ? insist_on_card : try_card)(preview, scene, &failure);
    if (outcome == SCNTEX_CARD_PAINTED) {
        note_facts(preview, &preview->card->scene);
        return true;
    }
    if (outcome == SCNTEX_CARD_FAILED || (insists && outcome != SCNTEX_CARD_COMPILING)) {
        if (error)
            *error = failure;
        return false;
    }
    if (!scntex_cpu_painter_paint(&preview->cpu, scene, error))
        return false;
    note_facts(preview, scene);
    preview->last.is_stand_in = outcome == SCNTEX_CARD_COMPILING;
    return true;
}

static bool set_scene(scntex_preview *preview, const scntex_view *view, const scntex_option *named,
                      size_t named_count, scntex_scene *scene, scntex_error *error) {
    *scene = (scntex_scene){.subject = &preview->subject};
    if (!check_view(view, error) ||
        !scntex_view_settings_init(&scene->settings, &preview->subject.look, view, named, named_count, error))
        return false;
    scene->model = view->flat ? ready_sheet(preview, error) : ready_model(preview, error);
    if (scene->model)
        scntex_scene_aim(scene);
    return scene->model != NULL;
}

bool scntex_preview_recall(scntex_preview *preview, const scntex_view *view, const scntex_option *named,
                           size_t named_count, uint8_t *pixels) {
    scntex_scene scene;
    if (preview->evaluator == SCNTEX_PREVIEW_GL ||
        !set_scene(preview, view, named, named_count, &scene, NULL))
        return false;
    scene.pixels = pixels;
    if (!scntex_cpu_painter_recall(&preview->cpu, &scene))
        return false;
    note_facts(preview, &scene);
    return true;
}

bool scntex_preview_render_with(scntex_preview *preview, const scntex_view *view, const scntex_option *named,
                                size_t named_count, uint8_t *pixels, scntex_error *error) {
    scntex_scene scene;
    if (!set_scene(preview, view, named, named_count, &scene, error))
        return false;
    scene.pixels = pixels;
    if (!paint(preview, &scene, error))
        return false;
    if (preview->note.status != SCNTEX_OK)
        scntex_warn(&view->observer, "%s", preview->note.message);
    preview->note.status = SCNTEX_OK;
    return true;
}

bool scntex_preview_render(scntex_preview *preview, const scntex_view *view, uint8_t *pixels,
                           scntex_error *error) {
    return scntex_preview_render_with(preview, view, NULL, 0, pixels, error);
}
