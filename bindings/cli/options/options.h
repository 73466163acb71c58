// What the command line asks for.
#ifndef SCNTEX_CLI_OPTIONS_OPTIONS_H
#define SCNTEX_CLI_OPTIONS_OPTIONS_H

#include "io/formats.h"

enum { CLI_EXIT_DONE, CLI_EXIT_FAILED, CLI_EXIT_USAGE };

// The choices of options, in their declared order.
enum { CLI_UNITS_FIT, CLI_UNITS_MODEL };
enum { CLI_PACK_BOXES, CLI_PACK_TIGHT, CLI_PACK_UNSET };
enum { CLI_BACKEND_CPU, CLI_BACKEND_GL, CLI_BACKEND_UNSET };
enum { CLI_NORMALS_TANGENT, CLI_NORMALS_OBJECT };

typedef struct cli_size {
    int width, height;
} cli_size;

typedef struct cli_range {
    bool given;
    int first, last;
} cli_range;

typedef struct cli_camera {
    double yaw, pitch; // degrees
    double zoom;       // magnification; 1 by default
} cli_camera;

typedef struct cli_list {
    const char **items;
    size_t count, capacity;
} cli_list;

// Text points into argv, and is NULL when not given. Numbers are 0 when not given, unless noted.
typedef struct cli_options {
    const char *script;
    uint64_t given; // a bit for each entry of the option table; none after wrong usage

    const char *out; // "out" by default
    cli_size size;
    const scntex_file_format *format; // of an image or a volume; NULL when not given
    const char *maps, *target;
    int samples;
    bool tile, tile_x, tile_y, skip_existing;

    cli_list sets; // each "NAME=VALUE"
    const char *params;
    uint32_t seed;

    bool watch;
    const char *preview;
    cli_camera view;
    int variations;

    const char *mesh;
    int units, normals, uv_set, pack, subdivide;
    bool unwrap, no_udim, displace;
    int up; // a scntex_up
    bool flatten;

    double time;
    cli_range frames;
    double fps; // 24 by default
    bool atlas;
    int volume;

    int backend, threads;
    const char *gl_device;
    int gl_method; // in cli_gl_methods; -1 when not given
    bool trust;
    double max_time, max_memory; // seconds and megabytes; infinite for no cap
    bool json, quiet;

    const char *new_name, *from;
    const char *doc; // "" for the index
    bool list_params, list_model, emit_glsl, doctor, help, version;
} cli_options;

// False for wrong usage. Release the options either way.
bool cli_options_parse(cli_options *options, int argc, char *const *argv, scntex_error *error);
void cli_options_release(cli_options *options);

#endif
