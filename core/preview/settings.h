// Everything that is asked of a picture: the one form that the core works on, and which is free to grow.
//
// A new option is a member here, a row in settings.c and a line in scntex/preview.h.
#ifndef SCNTEX_PREVIEW_SETTINGS_H
#define SCNTEX_PREVIEW_SETTINGS_H

#include "graph/look.h"

#include <scntex/preview.h>

typedef struct scntex_view_settings {
    scntex_view view; // its channel has been taken into what follows
    bool lit;
    scntex_look_slot shown; // unless lit
    double sheet_height;    // 0 unless the model is a sheet
    bool is_draft;          // passes on the model may be rough
} scntex_view_settings;

// The door for the public forms. The look must outlive the settings.
bool scntex_view_settings_init(scntex_view_settings *settings, const scntex_look *look,
                               const scntex_view *view, const scntex_option *named, size_t named_count,
                               scntex_error *error);

#endif
