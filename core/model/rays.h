// Casting rays at a model, with Embree. Its library is opened when the first rays are needed.
#ifndef SCNTEX_MODEL_RAYS_H
#define SCNTEX_MODEL_RAYS_H

#include "model/shell.h"

// Any number of threads may cast at one.
typedef struct scntex_ray_scene scntex_ray_scene;

typedef struct scntex_ray {
    vec3 start, direction; // a unit vector
    double length;         // may be infinite
} scntex_ray;

enum { SCNTEX_RAYS_AT_ONCE = 16 };

scntex_ray_scene *scntex_ray_scene_create(const scntex_shell *shell, const scntex_effort *effort,
                                          scntex_error *error);
void scntex_ray_scene_destroy(scntex_ray_scene *scene); // accepts NULL

// How many of the rays meet nothing.
int scntex_count_open_rays(const scntex_ray_scene *scene, const scntex_ray rays[SCNTEX_RAYS_AT_ONCE]);
// The first triangle that a ray meets, from either side, or SCNTEX_NO_INDEX.
uint32_t scntex_cast_ray(const scntex_ray_scene *scene, const scntex_ray *ray, double *distance);

#endif
