#include "settings.h"

#include "lua/module/library.h"
#include "lua/module/native.h"
#include "lua/module/place.h"

#include "base/memory.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_PARAMS = 1000, MOST_CHOICES = 256, LONGEST_TEXT = 4096 };

void scntex_param_free(scntex_param *param) {
    free(param->name);
    free(param->help);
    free(param->fallback.text);
    free(param->value.text);
    for (size_t i = 0; i < param->choice_count; i++)
        free(param->choices[i]);
    free(param->choices);
}

void scntex_run_append_setting(lua_State *L, const scntex_setting *setting, const char *place) {
    const char *const members[][2] = {{"name", setting->name}, {"text", setting->value}, {"place", place}};
    lua_createtable(L, 0, 4);
    for (size_t i = 0; i < SCNTEX_COUNT_OF(members); i++) {
        lua_pushstring(L, members[i][1]);
        lua_setfield(L, -2, members[i][0]);
    }
    lua_pushboolean(L, setting->optional);
    lua_setfield(L, -2, "optional");
    lua_rawseti(L, -2, (lua_Integer)lua_rawlen(L, -2) + 1);
}

static char *copy_text(lua_State *L, const char *text) {
    if (strlen(text) > LONGEST_TEXT)
        scntex_lua_raise(L, "tex.param: no text may be longer than %d bytes", LONGEST_TEXT);
    return scntex_run_check_memory(L, strdup(text));
}

static void copy_value(lua_State *L, int index, scntex_param_value *value) {
    if (lua_type(L, index) == LUA_TSTRING)
        value->text = copy_text(L, lua_tostring(L, index));
    else
        scntex_lua_check_triple(L, index, value->numbers);
}

static void copy_choices(lua_State *L, scntex_param *param) {
    size_t count = scntex_lua_push_member(L, 1, "choices") == LUA_TTABLE ? lua_rawlen(L, -1) : 0;
    if (count > MOST_CHOICES)
        scntex_lua_raise(L, "tex.param: there may be at most %d choices", MOST_CHOICES);
    param->choices = scntex_run_check_memory(L, scntex_alloc(count, sizeof *param->choices, NULL));
    for (; param->choice_count < count; param->choice_count++) {
        lua_rawgeti(L, -1, (lua_Integer)param->choice_count + 1);
        param->choices[param->choice_count] = copy_text(L, luaL_checkstring(L, -1));
        lua_pop(L, 1);
    }
}

static bool is_usable(const scntex_param *param, const scntex_param_value *value) {
    if (param->type == SCNTEX_PARAM_CHOICE)
        return value->numbers[0] >= 0 && value->numbers[0] < (double)param->choice_count;
    return (param->type == SCNTEX_PARAM_STRING) == (value->text != NULL);
}

static int release_param(lua_State *L) {
    scntex_param *param = lua_touserdata(L, 1);
    scntex_param_free(param);
    *param = (scntex_param){0};
    return 0;
}

// declare(param, default, value)
static int declare(lua_State *L) {
    scntex_run *run = scntex_run_of(L);
    scntex_script *script = run->script;
    if (script->param_count == MOST_PARAMS)
        scntex_lua_raise(L, "a script may have at most %d parameters", MOST_PARAMS);
    lua_settop(L, 3);
    scntex_param *param = scntex_lua_push_owner(L, sizeof *param, "scntex.param", release_param);
    const char *type = scntex_lua_string_member(L, 1, "type", "");
    while (param->type < SCNTEX_PARAM_STRING && strcmp(type, scntex_param_type_name(param->type)) != 0)
        param->type++;
    param->name = copy_text(L, scntex_lua_string_member(L, 1, "name", ""));
    param->help = copy_text(L, scntex_lua_string_member(L, 1, "help", ""));
    param->min = scntex_lua_number_member(L, 1, "min", -INFINITY);
    param->max = scntex_lua_number_member(L, 1, "max", INFINITY);
    param->step = scntex_lua_number_member(L, 1, "step", 0);
    copy_value(L, 2, &param->fallback);
    copy_value(L, 3, &param->value);
    copy_choices(L, param);
    luaL_argcheck(L, is_usable(param, &param->fallback) && is_usable(param, &param->value), 2,
                  "of another type");

    if (!scntex_reserve(&script->params, &run->param_capacity, script->param_count + 1, sizeof *param, NULL))
        scntex_run_check_memory(L, NULL);
    script->params[script->param_count++] = *param;
    *param = (scntex_param){0};
    return 0;
}

// refuse(message): the fault is the caller's, so the script gets no chance to catch it.
static int refuse(lua_State *L) {
    scntex_error_set(scntex_run_of(L)->error, SCNTEX_ERROR_ARGUMENT, "%s", luaL_checkstring(L, 1));
    scntex_run_abandon(L);
}

void scntex_run_begin_params(lua_State *L) {
    const scntex_script_options *options = scntex_run_of(L)->options;
    lua_newtable(L);
    if (options->params_path)
        scntex_run_append_params_file(L, options->params_path);
    for (size_t i = 0; i < options->setting_count; i++)
        scntex_run_append_setting(L, &options->settings[i], NULL);
    lua_pushcfunction(L, declare);
    lua_pushcfunction(L, refuse);
    scntex_lua_call_module(L, "scntex.base.params", "begin_script", 3, 0);
}
