// An OpenGL context with its painter. In a live window they work on a thread of their own, so that nobody
// need wait while the driver compiles.
#ifndef SCNTEX_PREVIEW_CARD_H
#define SCNTEX_PREVIEW_CARD_H

#include "platform/thread.h"
#include "preview/card_painter.h"

#include <stdatomic.h>

typedef enum scntex_card_outcome {
    SCNTEX_CARD_PAINTED,
    SCNTEX_CARD_COMPILING, // it has made no picture, and goes on alone
    SCNTEX_CARD_REFUSED,   // the look passes a limit, or a shader does not compile
    SCNTEX_CARD_LOST,      // the context is of no more use
    SCNTEX_CARD_FAILED,    // as the CPU would: the picture was cancelled, or the material is at fault
} scntex_card_outcome;

typedef struct scntex_card {
    scntex_card_painter painter;
    bool is_software;

    // The task in hand, and all that it reads once it has been left to itself.
    void (*task)(struct scntex_card *card);
    scntex_scene scene;
    scntex_model model;
    uint64_t look_version;
    scntex_card_outcome outcome;
    scntex_error error;
    size_t object_count;

    bool has_thread;
    scntex_thread thread;
    scntex_semaphore go, answered;
    atomic_bool is_alone, is_closing; // the first: whether a task runs that nobody waits for
    bool was_left;                    // whether the last picture was
    bool has_told;                    // that it failed; for the same look, it says so again without trying
} scntex_card;

scntex_card *scntex_card_open(bool never_waits, scntex_error *error);
void scntex_card_close(scntex_card *card); // accepts NULL

// The error is set for the last three outcomes. It may be of an earlier picture that was left compiling.
scntex_card_outcome scntex_card_paint(scntex_card *card, const scntex_scene *scene, scntex_error *error);

// As scntex_gl_count_objects. While it compiles, the last count.
size_t scntex_card_count_objects(scntex_card *card);

#endif
