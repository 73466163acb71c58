#include "io/mesh/gltf/blending.h"

#include <stdlib.h>

enum { MAX_JOINT_SETS = 16, JOINTS_PER_SET = 4, MAX_INFLUENCES = 3 * MAX_JOINT_SETS * JOINTS_PER_SET };

#define NOTABLE_WEIGHT 0.01

bool scntex_gltf_open_old(const gltf_blending *job, size_t index, gltf_accessor *old) {
    scntex_error *error = &job->builder->failure;
    *old = (gltf_accessor){0};
    return gltf_is_sound(job->builder) && scntex_gltf_open_accessor(job->document, index, old, error) &&
           (old->count >= job->old_count ||
            gltf_fail(error,
                      "the model's accessor %zu is too short for its vertices; --flatten leaves it out",
                      index));
}

double scntex_gltf_blended(const gltf_accessor *old, const scntex_blend *blend, size_t component) {
    double sum = 0;
    for (int k = 0; k < 3 && blend->weights[k] > 0; k++)
        sum += blend->weights[k] * scntex_gltf_number(old, blend->points[k], component);
    return sum;
}

static uint32_t nearest(const scntex_blend *blend) {
    int best = blend->weights[1] > blend->weights[0];
    return blend->points[blend->weights[2] > blend->weights[best] ? 2 : best];
}

// Rounding must not take a colour beyond 1.
static float blend_within_ends(const gltf_accessor *old, const scntex_blend *blend, size_t component) {
    double high = -INFINITY;
    for (int k = 0; k < 3 && blend->weights[k] > 0; k++)
        high = fmax(high, scntex_gltf_number(old, blend->points[k], component));
    return (float)fmin(scntex_gltf_blended(old, blend, component), high);
}

gltf_accessor scntex_gltf_blend_attribute(const gltf_blending *job, size_t index, bool are_labels) {
    gltf_accessor old, made = {0};
    if (scntex_gltf_open_old(job, index, &old)) {
        bool copies = !job->mixes || (are_labels && old.component != GLTF_FLOAT && !old.normalized);
        made = scntex_gltf_new_attribute(job->builder, job->count, old.width,
                                         copies ? old.component : GLTF_FLOAT);
        made.normalized = copies && old.normalized;
        made.sparse = old.sparse;
        for (size_t i = 0; made.owned && gltf_goes_on(job->builder, i) && i < job->count; i++) {
            if (copies)
                memcpy(made.owned + i * made.stride, old.data + nearest(&job->blends[i]) * old.stride,
                       old.width * gltf_component_size(old.component));
            for (size_t c = 0; !copies && c < old.width; c++)
                gltf_floats_at(&made, i)[c] = blend_within_ends(&old, &job->blends[i], c);
        }
    }
    free(old.owned);
    return made;
}

typedef struct skin {
    gltf_accessor joints[MAX_JOINT_SETS], weights[MAX_JOINT_SETS];
    size_t set_count;
} skin;

typedef struct influence {
    double joint, weight;
} influence;

static int by_falling_weight(const void *left, const void *right) {
    const influence *a = left, *b = right;
    return a->weight != b->weight ? (a->weight < b->weight) - (a->weight > b->weight)
                                  : (a->joint > b->joint) - (a->joint < b->joint);
}

// Returns how many there are, the strongest first.
static size_t gather_influences(const skin *old, const scntex_blend *blend, influence found[MAX_INFLUENCES]) {
    size_t count = 0;
    for (int k = 0; k < 3 && blend->weights[k] > 0; k++)
        for (size_t i = 0; i < old->set_count * JOINTS_PER_SET; i++) {
            size_t set = i / JOINTS_PER_SET, c = i % JOINTS_PER_SET, at = 0;
            influence own = {scntex_gltf_number(&old->joints[set], blend->points[k], c),
                             scntex_gltf_number(&old->weights[set], blend->points[k], c) * blend->weights[k]};
            if (!(own.weight > 0 && own.joint >= 0 && own.joint <= UINT16_MAX))
                continue;
            while (at < count && found[at].joint != own.joint)
                at++;
            if (at == count)
                found[count++] = own;
            else
                found[at].weight += own.weight;
        }
    qsort(found, count, sizeof *found, by_falling_weight);
    return count;
}

static void blend_vertex(gltf_blending *job, const skin *old, size_t vertex, const skin *made) {
    influence found[MAX_INFLUENCES];
    size_t count = gather_influences(old, &job->blends[vertex], found),
           room = old->set_count * JOINTS_PER_SET;
    job->lost_joints |= count > room && found[room].weight > NOTABLE_WEIGHT;
    count = count < room ? count : room;
    double total = 0;
    for (size_t i = 0; i < count; i++)
        total += found[i].weight;
    for (size_t i = 0; i < count; i++) {
        const gltf_accessor *joints = &made->joints[i / JOINTS_PER_SET];
        uint16_t joint = (uint16_t)found[i].joint;
        memcpy(joints->owned + vertex * joints->stride + i % JOINTS_PER_SET * sizeof joint, &joint,
               sizeof joint);
        gltf_floats_at(&made->weights[i / JOINTS_PER_SET], vertex)[i % JOINTS_PER_SET] =
            (float)(found[i].weight / total);
    }
}

static void set_numbered(gltf_builder *builder, json_t *attributes, const char *semantic, size_t set,
                         gltf_accessor values) {
    char name[32];
    snprintf(name, sizeof name, "%s_%zu", semantic, set);
    scntex_gltf_set(builder, attributes, name, json_index(scntex_gltf_add_attribute(builder, values, false)));
}

void scntex_gltf_blend_skin(gltf_blending *job, const json_t *primitive, json_t *attributes) {
    gltf_builder *builder = job->builder;
    skin old = {0}, made = {0};
    for (size_t set = 0; set < MAX_JOINT_SETS && scntex_gltf_attribute(primitive, "JOINTS", set) != GLTF_NONE;
         set++) {
        scntex_gltf_open_old(job, scntex_gltf_attribute(primitive, "JOINTS", set), &old.joints[set]);
        scntex_gltf_open_old(job, scntex_gltf_attribute(primitive, "WEIGHTS", set), &old.weights[set]);
        made.joints[set] =
            scntex_gltf_new_attribute(builder, job->count, JOINTS_PER_SET, GLTF_UNSIGNED_SHORT);
        made.weights[set] = scntex_gltf_new_attribute(builder, job->count, JOINTS_PER_SET, GLTF_FLOAT);
        old.set_count++;
    }
    for (size_t i = 0; old.set_count > 0 && gltf_goes_on(builder, i) && i < job->count; i++)
        blend_vertex(job, &old, i, &made);
    for (size_t set = 0; set < old.set_count; set++) {
        set_numbered(builder, attributes, "JOINTS", set, made.joints[set]);
        set_numbered(builder, attributes, "WEIGHTS", set, made.weights[set]);
        free(old.joints[set].owned);
        free(old.weights[set].owned);
    }
}
