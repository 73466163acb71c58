// Failing each allocation of a bake in turn gives an error, and leaves no file. The sanitizers find leaks.
#include "check.h"
#include "failing_alloc.h"
#include "scene.h"
#include "scratch.h"

#include <stdio.h>
#include <stdlib.h>

static void ignore_warning(void *user, const char *message) {
    (void)user, (void)message;
}

// To memory when `path` is NULL.
static void fail_each_allocation(scene *s, scntex_bake_options options, const char *path) {
    options.threads = 1;
    options.observer.warn = ignore_warning;
    long successes = 0;
    for (bool failed = true; failed; successes++) {
        scntex_error error = {0};
        failing_alloc_arm(successes);
        bool done = path ? scntex_bake_files(&s->material, &options, path, &error)
                         : scntex_bake(&s->material, &options, s->baked, &error);
        failed = failing_alloc_disarm();
        CHECK(failed ? !done && error.status == SCNTEX_ERROR_MEMORY : done);
    }
    CHECK(successes > 10);
}

int main(void) {
    enter_scratch_folder();
    scene s;
    scene_open(&s);
    add_stone(&s);
    fail_each_allocation(&s, (scntex_bake_options){.width = 20, .samples = 2, .tile = true}, NULL);
    fail_each_allocation(&s, (scntex_bake_options){.width = 20, .height = 70}, "a.png");
    fail_each_allocation(&s, (scntex_bake_options){.width = 6, .depth = 6}, "a.nrrd");
    scene_close(&s);

    static const char *const written[] = {"a_color.png", "a_normal.png", "a_height.png", "a_color.nrrd",
                                          "a_height.nrrd"};
    for (size_t i = 0; i < sizeof written / sizeof *written; i++)
        CHECK(remove(written[i]) == 0);
    CHECK(count_entries(".") == 0);
    return check_summary();
}
