// What "no grid" means in numbers. Perlin noise must fail the measures that sparse noise passes.
#include "compare.h"

#include <complex.h>

enum { SIDE = 256, CELL = 8, SLICES = 96, BANDS = 3, SECTORS = 4 };

typedef struct measures {
    double mean, deviation;
    double variance_swing;  // the furthest that one place in the cell is from the average, as a fraction
    double direction_swing; // the furthest that one direction is from its octave band's average, in dB
} measures;

static void transform_line(double complex *line, size_t stride) {
    for (size_t i = 1, j = 0; i < SIDE; i++) {
        size_t bit = SIDE / 2;
        for (; j & bit; bit /= 2)
            j ^= bit;
        j ^= bit;
        if (i < j) {
            double complex held = line[i * stride];
            line[i * stride] = line[j * stride];
            line[j * stride] = held;
        }
    }
    for (size_t half = 1; half < SIDE; half *= 2) {
        double complex turn = cexp(-I * M_PI / (double)half), twiddle = 1;
        for (size_t k = 0; k < half; k++, twiddle *= turn) {
            for (size_t i = k; i < SIDE; i += 2 * half) {
                double complex odd = line[(i + half) * stride] * twiddle;
                line[(i + half) * stride] = line[i * stride] - odd;
                line[i * stride] += odd;
            }
        }
    }
}

// Under a round window, which favours no direction.
static void add_power(const float *values, double *power) {
    static double complex spectrum[SIDE * SIDE];
    for (int i = 0; i < SIDE * SIDE; i++) {
        int column = i % SIDE - SIDE / 2, row = i / SIDE - SIDE / 2;
        spectrum[i] = values[i] * cos(M_PI * fmin(hypot(column, row) / SIDE, 0.5));
    }
    for (size_t k = 0; k < SIDE; k++)
        transform_line(spectrum + k * SIDE, 1);
    for (size_t k = 0; k < SIDE; k++)
        transform_line(spectrum + k, SIDE);
    for (int i = 0; i < SIDE * SIDE; i++)
        power[i] += creal(spectrum[i] * conj(spectrum[i]));
}

// Sectors are centred on the axes and the diagonals. Bands start at a quarter, a half and one cycle a cell.
static double direction_swing(const double *power) {
    double sums[BANDS][SECTORS] = {0}, counts[BANDS][SECTORS] = {0}, swing = 0;
    for (int i = 1; i < SIDE * SIDE; i++) {
        int u = (i % SIDE + SIDE / 2) % SIDE - SIDE / 2, v = (i / SIDE + SIDE / 2) % SIDE - SIDE / 2;
        int band = (int)floor(log2(hypot(u, v) * CELL / SIDE) + 2);
        int sector = (int)lround(atan2(v, u) / M_PI * SECTORS + SECTORS) % SECTORS;
        if (band >= 0 && band < BANDS) {
            sums[band][sector] += power[i];
            counts[band][sector]++;
        }
    }
    for (int band = 0; band < BANDS; band++) {
        double average = 0;
        for (int sector = 0; sector < SECTORS; sector++)
            average += sums[band][sector] / counts[band][sector] / SECTORS;
        for (int sector = 0; sector < SECTORS; sector++)
            swing = fmax(swing, fabs(10 * log10(sums[band][sector] / counts[band][sector] / average)));
    }
    return swing;
}

typedef enum slicing { ACROSS_Z, ALONG_Z, FLAT_BAKES } slicing;

static float *bake_slice(scntex_op op, scntex_option extra, slicing how, int slice) {
    scntex_graph *graph = new_graph();
    position at = plain_position(graph), turned = {{at.axes[2], at.axes[0], at.axes[1]}};
    scntex_node node =
        generator_field(graph, op, how == ALONG_Z ? turned : at,
                        OPTION_LIST(NUMBER_OPTION("scale", 1), NUMBER_OPTION("seed", slice % 4), extra));
    scntex_program *program = compile_field(graph, node, NULL);
    double depth = how == FLAT_BAKES ? 0 : slice * (3 + 1.0 / SLICES);
    float *values =
        eval_on_grid(program, SCNTEX_SIMD_BEST,
                     &(scntex_grid){{slice * 40 - 900, 0, depth}, {1.0 / CELL, 1.0 / CELL}, SIDE, SIDE, 1});
    scntex_program_destroy(program);
    scntex_graph_destroy(graph);
    return values;
}

static measures measure(scntex_op op, scntex_option extra, slicing how, bool spectrum) {
    static double power[SIDE * SIDE];
    double by_place[CELL * CELL] = {0}, count = (double)SLICES * SIDE * SIDE, variance = 0;
    measures found = {0};
    for (int i = 0; i < SIDE * SIDE; i++)
        power[i] = 0;
    for (int slice = 0; slice < SLICES; slice++) {
        float *values = bake_slice(op, extra, how, slice);
        for (int i = 0; i < SIDE * SIDE; i++) {
            found.mean += values[i] / count;
            variance += values[i] * values[i] / count;
            by_place[i / SIDE % CELL * CELL + i % CELL] += values[i] * values[i] / count * CELL * CELL;
        }
        if (spectrum)
            add_power(values, power);
        free(values);
    }
    found.deviation = sqrt(variance - found.mean * found.mean);
    for (int place = 0; place < CELL * CELL; place++)
        found.variance_swing = fmax(found.variance_swing, fabs(by_place[place] / variance - 1));
    found.direction_swing = spectrum ? direction_swing(power) : NAN;
    printf("%-8s mean %+.4f, deviation %.4f, variance swing %.3f, direction swing %.2f dB\n",
           scntex_op_describe(op)->name, found.mean, found.deviation, found.variance_swing,
           found.direction_swing);
    CHECK_NEAR(found.mean, 0, 0.005);
    CHECK_NEAR(found.deviation * 3, 1, 0.02);
    return found;
}

int main(void) {
    for (int density = 10; density <= 30; density += 10) {
        for (slicing how = ACROSS_Z; how <= ALONG_Z; how++) {
            measures sparse =
                measure(SCNTEX_OP_NOISE, (scntex_option)NUMBER_OPTION("density", density), how, true);
            CHECK(sparse.variance_swing < 0.04);
            CHECK(sparse.direction_swing < 0.35);
        }
    }
    scntex_option nothing = NUMBER_OPTION("scale", 1);
    measures gradient = measure(SCNTEX_OP_PERLIN, nothing, ACROSS_Z, true);
    CHECK(gradient.variance_swing > 0.04);
    CHECK(gradient.direction_swing > 0.35);

    measure(SCNTEX_OP_NOISE, (scntex_option)NUMBER_OPTION("density", 1.5), FLAT_BAKES, false);
    measure(SCNTEX_OP_PERLIN, nothing, FLAT_BAKES, false);
    static const char *const curves[] = {"linear", "smooth", "quintic"};
    for (slicing how = ACROSS_Z; how <= FLAT_BAKES; how += FLAT_BAKES) {
        measure(SCNTEX_OP_SIMPLEX, nothing, how, false);
        for (int k = 0; k < 3; k++)
            measure(SCNTEX_OP_VALUE, (scntex_option){.name = "interpolation", .choice = curves[k]}, how,
                    false);
    }
    return check_summary();
}
