#include "model/rays.h"

#include "base/error.h"
#include "base/memory.h"
#include "platform/parallel.h"
#include "platform/shared_library.h"
#include "platform/thread.h"

#include <rtcore.h>

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define EMBREE_FUNCTIONS(each)                                                                     \
    each(rtcNewDevice) each(rtcReleaseDevice) each(rtcGetDeviceError) each(rtcNewScene)            \
        each(rtcReleaseScene) each(rtcCommitScene) each(rtcSetSceneFlags)                          \
            each(rtcSetSceneProgressMonitorFunction) each(rtcNewGeometry) each(rtcReleaseGeometry) \
                each(rtcCommitGeometry) each(rtcAttachGeometry) each(rtcSetNewGeometryBuffer)      \
                    each(rtcIntersect1) each(rtcOccluded16)

// Embree 3 wants a context before the rays; Embree 4 takes optional arguments after them.
#if RTC_VERSION_MAJOR >= 4
#define QUERY(rays) (rays), NULL
#else
#define QUERY(rays) fresh_context(&(struct RTCIntersectContext){0}), (rays)

static struct RTCIntersectContext *fresh_context(struct RTCIntersectContext *context) {
    rtcInitIntersectContext(context);
    return context;
}
#endif

struct scntex_ray_scene {
#define DECLARE(name) __typeof__(name) *(name);
    EMBREE_FUNCTIONS(DECLARE)
    RTCDevice device;
    RTCScene scene;
    double scale; // to a model one unit long, which is where Embree's floats are safe
};

typedef struct building {
    const scntex_observer *observer;
    scntex_lock lock; // Embree's threads may ask at once
} building;

static bool open_embree(scntex_ray_scene *self, scntex_error *error) {
#define BIND(name) SCNTEX_SYMBOL(self, name),
    const scntex_symbol symbols[] = {EMBREE_FUNCTIONS(BIND)};
    return scntex_bind_library(SCNTEX_EMBREE_SONAME, symbols, SCNTEX_COUNT_OF(symbols), error);
}

static bool is_wanted(void *user, double fraction) {
    (void)fraction;
    building *job = user;
    scntex_lock_acquire(&job->lock);
    bool go_on = scntex_proceed(job->observer, 0, NULL);
    scntex_lock_release(&job->lock);
    return go_on;
}

static bool check_device(const scntex_ray_scene *self, scntex_error *error) {
    enum RTCError code = self->rtcGetDeviceError(self->device);
    if (code == RTC_ERROR_OUT_OF_MEMORY)
        return scntex_fail_memory(error);
    if (code == RTC_ERROR_CANCELLED)
        return scntex_fail(error, SCNTEX_ERROR_CANCELLED, "cancelled");
    return (code == RTC_ERROR_NONE && self->scene) ||
           scntex_fail(error, SCNTEX_ERROR_UNAVAILABLE, "Embree cannot cast rays here (its error %d)",
                       (int)code);
}

static void add_triangles(const scntex_ray_scene *self, const scntex_shell *shell) {
    const scntex_mesh *mesh = shell->mesh;
    RTCGeometry geometry = self->rtcNewGeometry(self->device, RTC_GEOMETRY_TYPE_TRIANGLE);
    if (!geometry)
        return;
    float(*positions)[3] = self->rtcSetNewGeometryBuffer(
        geometry, RTC_BUFFER_TYPE_VERTEX, 0, RTC_FORMAT_FLOAT3, sizeof *positions, mesh->vertex_count);
    void *triangles = self->rtcSetNewGeometryBuffer(geometry, RTC_BUFFER_TYPE_INDEX, 0, RTC_FORMAT_UINT3,
                                                    sizeof *mesh->triangles, mesh->triangle_count);
    if (positions && triangles) {
        for (size_t i = 0; i < mesh->vertex_count; i++)
            vec3_store(
                vec3_scale(vec3_sub(vec3_load(mesh->vertices[i].position), shell->origin), self->scale),
                positions[i]);
        memcpy(triangles, mesh->triangles, mesh->triangle_count * sizeof *mesh->triangles);
        self->rtcCommitGeometry(geometry);
        self->rtcAttachGeometry(self->scene, geometry);
    }
    self->rtcReleaseGeometry(geometry);
}

static bool build(scntex_ray_scene *self, const scntex_shell *shell, const scntex_effort *effort,
                  scntex_error *error) {
    char settings[32];
    snprintf(settings, sizeof settings, "threads=%d", scntex_thread_count(effort->threads));
    self->scale = 1 / shell->size;
    self->device = self->rtcNewDevice(settings);
    self->scene = self->device ? self->rtcNewScene(self->device) : NULL;
    if (self->scene) {
        building job = {.observer = effort->observer};
        self->rtcSetSceneFlags(self->scene, RTC_SCENE_FLAG_ROBUST); // no ray slips between two triangles
        self->rtcSetSceneProgressMonitorFunction(self->scene, is_wanted, &job);
        add_triangles(self, shell);
        self->rtcCommitScene(self->scene);
    }
    return check_device(self, error);
}

scntex_ray_scene *scntex_ray_scene_create(const scntex_shell *shell, const scntex_effort *effort,
                                          scntex_error *error) {
    scntex_ray_scene *self = scntex_alloc(1, sizeof *self, error);
    if (self && open_embree(self, error) && build(self, shell, effort, error))
        return self;
    scntex_ray_scene_destroy(self);
    return NULL;
}

void scntex_ray_scene_destroy(scntex_ray_scene *scene) {
    if (scene && scene->scene)
        scene->rtcReleaseScene(scene->scene);
    if (scene && scene->device)
        scene->rtcReleaseDevice(scene->device);
    free(scene);
}

int scntex_count_open_rays(const scntex_ray_scene *scene, const scntex_ray rays[SCNTEX_RAYS_AT_ONCE]) {
    struct RTCRay16 packet = {0};
    _Alignas(struct RTCRay16) int valid[SCNTEX_RAYS_AT_ONCE];
    for (int k = 0; k < SCNTEX_RAYS_AT_ONCE; k++) {
        vec3 start = vec3_scale(rays[k].start, scene->scale);
        packet.org_x[k] = (float)start.x;
        packet.org_y[k] = (float)start.y;
        packet.org_z[k] = (float)start.z;
        packet.dir_x[k] = (float)rays[k].direction.x;
        packet.dir_y[k] = (float)rays[k].direction.y;
        packet.dir_z[k] = (float)rays[k].direction.z;
        packet.tfar[k] = (float)(rays[k].length * scene->scale);
        packet.mask[k] = UINT32_MAX;
        valid[k] = -1;
    }
    scene->rtcOccluded16(valid, scene->scene, QUERY(&packet));
    int open = 0;
    for (int k = 0; k < SCNTEX_RAYS_AT_ONCE; k++)
        open += packet.tfar[k] >= 0;
    return open;
}

uint32_t scntex_cast_ray(const scntex_ray_scene *scene, const scntex_ray *ray, double *distance) {
    vec3 start = vec3_scale(ray->start, scene->scale);
    struct RTCRayHit query = {.ray = {.org_x = (float)start.x,
                                      .org_y = (float)start.y,
                                      .org_z = (float)start.z,
                                      .dir_x = (float)ray->direction.x,
                                      .dir_y = (float)ray->direction.y,
                                      .dir_z = (float)ray->direction.z,
                                      .tfar = (float)(ray->length * scene->scale),
                                      .mask = UINT32_MAX},
                              .hit.geomID = RTC_INVALID_GEOMETRY_ID};
    scene->rtcIntersect1(scene->scene, QUERY(&query));
    *distance = query.ray.tfar / scene->scale;
    return query.hit.geomID == RTC_INVALID_GEOMETRY_ID ? SCNTEX_NO_INDEX : query.hit.primID;
}
