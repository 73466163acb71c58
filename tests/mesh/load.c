// Loading files as people save them.
#include "fixtures.h"
#include "io/mesh/assimp_import.h"
#include "platform/file.h"
#include "platform/print.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

static const scntex_mesh_options own_units = {.units = SCNTEX_UNITS_MODEL};

static void check_cube(scntex_mesh *mesh) {
    REQUIRE(mesh);
    CHECK(mesh->triangle_count == 12);
    CHECK_NEAR(enclosed_volume(mesh), 8, 1e-5);
    CHECK(count_backward(mesh) == 0 && count_open_edges(mesh) == 0);
    scntex_mesh_destroy(mesh);
}

static void test_fit(void) {
    write_text("far.obj", "v 100 20 -4\nv 108 20 -4\nv 100 22 -3\nf 1 2 3\n");
    scntex_mesh *mesh = load("far.obj", NULL);
    CHECK(mesh->low[0] == -0.5f && mesh->high[0] == 0.5f && mesh->high[1] == 0.125f &&
          mesh->low[2] == -0.0625f);
    CHECK(mesh->center[0] == 104 && mesh->center[1] == 21 && mesh->center[2] == -3.5 && mesh->scale == 0.125);
    CHECK(mesh->part_count == 1 && !mesh->parts[0].has_uvs && mesh->parts[0].label[0] == '\0');
    scntex_mesh_destroy(mesh);
    mesh = load("far.obj", &own_units);
    CHECK(mesh->low[0] == 100 && mesh->high[1] == 22 && mesh->scale == 1 && mesh->center[0] == 0);
    scntex_mesh_destroy(mesh);
}

static void test_every_format(void) {
    static const char *const formats[][2] = {
        {"gltf2", "c.gltf"}, {"glb2", "c.GLB"}, {"stl", "text.stl"},  {"stlb", "c.STL"}, {"ply", "text.ply"},
        {"plyb", "c.Ply"},   {"fbxa", "c.FBX"}, {"collada", "c.dae"}, {"3ds", "c.3DS"},  {"3mf", "c.3mf"}};
    write_text("cube.obj", cube_obj);
    for (size_t i = 0; i < sizeof formats / sizeof formats[0]; i++) {
        convert("cube.obj", formats[i][0], formats[i][1]);
        check_cube(scntex_mesh_load_upright(formats[i][1], SCNTEX_UP_RAW, &own_units, NULL));
    }
}

static void check_with_marks(const char *path, const char *text) {
    scntex_text marked = {0}, wide = {0};
    scntex_text_printf(&marked, "\xEF\xBB\xBF%s", text);
    check_cube(load_text(path, marked.data));
    scntex_text_append(&wide, "\xFF\xFE");
    for (; *text; text++) {
        if (*text == '\n')
            scntex_text_append_bytes(&wide, "\r", 2);
        scntex_text_append_bytes(&wide, (char[]){*text, 0}, 2);
    }
    write_bytes(path, wide.data, wide.length);
    check_cube(load(path, &own_units));
    scntex_text_free(&marked);
    scntex_text_free(&wide);
}

static void test_marks_and_padding(void) {
    static const char *const texts[] = {"cube.obj", "c.gltf", "text.stl", "text.ply"};
    scntex_bytes bytes;
    for (size_t i = 0; i < sizeof texts / sizeof texts[0]; i++) {
        REQUIRE(scntex_read_file(texts[i], 1 << 20, &bytes, NULL));
        check_with_marks(texts[i], (const char *)bytes.data);
        free(bytes.data);
    }
    REQUIRE(scntex_read_file("c.STL", 1 << 20, &bytes, NULL));
    write_bytes("padded.stl", memcpy(bytes.data, "solid ", 6), bytes.size + 1);
    check_cube(load("padded.stl", &own_units));
    free(bytes.data);
}

static void append_binary(scntex_text *text, const void *number, size_t size, bool big) {
    for (size_t i = 0; i < size; i++)
        scntex_text_append_bytes(text, (const char *)number + (big ? size - 1 - i : i), 1);
}

// Faces come first, among properties and elements that mean nothing to a mesh.
static void test_ply_in_any_order(void) {
    static const char *const encodings[] = {"binary_little_endian", "binary_big_endian", "ascii"};
    static const double corners[][3] = {{0, 0, 0}, {3, 0, 0}, {3, -2, 0}, {0, -2, 0}};
    for (int e = 0; e < 3; e++) {
        scntex_text ply = {0};
        scntex_text_printf(
            &ply,
            "ply\r\nformat %s 1.0\r\ncomment element\r\nelement junk 1\r\nproperty list uchar char j\r\n"
            "element face 1\r\nproperty uchar flag\r\nproperty list uchar short vertex_index\r\n"
            "element vertex 4\r\nproperty double x\r\nproperty double y\r\nproperty double "
            "z\r\nend_header\r\n",
            encodings[e]);
        scntex_text_append(&ply,
                           e == 2 ? "1 -1\n10 4 0 1 2 3\n0 0 0\n3 0 0\n3 -2 0\n0 -2e0 0" : "\1\xFF\n\4");
        for (int16_t k = 0; e < 2 && k < 4; k++)
            append_binary(&ply, &k, sizeof k, e);
        for (int k = 0; e < 2 && k < 12; k++)
            append_binary(&ply, &corners[k / 3][k % 3], sizeof(double), e);
        write_bytes("quad.ply", ply.data, ply.length);
        scntex_mesh *mesh = load("quad.ply", &own_units);
        CHECK(mesh->triangle_count == 2 && mesh->high[0] == 3 && mesh->low[1] == -2);
        CHECK(surface_area(mesh) == 6 && mesh->vertices[0].normal[2] == -1);
        scntex_mesh_destroy(mesh);
        scntex_text_free(&ply);
    }
}

static void test_ply_corner_uvs(void) {
    scntex_mesh *mesh =
        load_text("uv.ply", "ply\nformat ascii 1.0\nelement vertex 3\nproperty float x\nproperty float y\n"
                            "element face 1\nproperty list uchar int vertex_indices\n"
                            "property list uchar float texcoord\nend_header\n"
                            "0 0\n1 0\n0 1\n3 1 2 0 6 .25 0 .5 .75 0 0\n");
    const scntex_vertex *second = corner_vertex(mesh, 1);
    CHECK(mesh->parts[0].has_uvs && second->position[1] == 1 && second->uv[0] == 0.5f &&
          second->uv[1] == 0.75f);
    scntex_mesh_destroy(mesh);
}

static void test_polygons(void) {
    // A comb, starting at a reflex corner; then a triangle with no area, a line and a point.
    scntex_mesh *mesh =
        load_text("comb.obj", "v 1 1 0\nv 1 3 0\nv 0 3 0\nv 0 0 0\nv 5 0 0\nv 5 3 0\nv 4 3 0\nv 4 1 0\n"
                              "v 3 1 0\nv 3 3 0\nv 2 3 0\nv 2 1 0\nv 99 99 99\n"
                              "f 1 2 3 4 5 6 7 8 9 10 11 12\nf 1 1 2\nl 1 13\np 13\n");
    CHECK(mesh->triangle_count == 11 && count_backward(mesh) == 0 && mesh->high[0] == 5);
    CHECK_NEAR(surface_area(mesh), 11, 1e-9);
    scntex_mesh_destroy(mesh);
}

static void test_loosely_written_obj(void) {
    scntex_mesh *mesh = load_text("loose.obj", "  v 0 0 0\rv .5 -.5 0 # a comment\r\tv\t0 1e0 \\\r0\rvt .25\r"
                                               "usemtl wood #2\rf 1/1 2/1 \\\r 3/1 # 4");
    CHECK(mesh->triangle_count == 1 && surface_area(mesh) == 0.25 && mesh->low[1] == -0.5f);
    CHECK(mesh->vertices[0].uv[0] == 0.25f && strcmp(mesh->parts[0].name, "wood #2") == 0);
    scntex_mesh_destroy(mesh);
}

// Blender wrote this unit cube in centimetres, mirrored and moved three metres along x.
static void test_binary_fbx(void) {
    scntex_mesh *mesh = load(TEST_DATA "/mirrored_cube.fbx", &own_units);
    CHECK(mesh->triangle_count == 12 && count_backward(mesh) == 0 && mesh->parts[0].has_uvs);
    CHECK_NEAR(mesh->low[0], 2.5, 1e-5);
    CHECK_NEAR(enclosed_volume(mesh), 1, 1e-6);
    scntex_mesh_destroy(mesh);
    mesh = scntex_mesh_load_upright(TEST_DATA "/mirrored_cube.fbx", SCNTEX_UP_RAW, &own_units, NULL);
    REQUIRE(mesh);
    CHECK_NEAR(mesh->low[0], 250, 1e-3);
    CHECK_NEAR(enclosed_volume(mesh), 1e6, 1);
    scntex_mesh_destroy(mesh);
}

// The scene as Assimp 5.4 gives it for a file with z up.
static void test_raw_fbx_keeps_its_own_up_axis(void) {
    struct aiFace face = {3, (unsigned[]){0, 1, 2}};
    struct aiMesh triangle = {.mNumVertices = 3,
                              .mVertices = (struct aiVector3D[]){{0, 0, 0}, {1, 0, 0}, {0, 0, 2}},
                              .mNumFaces = 1,
                              .mFaces = &face};
    struct aiNode root = {.mTransformation = {.a1 = 1, .b3 = 1, .c2 = -1, .d4 = 1},
                          .mNumMeshes = 1,
                          .mMeshes = (unsigned[]){0}};
    struct aiScene scene = {.mRootNode = &root, .mNumMeshes = 1, .mMeshes = (struct aiMesh *[]){&triangle}};
    scntex_mesh_file file = {.path = "a.fbx", .extension = "fbx", .options = &own_units, .up = SCNTEX_UP_RAW};
    scntex_mesh *mesh = scntex_mesh_from_scene(NULL, &scene, &file, NULL);
    REQUIRE(mesh);
    CHECK(corner_vertex(mesh, 2)->position[1] == 0 && corner_vertex(mesh, 2)->position[2] == 2);
    scntex_mesh_destroy(mesh);
}

static void test_made_normals(void) {
    scntex_mesh *cube = load_text("cube.obj", cube_obj);
    CHECK(cube->vertex_count == 24);
    for (size_t c = 0; c < 36; c++)
        CHECK(vec3_dot(vec3_load(corner_vertex(cube, c)->normal), triangle_area_vector(cube, c / 3)) == 2);
    scntex_mesh_destroy(cube);
    // A gentle roof whose ridge is a UV seam, and does not quite meet.
    scntex_mesh *roof =
        load_text("roof.obj", "v -1 0 0\nv 0 0 .3\nv 0 1 .3\nv 1 0 0\nv 1e-7 0 .3\nvt 0 0\nvt 1 1\n"
                              "f 1/1 2/1 3/1\nf 5/2 4/2 3/2\n");
    CHECK_NEAR(corner_vertex(roof, 1)->normal[2], 1, 1e-6);
    CHECK_NEAR(corner_vertex(roof, 3)->normal[2], 1, 1e-6);
    scntex_mesh_destroy(roof);
}

static void test_slots(void) {
    scntex_mesh *mesh =
        load_text("slots.obj", "mtllib missing.mtl\nv 0 0 0\nv 1 0 0\nv 0 1 0\n"
                               "usemtl ../a \"b\"\nf 1 2 3\nusemtl caf\xE9\nf 1 2 3\n"
                               "usemtl %%%A__B_\nf 1 2 3\no other\nusemtl ../a \"b\"\nf 1 2 3\n");
    REQUIRE(mesh->part_count == 3);
    CHECK(strcmp(mesh->parts[0].name, "../a \"b\"") == 0 && mesh->parts[0].triangle_count == 2);
    CHECK(strcmp(mesh->parts[0].label, "___a__b_") == 0);
    CHECK(strcmp(mesh->parts[1].label, "caf\xC3\xA9") == 0 && mesh->parts[1].first_triangle == 2);
    CHECK(strcmp(mesh->parts[2].label, "___A__B__3") == 0);
    scntex_mesh_destroy(mesh);
}

static void list_file(void *user, const char *path) {
    scntex_text_printf(user, "%s|", path);
}

// One slanted triangle with two UV sets, under a parent that moves it and a node that mirrors and stretches
// it.
static void test_gltf_scene(void) {
    static const float data[] = {
        1,        0,        0,        0,        1,        0,        0,        0,        1,    0.57735f,
        0.57735f, 0.57735f, 0.57735f, 0.57735f, 0.57735f, 0.57735f, 0.57735f, 0.57735f, 0,    0,
        0,        0,        0,        0,        0.5f,     0.25f,    0.5f,     0.25f,    0.5f, 0.25f};
    REQUIRE(mkdir("50% \xC3\xA9\\x", 0700) == 0);
    const char *path = "50% \xC3\xA9\\x/scene.gltf";
    write_bytes("50% \xC3\xA9\\x/my data.bin", data, sizeof data);
    write_text(
        path,
        "{\"asset\":{\"version\":\"2.0\"},\"scene\":0,\"scenes\":[{\"nodes\":[0]}],"
        "\"nodes\":[{\"translation\":[0,10,0],\"children\":[1]},{\"scale\":[-4,1,1],\"mesh\":0}],"
        "\"meshes\":[{\"primitives\":[{\"material\":0,"
        "\"attributes\":{\"POSITION\":0,\"NORMAL\":1,\"TEXCOORD_0\":2,\"TEXCOORD_1\":3}}]}],"
        "\"materials\":[{\"normalTexture\":{\"index\":0}}],\"textures\":[{\"source\":0}],"
        "\"images\":[{\"uri\":\"missing.png\"}],\"buffers\":[{\"uri\":\"my%20data.bin\",\"byteLength\":120}],"
        "\"bufferViews\":[{\"buffer\":0,\"byteLength\":120}],\"accessors\":["
        "{\"bufferView\":0,\"componentType\":5126,\"count\":3,\"type\":\"VEC3\"},"
        "{\"bufferView\":0,\"byteOffset\":36,\"componentType\":5126,\"count\":3,\"type\":\"VEC3\"},"
        "{\"bufferView\":0,\"byteOffset\":72,\"componentType\":5126,\"count\":3,\"type\":\"VEC2\"},"
        "{\"bufferView\":0,\"byteOffset\":96,\"componentType\":5126,\"count\":3,\"type\":\"VEC2\"}]}");
    scntex_text files = {0};
    scntex_mesh_options options = {
        .units = SCNTEX_UNITS_MODEL, .uv_set = 1, .on_file = list_file, .user = &files};
    scntex_mesh *mesh = load(path, &options);
    CHECK(strcmp(files.data, "50% \xC3\xA9\\x/scene.gltf|50% \xC3\xA9\\x/my data.bin|") == 0);
    CHECK(mesh->low[0] == -4 && mesh->low[1] == 10 && mesh->high[1] == 11);
    vec3 outward = vec3_unit((vec3){-1, 4, 4});
    CHECK_NEAR(vec3_dot(vec3_unit(triangle_area_vector(mesh, 0)), outward), 1, 1e-6);
    CHECK_NEAR(vec3_dot(vec3_load(mesh->vertices[0].normal), outward), 1, 1e-6);
    CHECK(mesh->vertices[0].uv[0] == 0.5f && mesh->vertices[0].uv[1] == 0.75f);
    scntex_mesh_destroy(mesh);

    scntex_error error = {0};
    options.uv_set = 2;
    CHECK(!scntex_mesh_load(path, &options, &error));
    CHECK_CONTAINS(error.message, "no UV set 2; the mesh has 2");
    remove("50% \xC3\xA9\\x/my data.bin");
    CHECK(!scntex_mesh_load(path, NULL, &error));
    CHECK_CONTAINS(error.message, "x/my data.bin");
    scntex_text_free(&files);
}

static void test_gltf_uvs_as_integers(void) {
    static const struct {
        float positions[9];
        uint8_t narrow[12];
        uint16_t wide[6];
    } data = {{0, 0, 0, 1, 0, 0, 0, 1, 0}, {[4] = 255, 51}, {[2] = 65535, 13107}};
    write_bytes("packed.bin", &data, sizeof data);
    write_text(
        "packed.gltf",
        "{\"asset\":{\"version\":\"2.0\"},\"scenes\":[{\"nodes\":[0]}],\"nodes\":[{\"mesh\":0}],"
        "\"meshes\":[{\"primitives\":[{\"attributes\":{\"POSITION\":0,\"TEXCOORD_0\":1,\"TEXCOORD_1\":2}}]}],"
        "\"buffers\":[{\"uri\":\"packed.bin\",\"byteLength\":60}],\"bufferViews\":["
        "{\"buffer\":0,\"byteLength\":36},{\"buffer\":0,\"byteOffset\":36,\"byteLength\":12,\"byteStride\":4}"
        ","
        "{\"buffer\":0,\"byteOffset\":48,\"byteLength\":12}],\"accessors\":["
        "{\"bufferView\":0,\"componentType\":5126,\"count\":3,\"type\":\"VEC3\"},"
        "{\"bufferView\":1,\"componentType\":5121,\"normalized\":true,\"count\":3,\"type\":\"VEC2\"},"
        "{\"bufferView\":2,\"componentType\":5123,\"normalized\":true,\"count\":3,\"type\":\"VEC2\"}]}");
    for (int set = 0; set < 2; set++) {
        scntex_mesh *mesh = load("packed.gltf", &(scntex_mesh_options){.uv_set = set});
        CHECK_NEAR(corner_vertex(mesh, 1)->uv[0], 1, 1e-6);
        CHECK_NEAR(corner_vertex(mesh, 1)->uv[1], 0.8, 1e-6);
        scntex_mesh_destroy(mesh);
    }
}

static void test_saving_loses_nothing(void) {
    static const char *const paths[] = {"saved.obj", "saved.glb"};
    scntex_mesh *mesh =
        load_text("odd.obj", "v -0.012345678 100 1e-9\nv 3e7 -0.5 0\nv 0 1.0000001 99999.99\nf 1 2 3\n");
    CHECK(!scntex_mesh_save(mesh, NULL, "saved.obj", NULL));
    REQUIRE(scntex_mesh_lay_out(mesh, NULL, NULL));
    for (size_t i = 0; i < 2; i++) {
        REQUIRE(scntex_mesh_save(mesh, NULL, paths[i], NULL));
        scntex_mesh *again = load(paths[i], &own_units);
        for (size_t c = 0; c < 3; c++) {
            const scntex_vertex *before = corner_vertex(mesh, c), *after = corner_vertex(again, c);
            for (int axis = 0; axis < 3; axis++) {
                CHECK_NEAR(after->position[axis], before->position[axis],
                           2e-7 * fabsf(before->position[axis]));
                CHECK_NEAR(after->normal[axis], before->normal[axis], 2e-7);
                CHECK_NEAR(after->uv[axis % 2], before->uv[axis % 2], 2e-7);
            }
        }
        scntex_mesh_destroy(again);
    }
    CHECK(!scntex_mesh_save(mesh, NULL, "saved.stl", NULL));
    scntex_mesh_destroy(mesh);
}

int main(void) {
    enter_scratch_folder();
    test_fit();
    test_every_format();
    test_marks_and_padding();
    test_ply_in_any_order();
    test_ply_corner_uvs();
    test_polygons();
    test_loosely_written_obj();
    test_binary_fbx();
    test_raw_fbx_keeps_its_own_up_axis();
    test_made_normals();
    test_slots();
    test_gltf_scene();
    test_gltf_uvs_as_integers();
    test_saving_loses_nothing();
    return check_summary();
}
