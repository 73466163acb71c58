#include "fixture.h"

#include "platform/file.h"
#include "platform/folder.h"
#include "platform/output.h"
#include "platform/print.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static outcome last;

void put_bytes(const char *path, const void *bytes, size_t size) {
    REQUIRE(scntex_make_parent_folders(path, NULL) && scntex_write_file(path, bytes, size, NULL));
}

void put_text(const char *path, const char *text) {
    put_bytes(path, text, strlen(text));
}

bool exists(const char *path) {
    return access(path, F_OK) == 0;
}

bool file_holds(const char *path, const char *text) {
    scntex_bytes bytes;
    bool same =
        scntex_read_file(path, SIZE_MAX / 2, &bytes, NULL) && strcmp((const char *)bytes.data, text) == 0;
    free(bytes.data);
    return same;
}

const outcome *run_file(scntex_script_options options) {
    options.path = options.path ? options.path : "art/a.lua";
    options.output_folder = options.output_folder ? options.output_folder : "out";
    scntex_script_free(&last.script);
    last.error = (scntex_error){0};
    last.succeeded = scntex_script_run(&options, &last.script, &last.error);
    return &last;
}

const outcome *run_with(const char *body, scntex_script_options options) {
    scntex_text text = {0};
    scntex_text_printf(&text, PRELUDE "%s", body);
    REQUIRE(scntex_text_check(&text, NULL));
    put_text(options.path ? options.path : "art/a.lua", text.data);
    scntex_text_free(&text);
    return run_file(options);
}

const outcome *run(const char *body) {
    return run_with(body, (scntex_script_options){0});
}

double number_from(const outcome *result) {
    scntex_node fields[3];
    double value = NAN;
    if (!result->succeeded)
        fprintf(stderr, "%s\n", result->error.message);
    else if (scntex_look_get(result->script.look, "color", fields))
        scntex_graph_is_constant(result->script.graph, fields[0], &value);
    return value;
}

const char *failure_of(const outcome *result) {
    return result->succeeded ? "the script succeeded" : result->error.message;
}
