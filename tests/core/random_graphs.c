// Seeded random graphs agree with the reference at every instruction set.
#include "compare.h"
#include "random_graph.h"

static void check_fields(void) {
    static float surface[3][SURFACE_SAMPLES];
    scntex_points points = make_surface(surface, 1, 0);
    for (uint64_t seed = 1; seed <= 60; seed++) {
        char name[32];
        snprintf(name, sizeof name, "seed %d", (int)seed);
        comparison how = {name, 1e-4, 2e-6, 199};
        scntex_graph *graph = new_graph();
        scntex_compile_options options = {.period = {(double)(seed % 2), (double)(seed % 2)}};
        scntex_program *program = compile_field(graph, random_field(graph, seed, 30), &options);
        scntex_grid grid = scntex_flat_grid(97, 45);
        compare_on_grid(program, &grid, &how);
        compare_on_points(program, &points, &how);
        scntex_program_destroy(program);
        scntex_graph_destroy(graph);
    }
}

// The reference runs the kernel as it was written, and the evaluator as a flat bake regroups it.
static void check_kernel(uint64_t seed) {
    char name[32];
    snprintf(name, sizeof name, "kernel %d", (int)seed);
    scntex_graph *graph = new_graph();
    scntex_node field = random_kernel_splat(graph, seed, 1 + (int)(seed % 12));
    scntex_grid grid = scntex_flat_grid(70 + (int)(seed % 60), 57 + (int)(seed % 23));
    scntex_program *written = compile_field(graph, field, NULL);
    scntex_program *regrouped = compile_field(graph, field, &(scntex_compile_options){.flat = &grid});
    compare_to_program(regrouped, written, &grid, &(comparison){name, 1e-4, 2e-6, 61});
    scntex_program_destroy(written);
    scntex_program_destroy(regrouped);
    scntex_graph_destroy(graph);
}

int main(void) {
    check_fields();
    for (uint64_t seed = 1; seed <= 120; seed++)
        check_kernel(seed);
    return check_summary();
}
