#include "base/memory.h"
#include "base/spelling.h"
#include "graph/named.h"
#include "mesh/frames.h"
#include "mesh/original.h"
#include "mesh/raster.h"
#include "mesh/udim.h"
#include "mesh/unwrap.h"

#include <string.h>

enum { DEFAULT_SIZE = 1024, OVERLAP_SIDE = 509 }; // a prime, so that no UV grid lines up with the samples

#define NOTABLE_SHARE 0.005
#define STARVED 1e-3 // of the part's mean UV area for a unit of surface

// Some exporters write zeros for UVs that were never made.
static bool has_uv_area(const scntex_mesh *mesh, const scntex_mesh_part *part) {
    double area, uv_area;
    scntex_mesh_measure_part(mesh, part, &area, &uv_area);
    return uv_area > 0;
}

static bool warn_of_overlap(const scntex_mesh *mesh, const scntex_pace *pace, scntex_error *error) {
    const scntex_observer *observer = pace->observer;
    double area = 0, shared = 0;
    for (size_t p = 0; observer->warn && p < mesh->part_count; p++) {
        double part_area, part_shared;
        if (!scntex_mesh_measure_overlap(mesh, &mesh->parts[p], OVERLAP_SIDE, &part_area, &part_shared, pace,
                                         error) ||
            !scntex_pace_ask(pace, error))
            return false;
        area += part_area;
        shared += part_shared;
    }
    if (shared > NOTABLE_SHARE * area)
        scntex_warn(
            observer,
            "the mesh's UVs overlap on %.0f%% of their area, where one piece of surface shows another's "
            "texture; --unwrap makes new UVs",
            100 * shared / area);
    return true;
}

static void warn_of_collapse(const scntex_mesh *mesh, const scntex_observer *observer) {
    double whole = 0, starved = 0;
    for (const scntex_mesh_part *part = mesh->parts; part < mesh->parts + mesh->part_count; part++) {
        double area, uv_area;
        scntex_mesh_measure_part(mesh, part, &area, &uv_area);
        whole += area;
        for (size_t t = part->first_triangle; t < part_end(part); t++) {
            double own = vec3_length(triangle_area_vector(mesh, t));
            starved += fabs(triangle_uv_area(mesh, t)) * area < STARVED * uv_area * own ? own : 0;
        }
    }
    if (starved > NOTABLE_SHARE * whole)
        scntex_warn(observer,
                    "the mesh's UVs squeeze %.0f%% of its surface into lines or points, where the texture is "
                    "smeared; --unwrap makes new UVs",
                    100 * starved / whole);
}

static bool read_packing(void *packing, const scntex_option *option, scntex_error *error) {
    static const char *const names[] = {[SCNTEX_PACK_BOXES] = "boxes", [SCNTEX_PACK_TIGHT] = "tight"};
    const char *choice = option->choice ? option->choice : "";
    for (size_t i = 0; i < SCNTEX_COUNT_OF(names); i++)
        if (strcmp(names[i], choice) == 0) {
            *(scntex_chart_packing *)packing = (scntex_chart_packing)i;
            return true;
        }
    return scntex_fail_unknown(option->name, choice, names, SCNTEX_COUNT_OF(names), error);
}

bool scntex_mesh_lay_out_named(scntex_mesh *mesh, const scntex_layout_options *options,
                               const scntex_option *named, size_t named_count, scntex_error *error) {
    static const scntex_named_option named_options[] = {{"pack", read_packing}, {0}};
    scntex_chart_packing packing = SCNTEX_PACK_BOXES;
    if (!scntex_read_named(named_options, &packing, named, named_count, error))
        return false;
    options = options ? options : &(const scntex_layout_options){0};
    if (mesh->laid_out || mesh->displaced)
        return scntex_fail(error, SCNTEX_ERROR_ARGUMENT, "a mesh is laid out once, before it is displaced");
    scntex_mesh_forget_original(mesh);
    for (size_t p = 0; p < mesh->part_count; p++) {
        scntex_mesh_part *part = &mesh->parts[p];
        part->has_uvs = part->has_uvs && !options->unwrap && has_uv_area(mesh, part);
        mesh->unwrapped |= !part->has_uvs;
    }
    scntex_pace pace = {&options->observer, 0};
    mesh->laid_out =
        (!mesh->unwrapped ||
         scntex_mesh_unwrap(mesh, options->size > 0 ? options->size : DEFAULT_SIZE, packing, &pace, error)) &&
        (options->no_udim || scntex_mesh_divide_by_udim(mesh, &pace, error)) &&
        warn_of_overlap(mesh, &pace, error) && scntex_mesh_make_tangents(mesh, &pace, error);
    if (mesh->laid_out)
        warn_of_collapse(mesh, &options->observer);
    return mesh->laid_out;
}

bool scntex_mesh_lay_out(scntex_mesh *mesh, const scntex_layout_options *options, scntex_error *error) {
    return scntex_mesh_lay_out_named(mesh, options, NULL, 0, error);
}
