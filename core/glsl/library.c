#include "glsl/library.h"

#include "base/text.h"

#include <stdio.h>
#include <string.h>

#define MAX_PATH_SIZE 128
#define MAX_INCLUDES 64

typedef struct expansion {
    scntex_text text;
    const scntex_embedded_file *included[MAX_INCLUDES];
    size_t included_count;
} expansion;

static bool expand(expansion *state, const char *source, scntex_error *error);

// Recurses at most MAX_INCLUDES deep.
static bool include(expansion *state, const char *path, scntex_error *error) {
    const scntex_embedded_file *file = scntex_embedded_find(scntex_shader_files, path);
    if (!file)
        return scntex_fail(error, SCNTEX_ERROR_ARGUMENT, "there is no shader file '%s'", path);
    for (size_t i = 0; i < state->included_count; i++)
        if (state->included[i] == file)
            return true;
    if (state->included_count == MAX_INCLUDES)
        return scntex_fail(error, SCNTEX_ERROR_LIMIT, "a shader includes more than %d files", MAX_INCLUDES);
    state->included[state->included_count++] = file;
    return expand(state, file->text, error);
}

static bool expand(expansion *state, const char *source, scntex_error *error) {
    static const char directive[] = "#include \"";
    static const char extension[] = "#extension GL_GOOGLE_include_directive";
    while (*source) {
        size_t size = strcspn(source, "\n");
        size += source[size] == '\n';
        if (strncmp(source, directive, strlen(directive)) == 0) {
            const char *quoted = source + strlen(directive);
            char path[MAX_PATH_SIZE];
            snprintf(path, sizeof path, "%.*s", (int)strcspn(quoted, "\"\n"), quoted);
            if (!include(state, path, error))
                return false;
        } else if (strncmp(source, extension, strlen(extension)) != 0) {
            scntex_text_append_bytes(&state->text, source, size);
        }
        source += size;
    }
    return true;
}

static char *finish(expansion *state, bool expanded, scntex_error *error) {
    if (expanded && scntex_text_check(&state->text, error))
        return state->text.data;
    scntex_text_free(&state->text);
    return NULL;
}

char *scntex_glsl_expand(const char *source, scntex_error *error) {
    expansion state = {0};
    return finish(&state, expand(&state, source, error), error);
}

char *scntex_glsl_read(const char *path, scntex_error *error) {
    expansion state = {0};
    return finish(&state, include(&state, path, error), error);
}
