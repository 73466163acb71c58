// A .glb of one node with one mesh, which has a primitive and a material for each part.
#include "io/mesh/gltf/builder.h"
#include "mesh/mesh.h"

#include <stdlib.h>

#define NEARLY_WHITE 0.99f

// Corners that share a vertex of the mesh may still differ in the rest, of which only what is in use counts.
typedef struct flat_vertex {
    size_t index;
    float color[4], other_uvs[SCNTEX_MAX_OTHER_UV_SETS][2];
} flat_vertex;

typedef struct flat_part {
    gltf_builder *builder;
    const scntex_mesh *mesh;
    const scntex_mesh_origins *origins; // NULL to write only what the mesh's vertices have
    scntex_record_set vertices;
    size_t other_uv_count;
    bool has_colors, is_tinted;
    json_t *attributes;
} flat_part;

static flat_vertex vertex_at(const flat_part *job, size_t index) {
    flat_vertex vertex = {0};
    size_t size = job->vertices.record_size;
    if (job->vertices.records)
        memcpy(&vertex, (const char *)job->vertices.records + index * size, size);
    return vertex;
}

static uint32_t add_corner(flat_part *job, size_t corner) {
    flat_vertex vertex = {.index = corner_index(job->mesh, corner)};
    if (job->has_colors) {
        scntex_origins_color(job->origins, corner_place(job->origins, corner), vertex.color);
        job->is_tinted |= fminf(vertex.color[0], fminf(vertex.color[1], vertex.color[2])) < NEARLY_WHITE;
    }
    for (size_t set = 0; set < job->other_uv_count; set++)
        scntex_origins_other_uv(job->origins, corner_place(job->origins, corner), set, vertex.other_uvs[set]);
    return scntex_record_set_add(&job->vertices, &vertex, &job->builder->failure);
}

enum { POSITION, NORMAL, TANGENT, COLOR, FIRST_UV };

// glTF's v points down, but its bitangent still points up the image, so the tangent is unchanged.
static void fill(const flat_part *job, size_t attribute, const flat_vertex *flat, float *to) {
    const scntex_vertex *vertex = &job->mesh->vertices[flat->index];
    if (attribute == POSITION) {
        vec3_store(model_position(job->mesh, vertex), to);
    } else if (attribute == NORMAL) {
        memcpy(to, vertex->normal, sizeof vertex->normal);
    } else if (attribute == TANGENT) {
        memcpy(to, vertex->tangent, sizeof vertex->tangent);
    } else if (attribute == COLOR) {
        for (int c = 0; c < 4; c++)
            to[c] = fminf(flat->color[c], 1);
    } else {
        const float *uv = attribute == FIRST_UV ? vertex->uv : flat->other_uvs[attribute - FIRST_UV - 1];
        to[0] = uv[0];
        to[1] = 1 - uv[1];
    }
}

static void add_attribute(const flat_part *job, size_t attribute) {
    static const char *const names[] = {"POSITION", "NORMAL", "TANGENT", "COLOR_0"};
    static const size_t widths[] = {3, 3, 4, 4};
    gltf_accessor values = scntex_gltf_new_attribute(
        job->builder, job->vertices.count, attribute < FIRST_UV ? widths[attribute] : 2, GLTF_FLOAT);
    for (size_t i = 0; values.owned && gltf_goes_on(job->builder, i) && i < values.count; i++) {
        flat_vertex vertex = vertex_at(job, i);
        fill(job, attribute, &vertex, gltf_floats_at(&values, i));
    }
    char uv_name[32];
    snprintf(uv_name, sizeof uv_name, "TEXCOORD_%zu", attribute - FIRST_UV);
    scntex_gltf_set(job->builder, job->attributes, attribute < FIRST_UV ? names[attribute] : uv_name,
                    json_index(scntex_gltf_add_attribute(job->builder, values, attribute == POSITION)));
}

static json_t *make_primitive(flat_part *job, const scntex_mesh_part *part, size_t material) {
    gltf_builder *builder = job->builder;
    for (size_t t = part->first_triangle; job->origins && !job->has_colors && t < part_end(part); t++)
        job->has_colors = job->origins->source->pieces[scntex_origins_piece(job->origins, t)].has_colors;
    job->other_uv_count = job->origins ? job->origins->source->other_uv_count : 0;
    job->vertices.record_size =
        job->has_colors || job->other_uv_count
            ? offsetof(flat_vertex, other_uvs) + job->other_uv_count * sizeof(float[2])
            : sizeof(size_t);
    size_t count = part->triangle_count * 3;
    uint32_t *indices = scntex_gltf_alloc(builder, count, sizeof *indices);
    for (size_t c = 0; indices && gltf_goes_on(builder, c) && c < count; c++)
        indices[c] = add_corner(job, part->first_triangle * 3 + c);
    job->attributes = json_object();
    for (size_t attribute = 0; attribute <= FIRST_UV + job->other_uv_count; attribute++)
        if (attribute != COLOR || job->has_colors)
            add_attribute(job, attribute);
    size_t accessor = scntex_gltf_add_indices(builder, indices, count);
    free(indices);
    scntex_record_set_release(&job->vertices);
    return json_pack("{so so so}", "attributes", job->attributes, "indices", json_index(accessor), "material",
                     json_index(material));
}

void scntex_gltf_build_flat(gltf_builder *builder, const scntex_mesh_export *export) {
    const scntex_mesh *mesh = export->mesh;
    json_t *root = builder->root;
    scntex_gltf_set(builder, root, "scene", json_index(0));
    scntex_gltf_set(builder, root, "scenes", json_pack("[{s[i]}]", "nodes", 0));
    scntex_gltf_set(builder, root, "nodes", json_pack("[{si}]", "mesh", 0));
    scntex_gltf_set(builder, root, "meshes", json_pack("[{}]"));
    bool tinted = false;
    for (size_t p = 0; gltf_is_sound(builder) && p < mesh->part_count; p++) {
        flat_part job = {builder, mesh,
                         .origins = export->options->flatten ? NULL : scntex_mesh_origins_of(mesh)};
        scntex_gltf_append(builder, json_item(root, "meshes", 0), "primitives",
                           make_primitive(&job, &mesh->parts[p], p));
        json_t *material = scntex_gltf_make_material(builder, export, p, 0);
        if (json_object_get(material, "alphaMode"))
            scntex_gltf_set(builder, material, "doubleSided", json_true());
        scntex_gltf_append(builder, root, "materials", material);
        tinted |= job.is_tinted;
    }
    if (tinted)
        scntex_warn(&export->options->observer, "the .glb keeps the model's vertex colours, by which glTF "
                                                "tints the material; --flatten leaves them out");
}
