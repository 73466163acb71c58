// First each texel finds the nearest site in its own column. Along a row, the squared distance to each
// column's site is then a parabola, and the nearest is the lowest: Felzenszwalb and Huttenlocher's method.
#include "filter/nearest.h"

#include "base/integers.h"

#include <math.h>

enum { STRIP = 64 }; // columns that are swept together

// Going down, each texel takes the first site above it. Going up again, it takes a nearer one below. A column
// that wraps is swept twice each way.
static void sweep_columns(const void *context, int strip, void *scratch) {
    (void)scratch;
    const scntex_sites *sites = context;
    int width = sites->spans[0].count, height = sites->spans[1].count;
    int count = scntex_min(STRIP, width - strip * STRIP), length = height * (sites->spans[1].wraps ? 2 : 1);
    float *first = sites->rises + (ptrdiff_t)strip * STRIP;
    for (int y = length - 2; height > 1 && y >= 0; y--) {
        float *restrict row = first + (ptrdiff_t)(y % height) * width;
        const float *above = first + (ptrdiff_t)((y + 1) % height) * width;
        for (int x = 0; x < count; x++)
            row[x] = above[x] + 1 < row[x] ? above[x] + 1 : row[x];
    }
    float below[STRIP];
    for (int x = 0; x < count; x++)
        below[x] = INFINITY;
    for (int y = height - length; y < height; y++) {
        float *restrict row = first + (ptrdiff_t)((y + height) % height) * width;
        for (int x = 0; x < count; x++) {
            float up = row[x], down = below[x] - 1;
            below[x] = up <= 1 ? up : down;
            row[x] = y >= 0 && fabsf(down) < up ? down : up;
        }
    }
}

// Less x^2, which they all share, it is the line height - 2 x column.
typedef struct parabola {
    double column, height;
} parabola;

static bool is_hidden(const parabola *left, const parabola *middle, const parabola *right) {
    return (middle->height - left->height) * (right->column - middle->column) >=
           (right->height - middle->height) * (middle->column - left->column);
}

// How many columns beyond each end may hold a nearer site: no more than the ends are from their own.
static int overhang(const scntex_sites *sites, const float *rises, float aspect) {
    int width = sites->spans[0].count;
    if (!sites->spans[0].wraps)
        return 0;
    float reach = fmaxf(fabsf(rises[0]), fabsf(rises[width - 1])) * aspect;
    return (int)fminf(reach + 1, (float)width / 2 + 1);
}

static void search_row(const void *context, int y, void *scratch) {
    const scntex_sites *sites = context;
    int width = sites->spans[0].count, count = 0;
    const float *rises = sites->rises + (ptrdiff_t)y * width;
    double aspect = sites->spans[1].step / sites->spans[0].step;
    parabola *lowest = scratch;
    int *columns = (int *)(lowest + 2 * (ptrdiff_t)width + 2), beyond = overhang(sites, rises, (float)aspect);
    for (int x = -beyond; x < width + beyond; x++) {
        double rise = rises[x < 0 ? x + width : x < width ? x : x - width] * aspect;
        if (isinf(rise))
            continue;
        parabola next = {x, (double)x * x + rise * rise};
        while (count > 1 && is_hidden(&lowest[count - 2], &lowest[count - 1], &next))
            count--;
        lowest[count++] = next;
    }
    if (count == 0)
        return;
    const parabola *at = lowest, *last = lowest + count - 1;
    for (int x = 0; x < width; x++) {
        while (at < last && at[1].height - at->height < 2.0 * x * (at[1].column - at->column))
            at++;
        columns[x] = (int)at->column;
    }
    sites->visit(sites->context, y, columns, rises);
}

bool scntex_visit_nearest(const scntex_planes *planes, const scntex_sites *sites, scntex_error *error) {
    size_t width = (size_t)sites->spans[0].count;
    return scntex_for_each_line(planes, scntex_divide_up((int)width, STRIP), sweep_columns, sites, 0,
                                error) &&
           scntex_for_each_line(planes, sites->spans[1].count, search_row, sites,
                                (2 * width + 2) * sizeof(parabola) + width * sizeof(int), error);
}
