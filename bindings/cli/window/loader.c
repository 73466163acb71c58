#include "window/loader.h"

#include "inputs/load.h"

#include <GLFW/glfw3.h>
#include <stdlib.h>

static void note_save(void *user) {
    cli_loader *loader = user;
    loader->saved = true;
    glfwPostEmptyEvent();
}

static void note_file(void *user, const char *path) {
    scntex_watcher_expect(user, path);
}

static void run_script(void *data) {
    cli_loader *loader = data;
    cli_load *load = &loader->load;
    scntex_script_options request = cli_script_options(loader->options);
    request.settings = load->settings;
    request.setting_count = load->setting_count;
    request.cancel = &loader->worker.cancel;
    request.on_file = note_file;
    request.user = loader->watcher;
    const scntex_file_time start = scntex_watcher_now();
    if (cli_run_script(loader->options, &request, &load->script, &load->error))
        load->error.status = SCNTEX_OK;
    if (load->error.status != SCNTEX_ERROR_CANCELLED && load->script.files.count > 0)
        scntex_watcher_follow(loader->watcher, &load->script.files, &load->script.written, start,
                              &load->watch_error);
}

bool cli_loader_launch(cli_loader *loader, const cli_options *options, scntex_error *error) {
    loader->options = options;
    loader->save_pending = true;
    loader->worker.work = run_script;
    loader->worker.data = loader;
    loader->watcher = scntex_watcher_create(note_save, loader, error);

    return loader->watcher && cli_worker_launch(&loader->worker, error);
}

void cli_loader_stop(cli_loader *loader) {
    cli_worker_stop(&loader->worker);
    scntex_watcher_destroy(loader->watcher);
    scntex_script_free(&loader->load.script);
    free(loader->load.settings);
    cli_tuning_release(&loader->tuning);
}

bool cli_loader_collect(cli_loader *loader, cli_load *load) {
    if (!cli_worker_collect(&loader->worker))
        return false;
    free(loader->load.settings);
    *load = loader->load;
    loader->load = (cli_load){0};
    if (load->error.status == SCNTEX_ERROR_CANCELLED) {
        loader->save_pending |= load->after_save;
        scntex_script_free(&load->script);
        return false;
    }
    if (loader->tuning_pending)
        cli_tuning_apply(&loader->tuning, &load->script);
    return true;
}

bool cli_loader_update(cli_loader *loader, bool may_tune, scntex_error *error) {
    loader->save_pending |= atomic_exchange(&loader->saved, false);
    if (!loader->save_pending && !(loader->tuning_pending && may_tune))
        return true;
    // A slider moves faster than scripts run, so cancelling every run would never show anything.
    if (loader->worker.busy) {
        if (loader->save_pending || cli_worker_elapsed(&loader->worker) > CLI_PATIENCE)
            loader->worker.cancel = true;
        return true;
    }
    loader->load = (cli_load){.settings = cli_tuning_settings(&loader->tuning, error),
                              .setting_count = loader->tuning.count,
                              .after_save = loader->save_pending};
    loader->save_pending = loader->tuning_pending = false;
    if (!loader->load.settings)
        return false;
    cli_worker_start(&loader->worker);
    return true;
}
