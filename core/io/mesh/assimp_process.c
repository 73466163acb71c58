// Assimp crashes, loops or allocates without end on some damaged files, so it runs in a child process. The
// child asks for the other files that it needs, and hands back the assembled mesh or an error.
#include "base/error.h"
#include "base/memory.h"
#include "io/mesh/assimp_import.h"
#include "io/mesh/transfer.h"
#include "platform/child.h"
#include "platform/file.h"
#include "platform/path.h"
#include "platform/shared_library.h"

#include <stdlib.h>
#include <string.h>

// What Assimp may take: so much for any file, and more for each byte that it reads.
#define BASE_SECONDS 10.0
#define SECONDS_PER_BYTE 2e-6
#define BASE_MEMORY 1e9
#define MEMORY_PER_BYTE 256.0

// From the child.
typedef struct message {
    enum {
        NEEDS_FILE, // the parent answers with a size and the bytes
        IMPORTED,   // Assimp's part is over
        FAILED,
        FINISHED, // the mesh follows
    } kind;
    char uri[SCNTEX_PATH_SIZE];
    scntex_error error;
} message;

// The child's context. The parent sends the file's bytes after it.
typedef struct import_job {
    char path[SCNTEX_PATH_SIZE], extension[16];
    size_t size;
    scntex_units units;
    int uv_set;
    scntex_up up;

    // Set for the child, and by it.
    scntex_assimp assimp;
    scntex_child *self;
    size_t bytes_read;
} import_job;

static void allow_memory_for(import_job *job, size_t bytes) {
    job->bytes_read += bytes;
    scntex_child_limit_growth(job->self, BASE_MEMORY + MEMORY_PER_BYTE * (double)job->bytes_read);
}

static bool fetch_from_parent(void *user, const char *uri, scntex_bytes *bytes, scntex_error *error) {
    import_job *job = user;
    message request = {.kind = NEEDS_FILE};
    snprintf(request.uri, sizeof request.uri, "%s", uri);
    if (!scntex_child_send(job->self, &request, sizeof request, error) ||
        !scntex_child_receive(job->self, &bytes->size, sizeof bytes->size, error))
        return false;
    allow_memory_for(job, bytes->size);
    bytes->data = scntex_alloc(bytes->size, 1, error);
    return bytes->data && scntex_child_receive(job->self, bytes->data, bytes->size, error);
}

// The parent listens only once it has sent the whole file.
static void refuse_for_memory(scntex_child *self, const import_job *job) {
    message result = {.kind = FAILED};
    for (size_t left = job->size, size; left > 0; left -= size) {
        size = left < sizeof result.uri ? left : sizeof result.uri;
        if (!scntex_child_receive(self, result.uri, size, NULL))
            return;
    }
    scntex_error_set(&result.error, SCNTEX_ERROR_MEMORY, "%s: out of memory", job->path);
    scntex_child_send(self, &result, sizeof result, NULL);
}

// A failure to send needs no handling: the parent has gone.
static void import_in_child(scntex_child *self, void *context) {
    import_job *job = context;
    job->self = self;
    allow_memory_for(job, job->size);
    const scntex_mesh_options options = {.units = job->units, .uv_set = job->uv_set};
    const scntex_mesh_file file = {.path = job->path,
                                   job->extension,
                                   {scntex_alloc(job->size + 1, 1, NULL), job->size},
                                   &options,
                                   .up = job->up};
    if (!file.bytes.data) {
        refuse_for_memory(self, job);
        return;
    }
    if (!scntex_child_receive(self, file.bytes.data, job->size, NULL))
        return;
    message result = {.kind = IMPORTED};
    const struct aiScene *scene = scntex_assimp_import(
        &job->assimp, &file, (scntex_companion_source){fetch_from_parent, job}, &result.error);
    scntex_child_limit_growth(self, INFINITY);
    scntex_child_send(self, &result, sizeof result, NULL);

    scntex_mesh *mesh = scene ? scntex_mesh_from_scene(&job->assimp, scene, &file, &result.error) : NULL;
    result.kind = mesh ? FINISHED : FAILED;
    if (scntex_child_send(self, &result, sizeof result, NULL) && mesh)
        scntex_mesh_send(self, mesh);
}

static bool serve_file(scntex_child *child, const scntex_mesh_file *file, const char *uri,
                       scntex_error *error) {
    scntex_bytes bytes = {0};
    if (!scntex_mesh_read_companion(file, uri, &bytes, error))
        return false;
    child->patience += SECONDS_PER_BYTE * (double)bytes.size;
    bool done = scntex_child_send(child, &bytes.size, sizeof bytes.size, error) &&
                scntex_child_send(child, bytes.data, bytes.size, error);
    free(bytes.data);
    return done;
}

// Attends to the child until it has failed or finished.
static bool await_result(scntex_child *child, const scntex_mesh_file *file, message *last,
                         scntex_error *error) {
    while (scntex_child_receive(child, last, sizeof *last, error)) {
        last->uri[sizeof last->uri - 1] = last->error.message[sizeof last->error.message - 1] = '\0';
        if (last->kind == IMPORTED) {
            child->patience = INFINITY;
            child->fraction = 0.5;
        } else if (last->kind != NEEDS_FILE) {
            return true;
        } else if (!serve_file(child, file, last->uri, error)) {
            return false;
        }
    }
    return false;
}

static bool open_assimp(void *context, scntex_error *error) {
    scntex_assimp *assimp = &((import_job *)context)->assimp;
    const scntex_symbol symbols[] = {
        SCNTEX_SYMBOL(assimp, aiImportFileExWithProperties), SCNTEX_SYMBOL(assimp, aiCreatePropertyStore),
        SCNTEX_SYMBOL(assimp, aiSetImportPropertyInteger), SCNTEX_SYMBOL(assimp, aiGetErrorString),
        SCNTEX_SYMBOL(assimp, aiGetMaterialProperty)};
    return scntex_bind_library(SCNTEX_ASSIMP_SONAME, symbols, SCNTEX_COUNT_OF(symbols), error);
}

scntex_mesh *scntex_mesh_read_assimp(const scntex_mesh_file *file, scntex_error *error) {
    import_job job = {.size = file->bytes.size,
                      .units = file->options->units,
                      .uv_set = file->options->uv_set,
                      .up = file->up};
    snprintf(job.path, sizeof job.path, "%s", file->path);
    snprintf(job.extension, sizeof job.extension, "%s", file->extension);
    scntex_child child = {.name = "Assimp",
                          .observer = &file->options->observer,
                          .fraction = 0.1,
                          .patience = BASE_SECONDS + SECONDS_PER_BYTE * (double)file->bytes.size};
    if (!scntex_child_start(&child, &(scntex_child_job){open_assimp, import_in_child, &job, sizeof job},
                            error)) {
        scntex_blame_file(file->path, error);
        return NULL;
    }
    message result;
    bool answered = scntex_child_send(&child, file->bytes.data, file->bytes.size, error) &&
                    await_result(&child, file, &result, error);
    scntex_mesh *mesh = NULL;
    if (answered && result.kind == FAILED)
        scntex_error_set(error, result.error.status, "%s", result.error.message);
    else if (!answered || !(mesh = scntex_mesh_receive(&child, error)))
        scntex_blame_file(file->path, error);
    scntex_child_stop(&child);
    return mesh;
}
