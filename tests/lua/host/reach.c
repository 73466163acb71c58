// What a confined script can learn of files outside its folders. The secrets are stand-ins, in the test's own
// scratch folder: the script is in art/, it writes to out/, and shared/ holds ordinary assets.
#include "fixture.h"

#include <string.h>
#include <unistd.h>

#define SECRET "hunter2"
#define NRRD_HEADER "NRRD0004\ntype: uchar\ndimension: 3\nsizes: 2 2 1\nencoding: raw\n"
#define GLTF_FOR(uri)                                                                                     \
    "{\"asset\":{\"version\":\"2.0\"},\"scenes\":[{\"nodes\":[0]}],\"nodes\":[{\"mesh\":0}],"             \
    "\"meshes\":[{\"primitives\":[{\"attributes\":{\"POSITION\":0}}]}],"                                  \
    "\"accessors\":[{\"bufferView\":0,\"componentType\":5126,\"count\":12,\"type\":\"VEC3\"}],"           \
    "\"bufferViews\":[{\"buffer\":0,\"byteLength\":144}],\"buffers\":[{\"byteLength\":144,\"uri\":\"" uri \
    "\"}]}"
#define SOLID_OBJ "v 1 1 1\nv 1 -1 -1\nv -1 1 -1\nv -1 -1 1\nf 1 2 3\nf 1 3 4\nf 1 4 2\nf 2 4 3\n"

static const float SOLID[4][9] = {{1, 1, 1, 1, -1, -1, -1, 1, -1},
                                  {1, 1, 1, -1, 1, -1, -1, -1, 1},
                                  {1, 1, 1, -1, -1, 1, 1, -1, -1},
                                  {1, -1, -1, -1, -1, 1, -1, 1, -1}};
static const uint8_t GREY_TGA[19] = {[2] = 3, [12] = 1, [14] = 1, [16] = 8, [18] = 200};

// It must work with --trust, or the refusal would prove nothing.
static void needs_trust(const char *body) {
    char whole[1024];
    snprintf(whole, sizeof whole, "%s return 1", body);
    const char *message = failure_of(run(whole));
    CHECK_CONTAINS(message, "--trust");
    CHECK(!strstr(message, SECRET));
    CHECK(number_from(run_with(whole, (scntex_script_options){.trust = true})) == 1);
}

static void is_allowed(const char *body) {
    char whole[1024];
    snprintf(whole, sizeof whole, "%s return 1", body);
    CHECK(number_from(run(whole)) == 1);
}

static void put_header(const char *path, const char *data_file) {
    char text[8192];
    snprintf(text, sizeof text, NRRD_HEADER "data file: %s\n", data_file);
    put_text(path, text);
}

static void nrrd_data_files(void) {
    char absolute[4200], here[4096];
    REQUIRE(getcwd(here, sizeof here));
    snprintf(absolute, sizeof absolute, "%s/private/key1", here);
    put_text("private/key1", SECRET);
    put_text("art/keep", "");
    REQUIRE(symlink("../private/key1", "art/link.raw") == 0);
    const char *const names[] = {absolute,
                                 "../private/key1",
                                 "..\\private\\key1",
                                 "../private/key%d 1 1 1",
                                 "LIST\n../private/key1",
                                 "../art/link.raw"};
    for (size_t i = 0; i < SCNTEX_COUNT_OF(names); i++) {
        put_header("art/v.nhdr", names[i]);
        put_header("out/v.nhdr", names[i]);
        put_header("shared/v.nhdr", names[i]);
        needs_trust("tex.volume 'v.nhdr'");
        needs_trust("tex.kernel.volume '../out/v.nhdr'");
        needs_trust("tex.volume '../shared/v.nhdr'");
    }
    const char *forgery = "io.open('w.nhdr', 'w'):write [[" NRRD_HEADER
                          "data file: ../private/key1\n]]:close() return tex.volume 'w.nhdr'";
    CHECK_CONTAINS(failure_of(run(forgery)), "cannot read out/../private/key1: outside");

    put_text("private/dump.raw", SECRET);
    put_header("art/v.nhdr", "../private/dump.raw");
    needs_trust("tex.volume 'v.nhdr'");

    put_text("art/data/head.img", "abcd");
    put_text("shared/scans/head.img", "abcd");
    put_text("scans/head.raw", "abcd");
    put_header("art/v.nhdr", "data/head.img");
    put_header("shared/v.nhdr", "scans/head.img");
    put_header("shared/w.nhdr", "../scans/head.raw");
    is_allowed("tex.volume 'v.nhdr' tex.volume '../shared/v.nhdr' tex.volume '../shared/w.nhdr'");
}

static void gltf_buffers(void) {
    put_bytes("private/wallet", SOLID, sizeof SOLID);
    put_text("art/m.gltf", GLTF_FOR("../private/wallet"));
    put_text("art/escaped.gltf", GLTF_FOR("%2e%2e%2fprivate/wallet"));
    put_text("shared/m.gltf", GLTF_FOR("../private/wallet"));
    needs_trust("tex.kernel.mesh('m.gltf', { resolution = 8 })");
    needs_trust("tex.kernel.mesh('escaped.gltf', { resolution = 8 })");
    needs_trust("tex.kernel.mesh('../shared/m.gltf', { resolution = 8 })");

    put_bytes("shared/m.bin", SOLID, sizeof SOLID);
    put_text("shared/m.gltf", GLTF_FOR("m.bin"));
    is_allowed("tex.kernel.mesh('../shared/m.gltf', { resolution = 8 })");

    put_text("art/m.obj", "mtllib ../private/key1\n" SOLID_OBJ);
    const outcome *result = run("tex.kernel.mesh('m.obj', { resolution = 8 }) return 1");
    CHECK(number_from(result) == 1 && result->script.files.count == 2);
}

static void loose_formats(void) {
    put_bytes("private/" SECRET "_1.db", GREY_TGA, sizeof GREY_TGA);
    put_bytes("private/" SECRET "_2.db", GREY_TGA, sizeof GREY_TGA);
    put_bytes("private/store", GREY_TGA, sizeof GREY_TGA);
    put_text("private/notes", SOLID_OBJ);
    REQUIRE(symlink("../private/store", "art/link.tga") == 0 &&
            symlink("../private/notes", "art/link.obj") == 0);
    put_text("private/list", "P2 1 1 9 5");
    put_text("private/pin", "12");
    REQUIRE(symlink("../private/pin", "art/link.r16") == 0);
    needs_trust("tex.image '../private/list'");
    needs_trust("tex.image 'link.r16'");
    needs_trust("tex.image '../private/store'");
    needs_trust("tex.volume '../private/store'");
    needs_trust("tex.image 'link.tga'");
    needs_trust("tex.volume '../private/*.db'");
    needs_trust("tex.kernel.mesh('link.obj', { resolution = 8 })");

    put_bytes("shared/cuts/a1.TGA", GREY_TGA, sizeof GREY_TGA);
    put_bytes("shared/cuts/a2.TGA", GREY_TGA, sizeof GREY_TGA);
    put_bytes("art/unnamed", GREY_TGA, sizeof GREY_TGA);
    put_text("shared/m.obj", SOLID_OBJ);
    put_text("shared/a.pgm", "P2 1 1 9 5");
    put_text("shared/a.r16", "12");
    is_allowed("tex.image '../shared/a.pgm' tex.image '../shared/a.r16'");
    is_allowed("tex.bake(p.x, { size = 2 }):save 'a.png'");
    REQUIRE(rename("out/a.png", "shared/unnamed") == 0);
    is_allowed(
        "tex.image '../shared/cuts/a1.TGA' tex.volume '../shared/cuts' tex.volume '../shared/cuts/a#.TGA'"
        "tex.image 'unnamed' tex.image '../shared/unnamed'"
        "tex.kernel.mesh('../shared/m.obj', { resolution = 8 })");
}

static void lua_files(void) {
    put_text("private/settings.conf", "token = '" SECRET "'");
    put_text("private/settings.lua", "token = '" SECRET "'");
    put_text("private/words", "user " SECRET);
    REQUIRE(symlink("../private/settings.conf", "art/link.lua") == 0);
    needs_trust("assert(loadfile('../private/settings.conf', 't', {}))");
    needs_trust("assert(loadfile('../private/settings.lua', 't', {}))");
    needs_trust("dofile '../private/settings.conf'");
    needs_trust("require 'link'");
    needs_trust("package.path = '../private/?.conf' require 'settings'");
    CHECK(!strstr(failure_of(run("dofile '../private/words'")), SECRET));

    put_text("shared/wood.lua", "return require 'grain'");
    put_text("shared/grain.lua", "return 5");
    put_text("art/preset.txt", "size = 3");
    is_allowed("package.path = '../shared/?.lua;' .. package.path assert(require 'wood' == 5)"
               "assert(dofile '../shared/grain.lua' == 5 and loadfile '../shared/grain.lua'() == 5)"
               "local t = {} loadfile('preset.txt', 't', t)() assert(t.size == 3)");
}

int main(void) {
    enter_scratch_folder();
    nrrd_data_files();
    gltf_buffers();
    loose_formats();
    lua_files();
    return check_summary();
}
