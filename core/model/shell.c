#include "model/shell.h"

#include "base/error.h"
#include "base/memory.h"
#include "mesh/topology.h"

#include <stdlib.h>

// In radians. An edge that is shaded as hard is a crease from the first angle on: below it, the facets stand
// for a curve. From the second on, no shading can hide it.
#define HARD_CREASE 0.35
#define ANY_CREASE 1.1
#define SMOOTH_COSINE 0.999
#define THINNEST 1e-6 // of the size: the normal of a triangle that is no higher is only rounding

enum { RUN = 4096 };

static vec3 corner_normal(const scntex_mesh *mesh, size_t corner) {
    return vec3_load(corner_vertex(mesh, corner)->normal);
}

typedef struct measuring {
    scntex_shell *shell;
    bool *is_thin; // by triangle
} measuring;

static bool measure_triangles(void *context, size_t first, size_t end, int worker, scntex_error *error) {
    (void)worker, (void)error;
    const measuring *job = context;
    scntex_shell *shell = job->shell;
    for (size_t t = first; t < end; t++) {
        vec3 shading = {0}, area = triangle_area_vector(shell->mesh, t);
        double shortest = INFINITY, longest = 0;
        for (size_t k = 0; k < 3; k++) {
            double length = shell_edge_length(shell, t * 3 + k);
            shell->apexes[t] = length < shortest ? (uint8_t)((k + 2) % 3) : shell->apexes[t];
            shortest = lesser(shortest, length);
            longest = greater(longest, length);
            shading = vec3_add(shading, corner_normal(shell->mesh, t * 3 + k));
        }
        shading = vec3_unit_or(shading, (vec3){0, 0, 1});
        job->is_thin[t] = !(2 * vec3_length(area) > THINNEST * shell->size * longest);
        vec3 normal = job->is_thin[t] ? shading : vec3_unit(area);
        // Beside a sharp edge, smooth normals may lean a little past the face's plane.
        vec3_store(vec3_scale(normal, vec3_dot(normal, shading) < -0.5 ? -1 : 1), shell->normals[t]);
    }
    return true;
}

static double bend_at(const scntex_shell *shell, size_t edge, size_t twin) {
    vec3 here = shell_normal(shell, edge / 3), there = shell_normal(shell, twin / 3);
    vec3 onward =
        vec3_sub(shell_position(shell, next_corner(next_corner(twin))), shell_position(shell, twin));
    return vec3_angle(here, there) * (vec3_dot(onward, here) > 0 ? -1 : 1);
}

static bool is_shaded_hard(const scntex_mesh *mesh, size_t edge, size_t twin) {
    return vec3_dot(corner_normal(mesh, edge), corner_normal(mesh, next_corner(twin))) < SMOOTH_COSINE ||
           vec3_dot(corner_normal(mesh, twin), corner_normal(mesh, next_corner(edge))) < SMOOTH_COSINE;
}

static bool measure_edges(void *context, size_t first, size_t end, int worker, scntex_error *error) {
    (void)worker, (void)error;
    const measuring *job = context;
    scntex_shell *shell = job->shell;
    for (size_t edge = first; edge < end; edge++) {
        size_t twin = shell->opposite[edge];
        if (twin > edge)
            continue;
        double bend = job->is_thin[edge / 3] ? bend_at(shell, twin, edge) : bend_at(shell, edge, twin);
        if (job->is_thin[edge / 3] && job->is_thin[twin / 3])
            bend = 0;
        shell->bends[edge] = shell->bends[twin] = (float)bend;
        shell->creases[edge] = shell->creases[twin] =
            fabs(bend) > ANY_CREASE || (fabs(bend) > HARD_CREASE && is_shaded_hard(shell->mesh, edge, twin));
    }
    return true;
}

static bool measure(scntex_shell *shell, const scntex_effort *effort, scntex_error *error) {
    size_t count = shell->mesh->triangle_count;
    measuring job = {shell, scntex_alloc(count, sizeof *job.is_thin, error)};
    shell->normals = scntex_alloc(count, sizeof *shell->normals, error);
    shell->apexes = scntex_alloc(count, sizeof *shell->apexes, error);
    shell->bends = scntex_alloc(count * 3, sizeof *shell->bends, error);
    shell->creases = scntex_alloc(count * 3, sizeof *shell->creases, error);
    bool done = job.is_thin && shell->normals && shell->apexes && shell->bends && shell->creases &&
                scntex_for_runs(effort, count, RUN, measure_triangles, &job, error) &&
                scntex_for_runs(effort, count * 3, RUN, measure_edges, &job, error);
    free(job.is_thin);
    return done;
}

bool scntex_shell_init(scntex_shell *shell, const scntex_mesh *mesh, const scntex_effort *effort,
                       scntex_error *error) {
    *shell = (scntex_shell){
        .mesh = mesh, .size = box3_longest_side(mesh_bounds(mesh)), .origin = sampling_origin(mesh)};
    for (size_t t = 0; t < mesh->triangle_count; t++)
        shell->area += shell_triangle_area(shell, t);
    shell->area = greater(shell->area, THINNEST * shell->size * shell->size);
    const scntex_pace pace = {effort->observer, 0};
    shell->welded = scntex_mesh_weld(mesh, &pace, error);
    if (!shell->welded)
        return false;
    shell->opposite = scntex_mesh_opposite_edges(mesh, shell->welded, &pace, error);
    if (!shell->opposite || !measure(shell, effort, error))
        return false;
    shell->fans = scntex_shell_fans(shell, shell->creases, &shell->fan_count, error);
    return shell->fans != NULL;
}

void scntex_shell_release(scntex_shell *shell) {
    free(shell->welded);
    free(shell->normals);
    free(shell->apexes);
    free(shell->opposite);
    free(shell->bends);
    free(shell->creases);
    free(shell->fans);
    *shell = (scntex_shell){0};
}

uint32_t *scntex_shell_fans(const scntex_shell *shell, const bool *parts, size_t *count,
                            scntex_error *error) {
    size_t corners = shell->mesh->triangle_count * 3;
    uint32_t *fans = scntex_sets_create(corners, error);
    for (uint32_t edge = 0; fans && edge < corners; edge++)
        if (shell->opposite[edge] != SCNTEX_NO_INDEX && !parts[edge])
            scntex_sets_unite(fans, edge, (uint32_t)next_corner(shell->opposite[edge]));
    *count = fans ? scntex_sets_number(fans, corners) : 0;
    return fans;
}

// Triangles are joined by their edges, so solids that only touch stay apart. An edge with no twin, as at a
// flipped face, joins whatever is at its ends.
uint32_t *scntex_shell_pieces(const scntex_shell *shell, size_t *count, scntex_error *error) {
    const scntex_mesh *mesh = shell->mesh;
    uint32_t *owners = scntex_alloc(mesh->vertex_count, sizeof *owners, error);
    uint32_t *pieces = owners ? scntex_sets_create(mesh->triangle_count, error) : NULL;
    for (uint32_t corner = 0; pieces && corner < mesh->triangle_count * 3; corner++)
        owners[shell->welded[corner_index(mesh, corner)]] = corner / 3;
    for (uint32_t edge = 0; pieces && edge < mesh->triangle_count * 3; edge++) {
        uint32_t twin = shell->opposite[edge];
        scntex_sets_unite(pieces, edge / 3,
                          twin != SCNTEX_NO_INDEX ? twin / 3
                                                  : owners[shell->welded[corner_index(mesh, edge)]]);
    }
    *count = pieces ? scntex_sets_number(pieces, mesh->triangle_count) : 0;
    free(owners);
    return pieces;
}
