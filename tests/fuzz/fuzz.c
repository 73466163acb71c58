#include "fuzz.h"

#include <math.h>
#include <signal.h>
#include <sys/time.h>

enum { MICROSECONDS_FOR_A_SCRIPT = 250000 };

static atomic_bool out_of_time;

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

void fail_expectation(const char *condition, const char *file, int line) {
    fprintf(stderr, "%s:%d: expected %s\n", file, line, condition);
    abort();
}

void expect_texture_or_error(scntex_texture *texture, const scntex_error *error) {
    EXPECT(texture || (error->status != SCNTEX_OK && *error->message));
    scntex_texture_release(texture);
}

static void run_out_of_time(int number) {
    (void)number;
    out_of_time = true;
}

// Processor time, so that an input does the same on a busy machine.
static void start_timer(void) {
    sigaction(SIGPROF, &(struct sigaction){.sa_handler = run_out_of_time, .sa_flags = SA_RESTART}, NULL);
    setitimer(ITIMER_PROF, &(struct itimerval){.it_value.tv_usec = MICROSECONDS_FOR_A_SCRIPT}, NULL);
    out_of_time = false;
}

bool has_time_left(void *user, double fraction) {
    (void)user, (void)fraction;
    return !out_of_time;
}

bool run_script(const char *path, const char *params_path, scntex_script *script, scntex_error *error) {
    scntex_script_options options = {.path = path,
                                     .params_path = params_path,
                                     .threads = 1,
                                     .print_to_stderr = true,
                                     .max_seconds = INFINITY,
                                     .cancel = &out_of_time,
                                     .max_bytes = 64 << 20};
    start_timer();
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
