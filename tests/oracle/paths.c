// Blurs along paths, by walking each in small steps.
//
// The product reads between pixels at every stage, so each range allows for the paths from a little way off.
#include "primitives.h"

enum { STEPS = 16, MOST_CHANNELS = 3 };
enum { MEAN, LEAST, GREATEST };

#define DOUBT 0.8       // pixels
#define SLOPE_STEP 1e-4 // units
#define STEP_DOUBT 0.01 // of the range of the values, for what lies between steps

typedef struct walker {
    oracle_step *step;
    const oracle_sample *sample;
    const oracle_value *at;
    int guides, channels;
    double doubt; // the widest range of the body
} walker;

static void body_at(walker *self, const double way[2], oracle_value *values) {
    double place[3] = {self->at[0].value + way[0], self->at[1].value + way[1], self->at[2].value};
    oracle_body_at(self->step, self->sample, self->at, place, values);
    for (int k = 0; k < self->guides + self->channels; k++)
        self->doubt =
            oracle_is_known(&values[k]) ? fmax(self->doubt, values[k].high - values[k].low) : INFINITY;
}

// As a share of the radius. Leaves the body's values there.
static void heading_at(walker *self, const double way[2], oracle_value *values, double heading[2]) {
    body_at(self, way, values);
    for (int k = 0; k < 2; k++) {
        oracle_value beside[SCNTEX_MAX_BODY];
        heading[k] = values[k].value;
        if (self->guides > 1)
            continue;
        body_at(self, (double[]){way[0] + SLOPE_STEP * (k == 0), way[1] + SLOPE_STEP * (k == 1)}, beside);
        heading[k] = (values->value - beside->value) / SLOPE_STEP * self->step->node->settings->depth;
    }
    double length = fmax(hypot(heading[0], heading[1]), 1);
    heading[0] /= length;
    heading[1] /= length;
}

static void gather_from(walker *self, double x, double y, double *results) {
    const scntex_settings *settings = self->step->node->settings;
    int ways = self->guides > 1 ? 2 : 1, how = (int)settings->gather;
    for (int c = 0; c < self->channels; c++)
        results[c] = how == MEAN ? 0 : how == LEAST ? INFINITY : -INFINITY;
    for (int back = 0; back < ways; back++) {
        double way[2] = {x, y}, heading[2], stride = (back ? -settings->radius : settings->radius) / STEPS;
        for (int i = 0; i <= STEPS; i++) {
            oracle_value values[SCNTEX_MAX_BODY];
            heading_at(self, way, values, heading);
            for (int c = 0; c < self->channels; c++) {
                double value = values[self->guides + c].value;
                results[c] = how == MEAN    ? results[c] + value * (i % STEPS ? 1 : 0.5) / STEPS / ways
                             : how == LEAST ? fmin(results[c], value)
                                            : fmax(results[c], value);
            }
            way[0] += heading[0] * stride;
            way[1] += heading[1] * stride;
        }
    }
}

void oracle_path(oracle_step *step, const oracle_sample *sample, const oracle_value *in, oracle_value *out) {
    walker self = {step, sample, in, .guides = step->node->op == SCNTEX_OP_SLOPE_BLUR ? 1 : 3};
    self.channels = (int)step->node->settings->body_count - self.guides;
    double results[MOST_CHANNELS] = {0}, off = DOUBT * oracle_pixel_of(step, in);
    gather_from(&self, 0, 0, results);
    for (int c = 0; c < self.channels; c++)
        out[c] = oracle_exactly(results[c], ORACLE_CURVED);
    for (int corner = 0; corner < 4; corner++) {
        gather_from(&self, corner % 2 ? off : -off, corner / 2 ? off : -off, results);
        for (int c = 0; c < self.channels; c++)
            oracle_allow(&out[c], results[c]);
    }
    for (int c = 0; c < self.channels; c++)
        oracle_widen(&out[c], self.doubt + STEP_DOUBT);
}
