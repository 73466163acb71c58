// Assimp rewrites paths that hold backslashes or per cent signs, and would block on a pipe. So it is given a
// made-up name, and reads everything through these callbacks.
#include "io/mesh/assimp_import.h"

#include "base/memory.h"
#include "platform/file.h"

#include <assimp/cfileio.h>
#include <assimp/config.h>

#include <stdlib.h>
#include <string.h>

#define MAIN_STEM "scntex-input."

// A file that the mesh's own names, such as a glTF buffer. Assimp opens each several times.
typedef struct companion {
    struct companion *next;
    scntex_text name;
    scntex_bytes bytes;
} companion;

typedef struct file_system {
    struct aiFileIO callbacks;
    const scntex_mesh_file *file;
    scntex_companion_source source;
    char main_name[32];
    companion *companions;
    scntex_error failure; // the first, which says more than Assimp's message would
} file_system;

typedef struct stream {
    struct aiFile callbacks;
    scntex_bytes bytes;
    size_t position;
} stream;

static size_t stream_read(struct aiFile *file, char *to, size_t size, size_t count) {
    stream *self = (stream *)file;
    size_t available = size ? (self->bytes.size - self->position) / size : 0;
    count = count < available ? count : available;
    if (count > 0)
        memcpy(to, self->bytes.data + self->position, count * size);
    self->position += count * size;
    return count;
}

static size_t stream_tell(struct aiFile *file) {
    return ((stream *)file)->position;
}

static size_t stream_size(struct aiFile *file) {
    return ((stream *)file)->bytes.size;
}

static enum aiReturn stream_seek(struct aiFile *file, size_t offset, enum aiOrigin origin) {
    stream *self = (stream *)file;
    offset += origin == aiOrigin_CUR ? self->position : origin == aiOrigin_END ? self->bytes.size : 0;
    if (offset > self->bytes.size)
        return aiReturn_FAILURE;
    self->position = offset;
    return aiReturn_SUCCESS;
}

static const scntex_bytes *find_file(file_system *system, const char *name, scntex_error *error) {
    while (strncmp(name, "./", 2) == 0)
        name += 2;
    if (strcmp(name, system->main_name) == 0)
        return &system->file->bytes;
    // Only glTF keeps geometry in other files.
    if (!scntex_mesh_file_is_gltf(system->file))
        return NULL;
    for (const companion *known = system->companions; known; known = known->next)
        if (known->name.data && strcmp(name, known->name.data) == 0)
            return &known->bytes;
    companion *added = scntex_alloc(1, sizeof *added, error);
    if (!added)
        return NULL;
    added->next = system->companions;
    system->companions = added;
    scntex_text_append(&added->name, name);
    bool fetched = scntex_text_check(&added->name, error) &&
                   system->source.fetch(system->source.user, name, &added->bytes, error);
    return fetched ? &added->bytes : NULL;
}

static struct aiFile *open_stream(struct aiFileIO *callbacks, const char *name, const char *mode) {
    (void)mode;
    file_system *system = (file_system *)callbacks;
    if (system->failure.status != SCNTEX_OK)
        return NULL;
    const scntex_bytes *bytes = find_file(system, name, &system->failure);
    stream *opened = bytes ? scntex_alloc(1, sizeof *opened, &system->failure) : NULL;
    if (!opened)
        return NULL;
    opened->callbacks = (struct aiFile){.ReadProc = stream_read,
                                        .TellProc = stream_tell,
                                        .FileSizeProc = stream_size,
                                        .SeekProc = stream_seek};
    opened->bytes = *bytes;
    return &opened->callbacks;
}

static void close_stream(struct aiFileIO *callbacks, struct aiFile *file) {
    (void)callbacks;
    free(file);
}

static void explain(const file_system *system, const char *complaint, scntex_error *error) {
    const char *path = system->file->path;
    if (system->failure.status == SCNTEX_ERROR_MEMORY || strstr(complaint, "bad_alloc"))
        scntex_error_set(error, SCNTEX_ERROR_MEMORY, "%s: out of memory", path);
    else if (strstr(complaint, MAIN_STEM))
        scntex_error_set(error, SCNTEX_ERROR_FORMAT, "%s: not a valid .%s file", path,
                         system->file->extension);
    else
        scntex_error_set(error, SCNTEX_ERROR_FORMAT, "%s: not a valid .%s file: %s", path,
                         system->file->extension, complaint);
}

// Assimp would make up triangles for a file that has only a skeleton.
static struct aiPropertyStore *make_settings(const scntex_assimp *assimp, scntex_up up) {
    struct aiPropertyStore *settings = assimp->aiCreatePropertyStore();
    assimp->aiSetImportPropertyInteger(settings, AI_CONFIG_IMPORT_NO_SKELETON_MESHES, true);
    assimp->aiSetImportPropertyInteger(settings, AI_CONFIG_IMPORT_COLLADA_USE_COLLADA_NAMES, true);
    assimp->aiSetImportPropertyInteger(settings, AI_CONFIG_IMPORT_COLLADA_IGNORE_UP_DIRECTION,
                                       up != SCNTEX_UP_AUTO);
    return settings;
}

const struct aiScene *scntex_assimp_import(const scntex_assimp *assimp, const scntex_mesh_file *file,
                                           scntex_companion_source source, scntex_error *error) {
    file_system system = {
        .callbacks = {.OpenProc = open_stream, .CloseProc = close_stream}, .file = file, .source = source};
    snprintf(system.main_name, sizeof system.main_name, MAIN_STEM "%s", file->extension);
    const struct aiScene *scene = assimp->aiImportFileExWithProperties(system.main_name, 0, &system.callbacks,
                                                                       make_settings(assimp, file->up));
    if (!scene)
        explain(&system, assimp->aiGetErrorString(), error);

    while (system.companions) {
        companion *first = system.companions;
        system.companions = first->next;
        scntex_text_free(&first->name);
        free(first->bytes.data);
        free(first);
    }
    return scene;
}
