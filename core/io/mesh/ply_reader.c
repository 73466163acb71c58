// PLY. Assimp's reader needs vertices before faces and does not survive a truncated file.
#include "base/error.h"
#include "base/memory.h"
#include "io/mesh/ply_syntax.h"
#include "io/mesh/readers.h"
#include "mesh/assemble.h"

#include <stdlib.h>
#include <string.h>

enum { POSITION, NORMAL, UV, ATTRIBUTE_COUNT, NOWHERE = -1 };

typedef struct ply_mesh {
    ply_parser parser;
    scntex_pace pace;
    float (*attributes[ATTRIBUTE_COUNT])[3];
    size_t vertex_count;
    uint32_t *corners;
    size_t corner_count, corner_capacity;
    size_t *face_starts; // into `corners`, with one more at the end
    size_t face_count;
    float *corner_uvs; // MeshLab gives faces a list of UV pairs
    size_t corner_uv_count, corner_uv_capacity;
} ply_mesh;

// Where a vertex property goes, as attribute x 3 + component.
static int destination(const ply_property *property) {
    static const struct {
        const char *name;
        int place;
    } known[] = {{"x", 0},         {"y", 1},         {"z", 2},         {"nx", 3},       {"ny", 4},
                 {"nz", 5},        {"s", 6},         {"t", 7},         {"u", 6},        {"v", 7},
                 {"texture_u", 6}, {"texture_v", 7}, {"texture_s", 6}, {"texture_t", 7}};
    for (size_t i = 0; !property->length_type && i < SCNTEX_COUNT_OF(known); i++)
        if (strcmp(property->name, known[i].name) == 0)
            return known[i].place;
    return NOWHERE;
}

static bool skip_property(ply_parser *parser, const ply_property *property) {
    uint32_t length = 1;
    bool read = !property->length_type || scntex_ply_read_whole(parser, property->length_type, &length);
    for (double ignored; read && length > 0; length--)
        read = scntex_ply_read_number(parser, property->type, &ignored);
    return read;
}

static bool skip_element(ply_mesh *mesh, const ply_element *element) {
    for (size_t i = 0; i < element->count * element->property_count; i++)
        if (!skip_property(&mesh->parser, &element->properties[i % element->property_count]) ||
            !scntex_pace_step(&mesh->pace, i, mesh->parser.error))
            return false;
    return true;
}

static bool read_vertices(ply_mesh *mesh, const ply_element *element) {
    const size_t property_count = element->property_count;
    int places[PLY_MAX_PROPERTIES];
    for (size_t p = 0; p < property_count; p++) {
        places[p] = destination(&element->properties[p]);
        if (places[p] == NOWHERE || mesh->attributes[places[p] / 3])
            continue;
        mesh->attributes[places[p] / 3] = scntex_alloc(element->count, sizeof(float[3]), mesh->parser.error);
        if (!mesh->attributes[places[p] / 3])
            return false;
    }
    for (size_t i = 0; i < element->count; i++)
        for (size_t p = 0; p < property_count; p++) {
            const ply_property *property = &element->properties[p];
            double value;
            if (places[p] == NOWHERE ? !skip_property(&mesh->parser, property)
                                     : !scntex_ply_read_number(&mesh->parser, property->type, &value))
                return false;
            if (places[p] != NOWHERE)
                mesh->attributes[places[p] / 3][i][places[p] % 3] = (float)value;
            if (!scntex_pace_step(&mesh->pace, i * property_count + p, mesh->parser.error))
                return false;
        }
    mesh->vertex_count = mesh->attributes[POSITION] ? element->count : 0;
    return true;
}

// Lists grow as they are read, so a false length meets the end of the file and not the end of memory.
static bool read_corner(ply_mesh *mesh, const ply_type *type) {
    return scntex_reserve(&mesh->corners, &mesh->corner_capacity, mesh->corner_count + 1,
                          sizeof *mesh->corners, mesh->parser.error) &&
           scntex_ply_read_whole(&mesh->parser, type, &mesh->corners[mesh->corner_count++]);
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

static bool read_face_property(ply_mesh *mesh, const ply_property *property) {
    bool is_corners =
        strcmp(property->name, "vertex_indices") == 0 || strcmp(property->name, "vertex_index") == 0;
    if (!property->length_type || (!is_corners && strcmp(property->name, "texcoord") != 0))
        return skip_property(&mesh->parser, property);
    uint32_t length = 0;
    bool read = scntex_ply_read_whole(&mesh->parser, property->length_type, &length);
    for (; read && length > 0; length--)
        read = is_corners ? read_corner(mesh, property->type) : read_corner_uv(mesh, property->type);
    return read;
}

static bool read_faces(ply_mesh *mesh, const ply_element *element) {
    mesh->face_starts = scntex_alloc(element->count + 1, sizeof *mesh->face_starts, mesh->parser.error);
    if (!mesh->face_starts)
        return false;
    while (mesh->face_count < element->count) {
        for (size_t p = 0; p < element->property_count; p++)
            if (!read_face_property(mesh, &element->properties[p]))
                return false;
        mesh->face_starts[++mesh->face_count] = mesh->corner_count;
        if (!scntex_pace_step(&mesh->pace, mesh->face_count, mesh->parser.error))
            return false;
    }
    return true;
}

static bool read_elements(ply_mesh *mesh) {
    ply_parser *parser = &mesh->parser;
    bool read = true, has_vertices = false;
    for (size_t i = 0; read && i < parser->element_count; i++) {
        const ply_element *element = &parser->elements[i];
        if (strcmp(element->name, "vertex") == 0 && !has_vertices) {
            has_vertices = true;
            read = element->count <= (size_t)SCNTEX_MAX_TRIANGLES * 3
                       ? read_vertices(mesh, element)
                       : scntex_mesh_fail_too_large(parser->path, parser->error);
        } else if (strcmp(element->name, "face") == 0 && !mesh->face_starts) {
            read = element->count <= SCNTEX_MAX_TRIANGLES
                       ? read_faces(mesh, element)
                       : scntex_mesh_fail_too_large(parser->path, parser->error);
        } else {
            read = skip_element(mesh, element);
        }
    }
    return read;
}

// Gives each corner a vertex of its own, to carry its UV. A bad index stays bad, for the assembly to report.
static bool spread_corner_uvs(ply_mesh *mesh) {
    if (mesh->corner_count == 0 || mesh->corner_uv_count != 2 * mesh->corner_count)
        return true;
    for (size_t c = 0; c < mesh->corner_count; c++)
        if (mesh->corners[c] >= mesh->vertex_count)
            return true;
    for (int a = 0; a < ATTRIBUTE_COUNT; a++) {
        if (a != UV && !mesh->attributes[a])
            continue;
        float(*spread)[3] = scntex_alloc(mesh->corner_count, sizeof *spread, mesh->parser.error);
        if (!spread)
            return false;
        for (size_t c = 0; c < mesh->corner_count; c++)
            if (a == UV)
                memcpy(spread[c], &mesh->corner_uvs[2 * c], sizeof(float[2]));
            else
                memcpy(spread[c], mesh->attributes[a][mesh->corners[c]], sizeof spread[c]);
        free(mesh->attributes[a]);
        mesh->attributes[a] = spread;
    }
    for (size_t c = 0; c < mesh->corner_count; c++)
        mesh->corners[c] = (uint32_t)c;
    mesh->vertex_count = mesh->corner_count;
    return true;
}

static const uint32_t *face_corners(const void *faces, size_t index, uint32_t *count) {
    const ply_mesh *mesh = faces;
    *count = (uint32_t)(mesh->face_starts[index + 1] - mesh->face_starts[index]);
    return *count ? mesh->corners + mesh->face_starts[index] : NULL;
}

static scntex_mesh *assemble(const ply_mesh *ply, const scntex_mesh_file *file, scntex_error *error) {
    if (file->options->uv_set != 0) {
        scntex_mesh_fail_uv_set(file->path, file->options->uv_set, ply->attributes[UV] != NULL, error);
        return NULL;
    }
    scntex_mesh_piece piece = {
        .positions = (const float(*)[3])ply->attributes[POSITION],
        .normals = (const float(*)[3])ply->attributes[NORMAL],
        .uvs = (const float(*)[3])ply->attributes[UV],
        .vertex_count = ply->vertex_count,
        .faces = ply,
        .face_count = ply->face_count,
        .face = face_corners,
        .transform = {{1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, 1, 0}},
    };
    return scntex_mesh_assemble(&piece, 1, file->options->units, file->path, &ply->pace, error);
}

static scntex_mesh *read_ply_file(const scntex_mesh_file *file, scntex_error *error) {
    ply_mesh ply = {.pace = {&file->options->observer, 0.1}};
    bool read = scntex_ply_open(&ply.parser, file->path, &file->bytes, error) && read_elements(&ply) &&
                spread_corner_uvs(&ply);
    scntex_mesh *mesh = read ? assemble(&ply, file, error) : NULL;
    for (int a = 0; a < ATTRIBUTE_COUNT; a++)
        free(ply.attributes[a]);
    free(ply.corners);
    free(ply.face_starts);
    free(ply.corner_uvs);
    return mesh;
}

const scntex_mesh_reader scntex_ply_reader = {.read = read_ply_file};
