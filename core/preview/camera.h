// The camera keeps its distance and zooms like a lens, so it never enters the model. Places in the picture
// are slopes of rays: x and y over the distance along the view.
#ifndef SCNTEX_PREVIEW_CAMERA_H
#define SCNTEX_PREVIEW_CAMERA_H

#include "preview/vectors.h"

#include <scntex/preview.h>

// The view of a model that a scntex_view of zeros stands for.
typedef struct scntex_framing {
    float yaw, pitch, distance;
    float light;  // radians that the lamps are turned
    float radius; // of the model, round the origin
    float centre[2], half_size[2];
} scntex_framing;

// The angle depends on the points at rest alone, so that displacing a model does not turn it.
scntex_framing scntex_frame_points(vec3 *points, vec3 *at_rest, size_t count);
// Square on to a unit square in the plane z = 0, filling the picture.
scntex_framing scntex_frame_sheet(void);

typedef struct scntex_camera {
    vec3 right, up, back, eye;
    float near, far;
    double corner[2];  // the picture's lower left
    double pixel_size; // as a slope
    double footprint;  // a pixel's size on the near side of the model
    mat3 rig_from_world;
} scntex_camera;

scntex_camera scntex_camera_make(const scntex_framing *framing, const scntex_view *view);

// A rectangle of samples, which may reach past the picture.
typedef struct scntex_tile {
    int x, y; // its lower left, in samples from the picture's
    int width, height;
    int samples; // along each side of a pixel
} scntex_tile;

void scntex_camera_project(const scntex_camera *camera, const scntex_tile *tile, mat4 clip_from_world);
// From (x, y, 1) in the tile to a ray that is one unit long along the view.
void scntex_camera_rays(const scntex_camera *camera, const scntex_tile *tile, mat3 ray_from_pixel);

#endif
