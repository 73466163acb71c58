// What a bake tells its observer.
#include "check.h"
#include "scene.h"

#include <stdio.h>
#include <string.h>

typedef struct record {
    char warnings[4][256];
    int count;
    double fraction, stop_at;
    bool went_back;
} record;

static void note_warning(void *user, const char *message) {
    record *heard = user;
    snprintf(heard->warnings[heard->count++ % 4], sizeof *heard->warnings, "%s", message);
}

static bool note_progress(void *user, double fraction) {
    record *heard = user;
    heard->went_back |= fraction < heard->fraction;
    heard->fraction = fraction;
    return heard->stop_at == 0 || fraction < heard->stop_at;
}

static scntex_bake_options observed(record *heard) {
    return (scntex_bake_options){
        .width = 512, .height = 256, .threads = 4, .observer = {note_warning, note_progress, heard}};
}

static scntex_node log_of_difference(scene *s, int line, scntex_node a, scntex_node b) {
    scntex_graph_set_location(s->graph, "stone.lua", line);
    return scntex_graph_unary(s->graph, SCNTEX_OP_LOG, scntex_graph_binary(s->graph, SCNTEX_OP_SUB, a, b));
}

// The top quarter is spoilt by line 3 and the bottom quarter by line 4: the first in reading order is named.
static void test_nan(void) {
    scene s;
    scene_open(&s);
    scntex_node top = log_of_difference(&s, 3, number(&s, 0.375), s.y);
    scntex_node bottom = log_of_difference(&s, 4, s.y, number(&s, 0.125));
    scntex_graph_set_location(s.graph, "stone.lua", 5);
    s.material.color[0] = s.x;
    s.material.color[1] = s.material.color[2] = product(&s, bottom, top);
    s.material.ao = s.x;
    record heard = {0};
    scntex_bake_options options = observed(&heard);
    bake(&s, &options);
    CHECK(heard.count == 1);
    CHECK_CONTAINS(heard.warnings[0], "stone.lua:3: the color map has 65536 pixels");
    scene_close(&s);
}

static void test_seams(void) {
    scene s;
    scene_open(&s);
    add_stone(&s);
    s.material.tile = true;
    record heard = {0};
    scntex_bake_options options = observed(&heard);
    bake(&s, &options);
    CHECK(heard.count == 0);

    s.material.ao = s.y; // with no location known
    bake(&s, &options);
    CHECK(heard.count == 1);
    CHECK(strcmp(heard.warnings[0], "the ao map does not tile: its top and bottom edges differ") == 0);
    scene_close(&s);
}

static void test_progress(void) {
    scene s;
    scene_open(&s);
    add_stone(&s);
    record heard = {0};
    scntex_bake_options options = observed(&heard);
    bake(&s, &options);
    CHECK(heard.fraction == 1 && !heard.went_back);

    heard = (record){.stop_at = 0.2};
    options.threads = 1;
    scntex_error error;
    scntex_texture *none[SCNTEX_MAX_MAPS] = {0};
    CHECK(!scntex_bake(&s.material, &options, none, &error) && error.status == SCNTEX_ERROR_CANCELLED);
    CHECK(heard.fraction < 0.3 && !none[0]);
    scene_close(&s);
}

int main(void) {
    test_nan();
    test_seams();
    test_progress();
    return check_summary();
}
