// Times what scripts cost: starting the library, building graphs, and sampling from Lua.
#include "lua/script.h"
#include "platform/output.h"
#include "platform/print.h"
#include "scratch.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

enum { RUNS = 7 };

static const char path[] = "script.lua";

// The least processor time of a whole run.
static double milliseconds_for(const char *body, int count) {
    scntex_text text = {0};
    scntex_text_printf(&text,
                       "local tex, count = require 'scntex', %d; local f = tex.position.x; %s; return f",
                       count, body);
    scntex_error error;
    bool fine = scntex_text_check(&text, &error) && scntex_write_file(path, text.data, text.length, &error);
    scntex_text_free(&text);

    double least = INFINITY;
    for (int run = 0; fine && run < RUNS; run++) {
        scntex_script script;
        clock_t start = clock();
        fine = scntex_script_run(&(scntex_script_options){.path = path}, &script, &error);
        least = fmin(least, 1e3 * (double)(clock() - start) / CLOCKS_PER_SEC);
        scntex_script_free(&script);
    }
    if (!fine) {
        fprintf(stderr, "%s\n", error.message);
        exit(EXIT_FAILURE);
    }
    return least;
}

int main(void) {
    enter_scratch_folder();
    double start_up = milliseconds_for("", 0);
    printf("lua: start-up, with the whole library: %.2f ms (target 3)\n", start_up);
    for (int nodes = 1000; nodes <= 100000; nodes *= 10) {
        double spent = milliseconds_for("for i = 1, count / 3 do f = tex.sin(f) + i end", nodes) - start_up;
        printf("lua: building %d nodes: %.2f us a node (target: the same at each size)\n", nodes,
               1e3 * spent / nodes);
    }
    for (int side = 1; side <= 1000; side *= 1000) {
        scntex_text body = {0};
        scntex_text_printf(&body,
                           "f = tex.noise { scale = 20 } for i = 1, count do "
                           "f:sample(math.random() * %d, math.random() * %d, 0) end",
                           side, side);
        if (scntex_text_check(&body, NULL))
            printf("lua: noise:sample at random in a square of side %d: %.1f us a call\n", side,
                   (milliseconds_for(body.data, 10000) - start_up) / 10);
        scntex_text_free(&body);
    }
    return EXIT_SUCCESS;
}
