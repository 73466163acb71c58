// Choosing the reader or writer of a mesh file, and giving a reader its file in a form that it knows.
#include "platform/file.h"
#include "base/memory.h"
#include "base/spelling.h"
#include "graph/look.h"
#include "io/mesh/readers.h"
#include "io/mesh/writers.h"
#include "mesh/frames.h"
#include "mesh/shapes.h"
#include "platform/output.h"
#include "platform/path.h"

#include <stdlib.h>
#include <string.h>

bool scntex_mesh_file_is_gltf(const scntex_mesh_file *file) {
    return strcmp(file->extension, "gltf") == 0 || strcmp(file->extension, "glb") == 0;
}

static bool decode_text(scntex_bytes *bytes, scntex_error *error) {
    scntex_text text = {0};
    scntex_text_append_decoded(&text, bytes->data, bytes->size);
    if (!scntex_text_check(&text, error)) {
        scntex_text_free(&text);
        return false;
    }
    free(bytes->data);
    *bytes = (scntex_bytes){(uint8_t *)text.data, text.length};
    return true;
}

// A format that may be binary can only be decoded when a mark shows that it is not.
static bool normalise(const scntex_mesh_reader *reader, scntex_bytes *bytes, scntex_error *error) {
    static const char utf8_mark[] = "\xEF\xBB\xBF";
    if (reader->is_binary && reader->is_binary(bytes))
        return true;
    if (reader->always_text || scntex_starts_with(bytes, "\xFF\xFE") || scntex_starts_with(bytes, "\xFE\xFF"))
        return decode_text(bytes, error);
    if (scntex_starts_with(bytes, utf8_mark)) {
        bytes->size -= strlen(utf8_mark);
        memmove(bytes->data, bytes->data + strlen(utf8_mark), bytes->size + 1);
    }
    return true;
}

static scntex_mesh *read_mesh(scntex_mesh_file file, const scntex_file_format *format, scntex_error *error) {
    const scntex_mesh_reader *reader = format->mesh_reader;
    const scntex_mesh_options *options = file.options;
    const char *path = file.path;
    file.extension = format->extensions[0];
    if (options->on_file)
        options->on_file(options->user, path);
    bool readable =
        scntex_read_file(path, SCNTEX_MAX_MESH_FILE_BYTES, &file.bytes, error) &&
        scntex_reach_allows_format(file.reach, path, format, &file.bytes, error) &&
        normalise(reader, &file.bytes, error) &&
        (file.bytes.size > 0 || scntex_fail(error, SCNTEX_ERROR_FORMAT, "%s: the file is empty", path)) &&
        (!reader->screen || reader->screen(&file, error)) && scntex_proceed(&options->observer, 0.1, error);
    scntex_mesh *mesh = readable ? reader->read(&file, error) : NULL;
    free(file.bytes.data);
    scntex_pace pace = {&options->observer, 0.7};
    if (mesh && !(scntex_pace_ask(&pace, error) && scntex_mesh_make_normals(mesh, &pace, error))) {
        scntex_mesh_destroy(mesh);
        return NULL;
    }
    return mesh;
}

static void explain_unknown(const char *source, size_t shape_count, scntex_error *error) {
    const char *shape = scntex_nearest_name(source, scntex_mesh_shapes(), shape_count);
    if (shape)
        scntex_error_set(error, SCNTEX_ERROR_ARGUMENT, "%s: no such shape; did you mean '%s'?", source,
                         shape);
    else
        scntex_error_set(
            error, SCNTEX_ERROR_FORMAT,
            "%s: a mesh is an %s file, or one of sphere, cube, "
            "plane, cylinder and torus",
            source, scntex_list_formats(SCNTEX_MESH_FILE, scntex_format_is_read, SCNTEX_BY_EXTENSION).text);
}

static scntex_mesh *make_shape(const scntex_mesh_file *request, size_t shape, scntex_error *error) {
    bool upright = request->up == SCNTEX_UP_AUTO || request->up == SCNTEX_UP_Y ||
                   request->up == SCNTEX_UP_RAW ||
                   scntex_fail(error, SCNTEX_ERROR_ARGUMENT, "%s: a built-in shape has y up", request->path);
    return upright && scntex_mesh_check_uv_set(request, 1, error) ? scntex_mesh_make_shape(shape, error)
                                                                  : NULL;
}

scntex_mesh *scntex_mesh_load_within(const scntex_reach *reach, const char *source, scntex_up up,
                                     const scntex_mesh_options *options, scntex_error *error) {
    const scntex_mesh_file file = {.path = source,
                                   .options = options ? options : &(const scntex_mesh_options){0},
                                   .reach = reach,
                                   .up = up};
    if ((unsigned)up > SCNTEX_UP_RAW) {
        scntex_error_set(error, SCNTEX_ERROR_ARGUMENT, "%s: %d is no up axis", source, (int)up);
        return NULL;
    }
    size_t shape = 0;
    for (; scntex_mesh_shapes()[shape]; shape++)
        if (strcmp(source, scntex_mesh_shapes()[shape]) == 0)
            return make_shape(&file, shape, error);
    const scntex_file_format *format = scntex_format_of_path(SCNTEX_MESH_FILE, scntex_format_is_read, source);
    if (format)
        return read_mesh(file, format, error);
    explain_unknown(source, shape, error);
    return NULL;
}

scntex_mesh *scntex_mesh_load(const char *source, const scntex_mesh_options *options, scntex_error *error) {
    return scntex_mesh_load_upright(source, SCNTEX_UP_AUTO, options, error);
}

scntex_mesh *scntex_mesh_load_upright(const char *source, scntex_up up, const scntex_mesh_options *options,
                                      scntex_error *error) {
    return scntex_mesh_load_within(NULL, source, up, options, error);
}

bool scntex_look_save_mesh(const scntex_look *look, const scntex_mesh *mesh, const scntex_gltf_part *parts,
                           const scntex_save_options *options, const char *path, scntex_error *error) {
    const scntex_file_format *format =
        scntex_format_of_path(SCNTEX_MESH_FILE, scntex_format_is_written, path);
    if (!format)
        return scntex_fail(
            error, SCNTEX_ERROR_ARGUMENT, "%s: a mesh is saved as %s", path,
            scntex_list_formats(SCNTEX_MESH_FILE, scntex_format_is_written, SCNTEX_BY_EXTENSION).text);
    if (!mesh->laid_out)
        return scntex_fail(error, SCNTEX_ERROR_ARGUMENT, "%s: lay the mesh out before saving it", path);
    const scntex_mesh_export export = {mesh, look, parts,
                                       options ? options : &(const scntex_save_options){0}};
    scntex_output *output = scntex_output_open(path, error);
    if (output)
        scntex_output_watch(output, &export.options->observer);
    bool done = output && format->mesh_writer->write(&export, output, error) &&
                scntex_output_commit(&output, 1, error);
    scntex_output_close(output);
    return done;
}

bool scntex_mesh_save(const scntex_mesh *mesh, const scntex_gltf_material *materials, const char *path,
                      scntex_error *error) {
    enum { IMAGES = 4 };
    size_t count = materials ? mesh->part_count : 0;
    scntex_gltf_part *parts = scntex_alloc(count, sizeof *parts, error);
    scntex_gltf_image *images = parts ? scntex_alloc(count, IMAGES * sizeof *images, error) : NULL;
    for (size_t i = 0; images && i < count; i++) {
        const scntex_gltf_material *given = &materials[i];
        const scntex_gltf_image named[IMAGES] = {{"color", given->color},
                                                 {"orm", given->orm},
                                                 {"normal", given->normal},
                                                 {"emission", given->emission}};
        memcpy(images + IMAGES * i, named, sizeof named);
        parts[i] = (scntex_gltf_part){images + IMAGES * i, IMAGES, given->emission_strength,
                                      .alpha = given->blend ? SCNTEX_ALPHA_BLEND : SCNTEX_ALPHA_OPAQUE};
    }
    scntex_look nothing;
    scntex_look_from_material(&nothing, NULL);
    bool done = images && scntex_look_save_mesh(&nothing, mesh, materials ? parts : NULL,
                                                &(scntex_save_options){.flatten = true}, path, error);
    free(images);
    free(parts);
    return done;
}
