#include "mesh/contents.h"

#include "mesh/mesh.h"

const char *scntex_mesh_group_name(const scntex_mesh *mesh, scntex_mesh_group group,
                                   const scntex_mesh_part *part, size_t triangle) {
    if (group == SCNTEX_GROUP_SLOT)
        return part->name;
    const scntex_mesh_origins *origins = scntex_mesh_origins_of(mesh);
    return origins ? origins->source->pieces[scntex_origins_piece(origins, triangle)].object : "";
}

bool scntex_mesh_list_names(const scntex_mesh *mesh, scntex_mesh_group group, scntex_strings *names,
                            scntex_error *error) {
    const char *last = NULL;
    for (const scntex_mesh_part *part = mesh->parts; part < mesh->parts + mesh->part_count; part++) {
        for (size_t t = part->first_triangle; t < part_end(part); t++) {
            const char *name = scntex_mesh_group_name(mesh, group, part, t);
            if (name != last && *name && !scntex_strings_contain(names, name) &&
                !scntex_strings_add(names, name, error))
                return false;
            last = name;
        }
    }
    return true;
}

bool scntex_mesh_has_colors(const scntex_mesh *mesh) {
    const scntex_mesh_origins *origins = scntex_mesh_origins_of(mesh);
    return origins && origins->source->colors;
}
