// Displacement moves vertices by height, and opens no cracks.
#include "fixtures.h"

static scntex_graph *graph;

static scntex_node scaled(scntex_op input, double factor) {
    return scntex_graph_binary(graph, SCNTEX_OP_MUL, scntex_graph_input(graph, input),
                               scntex_graph_constant(graph, factor));
}

// The mesh is destroyed.
static scntex_mesh *displaced(scntex_mesh *mesh, scntex_node height, double depth) {
    scntex_material material = {.graph = graph, .height = height, .depth = depth};
    scntex_mesh *moved =
        scntex_mesh_displace(mesh, &material, &(scntex_displace_options){.triangles = 30000}, NULL);
    REQUIRE(moved && moved->displaced && moved->triangle_count > 15000 && moved->triangle_count < 60000);
    scntex_mesh_destroy(mesh);
    return moved;
}

static void test_terrain(void) {
    scntex_mesh *mesh =
        displaced(load("plane", NULL), scntex_graph_unary(graph, SCNTEX_OP_SIN, scaled(SCNTEX_OP_X, 5)), 0.2);
    for (const scntex_vertex *v = mesh->vertices; v < mesh->vertices + mesh->vertex_count; v++) {
        double x = v->position[0];
        REQUIRE(v->rest_position[0] == x && v->rest_position[2] == 0 && v->rest_normal[2] == 1 &&
                v->uv[0] == x + 0.5);
        REQUIRE(fabs(v->position[2] - (sin(5 * x) - 0.5) * 0.2) < 1e-5);
        REQUIRE(vec3_angle(vec3_load(v->normal), (vec3){-cos(5 * x), 0, 1}) < 0.02);
    }
    CHECK_NEAR(mesh->high[2], 0.1, 1e-4);
    scntex_mesh_destroy(mesh);
}

static void test_constant_height(void) {
    scntex_mesh *cube = displaced(load_text("cube.obj", cube_obj), scntex_graph_constant(graph, 0), 0.5);
    CHECK_NEAR(enclosed_volume(cube), 1.5 * 1.5 * 1.5, 1e-3);
    CHECK_NEAR(surface_area(cube), 6 * 1.5 * 1.5, 1e-3); // nothing folds over at the edges
    scntex_mesh_destroy(cube);
    // Rounded edges sink much further than their radius.
    cube = displaced(load("cube", NULL), scntex_graph_constant(graph, 0), 0.2);
    CHECK_NEAR(cube->high[0], 0.4, 0.005);
    CHECK_NEAR(enclosed_volume(cube), 0.8 * 0.8 * 0.8, 0.01);
    for (size_t t = 0; t < cube->triangle_count; t++)
        REQUIRE(vec3_dot(triangle_area_vector(cube, t), corner_position(cube, t * 3)) > 0);
    scntex_mesh_destroy(cube);
    scntex_mesh *ball = displaced(load("sphere", NULL), scntex_graph_constant(graph, 1), 0.5);
    for (const scntex_vertex *v = ball->vertices; v < ball->vertices + ball->vertex_count; v++)
        REQUIRE(fabs(vec3_length(vec3_load(v->position)) - 0.75) < 1e-3 &&
                vec3_angle(vec3_load(v->normal), vec3_load(v->position)) < 0.01);
    scntex_mesh_destroy(ball);
}

// The height jumps at every UV seam and hard edge.
static void test_no_cracks(void) {
    scntex_node height =
        scntex_graph_binary(graph, SCNTEX_OP_ADD, scaled(SCNTEX_OP_U, 1), scaled(SCNTEX_OP_NORMAL_Y, 0.3));
    write_text("cube.obj", cube_obj);
    // Two sides of one quad, whose UVs cross tile borders at different places.
    write_text(
        "tiles.obj",
        "v 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 .5\nvt .2 0\nvt 1.9 0\nvt 1.9 1\nvt .2 1\nvt 2.5 0\nvt 2.5 1\n"
        "f 1/1 2/2 3/3\nf 1/1 3/3 4/4\nf 2/5 1/1 4/4\nf 2/5 4/4 3/6\n");
    static const char *const sources[] = {"cube.obj", "tiles.obj", "cube", "sphere", "cylinder", "torus"};
    for (size_t i = 0; i < sizeof sources / sizeof sources[0]; i++) {
        scntex_mesh *mesh = load(sources[i], NULL);
        REQUIRE(scntex_mesh_lay_out(mesh, NULL, NULL));
        mesh = displaced(mesh, height, 0.01);
        CHECK(count_open_edges(mesh) == 0);
        CHECK(mesh->laid_out && part_end(&mesh->parts[mesh->part_count - 1]) == mesh->triangle_count);
        scntex_mesh_destroy(mesh);
    }
}

static void test_refusals(void) {
    scntex_error error = {0};
    scntex_mesh *plane = load("plane", NULL);
    scntex_material material = {.graph = graph, .depth = 1};
    CHECK(!scntex_mesh_displace(plane, &material, NULL, &error));
    CHECK_CONTAINS(error.message, "height");
    scntex_graph_set_location(graph, "hills.lua", 7);
    material.height = scntex_graph_unary(graph, SCNTEX_OP_SQRT, scaled(SCNTEX_OP_Y, 3));
    CHECK(!scntex_mesh_displace(plane, &material, &(scntex_displace_options){.triangles = 8}, &error));
    CHECK_CONTAINS(error.message, "hills.lua:7");
    CHECK(!scntex_mesh_displace(plane, &material, &(scntex_displace_options){.triangles = SIZE_MAX}, &error));
    CHECK(error.status == SCNTEX_ERROR_LIMIT);
    scntex_mesh_destroy(plane);
}

int main(void) {
    enter_scratch_folder();
    graph = scntex_graph_create(NULL);
    REQUIRE(graph);
    test_terrain();
    test_constant_height();
    test_no_cracks();
    test_refusals();
    scntex_graph_destroy(graph);
    return check_summary();
}
