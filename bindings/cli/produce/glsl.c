// The material as a GLSL function, with the textures that it samples.
#include "produce/produce.h"

#include "glsl/names.h"
#include "io/image/writer.h"
#include "platform/folder.h"
#include "platform/path.h"
#include "platform/print.h"

#include <scntex/glsl.h>
#include <scntex/volume_file.h>

#include <string.h>

// Looking for the GLSL of another script whose name has the same prefix, as "a-b" and "a_b" do.
typedef struct search {
    const cli_job *job;
    scntex_glsl_term prefix;
    scntex_text rival; // its path, once found
} search;

static bool defines_material(const char *path, const char *prefix) {
    enum { LARGEST_FILE = 1 << 26 };
    scntex_text code = {0};
    bool defines = scntex_read_text_file(path, LARGEST_FILE, &code, NULL) &&
                   strstr(code.data, scntex_glsl_term_of(" %smaterial(", prefix).text);
    scntex_text_free(&code);
    return defines;
}

static bool note_if_rival(void *context, const char *file, scntex_error *error) {
    search *look = context;
    if (look->rival.length > 0 || !scntex_has_extension(file, "glsl"))
        return true;
    const char *folder = look->job->options->out;
    char name[SCNTEX_PATH_SIZE], path[SCNTEX_PATH_SIZE], own[SCNTEX_PATH_SIZE];
    snprintf(name, sizeof name, "%.*s", (int)(scntex_path_extension(file) - 1 - file), file);
    snprintf(path, sizeof path, "%s/%s", folder, file);
    snprintf(own, sizeof own, "%s/%s.glsl", folder, look->job->name.data);
    if (strcmp(scntex_glsl_prefix(name).text, look->prefix.text) == 0 && !scntex_same_file(path, own) &&
        defines_material(path, look->prefix.text))
        scntex_text_append(&look->rival, path);
    return scntex_text_check(&look->rival, error);
}

// The first script to be written in a folder keeps the plain prefix, and with it the names of its textures.
static scntex_glsl *emit(const cli_job *job, scntex_error *error) {
    const char *folder = job->options->out, *name = job->name.data;
    search look = {.job = job, .prefix = scntex_glsl_prefix(name)};
    scntex_glsl *glsl = NULL;
    scntex_bake_settings bake = cli_job_bake_settings(job, NULL, 0);
    if (!scntex_is_folder(folder) || scntex_list_folder(folder, note_if_rival, &look, error))
        glsl = scntex_bake_glsl(job->script.look, &bake,
                                look.rival.length > 0 ? scntex_glsl_distinct_name(name).text : name, error);
    if (glsl && look.rival.length > 0)
        scntex_warn(&job->observer,
                    "%s already has %smaterial, so this function is %s; rename one of the scripts, or delete "
                    "that file if it is stale",
                    look.rival.data, look.prefix.text, glsl->function);
    scntex_text_free(&look.rival);
    return glsl;
}

static bool name_files(cli_batch *batch, const scntex_glsl *glsl, scntex_error *error) {
    bool named = cli_batch_add(batch, &(cli_file_name){.extension = "glsl"}, error);
    for (size_t i = 0; named && i < glsl->sampler_count; i++) {
        const scntex_glsl_sampler *sampler = &glsl->samplers[i];
        scntex_text path = {0};
        const char *code = batch->files[0].path;
        scntex_text_printf(&path, "%.*s%s.%s", (int)(scntex_path_name(code) - code), code, sampler->name,
                           sampler->texture->depth > 1 ? "nrrd" : "exr");
        named = cli_batch_add_path(batch, &path, error);
    }
    return named;
}

static bool write_texture(cli_batch *batch, size_t index, const scntex_texture *texture,
                          scntex_error *error) {
    if (batch->files[index].kept)
        return true;
    if (texture->depth > 1)
        return scntex_volume_save(texture, batch->files[index].path, error);
    scntex_image_save_options save = {.format = SCNTEX_IMAGE_EXR, .threads = batch->job->options->threads};
    return cli_batch_open(batch, index, 1, error) &&
           scntex_image_write_texture(batch->outputs[index], texture, 0, &save, NULL, error);
}

static bool write_files(cli_batch *batch, const scntex_glsl *glsl, scntex_error *error) {
    bool done = cli_batch_open(batch, 0, 1, error) &&
                scntex_output_write(batch->outputs[0], glsl->text, strlen(glsl->text), error);
    for (size_t i = 0; done && i < glsl->sampler_count; i++)
        done = write_texture(batch, i + 1, glsl->samplers[i].texture, error);
    return done;
}

bool cli_produce_glsl(cli_job *job, scntex_error *error) {
    scntex_glsl *glsl = emit(job, error);
    cli_batch batch = {.job = job};
    bool done = glsl && name_files(&batch, glsl, error) && write_files(&batch, glsl, error) &&
                cli_batch_commit(&batch, error);
    cli_batch_release(&batch);
    scntex_glsl_destroy(glsl);
    return done;
}
