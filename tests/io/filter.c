// The plane filters against brute force and formulas.
#include "check.h"
#include "failing_alloc.h"
#include "filter/plane.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_PIXELS = 160 * 160, MOST_IN_DISC = 200 * 200 };

typedef struct picture {
    int width, height;
    float values[MOST_PIXELS];
} picture;

static picture source, result, again;

static void fill_randomly(int width, int height, uint64_t seed) {
    source.width = width;
    source.height = height;
    for (int i = 0; i < width * height; i++) {
        double value = random_between(&seed, -1, 1);
        source.values[i] = (float)(seed >> 63 ? value : round(value * 3)); // with ties
    }
}

static void apply(picture *into, scntex_plane_filter filter) {
    *into = source;
    REQUIRE(scntex_filter_plane(into->values, into->width, into->height, &filter, NULL));
}

static int confine(int place, int size, bool wrap) {
    return wrap ? (place % size + size) % size : place < 0 ? 0 : place >= size ? size - 1 : place;
}

static float source_at(const scntex_plane_filter *filter, int x, int y) {
    return source.values[confine(y, source.height, filter->wrap[1]) * source.width +
                         confine(x, source.width, filter->wrap[0])];
}

static int compare_floats(const void *a, const void *b) {
    return (*(const float *)a > *(const float *)b) - (*(const float *)a < *(const float *)b);
}

static double brute_force(const scntex_plane_filter *filter, int x, int y) {
    static float disc[MOST_IN_DISC];
    size_t count = 0;
    double sum = 0, total = 0, least = INFINITY, greatest = -INFINITY;
    for (int dy = -(int)filter->radius[1]; dy <= filter->radius[1]; dy++) {
        for (int dx = -(int)filter->radius[0]; dx <= filter->radius[0]; dx++) {
            double u = dx ? dx / filter->radius[0] : 0, v = dy ? dy / filter->radius[1] : 0;
            double weight = exp(-4.5 * (u * u + v * v));
            float value = source_at(filter, x + dx, y + dy);
            sum += weight * value;
            total += weight;
            if (u * u + v * v <= 1 + 1e-12) {
                disc[count++] = value;
                least = fmin(least, value);
                greatest = fmax(greatest, value);
            }
        }
    }
    if (filter->kind != SCNTEX_FILTER_MEDIAN)
        return filter->kind == SCNTEX_FILTER_BLUR    ? sum / total
               : filter->kind == SCNTEX_FILTER_ERODE ? least
                                                     : greatest;
    qsort(disc, count, sizeof *disc, compare_floats);
    return disc[count / 2];
}

static void check_against_brute_force(scntex_plane_filter filter, uint64_t seed) {
    filter.threads = 1;
    apply(&result, filter);
    int pixels = source.width * source.height;
    int samples = (int)fmin(pixels, 1e5 / ((filter.radius[0] + 1) * (filter.radius[1] + 1)));
    for (int i = 0; filter.kind != SCNTEX_FILTER_OCCLUSION && i < samples; i++) {
        int at = samples == pixels ? i : (int)random_between(&seed, 0, pixels);
        CHECK_NEAR(result.values[at], brute_force(&filter, at % source.width, at / source.width),
                   filter.kind == SCNTEX_FILTER_BLUR ? 3e-6 : 0);
    }
    filter.threads = 5;
    apply(&again, filter);
    CHECK(memcmp((void *)result.values, (void *)again.values, sizeof(float) * (size_t)pixels) == 0);
}

static void test_every_kind_size_and_radius(void) {
    static const int sizes[][2] = {{1, 1}, {1, 9}, {23, 17}, {150, 71}};
    static const double radii[][2] = {{0, 0}, {0.6, 0.6}, {1, 1}, {5, 5}, {7.3, 2.9}, {0, 4}, {45.5, 90}};
    uint64_t round = 0;
    for (int kind = SCNTEX_FILTER_BLUR; kind <= SCNTEX_FILTER_OCCLUSION; kind++) {
        for (size_t i = 0; i < sizeof sizes / sizeof *sizes; i++) {
            for (size_t j = 0; j < sizeof radii / sizeof *radii; j++, round++) {
                fill_randomly(sizes[i][0], sizes[i][1], round);
                scntex_plane_filter filter = {
                    kind, {radii[j][0], radii[j][1]}, 3, .wrap = {round & 1, round & 2}};
                check_against_brute_force(filter, round);
            }
        }
    }
}

static void test_nothing_beyond_the_radius(float spike) {
    for (int kind = SCNTEX_FILTER_BLUR; kind <= SCNTEX_FILTER_OCCLUSION; kind++) {
        for (int radius = 6; radius <= 50; radius += 44) {
            source = (picture){.width = 160, .height = 160};
            source.values[80 * 160 + 80] = spike;
            apply(&result, (scntex_plane_filter){kind, {radius, radius}, .depth = 10});
            int touched = 0;
            for (int at = 0; at < MOST_PIXELS; at++)
                if (abs(at % 160 - 80) > radius || abs(at / 160 - 80) > radius)
                    touched += result.values[at] != (kind == SCNTEX_FILTER_OCCLUSION ? 1 : 0);
            CHECK(touched == 0);
            if (isnan(spike) && kind != SCNTEX_FILTER_MEDIAN)
                CHECK(isnan(result.values[80 * 160 + 81]));
        }
    }
}

static void test_wrapping_has_no_seam(void) {
    enum { WIDTH = 40, HEIGHT = 30, PIXELS = WIDTH * HEIGHT };
    scntex_plane_filter filter = {SCNTEX_FILTER_OCCLUSION, {55, 55}, 5, .wrap = {true, true}};
    fill_randomly(WIDTH, HEIGHT, 3);
    apply(&result, filter);
    for (int at = 0; at < PIXELS; at++)
        again.values[at] = source_at(&filter, at % WIDTH + 13, at / WIDTH + 7);
    memcpy(source.values, again.values, sizeof(float) * PIXELS);
    apply(&again, filter);
    for (int at = 0; at < PIXELS; at++)
        CHECK_NEAR(again.values[at], result.values[(at / WIDTH + 7) % HEIGHT * WIDTH + (at + 13) % WIDTH], 0);
}

static double slope(double x, double y) {
    return 0.7 * x - 1.3 * y;
}

static double peak(double x, double y) {
    return -hypot(x, y);
}

static double funnel(double x, double y) {
    return hypot(x, y);
}

static double wall(double x, double y) {
    (void)y;
    return x > 0 ? 1e4 : 0;
}

static double groove(double x, double y) {
    (void)x;
    return fabs(y);
}

// The openness at the centre of a shape, on pixels `aspect` times as high as they are wide.
static double openness(double (*shape)(double, double), double depth, double aspect) {
    source.width = source.height = 101;
    for (int y = 0; y < 101; y++)
        for (int x = 0; x < 101; x++)
            source.values[y * 101 + x] = (float)shape(x - 50, (y - 50) * aspect);
    apply(&result, (scntex_plane_filter){SCNTEX_FILTER_OCCLUSION, {40, 40 / aspect}, .depth = depth});
    return result.values[50 * 101 + 50];
}

static void test_occlusion_of_known_shapes(void) {
    for (int aspect = 1; aspect <= 2; aspect++) {
        CHECK_NEAR(openness(slope, 1, aspect), 1, 1e-5);
        CHECK_NEAR(openness(peak, 1, aspect), 1, 0);
        CHECK_NEAR(openness(funnel, 1, aspect), 0.5, 1e-5);
        CHECK_NEAR(openness(funnel, 3, aspect), 0.1, 1e-5); // cos^2(atan 3)
        CHECK_NEAR(openness(funnel, 1e5, aspect), 0, 1e-5);
        CHECK_NEAR(openness(funnel, 0, aspect), 1, 0);
        CHECK_NEAR(openness(wall, 1, aspect), 0.5, 0.06);
        CHECK_NEAR(openness(groove, 1, aspect), sqrt(0.5), 0.01); // the sine of its half angle
    }
}

static bool refuse(void *user, double fraction) {
    (void)user, (void)fraction;
    return false;
}

static scntex_status status_of(scntex_plane_filter filter) {
    scntex_error error = {0};
    fill_randomly(20, 20, 1);
    bool done = scntex_filter_plane(source.values, 20, 20, &filter, &error);
    CHECK(done == (error.status == SCNTEX_OK));
    return error.status;
}

static bool count_call(void *calls, double fraction) {
    *(int *)calls += fraction == 0;
    return true;
}

static void test_a_median_can_be_cancelled_within_a_tile(void) {
    int calls = 0;
    scntex_observer observer = {.progress = count_call, .user = &calls};
    CHECK(status_of((scntex_plane_filter){SCNTEX_FILTER_MEDIAN, {30, 30}, .observer = &observer}) ==
          SCNTEX_OK);
    CHECK(calls >= source.height);

    // A wide one offers chances within its first row too: one for each column of the disc.
    calls = 0;
    CHECK(status_of((scntex_plane_filter){SCNTEX_FILTER_MEDIAN, {200, 200}, .observer = &observer}) ==
          SCNTEX_OK);
    CHECK(calls > 400);
}

// With a NaN in it, a wide blur is applied tap by tap.
static void test_a_blur_can_be_cancelled_within_a_line(void) {
    static float line[1000] = {NAN};
    int calls = 0;
    scntex_observer observer = {.progress = count_call, .user = &calls};
    scntex_plane_filter filter = {SCNTEX_FILTER_BLUR, {5000, 0}, .observer = &observer};
    CHECK(scntex_filter_plane(line, 1000, 1, &filter, NULL) && isnan(line[999]));
    CHECK(calls >= 4);
}

static void test_failures(void) {
    scntex_observer observer = {.progress = refuse};
    for (int kind = SCNTEX_FILTER_BLUR; kind <= SCNTEX_FILTER_OCCLUSION; kind++) {
        CHECK(status_of((scntex_plane_filter){kind, .radius = {-1, 1}}) == SCNTEX_ERROR_ARGUMENT);
        CHECK(status_of((scntex_plane_filter){kind, .radius = {1, NAN}}) == SCNTEX_ERROR_ARGUMENT);
        CHECK(status_of((scntex_plane_filter){kind, .radius = {1e30, 1}}) == SCNTEX_ERROR_LIMIT);
        CHECK(status_of((scntex_plane_filter){kind, {3, 3}, .observer = &observer}) ==
              SCNTEX_ERROR_CANCELLED);
        double most = kind == SCNTEX_FILTER_MEDIAN ? 300 : SCNTEX_MAX_FILTER_RADIUS;
        CHECK(status_of((scntex_plane_filter){kind, .radius = {most, most}}) == SCNTEX_OK);
        bool failed = true;
        for (long successes = 0; failed; successes++) {
            failing_alloc_arm(successes);
            scntex_status status = status_of((scntex_plane_filter){kind, {3, 3}, .threads = 1});
            failed = failing_alloc_disarm();
            CHECK(status == (failed ? SCNTEX_ERROR_MEMORY : SCNTEX_OK));
        }
    }
}

int main(void) {
    test_every_kind_size_and_radius();
    test_nothing_beyond_the_radius(1000);
    test_nothing_beyond_the_radius(1e30F);
    test_nothing_beyond_the_radius(NAN);
    test_wrapping_has_no_seam();
    test_occlusion_of_known_shapes();
    test_a_median_can_be_cancelled_within_a_tile();
    test_a_blur_can_be_cancelled_within_a_line();
    test_failures();
    return check_summary();
}
