// Seeded random scripts bake to what the oracle says that they mean.
// Usage: test_oracle cpu|gl FIRST_SEED LAST_SEED [SCRIPT]. A script stands in for the seed's own, so that a
// failure can be cut down by hand.
#include "check.h"
#include "lua/script.h"
#include "primitives.h"
#include "samples.h"
#include "scratch.h"
#include "trial.h"

#include <scntex/mesh.h>

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { SAMPLES = 40, EDGE_SAMPLES = 12, MOST_MESHES = 16, FEWEST_FOR_SHARES = 20 };

#define TOLERANCE 2e-4 // as a share of the value, or of 1
#define NARROW 0.01    // a range that pins a value down
#define VISIBLE_SEAM 0.02
#define EDGE_INSET 0.004 // in pixels
#define MOST_SKIPPED 0.03
#define LEAST_PINNED 0.6

typedef enum verdict {
    PINNED,   // within a narrow range
    IN_RANGE, // within a wide one, where the product may choose
    SKIPPED,  // the oracle cannot tell, or shows that rounding decides
    WRONG,
    VERDICT_COUNT
} verdict;

typedef struct judge {
    trial trial;
    scntex_bake_options bake;
    oracle_fields *oracle;
    size_t channels;
    bool warned_of_seam;
    char fault[1200]; // empty for none
    long verdicts[VERDICT_COUNT];
} judge;

static scntex_mesh *meshes[MOST_MESHES];

static const scntex_mesh *mesh_named(const char *name) {
    for (size_t k = 0; k < MOST_MESHES && scntex_mesh_shapes()[k]; k++) {
        if (strcmp(scntex_mesh_shapes()[k], name) != 0)
            continue;
        if (!meshes[k]) {
            meshes[k] = scntex_mesh_load(name, NULL, NULL);
            REQUIRE(meshes[k] && scntex_mesh_lay_out(meshes[k], NULL, NULL));
        }
        return meshes[k];
    }
    REQUIRE(!*name);
    return NULL;
}

static void hear_warning(void *user, const char *message) {
    judge *self = user;
    if (!strstr(message, "does not tile"))
        return;
    self->warned_of_seam = true;
    if (self->trial.must_tile)
        snprintf(self->fault, sizeof self->fault, "it should tile, yet: %s", message);
}

static bool allows(const oracle_value *right, double value) {
    double slack = TOLERANCE * fmax(1, fabs(right->value));
    return value >= right->low - slack && value <= right->high + slack;
}

static verdict judge_value(judge *self, oracle_sample sample, size_t channel, const oracle_value *right,
                           double value) {
    if (!oracle_is_known(right))
        return SKIPPED;
    if (allows(right, value))
        return right->high - right->low <= NARROW ? PINNED : IN_RANGE;
    oracle_value rounded[3];
    sample.rounds = true;
    oracle_evaluate(self->oracle, &sample, rounded);
    if (oracle_is_known(&rounded[channel]) && !allows(&rounded[channel], value))
        return WRONG;
    return rounded[channel].high - rounded[channel].low <= NARROW ? PINNED : SKIPPED;
}

// A bake that must tile is also compared with the tiles around it.
static void judge_pixels(judge *self, const scntex_texture *baked, uint64_t state) {
    int tiles = self->trial.must_tile && !self->bake.mesh ? 2 : 1;
    for (int k = 0; k < SAMPLES; k++) {
        int x = (int)random_between(&state, 0, baked->width * tiles);
        int y = (int)random_between(&state, 0, baked->height * tiles);
        oracle_sample sample;
        oracle_value right[3];
        if (!oracle_sample_at(&self->bake, x + 0.5, y + 0.5, &sample))
            continue;
        oracle_evaluate(self->oracle, &sample, right);
        for (size_t c = 0; c < self->channels; c++) {
            double value =
                scntex_texture_plane(baked, (int)c)[y % baked->height * baked->width + x % baked->width];
            verdict found = judge_value(self, sample, c, &right[c], value);
            if (self->verdicts[found]++ == 0 && found == WRONG)
                snprintf(
                    self->fault, sizeof self->fault,
                    "pixel (%d, %d) from the lower left is %.6g in channel %zu, and should be %.6g to %.6g",
                    x, y, value, c, right[c].low, right[c].high);
        }
    }
}

// Between a place and the same place in the next tile. Where the manual does not say how a lattice wraps, the
// oracle's own way stands in.
static double gap_across(judge *self, int axis, double inset, double along) {
    oracle_value values[2][3];
    for (int tile = 0; tile < 2; tile++) {
        double across = inset + tile * (axis == 0 ? self->bake.width : self->bake.height);
        oracle_sample sample;
        oracle_sample_at(&self->bake, axis == 0 ? across : along, axis == 0 ? along : across, &sample);
        oracle_evaluate(self->oracle, &sample, values[tile]);
    }
    if (!oracle_is_known(values[0]) || !oracle_is_known(values[1]))
        return fabs(values[0]->value - values[1]->value);
    return fmax(values[0]->low - values[1]->high, values[1]->low - values[0]->high);
}

// With no warning, opposite edges must meet, on one side or the other of any hard step that lies on them.
static void judge_edges(judge *self, int axis, uint64_t state) {
    int apart = 0;
    for (int k = 0; k < EDGE_SAMPLES; k++) {
        double along = random_between(&state, 0, axis == 0 ? self->bake.height : self->bake.width);
        apart += gap_across(self, axis, EDGE_INSET, along) > VISIBLE_SEAM &&
                 gap_across(self, axis, -EDGE_INSET, along) > VISIBLE_SEAM;
    }
    if (apart > 1)
        snprintf(self->fault, sizeof self->fault, "it has a seam along %c, and no warning", "xy"[axis]);
}

static void judge_bake(judge *self, const scntex_script *script, const scntex_texture *baked,
                       uint64_t state) {
    const trial *given = &self->trial;
    double tall = self->bake.mesh ? 1 : (double)given->height / given->width;
    oracle_job job = {.time = given->time,
                      .seed = given->seed,
                      .period = {given->tile, given->tile ? tall : 0},
                      .pixel = 1.0 / given->width,
                      .uv_slope = {!self->bake.mesh, self->bake.mesh ? 0 : 1 / tall}};
    scntex_node fields[3];
    REQUIRE(scntex_look_get(script->look, "color", fields) >= (size_t)baked->channels);
    self->channels = (size_t)baked->channels;
    self->oracle = oracle_create(script->graph, fields, self->channels, &job);
    // Once it has warned, the manual does not say which scales a bake rounds.
    if (!self->warned_of_seam)
        judge_pixels(self, baked, state);
    for (int axis = 0; axis < 2 && given->tile && !self->bake.mesh && !self->warned_of_seam; axis++)
        judge_edges(self, axis, state);
    oracle_destroy(self->oracle);
}

static void judge_script(judge *self, const char *path, scntex_backend backend, long seed) {
    const trial *given = &self->trial;
    self->bake = (scntex_bake_options){.width = given->width,
                                       .height = given->height,
                                       .time = given->time,
                                       .seed = given->seed,
                                       .tile = given->tile,
                                       .mesh = mesh_named(given->mesh),
                                       .backend = backend,
                                       .threads = 1,
                                       .observer = {.warn = hear_warning, .user = self}};
    scntex_script_options options = {.path = path,
                                     .output_folder = ".",
                                     .seed = given->seed,
                                     .time = given->time,
                                     .threads = 1,
                                     .max_seconds = INFINITY};
    scntex_script script;
    scntex_error error = {0};
    scntex_texture *maps[SCNTEX_MAX_MAPS] = {0};
    if (scntex_script_run(&options, &script, &error) &&
        scntex_look_bake(script.look, &self->bake, NULL, 0, maps, &error))
        judge_bake(self, &script, maps[0], (uint64_t)seed);
    else if (error.status == SCNTEX_ERROR_UNAVAILABLE)
        check_skip(error.message);
    else
        snprintf(self->fault, sizeof self->fault, "%s", error.message);
    scntex_texture_release(maps[0]);
    scntex_script_free(&script);
}

static void check_shares(const long verdicts[VERDICT_COUNT], long scripts, long failed) {
    double all =
        fmax((double)(verdicts[PINNED] + verdicts[IN_RANGE] + verdicts[SKIPPED] + verdicts[WRONG]), 1);
    double pinned = (double)verdicts[PINNED] / all, skipped = (double)verdicts[SKIPPED] / all;
    printf(
        "%ld of %ld scripts failed. Of %.0f values, %.1f%% are pinned, %.1f%% in a range, %.1f%% skipped\n",
        failed, scripts, all, 100 * pinned, 100 * (double)verdicts[IN_RANGE] / all, 100 * skipped);
    CHECK(failed == 0);
    if (scripts >= FEWEST_FOR_SHARES) {
        CHECK(skipped <= MOST_SKIPPED);
        CHECK(pinned >= LEAST_PINNED);
    }
}

int main(int argc, char **argv) {
    if (argc < 4 || argc > 5 || (strcmp(argv[1], "cpu") != 0 && strcmp(argv[1], "gl") != 0)) {
        fprintf(stderr, "usage: %s cpu|gl FIRST_SEED LAST_SEED [SCRIPT]\n", argv[0]);
        return EXIT_FAILURE;
    }
    scntex_backend backend = strcmp(argv[1], "gl") == 0 ? SCNTEX_BACKEND_GL : SCNTEX_BACKEND_CPU;
    long first = strtol(argv[2], NULL, 10), last = strtol(argv[3], NULL, 10);
    long verdicts[VERDICT_COUNT] = {0}, failed = 0;
    const char *own_script = argv[4];
    if (!own_script)
        enter_scratch_folder();
    for (long seed = first; seed <= last; seed++) {
        judge self = {0};
        trial_of_seed(seed, &self.trial);
        if (!own_script)
            put_file("random.lua", self.trial.source, strlen(self.trial.source));
        judge_script(&self, own_script ? own_script : "random.lua", backend, seed);
        for (int k = 0; k < VERDICT_COUNT; k++)
            verdicts[k] += self.verdicts[k];
        failed += *self.fault != 0;
        if (*self.fault)
            printf("-- Seed %ld (%s), %ld wrong: %s\n%s\n", seed, self.trial.theme, self.verdicts[WRONG],
                   self.fault, own_script ? "" : self.trial.source);
        fflush(stdout);
    }
    check_shares(verdicts, last - first + 1, failed);
    for (size_t k = 0; k < MOST_MESHES; k++)
        scntex_mesh_destroy(meshes[k]);
    return check_summary();
}
