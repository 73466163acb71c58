// A drawing is a flat figure made of straight segments, such as lettering. Its *table* is a texture, so that
// graphs, caches and both evaluators hold it as they do any other. A texel is a segment or a box.
//
// A table has two trees of boxes. The *edges* are where the inside meets the outside, and give the distance.
// The *contours* are closed, may cross and overlap, and give the sign by how often they wind round a point.
//
// In a tree of n leaves, node 1 is the root, the children of node k are 2k and 2k + 1, and the nodes from n
// on are leaves. Texel k is the box of node k, and the leaves' segments follow the boxes. The tree of edges
// comes first. Its spare texel 0 holds the leaves of each tree, and then the fill rule.
#ifndef SCNTEX_DRAWING_TABLE_H
#define SCNTEX_DRAWING_TABLE_H

#include <scntex/texture.h>

// As in shaders/field/drawing.glsl.
enum { SCNTEX_LEAF_SEGMENTS = 4, SCNTEX_TREE_STACK = 32 };

#define SCNTEX_MAX_SEGMENTS ((size_t)1 << 20)

typedef enum scntex_fill_rule {
    SCNTEX_FILL_NONZERO,
    SCNTEX_FILL_EVEN_ODD,
    SCNTEX_FILL_NONE, // lines with no inside
} scntex_fill_rule;

// From (x0, y0) to (x1, y1); or a box with those as its lowest and highest corners.
typedef struct scntex_segment {
    float x0, y0, x1, y1;
} scntex_segment;

typedef struct scntex_segments {
    scntex_segment *items;
    size_t count, capacity;
} scntex_segments;

typedef struct scntex_segment_tree {
    const float *texels; // its first, in the first channel
    size_t plane;
    uint32_t leaves;
} scntex_segment_tree;

typedef struct scntex_drawing {
    scntex_segment_tree edges, contours;
    bool even_odd;
} scntex_drawing;

static inline scntex_segment scntex_tree_texel(const scntex_segment_tree *tree, size_t index) {
    const float *at = tree->texels + index;
    return (scntex_segment){at[0], at[tree->plane], at[2 * tree->plane], at[3 * tree->plane]};
}

// The texel of a leaf's first segment.
static inline size_t scntex_leaf_start(const scntex_segment_tree *tree, uint32_t node) {
    return 2 * (size_t)tree->leaves + SCNTEX_LEAF_SEGMENTS * (size_t)(node - tree->leaves);
}

bool scntex_segments_add(scntex_segments *list, scntex_segment segment, scntex_error *error);

// Reorders both lists, either of which may be empty.
scntex_texture *scntex_table_create(scntex_segments *edges, scntex_segments *contours, scntex_fill_rule rule,
                                    scntex_error *error);
// Whether a texture can safely be read as a table with some edges.
bool scntex_is_table(const scntex_texture *texture);
scntex_drawing scntex_drawing_in(const scntex_texture *table);

bool scntex_drawing_covers(const scntex_drawing *drawing, double x, double y);
// Negative inside.
double scntex_drawing_distance(const scntex_drawing *drawing, double x, double y);

#endif
