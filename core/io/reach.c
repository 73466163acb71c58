// A link may have any name, so every test here is of the path that it leads to.
#include "io/reach.h"

#include "base/memory.h"
#include "platform/path.h"

bool scntex_reach_holds(const scntex_reach *reach, const char *path) {
    return !reach || scntex_path_is_inside(path, reach->script_folder) ||
           scntex_path_is_inside(path, reach->output_folder);
}

bool scntex_fail_reach(const char *path, const char *what, scntex_error *error) {
    return scntex_fail(error, SCNTEX_ERROR_IO,
                       "cannot read %s: outside its own folder and the output folder, a script without "
                       "--trust reads only %s",
                       path, what);
}

bool scntex_reach_allows_share(const scntex_reach *reach, const char *path, scntex_error *error) {
    return !reach || !scntex_path_is_on_other_share(path, reach->script_folder) ||
           !scntex_path_is_on_other_share(path, reach->output_folder) ||
           scntex_fail(
               error, SCNTEX_ERROR_IO,
               "cannot open %s: without --trust, a script reaches no network share but that of its own "
               "folder or the output folder",
               path);
}

bool scntex_reach_allows_format(const scntex_reach *reach, const char *path, const scntex_file_format *format,
                                const scntex_bytes *start, scntex_error *error) {
    char real[SCNTEX_PATH_SIZE];
    return scntex_format_has_signature(format, start) || scntex_reach_holds(reach, path) ||
           (scntex_path_resolve(path, real) && scntex_format_has_extension(format, real)) ||
           scntex_fail_reach(path, "files whose signature or real name shows their format", error);
}

static bool is_named_as_data(const char *path) {
    static const char *const EXTENSIONS[] = {"bin", "glbin", "glbuf", "raw"};
    char real[SCNTEX_PATH_SIZE];
    if (!scntex_path_resolve(path, real))
        return false;
    if (scntex_has_extension(real, "gz") || scntex_has_extension(real, "bz2"))
        real[scntex_path_extension(real) - real - 1] = '\0';
    for (size_t i = 0; i < SCNTEX_COUNT_OF(EXTENSIONS); i++)
        if (scntex_has_extension(real, EXTENSIONS[i]))
            return true;
    return false;
}

static bool lies_beside_or_below(const char *path, const char *file) {
    char folder[SCNTEX_PATH_SIZE];
    if (!scntex_path_resolve(file, folder))
        return false;
    folder[scntex_path_name(folder) - folder] = '\0';
    return scntex_path_is_inside(path, folder);
}

// A file in the script's folders is its author's word, so it may name no more than the script could open.
bool scntex_reach_allows_named(const scntex_reach *reach, const char *namer, const char *path,
                               scntex_error *error) {
    if (!scntex_reach_allows_share(reach, path, error))
        return false;
    if (scntex_reach_holds(reach, path))
        return true;
    if (scntex_reach_holds(reach, namer))
        return scntex_fail_reach(path, "data whose header is outside them too", error);
    return lies_beside_or_below(path, namer) || is_named_as_data(path) ||
           scntex_fail_reach(path, "data that lies in its header's folder, or is named .raw or .bin", error);
}
