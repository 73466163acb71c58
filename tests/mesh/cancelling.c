// Each step from loading to saving asks its observer all along, and stops cleanly wherever it is told to.
#include "fixtures.h"

#include <stdio.h>

enum { SIDE = 130, CANCELS = 24 };
typedef enum stage { LOAD, LAY_OUT, PACK, SAVE, STAGE_COUNT } stage;

typedef struct patience {
    size_t asked, limit;
} patience;

static bool count_down(void *user, double fraction) {
    patience *left = user;
    CHECK(fraction >= 0 && fraction <= 1);
    return ++left->asked < left->limit;
}

// A corner of it is rough, to give the cutting of charts some work.
static void write_sheet(const char *path) {
    FILE *file = fopen(path, "w");
    REQUIRE(file);
    fprintf(file,
            "ply\nformat ascii 1.0\nelement vertex %d\nproperty float x\nproperty float y\nproperty float z\n"
            "element face %d\nproperty list uchar int vertex_indices\nend_header\n",
            SIDE * SIDE, (SIDE - 1) * (SIDE - 1));
    uint64_t seed = 1;
    for (int i = 0; i < SIDE * SIDE; i++) {
        int x = i % SIDE, y = i / SIDE;
        fprintf(file, "%d %d %d\n", x, y, x + y < 12 ? (int)random_between(&seed, 0, 4) : 0);
    }
    for (int i = 0; i < SIDE * (SIDE - 1); i++)
        if (i % SIDE < SIDE - 1)
            fprintf(file, "4 %d %d %d %d\n", i, i + 1, i + SIDE + 1, i + SIDE);
    REQUIRE(fclose(file) == 0);
}

static bool run(stage step, const scntex_mesh *given, patience *left, scntex_error *error) {
    scntex_observer observer = {.progress = count_down, .user = left};
    if (step == SAVE) {
        remove("sheet.obj");
        return scntex_look_save_mesh(NULL, given, NULL, &(scntex_save_options){.observer = observer},
                                     "sheet.obj", error);
    }
    scntex_mesh *mesh =
        step == LOAD ? scntex_mesh_load("sheet.ply", &(scntex_mesh_options){.observer = observer}, error)
                     : scntex_mesh_copy(given, error);
    scntex_option pack = {"pack", .choice = step == PACK ? "tight" : "boxes"};
    bool done =
        mesh && (step == LOAD || scntex_mesh_lay_out_named(
                                     mesh, &(scntex_layout_options){.observer = observer}, &pack, 1, error));
    scntex_mesh_destroy(mesh);
    return done;
}

int main(void) {
    enter_scratch_folder();
    write_sheet("sheet.ply");
    scntex_mesh *mesh = load("sheet.ply", NULL);
    scntex_error error;
    CHECK(!scntex_mesh_lay_out_named(mesh, NULL, &(scntex_option){"pack", .choice = "tihgt"}, 1, &error));
    CHECK_CONTAINS(error.message, "tight");
    for (stage step = 0; step < STAGE_COUNT; step++) {
        REQUIRE(step != SAVE || scntex_mesh_lay_out(mesh, NULL, NULL));
        patience whole = {.limit = SIZE_MAX};
        REQUIRE(run(step, mesh, &whole, NULL));
        CHECK(whole.asked > CANCELS);
        size_t stride = whole.asked / (step == PACK ? 2 : CANCELS) + 1;
        for (size_t limit = 1; limit <= whole.asked; limit += stride) {
            patience left = {.limit = limit};
            CHECK(!run(step, mesh, &left, &error) && error.status == SCNTEX_ERROR_CANCELLED);
            CHECK(left.asked == limit && (step != SAVE || remove("sheet.obj") != 0));
        }
    }
    scntex_mesh_destroy(mesh);
    return check_summary();
}
