// Stand-ins for the formats whose libraries were not there when scntex was built.
#include "io/absent.h"
#include "io/image/decoder.h"
#include "io/image/profile.h"

#define ABSENT(name, title, library)                                                                       \
    static bool refuse_##name(const scntex_bytes *file, scntex_stored_image *image, scntex_error *error) { \
        (void)file, (void)image;                                                                           \
        return scntex_fail_absent((library), "read " title, error);                                        \
    }                                                                                                      \
    const scntex_image_decoder scntex_##name##_decoder = {.decode = refuse_##name};

#ifdef SCNTEX_WITHOUT_SPNG
ABSENT(png, "PNG", "libspng")
#endif
#ifdef SCNTEX_WITHOUT_JPEG
ABSENT(jpg, "JPEG", "libjpeg")
#endif
#ifdef SCNTEX_WITHOUT_OPENEXR
ABSENT(exr, "EXR", "OpenEXR")
#endif
#ifdef SCNTEX_WITHOUT_TIFF
ABSENT(tiff, "TIFF", "libtiff 4.5 or later")
#endif
#ifdef SCNTEX_WITHOUT_WEBP
ABSENT(webp, "WebP", "libwebp")
#endif
#ifdef SCNTEX_WITHOUT_GIF
ABSENT(gif, "GIF", "giflib")
#endif

// To ignore a profile would give wrong colours. None is ever opened, so none is applied.
#ifdef SCNTEX_WITHOUT_LCMS
bool scntex_profile_open(const scntex_stored_image *image, scntex_profile **profile, scntex_error *error) {
    (void)profile;
    return image->profile.size == 0 ||
           scntex_fail_absent("Little CMS", "apply the image's ICC profile", error);
}

void scntex_profile_close(scntex_profile *profile) {
    (void)profile;
}

bool scntex_profile_has_curves(const scntex_profile *profile) {
    (void)profile;
    return false;
}

double scntex_profile_curve(const scntex_profile *profile, int channel, double value) {
    (void)profile, (void)channel;
    return value;
}

scntex_color_matrix scntex_profile_matrix(const scntex_profile *profile) {
    (void)profile;
    return scntex_matrix_of_primaries(&(scntex_chromaticities){0});
}

void scntex_profile_convert(const scntex_profile *profile, scntex_texture *texture,
                            const scntex_texture *black) {
    (void)profile, (void)texture, (void)black;
}
#endif
