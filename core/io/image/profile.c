#include "io/image/profile.h"

#include "base/integers.h"
#include "base/memory.h"
#include "io/image/library.h"
#include "io/image/quantise.h"

#include <lcms2.h>
#include <stdlib.h>

// clang-format off
#define FUNCTIONS(each) \
    each(cmsOpenProfileFromMem) each(cmsCloseProfile) each(cmsIsCLUT) each(cmsReadTag) \
    each(cmsGetColorSpace) each(cmsEvalToneCurveFloat) each(cmsBuildGamma) each(cmsFreeToneCurve) \
    each(cmsCreateRGBProfile) each(cmsCreateTransform) each(cmsDeleteTransform) each(cmsDoTransform)
// clang-format on

struct scntex_profile {
    SCNTEX_DECLARE_FUNCTIONS(FUNCTIONS)
    cmsHPROFILE source;
    cmsHTRANSFORM transform;       // to floats in our colours
    const cmsToneCurve *curves[3]; // the source's, or NULL
};

static cmsHPROFILE create_linear_srgb(const scntex_profile *cms) {
    cmsToneCurve *line = cms->cmsBuildGamma(NULL, 1);
    if (!line)
        return NULL;
    cmsCIExyYTRIPLE primaries = {{0.64, 0.33, 1}, {0.30, 0.60, 1}, {0.15, 0.06, 1}};
    cmsHPROFILE linear = cms->cmsCreateRGBProfile(&(cmsCIExyY){0.3127, 0.3290, 1}, &primaries,
                                                  (cmsToneCurve *[]){line, line, line});
    cms->cmsFreeToneCurve(line);
    return linear;
}

static void find_curves(scntex_profile *cms, bool grey) {
    static const cmsTagSignature TAGS[] = {cmsSigRedTRCTag, cmsSigGreenTRCTag, cmsSigBlueTRCTag};
    if (cms->cmsIsCLUT(cms->source, INTENT_PERCEPTUAL, LCMS_USED_AS_INPUT) ||
        cms->cmsIsCLUT(cms->source, INTENT_RELATIVE_COLORIMETRIC, LCMS_USED_AS_INPUT))
        return;
    for (int channel = 0; channel < 3; channel++)
        cms->curves[channel] = cms->cmsReadTag(cms->source, grey ? cmsSigGrayTRCTag : TAGS[channel]);
}

// Paper's white and the darkest ink become white and black, as they do on an artist's screen.
static bool create_transform(scntex_profile *cms, const scntex_stored_image *image) {
    bool grey = image->texture->channels < 3;
    cmsColorSpaceSignature space = image->black ? cmsSigCmykData : grey ? cmsSigGrayData : cmsSigRgbData;
    cms->source = cms->cmsOpenProfileFromMem(image->profile.data, (cmsUInt32Number)image->profile.size);
    cmsHPROFILE ours =
        cms->source && cms->cmsGetColorSpace(cms->source) == space ? create_linear_srgb(cms) : NULL;
    if (!ours)
        return false;
    cmsUInt32Number layout = image->black ? TYPE_CMYK_FLT : grey ? TYPE_GRAY_FLT : TYPE_RGB_FLT;
    cms->transform =
        cms->cmsCreateTransform(cms->source, layout, ours, TYPE_RGB_FLT, INTENT_RELATIVE_COLORIMETRIC,
                                image->black ? cmsFLAGS_BLACKPOINTCOMPENSATION : 0);
    cms->cmsCloseProfile(ours);
    if (cms->transform && !image->black)
        find_curves(cms, grey);
    return cms->transform != NULL;
}

bool scntex_profile_open(const scntex_stored_image *image, scntex_profile **profile, scntex_error *error) {
    if (image->profile.size == 0)
        return true;
    scntex_profile *library = scntex_alloc(1, sizeof *library, error);
    bool bound = library && SCNTEX_BIND_FUNCTIONS(SCNTEX_LCMS_SONAME, FUNCTIONS, error);
    if (bound && create_transform(library, image))
        *profile = library;
    else
        scntex_profile_close(library);
    return bound;
}

void scntex_profile_close(scntex_profile *profile) {
    if (profile && profile->transform)
        profile->cmsDeleteTransform(profile->transform);
    if (profile && profile->source)
        profile->cmsCloseProfile(profile->source);
    free(profile);
}

bool scntex_profile_has_curves(const scntex_profile *profile) {
    return profile->curves[0] && profile->curves[1] && profile->curves[2];
}

double scntex_profile_curve(const scntex_profile *profile, int channel, double value) {
    return profile->cmsEvalToneCurveFloat(profile->curves[channel], (float)value);
}

scntex_color_matrix scntex_profile_matrix(const scntex_profile *profile) {
    float primaries[3][3] = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};
    if (scntex_profile_has_curves(profile))
        profile->cmsDoTransform(profile->transform, primaries, primaries, 3);
    scntex_color_matrix matrix;
    for (int i = 0; i < 9; i++)
        matrix.columns[i / 3][i % 3] = primaries[i / 3][i % 3];
    return matrix;
}

void scntex_profile_convert(const scntex_profile *profile, scntex_texture *texture,
                            const scntex_texture *black) {
    enum { SPAN = 256, PERCENT = 100 };
    size_t size = scntex_texture_plane_size(texture),
           colors = (size_t)scntex_color_channels(texture->channels);
    size_t inputs = colors + (black != NULL);
    for (size_t start = 0; start < size; start += SPAN) {
        float from[4 * SPAN], to[3 * SPAN];
        size_t count = scntex_min_size(size - start, SPAN);
        for (size_t channel = 0; channel < inputs; channel++) {
            const float *values =
                (channel < colors ? texture->texels + channel * size : black->texels) + start;
            for (size_t i = 0; i < count; i++)
                from[i * inputs + channel] = black ? PERCENT * (1 - values[i]) : values[i];
        }
        profile->cmsDoTransform(profile->transform, from, to, (cmsUInt32Number)count);
        for (size_t channel = 0; channel < colors; channel++)
            for (size_t i = 0; i < count; i++)
                texture->texels[channel * size + start + i] = to[3 * i + channel];
    }
}
