#include "commands/doctor.h"

#include "commands/trial.h"

#include "base/memory.h"
#include "platform/print.h"
#include "platform/thread.h"

#include <scntex/cpu.h>
#if SCNTEX_HAS_GL
#include "gl/description.h"
#endif

#include <stdlib.h>

#if defined(__x86_64__)
#define ARCHITECTURE "x86-64"
#elif defined(__aarch64__)
#define ARCHITECTURE "aarch64 with NEON"
#else
#define ARCHITECTURE "portable vectors"
#endif

#define TOLERANCE 0.001
enum { CHECKED_SIDE = 96, TIMED_SIDE = 512, TIMED_RUNS = 2 };

typedef struct material {
    const char *name, *value;
} material;

static const material checked[] = {
    {"noise", "tex.fbm { scale = 3, octaves = 3, vector = true }"},
    {"far from zero", "tex.noise { scale = 7.3 }:at(tex.position + 100000.3)"},
    {"warped cells", "tex.voronoi { scale = 5 }:warp(tex.noise { scale = 3, vector = true }, 0.1)"},
    {"Gabor kernel", "tex.noise { scale = 5, kernel = tex.kernel.gabor { frequency = 3 } }"},
    {"scattered domes", "tex.scatter { scale = 6, kernel = tex.kernel.dome() }"},
    {"blurred Perlin", "tex.perlin { scale = 9 }:blur(0.02)"},
    {"marble", "require 'scntex.materials.marble'"},
};

#define TWO_NOISES(scale) "tex.noise { scale = " #scale " } * tex.noise { scale = " #scale ", seed = 1 }"

static const material timed[] = {
    {"no noise", "tex.position.x"},
    {"2 noises, 128 px", TWO_NOISES(4)},
    {"2 noises, 32 px", TWO_NOISES(16)},
};

static const char *const way_names[] = {"baseline", "CPU", "GL points", "GL function", "GL chosen"};

typedef struct examination {
    cli_report *report;
    struct scntex_gl *gl; // NULL if there is none
    scntex_text text;     // not printed yet
    scntex_text remarks;  // to follow a table
    int failure_count;
} examination;

// Line by line, so that what came before a driver's crash is not lost. JSON is printed whole.
static bool show(examination *exam, scntex_error *error) {
    if (atomic_load(exam->report->listener.cancel))
        return scntex_fail(error, SCNTEX_ERROR_CANCELLED, "cancelled");
    return exam->report->options->json || cli_report_text(exam->report, &exam->text, error);
}

static void describe_processor(scntex_text *text) {
    static const char *const variables[] = {"SCNTEX_SIMD",           "SCNTEX_GL_DEVICE", "SCNTEX_GL_METHOD",
                                            "LIBGL_ALWAYS_SOFTWARE", "GALLIUM_DRIVER",   "force_gl_renderer"};
    scntex_text_printf(text, "scntex %s\n\nProcessor\n  %-18s%s, %s\n  %-18s%d\n", scntex_version(), "path",
                       ARCHITECTURE, scntex_simd_name(scntex_simd_resolve(SCNTEX_SIMD_BEST)), "cores",
                       scntex_core_count());
    const char *heading = "\nEnvironment\n";
    for (size_t k = 0; k < SCNTEX_COUNT_OF(variables); k++) {
        const char *value = getenv(variables[k]);
        if (value) {
            scntex_text_printf(text, "%s  %s=%s\n", heading, variables[k], value);
            heading = "";
        }
    }
}

static bool open_driver(examination *exam, scntex_error *error) {
    scntex_text_append(&exam->text, "\nOpenGL\n");
#if SCNTEX_HAS_GL
    scntex_error failure;
    exam->gl = scntex_gl_open_and_describe(&exam->text, &failure);
    const char *reason = failure.message;
#else
    const char *reason = "this scntex was built without it";
#endif
    if (!exam->gl) {
        scntex_text_printf(&exam->text, "  not available: %s\n  Bakes on the CPU do not need it.\n", reason);
        const char *device = getenv("SCNTEX_GL_DEVICE");
        exam->failure_count += device && *device;
    }
    return show(exam, error);
}

// Returns the seconds that the first run took.
static double add_cell(examination *exam, const char *name, cli_trial *trial, cli_way way, bool is_timed) {
    cli_outcome outcome;
    scntex_error failure;
    if (!cli_trial_run(trial, way, exam->gl, is_timed ? TIMED_RUNS : 0, &outcome, &failure))
        scntex_text_printf(&exam->remarks, "  %s, %s: %s\n", name, way_names[way], failure.message);
    else if (outcome.difference > TOLERANCE)
        scntex_text_printf(&exam->remarks, "  %s, %s: differs by %g\n", name, way_names[way],
                           outcome.difference);
    const bool failed = outcome.difference > TOLERANCE;
    exam->failure_count += failed;
    if (failed)
        scntex_text_printf(&exam->text, "%13s", "FAILED");
    else if (is_timed)
        scntex_text_printf(&exam->text, "%13.1f", outcome.seconds * 1000);
    else
        scntex_text_printf(&exam->text, "%13.6f", outcome.difference);
    return outcome.first_seconds;
}

static bool add_table(examination *exam, const material *rows, size_t count, bool is_timed,
                      scntex_error *error) {
    const cli_way first = is_timed ? CLI_WAY_BASELINE : CLI_WAY_CPU;
    const cli_way last = !exam->gl ? CLI_WAY_CPU : is_timed ? CLI_WAY_CHOSEN : CLI_WAY_FUNCTION;
    scntex_text_printf(&exam->text, "%20s", "");
    for (cli_way way = first; way <= last; way++)
        scntex_text_printf(&exam->text, "%13s", way_names[way]);
    scntex_text_append(&exam->text, last == CLI_WAY_FUNCTION ? "  with compiling\n" : "\n");
    for (const material *row = rows; row < rows + count; row++) {
        cli_trial trial;
        const bool ready = cli_trial_prepare(&trial, row->value, is_timed ? TIMED_SIDE : CHECKED_SIDE, error);
        scntex_text_printf(&exam->text, "  %-18s", row->name);
        double seconds = 0;
        for (cli_way way = first; ready && way <= last; way++)
            seconds += add_cell(exam, row->name, &trial, way, is_timed);
        if (last == CLI_WAY_FUNCTION)
            scntex_text_printf(&exam->text, "%14.2f s", seconds);
        cli_trial_release(&trial);
        scntex_text_append(&exam->text, "\n");
        if (!ready || !show(exam, error))
            return false;
    }
    const bool whole = scntex_text_check(&exam->remarks, error);
    scntex_text_append(&exam->text, whole ? exam->remarks.data : "");
    scntex_text_free(&exam->remarks);
    return whole;
}

static bool examine(examination *exam, scntex_error *error) {
    describe_processor(&exam->text);
    if (!show(exam, error) || !open_driver(exam, error))
        return false;
    scntex_text_printf(
        &exam->text, "\nDifferences from the processor's baseline path, which may be up to %g\n", TOLERANCE);
    if (!add_table(exam, checked, SCNTEX_COUNT_OF(checked), false, error))
        return false;
    scntex_text_printf(&exam->text,
                       "\nMilliseconds for %d x %d samples, by the kernel's width; the CPU on one thread%s\n",
                       TIMED_SIDE, TIMED_SIDE, exam->gl ? ", GL with its copying" : "");
    if (!add_table(exam, timed, SCNTEX_COUNT_OF(timed), true, error))
        return false;
    if (exam->failure_count == 0)
        scntex_text_printf(&exam->text, "\nAll checks passed%s.\n", exam->gl ? "" : ", without OpenGL");
    return cli_report_text(exam->report, &exam->text, error) &&
           (exam->failure_count == 0 ||
            scntex_fail(error, SCNTEX_ERROR_UNAVAILABLE, "%d of the checks failed", exam->failure_count));
}

bool cli_doctor(cli_report *report, scntex_error *error) {
    examination exam = {.report = report};
    const bool passed = examine(&exam, error);
#if SCNTEX_HAS_GL
    scntex_gl_destroy(exam.gl);
#endif
    scntex_text_free(&exam.text);
    scntex_text_free(&exam.remarks);
    return passed;
}
