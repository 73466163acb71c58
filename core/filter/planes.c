#include "filter/planes.h"

#include "base/integers.h"
#include "filter/support.h"

enum { LINES_IN_PART = 16 };

typedef struct lines {
    scntex_line_work *work;
    const void *context;
    int count;
} lines;

static void run_lines(const void *context, int part, const scntex_filter_worker *worker) {
    const lines *all = context;
    for (int line = part * LINES_IN_PART; line < scntex_min((part + 1) * LINES_IN_PART, all->count); line++)
        all->work(all->context, line, worker->scratch);
}

bool scntex_for_each_line(const scntex_planes *planes, int count, scntex_line_work *work, const void *context,
                          size_t scratch_size, scntex_error *error) {
    const scntex_plane_filter runner = {.threads = planes->threads, .observer = planes->observer};
    const scntex_filter_pass pass = {.run = run_lines,
                                     .context = &(lines){work, context, count},
                                     .parts = scntex_divide_up(count, LINES_IN_PART),
                                     .scratch_size = scratch_size + 1,
                                     .count = 1};
    return scntex_run_filter_pass(&(scntex_filter_task){.filter = &runner}, &pass, error);
}

bool scntex_planes_filter(scntex_planes *planes, scntex_error *error) {
    const scntex_span *spans = planes->spans;
    scntex_plane_filter filter = {.kind = (scntex_filter_kind)planes->settings->kind,
                                  .depth = planes->settings->depth / spans[0].step,
                                  .threads = planes->threads,
                                  .observer = planes->observer};
    for (int k = 0; k < 2; k++) {
        filter.radius[k] = planes->settings->radius / spans[k].step;
        filter.wrap[k] = spans[k].wraps;
    }
    return scntex_filter_plane(planes->values[0], spans[0].count, spans[1].count, &filter, error);
}
