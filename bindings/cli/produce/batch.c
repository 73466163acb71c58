#include "produce/batch.h"

#include "base/integers.h"
#include "base/memory.h"
#include "io/image/r16.h"
#include "platform/file.h"
#include "platform/folder.h"
#include "platform/path.h"
#include "platform/print.h"

#include <stdlib.h>
#include <string.h>

void cli_append_frame_number(scntex_text *path, const cli_job *job) {
    if (job->frame != CLI_NO_FRAME)
        scntex_text_printf(path, ".%04d", job->frame);
}

static void append_word(scntex_text *path, const char *word) {
    if (word && *word)
        scntex_text_printf(path, "_%s", word);
}

scntex_text cli_path_of(const cli_job *job, const cli_file_name *name) {
    const char *folder = job->options->out;
    scntex_text path = {0};
    scntex_text_printf(&path, "%s%s%s", folder, *scntex_path_name(folder) ? "/" : "", job->name.data);
    append_word(&path, name->part ? name->part->label : NULL);
    append_word(&path, name->map);
    if (name->size.width > 0)
        scntex_text_printf(&path, "_%dx%d", name->size.width, name->size.height);
    append_word(&path, name->suffix);
    if (name->part && name->part->udim)
        scntex_text_printf(&path, ".%d", name->part->udim);
    if (!name->timeless)
        cli_append_frame_number(&path, job);
    if (name->sliced)
        scntex_text_printf(&path, "/%04d", name->slice);
    scntex_text_printf(&path, ".%s", name->extension);
    return path;
}

bool cli_batch_add(cli_batch *batch, const cli_file_name *name, scntex_error *error) {
    scntex_text path = cli_path_of(batch->job, name);
    return cli_batch_add_path(batch, &path, error);
}

bool cli_batch_add_maps(cli_batch *batch, cli_file_name name, scntex_error *error) {
    const cli_job *job = batch->job;
    scntex_bake_settings bake = cli_job_bake_settings(job, NULL, 0);
    cli_size size = {bake.width * scntex_max(name.columns, 1), bake.height * scntex_max(name.rows, 1)};
    for (size_t i = 0; i < job->map_count; i++) {
        const scntex_file_format *format = cli_job_format_of_map(job, &job->maps[i]);
        cli_file_name each = name;
        each.extension = name.extension ? name.extension : format->extensions[0];
        each.map = job->maps[i].name;
        if (format == &scntex_file_formats[SCNTEX_IMAGE_R16] && !name.sliced &&
            !scntex_r16_name_suits(job->name.data, size.width, size.height))
            each.size = size;
        if (!cli_batch_add(batch, &each, error))
            return false;
    }
    return true;
}

static bool check_replaceable(const cli_job *job, const char *path, scntex_error *error) {
    if (job->lost_input)
        return scntex_fail_memory(error);
    for (size_t i = 0; i < job->inputs.count; i++)
        if (scntex_same_file(path, job->inputs.items[i]))
            return scntex_fail(error, SCNTEX_ERROR_IO,
                               "will not overwrite %s: it is an input of this run; write somewhere else",
                               path);
    return true;
}

bool cli_batch_add_path(cli_batch *batch, scntex_text *path, scntex_error *error) {
    bool added = scntex_text_check(path, error);
    scntex_file_status status = added ? scntex_file_status_of(path->data) : (scntex_file_status){0};
    bool kept = batch->job->options->skip_existing && status.is_plain && status.size > 0;
    added =
        added && (!status.exists || kept || check_replaceable(batch->job, path->data, error)) &&
        scntex_reserve(&batch->files, &batch->file_capacity, batch->count + 1, sizeof *batch->files, error) &&
        scntex_reserve(&batch->outputs, &batch->output_capacity, batch->count + 1, sizeof(scntex_output *),
                       error);
    if (!added) {
        scntex_text_free(path);
        return false;
    }
    batch->files[batch->count] = (cli_batch_file){path->data, kept};
    batch->outputs[batch->count++] = NULL;
    *path = (scntex_text){0};
    return true;
}

size_t cli_batch_find(const cli_batch *batch, const char *path) {
    size_t index = 0;
    while (index < batch->count && strcmp(batch->files[index].path, path) != 0)
        index++;
    return index;
}

static int compare_paths(const void *a, const void *b) {
    return strcmp(((const cli_batch_file *)a)->path, ((const cli_batch_file *)b)->path);
}

bool cli_batch_check_distinct(const cli_batch *batch, scntex_error *error) {
    if (batch->count < 2)
        return true;
    cli_batch_file *sorted = scntex_alloc(batch->count, sizeof *sorted, error);
    if (!sorted)
        return false;
    qsort(memcpy(sorted, batch->files, batch->count * sizeof *sorted), batch->count, sizeof *sorted,
          compare_paths);
    bool distinct = true;
    for (size_t i = 1; distinct && i < batch->count; i++)
        distinct = compare_paths(&sorted[i - 1], &sorted[i]) != 0 ||
                   scntex_fail(error, SCNTEX_ERROR_SCRIPT,
                               "two maps would both be %s: rename a material slot or a map", sorted[i].path);
    free(sorted);
    return distinct;
}

bool cli_batch_is_needed(const cli_batch *batch) {
    for (size_t i = 0; i < batch->count; i++)
        if (!batch->files[i].kept)
            return true;
    return false;
}

scntex_output *const *cli_batch_open(cli_batch *batch, size_t first, size_t count, scntex_error *error) {
    for (size_t i = first; i < first + count; i++) {
        const char *path = batch->files[i].path;
        batch->outputs[i] = scntex_make_parent_folders(path, error) ? scntex_output_open(path, error) : NULL;
        if (!batch->outputs[i])
            return NULL;
    }
    return batch->outputs + first;
}

bool cli_batch_commit(cli_batch *batch, scntex_error *error) {
    for (size_t i = 0; i < batch->count; i++)
        if (batch->files[i].kept) {
            scntex_output_close(batch->outputs[i]);
            batch->outputs[i] = NULL;
        }
    if (!scntex_output_commit(batch->outputs, batch->count, error))
        return false;
    const cli_listener *listener = batch->job->listener;
    for (size_t i = 0; i < batch->count; i++) {
        void (*tell)(void *, const char *) = batch->files[i].kept ? listener->skipped : listener->wrote;
        if (tell)
            tell(listener->observer.user, batch->files[i].path);
    }
    return true;
}

void cli_batch_release(cli_batch *batch) {
    for (size_t i = 0; i < batch->count; i++) {
        scntex_output_close(batch->outputs[i]);
        free(batch->files[i].path);
    }
    free(batch->outputs);
    free(batch->files);
    *batch = (cli_batch){0};
}
