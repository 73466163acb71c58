// A .glb that is the model's own file, with new materials and the vertices that they need.
//
// Nodes and meshes keep their indices, so skins, animations and cameras need no change.
#include "base/memory.h"
#include "io/mesh/gltf/extensions.h"
#include "io/mesh/gltf/primitive.h"
#include "io/mesh/gltf/scene.h"
#include "mesh/buckets.h"
#include "mesh/mesh.h"

#include <stdlib.h>

#define INSTANCING "EXT_mesh_gpu_instancing"

typedef enum mesh_state { UNTOUCHED, SHARED, ONE_FOR_EACH_DRAWING } mesh_state;

typedef struct whole {
    gltf_builder *builder;
    const scntex_mesh_export *export;
    const scntex_mesh_origins *origins;
    const gltf_document *document;
    scntex_buckets triangles; // by drawing
    size_t *materials;        // for each part
    mesh_state *states;       // for each of the old meshes
    gltf_pose *poses;         // of the instances of the node in hand
    gltf_losses losses;
    bool copied_meshes, lost_instancing;
} whole;

static void carry_views(const whole *job) {
    gltf_builder *builder = job->builder;
    builder->views = scntex_gltf_alloc(builder, job->document->view_count, sizeof *builder->views);
    builder->view_count = builder->view_capacity = builder->views ? job->document->view_count : 0;
    for (size_t i = 0; i < builder->view_count; i++)
        builder->views[i] = (gltf_view){job->document->views[i].data, job->document->views[i].size, NULL};
}

static void carry_member(gltf_builder *builder, json_t *to, const json_t *from, const char *key) {
    if (json_object_get(from, key))
        scntex_gltf_set(builder, to, key, json_deep_copy(json_object_get(from, key)));
}

static const json_t *old_material(const whole *job, const scntex_mesh_part *part) {
    const json_t *root = job->document->json;
    const gltf_drawing *drawing =
        &job->document->drawings[scntex_origins_piece(job->origins, part->first_triangle)];
    const json_t *primitive =
        json_item(json_item(root, "meshes", drawing->mesh), "primitives", drawing->primitive);
    return json_item(root, "materials", json_whole_at(primitive, "material"));
}

static void add_material(whole *job, size_t index, const json_t *old) {
    gltf_builder *builder = job->builder;
    json_t *material = scntex_gltf_make_material(builder, job->export, index, job->document->uv_set);
    if (!job->export->mesh->parts[index].udim)
        carry_member(builder, material, old, "name");
    carry_member(builder, material, old, "doubleSided");
    carry_member(builder, material, old, "extras");
    job->materials[index] = scntex_gltf_append(builder, builder->root, "materials", material);
}

// In the order of the old ones, which go in the end unless something that was not baked still has them.
static void add_materials(whole *job) {
    const scntex_mesh *mesh = job->export->mesh;
    const json_t *root = job->document->json,
                 **olds = scntex_gltf_alloc(job->builder, mesh->part_count, sizeof(json_t *));
    for (size_t p = 0; olds && p < mesh->part_count; p++)
        olds[p] = old_material(job, &mesh->parts[p]);
    for (size_t m = 0; olds && m <= json_count(root, "materials"); m++) {
        const json_t *old = json_item(root, "materials", m);
        for (size_t p = 0; p < mesh->part_count; p++)
            if (olds[p] == old)
                add_material(job, p, old);
    }
    free((void *)olds);
}

// The mesh of the drawings from `first` to `end`, which are one instance's.
static json_t *make_mesh(whole *job, size_t first, size_t end, bool *is_own) {
    gltf_builder *builder = job->builder;
    const gltf_drawing *drawings = job->document->drawings;
    const json_t *old = json_item(job->document->json, "meshes", drawings[first].mesh);
    json_t *mesh = json_deep_copy(old);
    json_array_clear(json_object_get(mesh, "primitives"));
    for (size_t p = 0, next = first; gltf_is_sound(builder) && p < json_count(old, "primitives"); p++) {
        const size_t *start = &job->triangles.starts[next];
        bool is_drawn = next < end && drawings[next].primitive == p;
        if (is_drawn && start[1] > start[0]) {
            gltf_rewrite rewrite = {builder,
                                    job->export,
                                    &drawings[next],
                                    job->triangles.items + start[0],
                                    start[1] - start[0],
                                    job->materials,
                                    &job->losses};
            *is_own |= scntex_gltf_rewrite_primitive(&rewrite, mesh);
        } else {
            scntex_gltf_append(builder, mesh, "primitives", json_deep_copy(json_item(old, "primitives", p)));
        }
        next += is_drawn;
    }
    return mesh;
}

// Gives the child a copy of each channel that moves the weights of its parent's morphs, or the channel
// itself.
static void pass_on_weights(gltf_builder *builder, size_t parent, size_t child, bool is_last) {
    for (size_t a = 0; a < json_count(builder->root, "animations"); a++) {
        json_t *animation = json_item(builder->root, "animations", a);
        for (size_t c = json_count(animation, "channels"); c-- > 0;) {
            json_t *channel = json_item(animation, "channels", c),
                   *target = json_object_get(channel, "target");
            if (json_whole_at(target, "node") != parent || !json_text_is(target, "path", "weights"))
                continue;
            json_t *passed = is_last ? channel : json_deep_copy(channel);
            scntex_gltf_set(builder, json_object_get(passed, "target"), "node", json_index(child));
            if (!is_last)
                scntex_gltf_append(builder, animation, "channels", passed);
        }
    }
}

// Instances that share no mesh become the children of their node.
static void add_instance_node(whole *job, const gltf_drawing *drawing, size_t mesh, bool is_last) {
    static const char *const moved[] = {"mesh", "skin", "weights"};
    static const char *const pose_keys[GLTF_POSE_PARTS] = {"translation", "rotation", "scale"};
    gltf_builder *builder = job->builder;
    const json_t *old = json_item(job->document->json, "nodes", drawing->node);
    json_t *parent = json_item(builder->root, "nodes", drawing->node), *child = json_object();
    if (drawing->instance == 0) {
        free(job->poses);
        job->poses = scntex_gltf_read_instances(job->document, json_extension(old, INSTANCING), &(size_t){0},
                                                &builder->failure);
        json_object_del(json_object_get(parent, "extensions"), INSTANCING);
    }
    for (size_t i = 0; i < SCNTEX_COUNT_OF(moved); i++) {
        carry_member(builder, child, old, moved[i]);
        json_object_del(parent, moved[i]);
    }
    scntex_gltf_set(builder, child, "mesh", json_index(mesh));
    for (int part = 0; job->poses && part < GLTF_POSE_PARTS; part++)
        for (int c = 0; c < (part == GLTF_ROTATION ? 4 : 3); c++)
            scntex_gltf_append(builder, child, pose_keys[part],
                               json_real(job->poses[drawing->instance].parts[part][c]));
    size_t index = scntex_gltf_append(builder, builder->root, "nodes", child);
    scntex_gltf_append(builder, parent, "children", json_index(index));
    pass_on_weights(builder, drawing->node, index, is_last);
    job->lost_instancing = true;
}

static void write_instance(whole *job, size_t first, size_t end) {
    gltf_builder *builder = job->builder;
    const gltf_drawing *drawing = &job->document->drawings[first];
    mesh_state *state = &job->states[drawing->mesh];
    if (*state == SHARED)
        return;
    bool is_own = false;
    json_t *mesh = make_mesh(job, first, end, &is_own);
    size_t index = drawing->mesh;
    if (*state == ONE_FOR_EACH_DRAWING) {
        index = scntex_gltf_append(builder, builder->root, "meshes", mesh);
        job->copied_meshes = true;
    } else {
        json_array_set_new(json_object_get(builder->root, "meshes"), index, mesh);
        *state = is_own ? ONE_FOR_EACH_DRAWING : SHARED;
    }
    bool is_last = end == job->document->drawing_count || job->document->drawings[end].node != drawing->node;
    if (*state == SHARED || !gltf_is_sound(builder))
        return;
    if (drawing->instance == GLTF_NONE)
        scntex_gltf_set(builder, json_item(builder->root, "nodes", drawing->node), "mesh", json_index(index));
    else
        add_instance_node(job, drawing, index, is_last);
}

static void find_drawing(const void *origins, uint32_t triangle, size_t range[2]) {
    range[0] = range[1] = scntex_origins_piece(origins, triangle);
}

static void write_meshes(whole *job) {
    const gltf_drawing *drawings = job->document->drawings;
    size_t count = job->document->drawing_count;
    scntex_error *error = &job->builder->failure;
    if (!gltf_is_sound(job->builder) ||
        !scntex_buckets_fill(&job->triangles, count, job->export->mesh->triangle_count, find_drawing,
                             job->origins, error))
        return;
    for (size_t first = 0, end = 0; gltf_is_sound(job->builder) && first < count; first = end) {
        while (end < count && drawings[end].node == drawings[first].node &&
               drawings[end].instance == drawings[first].instance)
            end++;
        if (scntex_pace_ask(&job->builder->pace, error))
            write_instance(job, first, end);
    }
}

static void warn_of_losses(const whole *job) {
    const scntex_observer *observer = &job->export->options->observer;
    const char *cause = job->export->mesh->displaced ? "displacing" : "unwrapping";
    if (job->losses.uvs)
        scntex_warn(observer, "unwrapping replaces the model's TEXCOORD_%d in the .glb",
                    job->document->uv_set);
    if (job->losses.morph_tangents)
        scntex_warn(observer,
                    "the .glb leaves out the tangents of morph targets, which were made for other UVs");
    if (job->losses.joints)
        scntex_warn(
            observer,
            "some new vertices lie among more joints than the skin has room for, and lose the weakest");
    if (job->lost_instancing)
        scntex_warn(
            observer,
            "%s makes instances differ, so the .glb has a node and a mesh for each in place of " INSTANCING,
            cause);
    else if (job->copied_meshes)
        scntex_warn(observer,
                    "%s makes instances differ, so nodes that shared a mesh each have their own in the .glb",
                    cause);
}

void scntex_gltf_build_whole(gltf_builder *builder, const scntex_mesh_export *export) {
    whole job = {builder, export, .origins = scntex_mesh_origins_of(export->mesh)};
    job.document = job.origins->source->document;
    job.materials = scntex_gltf_alloc(builder, export->mesh->part_count, sizeof *job.materials);
    job.states = scntex_gltf_alloc(builder, json_count(job.document->json, "meshes"), sizeof *job.states);
    carry_views(&job);
    add_materials(&job);
    write_meshes(&job);
    if (gltf_is_sound(builder)) {
        warn_of_losses(&job);
        scntex_gltf_keep_unbaked(builder, job.document, &export->options->observer);
        scntex_gltf_drop_extensions(builder->root, &export->options->observer);
    }
    scntex_buckets_release(&job.triangles);
    free(job.materials);
    free(job.states);
    free(job.poses);
}
