#include "bake/baker.h"
#include "base/memory.h"
#include "platform/output.h"
#include "platform/path.h"
#include "platform/print.h"

#include <stdlib.h>
#include <string.h>

static scntex_baker *create_baker(const scntex_look *look, const scntex_bake_options *options,
                                  const scntex_option *named, size_t named_count, scntex_error *error) {
    scntex_bake_settings settings;
    return scntex_bake_settings_init(&settings, options, named, named_count, error)
               ? scntex_baker_create(look, &settings, error)
               : NULL;
}

bool scntex_look_bake(const scntex_look *look, const scntex_bake_options *options, const scntex_option *named,
                      size_t named_count, scntex_texture **textures, scntex_error *error) {
    scntex_baker *baker = create_baker(look, options, named, named_count, error);
    if (!baker)
        return false;
    const scntex_bake_settings *settings = &baker->options;
    scntex_map_losses *losses = scntex_alloc(settings->map_count, sizeof *losses, error);
    scntex_texture_canvas canvas = {0};
    bool done = losses && scntex_texture_canvas_init(&canvas, settings, settings->depth, error) &&
                scntex_baker_run(baker, 0, settings->depth, &canvas.base, losses, error);
    if (done)
        scntex_warn_of_losses(losses, settings->maps, settings->map_count, &settings->observer);
    for (size_t i = 0; done && i < settings->map_count; i++)
        textures[i] = scntex_texture_retain(canvas.textures[i]);
    scntex_texture_canvas_release(&canvas);
    free(losses);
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

static bool write_files(scntex_baker *baker, const char *path, scntex_output **outputs,
                        scntex_map_losses *losses, scntex_error *error) {
    const scntex_bake_settings *options = &baker->options;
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
    if (!(nrrd ? scntex_bake_volumes(baker, outputs, losses, error)
               : scntex_bake_images(baker, 0, format, outputs, losses, error)))
        return false;
    scntex_warn_of_losses(losses, options->maps, options->map_count, &options->observer);
    return scntex_output_commit(outputs, options->map_count, error);
}

bool scntex_look_bake_files(const scntex_look *look, const scntex_bake_options *options,
                            const scntex_option *named, size_t named_count, const char *path,
                            scntex_error *error) {
    scntex_baker *baker = create_baker(look, options, named, named_count, error);
    if (!baker)
        return false;
    size_t count = baker->options.map_count;
    scntex_output **outputs = scntex_alloc(count, sizeof(scntex_output *), error);
    scntex_map_losses *losses = outputs ? scntex_alloc(count, sizeof *losses, error) : NULL;
    bool done = losses && write_files(baker, path, outputs, losses, error);
    for (size_t i = 0; outputs && i < count; i++)
        scntex_output_close(outputs[i]);
    free(outputs);
    free(losses);
    scntex_baker_destroy(baker);
    return done;
}

static bool convert(scntex_look *look, const scntex_material *material, const scntex_bake_options *options,
                    scntex_error *error) {
    scntex_look_from_material(look, material);
    return !options || !options->maps || options->map_count <= SCNTEX_MAX_MAPS ||
           scntex_fail(error, SCNTEX_ERROR_LIMIT, "a bake may have up to %d maps", SCNTEX_MAX_MAPS);
}

bool scntex_bake(const scntex_material *material, const scntex_bake_options *options,
                 scntex_texture *textures[SCNTEX_MAX_MAPS], scntex_error *error) {
    scntex_look look;
    return convert(&look, material, options, error) &&
           scntex_look_bake(&look, options, NULL, 0, textures, error);
}

bool scntex_bake_files(const scntex_material *material, const scntex_bake_options *options, const char *path,
                       scntex_error *error) {
    scntex_look look;
    return convert(&look, material, options, error) &&
           scntex_look_bake_files(&look, options, NULL, 0, path, error);
}
