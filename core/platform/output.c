#include "platform/output.h"

#include "base/error.h"
#include "base/integers.h"
#include "base/memory.h"
#include "platform/draft.h"

#include <stdlib.h>
#include <string.h>

enum { BYTES_BETWEEN_ASKING = 16 << 20 };

struct scntex_output {
    scntex_draft *draft; // NULL in memory
    const scntex_observer *observer;
    bool failed;
    size_t size, capacity;
    uint8_t *data;
    char path[];
};

static scntex_output *create_output(const char *path, scntex_error *error) {
    size_t size = strlen(path) + 1;
    scntex_output *output = scntex_alloc(1, sizeof *output + size, error);
    if (output)
        memcpy(output->path, path, size);
    return output;
}

scntex_output *scntex_output_open(const char *path, scntex_error *error) {
    scntex_output *output = create_output(path, error);
    if (!output)
        return NULL;
    output->draft = scntex_draft_open(path, error);
    if (output->draft)
        return output;
    free(output);
    return NULL;
}

scntex_output *scntex_output_open_memory(scntex_error *error) {
    return create_output("memory", error);
}

void scntex_output_close(scntex_output *output) {
    if (!output)
        return;
    scntex_draft_close(output->draft);
    free(output->data);
    free(output);
}

void scntex_output_watch(scntex_output *output, const scntex_observer *observer) {
    output->observer = observer;
}

const char *scntex_output_path(const scntex_output *output) {
    return output->path;
}

size_t scntex_output_size(const scntex_output *output) {
    return output->size;
}

const uint8_t *scntex_output_data(const scntex_output *output) {
    return output->data;
}

static bool store_in_memory(scntex_output *output, size_t offset, const uint8_t *data, size_t size,
                            scntex_error *error) {
    if (!scntex_reserve(&output->data, &output->capacity, offset + size, 1, error))
        return false;
    if (size > 0)
        memcpy(output->data + offset, data, size);
    return true;
}

bool scntex_output_patch(scntex_output *output, size_t offset, const void *data, size_t size,
                         scntex_error *error) {
    bool stored = output->draft ? scntex_draft_write(output->draft, offset, data, size, error)
                                : store_in_memory(output, offset, data, size, error);
    output->failed |= !stored;
    return stored;
}

bool scntex_output_write(scntex_output *output, const void *data, size_t size, scntex_error *error) {
    for (size_t done = 0, piece; done < size; done += piece) {
        piece = scntex_min_size(size - done, output->observer ? BYTES_BETWEEN_ASKING : size);
        if (!scntex_proceed(output->observer, 0, error) ||
            !scntex_output_patch(output, output->size, (const uint8_t *)data + done, piece, error))
            return false;
        output->size += piece;
    }
    return true;
}

bool scntex_output_finish(scntex_output *output, scntex_error *error) {
    if (output->failed)
        return scntex_fail(error, SCNTEX_ERROR_IO, "cannot write %s: part of it was lost", output->path);
    output->failed = output->draft && !scntex_draft_finish(output->draft, error);
    return !output->failed;
}

bool scntex_output_commit(scntex_output *const *outputs, size_t count, scntex_error *error) {
    for (size_t i = 0; i < count; i++)
        if (outputs[i] && !scntex_output_finish(outputs[i], error))
            return false;
    // One file that cannot be replaced must not leave the others newer than itself.
    for (size_t i = 0; i < count; i++)
        if (outputs[i] && outputs[i]->draft && !scntex_draft_await_target(outputs[i]->draft, error))
            return false;
    for (size_t i = 0; i < count; i++)
        if (outputs[i] && outputs[i]->draft && !scntex_draft_publish(outputs[i]->draft, error))
            return false;
    return true;
}

bool scntex_write_file(const char *path, const void *data, size_t size, scntex_error *error) {
    scntex_output *output = scntex_output_open(path, error);
    bool done =
        output && scntex_output_write(output, data, size, error) && scntex_output_commit(&output, 1, error);
    scntex_output_close(output);
    return done;
}
