// The up axes and units that files state.
#include "io/mesh/assimp_import.h"

#include <string.h>

#define CENTIMETRE 0.01

static double setting(const struct aiScene *scene, const char *key, double fallback) {
    const struct aiMetadata *settings = scene->mMetaData;
    for (unsigned i = 0; settings && i < settings->mNumProperties; i++) {
        const struct aiMetadataEntry *entry = &settings->mValues[i];
        if (!entry->mData || strcmp(settings->mKeys[i].data, key) != 0)
            continue;
        if (entry->mType == AI_INT32)
            return *(const int32_t *)entry->mData;
        if (entry->mType == AI_FLOAT || entry->mType == AI_DOUBLE)
            return entry->mType == AI_FLOAT ? *(const float *)entry->mData : *(const double *)entry->mData;
    }
    return fallback;
}

// FBX names the axes that point right, up and to the front.
static scntex_placement stated_fbx_axes(const struct aiScene *scene) {
    static const char *const keys[3][2] = {
        {"CoordAxis", "CoordAxisSign"}, {"UpAxis", "UpAxisSign"}, {"FrontAxis", "FrontAxisSign"}};
    scntex_placement axes = {{{0}}};
    for (int row = 0; row < 3; row++)
        for (int column = 0; column < 3; column++)
            if (setting(scene, keys[row][0], row) == column)
                axes.rows[row][column] = setting(scene, keys[row][1], 1) < 0 ? -1 : 1;
    vec3 cofactors[3];
    if (placement_cofactors(&axes, cofactors) != 0)
        return axes;
    return scntex_placement_upright(axes.rows[1][2] > 0 ? SCNTEX_UP_Z : SCNTEX_UP_Y);
}

static scntex_placement stand_fbx(const struct aiScene *scene, scntex_up up) {
    // The root has no transform of its own. From 5.4, Assimp gives it one that turns the up axis to y.
    if (scene->mRootNode)
        scene->mRootNode->mTransformation = (struct aiMatrix4x4){.a1 = 1, .b2 = 1, .c3 = 1, .d4 = 1};
    scntex_placement axes = up == SCNTEX_UP_AUTO ? stated_fbx_axes(scene) : scntex_placement_upright(up);
    double centimetres = setting(scene, "UnitScaleFactor", 1);
    centimetres = centimetres > 0 && isfinite(centimetres) ? centimetres : 1;
    return up == SCNTEX_UP_RAW ? axes : placement_scaled(axes, centimetres * CENTIMETRE);
}

scntex_placement scntex_assimp_stand_upright(const struct aiScene *scene, const scntex_mesh_file *file) {
    if (strcmp(file->extension, "fbx") == 0)
        return stand_fbx(scene, file->up);
    scntex_placement asked = scntex_placement_upright(file->up);
    // Assimp has turned 3DS from z up, and has put Collada's unit in the root's scale.
    if (strcmp(file->extension, "3ds") == 0 && file->up != SCNTEX_UP_AUTO) {
        const scntex_placement back = scntex_placement_upright(SCNTEX_UP_MINUS_Z);
        return placement_compose(&asked, &back);
    }
    if (strcmp(file->extension, "dae") == 0 && file->up == SCNTEX_UP_RAW && scene->mRootNode) {
        const struct aiMatrix4x4 *root = &scene->mRootNode->mTransformation;
        double unit = vec3_length((vec3){root->a1, root->b1, root->c1});
        return placement_scaled(asked, unit > 0 ? 1 / unit : 1);
    }
    return asked;
}
