// Evaluating fields for Lua: at a point, at a list of points, and throughout a box.
#include "field.h"
#include "native.h"
#include "place.h"
#include "texture.h"

#include "base/memory.h"
#include "pass/keeping.h"

#include <scntex/cpu.h>

#include <math.h>
#include <string.h>

enum { MOST_OUTPUTS = 32, BATCH = 1024 };

// What filters take for a pixel, where there is no bake to ask.
static const double FILTER_STEP = 1.0 / 1024;

typedef struct evaluator {
    scntex_program *program;
    scntex_cpu *cpu;
} evaluator;

static void clear_evaluator(evaluator *self) {
    scntex_cpu_destroy(self->cpu);
    scntex_program_destroy(self->program);
    *self = (evaluator){0};
}

static int release_evaluator(lua_State *L) {
    clear_evaluator(lua_touserdata(L, 1));
    return 0;
}

// Lua must own `self` already. `passes` may be NULL.
static void prepare(lua_State *L, evaluator *self, const scntex_node *nodes, size_t count,
                    scntex_compile_options options, struct scntex_pass_cache **passes) {
    const scntex_lua_context *context = scntex_lua_context_of(L);
    options.threads = context->host->threads;
    options.observer = scntex_lua_observer(L);
    scntex_error error;
    clear_evaluator(self);
    self->program = passes ? scntex_compile_keeping(context->graph, nodes, count, &options, passes, &error)
                           : scntex_compile(context->graph, nodes, count, &options, &error);
    if (self->program)
        self->cpu = scntex_cpu_create(self->program, SCNTEX_SIMD_BEST, &error);
    scntex_lua_conclude(L, self->cpu != NULL, &error);
}

// Pushes an evaluator that is released when the calling function ends.
static scntex_cpu *push_evaluator(lua_State *L, const scntex_node *nodes, size_t count,
                                  scntex_compile_options options) {
    evaluator *self = scntex_lua_push_owner(L, sizeof *self, "scntex.evaluator", release_evaluator);
    lua_toclose(L, -1);
    prepare(L, self, nodes, count, options, NULL);
    return self->cpu;
}

// Everything that a compiled sampler depends on. It has no padding, so bytes can be compared.
typedef struct sampler_key {
    scntex_node nodes[3];
    double origin[3], time;
} sampler_key;

// The fields sampled last, so that a loop compiles each only once.
typedef struct sampler_cache {
    struct {
        sampler_key key;
        evaluator evaluator;
        uint64_t last_use;
    } entries[16];
    uint64_t uses;
    struct scntex_pass_cache *passes; // so that a pass of the whole picture is not run again for each point
} sampler_cache;

static int release_cache(lua_State *L) {
    sampler_cache *cache = lua_touserdata(L, 1);
    for (size_t i = 0; i < SCNTEX_COUNT_OF(cache->entries); i++)
        clear_evaluator(&cache->entries[i].evaluator);
    scntex_pass_cache_destroy(cache->passes);
    cache->passes = NULL;
    return 0;
}

static bool same_key(const sampler_key *a, const sampler_key *b) {
    return memcmp(a->nodes, b->nodes, sizeof a->nodes) == 0 && a->origin[0] == b->origin[0] &&
           a->origin[1] == b->origin[1] && a->origin[2] == b->origin[2] && a->time == b->time;
}

static scntex_cpu *find_sampler(lua_State *L, sampler_cache *cache, const sampler_key *key) {
    size_t chosen = 0;
    bool found = false;
    for (size_t i = 0; i < SCNTEX_COUNT_OF(cache->entries) && !found; i++) {
        found = cache->entries[i].evaluator.cpu && same_key(&cache->entries[i].key, key);
        if (found || cache->entries[i].last_use < cache->entries[chosen].last_use)
            chosen = i;
    }
    cache->entries[chosen].last_use = ++cache->uses;
    if (!found) {
        scntex_grid pixel = {.step = {FILTER_STEP, -FILTER_STEP}, .width = 1, .height = 1, .v_scale = 1};
        scntex_compile_options options = {
            .time = key->time, .seed = scntex_lua_context_of(L)->host->seed, .flat = &pixel};
        memcpy(options.origin, key->origin, sizeof options.origin);
        cache->entries[chosen].key = *key;
        prepare(L, &cache->entries[chosen].evaluator, key->nodes, 3, options, &cache->passes);
    }
    return cache->entries[chosen].evaluator.cpu;
}

// sample(field, x, y, z, time)
static int sample(lua_State *L) {
    // The evaluator's floats hold only the offset from a nearby origin. A point's origin does not depend on
    // earlier calls, so neither does its value.
    static const double ORIGIN_SPACING = 32;

    scntex_lua_field field = scntex_lua_check_field(L, 1);
    size_t count = (size_t)field.size;
    scntex_lua_host *host = scntex_lua_context_of(L)->host;
    sampler_key key = {.nodes = {field.nodes[0], field.nodes[1], field.nodes[2]}};
    if (scntex_lua_any_depends_on(L, field.nodes, count, SCNTEX_OP_TIME)) {
        key.time = luaL_optnumber(L, 5, host->time);
        host->sampled_time |= lua_isnoneornil(L, 5);
    }
    bool filtered = scntex_lua_any_depends_on(L, field.nodes, count, SCNTEX_OP_FILTER);
    float offset[3], uv[3], values[3];
    for (int axis = 0; axis < 3; axis++) {
        double coordinate = luaL_checknumber(L, 2 + axis);
        luaL_argcheck(L, isfinite(coordinate), 2 + axis, "not finite");
        key.origin[axis] = filtered ? coordinate : round(coordinate / ORIGIN_SPACING) * ORIGIN_SPACING;
        offset[axis] = (float)(coordinate - key.origin[axis]);
        uv[axis] = (float)coordinate;
    }

    scntex_points point = {
        .position = {offset, offset + 1, offset + 2}, .uv = {uv, uv + 1}, .width = 1, .height = 1};
    scntex_cpu *cpu = find_sampler(L, lua_touserdata(L, lua_upvalueindex(1)), &key);
    scntex_cpu_eval_points(cpu, &point, (float *const[]){values, values + 1, values + 2}, 0);
    for (size_t i = 0; i < count; i++)
        lua_pushnumber(L, values[i]);
    return field.size;
}

// Reads the coordinates at the stack's indices 2 to 4.
static void read_points(lua_State *L, size_t first, size_t count, float positions[3][BATCH]) {
    for (int axis = 0; axis < 3; axis++) {
        for (size_t i = 0; i < count; i++) {
            lua_rawgeti(L, 2 + axis, (lua_Integer)first + (lua_Integer)i + 1);
            positions[axis][i] = (float)luaL_checknumber(L, -1);
            lua_pop(L, 1);
        }
    }
}

// evaluate(fields, xs, ys, zs)
static int evaluate(lua_State *L) {
    scntex_node nodes[MOST_OUTPUTS];
    size_t output_count = scntex_lua_check_nodes(L, 1, nodes, MOST_OUTPUTS);
    for (int axis = 0; axis < 3; axis++)
        luaL_checktype(L, 2 + axis, LUA_TTABLE);
    size_t total = lua_rawlen(L, 2);
    scntex_cpu *cpu = push_evaluator(L, nodes, output_count, (scntex_compile_options){0});
    float(*planes)[BATCH] = lua_newuserdatauv(L, (3 + output_count) * sizeof *planes, 0);
    float *outputs[MOST_OUTPUTS];
    lua_createtable(L, (int)output_count, 0);
    for (size_t k = 0; k < output_count; k++) {
        outputs[k] = planes[3 + k];
        lua_newtable(L);
        lua_rawseti(L, -2, (lua_Integer)k + 1);
    }

    for (size_t first = 0; first < total; first += BATCH) {
        size_t count = total - first < BATCH ? total - first : BATCH;
        read_points(L, first, count, planes);
        scntex_points points = {.position = {planes[0], planes[1], planes[2]}, .width = count, .height = 1};
        scntex_cpu_eval_points(cpu, &points, outputs, 0);
        for (size_t k = 0; k < output_count; k++) {
            lua_rawgeti(L, -1, (lua_Integer)k + 1);
            for (size_t i = 0; i < count; i++) {
                lua_pushnumber(L, outputs[k][i]);
                lua_rawseti(L, -2, (lua_Integer)first + (lua_Integer)i + 1);
            }
            lua_pop(L, 1);
        }
        scntex_lua_poll(L);
    }
    return 1;
}

static void fill_slice(lua_State *L, scntex_cpu *cpu, scntex_texture *texture, int z, const double low[3],
                       const double step[3]) {
    for (int y = 0; y < texture->height; y += SCNTEX_TILE_SIDE) {
        for (int x = 0; x < texture->width; x += SCNTEX_TILE_SIDE) {
            scntex_grid tile = {
                .origin = {low[0] + (x + 0.5) * step[0], low[1] + (y + 0.5) * step[1],
                           low[2] + (z + 0.5) * step[2]},
                .step = {step[0], step[1]},
                .width = texture->width - x < SCNTEX_TILE_SIDE ? texture->width - x : SCNTEX_TILE_SIDE,
                .height = texture->height - y < SCNTEX_TILE_SIDE ? texture->height - y : SCNTEX_TILE_SIDE,
                .v_scale = 1,
            };
            size_t width = (size_t)texture->width;
            size_t corner = ((size_t)z * (size_t)texture->height + (size_t)y) * width + (size_t)x;
            float *outputs[4];
            for (int channel = 0; channel < texture->channels; channel++)
                outputs[channel] = scntex_texture_plane(texture, channel) + corner;
            scntex_cpu_eval_grid(cpu, &tile, outputs, width);
            scntex_lua_poll(L);
        }
    }
}

// fill_texture(fields, size, low, high)
static int fill_texture(lua_State *L) {
    scntex_node nodes[4];
    size_t channels = scntex_lua_check_nodes(L, 1, nodes, SCNTEX_COUNT_OF(nodes));
    double size[3], low[3], step[3];
    scntex_lua_check_triple(L, 2, size);
    scntex_lua_check_triple(L, 3, low);
    scntex_lua_check_triple(L, 4, step);
    size_t bytes = channels * sizeof(float);
    for (int axis = 0; axis < 3; axis++) {
        luaL_argcheck(L, size[axis] >= 1 && size[axis] <= SCNTEX_MAX_TEXTURE_SIDE, 2, "out of range");
        step[axis] = (step[axis] - low[axis]) / size[axis];
        luaL_argcheck(L, isfinite(step[axis]), 4, "not finite");
        bytes *= (size_t)size[axis];
    }
    scntex_lua_make_room(L, bytes);

    scntex_cpu *cpu = push_evaluator(L, nodes, channels, (scntex_compile_options){0});
    scntex_lua_texture *handle = scntex_lua_push_texture(L);
    scntex_error error;
    scntex_texture *texture =
        scntex_texture_create((int)size[0], (int)size[1], (int)size[2], (int)channels, &error);
    if (!scntex_lua_adopt_texture(handle, texture))
        scntex_lua_raise(L, "%s", error.message);
    for (int z = 0; z < texture->depth; z++)
        fill_slice(L, cpu, texture, z, low, step);
    scntex_lua_weigh_textures(L, bytes);
    return 1;
}

void scntex_lua_open_sampling(lua_State *L) {
    static const luaL_Reg FUNCTIONS[] = {
        {"evaluate", evaluate}, {"fill_texture", fill_texture}, {NULL, NULL}};
    luaL_setfuncs(L, FUNCTIONS, 0);
    scntex_lua_push_owner(L, sizeof(sampler_cache), "scntex.samplers", release_cache);
    lua_pushcclosure(L, sample, 1);
    lua_setfield(L, -2, "sample");
}
