#include "mesh/uv_scale.h"

#include "mesh/mesh.h"

// A large face that is given hardly any texels, such as a hidden base, can swamp the mean. So if this share
// of the texels is this many times finer than the mean, they set the scale.
#define FINE_SHARE 0.25
#define FINE_RATIO 4.0

double scntex_mesh_units_per_uv(const scntex_mesh *mesh, const scntex_mesh_part *part) {
    const scntex_mesh_part whole = {.triangle_count = mesh->triangle_count};
    part = part ? part : &whole;
    double area, uv_area, fine_area = 0, fine_uv_area = 0;
    scntex_mesh_measure_part(mesh, part, &area, &uv_area);
    for (size_t t = part->first_triangle; t < part_end(part); t++) {
        double own, own_uv;
        scntex_mesh_measure_part(mesh, &(scntex_mesh_part){.first_triangle = t, .triangle_count = 1}, &own,
                                 &own_uv);
        if (own > 0 && own * uv_area * FINE_RATIO * FINE_RATIO < area * own_uv) {
            fine_area += own;
            fine_uv_area += own_uv;
        }
    }
    if (fine_uv_area > FINE_SHARE * uv_area)
        return sqrt(fine_area / fine_uv_area);
    return uv_area > 0 ? sqrt(area / uv_area) : 0;
}
