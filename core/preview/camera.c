#include "preview/camera.h"

static const float long_lens = 6.5f, wide_lens = 4;          // the distance, in radii of the model
static const float height_share = 0.78f, width_share = 0.9f; // of the picture
static const float shadow_room = 0.045f; // how far the model is raised, as a share of its height
static const float steepest_pitch = 1.55f;

static scntex_camera aim(const scntex_framing *framing, float yaw, float pitch) {
    scntex_camera camera = {
        .right = {cosf(yaw), 0, -sinf(yaw)},
        .back = {sinf(yaw) * cosf(pitch), sinf(pitch), cosf(yaw) * cosf(pitch)},
        .near = framing->distance - 1.1f * framing->radius,
        .far = framing->distance + 1.1f * framing->radius,
    };
    glm_vec3_cross(camera.back, camera.right, camera.up);
    glm_vec3_scale(camera.back, framing->distance, camera.eye);
    return camera;
}

// A ball is seen from the front, as the flat bake is; anything else from a corner, and from higher up the
// flatter it lies, with the key moved to the side to rake it.
static scntex_framing choose_angle(vec3 *points, size_t count, float radius) {
    float nearest = INFINITY, farthest = 0;
    vec3 half_size = {0};
    for (size_t k = 0; k < count; k++) {
        nearest = fminf(nearest, glm_vec3_norm(points[k]));
        farthest = fmaxf(farthest, glm_vec3_norm(points[k]));
        for (int axis = 0; axis < 3; axis++)
            half_size[axis] = fmaxf(half_size[axis], fabsf(points[k][axis]));
    }
    if (nearest > 0.6f * farthest && farthest < 1.2f * glm_vec3_min(half_size))
        return (scntex_framing){.pitch = glm_rad(14), .distance = long_lens * radius, .radius = radius};
    const float lying = 1 - glm_smoothstep(0.1f, 0.35f, half_size[1]);
    return (scntex_framing){.yaw = glm_rad(32 - 14 * lying),
                            .pitch = glm_rad(20 + 24 * lying),
                            .distance = glm_lerp(long_lens, wide_lens, lying) * radius,
                            .light = glm_rad(-30 * lying),
                            .radius = radius};
}

scntex_framing scntex_frame_points(vec3 *points, vec3 *at_rest, size_t count) {
    float radius = 1e-3f;
    for (size_t k = 0; k < count; k++)
        radius = fmaxf(radius, glm_vec3_norm(points[k]));
    scntex_framing framing = choose_angle(at_rest, count, radius);
    scntex_camera camera = aim(&framing, framing.yaw, framing.pitch);
    for (int axis = 0; axis < 2; axis++) {
        float low = INFINITY, high = -INFINITY;
        for (size_t k = 0; k < count; k++) {
            const float depth = framing.distance - glm_vec3_dot(points[k], camera.back);
            const float slope = glm_vec3_dot(points[k], axis ? camera.up : camera.right) / depth;
            low = fminf(low, slope);
            high = fmaxf(high, slope);
        }
        framing.centre[axis] = (low + high) / 2 - (axis ? shadow_room * (high - low) : 0);
        framing.half_size[axis] = fmaxf((high - low) / 2, 1e-3f) / (axis ? height_share : width_share);
    }
    return framing;
}

scntex_framing scntex_frame_sheet(void) {
    const float distance = 3, half_size = 0.5f / distance;
    return (scntex_framing){.distance = distance, .radius = 0.5f, .half_size = {half_size, half_size}};
}

scntex_camera scntex_camera_make(const scntex_framing *framing, const scntex_view *view) {
    const float yaw = view->flat ? 0 : framing->yaw + view->yaw;
    const float pitch =
        view->flat ? 0 : glm_clamp(framing->pitch + view->pitch, -steepest_pitch, steepest_pitch);
    scntex_camera camera = aim(framing, yaw, pitch);

    const int size[2] = {view->width, view->height};

    camera.pixel_size =
        2 * fmax((double)framing->half_size[0] / size[0], (double)framing->half_size[1] / size[1]) /
        exp2(view->zoom);
    camera.footprint = camera.pixel_size * (framing->distance - (view->flat ? 0 : framing->radius / 2));
    const double shorter_side = 2 * fmaxf(framing->half_size[0], framing->half_size[1]);
    for (int axis = 0; axis < 2; axis++)
        camera.corner[axis] =
            framing->centre[axis] + view->pan[axis] * shorter_side - camera.pixel_size * size[axis] / 2;

    mat4 turn;
    glm_rotate_make(turn, -(yaw + framing->light + (float)view->light), GLM_YUP);
    glm_mat4_pick3(turn, camera.rig_from_world);
    return camera;
}

static double slope_at(const scntex_camera *camera, const scntex_tile *tile, int axis, int sample) {
    return camera->corner[axis] + ((axis ? tile->y : tile->x) + sample) * camera->pixel_size / tile->samples;
}

void scntex_camera_project(const scntex_camera *camera, const scntex_tile *tile, mat4 clip_from_world) {
    mat4 eye_from_world, clip_from_eye;
    glm_lookat((float *)camera->eye, GLM_VEC3_ZERO, (float *)camera->up, eye_from_world);
    glm_frustum(
        camera->near * slope_at(camera, tile, 0, 0), camera->near * slope_at(camera, tile, 0, tile->width),
        camera->near * slope_at(camera, tile, 1, 0), camera->near * slope_at(camera, tile, 1, tile->height),
        camera->near, camera->far, clip_from_eye);
    glm_mat4_mul(clip_from_eye, eye_from_world, clip_from_world);
}

void scntex_camera_rays(const scntex_camera *camera, const scntex_tile *tile, mat3 ray_from_pixel) {
    const double step = camera->pixel_size / tile->samples;
    for (int k = 0; k < 3; k++) {
        ray_from_pixel[0][k] = camera->right[k] * step;
        ray_from_pixel[1][k] = camera->up[k] * step;
        ray_from_pixel[2][k] = camera->right[k] * slope_at(camera, tile, 0, 0) +
                               camera->up[k] * slope_at(camera, tile, 1, 0) - camera->back[k];
    }
}
