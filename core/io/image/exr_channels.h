// Choosing a picture from among the named channels of an EXR.
#ifndef SCNTEX_IO_IMAGE_EXR_CHANNELS_H
#define SCNTEX_IO_IMAGE_EXR_CHANNELS_H

#include <scntex/texture.h>

#include <openexr.h>

typedef struct scntex_exr_picture {
    int channels;   // of the texture
    int sources[4]; // for each, the index of the file's channel, or -1 to leave it zero
    bool vector;    // the first three are X, Y and Z
    bool chroma;    // the first three are RY, Y and BY
} scntex_exr_picture;

// The unnamed layer, or else Blender's "Combined" pass, or else the first layer. Of that: R, G and B; X, Y
// and Z; Y with or without chroma; or else the first channel. With A, if there is one.
scntex_exr_picture scntex_exr_choose_picture(const exr_attr_chlist_t *list);

// Turns the channels as stored into RGB. `primaries` is zeros for a file that states none.
void scntex_exr_develop(scntex_texture *image, const scntex_exr_picture *picture,
                        const exr_attr_chromaticities_t *primaries);

#endif
