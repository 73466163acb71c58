// Directional and slope blurs on a model.
//
// Each round gathers a point's value with that of a place further along its path, half as far as in the last
// round. Together they take in the whole path, at a cost that grows with the logarithm of its length.
#include "pass/on_model.h"

#include "base/memory.h"
#include "filter/gather.h"
#include "model/links.h"
#include "model/walk.h"
#include "pass/flat.h"

#include <stdlib.h>

enum { MOST_CHANNELS = 3, RUN = 4096, MOST_ROUNDS = 12 };
enum { TURNS = 8 }; // times in a radius that a walk asks its way anew

typedef struct dragging {
    const scntex_model_work *work;
    scntex_net net;
    float *ways[3]; // along the surface, as shares of the radius
    float *from[MOST_CHANNELS], *to[MOST_CHANNELS];
    int channels;
    bool runs_both_ways;
    double radius, share; // the share of it that this round goes
} dragging;

static scntex_surface_walk follow(const dragging *self, uint32_t point, double share) {
    scntex_surface_walk walk = scntex_walk_from(&self->net, point);
    int steps = (int)ceil(fabs(share) * TURNS);
    for (int step = 0; step < steps; step++) {
        float way[3];
        for (int k = 0; k < 3; k++)
            way[k] = step == 0 ? self->ways[k][point] : scntex_walk_read(&walk, &self->net, self->ways[k]);
        vec3 along = vec3_reject(vec3_scale(vec3_load(way), share), shell_normal(walk.shell, walk.triangle));
        walk.heading = vec3_unit_or(along, (vec3){0, 0, 0});
        if (!scntex_walk_on(&walk, vec3_length(along) * self->radius / steps))
            break;
    }
    return walk;
}

static bool drag_run(void *context, size_t first, size_t end, int worker, scntex_error *error) {
    (void)worker, (void)error;
    const dragging *self = context;
    scntex_gathering how = (scntex_gathering)self->work->settings->gather;
    for (uint32_t point = (uint32_t)first; point < end; point++) {
        scntex_surface_walk ahead = follow(self, point, self->share);
        scntex_surface_walk behind = self->runs_both_ways ? follow(self, point, -self->share) : ahead;
        for (int c = 0; c < self->channels; c++) {
            const float *from = self->from[c];
            float other = self->runs_both_ways ? scntex_walk_read(&behind, &self->net, from) : from[point];
            self->to[c][point] = scntex_gather(how, scntex_walk_read(&ahead, &self->net, from), other);
        }
    }
    return true;
}

// The last share is taken twice, so that they add up to the radius.
static bool drag(dragging *self, scntex_error *error) {
    int halvings = (int)lesser(greater(ceil(log2(self->radius / self->net.spacing)), 0), MOST_ROUNDS);
    for (int round = 0; round <= halvings; round++) {
        self->share = ldexp(1, round < halvings ? -1 - round : -halvings);
        if (!scntex_for_runs(&self->work->effort, self->net.point_count, RUN, drag_run, self, error))
            return false;
        for (int c = 0; c < self->channels; c++) {
            float *latest = self->to[c];
            self->to[c] = self->from[c];
            self->from[c] = latest;
        }
    }
    return true;
}

// Adds the slope of `values`, times `factor` and each point's weight if there are any, to its way.
static void add_slopes(const dragging *self, const scntex_buckets *links, const float *values,
                       const float *weights, double factor) {
    for (uint32_t point = 0; point < self->net.point_count; point++) {
        vec3 slope = scntex_net_gradient(&self->net, links, values, point);
        for (int k = 0; k < 3; k++)
            self->ways[k][point] += (float)(vec3_axis(slope, k) * factor * (weights ? weights[point] : 1));
    }
}

// A direction is given in the field's own axes, and each of those lies along the slope of its coordinate.
static bool find_ways(const dragging *self, const scntex_buckets *links, scntex_error *error) {
    const scntex_model_work *work = self->work;
    bool done = true;
    for (int k = 0; done && k < (self->runs_both_ways ? 3 : 1); k++) {
        float *given = scntex_evaluate_on_net(work, (size_t)k, &self->net, error);
        float *places =
            given && self->runs_both_ways ? scntex_evaluate_input(work, k, &self->net, error) : NULL;
        done = self->runs_both_ways ? places : given;
        if (places)
            add_slopes(self, links, places, given, 1 / work->stretch);
        else if (done)
            add_slopes(self, links, given, NULL, -work->settings->depth / work->stretch);
        free(given);
        free(places);
    }
    for (size_t point = 0; done && point < self->net.point_count; point++) {
        double length = vec3_length((vec3){self->ways[0][point], self->ways[1][point], self->ways[2][point]});
        for (int k = 0; k < 3; k++)
            self->ways[k][point] = isfinite(length) ? (float)(self->ways[k][point] / greater(length, 1)) : 0;
    }
    return done;
}

static bool prepare(dragging *self, scntex_error *error) {
    const scntex_model_work *work = self->work;
    size_t guides = work->settings->body_count - (size_t)self->channels;
    bool done = scntex_lay_net(work, 1, &self->net, error);
    for (int k = 0; done && k < 3; k++)
        done = (self->ways[k] = scntex_alloc(self->net.point_count, sizeof(float), error)) != NULL;
    for (int c = 0; done && c < self->channels; c++)
        done = (self->from[c] = scntex_evaluate_on_net(work, guides + (size_t)c, &self->net, error)) &&
               (self->to[c] = scntex_alloc(self->net.point_count, sizeof(float), error));
    scntex_buckets links = {0};
    done = done && scntex_net_find_links(&self->net, &links, &work->effort, error) &&
           find_ways(self, &links, error);
    scntex_buckets_release(&links);
    return done;
}

bool scntex_run_model_paths(const scntex_model_work *work, scntex_pass_result *result, scntex_error *error) {
    const scntex_pass_request *request = work->request;
    dragging self = {work, .channels = scntex_pass_output_count(request),
                     .runs_both_ways = request->graph->nodes[request->node].op == SCNTEX_OP_DIRECTIONAL_BLUR,
                     .radius = work->settings->radius / work->stretch};
    bool done = prepare(&self, error) && drag(&self, error) &&
                scntex_store_net(&self.net, self.channels, result, error);
    for (int k = 0; k < MOST_CHANNELS; k++) {
        if (done && k < self.channels)
            scntex_net_fill(&self.net, self.from[k], scntex_texture_plane(result->texture, k));
        free(self.ways[k]);
        free(self.from[k]);
        free(self.to[k]);
    }
    scntex_net_release(&self.net);
    return done;
}
