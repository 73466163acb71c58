#include "base/error.h"
#include "mesh/frames.h"
#include "mesh/raster.h"
#include "mesh/udim.h"
#include "mesh/unwrap.h"

enum { DEFAULT_SIZE = 1024, OVERLAP_SIDE = 509 }; // a prime, so that no UV grid lines up with the samples

#define NOTABLE_OVERLAP 0.005

// Some exporters write zeros for UVs that were never made.
static bool has_uv_area(const scntex_mesh *mesh, const scntex_mesh_part *part) {
    for (size_t t = part->first_triangle; t < part_end(part); t++)
        if (triangle_uv_area(mesh, t) != 0)
            return true;
    return false;
}

static bool warn_of_overlap(const scntex_mesh *mesh, const scntex_observer *observer, scntex_error *error) {
    double area = 0, shared = 0;
    for (size_t p = 0; observer->warn && p < mesh->part_count; p++) {
        double part_area, part_shared;
        if (!scntex_mesh_measure_overlap(mesh, &mesh->parts[p], OVERLAP_SIDE, &part_area, &part_shared,
                                         error))
            return false;
        area += part_area;
        shared += part_shared;
    }
    if (shared > NOTABLE_OVERLAP * area)
        scntex_warn(
            observer,
            "the mesh's UVs overlap on %.0f%% of their area, where one piece of surface shows another's "
            "texture; --unwrap makes new UVs",
            100 * shared / area);
    return true;
}

bool scntex_mesh_lay_out(scntex_mesh *mesh, const scntex_layout_options *options, scntex_error *error) {
    options = options ? options : &(const scntex_layout_options){0};
    if (mesh->laid_out || mesh->displaced)
        return scntex_fail(error, SCNTEX_ERROR_ARGUMENT, "a mesh is laid out once, before it is displaced");
    for (size_t p = 0; p < mesh->part_count; p++) {
        scntex_mesh_part *part = &mesh->parts[p];
        part->has_uvs = part->has_uvs && !options->unwrap && has_uv_area(mesh, part);
        mesh->unwrapped |= !part->has_uvs;
    }
    mesh->laid_out = (!mesh->unwrapped ||
                      scntex_mesh_unwrap(mesh, options->size > 0 ? options->size : DEFAULT_SIZE, error)) &&
                     (options->no_udim || scntex_mesh_divide_by_udim(mesh, error)) &&
                     warn_of_overlap(mesh, &options->observer, error) &&
                     scntex_mesh_make_tangents(mesh, error);
    return mesh->laid_out;
}
