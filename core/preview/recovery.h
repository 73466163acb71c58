// What a previewer does when OpenGL fails it.
#ifndef SCNTEX_PREVIEW_RECOVERY_H
#define SCNTEX_PREVIEW_RECOVERY_H

#include "preview/previewer.h"

// From the least drastic to the most.
typedef enum scntex_remedy {
    SCNTEX_REMEDY_NONE,
    SCNTEX_REMEDY_CPU,      // the CPU evaluates this look
    SCNTEX_REMEDY_CONTEXT,  // a new context, in which the CPU evaluates every look
    SCNTEX_REMEDY_SOFTWARE, // the same, on a software renderer
} scntex_remedy;

// Makes the previewer draw with a context, which it then owns.
void scntex_preview_attach(scntex_preview *preview, scntex_gl *gl);
// Destroys the context and all that is in it.
void scntex_preview_detach(scntex_preview *preview);

// Applies the next remedy after `*tried` that may help with the failure; false if there is none.
bool scntex_preview_recover(scntex_preview *preview, const scntex_error *failure, scntex_remedy *tried);
// Once the remedy has worked, this leaves a note for the observer of the picture.
void scntex_preview_note_remedy(scntex_preview *preview, const scntex_error *failure, scntex_remedy remedy);

#endif
