#include "drawing/table.h"

#include "base/error.h"
#include "base/memory.h"

#include <math.h>

enum { TABLE_WIDTH = 2048, TEXELS_PER_LEAF = 2 + SCNTEX_LEAF_SEGMENTS };
enum { EDGE_LEAVES, CONTOUR_LEAVES, FILL_RULE }; // the channels of texel 0

bool scntex_segments_add(scntex_segments *list, scntex_segment segment, scntex_error *error) {
    if (list->count == SCNTEX_MAX_SEGMENTS)
        return scntex_fail(
            error, SCNTEX_ERROR_LIMIT,
            "it takes more than %zu straight pieces to draw this; split it into several shapes",
            SCNTEX_MAX_SEGMENTS);
    if (!scntex_reserve(&list->items, &list->capacity, list->count + 1, sizeof segment, error))
        return false;
    list->items[list->count++] = segment;
    return true;
}

static scntex_segment box_around(const scntex_segment *items, size_t count) {
    scntex_segment box = {INFINITY, INFINITY, -INFINITY, -INFINITY};
    for (const scntex_segment *s = items; s < items + count; s++)
        box = (scntex_segment){fminf(box.x0, fminf(s->x0, s->x1)), fminf(box.y0, fminf(s->y0, s->y1)),
                               fmaxf(box.x1, fmaxf(s->x0, s->x1)), fmaxf(box.y1, fmaxf(s->y0, s->y1))};
    return box;
}

static float place_of(scntex_segment segment, bool along_x) {
    return along_x ? segment.x0 + segment.x1 : segment.y0 + segment.y1;
}

// Hoare's selection: puts the `wanted` lowest segments first.
static void partition(scntex_segment *items, ptrdiff_t count, ptrdiff_t wanted, bool along_x) {
    for (ptrdiff_t low = 0, high = count - 1; low < high;) {
        float pivot = place_of(items[wanted], along_x);
        ptrdiff_t up = low, down = high;
        while (up <= down) {
            while (place_of(items[up], along_x) < pivot)
                up++;
            while (pivot < place_of(items[down], along_x))
                down--;
            if (up > down)
                break;
            scntex_segment swapped = items[up];
            items[up++] = items[down];
            items[down--] = swapped;
        }
        low = down < wanted ? up : low;
        high = wanted < up ? down : high;
    }
}

static size_t leaves_below(const scntex_segment_tree *tree, size_t node) {
    size_t count = 0, begin = tree->leaves, end = 2 * begin;
    for (size_t first = node, last = node + 1; first < end; first *= 2, last *= 2)
        if (last > begin)
            count += (last < end ? last : end) - (first > begin ? first : begin);
    return count;
}

static void put(scntex_texture *table, const scntex_segment_tree *tree, size_t index, scntex_segment texel) {
    const float parts[] = {texel.x0, texel.y0, texel.x1, texel.y1};
    for (int channel = 0; channel < 4; channel++)
        scntex_texture_plane(table, channel)[(size_t)(tree->texels - table->texels) + index] = parts[channel];
}

// Every leaf but the last is full. Recurses less than SCNTEX_TREE_STACK deep.
static void grow(scntex_texture *table, const scntex_segment_tree *tree, uint32_t node, scntex_segment *items,
                 size_t count) {
    scntex_segment box = box_around(items, count);
    put(table, tree, node, box);
    if (node >= tree->leaves) {
        scntex_segment point = {items->x0, items->y0, items->x0, items->y0}; // changes no answer
        for (size_t k = 0; k < SCNTEX_LEAF_SEGMENTS; k++)
            put(table, tree, scntex_leaf_start(tree, node) + k, k < count ? items[k] : point);
        return;
    }
    size_t first = leaves_below(tree, 2 * (size_t)node) * SCNTEX_LEAF_SEGMENTS;
    partition(items, (ptrdiff_t)count, (ptrdiff_t)first, box.x1 - box.x0 > box.y1 - box.y0);
    grow(table, tree, 2 * node, items, first);
    grow(table, tree, 2 * node + 1, items + first, count - first);
}

static size_t leaves_for(const scntex_segments *list) {
    return (list->count + SCNTEX_LEAF_SEGMENTS - 1) / SCNTEX_LEAF_SEGMENTS;
}

scntex_texture *scntex_table_create(scntex_segments *edges, scntex_segments *contours, scntex_fill_rule rule,
                                    scntex_error *error) {
    int texels = (int)(leaves_for(edges) + leaves_for(contours)) * TEXELS_PER_LEAF + 1;
    scntex_texture *table = scntex_texture_create(texels < TABLE_WIDTH ? texels : TABLE_WIDTH,
                                                  texels / TABLE_WIDTH + 1, 1, 4, error);
    if (!table)
        return NULL;
    *scntex_texture_plane(table, EDGE_LEAVES) = (float)leaves_for(edges);
    *scntex_texture_plane(table, CONTOUR_LEAVES) = (float)leaves_for(contours);
    *scntex_texture_plane(table, FILL_RULE) = (float)rule;
    scntex_drawing drawing = scntex_drawing_in(table);
    if (edges->count > 0)
        grow(table, &drawing.edges, 1, edges->items, edges->count);
    if (contours->count > 0)
        grow(table, &drawing.contours, 1, contours->items, contours->count);
    return table;
}

bool scntex_is_table(const scntex_texture *texture) {
    if (texture->channels != 4 || texture->depth != 1)
        return false;
    double edges = *scntex_texture_plane(texture, EDGE_LEAVES),
           contours = *scntex_texture_plane(texture, CONTOUR_LEAVES);
    return edges >= 1 && contours >= 0 &&
           (edges + contours) * TEXELS_PER_LEAF <= (double)scntex_texture_plane_size(texture);
}

scntex_drawing scntex_drawing_in(const scntex_texture *table) {
    size_t plane = scntex_texture_plane_size(table);
    uint32_t edges = (uint32_t)*scntex_texture_plane(table, EDGE_LEAVES);
    return (scntex_drawing){.edges = {table->texels, plane, edges},
                            .contours = {table->texels + (size_t)edges * TEXELS_PER_LEAF, plane,
                                         (uint32_t)*scntex_texture_plane(table, CONTOUR_LEAVES)},
                            .even_odd = *scntex_texture_plane(table, FILL_RULE) == SCNTEX_FILL_EVEN_ODD};
}

// 1 or -1, by its direction, if the segment passes above the point.
static int crossing_above(scntex_segment s, double x, double y) {
    if ((s.x0 <= x) == (s.x1 <= x))
        return 0;
    bool above = y < s.y0 + (x - s.x0) * ((double)s.y1 - s.y0) / ((double)s.x1 - s.x0);
    return !above ? 0 : s.x0 < s.x1 ? 1 : -1;
}

bool scntex_drawing_covers(const scntex_drawing *drawing, double x, double y) {
    const scntex_segment_tree *tree = &drawing->contours;
    uint32_t stack[SCNTEX_TREE_STACK] = {1};
    int winding = 0;
    for (int depth = tree->leaves > 0; depth > 0;) {
        uint32_t node = stack[--depth];
        scntex_segment box = scntex_tree_texel(tree, node);
        if (x < box.x0 || x >= box.x1 || y > box.y1)
            continue;
        for (size_t k = 0; k < SCNTEX_LEAF_SEGMENTS && node >= tree->leaves; k++)
            winding += crossing_above(scntex_tree_texel(tree, scntex_leaf_start(tree, node) + k), x, y);
        for (uint32_t k = 0; k < 2 && node < tree->leaves; k++)
            stack[depth++] = 2 * node + k;
    }
    return drawing->even_odd ? winding % 2 != 0 : winding != 0;
}

static double beyond(double value, double low, double high) {
    return value < low ? low - value : value > high ? value - high : 0;
}

static double square_to_box(scntex_segment box, double x, double y) {
    double across = beyond(x, box.x0, box.x1), up = beyond(y, box.y0, box.y1);
    return across * across + up * up;
}

static double square_to_segment(scntex_segment s, double x, double y) {
    double run = (double)s.x1 - s.x0, rise = (double)s.y1 - s.y0, across = x - s.x0, up = y - s.y0;
    double along = across * run + up * rise, square = run * run + rise * rise;
    double share = along <= 0 ? 0 : along >= square ? 1 : along / square;
    return pow(across - run * share, 2) + pow(up - rise * share, 2);
}

double scntex_drawing_distance(const scntex_drawing *drawing, double x, double y) {
    const scntex_segment_tree *tree = &drawing->edges;
    uint32_t stack[SCNTEX_TREE_STACK] = {1};
    double best = INFINITY;
    for (int depth = 1; depth > 0;) {
        uint32_t node = stack[--depth];
        if (square_to_box(scntex_tree_texel(tree, node), x, y) >= best)
            continue;
        if (node >= tree->leaves) {
            for (size_t k = 0; k < SCNTEX_LEAF_SEGMENTS; k++)
                best =
                    fmin(best,
                         square_to_segment(scntex_tree_texel(tree, scntex_leaf_start(tree, node) + k), x, y));
            continue;
        }
        uint32_t left = 2 * node;
        uint32_t nearer = left + (square_to_box(scntex_tree_texel(tree, left + 1), x, y) <
                                  square_to_box(scntex_tree_texel(tree, left), x, y));
        stack[depth++] = nearer ^ 1;
        stack[depth++] = nearer;
    }
    return scntex_drawing_covers(drawing, x, y) ? -sqrt(best) : sqrt(best);
}
