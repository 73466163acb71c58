// PLY. Assimp's reader needs vertices before faces and does not survive a truncated file.
#include "base/error.h"
#include "base/memory.h"
#include "io/mesh/face_list.h"
#include "io/mesh/ply_syntax.h"

#include <stdlib.h>
#include <string.h>

enum { POSITION, NORMAL, UV, COLOR, ATTRIBUTE_COUNT };

static const size_t widths[ATTRIBUTE_COUNT] = {3, 3, 3, 4};

typedef struct ply_mesh {
    ply_parser parser;
    scntex_pace pace;
    float *attributes[ATTRIBUTE_COUNT];
    size_t vertex_count;
    scntex_face_list faces;
    float *corner_uvs; // MeshLab gives faces a list of UV pairs
    size_t corner_uv_count, corner_uv_capacity;
} ply_mesh;

typedef struct destination {
    const char *name;
    size_t attribute, component;
} destination;

// Where a vertex property goes, or NULL.
static const destination *destination_of(const ply_property *property) {
    static const destination known[] = {{"x", POSITION, 0},
                                        {"y", POSITION, 1},
                                        {"z", POSITION, 2},
                                        {"nx", NORMAL, 0},
                                        {"ny", NORMAL, 1},
                                        {"nz", NORMAL, 2},
                                        {"s", UV, 0},
                                        {"t", UV, 1},
                                        {"u", UV, 0},
                                        {"v", UV, 1},
                                        {"texture_u", UV, 0},
                                        {"texture_v", UV, 1},
                                        {"texture_s", UV, 0},
                                        {"texture_t", UV, 1},
                                        {"red", COLOR, 0},
                                        {"green", COLOR, 1},
                                        {"blue", COLOR, 2},
                                        {"alpha", COLOR, 3},
                                        {"diffuse_red", COLOR, 0},
                                        {"diffuse_green", COLOR, 1},
                                        {"diffuse_blue", COLOR, 2}};
    for (size_t i = 0; !property->length_type && i < SCNTEX_COUNT_OF(known); i++)
        if (strcmp(property->name, known[i].name) == 0)
            return &known[i];
    return NULL;
}

static bool skip_property(ply_parser *parser, const ply_property *property) {
    uint32_t length = 1;
    bool read = !property->length_type || scntex_ply_read_whole(parser, property->length_type, &length);
    for (double ignored; read && length > 0; length--)
        read = scntex_ply_read_number(parser, property->type, &ignored);
    return read;
}

static bool finish_item(ply_mesh *mesh, size_t index) {
    scntex_ply_finish_item(&mesh->parser);
    return scntex_pace_step(&mesh->pace, index, mesh->parser.error);
}

static bool skip_element(ply_mesh *mesh, const ply_element *element) {
    for (size_t i = 0; element->property_count > 0 && i < element->count; i++) {
        for (size_t p = 0; p < element->property_count; p++)
            if (!skip_property(&mesh->parser, &element->properties[p]))
                return false;
        if (!finish_item(mesh, i))
            return false;
    }
    return true;
}

static bool read_vertex_property(ply_mesh *mesh, const ply_property *property, const destination *place,
                                 size_t vertex) {
    double value;
    if (!place)
        return skip_property(&mesh->parser, property);
    if (!scntex_ply_read_number(&mesh->parser, property->type, &value))
        return false;
    mesh->attributes[place->attribute][vertex * widths[place->attribute] + place->component] =
        (float)(place->attribute == COLOR ? value / scntex_ply_range(property->type) : value);
    return true;
}

static bool read_vertices(ply_mesh *mesh, const ply_element *element) {
    const size_t property_count = element->property_count;
    const destination *places[PLY_MAX_PROPERTIES];
    for (size_t p = 0; p < property_count; p++) {
        places[p] = destination_of(&element->properties[p]);
        size_t attribute = places[p] ? places[p]->attribute : 0;
        if (!places[p] || mesh->attributes[attribute])
            continue;
        mesh->attributes[attribute] =
            scntex_alloc(element->count, widths[attribute] * sizeof(float), mesh->parser.error);
        if (!mesh->attributes[attribute])
            return false;
    }
    float(*colors)[4] = (float(*)[4])mesh->attributes[COLOR];
    for (size_t i = 0; i < element->count; i++) {
        for (int c = 0; colors && c < 4; c++)
            colors[i][c] = 1;
        for (size_t p = 0; p < property_count; p++)
            if (!read_vertex_property(mesh, &element->properties[p], places[p], i))
                return false;
        if (!finish_item(mesh, i))
            return false;
    }
    if (colors)
        scntex_mesh_decode_colors(colors, element->count);
    mesh->vertex_count = mesh->attributes[POSITION] ? element->count : 0;
    return true;
}

static bool read_corner(ply_mesh *mesh, const ply_type *type) {
    uint32_t vertex;
    return scntex_ply_read_whole(&mesh->parser, type, &vertex) &&
           scntex_face_list_add(&mesh->faces, vertex, mesh->parser.error);
}

// Every other triangle is wound the other way. Those with a repeated vertex only join one strip to the next.
static bool add_strip_triangle(ply_mesh *mesh, const uint32_t last[3], bool reversed) {
    if (last[0] == last[1] || last[1] == last[2] || last[2] == last[0])
        return true;
    scntex_error *error = mesh->parser.error;
    if (mesh->faces.face_count >= SCNTEX_MAX_TRIANGLES)
        return scntex_mesh_fail_too_large(mesh->parser.path, error);
    return scntex_face_list_add(&mesh->faces, last[reversed], error) &&
           scntex_face_list_add(&mesh->faces, last[!reversed], error) &&
           scntex_face_list_add(&mesh->faces, last[2], error) && scntex_face_list_close(&mesh->faces, error);
}

// An index of -1 starts a new strip.
static bool read_strips(ply_mesh *mesh, const ply_type *type, uint32_t length) {
    uint32_t last[3] = {0};
    for (size_t run = 0; length > 0; length--) {
        double index;
        if (!scntex_ply_read_number(&mesh->parser, type, &index))
            return false;
        run = index >= 0 && index < UINT32_MAX ? run + 1 : 0;
        memmove(last, last + 1, sizeof last - sizeof *last);
        last[2] = run > 0 ? (uint32_t)index : 0;
        if ((run >= 3 && !add_strip_triangle(mesh, last, run % 2 == 0)) ||
            !scntex_pace_step(&mesh->pace, length, mesh->parser.error))
            return false;
    }
    return true;
}

static bool read_corner_uv(ply_mesh *mesh, const ply_type *type) {
    double value;
    if (!scntex_reserve(&mesh->corner_uvs, &mesh->corner_uv_capacity, mesh->corner_uv_count + 1,
                        sizeof *mesh->corner_uvs, mesh->parser.error) ||
        !scntex_ply_read_number(&mesh->parser, type, &value))
        return false;
    mesh->corner_uvs[mesh->corner_uv_count++] = (float)value;
    return true;
}

static bool read_face_property(ply_mesh *mesh, const ply_property *property, bool are_strips) {
    bool is_corners =
        strcmp(property->name, "vertex_indices") == 0 || strcmp(property->name, "vertex_index") == 0;
    if (!property->length_type || (!is_corners && strcmp(property->name, "texcoord") != 0))
        return skip_property(&mesh->parser, property);
    uint32_t length = 0;
    bool read = scntex_ply_read_whole(&mesh->parser, property->length_type, &length);
    if (read && is_corners && are_strips)
        return read_strips(mesh, property->type, length);
    for (; read && length > 0; length--)
        read = is_corners ? read_corner(mesh, property->type) : read_corner_uv(mesh, property->type);
    return read;
}

static bool read_faces(ply_mesh *mesh, const ply_element *element, bool are_strips) {
    for (size_t i = 0; i < element->count; i++) {
        for (size_t p = 0; p < element->property_count; p++)
            if (!read_face_property(mesh, &element->properties[p], are_strips))
                return false;
        if (!are_strips && !scntex_face_list_close(&mesh->faces, mesh->parser.error))
            return false;
        if (!finish_item(mesh, i))
            return false;
    }
    return true;
}

static bool read_elements(ply_mesh *mesh) {
    ply_parser *parser = &mesh->parser;
    bool read = true, has_vertices = false, has_faces = false;
    for (size_t i = 0; read && i < parser->element_count; i++) {
        const ply_element *element = &parser->elements[i];
        bool are_strips = strcmp(element->name, "tristrips") == 0;
        if (strcmp(element->name, "vertex") == 0 && !has_vertices) {
            has_vertices = true;
            read = element->count <= (size_t)SCNTEX_MAX_TRIANGLES * 3
                       ? read_vertices(mesh, element)
                       : scntex_mesh_fail_too_large(parser->path, parser->error);
        } else if (are_strips || (strcmp(element->name, "face") == 0 && !has_faces)) {
            has_faces |= !are_strips;
            read = element->count <= SCNTEX_MAX_TRIANGLES
                       ? read_faces(mesh, element, are_strips)
                       : scntex_mesh_fail_too_large(parser->path, parser->error);
        } else {
            read = skip_element(mesh, element);
        }
    }
    return read;
}

// Gives each corner a vertex of its own, to carry its UV. A bad index stays bad, for the assembly to report.
static bool spread_corner_uvs(ply_mesh *mesh) {
    uint32_t *corners = mesh->faces.corners;
    size_t count = mesh->faces.corner_count;
    if (count == 0 || mesh->corner_uv_count != 2 * count)
        return true;
    for (size_t c = 0; c < count; c++)
        if (corners[c] >= mesh->vertex_count)
            return true;
    for (int a = 0; a < ATTRIBUTE_COUNT; a++) {
        if (a != UV && !mesh->attributes[a])
            continue;
        float *spread = scntex_alloc(count, widths[a] * sizeof *spread, mesh->parser.error);
        if (!spread)
            return false;
        for (size_t c = 0; c < count; c++)
            if (a == UV)
                memcpy(&spread[c * widths[a]], &mesh->corner_uvs[2 * c], sizeof(float[2]));
            else
                memcpy(&spread[c * widths[a]], &mesh->attributes[a][corners[c] * widths[a]],
                       widths[a] * sizeof *spread);
        free(mesh->attributes[a]);
        mesh->attributes[a] = spread;
    }
    for (size_t c = 0; c < count; c++)
        corners[c] = (uint32_t)c;
    mesh->vertex_count = count;
    return true;
}

static scntex_mesh *read_ply(const scntex_mesh_file *file, scntex_error *error) {
    ply_mesh ply = {.pace = {&file->options->observer, 0.1}};
    bool read = scntex_ply_open(&ply.parser, file->path, &file->bytes, error) && read_elements(&ply) &&
                spread_corner_uvs(&ply);
    scntex_mesh_piece piece = {
        .positions = (const float(*)[3])ply.attributes[POSITION],
        .normals = (const float(*)[3])ply.attributes[NORMAL],
        .uvs = (const float(*)[3])ply.attributes[UV],
        .colors = (const float(*)[4])ply.attributes[COLOR],
        .vertex_count = ply.vertex_count,
    };
    scntex_mesh *mesh = read ? scntex_mesh_of_faces(file, piece, &ply.faces, error) : NULL;
    for (int a = 0; a < ATTRIBUTE_COUNT; a++)
        free(ply.attributes[a]);
    scntex_face_list_release(&ply.faces);
    free(ply.corner_uvs);
    return mesh;
}

const scntex_mesh_reader scntex_ply_reader = {.read = read_ply};
