// Seeded random graphs agree with the reference at every instruction set.
#include "compare.h"
#include "random_graph.h"

int main(void) {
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
    return check_summary();
}
