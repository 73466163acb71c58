#include "io/mesh/gltf/primitive.h"

#include "io/mesh/gltf/blending.h"
#include "io/mesh/gltf/material.h"
#include "mesh/mesh.h"

#include <stdlib.h>

#define SAME_UV 1e-5
#define UNIT_SLACK 0.02 // what 8-bit normals need, of their squared length

// What keeps two corners from sharing a vertex. Members that are not being written stay zero.
typedef struct vertex_key {
    uint32_t place;
    float uv[2], normal[3], tangent[4];
} vertex_key;

typedef struct primitive_job {
    const gltf_rewrite *rewrite;
    const scntex_mesh *mesh;
    const scntex_mesh_origins *origins;
    const gltf_document *document;
    const json_t *old;
    gltf_blending blending;

    vec3 cofactors[3];
    double determinant;
    bool new_uvs, new_normals, needs_tangents;
    bool same_vertices; // each old one is used, and none is added

    uint32_t *indices;
    const scntex_vertex **vertices; // the mesh's, for each new vertex
    scntex_blend *blends;
    json_t *made;
} primitive_job;

static size_t old_attribute(const primitive_job *job, const char *name) {
    return json_whole_at(json_object_get(job->old, "attributes"), name);
}

// Reading turned a mirrored drawing right side out, and this turns it back.
static size_t corner_of(const primitive_job *job, size_t index) {
    return (size_t)job->rewrite->triangles[index / 3] * 3 +
           (job->determinant < 0 ? 2 - index % 3 : index % 3);
}

static scntex_blend blend_of(const primitive_job *job, size_t corner) {
    scntex_blend blend = scntex_origins_blend(job->origins, corner_place(job->origins, corner));
    for (int k = 0; k < 3 && blend.weights[k] > 0; k++)
        blend.points[k] = job->origins->source->points[blend.points[k]].vertex;
    return blend;
}

static size_t part_of(const scntex_mesh *mesh, size_t triangle, size_t earlier_part) {
    while (triangle >= part_end(&mesh->parts[earlier_part]))
        earlier_part++;
    return earlier_part;
}

static bool has_new_uvs(const primitive_job *job) {
    size_t set = (size_t)job->document->uv_set, accessor = scntex_gltf_attribute(job->old, "TEXCOORD", set);
    if (!job->mesh->unwrapped || accessor == GLTF_NONE)
        return job->mesh->unwrapped;
    gltf_uv_range range = scntex_gltf_uv_range(job->document, job->old, set);
    gltf_accessor old;
    bool same = scntex_gltf_open_old(&job->blending, accessor, &old), varies = false;
    for (size_t i = 0; same && i < job->rewrite->triangle_count * 3; i++) {
        scntex_blend blend = blend_of(job, corner_of(job, i));
        const float *uv = corner_vertex(job->mesh, corner_of(job, i))->uv;
        for (size_t c = 0; c < 2; c++) {
            double was = scntex_gltf_blended(&old, &blend, c) * range.scale[c] + range.offset[c];
            same &= fabs((c == 0 ? was : 1 - was) - uv[c]) <= SAME_UV * fmax(1, fabs(was));
        }
    }
    for (size_t i = 0; !same && !varies && gltf_is_sound(job->blending.builder) && i < 2 * old.count; i++)
        varies = scntex_gltf_number(&old, i / 2, i % 2) != scntex_gltf_number(&old, 0, i % 2);
    job->rewrite->losses->uvs |= varies;
    free(old.owned);
    return !same;
}

static bool has_sound_normals(const primitive_job *job) {
    gltf_accessor old;
    scntex_error cause = {0};
    bool sound = scntex_gltf_open_accessor(job->document, old_attribute(job, "NORMAL"), &old, &cause) &&
                 old.count >= job->blending.old_count;
    for (size_t i = 0; sound && i < job->rewrite->triangle_count * 3; i++) {
        size_t vertex = blend_of(job, corner_of(job, i)).points[0];
        vec3 normal = {scntex_gltf_number(&old, vertex, 0), scntex_gltf_number(&old, vertex, 1),
                       scntex_gltf_number(&old, vertex, 2)};
        sound = fabs(vec3_square(normal) - 1) < UNIT_SLACK;
    }
    if (cause.status == SCNTEX_ERROR_MEMORY)
        job->blending.builder->failure = cause;
    free(old.owned);
    return sound;
}

static void survey(primitive_job *job) {
    const gltf_rewrite *rewrite = job->rewrite;
    job->determinant = placement_cofactors(&rewrite->drawing->placement, job->cofactors);
    for (size_t i = 0; i < rewrite->triangle_count * 3; i++)
        job->blending.mixes |=
            corner_place(job->origins, corner_of(job, i)) >= job->origins->source->point_count;
    job->new_uvs = has_new_uvs(job);
    job->new_normals = job->blending.mixes || job->mesh->displaced || !has_sound_normals(job);
    const scntex_gltf_part *parts = rewrite->export->parts;
    job->needs_tangents =
        parts && scntex_gltf_needs_tangents(&parts[part_of(job->mesh, rewrite->triangles[0], 0)]);
}

static vertex_key key_of(const primitive_job *job, size_t corner) {
    const scntex_vertex *vertex = corner_vertex(job->mesh, corner);
    vertex_key key = {.place = corner_place(job->origins, corner)};
    if (job->new_uvs)
        memcpy(key.uv, vertex->uv, sizeof key.uv);
    if (job->new_normals)
        memcpy(key.normal, vertex->normal, sizeof key.normal);
    if (job->needs_tangents)
        memcpy(key.tangent, vertex->tangent, sizeof key.tangent);
    return key;
}

// Where every old vertex is in use, each keeps its index and the new ones follow. Returns whether that is so.
static bool number_vertices(const primitive_job *job, const size_t *corners, uint32_t *numbers) {
    size_t count = job->blending.count, old_count = job->blending.old_count, kept = 0;
    bool *taken =
        count >= old_count ? scntex_gltf_alloc(job->blending.builder, old_count, sizeof *taken) : NULL;
    for (size_t i = 0, next = old_count; taken && i < count; i++) {
        scntex_blend blend = blend_of(job, corners[i]);
        bool is_old = blend.weights[1] == 0 && !taken[blend.points[0]];
        taken[blend.points[0]] |= is_old;
        kept += is_old;
        numbers[i] = is_old ? blend.points[0] : (uint32_t)next++;
    }
    for (size_t i = 0; kept < old_count && i < count; i++)
        numbers[i] = (uint32_t)i;
    free(taken);
    return kept == old_count;
}

static void find_vertices(primitive_job *job) {
    gltf_builder *builder = job->blending.builder;
    size_t corner_count = job->rewrite->triangle_count * 3;
    scntex_record_set keys = {.record_size = sizeof(vertex_key)};
    job->indices = scntex_gltf_alloc(builder, corner_count, sizeof *job->indices);
    size_t *corners = scntex_gltf_alloc(builder, corner_count, sizeof *corners); // one for each key
    for (size_t i = 0; corners && gltf_goes_on(builder, i) && i < corner_count; i++) {
        vertex_key key = key_of(job, corner_of(job, i));
        size_t known = keys.count;
        job->indices[i] = scntex_record_set_add(&keys, &key, &builder->failure);
        if (job->indices[i] == known)
            corners[known] = corner_of(job, i);
    }
    size_t count = job->blending.count = keys.count;
    scntex_record_set_release(&keys);
    job->vertices = scntex_gltf_alloc(builder, count, sizeof(const scntex_vertex *));
    job->blending.blends = job->blends = scntex_gltf_alloc(builder, count, sizeof *job->blends);
    uint32_t *numbers = scntex_gltf_alloc(builder, count, sizeof *numbers);
    if (numbers && corners && job->vertices && job->blends && job->indices) {
        job->same_vertices = number_vertices(job, corners, numbers) && count == job->blending.old_count;
        for (size_t i = 0; i < count; i++) {
            job->vertices[numbers[i]] = corner_vertex(job->mesh, corners[i]);
            job->blends[numbers[i]] = blend_of(job, corners[i]);
        }
        for (size_t i = 0; i < corner_count; i++)
            job->indices[i] = numbers[job->indices[i]];
    }
    free(numbers);
    free(corners);
}

static vec3 combine(const vec3 rows[3], vec3 by) {
    return vec3_add_scaled(vec3_add_scaled(vec3_scale(rows[0], by.x), rows[1], by.y), rows[2], by.z);
}

static vec3 own_direction(const primitive_job *job, vec3 placed) {
    return vec3_scale(combine(job->cofactors, placed), job->determinant == 0 ? 0 : 1 / job->determinant);
}

static vec3 own_normal(const primitive_job *job, const scntex_vertex *vertex) {
    const scntex_placement *placement = &job->rewrite->drawing->placement;
    const vec3 rows[3] = {placement_row(placement, 0), placement_row(placement, 1),
                          placement_row(placement, 2)};
    return vec3_unit_or(combine(rows, vec3_load(vertex->normal)), (vec3){0, 0, 1});
}

typedef void vertex_filler(const primitive_job *job, const scntex_vertex *vertex, float *to);

static void fill_position(const primitive_job *job, const scntex_vertex *vertex, float *to) {
    vec3 placed =
        vec3_sub(model_position(job->mesh, vertex), placement_offset(&job->rewrite->drawing->placement));
    vec3_store(own_direction(job, placed), to);
}

static void fill_normal(const primitive_job *job, const scntex_vertex *vertex, float *to) {
    vec3_store(own_normal(job, vertex), to);
}

static void fill_tangent(const primitive_job *job, const scntex_vertex *vertex, float *to) {
    vec3 any = vec3_perpendicular(own_normal(job, vertex));
    vec3_store(vec3_unit_or(own_direction(job, vec3_load(vertex->tangent)), any), to);
    to[3] = job->determinant < 0 ? -vertex->tangent[3] : vertex->tangent[3];
}

static void fill_uv(const primitive_job *job, const scntex_vertex *vertex, float *to) {
    (void)job;
    to[0] = vertex->uv[0];
    to[1] = 1 - vertex->uv[1];
}

static void set_attribute(const primitive_job *job, json_t *attributes, const char *name,
                          gltf_accessor values) {
    gltf_builder *builder = job->blending.builder;
    scntex_gltf_set(builder, attributes, name,
                    json_index(scntex_gltf_add_attribute(builder, values, strcmp(name, "POSITION") == 0)));
}

static void set_from_mesh(const primitive_job *job, const char *name, size_t width, vertex_filler *fill) {
    gltf_accessor values =
        scntex_gltf_new_attribute(job->blending.builder, job->blending.count, width, GLTF_FLOAT);
    for (size_t i = 0; values.owned && gltf_goes_on(job->blending.builder, i) && i < values.count; i++)
        fill(job, job->vertices[i], gltf_floats_at(&values, i));
    set_attribute(job, json_object_get(job->made, "attributes"), name, values);
}

// Those that are then replaced are dropped with everything else that nothing refers to.
static void blend_attribute(void *context, json_t *attributes, const char *name) {
    const primitive_job *job = context;
    set_attribute(
        job, attributes, name,
        scntex_gltf_blend_attribute(&job->blending, json_whole_at(attributes, name), name[0] == '_'));
}

static void drop_morph_tangent(void *context, json_t *target, const char *name) {
    const primitive_job *job = context;
    if (json_object_size(target) > 1)
        job->rewrite->losses->morph_tangents |= json_object_del(target, name) == 0;
}

// The old material held the range of quantised UVs, so they are written out in full.
static void restore_uv_range(const primitive_job *job, size_t set, const char *name) {
    gltf_uv_range range = scntex_gltf_uv_range(job->document, job->old, set);
    gltf_accessor old = {0};
    if (range.given && scntex_gltf_open_old(&job->blending, old_attribute(job, name), &old)) {
        gltf_accessor values =
            scntex_gltf_new_attribute(job->blending.builder, job->blending.count, 2, GLTF_FLOAT);
        for (size_t i = 0; values.owned && i < values.count; i++)
            for (size_t c = 0; c < 2; c++)
                gltf_floats_at(&values, i)[c] =
                    (float)scntex_gltf_blended(&old, &job->blends[i], c) * range.scale[c] + range.offset[c];
        set_attribute(job, json_object_get(job->made, "attributes"), name, values);
    }
    free(old.owned);
}

// Sets are numbered without gaps, so those that are missing below the chosen one get its UVs too.
static void write_uvs(const primitive_job *job) {
    size_t chosen = (size_t)job->document->uv_set;
    for (size_t set = 0; set <= chosen || scntex_gltf_attribute(job->old, "TEXCOORD", set) != GLTF_NONE;
         set++) {
        char name[32];
        snprintf(name, sizeof name, "TEXCOORD_%zu", set);
        if ((set == chosen && job->new_uvs) || old_attribute(job, name) == GLTF_NONE)
            set_from_mesh(job, name, 2, fill_uv);
        else
            restore_uv_range(job, set, name);
    }
}

static void write_attributes(primitive_job *job) {
    if (job->new_uvs || job->document->uv_set != 0)
        scntex_json_visit(job->made, "targets/*/TANGENT", drop_morph_tangent, job);
    if (!job->same_vertices) {
        scntex_json_visit(job->made, "attributes/*", blend_attribute, job);
        scntex_json_visit(job->made, "targets/*/*", blend_attribute, job);
    }
    if (job->blending.mixes)
        scntex_gltf_blend_skin(&job->blending, job->old, json_object_get(job->made, "attributes"));
    job->rewrite->losses->joints |= job->blending.lost_joints;
    // A node that is scaled to nothing has no surface to displace.
    if (job->mesh->displaced && job->determinant != 0)
        set_from_mesh(job, "POSITION", 3, fill_position);
    if (job->new_normals)
        set_from_mesh(job, "NORMAL", 3, fill_normal);
    if (job->needs_tangents || job->new_uvs || job->new_normals || old_attribute(job, "TANGENT") == GLTF_NONE)
        set_from_mesh(job, "TANGENT", 4, fill_tangent);
    write_uvs(job);
}

static size_t count_old_triangles(const primitive_job *job) {
    const json_t *indices = json_item(job->document->json, "accessors", json_whole_at(job->old, "indices"));
    size_t corners = json_whole_or(indices, "count", job->blending.old_count);
    return json_whole_or(job->old, "mode", GLTF_TRIANGLES) == GLTF_TRIANGLES ? corners / 3 : corners - 2;
}

// The tiles of a UDIM layout share their vertices.
static void append_parts(const primitive_job *job, json_t *mesh) {
    const gltf_rewrite *rewrite = job->rewrite;
    gltf_builder *builder = rewrite->builder;
    for (size_t first = 0, end = 0, part = 0; gltf_is_sound(builder) && first < rewrite->triangle_count;
         first = end) {
        part = part_of(job->mesh, rewrite->triangles[first], part);
        while (end < rewrite->triangle_count && rewrite->triangles[end] < part_end(&job->mesh->parts[part]))
            end++;
        json_t *primitive = json_deep_copy(job->made);
        scntex_gltf_set(builder, primitive, "material", json_index(rewrite->materials[part]));
        if (!job->same_vertices || end - first != rewrite->triangle_count ||
            end != count_old_triangles(job)) {
            size_t indices = scntex_gltf_add_indices(builder, job->indices + 3 * first, 3 * (end - first));
            scntex_gltf_set(builder, primitive, "indices", json_index(indices));
            json_object_del(primitive, "mode");
        }
        scntex_gltf_append(builder, mesh, "primitives", primitive);
    }
}

bool scntex_gltf_rewrite_primitive(const gltf_rewrite *rewrite, json_t *mesh) {
    primitive_job job = {.rewrite = rewrite, .mesh = rewrite->export->mesh};
    job.origins = scntex_mesh_origins_of(job.mesh);
    job.document = job.origins->source->document;
    const json_t *root = job.document->json;
    job.old = json_item(json_item(root, "meshes", rewrite->drawing->mesh), "primitives",
                        rewrite->drawing->primitive);
    job.blending = (gltf_blending){
        rewrite->builder, job.document,
        .old_count = json_whole_at(json_item(root, "accessors", old_attribute(&job, "POSITION")), "count")};
    job.made = json_deep_copy(job.old);
    survey(&job);
    find_vertices(&job);
    if (gltf_is_sound(rewrite->builder))
        write_attributes(&job);
    append_parts(&job, mesh);
    json_decref(job.made);
    free(job.indices);
    free((void *)job.vertices);
    free(job.blends);
    return job.new_uvs || job.mesh->displaced;
}
