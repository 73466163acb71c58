// Failing each allocation in turn gives an error, and under the sanitizers no leak.
#include "failing_alloc.h"
#include "fixtures.h"
#include "graph/look.h"

#include <scntex/bake.h>

#define SEEDS TEST_DATA "/../../fuzz/seeds"

static scntex_material material;

static void ignore_warning(void *user, const char *message) {
    (void)user, (void)message;
}

static bool bake(const scntex_mesh *mesh, scntex_error *error) {
    scntex_texture *maps[SCNTEX_MAX_MAPS] = {0};
    bool done =
        scntex_bake(&material, &(scntex_bake_options){.width = 8, .mesh = mesh, .threads = 1}, maps, error);
    for (size_t i = 0; done && i < SCNTEX_MAX_MAPS; i++)
        scntex_texture_release(maps[i]);
    return done;
}

static bool load_only(const char *source, scntex_error *error) {
    scntex_mesh *mesh = scntex_mesh_load(source, NULL, error);
    bool done = mesh != NULL;
    scntex_mesh_destroy(mesh);
    return done;
}

static bool do_everything(const char *source, scntex_error *error) {
    scntex_gltf_material maps[3] = {{.color = {"png", 3}, .emission = {"png", 3}}};
    scntex_displace_options few = {.triangles = 16, .threads = 1};
    scntex_mesh *mesh = scntex_mesh_load(source, NULL, error);
    scntex_texture *field =
        mesh ? scntex_mesh_distance_field(mesh, &(scntex_distance_field_options){4, 1, .threads = 1}, error)
             : NULL;
    bool ready =
        field && scntex_mesh_lay_out(mesh, &(scntex_layout_options){.observer.warn = ignore_warning}, error);
    scntex_mesh *moved = ready ? scntex_mesh_displace(mesh, &material, &few, error) : NULL;
    bool done = moved && bake(moved, error) && scntex_mesh_save(moved, maps, "out.glb", error) &&
                scntex_mesh_save(moved, NULL, "out.obj", error);
    scntex_texture_release(field);
    scntex_mesh_destroy(moved);
    scntex_mesh_destroy(mesh);
    return done;
}

static bool save_whole(const char *source, scntex_error *error) {
    scntex_look look;
    scntex_look_from_material(&look, NULL);
    scntex_mesh *mesh = scntex_mesh_load(source, NULL, error);
    bool done = mesh && scntex_mesh_lay_out(mesh, NULL, error) &&
                scntex_look_save_mesh(&look, mesh, NULL, NULL, "out.glb", error);
    scntex_mesh_destroy(mesh);
    return done;
}

static void fail_each(bool (*work)(const char *source, scntex_error *error), const char *source) {
    for (long successes = 0;; successes++) {
        scntex_error error = {0};
        failing_alloc_arm(successes);
        bool done = work(source, &error);
        if (!failing_alloc_disarm()) {
            CHECK(done && successes > 2);
            return;
        }
        CHECK(!done && error.status == SCNTEX_ERROR_MEMORY);
    }
}

int main(void) {
    enter_scratch_folder();
    scntex_graph *graph = scntex_graph_create(NULL);
    REQUIRE(graph);
    material =
        (scntex_material){.graph = graph, .height = scntex_graph_input(graph, SCNTEX_OP_X), .depth = 0.1};
    write_text("cube.obj", cube_obj);
    convert("cube.obj", "gltf2", "cube.gltf");
    write_text("uv.ply", "ply\nformat ascii 1.0\nelement vertex 2\nproperty float x\nelement face 1\n"
                         "property list int int vertex_index\nproperty list int int texcoord\nend_header\n"
                         "0 1 3 0 1 1 6 0 0 1 0 1 1");
    // One slot crosses two UDIM tiles, and the other has no UVs.
    write_text("slots.obj", "v 0 0 0\nv 1 0 0\nv 0 1 0\nv 1 1 1\nvt 0 0\nvt 2 0\nvt 0 1\n"
                            "usemtl a\nf 1/1 2/2 3/3\nusemtl b\nf 2 4 3\n");
    fail_each(load_only, "plane");
    fail_each(load_only, "cube.gltf");
    fail_each(load_only, "uv.ply");
    fail_each(load_only, SEEDS "/ply/all.off");
    fail_each(load_only, SEEDS "/ply/stored.3mf");
    fail_each(load_only, SEEDS "/gltf/packed.glb");
    fail_each(save_whole, SEEDS "/gltf/character.glb");
    fail_each(save_whole, SEEDS "/gltf/crowd.glb");
    fail_each(do_everything, "slots.obj");
    scntex_graph_destroy(graph);
    return check_summary();
}
