#include "preview/raster.h"

#include "base/integers.h"
#include "base/memory.h"

#include <stdlib.h>
#include <string.h>

enum { SUBSAMPLES = 256, TILE_EDGES = 4, MOST_CLIPPED = 3 + TILE_EDGES };

// The camera keeps the whole model between its near and far planes, so only the tile's edges clip.
typedef struct scntex_raster_corner {
    float clip[4];
    float x, y, depth, nearness;
    int32_t rounded[2]; // in subsamples, from the centre of the first sample; unless it is outside
    unsigned outside;   // a bit for each edge of the tile
} corner;

typedef struct scntex_raster_piece {
    uint32_t corners[3]; // clockwise
    uint32_t triangle;
    int16_t first[2], end[2]; // the samples in its box
    bool is_front;
} piece;

static float inside_edge(const corner *at, int edge) {
    return at->clip[3] + (edge % 2 ? at->clip[edge / 2] : -at->clip[edge / 2]);
}

// From -1 to 1 into samples. The picture's hard edges hang on the last bit of this, so it rounds as Mesa
// does: once for a vertex, and twice for a corner that clipping made.
static float to_samples(float place, int side, bool is_vertex) {
    const float half = 0.5f * side;
    return is_vertex ? (float)((double)place * half + half) : place * half + half;
}

static int32_t to_subsamples(float place, int side) {
    return (int32_t)lrintf(((place > 0 ? glm_min(place, side) : 0) - 0.5f) * SUBSAMPLES);
}

static void place_corner(const scntex_raster *raster, corner *at) {
    const bool is_vertex = at < raster->corners + raster->model->vertex_count;
    at->nearness = 1 / at->clip[3];
    at->x = to_samples(at->clip[0] * at->nearness, raster->width, is_vertex);
    at->y = to_samples(at->clip[1] * at->nearness, raster->height, is_vertex);
    at->depth = at->clip[2] * at->nearness * 0.5f + 0.5f;
    at->rounded[0] = to_subsamples(at->x, raster->width);
    at->rounded[1] = to_subsamples(at->y, raster->height);
}

static void project_vertices(scntex_raster *raster, mat4 clip_from_model) {
    for (size_t k = 0; k < raster->model->vertex_count; k++) {
        const float *p = raster->model->vertices[k].position;
        corner *at = &raster->corners[k];
        for (int row = 0; row < 4; row++)
            at->clip[row] = clip_from_model[0][row] * p[0] + clip_from_model[1][row] * p[1] +
                            clip_from_model[2][row] * p[2] + clip_from_model[3][row];
        at->outside = 0;
        for (int edge = 0; edge < TILE_EDGES; edge++)
            at->outside |= (unsigned)!(inside_edge(at, edge) >= 0) << edge;
        if (!at->outside)
            place_corner(raster, at);
    }
    raster->corner_count = raster->model->vertex_count;
}

static const float *carried_by(const scntex_raster *raster, uint32_t index) {
    const size_t vertex_count = raster->model->vertex_count;
    return index < vertex_count ? raster->model->vertices[index].carried : raster->made[index - vertex_count];
}

// For a positive divisor.
static int64_t divide_up(int64_t dividend, int64_t divisor) {
    return dividend / divisor + (dividend % divisor > 0);
}

static bool add_piece(scntex_raster *raster, uint32_t triangle, const uint32_t corners[3],
                      scntex_error *error) {
    const int32_t *a = raster->corners[corners[0]].rounded, *b = raster->corners[corners[1]].rounded,
                  *c = raster->corners[corners[2]].rounded;
    const int64_t area = (int64_t)(b[0] - a[0]) * (c[1] - a[1]) - (int64_t)(c[0] - a[0]) * (b[1] - a[1]);
    const bool is_front = area > 0;
    if (area == 0 || raster->sides == (is_front ? SCNTEX_BACK_SIDE : SCNTEX_FRONT_SIDE))
        return true;
    piece added = {{corners[is_front], corners[!is_front], corners[2]}, triangle, .is_front = is_front};
    for (int axis = 0; axis < 2; axis++) {
        added.first[axis] = (int16_t)divide_up(scntex_min(a[axis], scntex_min(b[axis], c[axis])), SUBSAMPLES);
        added.end[axis] = (int16_t)divide_up(scntex_max(a[axis], scntex_max(b[axis], c[axis])), SUBSAMPLES);
        if (added.first[axis] == added.end[axis])
            return true;
    }
    if (!scntex_reserve(&raster->pieces, &raster->piece_capacity, raster->piece_count + 1, sizeof added,
                        error))
        return false;
    raster->pieces[raster->piece_count++] = added;
    return true;
}

// Always from the nearer end, so that both triangles along a side get the same corner.
static uint32_t cut_side(scntex_raster *raster, uint32_t inner, uint32_t outer, int edge) {
    const bool from_outer =
        -inside_edge(&raster->corners[outer], edge) < inside_edge(&raster->corners[inner], edge);
    const uint32_t start = from_outer ? outer : inner, end = from_outer ? inner : outer;
    const corner *from = &raster->corners[start], *to = &raster->corners[end];
    const float share = inside_edge(from, edge) / (inside_edge(from, edge) - inside_edge(to, edge));
    corner *cut = &raster->corners[raster->corner_count];
    for (int k = 0; k < 4; k++)
        cut->clip[k] = from->clip[k] + share * (to->clip[k] - from->clip[k]);
    place_corner(raster, cut);
    const float *first = carried_by(raster, start), *last = carried_by(raster, end);
    float *carried = raster->made[raster->corner_count - raster->model->vertex_count];
    for (int k = 0; k < SCNTEX_CARRIED_COUNT; k++)
        carried[k] = first[k] + share * (last[k] - first[k]);
    return (uint32_t)raster->corner_count++;
}

// Returns how many corners are left. Rounding could bend a sliver so that an edge cuts it more than twice.
static int clip_to_edge(scntex_raster *raster, uint32_t polygon[MOST_CLIPPED], int count, int edge) {
    uint32_t kept[2 * MOST_CLIPPED];
    int kept_count = 0;
    for (int k = 0; k < count; k++) {
        const uint32_t here = polygon[k], next = polygon[(k + 1) % count];
        const bool is_inside = inside_edge(&raster->corners[here], edge) >= 0;
        if (is_inside)
            kept[kept_count++] = here;
        if (is_inside != (inside_edge(&raster->corners[next], edge) >= 0))
            kept[kept_count++] = cut_side(raster, is_inside ? here : next, is_inside ? next : here, edge);
    }
    kept_count = scntex_min(kept_count, MOST_CLIPPED);
    memcpy(polygon, kept, (size_t)kept_count * sizeof *kept);
    return kept_count;
}

static bool add_triangle(scntex_raster *raster, uint32_t triangle, scntex_error *error) {
    const uint32_t *corners = raster->model->triangles[triangle];
    const unsigned a = raster->corners[corners[0]].outside, b = raster->corners[corners[1]].outside,
                   c = raster->corners[corners[2]].outside;
    if (a & b & c)
        return true;
    if (!(a | b | c))
        return add_piece(raster, triangle, corners, error);

    const size_t most = raster->corner_count + (size_t)TILE_EDGES * MOST_CLIPPED;
    if (!scntex_reserve(&raster->corners, &raster->corner_capacity, most, sizeof(corner), error) ||
        !scntex_reserve(&raster->made, &raster->made_capacity, most - raster->model->vertex_count,
                        sizeof *raster->made, error))
        return false;
    uint32_t polygon[MOST_CLIPPED] = {corners[0], corners[1], corners[2]};
    int count = 3;
    for (int edge = 0; edge < TILE_EDGES; edge++)
        if ((a | b | c) >> edge & 1)
            count = clip_to_edge(raster, polygon, count, edge);
    for (int k = 2; k < count; k++)
        if (!add_piece(raster, triangle, (uint32_t[]){polygon[k - 1], polygon[k], polygon[0]}, error))
            return false;
    return true;
}

// With no list it counts each block's pieces. With one it fills it from the back, and so counts down.
static void visit_blocks(scntex_raster *raster, uint32_t *listed) {
    for (size_t k = raster->piece_count; k-- > 0;) {
        const piece *at = &raster->pieces[k];
        for (int j = at->first[1] / SCNTEX_BLOCK_SIDE; j * SCNTEX_BLOCK_SIDE < at->end[1]; j++) {
            for (int i = at->first[0] / SCNTEX_BLOCK_SIDE; i * SCNTEX_BLOCK_SIDE < at->end[0]; i++) {
                size_t *start = &raster->block_starts[j * raster->blocks_across + i];
                if (listed)
                    listed[--*start] = (uint32_t)k;
                else
                    ++*start;
            }
        }
    }
}

static bool list_by_block(scntex_raster *raster, scntex_error *error) {
    const size_t count = (size_t)raster->block_count;
    if (!scntex_reserve(&raster->block_starts, &raster->start_capacity, count + 1, sizeof(size_t), error))
        return false;
    memset(raster->block_starts, 0, (count + 1) * sizeof(size_t));
    visit_blocks(raster, NULL);
    for (size_t k = 1; k <= count; k++)
        raster->block_starts[k] += raster->block_starts[k - 1];
    if (!scntex_reserve(&raster->listed, &raster->listed_capacity, raster->block_starts[count] + 1,
                        sizeof *raster->listed, error))
        return false;
    visit_blocks(raster, raster->listed);
    return true;
}

bool scntex_raster_sort(scntex_raster *raster, const scntex_model *model, mat4 clip_from_model,
                        const scntex_tile *tile, scntex_sides sides, scntex_error *error) {
    raster->model = model;
    raster->width = tile->width;
    raster->height = tile->height;
    raster->blocks_across = scntex_divide_up(tile->width, SCNTEX_BLOCK_SIDE);
    raster->block_count = raster->blocks_across * scntex_divide_up(tile->height, SCNTEX_BLOCK_SIDE);
    raster->sides = sides;
    raster->piece_count = 0;
    if (!scntex_reserve(&raster->corners, &raster->corner_capacity, model->vertex_count, sizeof(corner),
                        error))
        return false;
    project_vertices(raster, clip_from_model);
    for (uint32_t k = 0; k < model->triangle_count; k++)
        if (!add_triangle(raster, k, error))
            return false;
    return list_by_block(raster, error);
}

void scntex_raster_release(scntex_raster *raster) {
    free(raster->corners);
    free(raster->made);
    free(raster->pieces);
    free(raster->block_starts);
    free(raster->listed);
    *raster = (scntex_raster){0};
}

// A sample exactly on a side belongs to the triangle to its right, or else above it.
static bool find_spans(const corner *const corners[3], const piece *drawn, const scntex_surface_block *block,
                       scntex_facet *facet) {
    facet->first_row = scntex_max(drawn->first[1] - block->y, 0);
    facet->end_row = scntex_min(drawn->end[1] - block->y, block->height);
    bool covers = false;
    for (int row = facet->first_row; row < facet->end_row; row++) {
        const int64_t y = (int64_t)(block->y + row) * SUBSAMPLES;
        int first = 0, end = block->width;
        for (int k = 0; k < 3; k++) {
            const int32_t *from = corners[k]->rounded, *to = corners[k == 2 ? 0 : k + 1]->rounded;
            const bool is_left = from[1] < to[1];
            const int32_t *low = is_left ? from : to, *high = is_left ? to : from;
            if (y < low[1] || y >= high[1])
                continue;
            const int64_t rise = high[1] - low[1],
                          crossing = low[0] * rise + (high[0] - low[0]) * (y - low[1]);
            const int column = (int)divide_up(crossing, rise * SUBSAMPLES) - block->x;
            first = is_left ? scntex_max(first, column) : first;
            end = is_left ? end : scntex_min(end, column);
        }
        facet->spans[row].first = first;
        facet->spans[row].end = end;
        covers |= first < end;
    }
    return covers;
}

// The sides from the second corner to the first and from the first to the third, over twice the area.
typedef struct facet_frame {
    float first[2], sides[2][2];
} facet_frame;

static facet_frame frame_of(const corner *const at[3]) {
    const float ax = at[0]->x - at[1]->x, ay = at[0]->y - at[1]->y;
    const float bx = at[2]->x - at[0]->x, by = at[2]->y - at[0]->y;
    const float scale = 1 / (ax * by - bx * ay);
    return (facet_frame){{at[0]->x - 0.5f, at[0]->y - 0.5f},
                         {{ax * scale, ay * scale}, {bx * scale, by * scale}}};
}

static scntex_incline incline_through(const facet_frame *frame, float first, float second, float third) {
    const float a = first - second, b = third - first;
    const float across = a * frame->sides[1][1] - b * frame->sides[0][1];
    const float up = b * frame->sides[0][0] - a * frame->sides[1][0];
    return (scntex_incline){first - (across * frame->first[0] + up * frame->first[1]), across, up};
}

bool scntex_raster_facet(const scntex_raster *raster, size_t entry, const scntex_surface_block *block,
                         scntex_facet *facet) {
    const piece *drawn = &raster->pieces[raster->listed[entry]];
    const corner *at[3];
    const float *carried[3];
    for (int k = 0; k < 3; k++) {
        at[k] = &raster->corners[drawn->corners[k]];
        carried[k] = carried_by(raster, drawn->corners[k]);
    }
    if (!find_spans(at, drawn, block, facet))
        return false;
    const facet_frame frame = frame_of(at);
    facet->depth = incline_through(&frame, at[0]->depth, at[1]->depth, at[2]->depth);
    facet->nearness = incline_through(&frame, at[0]->nearness, at[1]->nearness, at[2]->nearness);
    for (int k = 0; k < SCNTEX_CARRIED_COUNT; k++)
        facet->carried[k] = incline_through(&frame, carried[0][k] * at[0]->nearness,
                                            carried[1][k] * at[1]->nearness, carried[2][k] * at[2]->nearness);
    const scntex_model *model = raster->model;
    facet->side = drawn->is_front ? 1 : -1;
    facet->triangle = model->ancestors ? model->ancestors[drawn->triangle] : (float)drawn->triangle;
    if (block->has_tangents)
        scntex_model_uv_frame(model, drawn->triangle, facet->u_grows, facet->uv_normal);
    return true;
}
