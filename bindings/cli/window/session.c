#include "window/session.h"

#include "inputs/load.h"

#include "platform/system.h"

#include <GLFW/glfw3.h>
#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const double notice_seconds = 3, warning_seconds = 8;

bool cli_session_begin(cli_session *session, const cli_options *options, cli_canvas *canvas,
                       scntex_error *error) {
    session->options = options;
    session->canvas = canvas;
    session->needs_drawing = true;
    session->traces = session->renderer.counts_gl_objects = getenv("SCNTEX_TRACE") != NULL;
    session->renderer.shot = (cli_shot){.shape = options->mesh ? options->mesh : "sphere",
                                        .displace = options->displace,
                                        .view = cli_view(options)};
    return cli_loader_launch(&session->loader, options, error) &&
           cli_renderer_launch(&session->renderer, options, error) &&
           cli_exporter_launch(&session->exporter, options, error);
}

void cli_session_end(cli_session *session) {
    cli_exporter_stop(&session->exporter);
    cli_renderer_stop(&session->renderer);
    cli_loader_stop(&session->loader);
    scntex_script_free(&session->script);
    scntex_script_free(&session->retired);
}

void cli_session_notify(cli_session *session, bool is_warning, const char *format, ...) {
    cli_notice *notice = &session->notice;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(notice->text, sizeof notice->text, format, arguments);
    va_end(arguments);
    notice->is_warning = is_warning;
    notice->until = glfwGetTime() + (is_warning ? warning_seconds : notice_seconds);
    session->needs_drawing = true;
    if (is_warning || !session->options->quiet)
        fprintf(stderr, "scntex: %s%s\n", is_warning ? "warning: " : "", notice->text);
}

static void warn_of_all(cli_session *session, const scntex_strings *warnings) {
    for (size_t k = 0; k < warnings->count; k++)
        cli_session_notify(session, true, "%s", warnings->items[k]);
}

// The terminal hears of a trouble once, however many frames it lasts.
static void set_trouble(cli_session *session, cli_trouble kind, const scntex_error *error) {
    scntex_error *trouble = &session->troubles[kind];
    if (error->status != SCNTEX_OK &&
        (trouble->status == SCNTEX_OK || strcmp(trouble->message, error->message) != 0))
        fprintf(stderr, "scntex: %s\n", error->message);
    *trouble = *error;
    session->needs_drawing = true;
}

scntex_view *cli_session_change_view(cli_session *session) {
    cli_renderer_invalidate(&session->renderer);
    return &session->renderer.shot.view;
}

void cli_session_set_time(cli_session *session, double time) {
    session->clock_start = glfwGetTime() - time;
    session->renderer.shot.view.time = time;
    if (session->animated)
        cli_renderer_invalidate(&session->renderer);
}

void cli_session_tune(cli_session *session, scntex_param *param, const double numbers[3]) {
    if (numbers[0] == param->value.numbers[0] && numbers[1] == param->value.numbers[1] &&
        numbers[2] == param->value.numbers[2])
        return;
    memcpy(param->value.numbers, numbers, sizeof param->value.numbers);
    scntex_error error;
    if (!cli_tuning_set(&session->loader.tuning, param, &error))
        cli_session_notify(session, true, "%s", error.message);
    session->loader.tuning_pending = session->needs_drawing = true;
}

void cli_session_untune(cli_session *session, const scntex_param *param) {
    cli_tuning_forget(&session->loader.tuning, param->name);
    session->loader.tuning_pending = session->needs_drawing = true;
}

void cli_session_save_params(cli_session *session) {
    if (session->script.param_count == 0) {
        cli_session_notify(session, true, "there is nothing to save: the script has no tex.param");
        return;
    }
    scntex_text path = {0};
    scntex_error error;
    scntex_params_append_path(&path, session->options->script);
    if (scntex_text_check(&path, &error) &&
        scntex_params_save(path.data, session->script.params, session->script.param_count, &error))
        cli_session_notify(session, false, "saved %s, for --params to read", path.data);
    else
        cli_session_notify(session, true, "%s", error.message);
    scntex_text_free(&path);
}

// The channel on show stays, if the new look has it.
static size_t channel_in(const scntex_look *look, const cli_shot *shot) {
    const char *shown = scntex_preview_channel_name(shot->look, shot->channel), *name;
    for (size_t i = 0; (name = scntex_preview_channel_name(look, i)); i++)
        if (strcmp(name, shown) == 0)
            return i;
    return SCNTEX_PREVIEW_LIT;
}

static void adopt_script(cli_session *session, const scntex_script *script) {
    cli_renderer *renderer = &session->renderer;
    renderer->shot.channel = channel_in(script->look, &renderer->shot);
    if (renderer->worker.busy && renderer->job.material_version == renderer->shot.material_version)
        session->retired = session->script;
    else
        scntex_script_free(&session->script);
    session->script = *script;
    renderer->shot.look = script->look;
    renderer->shot.graph = script->graph;
    renderer->shot.material_version++;
    cli_renderer_invalidate(renderer);
}

static void take_load(cli_session *session, cli_load *load) {
    if (load->after_save)
        session->troubles[CLI_TROUBLE_SCRIPT].status = SCNTEX_OK;
    set_trouble(session, CLI_TROUBLE_SCRIPT, &load->error);
    if (load->after_save) {
        session->notice.until = session->notice.is_warning ? 0 : session->notice.until;
        session->relay_warnings = true;
        if (load->error.status == SCNTEX_OK && session->has_run && !session->options->quiet)
            fprintf(stderr, "scntex: reloaded %s\n", session->options->script);
        warn_of_all(session, &load->script.warnings);
        if (load->watch_error.status != SCNTEX_OK)
            cli_session_notify(session, true, "%s", load->watch_error.message);
    }
    session->has_run = true;
    if (load->error.status == SCNTEX_OK)
        adopt_script(session, &load->script);
    else
        scntex_script_free(&load->script);
}

static void trace_picture(const cli_session *session, const cli_picture *picture) {
    const cli_renderer *renderer = &session->renderer;
    fprintf(stderr, "scntex: frame: %d x %d, %.1f ms, %zu of %zu generators, by %s\n", picture->width,
            picture->height, picture->seconds * 1e3, picture->facts.generators_run, picture->facts.generators,
            picture->facts.is_by_gl ? "GL" : "the CPU");
    if (renderer->quality != CLI_QUALITY_SMOOTH)
        return;
    fprintf(stderr, "scntex: refined: %zu GL objects, %zu bytes allocated\n",
            renderer->gl_objects + cli_canvas_count_gl_objects(session->canvas), scntex_heap_in_use());
}

static void take_picture(cli_session *session, const cli_picture *picture) {
    const cli_renderer *renderer = &session->renderer;
    scntex_error error = picture->error;
    if (error.status == SCNTEX_OK &&
        cli_canvas_set_picture(session->canvas, picture->pixels, picture->width, picture->height, &error)) {
        session->animated = picture->facts.is_animated;
        session->has_new_picture = true;
        if (session->traces)
            trace_picture(session, picture);
    }
    set_trouble(session, CLI_TROUBLE_PICTURE, &error);
    set_trouble(session, CLI_TROUBLE_MODEL, &picture->model_error);
    if (session->relay_warnings && renderer->job.material_version == renderer->shot.material_version) {
        warn_of_all(session, &picture->warnings);
        session->relay_warnings = false;
    }
}

static void take_export(cli_session *session) {
    const cli_exporter *exporter = &session->exporter;
    const scntex_strings *written = &exporter->written;
    for (size_t k = 0; k < written->count && !session->options->quiet; k++)
        printf("%s\n", written->items[k]);
    fflush(stdout);
    if (exporter->error.status != SCNTEX_OK)
        cli_session_notify(session, true, "%s", exporter->error.message);
    else if (written->count == 1)
        cli_session_notify(session, false, "saved %s", written->items[0]);
    else
        cli_session_notify(session, false, "saved %zu files in %s", written->count, session->options->out);
    warn_of_all(session, &exporter->warnings);
}

// A screenshot waits for the anti-aliased picture.
static bool start_export(cli_session *session, scntex_error *error) {
    const cli_renderer *renderer = &session->renderer;
    const cli_picture *picture = &renderer->stage.picture;
    if (session->exporter.worker.busy)
        return true;
    if (session->wants_screenshot && renderer->quality == CLI_QUALITY_SMOOTH) {
        session->wants_screenshot = false;
        if (picture->error.status != SCNTEX_OK)
            return scntex_fail(error, picture->error.status, "there is no picture to save");
        return cli_exporter_start_screenshot(&session->exporter, picture->pixels, picture->width,
                                             picture->height, error);
    }
    if (!session->wants_maps)
        return true;
    session->wants_maps = false;
    return cli_exporter_start_maps(&session->exporter, &session->script, renderer->shot.view.time, error);
}

// Flips `expired` when its time comes, and until then returns that time.
static double watch_clock(cli_session *session, double due, bool *expired) {
    const bool late = glfwGetTime() >= due;
    session->needs_drawing |= late != *expired;
    *expired = late;
    return late ? INFINITY : due;
}

static double update_timers(cli_session *session) {
    const cli_worker *loading = &session->loader.worker;
    bool notice_is_over = session->notice.until == 0;
    const double notice_due = watch_clock(session, session->notice.until, &notice_is_over);
    session->notice.until = notice_is_over ? 0 : session->notice.until;
    return fmin(notice_due,
                watch_clock(session, loading->busy ? loading->started_at + CLI_PATIENCE : INFINITY,
                            &session->script_is_slow));
}

void cli_session_collect(cli_session *session) {
    const cli_picture *picture = cli_renderer_collect(&session->renderer);
    if (picture)
        take_picture(session, picture);
    if (!session->renderer.worker.busy)
        scntex_script_free(&session->retired);
    cli_load load;
    if (cli_loader_collect(&session->loader, &load))
        take_load(session, &load);
    if (cli_worker_collect(&session->exporter.worker))
        take_export(session);
}

// A slider gives values faster than pictures are made, and a script run that is never shown only slows those.
static bool has_script_waiting(const cli_session *session) {
    const cli_renderer *renderer = &session->renderer;
    return renderer->worker.busy && renderer->job_is_quick &&
           renderer->job.material_version != renderer->shot.material_version;
}

double cli_session_dispatch(cli_session *session, bool may_play) {
    scntex_error error;
    if (!cli_loader_update(&session->loader, !has_script_waiting(session), &error) ||
        !start_export(session, &error))
        cli_session_notify(session, true, "%s", error.message);
    if (session->playing && may_play && !session->wants_screenshot && !session->renderer.worker.busy)
        cli_session_set_time(session, glfwGetTime() - session->clock_start);
    const double timers_due = update_timers(session);
    // Rather than flash a bare model, the first picture waits a moment for the script.
    if (!session->has_run && !session->script_is_slow)
        return timers_due;
    // Refining would only slow the run that is about to replace the picture.
    if (session->loader.worker.busy && !session->script_is_slow)
        session->renderer.changed_at = glfwGetTime();
    return fmin(timers_due, cli_renderer_update(&session->renderer));
}
