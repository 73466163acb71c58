// Stands in for rays.c where Embree was not there to build with. No scene can be made, so none is cast at.
#include "model/rays.h"

#include "base/error.h"

#ifdef SCNTEX_WITHOUT_EMBREE
scntex_ray_scene *scntex_ray_scene_create(const scntex_shell *shell, const scntex_effort *effort,
                                          scntex_error *error) {
    (void)shell, (void)effort;
    scntex_error_set(error, SCNTEX_ERROR_UNAVAILABLE,
                     "this scntex was built without Embree, and so cannot cast rays at a model");
    return NULL;
}

void scntex_ray_scene_destroy(scntex_ray_scene *scene) {
    (void)scene;
}

int scntex_count_open_rays(const scntex_ray_scene *scene, const scntex_ray rays[SCNTEX_RAYS_AT_ONCE]) {
    (void)scene, (void)rays;
    return SCNTEX_RAYS_AT_ONCE;
}

uint32_t scntex_cast_ray(const scntex_ray_scene *scene, const scntex_ray *ray, double *distance) {
    (void)scene;
    *distance = ray->length;
    return SCNTEX_NO_INDEX;
}
#endif
