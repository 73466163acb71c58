#include "fastnoise.h"

#include "check.h"

#include <dlfcn.h>
#include <stdlib.h>
#include <string.h>

// The library's numbers for its instruction sets.
enum { FEATURES_SSE2 = 0xe, FEATURES_AVX2 = 0x3fe, FEATURES_AVX512 = 0x3ffe };

struct fastnoise {
    void *library, *node;
    void (*grid)(const void *, float *, float, float, float, int, int, int, float, float, float, int,
                 float *);
    void (*points)(const void *, float *, int, const float *, const float *, const float *, float, float,
                   float, int, float *);
    void (*release)(void *);
};

// `function` is the address of a function pointer.
static void bind(void *library, const char *name, void *function) {
    void *symbol = dlsym(library, name);
    if (!symbol)
        check_abort(name, __FILE__, __LINE__);
    memcpy(function, &symbol, sizeof symbol);
}

static int find_generator(void *library, const char *generator) {
    int (*count)(void);
    const char *(*name_of)(int);
    bind(library, "fnGetMetadataCount", &count);
    bind(library, "fnGetMetadataName", &name_of);
    for (int id = 0; id < count(); id++)
        if (strcmp(name_of(id), generator) == 0)
            return id;
    check_abort(generator, __FILE__, __LINE__);
}

fastnoise *fastnoise_open(const char *library, const char *generator, scntex_simd simd, double scale) {
    static const unsigned features[] = {[SCNTEX_SIMD_BASELINE] = FEATURES_SSE2,
                                        [SCNTEX_SIMD_AVX2] = FEATURES_AVX2,
                                        [SCNTEX_SIMD_AVX512] = FEATURES_AVX512};
    fastnoise *peer = calloc(1, sizeof *peer);
    REQUIRE(peer);
    peer->library = dlopen(library, RTLD_NOW);
    if (!peer->library)
        check_abort(dlerror(), __FILE__, __LINE__);
    void *(*create)(int, unsigned);
    unsigned (*active_features)(const void *);
    const char *(*variable_name)(int, int);
    bool (*set_variable)(void *, int, float);
    bind(peer->library, "fnNewFromMetadata", &create);
    bind(peer->library, "fnGetActiveFeatureSet", &active_features);
    bind(peer->library, "fnGetMetadataVariableName", &variable_name);
    bind(peer->library, "fnSetVariableFloat", &set_variable);
    bind(peer->library, "fnGenUniformGrid3D", &peer->grid);
    bind(peer->library, "fnGenPositionArray3D", &peer->points);
    bind(peer->library, "fnDeleteNodeRef", &peer->release);

    int id = find_generator(peer->library, generator);
    peer->node = create(id, features[simd]);
    REQUIRE(peer->node && active_features(peer->node) == features[simd]);
    REQUIRE(strcmp(variable_name(id, 0), "Feature Scale") == 0 &&
            set_variable(peer->node, 0, (float)(1 / scale)));
    return peer;
}

void fastnoise_close(fastnoise *peer) {
    peer->release(peer->node);
    dlclose(peer->library);
    free(peer);
}

void fastnoise_eval_grid(const fastnoise *peer, const scntex_grid *grid, float *output) {
    peer->grid(peer->node, output, (float)grid->origin[0], (float)grid->origin[1], (float)grid->origin[2],
               grid->width, grid->height, 1, (float)grid->step[0], (float)grid->step[1], 1, 0, NULL);
}

void fastnoise_eval_points(const fastnoise *peer, const scntex_points *points, float *output) {
    peer->points(peer->node, output, (int)(points->width * points->height), points->position[0],
                 points->position[1], points->position[2], 0, 0, 0, 0, NULL);
}
