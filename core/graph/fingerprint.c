#include "graph/fingerprint.h"

#include "base/memory.h"
#include "graph/look.h"
#include "graph/walk.h"

#include <stdlib.h>
#include <string.h>

// One round of multiplying and folding, which can be undone, so no change to one word can go unseen.
static uint64_t stir(uint64_t state, uint64_t odd_multiplier) {
    state = (state ^ state >> 32) * odd_multiplier;
    return (state ^ state >> 29) + odd_multiplier;
}

static void add_word(scntex_fingerprint *print, uint64_t word) {
    print->halves[0] = stir(print->halves[0] ^ word, 0xbf58476d1ce4e5b9U);
    print->halves[1] = stir(print->halves[1] + word, 0x94d049bb133111ebU);
}

// Each round waits for the last, so a long run of bytes is dealt out to several prints. Returns how many.
static size_t add_in_lanes(scntex_fingerprint *print, const char *bytes, size_t size) {
    enum { LANES = 4 };
    scntex_fingerprint lanes[LANES] = {0};
    uint64_t words[LANES];
    size_t at = 0;
    for (; at + sizeof words <= size; at += sizeof words) {
        memcpy(words, bytes + at, sizeof words);
        for (int k = 0; k < LANES; k++)
            add_word(&lanes[k], words[k]);
    }
    for (int k = 0; k < 2 * LANES; k++)
        add_word(print, lanes[k / 2].halves[k % 2]);
    return at;
}

void scntex_fingerprint_add(scntex_fingerprint *print, const void *bytes, size_t size) {
    enum { LONG_RUN = 1024 };
    scntex_fingerprint sum = *print;
    uint64_t word = 0;
    size_t at = size >= LONG_RUN ? add_in_lanes(&sum, bytes, size) : 0;
    for (; at + sizeof word <= size; at += sizeof word) {
        memcpy(&word, (const char *)bytes + at, sizeof word);
        add_word(&sum, word);
    }
    word = 0;
    if (at < size)
        memcpy(&word, (const char *)bytes + at, size - at);
    add_word(&sum, word);
    add_word(&sum, size);
    *print = sum;
}

void scntex_fingerprint_add_texture(scntex_fingerprint *print, const scntex_texture *texture) {
    int shape[] = {texture->width, texture->height, texture->depth, texture->channels};
    scntex_fingerprint_add(print, shape, sizeof shape);
    scntex_fingerprint_add(print, texture->texels,
                           scntex_texture_plane_size(texture) * (size_t)texture->channels * sizeof(float));
}

// Recurses through bodies, so at most SCNTEX_MAX_NESTING deep.
static bool print_node(const scntex_graph *graph, scntex_id id, scntex_fingerprint *prints,
                       scntex_error *error) {
    const scntex_graph_node *node = &graph->nodes[id];
    const scntex_settings *settings = node->settings;
    scntex_fingerprint print = {0};
    scntex_fingerprint_add(&print, (double[]){node->op, node->value}, 2 * sizeof(double));
    for (int k = 0; k < SCNTEX_MAX_INPUTS; k++)
        scntex_fingerprint_add(&print, &prints[node->inputs[k]], sizeof print);
    if (settings)
        scntex_fingerprint_add(&print, settings, offsetof(scntex_settings, texture));
    if (settings && settings->texture)
        scntex_fingerprint_add_texture(&print, settings->texture);
    for (size_t k = 0; settings && k < settings->body_count; k++) {
        if (!scntex_graph_fingerprint(graph, settings->body[k], prints, error))
            return false;
        scntex_fingerprint_add(&print, &prints[settings->body[k]], sizeof print);
    }
    prints[id] = print;
    return true;
}

static bool is_known(scntex_fingerprint print) {
    return !scntex_fingerprints_match(print, (scntex_fingerprint){0});
}

bool scntex_graph_fingerprint(const scntex_graph *graph, scntex_id id, scntex_fingerprint *prints,
                              scntex_error *error) {
    if (is_known(prints[id]))
        return true;
    scntex_walk walk;
    bool ok = scntex_walk_nodes(&walk, graph, &id, 1, error);
    for (size_t place = 0; ok && place < walk.count; place++)
        ok = is_known(prints[walk.order[place]]) || print_node(graph, walk.order[place], prints, error);
    scntex_walk_free(&walk);
    return ok;
}

static bool add_field(const scntex_graph *graph, scntex_node field, scntex_fingerprint *prints,
                      scntex_fingerprint *print, scntex_error *error) {
    const scntex_id id = scntex_graph_id(graph, field);
    if (id && !scntex_graph_fingerprint(graph, id, prints, error))
        return false;
    scntex_fingerprint_add(print, &prints[id], sizeof *prints);
    return true;
}

bool scntex_look_fingerprint(const scntex_look *look, bool only_height, scntex_fingerprint *print,
                             scntex_error *error) {
    const scntex_graph *graph = look->graph;
    const double numbers[] = {look->depth, look->tile[0], look->tile[1], look->tile[2],
                              only_height ? 0 : look->lone_width};
    scntex_fingerprint_add(print, numbers, sizeof numbers);
    scntex_fingerprint *prints = scntex_alloc(graph->node_count, sizeof *prints, error);
    bool ok = prints && add_field(graph, look->fields[SCNTEX_VALUE_HEIGHT], prints, print, error);
    for (int value = 0; ok && !only_height && value < look->value_count; value++)
        ok = add_field(graph, look->fields[value], prints, print, error);
    for (size_t k = 0; ok && !only_height && k < look->bump_count; k++)
        ok = add_field(graph, look->bumps[k].field, prints, print, error) &&
             add_field(graph, look->bumps[k].weight, prints, print, error);
    for (size_t k = 0; !only_height && k < look->output_count; k++)
        scntex_fingerprint_add(print, look->outputs[k].name, strlen(look->outputs[k].name));
    free(prints);
    return ok;
}
