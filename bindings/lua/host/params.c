// Parameter values as text, and the parameter file:
//
//     scntex-params 1
//     # a comment
//     veins = 3
//     label = "quoted, with \", \\, \n and \r"
#include "settings.h"
#include "source.h"

#include "base/srgb.h"
#include "platform/output.h"
#include "platform/path.h"
#include "platform/print.h"

#include <math.h>
#include <string.h>

static const char SIGNATURE[] = "scntex-params";
enum { VERSION = 1 };

static const char ESCAPED[] = "\"\\\n\r", ESCAPE_LETTERS[] = "\"\\nr";

const char *scntex_param_type_name(scntex_param_type type) {
    static const char *const NAMES[] = {
        [SCNTEX_PARAM_NUMBER] = "number", [SCNTEX_PARAM_BOOLEAN] = "boolean",
        [SCNTEX_PARAM_COLOR] = "color",   [SCNTEX_PARAM_VECTOR] = "vector",
        [SCNTEX_PARAM_CHOICE] = "choice", [SCNTEX_PARAM_STRING] = "string",
    };
    return NAMES[type];
}

// "#rrggbb" if that is exact, and otherwise linear parts.
static void append_color(scntex_text *text, const double srgb[3]) {
    bool fits_bytes = true;
    for (int i = 0; i < 3; i++)
        fits_bytes &= fabs(srgb[i] * 255 - round(srgb[i] * 255)) < 1e-4 && srgb[i] >= 0 && srgb[i] <= 1;
    for (int i = 0; i < 3; i++) {
        if (fits_bytes)
            scntex_text_printf(text, "%s%02x", i ? "" : "#", (unsigned)lround(srgb[i] * 255));
        else
            scntex_text_printf(text, "%s%.12g", i ? ", " : "", scntex_srgb_to_linear(srgb[i]));
    }
}

void scntex_param_append_value(scntex_text *text, const scntex_param *param,
                               const scntex_param_value *value) {
    char number[SCNTEX_NUMBER_SIZE];
    switch (param->type) {
    case SCNTEX_PARAM_NUMBER:
        scntex_text_append(text, scntex_format_number(value->numbers[0], number));
        break;
    case SCNTEX_PARAM_BOOLEAN: scntex_text_append(text, value->numbers[0] != 0 ? "true" : "false"); break;
    case SCNTEX_PARAM_COLOR: append_color(text, value->numbers); break;
    case SCNTEX_PARAM_CHOICE: scntex_text_append(text, param->choices[(size_t)value->numbers[0]]); break;
    case SCNTEX_PARAM_STRING: scntex_text_append(text, value->text); break;
    case SCNTEX_PARAM_VECTOR:
        for (int i = 0; i < 3; i++)
            scntex_text_printf(text, "%s%s", i ? ", " : "", scntex_format_number(value->numbers[i], number));
        break;
    }
}

static void append_quoted(scntex_text *text, const char *string) {
    scntex_text_append(text, "\"");
    for (; *string; string++) {
        const char *escape = strchr(ESCAPED, *string);
        if (escape)
            scntex_text_printf(text, "\\%c", ESCAPE_LETTERS[escape - ESCAPED]);
        else
            scntex_text_append_bytes(text, string, 1);
    }
    scntex_text_append(text, "\"");
}

bool scntex_params_save(const char *path, const scntex_param *params, size_t count, scntex_error *error) {
    scntex_text text = {0};
    scntex_text_printf(&text, "%s %d\n", SIGNATURE, VERSION);
    for (const scntex_param *param = params; param < params + count; param++) {
        scntex_text_printf(&text, "%s = ", param->name);
        if (param->type == SCNTEX_PARAM_STRING)
            append_quoted(&text, param->value.text);
        else if (param->type == SCNTEX_PARAM_CHOICE)
            append_quoted(&text, param->choices[(size_t)param->value.numbers[0]]);
        else
            scntex_param_append_value(&text, param, &param->value);
        scntex_text_append(&text, "\n");
    }
    bool saved = scntex_text_check(&text, error) && scntex_write_file(path, text.data, text.length, error);
    scntex_text_free(&text);
    return saved;
}

void scntex_params_append_path(scntex_text *text, const char *script_path) {
    size_t cut = scntex_has_extension(script_path, "lua") ? strlen(".lua") : 0;
    scntex_text_append_bytes(text, script_path, strlen(script_path) - cut);
    scntex_text_append(text, ".params");
}

// Cuts blanks, no-break ones too, from both ends, in place.
static char *trim(char *text) {
    static const char NO_BREAK_SPACE[] = "\u00A0";
    for (text += strspn(text, " \t"); strncmp(text, NO_BREAK_SPACE, 2) == 0;)
        text += 2 + strspn(text + 2, " \t");
    for (size_t length = strlen(text); length > 0; text[length] = '\0') {
        if (length >= 2 && strcmp(text + length - 2, NO_BREAK_SPACE) == 0)
            length -= 2;
        else if (strchr(" \t", text[length - 1]))
            length--;
        else
            break;
    }
    return text;
}

// Takes the quotes off a value that has them, in place. A backslash that starts no escape stays.
static char *unquote(char *value) {
    size_t length = strlen(value);
    if (length < 2 || value[0] != '"' || value[length - 1] != '"')
        return value;
    value[length - 1] = '\0';
    char *out = value;
    for (const char *in = value + 1; *in; in++) {
        const char *letter = in[0] == '\\' && in[1] ? strchr(ESCAPE_LETTERS, in[1]) : NULL;
        *out++ = *(letter ? &ESCAPED[letter - ESCAPE_LETTERS] : in);
        in += letter != NULL;
    }
    *out = '\0';
    return value;
}

static _Noreturn void refuse_file(lua_State *L, const char *place, const char *cause) {
    scntex_error_set(scntex_run_of(L)->error, SCNTEX_ERROR_FORMAT, "%s: %s", place, cause);
    scntex_run_abandon(L);
}

static void check_signature(lua_State *L, const char *line, const char *place) {
    double version;
    if (strncmp(line, SIGNATURE, strlen(SIGNATURE)) != 0 ||
        !scntex_parse_number(line + strlen(SIGNATURE), &version))
        refuse_file(L, place, "not a parameter file: it must start with the line `scntex-params 1`");
    if (version != VERSION)
        refuse_file(L, place, "this parameter file is of a version that needs a newer scntex");
}

static void append_entry(lua_State *L, char *line, const char *place) {
    char *equals = strchr(line, '=');
    if (!equals || equals == line)
        refuse_file(L, place, "expected `name = value`");
    *equals = '\0';
    char *value = trim(equals + 1);
    if (strncmp(value, "\u201C", strlen("\u201C")) == 0)
        refuse_file(L, place, "this line has a curly quote (\u201C): replace it with a straight quote (\")");
    scntex_run_append_setting(L, &(scntex_setting){.name = trim(line), .value = unquote(value)}, place);
}

void scntex_run_append_params_file(lua_State *L, const char *path) {
    int list = lua_gettop(L);
    if (!scntex_run_push_text_file(L, path, scntex_run_of(L)->error))
        scntex_run_abandon(L);
    size_t size = lua_rawlen(L, -1) + 1;
    const char *text = lua_tostring(L, -1);
    if (strlen(text) + 1 != size)
        refuse_file(L, path, "not a parameter file: it is not text");
    char *rest = memcpy(lua_newuserdatauv(L, size, 0), text, size);
    bool is_signed = false;
    for (int number = 1; rest; number++) {
        char *line = rest;
        rest = strchr(line, '\n');
        if (rest)
            *rest++ = '\0';
        line = trim(line);
        if (line[0] == '\0' || line[0] == '#')
            continue;
        const char *place = lua_pushfstring(L, "%s:%d", path, number);
        lua_pushvalue(L, list);
        if (is_signed)
            append_entry(L, line, place);
        else
            check_signature(L, line, place);
        is_signed = true;
        lua_pop(L, 2);
    }
    if (!is_signed)
        check_signature(L, "", path);
    lua_settop(L, list);
}
