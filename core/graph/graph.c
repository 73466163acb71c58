// Storing and interning nodes.
#include "graph/graph.h"

#include "base/error.h"
#include "base/memory.h"
#include "base/mix.h"
#include "graph/size.h"

#include <assert.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { FIRST_TABLE_SIZE = 256 };

scntex_graph *scntex_graph_create(scntex_error *error) {
    scntex_graph *graph = scntex_alloc(1, sizeof *graph, error);
    if (!graph)
        return NULL;
    if (!scntex_reserve(&graph->nodes, &graph->node_capacity, 64, sizeof *graph->nodes, error)) {
        free(graph);
        return NULL;
    }
    graph->nodes[graph->node_count++] = (scntex_graph_node){.op = SCNTEX_OP_COUNT};
    return graph;
}

void scntex_graph_destroy(scntex_graph *graph) {
    if (!graph)
        return;
    for (size_t id = 0; id < graph->node_count; id++) {
        if (graph->nodes[id].settings)
            scntex_texture_release(graph->nodes[id].settings->texture);
        free(graph->nodes[id].settings);
    }
    for (size_t i = 0; i < graph->file_count; i++)
        free(graph->files[i]);
    free(graph->files);
    free(graph->locations);
    free(graph->table);
    free(graph->nodes);
    free(graph);
}

static void *duplicate(const void *items, size_t count, size_t size, scntex_error *error) {
    void *copy = scntex_alloc(count, size, error);
    return copy && count > 0 ? memcpy(copy, items, count * size) : copy;
}

scntex_graph *scntex_graph_fork(const scntex_graph *graph, scntex_error *error) {
    scntex_graph *copy = scntex_alloc(1, sizeof *copy, error);
    if (!copy)
        return NULL;
    *copy = (scntex_graph){
        .nodes = duplicate(graph->nodes, graph->node_count, sizeof *graph->nodes, error),
        .node_capacity = graph->node_count,
        .table = duplicate(graph->table, graph->table_size, sizeof *graph->table, error),
        .table_size = graph->table_size,
        .locations = duplicate(graph->locations, graph->location_count, sizeof *graph->locations, error),
        .location_count = graph->location_count,
        .location_capacity = graph->location_count};
    for (; copy->nodes && copy->node_count < graph->node_count; copy->node_count++) {
        scntex_settings **settings = &copy->nodes[copy->node_count].settings;
        if (*settings && !(*settings = duplicate(*settings, 1, sizeof **settings, error)))
            break;
        if (*settings && (*settings)->texture)
            scntex_texture_retain((*settings)->texture);
    }
    if (copy->node_count == graph->node_count && copy->table && copy->locations)
        return copy;
    scntex_graph_destroy(copy);
    return NULL;
}

size_t scntex_graph_bytes(const scntex_graph *graph) {
    return graph->node_capacity * sizeof *graph->nodes + graph->table_size * sizeof *graph->table +
           graph->settings_count * sizeof(scntex_settings) +
           graph->location_capacity * sizeof *graph->locations;
}

scntex_error *scntex_graph_error(scntex_graph *graph) {
    return graph->error.status == SCNTEX_OK ? &graph->error : NULL;
}

bool scntex_graph_take_error(scntex_graph *graph, scntex_error *error) {
    if (graph->error.status == SCNTEX_OK)
        return false;
    if (error)
        *error = graph->error;
    graph->error.status = SCNTEX_OK;
    return true;
}

// A handle's upper half comes from the graph's address; it leaves the sign bit clear.
static uint64_t tag_of(const scntex_graph *graph) {
    return (uint64_t)(((uintptr_t)graph >> 4) & 0x7fffffffU) << 32;
}

scntex_node scntex_graph_handle(const scntex_graph *graph, scntex_id id) {
    return id ? tag_of(graph) | id : SCNTEX_NO_NODE;
}

scntex_id scntex_graph_id(const scntex_graph *graph, scntex_node handle) {
    uint64_t id = handle ^ tag_of(graph);
    return id < graph->node_count ? (scntex_id)id : 0;
}

scntex_id scntex_graph_require(scntex_graph *graph, scntex_node handle) {
    scntex_id id = scntex_graph_id(graph, handle);
    if (!id)
        scntex_fail(scntex_graph_error(graph), SCNTEX_ERROR_ARGUMENT, "a field %s",
                    handle ? "belongs to another graph" : "is missing");
    return id;
}

static const char *intern_file(scntex_graph *graph, const char *file) {
    for (size_t i = graph->file_count; i-- > 0;)
        if (strcmp(graph->files[i], file) == 0)
            return graph->files[i];
    scntex_error *error = scntex_graph_error(graph);
    if (!scntex_reserve(&graph->files, &graph->file_capacity, graph->file_count + 1, sizeof(char *), error))
        return NULL;
    char *copy = strdup(file);
    if (copy)
        graph->files[graph->file_count++] = copy;
    else
        scntex_fail_memory(error);
    return copy;
}

void scntex_graph_set_location(scntex_graph *graph, const char *file, int line) {
    graph->location = 0;
    file = file ? intern_file(graph, file) : NULL;
    if (!file)
        return;
    // The last entry serves again if it is the same, or if no node took it.
    scntex_location *last = graph->location_count ? &graph->locations[graph->location_count - 1] : NULL;
    bool taken = graph->highest_location == graph->location_count;
    if (!last || (taken && (last->file != file || last->line != line))) {
        if (!scntex_reserve(&graph->locations, &graph->location_capacity, graph->location_count + 1,
                            sizeof *graph->locations, scntex_graph_error(graph)))
            return;
        last = &graph->locations[graph->location_count++];
    }
    *last = (scntex_location){file, line};
    graph->location = (uint32_t)graph->location_count;
}

void scntex_graph_format_location(const scntex_graph *graph, uint32_t location, const char *suffix,
                                  char *text, size_t size) {
    text[0] = '\0';
    if (location)
        snprintf(text, size, "%s:%d%s", graph->locations[location - 1].file,
                 graph->locations[location - 1].line, suffix);
}

static uint32_t hash_words(uint32_t hash, const void *bytes, size_t size) {
    for (size_t at = 0; at < size; at += sizeof(uint32_t)) {
        uint32_t word;
        memcpy(&word, (const char *)bytes + at, sizeof word);
        hash = scntex_mix(hash + word);
    }
    return hash;
}

static uint32_t hash_node(const scntex_graph_node *node) {
    uint32_t hash = hash_words(scntex_mix(node->op), node->inputs, sizeof node->inputs);
    hash = hash_words(hash, &node->value, sizeof node->value);
    return node->settings ? hash_words(hash, node->settings, sizeof *node->settings) : hash;
}

// By bits, so that a NaN equals itself.
static bool same_bits(const void *a, const void *b, size_t size) {
    return a == b || (a && b && memcmp(a, b, size) == 0);
}

static bool same_node(const scntex_graph_node *a, const scntex_graph_node *b) {
    return a->hash == b->hash && a->op == b->op && same_bits(a->inputs, b->inputs, sizeof a->inputs) &&
           same_bits(&a->value, &b->value, sizeof a->value) &&
           same_bits(a->settings, b->settings, sizeof *a->settings);
}

static scntex_id *find_slot(const scntex_graph *graph, const scntex_graph_node *node) {
    size_t mask = graph->table_size - 1, at = node->hash & mask;
    while (graph->table[at] && !same_node(&graph->nodes[graph->table[at]], node))
        at = (at + 1) & mask;
    return &graph->table[at];
}

static bool make_room(scntex_graph *graph, scntex_error *error) {
    if (!scntex_reserve(&graph->nodes, &graph->node_capacity, graph->node_count + 1, sizeof *graph->nodes,
                        error))
        return false;
    if (graph->node_count * 2 < graph->table_size)
        return true;
    size_t size = graph->table_size ? graph->table_size * 2 : FIRST_TABLE_SIZE;
    scntex_id *table = scntex_alloc(size, sizeof *table, error);
    if (!table)
        return false;
    free(graph->table);
    graph->table = table;
    graph->table_size = size;
    // No two nodes are the same, so each takes the first free slot, without a look at those in its way.
    for (scntex_id id = 1; id < graph->node_count; id++) {
        size_t at = graph->nodes[id].hash & (size - 1);
        while (table[at])
            at = (at + 1) & (size - 1);
        table[at] = id;
    }
    return true;
}

static void inherit(scntex_graph_node *node, const scntex_graph_node *part, scntex_input_set inputs,
                    int nesting) {
    node->depends_on |= part->depends_on & inputs;
    if (node->nesting < part->nesting + nesting)
        node->nesting = part->nesting + nesting;
}

static void derive_facts(const scntex_graph *graph, scntex_graph_node *node) {
    node->depends_on = scntex_op_dependence(node->op);
    node->nesting = 0;
    for (int k = 0; k < SCNTEX_MAX_INPUTS; k++) {
        assert(node->inputs[k] < graph->node_count); // inputs come before their users
        inherit(node, &graph->nodes[node->inputs[k]], ~(scntex_input_set)0, 0);
    }
    for (size_t k = 0; node->settings && k < node->settings->body_count; k++)
        inherit(node, &graph->nodes[node->settings->body[k]],
                ~(SCNTEX_POSITION_INPUTS | SCNTEX_SOURCE_INPUTS), 1);
}

static bool check_limits(const scntex_graph *graph, const scntex_graph_node *node, scntex_error *error) {
    if (graph->node_count > SCNTEX_MAX_NODES)
        return scntex_fail(error, SCNTEX_ERROR_LIMIT, "the graph is past the limit of %d nodes",
                           SCNTEX_MAX_NODES);
    if (node->nesting > SCNTEX_MAX_NESTING)
        return scntex_fail(error, SCNTEX_ERROR_LIMIT,
                           "kernels and neighbourhood filters are nested past the limit of %d deep",
                           SCNTEX_MAX_NESTING);
    return true;
}

scntex_id scntex_graph_intern(scntex_graph *graph, scntex_graph_node node) {
    scntex_error *error = scntex_graph_error(graph);
    if (!make_room(graph, error))
        return 0;
    node.hash = hash_node(&node);
    scntex_id *slot = find_slot(graph, &node);
    if (*slot)
        return *slot;

    derive_facts(graph, &node);
    if (!check_limits(graph, &node, error))
        return 0;
    if (node.settings) {
        scntex_settings *copy = scntex_alloc(1, sizeof *copy, error);
        if (!copy)
            return 0;
        *copy = *node.settings;
        node.settings = copy;
        graph->settings_count++;
        if (copy->texture)
            scntex_texture_retain(copy->texture);
    }
    node.location = graph->location;
    if (graph->highest_location < node.location)
        graph->highest_location = node.location;
    graph->nodes[graph->node_count] = node;
    *slot = (scntex_id)graph->node_count++;
    return *slot;
}
