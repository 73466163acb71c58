// Curves are blurred over sites. Lines are measured exactly from each texel, so they are sharp on any face.
#include "model/curvature.h"

#include "base/integers.h"
#include "base/memory.h"
#include "model/bends.h"
#include "model/smoothing.h"

#include <stdlib.h>

#define MOST_SITES 2.5e5
#define TAIL 3.6 // standard deviations, beyond which a line counts for nothing

// A mask is full at a line that turns by this angle, or where curvature x radius is as high as it would be
// there. It starts at a little above 0, so that a gently round body is no edge.
#define SHARP_ANGLE 1.0
#define BLUNT_ANGLE 0.8
#define SHARP_CURVING 0.5
#define GENTLE_CURVING 0.08
#define FAINT 0.1 // a mask of this strength is all but invisible

enum { RUN = 16, STRETCH = 16 };

typedef struct bending {
    const scntex_shell *shell;
    const scntex_net *net;
    scntex_bending kind;
    double radius;
    double deviation, reach; // of lines
    scntex_bends bends;
    scntex_buckets lines; // by triangle
    float *texels;
} bending;

static void add_to_sites(const bending *job, const scntex_sites *sites, size_t triangle,
                         float *const sums[2]) {
    scntex_net_grid grid = job->net->grids[triangle];
    scntex_net_frame frame = scntex_net_frame_of(job->shell, triangle);
    const float *const values[] = {job->bends.curving, job->bends.room};
    const uint32_t *fans = job->bends.fans;
    uint32_t a = fans[frame.corners[0]], b = fans[frame.corners[1]], c = fans[frame.corners[2]];
    double area = shell_triangle_area(job->shell, triangle);
    for (int row = 0; row <= grid.rows; row++) {
        for (int column = 0; column <= grid.columns; column++) {
            uint32_t site = sites->of_points[job->net->points[net_texel(grid, row, column)]];
            double share = area * net_share(grid, row, column) / sites->items[site].area;
            scntex_net_place place = net_place(grid, row, column);
            for (int k = 0; k < 2; k++)
                sums[k][site] += (float)(share * net_blend(place, values[k][a], values[k][b], values[k][c]));
        }
    }
}

static bool blur_curves(bending *job, scntex_diffusion plan, const scntex_effort *effort,
                        scntex_error *error) {
    scntex_sites sites;
    bool done = scntex_sites_init(&sites, job->net, plan.spacing, SCNTEX_LINK_ALL, effort, error);
    float *sums[2] = {done ? scntex_alloc(sites.count, 2 * sizeof(float), error) : NULL};
    float *at_points = sums[0] ? scntex_alloc(job->net->point_count, sizeof *at_points, error) : NULL;
    done = at_points != NULL;
    sums[1] = done ? sums[0] + sites.count : NULL;
    for (size_t t = 0; done && t < job->shell->mesh->triangle_count; t++) {
        add_to_sites(job, &sites, t, sums);
        done = scntex_keep_going(effort, t, error);
    }
    done = done && scntex_sites_diffuse(&sites, plan.steps, sums, 2, effort, error);
    for (size_t site = 0; done && site < sites.count; site++)
        sums[0][site] = sums[1][site] > 0 ? sums[0][site] / sums[1][site] : 0;
    done = done && scntex_sites_spread(&sites, sums[0], at_points, effort, error);
    if (done)
        scntex_net_fill(job->net, at_points, job->texels);
    free(sums[0]);
    free(at_points);
    scntex_sites_release(&sites);
    return done;
}

// Some texels of one row.
typedef struct stretch {
    int count;
    vec3 positions[STRETCH];
    double curvatures[STRETCH]; // that lines add
    double nearness[STRETCH];   // the greatest that a line gives
} stretch;

static void add_line(const bending *job, size_t line, stretch *texels) {
    vec3 from = shell_position(job->shell, line), to = shell_position(job->shell, next_corner(line));
    vec3 first = texels->positions[0], last = texels->positions[texels->count - 1];
    double within = job->reach + vec3_length(vec3_sub(last, first)) / 2;
    if (vec3_square_to_segment(vec3_scale(vec3_add(first, last), 0.5), from, to) > within * within)
        return;
    double length = shell_edge_length(job->shell, line), bend = job->shell->bends[line];
    double strength = lesser((job->kind == SCNTEX_BENDING_CAVITIES ? -bend : bend) / SHARP_ANGLE, 1);
    double unit = 1 / (M_SQRT2 * job->deviation), peak = bend * unit / (4 * sqrt(M_PI));
    // In a mask, blunt lines add up, as those of a bevel do. A sharp one has its full share by nearness.
    if (job->kind != SCNTEX_BENDING_CURVATURE)
        peak *= lesser(greater((SHARP_ANGLE - fabs(bend)) / (SHARP_ANGLE - BLUNT_ANGLE), 0), 1);
    vec3 direction = vec3_unit(vec3_sub(to, from));
    for (int i = 0; i < texels->count; i++) {
        vec3 way = vec3_sub(texels->positions[i], from);
        double along = vec3_dot(way, direction), off = greater(vec3_square(way) - along * along, 0);
        double beyond = greater(greater(-along, along - length), 0), square = off + beyond * beyond;
        if (strength > 0)
            texels->nearness[i] = greater(texels->nearness[i], strength - sqrt(square) / job->radius);
        if (peak != 0 && square < TAIL * TAIL * job->deviation * job->deviation)
            texels->curvatures[i] += peak * expf((float)(-off * unit * unit)) *
                                     (erff((float)(along * unit)) + erff((float)((length - along) * unit)));
    }
}

// Where nothing bends, it falls on below 0 as far as lines are followed, so as not to widen their masks.
static double mask_at(const bending *job, double curvature, double nearness) {
    double curving = curvature * job->radius * (job->kind == SCNTEX_BENDING_CAVITIES ? -1 : 1);
    double strength = lesser(greater((curving - GENTLE_CURVING) / (SHARP_CURVING - GENTLE_CURVING), 0), 1);
    double lowest = 1 - job->reach / job->radius;
    return greater(nearness, strength + lowest * greater(1 - strength / FAINT, 0));
}

static void finish_stretch(const bending *job, size_t triangle, stretch *found, float *texels) {
    for (size_t at = job->lines.starts[triangle]; at < job->lines.starts[triangle + 1]; at++)
        add_line(job, job->lines.items[at], found);
    // Lines that had to be blurred further than asked would widen a mask.
    bool are_wide = job->deviation > job->radius / 2.5;
    for (int i = 0; i < found->count; i++)
        texels[i] = (float)(job->kind == SCNTEX_BENDING_CURVATURE
                                ? texels[i] + found->curvatures[i]
                                : mask_at(job, texels[i] + (are_wide ? 0 : found->curvatures[i]),
                                          found->nearness[i]));
}

static bool finish_triangles(void *context, size_t first, size_t end, int worker, scntex_error *error) {
    (void)worker, (void)error;
    const bending *job = context;
    for (size_t t = first; t < end; t++) {
        scntex_net_grid grid = job->net->grids[t];
        scntex_net_frame frame = scntex_net_frame_of(job->shell, t);
        for (int row = 0; row <= grid.rows; row++) {
            for (int column = 0; column <= grid.columns; column += STRETCH) {
                stretch found;
                found.count = scntex_min(grid.columns + 1 - column, STRETCH);
                for (int i = 0; i < found.count; i++) {
                    found.positions[i] = net_position(&frame, net_place(grid, row, column + i));
                    found.curvatures[i] = 0;
                    found.nearness[i] = -INFINITY;
                }
                finish_stretch(job, t, &found, job->texels + net_texel(grid, row, column));
            }
        }
    }
    return true;
}

static bool measure(bending *job, scntex_net *net, const scntex_effort *effort, scntex_error *error) {
    const scntex_shell *shell = job->shell;
    const double texels_in_radius = job->kind == SCNTEX_BENDING_CURVATURE ? 8 : 4;
    scntex_diffusion plan = scntex_plan_diffusion(
        shell, job->radius / 3, scntex_sites_spacing_for(shell, MOST_SITES * effort->detail), effort);
    double spacing = scntex_net_usual_spacing(shell, effort);
    spacing = lesser(spacing, job->bends.has_curves ? plan.spacing / 2 : INFINITY);
    spacing = lesser(spacing, job->bends.line_count > 0 ? job->radius / texels_in_radius : INFINITY);
    if (!scntex_net_init(net, shell, spacing, effort, error))
        return false;
    plan = scntex_plan_diffusion(shell, job->radius / 3,
                                 greater(plan.spacing * 0.999, scntex_sites_least_spacing(net)), effort);
    job->deviation = greater(job->radius / 3, net->spacing);
    job->reach = greater(TAIL * job->deviation, job->radius + 2 * net->spacing);
    job->texels = scntex_alloc(net->texel_count, sizeof *job->texels, error);
    return job->texels &&
           (!job->bends.has_curves ||
            (scntex_net_place_points(net, effort, error) && blur_curves(job, plan, effort, error))) &&
           scntex_bends_find_lines(&job->bends, shell, job->reach, &job->lines, effort, error) &&
           scntex_for_runs(effort, shell->mesh->triangle_count, RUN, finish_triangles, job, error);
}

float *scntex_model_bending(const scntex_shell *shell, scntex_bending kind, double radius, scntex_net *net,
                            const scntex_effort *effort, scntex_error *error) {
    const double least_radius = 1e-6 * shell->size;
    bending job = {.shell = shell, .net = net, .kind = kind, .radius = greater(radius, least_radius)};
    bool done =
        scntex_bends_init(&job.bends, shell, job.radius, effort, error) && measure(&job, net, effort, error);
    scntex_bends_release(&job.bends);
    scntex_buckets_release(&job.lines);
    if (!done)
        free(job.texels);
    return done ? job.texels : NULL;
}
