// The inside of a previewer.
#ifndef SCNTEX_PREVIEW_PREVIEWER_H
#define SCNTEX_PREVIEW_PREVIEWER_H

#include "preview/card.h"
#include "preview/cpu_painter.h"
#include "preview/status.h"

struct scntex_preview {
    scntex_preview_evaluator evaluator;
    bool is_live;
    scntex_subject subject;
    scntex_model model, sheet;
    uint64_t models_made;

    scntex_card *card; // NULL where the CPU makes every picture
    bool card_refuses; // the look
    scntex_error note; // of a failure that was overcome, until an observer has heard of it
    scntex_cpu_painter cpu;
    scntex_picture_facts last;
};

#endif
