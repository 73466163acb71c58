#include "preview/card.h"

#include "base/memory.h"

#include <stdlib.h>

static void close_context(scntex_card *card) {
    scntex_gl *gl = card->painter.gl;
    if (!gl)
        return;
    scntex_gl_enter(gl, NULL);
    scntex_card_painter_release(&card->painter);
    scntex_gl_destroy(gl);
}

static void serve(void *context) {
    scntex_card *card = context;
    for (scntex_semaphore_wait(&card->go); !card->is_closing; scntex_semaphore_wait(&card->go)) {
        card->task(card);
        if (!atomic_exchange(&card->is_alone, false))
            scntex_semaphore_post(&card->answered);
    }
    close_context(card);
}

// Returns when the task has ended, or has been left to itself.
static void run(scntex_card *card, void (*task)(scntex_card *card)) {
    card->task = task;
    if (!card->has_thread) {
        task(card);
        return;
    }
    scntex_semaphore_post(&card->go);
    scntex_semaphore_wait(&card->answered);
}

static bool is_open(void *context, double fraction) {
    (void)fraction;
    return !((scntex_card *)context)->is_closing;
}

// The picture is still drawn to its end, unseen, since drivers put off much of their compiling until a draw.
static void go_on_alone(void *context) {
    scntex_card *card = context;
    if (card->is_alone)
        return;
    card->scene.subject = NULL;
    card->scene.pixels = NULL;
    card->scene.settings.view.observer = (scntex_observer){.progress = is_open, .user = card};
    card->was_left = true;
    card->is_alone = true;
    scntex_semaphore_post(&card->answered);
}

static void open_context(scntex_card *card) {
    scntex_gl *gl = card->painter.gl = scntex_gl_create(&card->error);
    card->is_software = gl && gl->software;
    if (gl && card->has_thread && !gl->software) {
        gl->before_compiling = go_on_alone;
        gl->compile_listener = card;
    }
}

scntex_card *scntex_card_open(bool never_waits, scntex_error *error) {
    scntex_card *card = scntex_alloc(1, sizeof *card, error);
    if (!card)
        return NULL;
    scntex_semaphore_init(&card->go);
    scntex_semaphore_init(&card->answered);
    card->has_thread = never_waits && scntex_thread_start(&card->thread, serve, card, NULL);
    run(card, open_context);
    if (card->painter.gl)
        return card;
    if (error)
        *error = card->error;
    scntex_card_close(card);
    return NULL;
}

void scntex_card_close(scntex_card *card) {
    if (!card)
        return;
    if (card->has_thread) {
        card->is_closing = true;
        scntex_semaphore_post(&card->go);
        scntex_thread_join(&card->thread);
    } else {
        close_context(card);
    }
    scntex_semaphore_destroy(&card->go);
    scntex_semaphore_destroy(&card->answered);
    free(card);
}

static void paint(scntex_card *card) {
    scntex_card_painter *painter = &card->painter;
    if (!scntex_gl_enter(painter->gl, &card->error)) {
        card->outcome = SCNTEX_CARD_LOST;
    } else if (scntex_card_painter_paint(painter, &card->scene, &card->error)) {
        card->outcome = SCNTEX_CARD_PAINTED;
    } else if (painter->is_blameless || card->error.status == SCNTEX_ERROR_CANCELLED) {
        card->outcome = SCNTEX_CARD_FAILED;
    } else {
        card->outcome =
            scntex_gl_check_alive(painter->gl, &card->error) ? SCNTEX_CARD_REFUSED : SCNTEX_CARD_LOST;
        scntex_card_painter_release(painter);
    }
}

scntex_card_outcome scntex_card_paint(scntex_card *card, const scntex_scene *scene, scntex_error *error) {
    if (card->is_alone)
        return SCNTEX_CARD_COMPILING;
    const bool has_failed = card->outcome == SCNTEX_CARD_REFUSED || card->outcome == SCNTEX_CARD_LOST;
    const bool is_told = card->was_left && has_failed &&
                         (!card->has_told || card->look_version == scene->subject->look_version);
    card->has_told = is_told;
    if (!is_told) {
        card->was_left = false;
        card->scene = *scene;
        card->model = *scene->model;
        card->scene.model = &card->model;
        card->look_version = scene->subject->look_version;
        run(card, paint);
        if (card->was_left)
            return SCNTEX_CARD_COMPILING;
    }
    if (error && card->outcome != SCNTEX_CARD_PAINTED)
        *error = card->error;
    return card->outcome;
}

static void count_objects(scntex_card *card) {
    if (scntex_gl_enter(card->painter.gl, NULL))
        card->object_count = scntex_gl_count_objects(card->painter.gl);
}

size_t scntex_card_count_objects(scntex_card *card) {
    if (!card->is_alone)
        run(card, count_objects);
    return card->object_count;
}
