#include "options/table.h"

#include "base/memory.h"
#include "io/image/writer.h"
#include "options/options.h"
#include "platform/print.h"

#include <scntex/bake.h>
#include <scntex/mesh.h>

#include <string.h>

#define AT(member) offsetof(cli_options, member)
#define WORDS(...)                   \
    .words = (const char *const[]) { \
        __VA_ARGS__, NULL            \
    }

#define LAST_FRAME 99999999

enum {
    SURFACE_MAPS = CLI_FOR_MAPS | CLI_FOR_FIRST_MAP,
    ALL_MAPS = SURFACE_MAPS | CLI_FOR_VOLUME,
    VIEWS = CLI_FOR_PREVIEW | CLI_FOR_WINDOW,
    SURFACES = SURFACE_MAPS | VIEWS,
    BAKES = ALL_MAPS | VIEWS,
    OUTPUTS = BAKES | CLI_FOR_GLSL,
    SCRIPTS = OUTPUTS | CLI_FOR_LIST,
    EVERYTHING = SCRIPTS | CLI_FOR_NEW | CLI_FOR_DOC | CLI_FOR_MODEL | CLI_FOR_DOCTOR,
};

const char *const cli_gl_methods[] = {"auto", "points", "function", NULL};

// clang-format off
const cli_option cli_option_table[] = {
    {"out", "DIR", CLI_FOLDER, AT(out), OUTPUTS & ~CLI_FOR_PREVIEW, .letter = 'o', .section = "Maps",
     .help = "Output folder, made if missing. Default: out."},
    {"size", "N|WxH", CLI_SIZE, AT(size), OUTPUTS & ~CLI_FOR_VOLUME, .letter = 's', .min = 1,
     .max = SCNTEX_MAX_BAKE_SIDE,
     WORDS("256", "512", "1024", "2048", "4096", "8192"),
     .help = "Resolution of maps and previews. Default: 1024."},
    {"format", "FORMAT", CLI_FORMAT, AT(format), ALL_MAPS,
     .formats = {SCNTEX_IMAGE_FILE, scntex_format_is_written, SCNTEX_BY_NAME},
     .help = CLI_FORMATS "; or nrrd, the default for a volume."},
    {"maps", "NAME,...", CLI_TEXT, AT(maps), ALL_MAPS,
     WORDS("color", "roughness", "metallic", "ao", "emission", "opacity", "normal", "height"),
     .help = "Write only these maps."},
    {"target", "ENGINE|FILE", CLI_FILE, AT(target), CLI_FOR_MAPS | CLI_FOR_VOLUME,
     WORDS("blender", "gltf", "godot", "materialx", "unity-urp", "unity-hdrp", "unreal"),
     .help = "Write the maps and a material for blender, gltf, godot, materialx, unity-urp or unity-hdrp; pack the "
             "maps for unreal; or do as a Lua file of your own says."},
    {"tile", NULL, CLI_FLAG, AT(tile), OUTPUTS,
     .help = "Make the maps repeat without a seam, as tile = true does."},
    {"tile-x", NULL, CLI_FLAG, AT(tile_x), OUTPUTS, .yields_to = "tile",
     .help = "Make them repeat from left to right, as tile = \"x\" does."},
    {"tile-y", NULL, CLI_FLAG, AT(tile_y), OUTPUTS, .yields_to = "tile",
     .help = "Make them repeat from bottom to top, as tile = \"y\" does."},
    {"samples", "N", CLI_INTEGER, AT(samples), BAKES, .min = 1, .max = SCNTEX_MAX_SAMPLES,
     .help = "Average N samples in each pixel, to smooth hard edges."},
    {"skip-existing", NULL, CLI_FLAG, AT(skip_existing), OUTPUTS,
     .help = "Keep outputs that exist, and bake only what is missing."},

    {"set", "NAME=VALUE", CLI_SETTING, AT(sets), SCRIPTS, .section = "Parameters",
     .help = "Override a parameter. May be repeated, and wins over --params."},
    {"params", "FILE", CLI_FILE, AT(params), SCRIPTS,
     .help = "Read parameter values, as the live window saves them."},
    {"seed", "N", CLI_SEED, AT(seed), OUTPUTS, .max = UINT32_MAX,
     .help = "Another variation of the whole material. Default: 0."},
    {"list-params", NULL, CLI_FLAG, AT(list_params), CLI_FOR_LIST,
     .excludes = "watch preview variations emit-glsl",
     .help = "Show the script's parameters, and bake nothing."},
    {"variations", "N", CLI_INTEGER, AT(variations), SURFACE_MAPS, .min = 1, .max = 1024,
     .excludes = "preview emit-glsl frames volume atlas displace",
     .help = "Write a contact sheet of N seeds, counting from --seed. Each picture is --size, or 256."},

    {"watch", NULL, CLI_FLAG, AT(watch), OUTPUTS, .letter = 'w', .section = "Viewing",
     .excludes = "skip-existing",
     .help = "Open a live window that reloads on save. With no display, bake again on each save."},
    {"preview", "FILE", CLI_FILE, AT(preview), CLI_FOR_PREVIEW, .excludes = "emit-glsl volume atlas",
     .formats = {SCNTEX_IMAGE_FILE, cli_format_suits_preview, SCNTEX_BY_TITLE},
     .help = "Write a lit picture (" CLI_FORMATS ") instead of maps. Needs no display."},
    {"view", "YAW,PITCH[,ZOOM]", CLI_CAMERA, AT(view), VIEWS, .needs = "preview watch",
     .help = "Move the camera right and up by these degrees, and magnify."},

    {"mesh", "FILE|SHAPE", CLI_FILE, AT(mesh), SURFACES | CLI_FOR_MODEL,
     WORDS("sphere", "cube", "plane", "cylinder", "torus"),
     .section = "Meshes",
     .formats = {SCNTEX_MESH_FILE, scntex_format_is_read, SCNTEX_BY_TITLE},
     .help = "Surface to bake on or to show: an " CLI_FORMATS " file, or sphere, cube, plane, "
             "cylinder or torus."},
    {"list-model", NULL, CLI_FLAG, AT(list_model), CLI_FOR_MODEL, .needs = "mesh",
     .excludes = "watch preview variations emit-glsl list-params",
     .help = "Show the names of the mesh's slots and objects, and bake nothing. Needs no script."},
    {"units", "fit|model", CLI_CHOICE, AT(units), SURFACES, WORDS("fit", "model"), .wants = "mesh",
     .help = "Centre the mesh and make its longest side one unit (the default), or keep its own units."},
    {"up", "AXIS", CLI_CHOICE, AT(up), SURFACES, WORDS("auto", "x", "y", "z", "-x", "-y", "-z", "raw"), .needs = "mesh",
     .help = "Which axis of the mesh's file is up: x, y, z, -x, -y or -z. The default, auto, takes the one that it "
             "states, or else y; raw ignores both the axis and the units that it states."},
    {"flatten", NULL, CLI_FLAG, AT(flatten), CLI_FOR_MAPS, .needs = "target",
     .help = "Make the .glb one static mesh, without the model's nodes, skins, morphs, animations, vertex colours "
             "or other UV sets."},
    {"uv-set", "N", CLI_INTEGER, AT(uv_set), SURFACES, .max = 7, .needs = "mesh", .yields_to = "unwrap",
     .help = "Which of the mesh's UV sets to use, counting from 0."},
    {"unwrap", NULL, CLI_FLAG, AT(unwrap), SURFACES & ~CLI_FOR_WINDOW, .needs = "mesh",
     .help = "Make new UVs even if the mesh has some, and write the mesh out with them."},
    {"pack", "boxes|tight", CLI_CHOICE, AT(pack), SURFACES & ~CLI_FOR_WINDOW, WORDS("boxes", "tight"), .wants = "mesh",
     .help = "Pack new UVs by their charts' bounding boxes (the default), or by their outlines, which fills more of the maps."},
    {"no-udim", NULL, CLI_FLAG, AT(no_udim), SURFACE_MAPS, .needs = "mesh", .yields_to = "unwrap",
     .help = "Take UVs outside the unit square to repeat one image, not to address UDIM tiles."},
    {"normals", "tangent|object", CLI_CHOICE, AT(normals), CLI_FOR_MAPS, WORDS("tangent", "object"),
     .wants = "mesh displace",
     .help = "The space of a mesh's normal map. Default: tangent."},
    {"displace", NULL, CLI_FLAG, AT(displace), SURFACES, .excludes = "volume atlas",
     .help = "Subdivide the mesh and move its vertices by the material's height."},
    {"subdivide", "N", CLI_INTEGER, AT(subdivide), SURFACES, .min = 1, .max = SCNTEX_MAX_TRIANGLES,
     .needs = "displace",
     .help = "Roughly how many triangles --displace makes. Default: 200000."},

    {"time", "SECONDS", CLI_NUMBER, AT(time), OUTPUTS, .min = -1e9, .max = 1e9,
     .section = "Animation and volumes",
     .excludes = "frames",
     .help = "The value of tex.time in a still. Default: 0."},
    {"frames", "A-B", CLI_RANGE, AT(frames), BAKES, .max = LAST_FRAME, .excludes = "emit-glsl",
     .help = "Write frames A to B, or one frame, as NAME.0001.png and so on."},
    {"fps", "N", CLI_NUMBER, AT(fps), BAKES, .min = 0.001, .max = 1e6, .wants = "frames watch",
     .help = "Frames a second: in frame F, tex.time is F / N. Default: 24."},
    {"volume", "N", CLI_INTEGER, AT(volume), CLI_FOR_VOLUME, .min = 2, .max = SCNTEX_MAX_VOLUME_SIDE,
     .excludes = "mesh",
     .help = "Write an N x N x N solid texture: NAME.nrrd or, with an image --format, a folder of slices."},
    {"atlas", NULL, CLI_FLAG, AT(atlas), ALL_MAPS, .needs = "frames volume",
     .help = "Put the frames, or the slices of a volume, in one grid image."},

    {"backend", "cpu|gl", CLI_CHOICE, AT(backend), BAKES, WORDS("cpu", "gl"), .section = "Running",
     .help = "The evaluator. Files default to cpu."},
    {"gl-device", "N|NAME|software", CLI_TEXT, AT(gl_device), BAKES | CLI_FOR_DOCTOR, WORDS("software"),
     .wants = "backend preview watch doctor",
     .help = "The device for OpenGL: its number in --doctor, part of its name, or Mesa's software renderer. "
             "Default: the first graphics card."},
    {"gl-method", "auto|points|function", CLI_CHOICE, AT(gl_method), BAKES | CLI_FOR_DOCTOR,
     .words = cli_gl_methods, .wants = "backend preview watch doctor",
     .help = "Have OpenGL draw noise as points, or compute it in a shader function. Default: auto, the faster."},
    {"threads", "N", CLI_INTEGER, AT(threads), SCRIPTS, .max = 4096,
     .help = "How many threads to use; the files do not depend on it. Default: all cores."},
    {"trust", NULL, CLI_FLAG, AT(trust), SCRIPTS,
     .help = "Give the script Lua's full io and os, and C modules."},
    {"max-time", "SECONDS", CLI_CAP, AT(max_time), SCRIPTS, .max = 1e9,
     .help = "How long the script itself may run; 0 for no cap. The bake is not capped."},
    {"max-memory", "MB", CLI_CAP, AT(max_memory), SCRIPTS, .max = 1e9,
     .help = "How much memory the script may take; 0 for no cap."},
    {"json", NULL, CLI_FLAG, AT(json), EVERYTHING,
     .help = "Print one JSON report on stdout, even after a failure."},
    {"quiet", NULL, CLI_FLAG, AT(quiet), EVERYTHING, .letter = 'q',
     .help = "Print only warnings and errors."},

    {"new", "NAME", CLI_TEXT, AT(new_name), CLI_FOR_NEW, .section = "Authoring", .excludes = "doc watch",
     .help = "Start the script NAME.lua, with the files that give an editor completion."},
    {"from", "EXAMPLE", CLI_TEXT, AT(from), CLI_FOR_NEW, .needs = "new",
     .help = "The bundled example that --new copies. Default: marble."},
    {"doc", "[NAME]", CLI_TOPIC, AT(doc), CLI_FOR_DOC, .excludes = "watch",
     .help = "Print the reference of a function, such as noise, or list them all."},
    {"emit-glsl", NULL, CLI_FLAG, AT(emit_glsl), CLI_FOR_GLSL, .excludes = "volume",
     .help = "Write the material as a self-contained GLSL function, NAME.glsl, instead of maps."},
    {"doctor", NULL, CLI_FLAG, AT(doctor), CLI_FOR_DOCTOR, .excludes = "watch new doc list-model list-params",
     .help = "Describe the processor and the OpenGL driver, check them against each other, and time them."},
    {"help", NULL, CLI_FLAG, AT(help), EVERYTHING, .letter = 'h',
     .help = "Print the options."},
    {"version", NULL, CLI_FLAG, AT(version), EVERYTHING,
     .help = "Print the version."},
};
// clang-format on

const size_t cli_option_count = SCNTEX_COUNT_OF(cli_option_table);
_Static_assert(SCNTEX_COUNT_OF(cli_option_table) <= CLI_MAX_OPTIONS,
               "the parser keeps a bit for each option");

const cli_option *cli_find_option(const char *name, size_t length) {
    for (size_t i = 0; i < cli_option_count; i++)
        if (strlen(cli_option_table[i].name) == length &&
            strncmp(cli_option_table[i].name, name, length) == 0)
            return &cli_option_table[i];
    return NULL;
}

uint64_t cli_option_bit(const cli_option *option) {
    return (uint64_t)1 << (option - cli_option_table);
}

const cli_option *cli_first_given(uint64_t given, const char *names) {
    for (size_t length; names && *names; names += length + strspn(names + length, " ")) {
        length = strcspn(names, " ");
        const cli_option *option = cli_find_option(names, length);
        if (option && given & cli_option_bit(option))
            return option;
    }
    return NULL;
}

bool cli_format_suits_preview(const scntex_file_format *format) {
    scntex_image_format number = scntex_image_format_of_row(format);
    return format->encoder && format->integer && scntex_image_format_for(number, 3) == number;
}

cli_help cli_option_help(const cli_option *option) {
    const char *gap = strstr(option->help, CLI_FORMATS);
    const cli_formats *formats = &option->formats;
    cli_help help;
    if (gap)
        snprintf(help.text, sizeof help.text, "%.*s%s%s", (int)(gap - option->help), option->help,
                 scntex_list_formats(formats->kind, formats->test, formats->wording).text,
                 gap + strlen(CLI_FORMATS));
    else
        snprintf(help.text, sizeof help.text, "%s", option->help);
    return help;
}

const char *const *cli_option_words(const cli_option *option, const char *room[SCNTEX_MAX_FORMATS + 1]) {
    if (option->kind != CLI_FORMAT)
        return option->words;
    size_t count = 0;
    SCNTEX_FOR_EACH_FORMAT (format)
        if (format->encoder || format->volume_writer)
            room[count++] = format->name;
    room[count] = NULL;
    return room;
}

void cli_append_option_synopsis(scntex_text *text, const cli_option *option) {
    if (option->letter)
        scntex_text_printf(text, "-%c, ", option->letter);
    scntex_text_printf(text, "--%s", option->name);
    if (option->argument)
        scntex_text_printf(text, " %s", option->argument);
}

void cli_append_words(scntex_text *text, const char *const *words, const char *separator) {
    for (size_t i = 0; words[i]; i++)
        scntex_text_printf(text, "%s%s", i > 0 ? separator : "", words[i]);
}
