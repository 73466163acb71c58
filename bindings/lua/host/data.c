#include "lua/data.h"

#include "run.h"

#include "lua/module/library.h"
#include "lua/module/place.h"

#include "base/memory.h"

#include <stdlib.h>
#include <string.h>

typedef struct request {
    const char *module; // NULL for the run's script
    scntex_data *root;
    size_t value_count;
} request;

static char *copy_text(lua_State *L, int index) {
    enum { LONGEST_TEXT = 4096 };
    if (lua_rawlen(L, index) > LONGEST_TEXT)
        scntex_lua_raise(L, "the table holds a string of more than %d bytes", LONGEST_TEXT);
    return scntex_run_check_memory(L, strdup(lua_tostring(L, index)));
}

static int by_key(const void *a, const void *b) {
    return strcmp(((const scntex_data *)a)->key, ((const scntex_data *)b)->key);
}

static void copy_value(lua_State *L, request *job, scntex_data *data, int depth);

// A member is counted before it is filled, so the root owns all that is allocated at every moment.
static void copy_table(lua_State *L, request *job, scntex_data *data, int depth) {
    luaL_checkstack(L, LUA_MINSTACK, NULL);
    int table = lua_gettop(L);
    size_t count = 0, named = 0;
    for (lua_pushnil(L); lua_next(L, table); lua_pop(L, 1), count++)
        named += lua_type(L, -2) == LUA_TSTRING;
    job->value_count += count;
    if (depth == SCNTEX_DATA_MAX_DEPTH || job->value_count > SCNTEX_DATA_MAX_VALUES)
        scntex_lua_raise(L, "the table is too deep or too large, or contains itself");

    data->members = scntex_run_check_memory(L, scntex_alloc(count, sizeof *data->members, NULL));
    while (data->member_count < count - named) {
        if (lua_rawgeti(L, table, (lua_Integer)data->member_count + 1) == LUA_TNIL)
            scntex_lua_raise(L, "a list in the table has a gap, or a key that is neither a name nor a place");
        copy_value(L, job, &data->members[data->member_count++], depth + 1);
        lua_pop(L, 1);
    }
    for (lua_pushnil(L); data->member_count < count && lua_next(L, table); lua_pop(L, 1)) {
        if (lua_type(L, -2) != LUA_TSTRING)
            continue;
        scntex_data *member = &data->members[data->member_count++];
        member->key = copy_text(L, -2);
        copy_value(L, job, member, depth + 1);
    }
    lua_settop(L, table);
    qsort(data->members + (count - named), data->member_count - (count - named), sizeof *data->members,
          by_key);
}

// Copies the value on top of the stack.
static void copy_value(lua_State *L, request *job, scntex_data *data, int depth) {
    switch (lua_type(L, -1)) {
    case LUA_TBOOLEAN:
        data->type = SCNTEX_DATA_BOOLEAN;
        data->number = lua_toboolean(L, -1);
        break;
    case LUA_TNUMBER:
        data->type = SCNTEX_DATA_NUMBER;
        data->number = lua_tonumber(L, -1);
        break;
    case LUA_TSTRING:
        data->type = SCNTEX_DATA_STRING;
        data->text = copy_text(L, -1);
        break;
    case LUA_TTABLE:
        data->type = SCNTEX_DATA_TABLE;
        copy_table(L, job, data, depth);
        break;
    default:
        scntex_lua_raise(L, "the table may hold only booleans, numbers, strings and tables; it has a %s",
                         luaL_typename(L, -1));
    }
}

static int load(lua_State *L) {
    request *job = lua_touserdata(L, 1);
    if (job->module)
        scntex_lua_push_module(L, job->module);
    else
        scntex_run_call_script(L);
    if (!lua_istable(L, -1))
        scntex_lua_raise(L, "the file must return a table; it returned %s", luaL_typename(L, -1));
    copy_value(L, job, job->root, 0);
    return 0;
}

static bool run_request(const scntex_script_options *options, request job, scntex_error *error) {
    *job.root = (scntex_data){0};
    bool loaded = scntex_run_briefly(options, load, &job, error);
    if (!loaded)
        scntex_data_free(job.root);
    return loaded;
}

bool scntex_data_load_file(const scntex_script_options *options, scntex_data *data, scntex_error *error) {
    return run_request(options, (request){.root = data}, error);
}

bool scntex_data_load_module(const char *name, scntex_data *data, scntex_error *error) {
    return run_request(&(scntex_script_options){0}, (request){.module = name, .root = data}, error);
}

void scntex_data_free(scntex_data *data) {
    for (size_t i = 0; i < data->member_count; i++)
        scntex_data_free(&data->members[i]);
    free(data->members);
    free(data->key);
    free(data->text);
    *data = (scntex_data){0};
}

const scntex_data *scntex_data_member(const scntex_data *table, const char *key) {
    for (size_t i = 0; table && i < table->member_count; i++) {
        if (table->members[i].key && strcmp(table->members[i].key, key) == 0)
            return &table->members[i];
    }
    return NULL;
}
