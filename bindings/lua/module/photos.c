// Analysing and preparing photographs.

#include "analyses.h"
#include "native.h"
#include "place.h"
#include "texture.h"

#include "base/memory.h"
#include "base/texture.h"
#include "photo/photo.h"

#include <math.h>
#include <string.h>

enum { MOST_TABLES = 2, MOST_NUMBERS = 7 };

typedef struct question {
    const scntex_texture *photo;
    const scntex_texture *tables[MOST_TABLES]; // from earlier analyses
    double numbers[MOST_NUMBERS];
    scntex_pace pace;
} question;

static scntex_texture *levels(const question *asked, scntex_error *error) {
    return scntex_photo_levels(asked->photo, asked->numbers[0], error);
}

static scntex_texture *blended_levels(const question *asked, scntex_error *error) {
    const double *given = asked->numbers;
    scntex_patchwork laid = {asked->tables[1], given[0], given[1], {given[2], given[3]}};
    return scntex_photo_blended_levels(asked->photo, asked->tables[0], &laid, error);
}

static scntex_texture *gaussian(const question *asked, scntex_error *error) {
    return scntex_photo_gaussian(asked->photo, asked->numbers[0], &asked->pace, error);
}

static scntex_texture *tones(const question *asked, scntex_error *error) {
    return scntex_photo_tones(asked->photo, error);
}

static scntex_texture *tints(const question *asked, scntex_error *error) {
    return scntex_photo_tints(asked->photo, error);
}

static scntex_texture *pieces(const question *asked, scntex_error *error) {
    return scntex_photo_pieces(asked->photo, asked->numbers[0], &asked->pace, error);
}

static scntex_patching patching_of(const double *given) {
    return (scntex_patching){(int)given[0],        (int)given[1], (int)given[2],
                             {given[3], given[4]}, given[5],      given[6] > 0};
}

static scntex_texture *places(const question *asked, scntex_error *error) {
    scntex_patching patching = patching_of(asked->numbers);
    return scntex_photo_places(asked->photo, &patching, &asked->pace, error);
}

static scntex_texture *wander(const question *asked, scntex_error *error) {
    scntex_patching patching = patching_of(asked->numbers);
    return scntex_photo_wander(asked->photo, &patching, &asked->pace, error);
}

static scntex_texture *swatch(const question *asked, scntex_error *error) {
    return scntex_photo_swatch(asked->photo, asked->numbers[0] > 0, &asked->pace, error);
}

static scntex_texture *brightness(const question *asked, scntex_error *error) {
    return scntex_photo_brightness(asked->photo, error);
}

static scntex_texture *texton(const question *asked, scntex_error *error) {
    return scntex_photo_texton(asked->photo, (int)asked->numbers[0], (scntex_texton_use)asked->numbers[1],
                               &asked->pace, error);
}

static scntex_texture *solid_texton(const question *asked, scntex_error *error) {
    scntex_band band = {(int)asked->numbers[0], asked->numbers[1], asked->numbers[2], asked->numbers[3]};
    return scntex_photo_solid_texton(asked->photo, band, &asked->pace, error);
}

static scntex_texture *crop(const question *asked, scntex_error *error) {
    const double *box = asked->numbers;
    return scntex_photo_crop(asked->photo, (int[]){(int)box[0], (int)box[1], (int)box[2], (int)box[3]},
                             error);
}

static scntex_texture *even(const question *asked, scntex_error *error) {
    return scntex_photo_even(asked->photo, asked->numbers[0], error);
}

static scntex_texture *height(const question *asked, scntex_error *error) {
    return scntex_photo_height(asked->photo, asked->numbers[0], asked->numbers[1] > 0, &asked->pace, error);
}

static scntex_texture *seamless(const question *asked, scntex_error *error) {
    return scntex_photo_seamless(asked->photo, asked->numbers[0], error);
}

#define SIDE SCNTEX_MAX_TEXTURE_SIDE
#define LEAST_SOFTNESS 0.01
#define PATCHING                                                                       \
    {                                                                                  \
        {1, SIDE}, {1, SIDE}, {0, SIDE}, {LEAST_SOFTNESS, 1}, {0, 1}, {1, INFINITY}, { \
            0, 1                                                                       \
        }                                                                              \
    }

typedef struct analysis {
    const char *name;
    scntex_texture *(*answer)(const question *asked, scntex_error *error);
    int planes;    // the most memory that it takes, in planes of the picture
    int megabytes; // and beside that
    double bounds[MOST_NUMBERS][2];
    int tables;
} analysis;

static const analysis ANALYSES[] = {
    {"levels", levels, 0, 1, .bounds = {{0, 1}}},
    {"blended_levels", blended_levels, 0, 1, .bounds = {{1, SIDE}, {1, SIDE}, {LEAST_SOFTNESS, 1}, {0, 1}},
     .tables = 2},
    {"gaussian", gaussian, 3, 1, .bounds = {{0, 1}}},
    {"tones", tones, 3, 5, .bounds = {{0}}},
    {"tints", tints, 3, 5, .bounds = {{0}}},
    {"pieces", pieces, 6, 1, .bounds = {{1, SIDE}}},
    {"places", places, 0, 64, .bounds = PATCHING},
    {"wander", wander, 0, 64, .bounds = PATCHING},
    {"swatch", swatch, 4, 24, .bounds = {{0, 1}}},
    {"brightness", brightness, 1, 0, .bounds = {{0}}},
    {"texton", texton, 6, 64, .bounds = {{2, SCNTEX_LARGEST_TEXTON}, {0, SCNTEX_TEXTON_FOR_SRGB}}},
    {"solid_texton", solid_texton, 3, 16,
     .bounds = {{2, SCNTEX_LARGEST_SOLID_TEXTON}, {0.5, SIDE}, {0, 1}, {0, 1}}},
    {"crop", crop, 4, 0, .bounds = {{0, SIDE}, {0, SIDE}, {1, SIDE}, {1, SIDE}}},
    {"even", even, 5, 0, .bounds = {{0, 1}}},
    {"height", height, 3, 1, .bounds = {{0, SIDE}, {0, 1}}},
    {"seamless", seamless, 9, 0, .bounds = {{0, 0.5}}},
};

static void add_texture(scntex_fingerprint *print, const scntex_texture *texture) {
    scntex_fingerprint_add(print, (int[]){texture->width, texture->height, texture->depth}, 3 * sizeof(int));
    scntex_fingerprint_add(print, texture->texels, scntex_lua_texture_bytes(texture));
}

static scntex_fingerprint fingerprint_of(const analysis *kind, const question *asked) {
    scntex_fingerprint print = {0};
    scntex_fingerprint_add(&print, kind->name, strlen(kind->name));
    scntex_fingerprint_add(&print, asked->numbers, sizeof asked->numbers);
    add_texture(&print, asked->photo);
    for (int k = 0; k < kind->tables; k++)
        add_texture(&print, asked->tables[k]);
    return print;
}

static scntex_texture *answer(const analysis *kind, const question *asked, scntex_error *error) {
    return kind->answer == crop || scntex_photo_check(asked->photo, error) ? kind->answer(asked, error)
                                                                           : NULL;
}

static scntex_texture *recall(scntex_analyses *kept, const analysis *kind, const question *asked,
                              scntex_error *error) {
    scntex_fingerprint key = fingerprint_of(kind, asked);
    scntex_pass_result result = {0};
    scntex_lock_acquire(&kept->lock);
    bool found = scntex_pass_cache_find(&kept->results, key, &result);
    scntex_lock_release(&kept->lock);
    if (found)
        return result.texture;
    result.texture = answer(kind, asked, error);
    if (!result.texture)
        return NULL;
    scntex_lock_acquire(&kept->lock);
    bool is_kept = scntex_pass_cache_keep(&kept->results, key, &result, error);
    scntex_lock_release(&kept->lock);
    if (is_kept)
        return result.texture;
    scntex_texture_release(result.texture);
    return NULL;
}

static const analysis *check_analysis(lua_State *L, int index) {
    const char *name = luaL_checkstring(L, index);
    size_t k = 0;
    while (k < SCNTEX_COUNT_OF(ANALYSES) && strcmp(ANALYSES[k].name, name) != 0)
        k++;
    luaL_argcheck(L, k < SCNTEX_COUNT_OF(ANALYSES), index, "no such analysis");
    return &ANALYSES[k];
}

// analyse_photo(name, handle, handles of tables..., numbers...)
static int analyse(lua_State *L) {
    const analysis *kind = check_analysis(L, 1);
    question asked = {.photo = scntex_lua_check_texture(L, 2)};
    for (int k = 0; k < MOST_NUMBERS; k++) {
        int index = 3 + kind->tables + k;
        double number = asked.numbers[k] = luaL_optnumber(L, index, 0);
        luaL_argcheck(L, number >= kind->bounds[k][0] && number <= kind->bounds[k][1], index, "out of range");
    }
    scntex_lua_make_room(L, scntex_texture_plane_size(asked.photo) * sizeof(float) * (size_t)kind->planes +
                                ((size_t)kind->megabytes << 20));
    lua_settop(L, 2 + kind->tables); // so that the result cannot pass for a missing table
    scntex_lua_texture *handle = scntex_lua_push_texture(L);
    asked.photo = scntex_lua_check_texture(L, 2); // a finaliser may have closed it meanwhile
    for (int k = 0; k < kind->tables; k++)
        asked.tables[k] = scntex_lua_check_texture(L, 3 + k);
    scntex_observer observer = scntex_lua_observer(L);
    asked.pace.observer = &observer;
    scntex_analyses *kept = scntex_lua_context_of(L)->host->analyses;
    scntex_error error;
    scntex_texture *result = kept ? recall(kept, kind, &asked, &error) : answer(kind, &asked, &error);
    size_t bytes = result ? scntex_lua_texture_bytes(result) : 0;
    if (scntex_lua_adopt_texture(handle, result) && kept)
        scntex_lua_lend_texture(L, -1); // so that nothing changes it in place
    scntex_lua_conclude(L, result != NULL, &error);
    scntex_lua_weigh_textures(L, bytes);
    return 1;
}

// photo_fault(handle): why it cannot be analysed, or nothing.
static int fault(lua_State *L) {
    scntex_error error;
    if (scntex_photo_check(scntex_lua_check_texture(L, 1), &error))
        return 0;
    lua_pushstring(L, error.message);
    return 1;
}

static int check_channel(lua_State *L, const scntex_texture *texture, int index) {
    lua_Integer channel = luaL_checkinteger(L, index);
    luaL_argcheck(L, channel >= 0 && channel < texture->channels, index, "no such channel");
    return (int)channel;
}

// texture_moments(handle, channel): the mean and the standard deviation.
static int moments(lua_State *L) {
    const scntex_texture *texture = scntex_lua_check_texture(L, 1);
    scntex_moments found = scntex_moments_of(scntex_texture_plane(texture, check_channel(L, texture, 2)),
                                             scntex_texture_plane_size(texture));
    lua_pushnumber(L, found.mean);
    lua_pushnumber(L, found.deviation);
    return 2;
}

// photo_run(handle of a grey picture): that, and its kind.
static int run(lua_State *L) {
    static const char *const KINDS[] = {[SCNTEX_PHOTO_OUTLINED] = "outlined",
                                        [SCNTEX_PHOTO_CLOUDY] = "cloudy",
                                        [SCNTEX_PHOTO_GLINTING] = "glinting"};
    const scntex_texture *grey = scntex_lua_check_texture(L, 1);
    scntex_photo_kind kind = SCNTEX_PHOTO_OUTLINED;
    scntex_error error;
    scntex_lua_conclude(L, scntex_photo_kind_of(grey, &kind, &error), &error);
    lua_pushnumber(L, scntex_photo_run(grey));
    lua_pushstring(L, KINDS[kind]);
    return 2;
}

// texton_energy(handle, channel, prefiltered level)
static int energy(lua_State *L) {
    scntex_texture *texture = scntex_lua_check_texture(L, 1);
    int channel = check_channel(L, texture, 2);
    lua_Integer level = luaL_checkinteger(L, 3);
    luaL_argcheck(L, level >= 0 && level <= SIDE, 3, "out of range");
    scntex_error error;
    const scntex_texture *reduced = scntex_texture_level(texture, (int)level, &error);
    double found = reduced ? scntex_texton_energy(reduced, channel) : 0;
    scntex_lua_conclude(L, reduced != NULL, &error);
    lua_pushnumber(L, found);
    return 1;
}

void scntex_lua_open_photos(lua_State *L) {
    static const luaL_Reg FUNCTIONS[] = {{"analyse_photo", analyse}, {"photo_fault", fault},
                                         {"photo_run", run},         {"texture_moments", moments},
                                         {"texton_energy", energy},  {NULL, NULL}};
    luaL_setfuncs(L, FUNCTIONS, 0);
}
