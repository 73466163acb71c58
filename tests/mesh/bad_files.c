// Damaged and oversized files get a message that names them, and nothing crashes or hangs.
#include "fixtures.h"
#include "platform/file.h"
#include "platform/path.h"
#include "platform/print.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#define PLY_HEADER(vertices, faces)                             \
    "ply\nformat ascii 1.0\nelement vertex " vertices           \
    "\nproperty float x\nproperty float y\nelement face " faces \
    "\nproperty list uint int vertex_indices\nend_header\n"

#define GLTF_START "{\"asset\":{\"version\":\"2.0\"},\"scene\":0,\"scenes\":[{\"nodes\":[0]}],\"nodes\":["

static void check_refused(const char *path, scntex_status status, const char *cause) {
    scntex_error error = {0};
    CHECK(!scntex_mesh_load(path, NULL, &error));
    CHECK(error.status == status);
    CHECK_CONTAINS(error.message, path);
    CHECK_CONTAINS(error.message, cause);
}

static void test_messages(void) {
    static const struct {
        const char *path, *text;
        scntex_status status;
        const char *cause;
    } cases[] = {
        {"a.obj", "", SCNTEX_ERROR_FORMAT, "empty"},
        {"a.obj", "v 0 0 0\nv 1 0 0\nv 0 1 0\nl 1 2\n", SCNTEX_ERROR_FORMAT, "no triangles"},
        {"a.obj", "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 9\n", SCNTEX_ERROR_FORMAT, "out of range"},
        {"a.obj", "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 -4\n", SCNTEX_ERROR_FORMAT, "out of range"},
        {"a.obj", "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 0 1 2\n", SCNTEX_ERROR_FORMAT, "line 4: a face"},
        {"a.obj", "v 0 \\\n0 0\nv 1 one 0\n", SCNTEX_ERROR_FORMAT, "line 3: there is text"},
        {"a.obj", "v 0 0 0\nv 1 0 0\nv 0 nan 0\nf 1 2 3\n", SCNTEX_ERROR_FORMAT, "NaN"},
        {"a.obj", "v 1 1 1\nv 1 1 1\nv 1 1 1\nf 1 2 3\n", SCNTEX_ERROR_FORMAT, "one point"},
        {"a.ply", "solid", SCNTEX_ERROR_FORMAT, "not a PLY"},
        {"a.ply", PLY_HEADER("3", "1") "0 0 1 0 0 1 3 0 1 3", SCNTEX_ERROR_FORMAT, "vertex 3"},
        {"a.ply", PLY_HEADER("3", "1") "0 0 1 0 0 1 3 0 1 -1", SCNTEX_ERROR_FORMAT, "negative"},
        {"a.ply", PLY_HEADER("3", "1") "0 0 1 0 0 1 4000000000 0", SCNTEX_ERROR_FORMAT, "cut short"},
        {"a.ply", PLY_HEADER("3", "1") "0 0 1 zero", SCNTEX_ERROR_FORMAT, "number"},
        {"a.ply", PLY_HEADER("4000000000", "1"), SCNTEX_ERROR_FORMAT, "cannot hold 4000000000"},
        {"a.ply", "ply\nelement vertex 1\nproperty\u00A0float x\n", SCNTEX_ERROR_FORMAT, "no-break"},
        {"a.stl", "solid a\nfacet normal 0 0 1\n", SCNTEX_ERROR_FORMAT, "cut short"},
        {"a.gltf", "{\"accessors\":[{\"count\" : 4000000000}]}", SCNTEX_ERROR_LIMIT, "limit"},
        {"a.gltf", "{\"asset\":", SCNTEX_ERROR_FORMAT, "not a valid .gltf"},
        {"a.gltf", "{\"extensionsRequired\":[\"X_zip\"],\"buffers\":[{\"extensions\":{\"X_zip\":{}}}]}",
         SCNTEX_ERROR_FORMAT, "X_zip is not supported"},
        {"a.gltf", GLTF_START "{\"children\":[0]}]}", SCNTEX_ERROR_LIMIT, "nested"},
        {"a.off", "OFF\n3 1 0\n0 0 0\n1 0 0\n0 1 0\n3 0 1", SCNTEX_ERROR_FORMAT, "cut short"},
        {"a.off", "OFF\n4000000000 1 0\n", SCNTEX_ERROR_FORMAT, "can hold"},
        {"a.off", "OFF BINARY\n", SCNTEX_ERROR_FORMAT, "cut short"},
        {"a.3mf", "<model/>", SCNTEX_ERROR_FORMAT, "no ZIP archive"},
        {"a.dae", "This is some text and no kind of model.", SCNTEX_ERROR_FORMAT, "not a valid .dae"},
        {"a.fbx", "This is some text and no kind of model.", SCNTEX_ERROR_FORMAT, "not a valid .fbx"},
        {"a.blend", "BLENDER", SCNTEX_ERROR_FORMAT, ".obj, .gltf"},
    };
    for (size_t i = 0; i < sizeof cases / sizeof cases[0]; i++) {
        write_text(cases[i].path, cases[i].text);
        check_refused(cases[i].path, cases[i].status, cases[i].cause);
    }
    check_refused("spere", SCNTEX_ERROR_ARGUMENT, "'sphere'");
    check_refused("missing.obj", SCNTEX_ERROR_IO, "");
    REQUIRE(mkfifo("pipe.obj", 0600) == 0);
    check_refused("pipe.obj", SCNTEX_ERROR_IO, "");
}

static void test_limits(void) {
    static char bytes[100000];
    write_bytes("a.stl", memset(bytes, 0x7F, 200), 200);
    check_refused("a.stl", SCNTEX_ERROR_LIMIT, "20000000 triangles");
    write_bytes("a.gltf", memset(bytes, '[', sizeof bytes), sizeof bytes);
    check_refused("a.gltf", SCNTEX_ERROR_LIMIT, "nested");
}

// Each node but the last has the next as its child, `repeats` times over.
static void write_node_chain(const char *path, int length, int repeats) {
    scntex_text json = {0};
    scntex_text_append(&json, GLTF_START);
    for (int node = 1; node < length; node++)
        scntex_text_printf(&json, repeats == 1 ? "{\"children\":[%d]}," : "{\"children\":[%d,%d]},", node,
                           node);
    scntex_text_append(&json, "{}]}");
    REQUIRE(scntex_text_check(&json, NULL));
    write_text(path, json.data);
    scntex_text_free(&json);
}

static bool cancel_after_some_calls(void *calls, double fraction) {
    (void)fraction;
    return ++*(int *)calls < 4;
}

static void test_runaway_scenes(void) {
    write_text("sparse.gltf", GLTF_START
               "{\"mesh\":0}],\"meshes\":[{\"primitives\":[{\"attributes\":"
               "{\"POSITION\":0}}]}],\"accessors\":[{\"componentType\":5126,\"count\":3,\"type\":\"VEC3\","
               "\"sparse\":{\"count\":1}}]}");
    check_refused("sparse.gltf", SCNTEX_ERROR_FORMAT, "");

    scntex_error error = {0};
    write_node_chain("chain.gltf", 20000, 1);
    CHECK(!scntex_mesh_load("chain.gltf", NULL, &error));
    CHECK_CONTAINS(error.message, "chain.gltf");

    write_node_chain("endless.gltf", 60, 2);
    scntex_mesh_options options = {.observer = {.progress = cancel_after_some_calls, .user = &(int){0}}};
    CHECK(!scntex_mesh_load("endless.gltf", &options, &error) && error.status == SCNTEX_ERROR_CANCELLED);
}

static void check_survives(const char *path, const void *bytes, size_t size) {
    scntex_error error = {0};
    write_bytes(path, bytes, size);
    scntex_mesh *mesh = scntex_mesh_load(path, NULL, &error);
    if (mesh)
        CHECK(scntex_mesh_lay_out(mesh, NULL, &error));
    else
        CHECK_CONTAINS(error.message, path);
    scntex_mesh_destroy(mesh);
}

static void check_truncations(const char *source, const char *path) {
    scntex_bytes whole;
    REQUIRE(scntex_read_file(source, 1 << 20, &whole, NULL));
    size_t cuts = scntex_has_extension(path, "ply") ? 700 : 150; // the others each take a process
    for (size_t size = 0; size < whole.size; size += 1 + whole.size / cuts)
        check_survives(path, whole.data, size);
    free(whole.data);
}

static void test_truncation(void) {
    static const char *const formats[][2] = {{"obj", "c.obj"},  {"gltf2", "c.gltf"}, {"glb2", "c.glb"},
                                             {"stl", "c.stl"},  {"stlb", "c.stl"},   {"ply", "c.ply"},
                                             {"plyb", "c.ply"}, {"fbxa", "c.fbx"},   {"3mf", "c.3mf"}};
    scntex_mesh *cube = load_text("cube.obj", cube_obj);
    REQUIRE(scntex_mesh_lay_out(cube, NULL, NULL) && scntex_mesh_save(cube, NULL, "mapped.obj", NULL));
    scntex_mesh_destroy(cube);
    for (size_t i = 0; i < sizeof formats / sizeof formats[0]; i++) {
        convert("mapped.obj", formats[i][0], formats[i][1]);
        check_truncations(formats[i][1], formats[i][1]);
    }
    check_truncations(TEST_DATA "/mirrored_cube.fbx", "c.fbx");
}

int main(void) {
    enter_scratch_folder();
    test_messages();
    test_limits();
    test_runaway_scenes();
    test_truncation();
    return check_summary();
}
