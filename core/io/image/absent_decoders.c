// Stand-ins for the formats whose libraries were not there when scntex was built.
#include "io/image/decoder.h"

#define ABSENT(name, title, library)                                                                       \
    static bool refuse_##name(const scntex_bytes *file, scntex_stored_image *image, scntex_error *error) { \
        (void)file, (void)image;                                                                           \
        return scntex_fail(error, SCNTEX_ERROR_UNAVAILABLE,                                                \
                           "this scntex was built without %s, and so cannot read %s", (library), (title)); \
    }                                                                                                      \
    const scntex_image_decoder scntex_##name##_decoder = {.decode = refuse_##name};

#ifdef SCNTEX_WITHOUT_TIFF
ABSENT(tiff, "TIFF", "libtiff 4.5 or later")
#endif
#ifdef SCNTEX_WITHOUT_WEBP
ABSENT(webp, "WebP", "libwebp")
#endif
#ifdef SCNTEX_WITHOUT_GIF
ABSENT(gif, "GIF", "giflib")
#endif
