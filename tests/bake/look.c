// Looks through the public interface.
#include "check.h"
#include "failing_alloc.h"

#include <scntex/bake.h>

#include <string.h>

static scntex_graph *graph;
static scntex_node x;

static scntex_look *varnished(scntex_error *error) {
    scntex_look *look = scntex_look_create(graph, error);
    if (look && scntex_look_set(look, "clearcoat", &x, 1, error) &&
        scntex_look_add_output(look, "flow", (scntex_node[]){x, x, x}, 3, error) &&
        scntex_look_add_bump(look, (scntex_bump){.field = x}, error))
        return look;
    scntex_look_destroy(look);
    return NULL;
}

static void maps_are_listed_and_packed(scntex_look *look) {
    scntex_map maps[3] = {0}, packed = {.name = "masks"};
    CHECK(scntex_look_maps(look, NULL, maps, 2) == 3 && !*maps[2].name);
    CHECK(strcmp(maps[0].name, "normal") == 0 && strcmp(maps[1].name, "clearcoat") == 0);

    const char *sources[] = {"clearcoat", "smoothness", "flow.y", "ior"};
    for (int c = 0; c < 4; c++)
        CHECK(scntex_map_add(&packed, look, sources[c], NULL));
    CHECK(!scntex_map_add(&packed, look, "ao", NULL));
    scntex_texture *baked = NULL;
    scntex_bake_options options = {.width = 4, .maps = &packed, .map_count = 1};
    REQUIRE(scntex_look_bake(look, &options, NULL, 0, &baked, NULL));
    const float expected[] = {0.125f, 0.5f, 0.125f, 1.5f};
    for (int c = 0; c < 4; c++)
        CHECK_NEAR(*scntex_texture_plane(baked, c), expected[c], 1e-6);
    scntex_texture_release(baked);

    scntex_error error;
    scntex_texture *none[SCNTEX_MAX_MAPS];
    CHECK(!scntex_bake(&(scntex_material){.graph = graph, .ao = x}, &options, none, &error));
    CHECK_CONTAINS(error.message, "known channels");
}

static void mistakes_change_nothing(scntex_look *look) {
    scntex_error error;
    CHECK(!scntex_look_set(look, "claercoat", &x, 1, &error));
    CHECK_CONTAINS(error.message, "did you mean 'clearcoat'");
    CHECK(!scntex_look_set(look, "ao", (scntex_node[]){x, x, x}, 3, &error));
    CHECK(!scntex_look_set(look, "ao", &(scntex_node){SCNTEX_NO_NODE}, 1, &error));
    CHECK(!scntex_look_set(look, "ior", &x, 1, &error));
    CHECK(!scntex_look_add_output(look, "Flow", &x, 1, &error));
    CHECK(!scntex_look_set_field(look, &x, 1, &error));
    CHECK(!scntex_look_set_option(look, &(scntex_option){"tile", .choice = "w"}, &error));
    CHECK(!scntex_look_bake(look, NULL, &(scntex_option){.name = "tiel"}, 1, NULL, &error));
    CHECK_CONTAINS(error.message, "did you mean 'tile'");
    CHECK(scntex_look_maps(look, NULL, NULL, 0) == 3 && !scntex_look_tiles(look, 0));

    CHECK(scntex_look_set_option(look, &(scntex_option){"tile", .choice = "y"}, &error));
    CHECK(!scntex_look_tiles(look, 0) && scntex_look_tiles(look, 1));
}

static void each_allocation_may_fail(void) {
    bool failed = true;
    for (long successes = 0; failed; successes++) {
        scntex_error error = {0};
        scntex_texture *baked[3] = {0};
        failing_alloc_arm(successes);
        scntex_look *look = varnished(&error);
        bool done = look && scntex_look_bake(look, &(scntex_bake_options){.width = 4, .threads = 1}, NULL, 0,
                                             baked, &error);
        failed = failing_alloc_disarm();
        CHECK(failed ? !done && error.status == SCNTEX_ERROR_MEMORY : done);
        for (int i = 0; i < 3; i++)
            scntex_texture_release(baked[i]);
        scntex_look_destroy(look);
    }
}

int main(void) {
    graph = scntex_graph_create(NULL);
    REQUIRE(graph);
    x = scntex_graph_input(graph, SCNTEX_OP_X);
    scntex_look *look = varnished(NULL);
    REQUIRE(look);
    maps_are_listed_and_packed(look);
    mistakes_change_nothing(look);
    each_allocation_may_fail();
    scntex_look_destroy(look);
    scntex_graph_destroy(graph);
    return check_summary();
}
