// One thread's 3D noise against stb_perlin and, if SCNTEX_FASTNOISE2 names its library, FastNoise2.
// Contenders take turns, and each keeps its best time. An argument picks the rows whose names contain it.
#include "check.h"
#include "fastnoise.h"
#include "fields.h"
#include "stb_peer.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

enum { SIDE = 1024, SAMPLES = SIDE * SIDE, ROUNDS = 40 };

typedef enum layout { FLAT, SPHERE, WARPED, SHUFFLED } layout;

typedef struct workload {
    const char *name;
    scntex_op op;
    layout layout;
    double scale;
    const char *peer;
    double must, aim; // against the peer; 0 for no target
} workload;

static const workload workloads[] = {
    {"noise, flat, scale 20", SCNTEX_OP_NOISE, FLAT, 20, "Perlin", 1, 1.5},
    {"noise, on a sphere", SCNTEX_OP_NOISE, SPHERE, 20, "Perlin", 0.5, 0.8},
    {"noise, warped", SCNTEX_OP_NOISE, WARPED, 20, "Perlin", 0.4, 0.7},
    {"noise, flat, scale 4", SCNTEX_OP_NOISE, FLAT, 4, "Perlin", 0, 0},
    {"noise, flat, scale 64", SCNTEX_OP_NOISE, FLAT, 64, "Perlin", 0.5, 0.8},
    {"noise, flat, scale 128", SCNTEX_OP_NOISE, FLAT, 128, "Perlin", 0, 0},
    {"noise, flat, scale 256", SCNTEX_OP_NOISE, FLAT, 256, "Perlin", 0.08, 0.2},
    {"noise, random order", SCNTEX_OP_NOISE, SHUFFLED, 20, "Perlin", 0, 0},
    {"perlin", SCNTEX_OP_PERLIN, FLAT, 20, "Perlin", 0.8, 1.1},
    {"perlin, random order", SCNTEX_OP_PERLIN, SHUFFLED, 20, "Perlin", 0, 0},
    {"simplex", SCNTEX_OP_SIMPLEX, FLAT, 20, "Simplex", 1, 1.2},
    {"value", SCNTEX_OP_VALUE, FLAT, 20, "Value", 0.8, 1.1},
    {"voronoi", SCNTEX_OP_VORONOI, FLAT, 20, "CellularDistance", 0.8, 1.1},
};

static _Alignas(64) float axes[3][SAMPLES], output[SAMPLES];

static double seconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
    return (double)now.tv_sec + (double)now.tv_nsec * 1e-9;
}

// The sphere fills the view, so that every sample is on it.
static scntex_points lay_out(layout how) {
    uint64_t state = 1;
    for (int i = 0; i < SAMPLES; i++) {
        int column = i % SIDE, row = i / SIDE;
        double x = (column + 0.5) / SIDE, y = (row + 0.5) / SIDE, at[3] = {x, y, 0};
        if (how == SPHERE)
            at[2] = sqrt(0.51 - pow(x - 0.5, 2) - pow(y - 0.5, 2));
        for (int axis = 0; axis < 3; axis++) {
            if (how == WARPED)
                at[axis] += 0.02 * sin((11 + 3 * axis) * x + (17 - 4 * axis) * y + axis);
            axes[axis][i] = (float)(how == SHUFFLED ? random_between(&state, 0, 1) : at[axis]);
        }
    }
    return (scntex_points){.position = {axes[0], axes[1], axes[2]}, .width = SIDE, .height = SIDE};
}

typedef enum contender { OURS, STB, FASTNOISE, CONTENDERS } contender;

static double time_once(contender who, const workload *work, const scntex_points *points, scntex_cpu *cpu,
                        const fastnoise *peer) {
    scntex_grid grid = scntex_flat_grid(SIDE, SIDE);
    double start = seconds();
    if (who == STB)
        stb_peer_eval(points, (float)work->scale, output);
    else if (who == OURS && work->layout == FLAT)
        scntex_cpu_eval_grid(cpu, &grid, (float *[]){output}, 0);
    else if (who == OURS)
        scntex_cpu_eval_points(cpu, points, (float *[]){output}, 0);
    else if (work->layout == FLAT)
        fastnoise_eval_grid(peer, &grid, output);
    else
        fastnoise_eval_points(peer, points, output);
    return seconds() - start;
}

static void race(const workload *work, scntex_simd simd, const char *library) {
    scntex_points points = lay_out(work->layout);
    scntex_graph *graph = new_graph();
    scntex_program *program = compile_field(graph,
                                            generator_field(graph, work->op, plain_position(graph),
                                                            OPTION_LIST(NUMBER_OPTION("scale", work->scale))),
                                            NULL);
    scntex_cpu *cpu = scntex_cpu_create(program, simd, NULL);
    REQUIRE(cpu);
    fastnoise *peer = library ? fastnoise_open(library, work->peer, simd, work->scale) : NULL;
    double rates[CONTENDERS] = {0};
    for (int round = 0; round < ROUNDS; round++)
        for (contender who = OURS; who < (peer ? CONTENDERS : FASTNOISE); who++)
            rates[who] = fmax(rates[who], SAMPLES / time_once(who, work, &points, cpu, peer) / 1e6);

    printf("%-7s %-24s %6.0f M/s %6.2f x stb_perlin", scntex_simd_name(simd), work->name, rates[OURS],
           rates[OURS] / rates[STB]);
    if (peer) {
        printf(" %6.2f x FastNoise2 %s (%.0f M/s)", rates[OURS] / rates[FASTNOISE], work->peer,
               rates[FASTNOISE]);
        fastnoise_close(peer);
    }
    if (peer && work->must > 0)
        printf("; must reach %g, aim %g", work->must, work->aim);
    printf("\n");
    scntex_cpu_destroy(cpu);
    scntex_program_destroy(program);
    scntex_graph_destroy(graph);
}

int main(int argc, char **argv) {
    const char *library = getenv("SCNTEX_FASTNOISE2");
    scntex_simd best = scntex_simd_resolve(SCNTEX_SIMD_BEST);
    printf("Against stb_perlin the targets are 3 for noise, flat, scale 20, and 5 for perlin, simplex and "
           "value.\n");
    for (scntex_simd simd = best; simd == best || simd >= SCNTEX_SIMD_AVX2; simd--)
        for (size_t k = 0; k < sizeof workloads / sizeof *workloads; k++)
            if (argc < 2 || strstr(workloads[k].name, argv[1]))
                race(&workloads[k], simd, library && *library ? library : NULL);
    return 0;
}
