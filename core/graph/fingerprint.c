#include "graph/fingerprint.h"

#include "graph/walk.h"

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

void scntex_fingerprint_add(scntex_fingerprint *print, const void *bytes, size_t size) {
    scntex_fingerprint sum = *print;
    uint64_t word = 0;
    size_t at = 0;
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
