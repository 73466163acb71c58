// Wavefront OBJ. Starting Assimp for it took as long as a third of a whole bake on a small model.
//
// A corner has its own index into each list, so every corner becomes a vertex. Each run of faces with one
// object and material becomes a piece.
#include "base/memory.h"
#include "io/mesh/obj_syntax.h"

#include <stdlib.h>
#include <string.h>

typedef struct obj_mesh {
    scntex_obj obj;
    float (*values[SCNTEX_OBJ_LISTS])[3], (*colors)[4]; // for each corner
    scntex_mesh_piece *pieces;                          // for each run, like the next two
    scntex_face_range *faces;
    scntex_mesh_piece **by_material;
} obj_mesh;

static bool allocate(obj_mesh *mesh, scntex_error *error) {
    const scntex_obj *obj = &mesh->obj;
    size_t corners = obj->faces.corner_count;
    for (int kind = 0; kind < SCNTEX_OBJ_LISTS; kind++)
        if (!(mesh->values[kind] = scntex_alloc(corners, sizeof(float[3]), error)))
            return false;
    mesh->colors = scntex_alloc(obj->has_colors ? corners : 0, sizeof *mesh->colors, error);
    mesh->pieces = scntex_alloc(obj->run_count, sizeof *mesh->pieces, error);
    mesh->faces = scntex_alloc(obj->run_count, sizeof *mesh->faces, error);
    mesh->by_material = scntex_alloc(obj->run_count, sizeof(scntex_mesh_piece *), error);
    return mesh->colors && mesh->pieces && mesh->faces && mesh->by_material;
}

// Whether some of these corners have the list's value, and none asks for one that is not there.
static bool look_up(const obj_mesh *mesh, int kind, size_t first, size_t end) {
    const struct scntex_obj_list *list = &mesh->obj.lists[kind];
    bool found = false;
    for (size_t corner = first; corner < end; corner++) {
        uint32_t index = mesh->obj.corners[corner][kind];
        if (index == SCNTEX_OBJ_NOT_GIVEN)
            continue;
        if (index >= list->count)
            return false;
        memcpy(mesh->values[kind][corner], list->entries[index].value, sizeof(float[3]));
        found = true;
    }
    return found;
}

// What is not given is white and opaque, whether the rest are fractions or bytes.
static void look_up_colors(const obj_mesh *mesh) {
    const scntex_obj *obj = &mesh->obj;
    for (size_t corner = 0; corner < obj->faces.corner_count; corner++)
        memcpy(mesh->colors[corner],
               obj->lists[SCNTEX_OBJ_POSITION].entries[obj->corners[corner][SCNTEX_OBJ_POSITION]].color,
               sizeof(float[4]));
    scntex_mesh_decode_colors(mesh->colors, obj->faces.corner_count);
    for (size_t corner = 0; corner < obj->faces.corner_count; corner++)
        for (int c = 0; c < 4; c++)
            mesh->colors[corner][c] = isnan(mesh->colors[corner][c]) ? 1 : mesh->colors[corner][c];
}

static void make_piece(const obj_mesh *mesh, size_t index) {
    const scntex_obj *obj = &mesh->obj;
    const scntex_obj_run *run = &obj->runs[index];
    size_t end_face = index + 1 < obj->run_count ? run[1].first_face : obj->faces.face_count;
    size_t first = scntex_face_list_start(&obj->faces, run->first_face),
           end = scntex_face_list_start(&obj->faces, end_face);
    bool has_uvs = look_up(mesh, SCNTEX_OBJ_UV, first, end);
    bool has_normals = look_up(mesh, SCNTEX_OBJ_NORMAL, first, end);
    mesh->faces[index] = (scntex_face_range){&obj->faces, run->first_face};
    mesh->by_material[index] = &mesh->pieces[index];
    mesh->pieces[index] = (scntex_mesh_piece){
        .positions = (const float(*)[3])mesh->values[SCNTEX_OBJ_POSITION],
        .normals = has_normals ? (const float(*)[3])mesh->values[SCNTEX_OBJ_NORMAL] : NULL,
        .uvs = has_uvs ? (const float(*)[3])mesh->values[SCNTEX_OBJ_UV] : NULL,
        .colors = obj->has_colors ? (const float(*)[4])mesh->colors : NULL,
        .vertex_count = obj->faces.corner_count,
        .faces = &mesh->faces[index],
        .face_count = end_face - run->first_face,
        .face = scntex_face_range_corners,
        .slot_name = run->material,
        .object_name = run->object,
    };
}

static int by_material(const void *left, const void *right) {
    const scntex_mesh_piece *a = *(scntex_mesh_piece *const *)left, *b = *(scntex_mesh_piece *const *)right;
    int order = strcmp(a->slot_name, b->slot_name);
    return order ? order : (a > b) - (a < b);
}

// Slots are in the order that their materials first appear, after the default one.
static void number_slots(const obj_mesh *mesh) {
    scntex_mesh_piece **sorted = mesh->by_material;
    qsort((void *)sorted, mesh->obj.run_count, sizeof(scntex_mesh_piece *), by_material);
    for (size_t i = 0; i < mesh->obj.run_count; i++) {
        if (i > 0 && strcmp(sorted[i]->slot_name, sorted[i - 1]->slot_name) == 0)
            sorted[i]->slot = sorted[i - 1]->slot;
        else if (strcmp(sorted[i]->slot_name, SCNTEX_OBJ_DEFAULT_MATERIAL) != 0)
            sorted[i]->slot = (unsigned)(sorted[i] - mesh->pieces) + 1;
    }
}

static scntex_mesh *assemble(const obj_mesh *mesh, const scntex_mesh_file *file, scntex_error *error) {
    size_t corners = mesh->obj.faces.corner_count;
    if (corners > 0 && !look_up(mesh, SCNTEX_OBJ_POSITION, 0, corners)) {
        scntex_error_set(error, SCNTEX_ERROR_FORMAT,
                         "%s: a face uses a vertex that is out of range; there are %zu", file->path,
                         mesh->obj.lists[SCNTEX_OBJ_POSITION].count);
        return NULL;
    }
    if (mesh->obj.has_colors)
        look_up_colors(mesh);
    bool has_uvs = false;
    for (size_t i = 0; i < mesh->obj.run_count; i++) {
        make_piece(mesh, i);
        mesh->pieces[i].placement = scntex_placement_upright(file->up);
        has_uvs |= mesh->pieces[i].uvs != NULL;
    }
    number_slots(mesh);
    return scntex_mesh_check_uv_set(file, has_uvs, error)
               ? scntex_mesh_of_pieces(file, mesh->pieces, mesh->obj.run_count, error)
               : NULL;
}

static scntex_mesh *read_obj(const scntex_mesh_file *file, scntex_error *error) {
    obj_mesh mesh = {0};
    bool ready = scntex_obj_parse(&mesh.obj, file, error) && allocate(&mesh, error);
    scntex_mesh *result = ready ? assemble(&mesh, file, error) : NULL;
    scntex_obj_release(&mesh.obj);
    for (int kind = 0; kind < SCNTEX_OBJ_LISTS; kind++)
        free(mesh.values[kind]);
    free(mesh.colors);
    free(mesh.pieces);
    free(mesh.faces);
    free((void *)mesh.by_material);
    return result;
}

const scntex_mesh_reader scntex_obj_reader = {.always_text = true, .read = read_obj};
