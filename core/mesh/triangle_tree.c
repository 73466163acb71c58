#include "mesh/triangle_tree.h"

#include "base/memory.h"
#include "mesh/topology.h"

#include <stdlib.h>

enum { LEAF_SIZE = 2, MAX_SPATIAL_DEPTH = 40 };

// Beyond this many of its radii, a node's triangles subtend nearly the angle of one flat patch.
#define FAR_RADII 2.5

// A node's first child follows it.
typedef struct node {
    box3 bounds;
    // The triangles also lie in a cylinder about their centre of area, whose axis is their mean normal. On a
    // smooth surface it is a thin disc, which rules out far more than the box does.
    vec3 center, axis;
    double radius, bottom, top;
    double area; // as seen along the axis
    double far_square;
    uint32_t first, count; // in `order`
    uint32_t second_child; // 0 in a leaf
} node;

struct scntex_triangle_tree {
    const scntex_mesh *mesh;
    uint32_t *order;
    node *nodes;
    size_t node_count, node_capacity;
};

static void load_corners(const scntex_mesh *mesh, uint32_t triangle, vec3 corners[3]) {
    for (int k = 0; k < 3; k++)
        corners[k] = vec3_load(mesh->vertices[mesh->triangles[triangle][k]].position);
}

static void enclose(const scntex_triangle_tree *tree, node *made) {
    double radius_square = 0;
    for (size_t i = made->first * (size_t)3; i < (made->first + made->count) * (size_t)3; i++) {
        vec3 corner = corner_position(tree->mesh, tree->order[i / 3] * (size_t)3 + i % 3);
        vec3 offset = vec3_sub(corner, made->center);
        made->bounds = box3_include(made->bounds, corner);
        double height = vec3_dot(offset, made->axis), square = vec3_square(offset);
        made->bottom = lesser(made->bottom, height);
        made->top = greater(made->top, height);
        radius_square = greater(radius_square, square - height * height);
        made->far_square = greater(made->far_square, FAR_RADII * FAR_RADII * square);
    }
    made->radius = sqrt(radius_square);
}

static node summarise(const scntex_triangle_tree *tree, uint32_t first, uint32_t count, box3 *centroids) {
    vec3 areas = {0, 0, 0}, moments = {0, 0, 0};
    double total = 0;
    for (uint32_t i = first; i < first + count; i++) {
        vec3 corners[3], area = triangle_area_vector(tree->mesh, tree->order[i]);
        load_corners(tree->mesh, tree->order[i], corners);
        *centroids = box3_include(*centroids, vec3_centroid(corners));
        areas = vec3_add(areas, area);
        moments = vec3_add_scaled(moments, vec3_centroid(corners), vec3_length(area));
        total += vec3_length(area);
    }
    node made = {.bounds = box3_empty(),
                 .center = total > 0 ? vec3_scale(moments, 1 / total) : box3_center(*centroids),
                 .axis = vec3_unit_or(areas, (vec3){0, 0, 1}),
                 .area = vec3_length(areas),
                 .first = first,
                 .count = count};
    enclose(tree, &made);
    return made;
}

// Moves the triangles on the low side of the middle to the front, and returns how many they are.
static uint32_t partition(const scntex_mesh *mesh, uint32_t *triangles, uint32_t count, box3 centroids) {
    int axis = box3_longest_axis(centroids);
    double middle = vec3_axis(box3_center(centroids), axis);
    uint32_t low = 0;
    for (uint32_t i = 0; i < count; i++) {
        vec3 corners[3];
        uint32_t triangle = triangles[i];
        load_corners(mesh, triangle, corners);
        if (vec3_axis(vec3_centroid(corners), axis) < middle) {
            triangles[i] = triangles[low];
            triangles[low++] = triangle;
        }
    }
    return low;
}

// Past MAX_SPATIAL_DEPTH the triangles are simply halved, so no recursion here is more than 64 deep.
static bool add_node(scntex_triangle_tree *tree, uint32_t first, uint32_t count, int depth,
                     scntex_error *error) {
    if (!scntex_reserve(&tree->nodes, &tree->node_capacity, tree->node_count + 1, sizeof *tree->nodes, error))
        return false;
    size_t index = tree->node_count++;
    box3 centroids = box3_empty();
    tree->nodes[index] = summarise(tree, first, count, &centroids);
    if (count <= LEAF_SIZE)
        return true;
    uint32_t low =
        depth < MAX_SPATIAL_DEPTH ? partition(tree->mesh, tree->order + first, count, centroids) : 0;
    if (low == 0 || low == count)
        low = count / 2;
    if (!add_node(tree, first, low, depth + 1, error))
        return false;
    tree->nodes[index].second_child = (uint32_t)tree->node_count;
    return add_node(tree, first + low, count - low, depth + 1, error);
}

scntex_triangle_tree *scntex_triangle_tree_create(const scntex_mesh *mesh, scntex_error *error) {
    scntex_triangle_tree *tree = scntex_alloc(1, sizeof *tree, error);
    if (!tree)
        return NULL;
    tree->mesh = mesh;
    tree->order = scntex_sets_create(mesh->triangle_count, error);
    if (tree->order && add_node(tree, 0, (uint32_t)mesh->triangle_count, 0, error))
        return tree;
    scntex_triangle_tree_destroy(tree);
    return NULL;
}

void scntex_triangle_tree_destroy(scntex_triangle_tree *tree) {
    if (!tree)
        return;
    free(tree->order);
    free(tree->nodes);
    free(tree);
}

double scntex_square_to_triangle(const scntex_mesh *mesh, uint32_t triangle, vec3 point) {
    vec3 corners[3];
    load_corners(mesh, triangle, corners);
    vec3 normal = vec3_cross(vec3_sub(corners[1], corners[0]), vec3_sub(corners[2], corners[0]));
    double to_edges = INFINITY;
    for (int k = 0; k < 3; k++) {
        vec3 from = corners[k], to = corners[(k + 1) % 3];
        if (vec3_dot(vec3_cross(vec3_sub(to, from), vec3_sub(point, from)), normal) > 0)
            continue;
        double square = vec3_square_to_segment(point, from, to);
        to_edges = lesser(square, to_edges);
    }
    if (to_edges < INFINITY)
        return to_edges;
    double height = vec3_dot(vec3_sub(point, corners[0]), normal);
    return height * height / vec3_square(normal);
}

static double square_to_box(const node *box, vec3 point) {
    return vec3_square(vec3_sub(point, vec3_max(box->bounds.low, vec3_min(box->bounds.high, point))));
}

static double square_to_cylinder(const node *cylinder, vec3 point) {
    vec3 offset = vec3_sub(point, cylinder->center);
    double height = vec3_dot(offset, cylinder->axis);
    double along = height - greater(cylinder->bottom, lesser(cylinder->top, height));
    double across =
        sqrt(greater(vec3_square(offset) - height * height, cylinder->radius * cylinder->radius)) -
        cylinder->radius;
    return along * along + across * across;
}

static void search(const scntex_triangle_tree *tree, const node *here, vec3 point, scntex_nearest *best) {
    if (square_to_cylinder(here, point) >= best->square)
        return;
    if (here->second_child == 0) {
        for (uint32_t i = here->first; i < here->first + here->count; i++) {
            double square = scntex_square_to_triangle(tree->mesh, tree->order[i], point);
            if (square < best->square)
                *best = (scntex_nearest){square, tree->order[i]};
        }
        return;
    }
    const node *children[2] = {here + 1, &tree->nodes[here->second_child]};
    double squares[2] = {square_to_box(children[0], point), square_to_box(children[1], point)};
    int nearer = squares[1] < squares[0];
    if (squares[nearer] < best->square)
        search(tree, children[nearer], point, best);
    if (squares[!nearer] < best->square)
        search(tree, children[!nearer], point, best);
}

scntex_nearest scntex_triangle_tree_nearest(const scntex_triangle_tree *tree, vec3 point,
                                            scntex_nearest best) {
    search(tree, tree->nodes, point, &best);
    return best;
}

// Van Oosterom and Strackee's formula.
static double triangle_solid_angle(const scntex_mesh *mesh, uint32_t triangle, vec3 point) {
    vec3 corners[3];
    load_corners(mesh, triangle, corners);
    vec3 a = vec3_sub(corners[0], point), b = vec3_sub(corners[1], point), c = vec3_sub(corners[2], point);
    double to_a = vec3_length(a), to_b = vec3_length(b), to_c = vec3_length(c);
    return 2 * atan2(vec3_dot(a, vec3_cross(b, c)), to_a * to_b * to_c + vec3_dot(a, b) * to_c +
                                                        vec3_dot(b, c) * to_a + vec3_dot(c, a) * to_b);
}

static double solid_angle(const scntex_triangle_tree *tree, const node *here, vec3 point) {
    vec3 offset = vec3_sub(here->center, point);
    double square = vec3_square(offset), sum = 0;
    if (square > here->far_square)
        return vec3_dot(offset, here->axis) * here->area / (square * sqrt(square));
    if (here->second_child != 0)
        return solid_angle(tree, here + 1, point) +
               solid_angle(tree, &tree->nodes[here->second_child], point);
    for (uint32_t i = here->first; i < here->first + here->count; i++)
        sum += triangle_solid_angle(tree->mesh, tree->order[i], point);
    return sum;
}

double scntex_triangle_tree_winding(const scntex_triangle_tree *tree, vec3 point) {
    return solid_angle(tree, tree->nodes, point) / (4 * M_PI);
}
