#include "io/font/lettering.h"

#include "platform/system.h"

#include <stdlib.h>

static bool is_in(const char *folder, const char *name, char path[SCNTEX_PATH_SIZE]) {
    return snprintf(path, SCNTEX_PATH_SIZE, "%s/%s", folder, name) < SCNTEX_PATH_SIZE &&
           scntex_file_exists(path);
}

bool scntex_find_font(const char *name, char path[SCNTEX_PATH_SIZE]) {
    if (!name) // Linux has the first, and Windows the second
        return scntex_find_font("DejaVuSans.ttf", path) || scntex_find_font("arial.ttf", path);
    const char *chosen = getenv("SCNTEX_FONTS");
    if (chosen)
        return is_in(chosen, name, path);
    for (const char *const *folder = scntex_font_folders(); *folder; folder++)
        if (is_in(*folder, name, path))
            return true;
    return false;
}
