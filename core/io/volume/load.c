// Telling what kind of volume a path names.
#include "io/volume/readers.h"

#include "io/volume/slice_names.h"
#include "platform/file.h"
#include "platform/folder.h"
#include "platform/path.h"

#include <stdlib.h>

enum { MAX_DECODED_FILE = 1 << 30, SIGNATURE_ROOM = 32 };

static scntex_texture *read_as(const scntex_volume_reader *reader, const char *path,
                               const scntex_volume_request *request, scntex_volume_info *info,
                               scntex_error *error) {
    if (reader->read)
        return reader->read(path, request, info, error);
    scntex_bytes file;
    if (!scntex_read_file(path, MAX_DECODED_FILE, &file, error))
        return NULL;
    scntex_texture *volume = reader->decode(&file, &request->options, info, error);
    free(file.data);
    if (!volume)
        scntex_blame_file(path, error);
    return volume;
}

// Any error about a slice would give its name away, so a pattern could list a folder.
static bool may_list(const scntex_path_list *list, const char *path, const scntex_reach *reach,
                     scntex_error *error) {
    for (size_t i = 0; i < list->count; i++)
        if (!scntex_format_of_path(SCNTEX_IMAGE_FILE, scntex_format_is_read, list->paths[i]) &&
            !scntex_reach_holds(reach, list->paths[i]))
            return scntex_fail_reach(path, "slices that are all named as images", error);
    return true;
}

static scntex_texture *read_listed(const scntex_path_list *list, const char *path,
                                   const scntex_volume_request *request, scntex_volume_info *info,
                                   scntex_error *error) {
    if (list->count == 0)
        scntex_fail(error, SCNTEX_ERROR_IO, "cannot read %s: no %s slices are there", path,
                    scntex_list_formats(SCNTEX_IMAGE_FILE, scntex_format_is_read, SCNTEX_BY_TITLE).text);
    else if (may_list(list, path, request->reach, error))
        return scntex_read_slices(list->paths, list->count, request, info, error);
    return NULL;
}

static scntex_texture *read_folder(const char *path, const scntex_volume_request *request,
                                   scntex_volume_info *info, scntex_error *error) {
    scntex_path_list list = {0};
    scntex_texture *volume =
        scntex_list_slices(path, NULL, &list, error) ? read_listed(&list, path, request, info, error) : NULL;
    scntex_path_list_free(&list);
    return volume;
}

static bool list_beside(const char *path, const scntex_name_pattern *pattern,
                        const scntex_volume_request *request, scntex_path_list *list, scntex_error *error) {
    scntex_text folder = {0};
    scntex_text_append_path_beside(&folder, path, scntex_path_name(path) == path ? "." : "");
    bool done = scntex_text_check(&folder, error);
    if (done) {
        if (folder.length > scntex_root_length(folder.data) + 1 && // a root keeps its slash
            scntex_is_separator(folder.data[folder.length - 1]))
            scntex_text_truncate(&folder, folder.length - 1);
        scntex_announce_read(request, folder.data);
        done = scntex_list_slices(folder.data, pattern, list, error);
    }
    scntex_text_free(&folder);
    return done;
}

// `path` is a pattern, or else a file with a number in its name, which is an atlas if it stands alone.
static scntex_texture *read_run(const char *path, const scntex_volume_request *request,
                                scntex_volume_info *info, scntex_error *error) {
    bool exists = scntex_file_exists(path);
    scntex_name_pattern pattern = {.prefix = "", .suffix = ""};
    (exists ? scntex_pattern_from_member : scntex_pattern_from_placeholder)(scntex_path_name(path), &pattern);
    scntex_path_list list = {0};
    scntex_texture *volume = NULL;
    if (list_beside(path, &pattern, request, &list, error))
        volume = exists && list.count < 2 ? scntex_read_atlas(path, request, info, error)
                                          : read_listed(&list, path, request, info, error);
    scntex_path_list_free(&list);
    return volume;
}

static bool may_be_slice(const char *name, const scntex_volume_request *request) {
    scntex_name_pattern pattern;
    if (request->options.columns || request->options.rows || request->options.slices ||
        !scntex_pattern_from_member(name, &pattern))
        return false;
    // The 8 that ends "smoke_4x8.png" is no slice number.
    const char *number = name + pattern.prefix_length;
    return pattern.prefix_length < 2 || scntex_ascii_lower(number[-1]) != 'x' || number[-2] < '0' ||
           number[-2] > '9';
}

static scntex_texture *read_file(const char *path, const scntex_volume_request *request,
                                 scntex_volume_info *info, scntex_error *error) {
    FILE *file = scntex_open_file(path, NULL, error);
    if (!file)
        return NULL;
    uint8_t first_bytes[SIGNATURE_ROOM];
    scntex_bytes start = {first_bytes, fread(first_bytes, 1, sizeof first_bytes, file)};
    fclose(file);
    const scntex_file_format *format = scntex_format_of_signature(SCNTEX_VOLUME_FILE, &start);
    if (!format)
        format = scntex_format_of_path(SCNTEX_VOLUME_FILE, scntex_format_is_read, path);
    if (!format)
        return (may_be_slice(scntex_path_name(path), request) ? read_run : scntex_read_atlas)(path, request,
                                                                                              info, error);
    return scntex_reach_allows_format(request->reach, path, format, &start, error)
               ? read_as(format->volume_reader, path, request, info, error)
               : NULL;
}

scntex_texture *scntex_volume_load_within(const scntex_reach *reach, const char *path,
                                          const scntex_volume_load_options *options, scntex_volume_info *info,
                                          scntex_error *error) {
    const scntex_volume_request request = {options ? *options : (scntex_volume_load_options){0}, reach};
    scntex_volume_info unasked;
    info = info ? info : &unasked;
    scntex_name_pattern pattern;
    if (!scntex_file_exists(path) && scntex_pattern_from_placeholder(scntex_path_name(path), &pattern))
        return read_run(path, &request, info, error);
    scntex_announce_read(&request, path);
    return (scntex_is_folder(path) ? read_folder : read_file)(path, &request, info, error);
}

scntex_texture *scntex_volume_load(const char *path, const scntex_volume_load_options *options,
                                   scntex_volume_info *info, scntex_error *error) {
    return scntex_volume_load_within(NULL, path, options, info, error);
}
