#include "field/lattice.glsl"

// The signed distance to a figure of straight segments. Its table holds two trees of boxes: the edges give the
// distance, and the closed contours the sign. A texel is a segment, or the corners of a box.

const int sx_leaf_segments = 4;
const int sx_tree_stack = 32;

vec4 sx_table_texel(sampler2D table, int index) {
    int width = textureSize(table, 0).x;
    return texelFetch(table, ivec2(index % width, index / width), 0);
}

float sx_square_to_box(vec4 box, vec2 at) {
    vec2 offset = at - clamp(at, box.xy, box.zw);
    return dot(offset, offset);
}

// The offset from the nearest edge, and its square.
vec3 sx_nearest_edge(sampler2D table, int leaves, vec2 at) {
    vec3 best = vec3(0.0, 0.0, 3.4e38);
    int nodes[sx_tree_stack];
    nodes[0] = 1;
    for (int depth = 1; depth > 0;) {
        int node = nodes[--depth];
        if (!(sx_square_to_box(sx_table_texel(table, node), at) < best.z))
            continue;
        if (node < leaves) {
            int nearer = 2 * node + int(sx_square_to_box(sx_table_texel(table, 2 * node + 1), at) <
                                        sx_square_to_box(sx_table_texel(table, 2 * node), at));
            nodes[depth++] = nearer ^ 1;
            nodes[depth++] = nearer;
            continue;
        }
        for (int k = 0; k < sx_leaf_segments; k++) {
            vec4 segment = sx_table_texel(table, 2 * leaves + sx_leaf_segments * (node - leaves) + k);
            vec2 along = segment.zw - segment.xy, offset = at - segment.xy;
            offset -= along * clamp(dot(offset, along) / max(dot(along, along), 1e-30), 0.0, 1.0);
            if (dot(offset, offset) < best.z)
                best = vec3(offset, dot(offset, offset));
        }
    }
    return best;
}

// 1 or -1, by its direction, if the segment passes above the point.
int sx_crossing_above(vec4 segment, vec2 at) {
    vec4 s = segment.x < segment.z ? segment : segment.zwxy;
    bool passes = at.x >= s.x && at.x < s.z && (at.y - s.y) * (s.z - s.x) < (at.x - s.x) * (s.w - s.y);
    return !passes ? 0 : segment.x < segment.z ? 1 : -1;
}

int sx_windings(sampler2D table, int first, int leaves, vec2 at) {
    int winding = 0;
    int nodes[sx_tree_stack];
    nodes[0] = 1;
    for (int depth = min(leaves, 1); depth > 0;) {
        int node = nodes[--depth];
        vec4 box = sx_table_texel(table, first + node);
        if (!(at.x >= box.x && at.x < box.z && at.y <= box.w))
            continue;
        if (node < leaves) {
            nodes[depth++] = 2 * node;
            nodes[depth++] = 2 * node + 1;
            continue;
        }
        int start = first + 2 * leaves + sx_leaf_segments * (node - leaves);
        for (int k = 0; k < sx_leaf_segments; k++)
            winding += sx_crossing_above(sx_table_texel(table, start + k), at);
    }
    return winding;
}

// The distance, and its slopes along x and y.
vec3 sx_drawing(sampler2D table, vec2 at) {
    ivec3 head = ivec3(sx_table_texel(table, 0)); // the leaves of each tree, and 1 for the even-odd rule
    vec3 nearest = sx_nearest_edge(table, head.x, at);
    int winding = sx_windings(table, head.x * (2 + sx_leaf_segments), head.y, at);
    float side = (head.z == 1 ? winding & 1 : winding) == 0 ? 1.0 : -1.0, span = sqrt(nearest.z);
    return side * vec3(span, nearest.xy / max(span, 1e-30));
}
