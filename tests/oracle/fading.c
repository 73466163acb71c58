// Octaves fade, and textures blur, only where their detail is finer than the samples. Where the inputs are
// linear in position the amount is fixed; elsewhere anything from the true amount down to none is right.
#include "check.h"
#include "primitives.h"
#include "reference_generators.h"

#define LEVEL_TIE 1e-6 // exactly two texels a sample is level 1, however it was rounded

// The most cells that lie between a sample and the next.
static double rate_of(const oracle_value at[3], const double cells[3]) {
    double rate = 0;
    for (int axis = 0; axis < 3; axis++) {
        double squares = 0;
        for (int k = 0; k < 3; k++)
            squares += cells[k] > 0 ? pow(at[k].slope[axis] * cells[k], 2) : 0;
        rate = isnan(squares) ? INFINITY : fmax(rate, sqrt(squares));
    }
    return rate;
}

// A field read at the centres of cells may also fade as far as it would if it were not moved.
static double allowed_rate(const oracle_sample *sample, const oracle_value at[3], const double cells[3]) {
    double rate = rate_of(at, cells);
    if (!at[0].follows_cells && !at[1].follows_cells && !at[2].follows_cells)
        return rate;
    return fmax(rate, fmax(rate_of(&sample->inputs[SCNTEX_OP_X], cells),
                           rate_of(&sample->inputs[SCNTEX_OP_KERNEL_X], cells)));
}

void oracle_resolved(oracle_step *step, const oracle_sample *sample, const oracle_value *in,
                     oracle_value *out) {
    // A kernel measures along its own axes, which may be a diagonal of the samples.
    double diagonal = step->node->depends_on & SCNTEX_KERNEL_INPUTS ? sqrt(3) : 1;
    double rate = allowed_rate(sample, in, step->node->settings->scale) * diagonal;
    double weight = fmin(fmax(-log2(rate), 0), 1);
    *out = oracle_exactly(weight, oracle_are_linear(in) ? ORACLE_STEADY : ORACLE_CURVED);
    if (!oracle_are_linear(in))
        oracle_allow(out, 1);
}

// The share of texel `coarse` of `to` that texel `fine` of `from` covers.
static double overlap(int fine, int from, int coarse, int to) {
    double start = (double)fine * to / from, end = (fine + 1.0) * to / from;
    return fmax(fmin(end, coarse + 1) - fmax(start, coarse), 0);
}

// Each texel is the mean of the area that it covers.
static scntex_texture *halved(const scntex_texture *from) {
    int width = from->width, height = from->height, depth = from->depth;
    scntex_texture *to = scntex_texture_create(width > 1 ? width / 2 : 1, height > 1 ? height / 2 : 1,
                                               depth > 1 ? depth / 2 : 1, from->channels, NULL);
    REQUIRE(to);
    for (int fine = 0; fine < width * height * depth; fine++) {
        int x = fine % width, y = fine / width % height, z = fine / width / height;
        for (int corner = 0; corner < 8; corner++) {
            int i = x * to->width / width + (corner & 1), j = y * to->height / height + (corner >> 1 & 1),
                k = z * to->depth / depth + (corner >> 2);
            double share = overlap(x, width, i, to->width) * overlap(y, height, j, to->height) *
                           overlap(z, depth, k, to->depth);
            for (int channel = 0; share > 0 && channel < from->channels; channel++)
                scntex_texture_plane(to, channel)[(k * to->height + j) * to->width + i] +=
                    (float)(share * scntex_texture_plane(from, channel)[fine]);
        }
    }
    return to;
}

static const scntex_texture *level_of(oracle_step *step, int level) {
    const scntex_texture *texture = step->node->settings->texture;
    for (int k = 1; k <= level; k++) {
        step->levels[k] = step->levels[k] ? step->levels[k] : halved(texture);
        texture = step->levels[k];
    }
    return texture;
}

static int softest_level(const oracle_step *step, const oracle_sample *sample, const oracle_value *in) {
    const scntex_settings *settings = step->node->settings;
    const scntex_texture *texture = settings->texture;
    double sides[3] = {texture->width, texture->height, texture->depth};
    for (int k = 0; k < 3; k++)
        sides[k] = sides[k] > 1 ? sides[k] : 0;
    // One level serves a kernel however it is turned, and may be one softer than a sample needs.
    bool in_kernel = step->node->depends_on & SCNTEX_KERNEL_INPUTS;
    double level = log2(allowed_rate(sample, in, sides)) + settings->bias + LEVEL_TIE + in_kernel;
    double last = texture->depth > 1 ? log2(texture->depth) - 1 : ORACLE_MAX_LEVELS - 1; // keeps two slices
    return (int)fmin(fmax(level, 0), last);
}

// Like noise, an image has no slope.
void oracle_texture(oracle_step *step, const oracle_sample *sample, const oracle_value *in,
                    oracle_value *out) {
    const scntex_settings *settings = step->node->settings;
    bool nearest = settings->filter != 0;
    double at[3] = {in[0].value, in[1].value, settings->texture->depth > 1 ? in[2].value : 0.5};
    int softest = nearest ? 0 : softest_level(step, sample, in),
        sharpest = oracle_are_linear(in) ? softest : 0;
    for (int level = sharpest; level <= softest; level++) {
        double values[SCNTEX_MAX_OUTPUTS] = {0};
        reference_texture(level_of(step, level), (scntex_wrap)settings->wrap, nearest, at, values);
        for (int k = 0; k < settings->texture->channels; k++) {
            if (level == sharpest)
                out[k] = oracle_exactly(values[k], ORACLE_CURVED);
            oracle_allow(&out[k], values[k]);
        }
    }
}
