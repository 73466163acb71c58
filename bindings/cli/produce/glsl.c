// The material as a GLSL function, with the textures that it samples.
#include "produce/produce.h"

#include "io/image/writer.h"
#include "platform/path.h"
#include "platform/print.h"

#include <scntex/glsl.h>
#include <scntex/volume_file.h>

#include <string.h>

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
    scntex_bake_settings bake = cli_job_bake_settings(job, NULL, 0);
    scntex_glsl *glsl = scntex_bake_glsl(job->script.look, &bake, job->name.data, error);
    cli_batch batch = {.job = job};
    bool done = glsl && name_files(&batch, glsl, error) && write_files(&batch, glsl, error) &&
                cli_batch_commit(&batch, error);
    cli_batch_release(&batch);
    scntex_glsl_destroy(glsl);
    return done;
}
