#include "io/mesh/gltf/scene.h"

#include "base/memory.h"

#include <stdlib.h>

enum { MAX_NODE_DEPTH = 1000, MAX_VISITS = 10000000, MAX_DRAWINGS = 1000000, VISITS_PER_REPORT = 4096 };

static const gltf_pose rest_pose = {{{0, 0, 0}, {0, 0, 0, 1}, {1, 1, 1}}};

typedef struct scene_walk {
    gltf_document *document;
    gltf_scene *scene;
    scntex_placement *placements; // of each node that has been visited
    bool *visited;
    size_t visits, capacity;
    unsigned slot_count;
    const scntex_observer *observer;
    scntex_error *error;
} scene_walk;

// In single precision, because the last bits of a position can decide how a model is unwrapped.
static scntex_placement place_pose(const gltf_pose *pose) {
    const float *q = pose->parts[GLTF_ROTATION], x = q[0], y = q[1], z = q[2], w = q[3];
    const float turn[3][3] = {{1 - 2 * (y * y + z * z), 2 * (x * y - z * w), 2 * (x * z + y * w)},
                              {2 * (x * y + z * w), 1 - 2 * (x * x + z * z), 2 * (y * z - x * w)},
                              {2 * (x * z - y * w), 2 * (y * z + x * w), 1 - 2 * (x * x + y * y)}};
    scntex_placement placement;
    for (int row = 0; row < 3; row++) {
        for (int column = 0; column < 3; column++)
            placement.rows[row][column] = turn[row][column] * pose->parts[GLTF_SCALE][column];
        placement.rows[row][3] = pose->parts[GLTF_TRANSLATION][row];
    }
    return placement;
}

static scntex_placement place_matrix(const float columns[16]) {
    scntex_placement placement;
    for (int i = 0; i < 12; i++)
        placement.rows[i % 3][i / 3] = columns[i / 3 * 4 + i % 3];
    return placement;
}

static scntex_placement place_node(const json_t *node) {
    float matrix[16];
    if (scntex_json_floats(json_object_get(node, "matrix"), matrix, 16))
        return place_matrix(matrix);
    gltf_pose pose = rest_pose;
    scntex_json_floats(json_object_get(node, "translation"), pose.parts[GLTF_TRANSLATION], 3);
    scntex_json_floats(json_object_get(node, "rotation"), pose.parts[GLTF_ROTATION], 4);
    scntex_json_floats(json_object_get(node, "scale"), pose.parts[GLTF_SCALE], 3);
    return place_pose(&pose);
}

static bool fail_crowded(scntex_error *error) {
    return scntex_fail(error, SCNTEX_ERROR_LIMIT, "the scene draws more primitives than the limit of %d",
                       MAX_DRAWINGS);
}

static bool read_pose_part(const gltf_accessor *values, int part, gltf_pose *poses, size_t count,
                           scntex_error *error) {
    if (values->count != count)
        return gltf_fail(error, "the attributes of a node's instances differ in length");
    for (size_t i = 0; i < count; i++) {
        double q[4], square = 0;
        for (size_t c = 0; c < 4; c++) {
            q[c] = scntex_gltf_number(values, i, c);
            square += q[c] * q[c];
        }
        // A quantised rotation is not quite a unit.
        for (size_t c = 0; c < 4; c++)
            poses[i].parts[part][c] =
                (float)(part == GLTF_ROTATION && square > 0 ? q[c] / sqrt(square) : q[c]);
    }
    return true;
}

gltf_pose *scntex_gltf_read_instances(const gltf_document *document, const json_t *instancing, size_t *count,
                                      scntex_error *error) {
    static const char *const names[GLTF_POSE_PARTS] = {"TRANSLATION", "ROTATION", "SCALE"};
    json_t *attributes = json_object_get(instancing, "attributes");
    size_t first = scntex_json_whole(json_object_iter_value(json_object_iter(attributes)));
    *count = json_whole_or(json_item(document->json, "accessors", first), "count", 1);
    gltf_pose *poses =
        *count <= MAX_DRAWINGS || fail_crowded(error) ? scntex_alloc(*count, sizeof *poses, error) : NULL;
    for (size_t i = 0; poses && i < *count; i++)
        poses[i] = rest_pose;
    for (int part = 0; poses && part < GLTF_POSE_PARTS; part++) {
        gltf_accessor values = {0};
        if (json_object_get(attributes, names[part]) &&
            !(scntex_gltf_open_accessor(document, json_whole_at(attributes, names[part]), &values, error) &&
              read_pose_part(&values, part, poses, *count, error))) {
            free(poses);
            poses = NULL;
        }
        free(values.owned);
    }
    return poses;
}

static bool take_step(scene_walk *walk) {
    if (++walk->visits > MAX_VISITS)
        return fail_crowded(walk->error);
    return walk->visits % VISITS_PER_REPORT != 0 || scntex_proceed(walk->observer, 0.2, walk->error);
}

static bool draw_mesh(scene_walk *walk, gltf_drawing drawing) {
    gltf_document *document = walk->document;
    const json_t *mesh = json_item(document->json, "meshes", drawing.mesh);
    if (!mesh)
        return gltf_fail(walk->error, "the mesh of node %zu is missing", drawing.node);
    for (drawing.primitive = 0; drawing.primitive < json_count(mesh, "primitives"); drawing.primitive++) {
        const json_t *primitive = json_item(mesh, "primitives", drawing.primitive);
        size_t mode = json_whole_or(primitive, "mode", GLTF_TRIANGLES);
        if (!take_step(walk))
            return false;
        if (mode < GLTF_TRIANGLES || mode > GLTF_TRIANGLE_FAN ||
            !json_object_get(json_object_get(primitive, "attributes"), "POSITION"))
            continue;
        if (document->drawing_count == MAX_DRAWINGS)
            return fail_crowded(walk->error);
        if (!scntex_reserve(&document->drawings, &walk->capacity, document->drawing_count + 1, sizeof drawing,
                            walk->error))
            return false;
        document->drawings[document->drawing_count++] = drawing;
    }
    return true;
}

static bool draw_node(scene_walk *walk, size_t index, const json_t *node) {
    const scntex_placement *placement = &walk->placements[index];
    gltf_drawing drawing = {index, json_whole_at(node, "mesh"), .instance = GLTF_NONE,
                            .placement = *placement};
    const json_t *instancing = json_extension(node, "EXT_mesh_gpu_instancing");
    if (!instancing)
        return draw_mesh(walk, drawing);
    size_t count;
    gltf_pose *poses = scntex_gltf_read_instances(walk->document, instancing, &count, walk->error);
    bool done = poses != NULL;
    for (drawing.instance = 0; done && drawing.instance < count; drawing.instance++) {
        scntex_placement own = place_pose(&poses[drawing.instance]);
        drawing.placement = placement_compose(placement, &own);
        done = take_step(walk) && draw_mesh(walk, drawing);
    }
    free(poses);
    return done;
}

static void give_slots(scene_walk *walk, const json_t *node) {
    const json_t *root = walk->document->json, *mesh = json_item(root, "meshes", json_whole_at(node, "mesh"));
    for (size_t p = 0; p < json_count(mesh, "primitives"); p++) {
        size_t material = json_whole_at(json_item(mesh, "primitives", p), "material");
        if (material < json_count(root, "materials") && walk->scene->slots[material] == 0)
            walk->scene->slots[material] = ++walk->slot_count;
    }
}

// Recurses at most MAX_NODE_DEPTH deep. The order of slots decides the names of files: a node's materials
// come after its children's.
static bool visit_node(scene_walk *walk, size_t index, scntex_placement parent, int depth) {
    const json_t *node = json_item(walk->document->json, "nodes", index);
    if (!node)
        return gltf_fail(walk->error, "a node of the scene is missing");
    if (depth > MAX_NODE_DEPTH)
        return scntex_fail(walk->error, SCNTEX_ERROR_LIMIT, "the nodes are nested more than %d deep",
                           MAX_NODE_DEPTH);
    scntex_placement own = place_node(node), placement = placement_compose(&parent, &own);
    walk->placements[index] = placement;
    walk->scene->is_malformed |= walk->visited[index];
    walk->visited[index] = true;
    if (!take_step(walk) || (json_object_get(node, "mesh") && !draw_node(walk, index, node)))
        return false;
    for (size_t i = 0; i < json_count(node, "children"); i++)
        if (!visit_node(walk, scntex_json_whole(json_item(node, "children", i)), placement, depth + 1))
            return false;
    give_slots(walk, node);
    return true;
}

// A file with no scene shows all its nodes.
static bool visit_orphans(scene_walk *walk, scntex_placement root) {
    const json_t *json = walk->document->json;
    size_t count = json_count(json, "nodes");
    bool *is_child = scntex_alloc(count, sizeof *is_child, walk->error), done = is_child != NULL;
    for (size_t n = 0; done && n < count; n++)
        for (size_t i = 0; i < json_count(json_item(json, "nodes", n), "children"); i++) {
            size_t child = scntex_json_whole(json_item(json_item(json, "nodes", n), "children", i));
            if (child < count)
                is_child[child] = true;
        }
    for (size_t n = 0; done && n < count; n++)
        done = is_child[n] || visit_node(walk, n, root, 0);
    free(is_child);
    return done;
}

static bool visit_roots(scene_walk *walk, scntex_placement root) {
    const json_t *json = walk->document->json,
                 *scene = json_item(json, "scenes", json_whole_or(json, "scene", 0));
    if (!scene)
        return visit_orphans(walk, root);
    for (size_t i = 0; i < json_count(scene, "nodes"); i++)
        if (!visit_node(walk, scntex_json_whole(json_item(scene, "nodes", i)), root, 0))
            return false;
    return true;
}

// The scale that restores quantised positions is in their node; but with a skin, in its bind matrices.
static bool place_by_skin(const scene_walk *walk, gltf_drawing *drawing) {
    const json_t *json = walk->document->json;
    const json_t *skin =
        json_item(json, "skins", json_whole_at(json_item(json, "nodes", drawing->node), "skin"));
    size_t joint = scntex_json_whole(json_item(skin, "joints", 0)),
           binds = json_whole_at(skin, "inverseBindMatrices");
    if (joint >= json_count(json, "nodes") || !walk->visited[joint] || binds == GLTF_NONE)
        return true;
    gltf_accessor matrices;
    bool opened = scntex_gltf_open_accessor(walk->document, binds, &matrices, walk->error);
    if (opened && matrices.count > 0) {
        float columns[16];
        for (size_t i = 0; i < 16; i++)
            columns[i] = (float)scntex_gltf_number(&matrices, 0, i);
        scntex_placement bind = place_matrix(columns);
        drawing->placement = placement_compose(&walk->placements[joint], &bind);
    }
    free(matrices.owned);
    return opened;
}

bool scntex_gltf_walk_scene(gltf_document *document, scntex_placement root, const scntex_observer *observer,
                            gltf_scene *scene, scntex_error *error) {
    size_t nodes = json_count(document->json, "nodes"), materials = json_count(document->json, "materials");
    *scene = (gltf_scene){.slots = scntex_alloc(materials + 1, sizeof *scene->slots, error)};
    scene_walk walk = {.document = document, .scene = scene, .observer = observer, .error = error};
    walk.placements = scntex_alloc(nodes, sizeof *walk.placements, error);
    walk.visited = scntex_alloc(nodes, sizeof *walk.visited, error);
    bool done = scene->slots && walk.placements && walk.visited && visit_roots(&walk, root);
    if (done)
        scene->slots[materials] = walk.slot_count + 1;
    bool quantised = scntex_gltf_declares(document->json, "KHR_mesh_quantization");
    for (size_t i = 0; done && quantised && i < document->drawing_count; i++)
        done = place_by_skin(&walk, &document->drawings[i]);
    free(walk.placements);
    free(walk.visited);
    return done;
}
