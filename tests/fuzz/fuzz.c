#include "fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

void fail_expectation(const char *condition, const char *file, int line) {
    fprintf(stderr, "%s:%d: expected %s\n", file, line, condition);
    abort();
}

void expect_texture_or_error(scntex_texture *texture, const scntex_error *error) {
    EXPECT(texture || (error->status != SCNTEX_OK && *error->message));
    scntex_texture_release(texture);
}

bool run_script(const char *path, const char *params_path, scntex_script *script, scntex_error *error) {
    scntex_script_options options = {.path = path,
                                     .params_path = params_path,
                                     .threads = 1,
                                     .print_to_stderr = true,
                                     .max_seconds = 1,
                                     .max_bytes = 64 << 20};
    return scntex_script_run(&options, script, error);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static bool started;
    if (!started)
        enter_scratch_folder();
    started = true;
    scntex_bytes input = {calloc(size + 1, 1), size};
    EXPECT(input.data);
    memcpy(input.data, data, size);
    fuzz(&input);
    free(input.data);
    return 0;
}
