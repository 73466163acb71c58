// Distance fields, regions and histograms on a model.
#include "pass/on_model.h"

#include "base/memory.h"
#include "base/mix.h"
#include "compiler/region_table.h"
#include "filter/quantiles.h"
#include "model/geodesic.h"

#include <stdlib.h>

#define FINE_SHARE 0.8 // of the usual spacing, for the edges of a mask

typedef struct masked {
    scntex_net net;
    scntex_buckets links;
    float *values; // the mask, and then the result
    scntex_edge_way *ways;
} masked;

static bool begin(masked *self, const scntex_model_work *work, scntex_error *error) {
    *self = (masked){0};
    return scntex_lay_net(work, FINE_SHARE, &self->net, error) &&
           (self->values = scntex_evaluate_on_net(work, 0, &self->net, error)) &&
           scntex_net_find_links(&self->net, &self->links, &work->effort, error) &&
           (self->ways = scntex_find_edge_ways(&self->net, &self->links, self->values, &work->effort, error));
}

static void release(masked *self) {
    free(self->ways);
    free(self->values);
    scntex_buckets_release(&self->links);
    scntex_net_release(&self->net);
}

bool scntex_run_model_distance(const scntex_model_work *work, scntex_pass_result *result,
                               scntex_error *error) {
    masked self;
    bool done = begin(&self, work, error);
    for (size_t point = 0; done && point < self.net.point_count; point++) {
        double distance =
            isinf(self.ways[point].distance) ? sqrt(3) * work->shell->size : self.ways[point].distance;
        self.values[point] = (float)(distance * work->stretch * (self.values[point] > 0.5F ? -1 : 1));
    }
    done = done && scntex_store_points(&self.net, self.values, result, error);
    release(&self);
    return done;
}

// Gives each point inside the mask the number of its region, from 1, and returns how many there are.
static uint32_t number_regions(const masked *self, uint32_t *numbers, uint32_t *stack) {
    uint32_t count = 0;
    for (uint32_t first = 0; first < self->net.point_count; first++) {
        if (numbers[first] || !(self->values[first] > 0.5F))
            continue;
        numbers[stack[0] = first] = ++count;
        for (size_t waiting = 1; waiting > 0;) {
            uint32_t point = stack[--waiting];
            for (size_t i = self->links.starts[point]; i < self->links.starts[point + 1]; i++) {
                uint32_t next = self->links.items[i];
                if (!numbers[next] && self->values[next] > 0.5F)
                    numbers[stack[waiting++] = next] = count;
            }
        }
    }
    return count;
}

// The key is the least hash of a region's points, which a small change to the mask seldom takes from it.
static void weigh(const masked *self, const uint32_t *numbers, scntex_region *regions) {
    for (uint32_t point = 0; point < self->net.point_count; point++) {
        scntex_region *region = &regions[numbers[point]];
        uint32_t key = scntex_mix(point + 1);
        region->key = region->key == 0 || key < region->key ? key : region->key;
        region->area += self->net.areas[point];
    }
}

// Along one of the pass's own axes. Until the end, a size holds the greatest place.
static bool place(const masked *self, const scntex_model_work *work, int axis, const uint32_t *numbers,
                  scntex_region *regions, size_t count, scntex_error *error) {
    float *places = scntex_evaluate_input(work, axis, &self->net, error);
    if (!places)
        return false;
    for (scntex_region *region = regions; region < regions + count; region++)
        region->size[axis] = -(region->corner[axis] = INFINITY);
    for (size_t point = 0; point < self->net.point_count; point++) {
        scntex_region *region = &regions[numbers[point]];
        region->centre[axis] += (double)places[point] * self->net.areas[point];
        region->corner[axis] = lesser(region->corner[axis], places[point]);
        region->size[axis] = greater(region->size[axis], places[point]);
    }
    for (scntex_region *region = regions; region < regions + count; region++) {
        region->centre[axis] = region->area > 0 ? region->centre[axis] / region->area : region->corner[axis];
        region->size[axis] -= region->corner[axis];
    }
    free(places);
    return true;
}

// Region 0 stays empty, for the pieces of the model that have none.
static scntex_texture *describe(const masked *self, const scntex_model_work *work, const uint32_t *numbers,
                                size_t count, scntex_error *error) {
    scntex_region *regions = scntex_alloc(count, sizeof *regions, error);
    bool done = regions != NULL;
    if (done)
        weigh(self, numbers, regions);
    for (int axis = 0; done && axis < 3; axis++)
        done = place(self, work, axis, numbers, regions, count, error);
    scntex_texture *table = done ? scntex_region_table_create(count, error) : NULL;
    for (size_t number = 1; table && number < count; number++) {
        regions[number].area *= work->stretch * work->stretch;
        regions[number].key = scntex_mix(regions[number].key);
        scntex_region_table_set(table, number, &regions[number]);
    }
    free(regions);
    return table;
}

bool scntex_run_model_regions(const scntex_model_work *work, scntex_pass_result *result,
                              scntex_error *error) {
    masked self;
    uint32_t *numbers =
        begin(&self, work, error) ? scntex_alloc(self.net.point_count, 2 * sizeof *numbers, error) : NULL;
    if (numbers) {
        size_t count = number_regions(&self, numbers, numbers + self.net.point_count) + (size_t)1;
        result->regions = describe(&self, work, numbers, count, error);
        for (size_t point = 0; point < self.net.point_count; point++)
            self.values[point] = (float)numbers[numbers[point] ? point : self.ways[point].inside];
    }
    result->is_nearest = true;
    bool done = result->regions && scntex_store_points(&self.net, self.values, result, error);
    free(numbers);
    release(&self);
    return done;
}

bool scntex_run_model_quantiles(const scntex_model_work *work, scntex_pass_result *result,
                                scntex_error *error) {
    scntex_net net;
    float *values =
        scntex_lay_net(work, 1, &net, error) ? scntex_evaluate_on_net(work, 0, &net, error) : NULL;
    result->texture = values ? scntex_quantile_table(values, net.areas, net.point_count, error) : NULL;
    free(values);
    scntex_net_release(&net);
    return result->texture != NULL;
}
