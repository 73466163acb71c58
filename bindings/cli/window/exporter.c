#include "window/exporter.h"

#include "produce/run.h"

#include "base/string_list.h"
#include "platform/file.h"
#include "platform/folder.h"
#include "platform/path.h"
#include "platform/print.h"

static void keep_written(void *user, const char *path) {
    cli_exporter *exporter = user;
    scntex_strings_add(&exporter->written, path, NULL);
}

static void keep_warning(void *user, const char *message) {
    cli_exporter *exporter = user;
    scntex_strings_add(&exporter->warnings, message, NULL);
}

// The script runs afresh, so that the maps share no graph with a window that goes on reloading.
static bool write_maps(cli_exporter *exporter, scntex_error *error) {
    const cli_listener listener = {.observer = {.warn = keep_warning, .user = exporter},
                                   .wrote = keep_written,
                                   .cancel = &exporter->worker.cancel};
    return cli_run(&exporter->options, &listener, error);
}

static bool find_free_name(const cli_options *options, scntex_text *path, scntex_error *error) {
    const char *name = scntex_path_name(options->script), *extension = scntex_path_extension(name);
    const int length = (int)(extension - name) - (*extension != '\0');
    for (int number = 1;; number++) {
        scntex_text_free(path);
        scntex_text_printf(path, "%s/%.*s_screenshot_%d.png", options->out, length, name, number);
        if (!scntex_text_check(path, error))
            return false;
        if (!scntex_file_exists(path->data))
            return true;
    }
}

static bool write_screenshot(cli_exporter *exporter, scntex_error *error) {
    const scntex_image_save_options png = {.format = SCNTEX_IMAGE_PNG};
    scntex_text path = {0};
    const bool ok = find_free_name(&exporter->options, &path, error) &&
                    scntex_make_parent_folders(path.data, error) &&
                    scntex_image_save(exporter->screenshot, &png, path.data, error);
    if (ok)
        keep_written(exporter, path.data);
    scntex_text_free(&path);
    return ok;
}

static void drop_inputs(cli_exporter *exporter) {
    scntex_strings_free(&exporter->sets);
    scntex_texture_release(exporter->screenshot);
    exporter->screenshot = NULL;
}

static void drop_outcome(cli_exporter *exporter) {
    scntex_strings_free(&exporter->written);
    scntex_strings_free(&exporter->warnings);
}

static void export(void *data) {
    cli_exporter *exporter = data;
    drop_outcome(exporter);
    if ((exporter->screenshot ? write_screenshot : write_maps)(exporter, &exporter->error))
        exporter->error.status = SCNTEX_OK;
    drop_inputs(exporter);
}

bool cli_exporter_launch(cli_exporter *exporter, const cli_options *options, scntex_error *error) {
    exporter->options = *options;

    exporter->worker.work = export;
    exporter->worker.data = exporter;
    return cli_worker_launch(&exporter->worker, error);
}

void cli_exporter_stop(cli_exporter *exporter) {
    cli_worker_stop(&exporter->worker);
    drop_inputs(exporter);
    drop_outcome(exporter);
}

static bool add_set(cli_exporter *exporter, const scntex_param *param, scntex_error *error) {
    scntex_text set = {0};
    scntex_text_printf(&set, "%s=", param->name);
    scntex_param_append_value(&set, param, &param->value);
    const bool ok = scntex_text_check(&set, error) && scntex_strings_add(&exporter->sets, set.data, error);
    scntex_text_free(&set);
    return ok;
}

bool cli_exporter_start_maps(cli_exporter *exporter, const scntex_script *script, double time,
                             scntex_error *error) {
    bool ok = true;

    for (size_t k = 0; ok && k < script->param_count; k++)
        ok = add_set(exporter, &script->params[k], error);
    if (!ok) {
        drop_inputs(exporter);
        return false;
    }
    exporter->options.sets =
        (cli_list){.items = (const char **)exporter->sets.items, .count = exporter->sets.count};
    exporter->options.time = time;
    cli_worker_start(&exporter->worker);
    return true;
}

bool cli_exporter_start_screenshot(cli_exporter *exporter, const uint8_t *pixels, int width, int height,
                                   scntex_error *error) {
    exporter->screenshot = scntex_texture_create(width, height, 1, 3, error);
    if (!exporter->screenshot)
        return false;
    for (int c = 0; c < 3; c++) {
        float *texel = scntex_texture_plane(exporter->screenshot, c);
        for (size_t row = height; row-- > 0;)
            for (int i = 0; i < width; i++)
                *texel++ = pixels[3 * (row * width + i) + c] / 255.0f;
    }
    cli_worker_start(&exporter->worker);
    return true;
}
