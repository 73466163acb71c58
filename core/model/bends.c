#include "model/bends.h"

#include "base/memory.h"
#include "mesh/topology.h"

#include <stdlib.h>

#define LEVEL 5e-4 // radians; triangles that meet at less are one flat face
#define FACE_CONTRAST \
    5.0                // a face so much wider than the next is no facet of the same curve, but lies beside it
#define MOST_PAIRS 1e7 // of a line and a triangle near it
#define FACING_AWAY (-0.1)

// For each triangle, about half the width of the flat face that it is part of.
static float *find_widths(const scntex_shell *shell, scntex_error *error) {
    size_t count = shell->mesh->triangle_count;
    uint32_t *faces = scntex_sets_create(count, error);
    for (uint32_t edge = 0; faces && edge < count * 3; edge++)
        if (shell->opposite[edge] < edge && fabsf(shell->bends[edge]) < LEVEL)
            scntex_sets_unite(faces, edge / 3, shell->opposite[edge] / 3);
    double(*sums)[2] = faces ? scntex_alloc(scntex_sets_number(faces, count), sizeof *sums, error) : NULL;
    float *widths = sums ? scntex_alloc(count, sizeof *widths, error) : NULL;
    for (size_t edge = 0; widths && edge < count * 3; edge++) {
        uint32_t twin = shell->opposite[edge], face = faces[edge / 3];
        sums[face][0] += edge % 3 == 0 ? shell_triangle_area(shell, edge / 3) : 0;
        sums[face][1] +=
            twin == SCNTEX_NO_INDEX || faces[twin / 3] != face ? shell_edge_length(shell, edge) : 0;
    }
    for (size_t t = 0; widths && t < count; t++)
        widths[t] = sums[faces[t]][1] > 0 ? (float)(sums[faces[t]][0] / sums[faces[t]][1]) : 0;
    free(faces);
    free(sums);
    return widths;
}

static bool is_small(const scntex_shell *shell, size_t triangle, double length) {
    return shell_edge_length(shell, triangle * 3) < length &&
           shell_edge_length(shell, triangle * 3 + 1) < length &&
           shell_edge_length(shell, triangle * 3 + 2) < length;
}

static bool choose_lines(scntex_bends *bends, const scntex_shell *shell, double radius,
                         const scntex_effort *effort, scntex_error *error) {
    size_t edges = shell->mesh->triangle_count * 3;
    float *widths = find_widths(shell, error);
    bends->is_line = widths ? scntex_alloc(edges, sizeof *bends->is_line, error) : NULL;
    for (size_t edge = 0; bends->is_line && edge < edges; edge++) {
        size_t twin = shell->opposite[edge];
        if (twin > edge || fabsf(shell->bends[edge]) < LEVEL)
            continue;
        double a = widths[edge / 3], b = widths[twin / 3];
        bool is_line = shell->creases[edge] || greater(a, b) > FACE_CONTRAST * lesser(a, b);
        bends->is_line[edge] = bends->is_line[twin] = is_line;
        bends->line_count += is_line;
    }
    free(widths);
    double triangles_near = 1 + M_PI * radius * radius / shell->area * (double)shell->mesh->triangle_count;
    bool are_many = (double)bends->line_count * triangles_near > MOST_PAIRS * effort->detail;
    for (size_t edge = 0; bends->is_line && are_many && edge < edges; edge++) {
        size_t twin = shell->opposite[edge];
        if (bends->is_line[edge] && is_small(shell, edge / 3, radius) && is_small(shell, twin / 3, radius)) {
            bends->is_line[edge] = bends->is_line[twin] = false;
            bends->line_count--;
        }
    }
    return bends->is_line && scntex_keep_going(effort, 0, error);
}

// Each end of an edge gets half its bend, and the area that is nearer to it than to other vertices. That area
// is the one that gives a sphere the same curvature at every vertex (Meyer, Desbrun, Schröder and Barr,
// 2003).
static void add_triangle(scntex_bends *bends, const scntex_shell *shell, size_t triangle, float *areas) {
    const double steepest_cotangent = 30; // of a sliver, which would outweigh its neighbours
    double area = shell_triangle_area(shell, triangle);
    for (size_t edge = triangle * 3; edge < triangle * 3 + 3; edge++) {
        vec3 sides[2];
        corner_edges(shell->mesh, next_corner(next_corner(edge)), sides);
        double length = shell_edge_length(shell, edge);
        double cotangent =
            area > 0 ? greater(vec3_dot(sides[0], sides[1]) / (2 * area), -steepest_cotangent) : 0;
        double bend = bends->is_line[edge] || fabsf(shell->bends[edge]) < LEVEL / 10 ? 0 : shell->bends[edge];
        const uint32_t ends[] = {bends->fans[edge], bends->fans[next_corner(edge)]};
        for (int k = 0; k < 2; k++) {
            bends->curving[ends[k]] += (float)(bend * length / 8); // the twin adds as much
            bends->room[ends[k]] += (float)(cotangent * length * length / 8);
        }
        areas[ends[0]] += (float)(area / 3);
        bends->has_curves |= bend != 0;
    }
}

bool scntex_bends_init(scntex_bends *bends, const scntex_shell *shell, double radius,
                       const scntex_effort *effort, scntex_error *error) {
    const float least_room = 0.25F, most_room = 4;
    *bends = (scntex_bends){0};
    size_t count = 0;
    bool is_chosen = choose_lines(bends, shell, radius, effort, error);
    bends->fans = is_chosen ? scntex_shell_fans(shell, bends->is_line, &count, error) : NULL;
    bends->curving = bends->fans ? scntex_alloc(count, sizeof *bends->curving, error) : NULL;
    bends->room = bends->curving ? scntex_alloc(count, sizeof *bends->room, error) : NULL;
    float *areas = bends->room ? scntex_alloc(count, sizeof *areas, error) : NULL;
    bool done = areas != NULL;
    for (size_t t = 0; done && t < shell->mesh->triangle_count; t++) {
        add_triangle(bends, shell, t, areas);
        done = scntex_keep_going(effort, t, error);
    }
    for (size_t fan = 0; done && fan < count; fan++) {
        bends->curving[fan] = areas[fan] > 0 ? bends->curving[fan] / areas[fan] : 0;
        bends->room[fan] =
            areas[fan] > 0 ? fminf(fmaxf(bends->room[fan] / areas[fan], least_room), most_room) : 1;
    }
    free(areas);
    return done;
}

void scntex_bends_release(scntex_bends *bends) {
    free(bends->is_line);
    free(bends->fans);
    free(bends->curving);
    free(bends->room);
    *bends = (scntex_bends){0};
}

// From the place where their lines come nearest, each segment is searched for the other.
static double square_between_edges(const scntex_shell *shell, size_t first, size_t second) {
    vec3 a = shell_position(shell, first), way = vec3_sub(shell_position(shell, next_corner(first)), a);
    vec3 c = shell_position(shell, second), d = shell_position(shell, next_corner(second)),
         other = vec3_sub(d, c);
    vec3 across = vec3_cross(way, other);
    double square = vec3_square(across);
    double along = square > 0 ? vec3_dot(vec3_cross(vec3_sub(c, a), other), across) / square : 0;
    vec3 near = vec3_add_scaled(a, way, lesser(greater(along, 0), 1));
    near = vec3_add_scaled(c, other, vec3_nearest_on_segment(near, c, d));
    return vec3_square_to_segment(near, a, vec3_add(a, way));
}

typedef struct line_pair {
    uint32_t triangle, line;
} line_pair;

typedef struct pairing {
    const scntex_shell *shell;
    double reach;
    uint32_t *seen; // by triangle: the last line that reached it, plus one
    line_pair *pairs;
    size_t count, capacity;
} pairing;

static bool add_pair(pairing *job, uint32_t triangle, uint32_t line, scntex_error *error) {
    job->seen[triangle] = line + 1;
    if (!scntex_reserve(&job->pairs, &job->capacity, job->count + 1, sizeof *job->pairs, error))
        return false;
    job->pairs[job->count++] = (line_pair){triangle, line};
    return true;
}

// A triangle that faces away from a line is on the other side of a wall.
static bool flood_from(pairing *job, uint32_t line, scntex_error *error) {
    const scntex_shell *shell = job->shell;
    vec3 outward =
        vec3_unit(vec3_add(shell_normal(shell, line / 3), shell_normal(shell, shell->opposite[line] / 3)));
    size_t next = job->count;
    bool done = add_pair(job, line / 3, line, error);
    for (; done && next < job->count; next++) {
        for (size_t k = 0; done && k < 3; k++) {
            uint32_t twin = shell->opposite[(size_t)job->pairs[next].triangle * 3 + k];
            if (twin != SCNTEX_NO_INDEX && job->seen[twin / 3] != line + 1 &&
                vec3_dot(shell_normal(shell, twin / 3), outward) > FACING_AWAY &&
                square_between_edges(shell, line, twin) < job->reach * job->reach)
                done = add_pair(job, twin / 3, line, error);
        }
    }
    return done;
}

static void triangle_of_pair(const void *context, uint32_t pair, size_t range[2]) {
    range[0] = range[1] = ((const pairing *)context)->pairs[pair].triangle;
}

bool scntex_bends_find_lines(const scntex_bends *bends, const scntex_shell *shell, double reach,
                             scntex_buckets *lines, const scntex_effort *effort, scntex_error *error) {
    size_t triangles = shell->mesh->triangle_count;
    pairing job = {shell, reach, .seen = scntex_alloc(triangles, sizeof *job.seen, error)};
    *lines = (scntex_buckets){0};
    bool done = job.seen != NULL;
    for (uint32_t edge = 0; done && edge < triangles * 3; edge++)
        if (bends->is_line[edge] && shell->opposite[edge] < edge)
            done = flood_from(&job, edge, error) && scntex_keep_going(effort, 0, error);
    done = done && scntex_buckets_fill(lines, triangles, job.count, triangle_of_pair, &job, error);
    for (size_t at = 0; done && at < job.count; at++)
        lines->items[at] = job.pairs[lines->items[at]].line;
    free(job.seen);
    free(job.pairs);
    return done;
}
