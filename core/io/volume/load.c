// Telling what kind of volume a path names.
#include "io/volume/readers.h"

#include "io/volume/slice_names.h"
#include "platform/file.h"
#include "platform/folder.h"
#include "platform/path.h"

#include <stdlib.h>

enum { MAX_VOX_FILE = 1 << 30 };

static scntex_texture *read_vox(const char *path, const scntex_volume_load_options *options,
                                scntex_volume_info *info, scntex_error *error) {
    scntex_bytes file;
    if (!scntex_read_file(path, MAX_VOX_FILE, &file, error))
        return NULL;
    scntex_texture *volume = scntex_decode_vox(&file, options, info, error);
    free(file.data);
    if (!volume)
        scntex_blame_file(path, error);
    return volume;
}

static scntex_texture *read_listed(const scntex_path_list *list, const char *path,
                                   const scntex_volume_load_options *options, scntex_volume_info *info,
                                   scntex_error *error) {
    if (list->count > 0)
        return scntex_read_slices(list->paths, list->count, options, info, error);
    scntex_fail(error, SCNTEX_ERROR_IO, "cannot read %s: no PNG, JPEG, TGA, HDR or EXR slices are there",
                path);
    return NULL;
}

static scntex_texture *read_folder(const char *path, const scntex_volume_load_options *options,
                                   scntex_volume_info *info, scntex_error *error) {
    scntex_path_list list = {0};
    scntex_texture *volume =
        scntex_list_slices(path, NULL, &list, error) ? read_listed(&list, path, options, info, error) : NULL;
    scntex_path_list_free(&list);
    return volume;
}

static bool list_beside(const char *path, const scntex_name_pattern *pattern,
                        const scntex_volume_load_options *options, scntex_path_list *list,
                        scntex_error *error) {
    scntex_text folder = {0};
    scntex_text_append_path_beside(&folder, path, scntex_path_name(path) == path ? "." : "");
    bool done = scntex_text_check(&folder, error);
    if (done) {
        if (folder.length > 1 && folder.data[folder.length - 1] == '/')
            scntex_text_truncate(&folder, folder.length - 1);
        scntex_announce_read(options, folder.data);
        done = scntex_list_slices(folder.data, pattern, list, error);
    }
    scntex_text_free(&folder);
    return done;
}

// `path` is a pattern, or else a file with a number in its name, which is an atlas if it stands alone.
static scntex_texture *read_run(const char *path, const scntex_volume_load_options *options,
                                scntex_volume_info *info, scntex_error *error) {
    bool exists = scntex_file_exists(path);
    scntex_name_pattern pattern = {.prefix = "", .suffix = ""};
    (exists ? scntex_pattern_from_member : scntex_pattern_from_placeholder)(scntex_path_name(path), &pattern);
    scntex_path_list list = {0};
    scntex_texture *volume = NULL;
    if (list_beside(path, &pattern, options, &list, error))
        volume = exists && list.count < 2 ? scntex_read_atlas(path, options, info, error)
                                          : read_listed(&list, path, options, info, error);
    scntex_path_list_free(&list);
    return volume;
}

static bool may_be_slice(const char *name, const scntex_volume_load_options *options) {
    scntex_name_pattern pattern;
    if (options->columns || options->rows || options->slices || !scntex_pattern_from_member(name, &pattern))
        return false;
    // The 8 that ends "smoke_4x8.png" is no slice number.
    const char *number = name + pattern.prefix_length;
    return pattern.prefix_length < 2 || scntex_ascii_lower(number[-1]) != 'x' || number[-2] < '0' ||
           number[-2] > '9';
}

static scntex_volume_reader *reader_of_file(const char *path, const scntex_volume_load_options *options,
                                            scntex_error *error) {
    FILE *file = scntex_open_file(path, NULL, error);
    if (!file)
        return NULL;
    uint8_t start[8];
    scntex_bytes bytes = {start, fread(start, 1, sizeof start, file)};
    fclose(file);
    if (scntex_starts_with(&bytes, "NRRD"))
        return scntex_read_nrrd;
    if (scntex_starts_with(&bytes, "VOX ") || scntex_has_extension(path, "vox"))
        return read_vox;
    if (scntex_has_extension(path, "nrrd") || scntex_has_extension(path, "nhdr"))
        return scntex_read_nrrd;
    return may_be_slice(scntex_path_name(path), options) ? read_run : scntex_read_atlas;
}

static scntex_volume_reader *reader_of(const char *path, const scntex_volume_load_options *options,
                                       scntex_error *error) {
    scntex_name_pattern pattern;
    if (!scntex_file_exists(path) && scntex_pattern_from_placeholder(scntex_path_name(path), &pattern))
        return read_run;
    scntex_announce_read(options, path);
    return scntex_is_folder(path) ? read_folder : reader_of_file(path, options, error);
}

scntex_texture *scntex_volume_load(const char *path, const scntex_volume_load_options *options,
                                   scntex_volume_info *info, scntex_error *error) {
    const scntex_volume_load_options defaults = {0};
    scntex_volume_info unasked;
    options = options ? options : &defaults;
    scntex_volume_reader *read_volume = reader_of(path, options, error);
    return read_volume ? read_volume(path, options, info ? info : &unasked, error) : NULL;
}
