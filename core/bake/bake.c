#include "bake/sheet.h"
#include "bake/volume.h"
#include "io/text.h"

#include <string.h>

bool scntex_bake(const scntex_material *material, const scntex_bake_options *options,
                 scntex_texture *textures[SCNTEX_MAX_MAPS], scntex_error *error) {
    scntex_baker *baker = scntex_baker_create(material, options, error);
    if (!baker)
        return false;
    options = &baker->options;
    scntex_bake_losses losses = {0};
    scntex_texture_canvas canvas;
    bool done = scntex_texture_canvas_init(&canvas, options, options->depth, error) &&
                scntex_baker_run(baker, 0, options->depth, &canvas.base, &losses, error);
    if (done) {
        scntex_warn_of_losses(&losses, options->maps, options->map_count, &options->observer);
        memcpy(textures, canvas.textures, options->map_count * sizeof(scntex_texture *));
    } else {
        scntex_texture_canvas_release(&canvas);
    }
    scntex_baker_destroy(baker);
    return done;
}

// `path` has an extension, before which the map's name goes.
static scntex_output *open_map_file(const char *path, const scntex_map *map, scntex_error *error) {
    const char *dot = scntex_path_extension(path) - 1;
    scntex_text name = {0};
    scntex_text_printf(&name, "%.*s%s%s%s", (int)(dot - path), path, *map->name ? "_" : "", map->name, dot);
    scntex_output *output = scntex_text_check(&name, error) ? scntex_output_open(name.data, error) : NULL;
    scntex_text_free(&name);
    return output;
}

static bool write_files(scntex_baker *baker, const char *path, scntex_output **outputs, scntex_error *error) {
    const scntex_bake_options *options = &baker->options;
    bool nrrd = scntex_has_extension(path, "nrrd");
    scntex_image_format format = SCNTEX_IMAGE_PNG;
    if (!nrrd && options->depth > 1)
        return scntex_fail(error, SCNTEX_ERROR_ARGUMENT, "%s: the name of a volume must end in .nrrd", path);
    if (!nrrd && !scntex_image_format_of_path(path, &format, error))
        return false;
    for (size_t i = 0; i < options->map_count; i++) {
        outputs[i] = open_map_file(path, &options->maps[i], error);
        if (!outputs[i])
            return false;
    }
    scntex_bake_losses losses = {0};
    if (!(nrrd ? scntex_bake_volumes(baker, outputs, &losses, error)
               : scntex_bake_images(baker, 0, format, outputs, &losses, error)))
        return false;
    scntex_warn_of_losses(&losses, options->maps, options->map_count, &options->observer);
    return scntex_output_commit(outputs, options->map_count, error);
}

bool scntex_bake_files(const scntex_material *material, const scntex_bake_options *options, const char *path,
                       scntex_error *error) {
    scntex_output *outputs[SCNTEX_MAX_MAPS] = {0};
    scntex_baker *baker = scntex_baker_create(material, options, error);
    bool done = baker && write_files(baker, path, outputs, error);
    for (size_t i = 0; i < SCNTEX_MAX_MAPS; i++)
        scntex_output_close(outputs[i]);
    scntex_baker_destroy(baker);
    return done;
}
