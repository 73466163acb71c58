#include "io/mesh/obj_syntax.h"

#include "base/memory.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_NUMBERS = 7, MOST_DECIMALS = 15 }; // a position and a colour with alpha

typedef struct parser {
    scntex_obj *obj;
    const scntex_mesh_file *file;
    char *at;
    size_t line, triangles;
    const char *group;
    bool has_material;
    scntex_error *error;
} parser;

static bool fail(const parser *state, const char *cause) {
    return scntex_fail(state->error, SCNTEX_ERROR_FORMAT, "%s: line %zu: %s", state->file->path, state->line,
                       cause);
}

static bool is_digit(char c) {
    return c >= '0' && c <= '9';
}

static bool ends_word(const char *at) {
    return *at == ' ' || *at == '\t' || *at == '\n' || *at == '#' || !*at || (at[0] == '\\' && at[1] == '\n');
}

// Moves to the next word of the statement, which a backslash carries on to the next line.
static bool find_word(parser *state) {
    for (; ends_word(state->at); state->at++) {
        if (*state->at == '\\') {
            state->at++;
            state->line++;
        } else if (*state->at != ' ' && *state->at != '\t') {
            return false;
        }
    }
    return true;
}

static void skip_word(parser *state) {
    while (!ends_word(state->at))
        state->at++;
}

static bool take(parser *state, const char *keyword) {
    size_t length = strlen(keyword);
    bool found = strncmp(state->at, keyword, length) == 0 && ends_word(state->at + length);
    state->at += found ? length : 0;
    return found;
}

static double read_digits(parser *state) {
    double whole = 0;
    while (is_digit(*state->at))
        whole = whole * 10 + (*state->at++ - '0');
    return whole;
}

static int read_sign(parser *state) {
    bool negative = *state->at == '-';
    state->at += negative || *state->at == '+';
    return negative ? -1 : 1;
}

// The whole part, the decimals and the power of ten are each rounded to a float. Unwrapping turns on the last
// bit of a position, so released pictures depend on this. Some exporters write a decimal comma.
static bool read_number(parser *state, float *number) {
    int sign = read_sign(state);
    char *start = state->at;
    bool is_nan = (*start | ' ') == 'n' && (start[1] | ' ') == 'a';
    if (is_nan || ((*start | ' ') == 'i' && (start[1] | ' ') == 'n')) {
        *number = is_nan ? NAN : INFINITY;
    } else if (is_digit(*start) || ((*start == '.' || *start == ',') && is_digit(start[1]))) {
        *number = (float)read_digits(state);
        double decimals = 0, unit = 1;
        state->at += *state->at == '.' || *state->at == ',';
        for (int place = 0; place < MOST_DECIMALS && is_digit(*state->at); place++) {
            decimals = decimals * 10 + (*state->at++ - '0');
            unit *= 10;
        }
        read_digits(state);
        *number += (float)(decimals * (1 / unit));
        if ((*state->at | ' ') == 'e') {
            state->at++;
            int power_sign = read_sign(state);
            *number *= powf(10, (float)(power_sign * read_digits(state)));
        }
    } else {
        return fail(state, "there is text where a number should be");
    }
    *number *= (float)sign;
    skip_word(state);
    return true;
}

// Missing coordinates are 0. A fourth is a weight, and three more a colour.
static bool read_entry(parser *state, int kind) {
    float numbers[MOST_NUMBERS] = {0};
    int count = 0;
    for (; count < (kind == SCNTEX_OBJ_POSITION ? MOST_NUMBERS : 3) && find_word(state); count++)
        if (!read_number(state, &numbers[count]))
            return false;
    struct scntex_obj_list *list = &state->obj->lists[kind];
    if (!scntex_reserve(&list->entries, &list->capacity, list->count + 1, sizeof *list->entries,
                        state->error))
        return false;
    scntex_obj_entry *entry = &list->entries[list->count];
    list->count += count > 0;
    for (int k = 0; k < 3; k++)
        entry->value[k] = count == 4 ? numbers[k] / numbers[3] : numbers[k];
    for (int k = 0; k < 4; k++)
        entry->color[k] = count >= 6 && 3 + k < count ? numbers[3 + k] : NAN;
    state->obj->has_colors |= count >= 6;
    return true;
}

// Indices count from 1, or back from the latest entry.
static bool read_index(parser *state, int kind, uint32_t *index) {
    int sign = read_sign(state);
    double number = read_digits(state);
    if (number == 0)
        return fail(state, "a face has an index that is 0, or is no number");
    number = sign > 0 ? number - 1 : (double)state->obj->lists[kind].count - number;
    *index = number >= 0 && number < SCNTEX_OBJ_NOT_GIVEN ? (uint32_t)number : SCNTEX_OBJ_NOT_GIVEN - 1;
    return true;
}

static bool read_corner(parser *state) {
    scntex_obj *obj = state->obj;
    size_t number = obj->faces.corner_count;
    if (!scntex_reserve(&obj->corners, &obj->corner_capacity, number + 1, sizeof *obj->corners, state->error))
        return false;
    uint32_t *corner = obj->corners[number];
    corner[SCNTEX_OBJ_UV] = corner[SCNTEX_OBJ_NORMAL] = SCNTEX_OBJ_NOT_GIVEN;
    bool read = read_index(state, SCNTEX_OBJ_POSITION, corner);
    // Where there are normals and no UVs, some exporters leave out one of the two slashes.
    bool lacks_uvs = obj->lists[SCNTEX_OBJ_UV].count == 0 && obj->lists[SCNTEX_OBJ_NORMAL].count > 0;
    for (int place = SCNTEX_OBJ_UV; read && place < SCNTEX_OBJ_LISTS && *state->at == '/'; place++) {
        int kind = lacks_uvs ? SCNTEX_OBJ_NORMAL : place;
        if (*++state->at != '/' && !ends_word(state->at))
            read = read_index(state, kind, &corner[kind]);
    }
    skip_word(state);
    return read && scntex_face_list_add(&obj->faces, (uint32_t)number, state->error);
}

static bool read_face(parser *state) {
    for (size_t count = 1; find_word(state); count++) {
        state->triangles += count >= 3;
        if (state->triangles > SCNTEX_MAX_TRIANGLES)
            return scntex_mesh_fail_too_large(state->file->path, state->error);
        if (!read_corner(state))
            return false;
    }
    return scntex_face_list_close(&state->obj->faces, state->error);
}

// The rest of the line, moved back a place to make room for its zero.
static const char *read_name(parser *state) {
    char *name = state->at - 1;
    state->at += strspn(state->at, " \t");
    size_t length = strcspn(state->at, "\n");
    memmove(name, state->at, length);
    state->at += length;
    while (length > 0 && (name[length - 1] == ' ' || name[length - 1] == '\t'))
        length--;
    name[length] = '\0';
    return name;
}

static bool start_run(parser *state, const char *object, const char *material) {
    scntex_obj *obj = state->obj;
    if (!scntex_reserve(&obj->runs, &obj->run_capacity, obj->run_count + 1, sizeof *obj->runs, state->error))
        return false;
    obj->runs[obj->run_count++] = (scntex_obj_run){object, material, obj->faces.face_count};
    return true;
}

// The first material also takes the faces before it in the same object.
static bool use_material(parser *state, scntex_obj_run *run, const char *name) {
    if (!*name || strcmp(name, run->material) == 0)
        return true;
    if (state->has_material)
        return start_run(state, run->object, name);
    state->has_material = true;
    run->material = name;
    return true;
}

// Lines, points, curves and the rest play no part.
static bool read_statement(parser *state) {
    static const char *const list_keywords[SCNTEX_OBJ_LISTS] = {"v", "vt", "vn"};
    scntex_obj_run *run = &state->obj->runs[state->obj->run_count - 1];
    if (take(state, "f"))
        return read_face(state);
    for (int kind = 0; kind < SCNTEX_OBJ_LISTS; kind++)
        if (take(state, list_keywords[kind]))
            return read_entry(state, kind);
    if (take(state, "usemtl"))
        return use_material(state, run, read_name(state));
    bool is_group = take(state, "g");
    if (!is_group && !take(state, "o"))
        return true;
    const char *name = read_name(state);
    bool is_new = *name && strcmp(name, is_group ? state->group : run->object) != 0;
    state->group = is_group ? name : state->group;
    return !is_new || start_run(state, name, run->material);
}

bool scntex_obj_parse(scntex_obj *obj, const scntex_mesh_file *file, scntex_error *error) {
    parser state = {obj, file, (char *)file->bytes.data, .line = 1, .group = "", .error = error};
    const scntex_pace pace = {&file->options->observer, 0.1};
    bool read = start_run(&state, "defaultobject", SCNTEX_OBJ_DEFAULT_MATERIAL);
    for (size_t statement = 0; read && *state.at; statement++, state.line++) {
        read = (!find_word(&state) || read_statement(&state)) && scntex_pace_step(&pace, statement, error);
        while (find_word(&state))
            skip_word(&state);
        state.at += strcspn(state.at, "\n");
        state.at += *state.at == '\n';
    }
    return read;
}

void scntex_obj_release(scntex_obj *obj) {
    for (int kind = 0; kind < SCNTEX_OBJ_LISTS; kind++)
        free(obj->lists[kind].entries);
    scntex_face_list_release(&obj->faces);
    free(obj->corners);
    free(obj->runs);
}
