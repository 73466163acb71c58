#include "io/mesh/face_list.h"

#include "base/memory.h"

#include <stdlib.h>

bool scntex_face_list_add(scntex_face_list *list, uint32_t vertex, scntex_error *error) {
    if (!scntex_reserve(&list->corners, &list->corner_capacity, list->corner_count + 1, sizeof vertex, error))
        return false;
    list->corners[list->corner_count++] = vertex;
    return true;
}

bool scntex_face_list_close(scntex_face_list *list, scntex_error *error) {
    if (!scntex_reserve(&list->ends, &list->face_capacity, list->face_count + 1, sizeof *list->ends, error))
        return false;
    list->ends[list->face_count++] = list->corner_count;
    return true;
}

void scntex_face_list_release(scntex_face_list *list) {
    free(list->corners);
    free(list->ends);
}

const uint32_t *scntex_face_range_corners(const void *faces, size_t index, uint32_t *count) {
    const scntex_face_range *range = faces;
    size_t start = scntex_face_list_start(range->list, range->first + index);
    *count = (uint32_t)(range->list->ends[range->first + index] - start);
    return *count ? range->list->corners + start : NULL;
}

scntex_mesh *scntex_mesh_of_faces(const scntex_mesh_file *file, scntex_mesh_piece vertices,
                                  const scntex_face_list *faces, scntex_error *error) {
    if (!scntex_mesh_check_uv_set(file, vertices.uvs != NULL, error))
        return NULL;
    const scntex_face_range all = {faces, 0};
    vertices.faces = &all;
    vertices.face_count = faces->face_count;
    vertices.face = scntex_face_range_corners;
    vertices.placement = scntex_placement_upright(file->up);
    return scntex_mesh_of_pieces(file, &vertices, 1, error);
}
