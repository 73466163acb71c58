#include "graph/walk.h"

#include "base/memory.h"
#include "base/mix.h"

#include <stdlib.h>

static uint32_t *find_slot(const scntex_walk *walk, scntex_id id) {
    size_t mask = walk->table_size - 1, at = scntex_mix(id) & mask;
    while (walk->table[at] && walk->order[walk->table[at] - 1] != id)
        at = (at + 1) & mask;
    return &walk->table[at];
}

static bool is_listed(const scntex_walk *walk, scntex_id id) {
    return id == 0 || (walk->count > 0 && *find_slot(walk, id));
}

static bool grow_table(scntex_walk *walk, scntex_error *error) {
    walk->table_size = walk->table_size ? walk->table_size * 4 : 128;
    free(walk->table);
    walk->table = scntex_alloc(walk->table_size, sizeof *walk->table, error);
    for (uint32_t place = 0; walk->table && place < walk->count; place++)
        *find_slot(walk, walk->order[place]) = place + 1;
    return walk->table != NULL;
}

static bool append(scntex_walk *walk, scntex_id id, scntex_error *error) {
    if (!scntex_reserve(&walk->order, &walk->capacity, walk->count + 1, sizeof *walk->order, error) ||
        (walk->count * 2 >= walk->table_size && !grow_table(walk, error)))
        return false;
    walk->order[walk->count++] = id;
    *find_slot(walk, id) = (uint32_t)walk->count;
    return true;
}

static scntex_id unlisted_input(const scntex_walk *walk, const scntex_graph_node *node) {
    for (int k = 0; k < SCNTEX_MAX_INPUTS; k++)
        if (!is_listed(walk, node->inputs[k]))
            return node->inputs[k];
    return 0;
}

bool scntex_walk_nodes(scntex_walk *walk, const scntex_graph *graph, const scntex_id *roots,
                       size_t root_count, scntex_error *error) {
    *walk = (scntex_walk){0};
    scntex_id *path = NULL;
    size_t depth = 0, capacity = 0;
    bool ok = true;
    for (size_t root = 0; ok && root < root_count; root++) {
        scntex_id next = is_listed(walk, roots[root]) ? 0 : roots[root];
        while (ok && (next || depth > 0)) {
            if (next) {
                ok = scntex_reserve(&path, &capacity, depth + 1, sizeof *path, error);
                if (ok)
                    path[depth++] = next;
            } else {
                ok = append(walk, path[--depth], error);
            }
            next = ok && depth > 0 ? unlisted_input(walk, &graph->nodes[path[depth - 1]]) : 0;
        }
    }
    free(path);
    return ok;
}

uint32_t scntex_walk_place(const scntex_walk *walk, scntex_id id) {
    return *find_slot(walk, id) - 1;
}

void scntex_walk_free(scntex_walk *walk) {
    free(walk->order);
    free(walk->table);
}
