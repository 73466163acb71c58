#include "io/formats.h"

#include "platform/path.h"

#include <string.h>

bool scntex_format_is_read(const scntex_file_format *format) {
    return format->decoder || format->volume_reader || format->mesh_reader;
}

bool scntex_format_is_written(const scntex_file_format *format) {
    return format->encoder || format->volume_writer || format->mesh_writer;
}

bool scntex_format_has_extension(const scntex_file_format *format, const char *path) {
    for (int i = 0; i < SCNTEX_MAX_ALIASES && format->extensions[i]; i++)
        if (scntex_has_extension(path, format->extensions[i]))
            return true;
    return false;
}

bool scntex_format_has_signature(const scntex_file_format *format, const scntex_bytes *start) {
    for (int i = 0; i < SCNTEX_MAX_ALIASES && format->signatures[i]; i++)
        if (scntex_starts_with(start, format->signatures[i]))
            return true;
    return false;
}

const scntex_file_format *scntex_format_of_path(scntex_file_kind kind, scntex_format_test *test,
                                                const char *path) {
    SCNTEX_FOR_EACH_FORMAT (format)
        if (format->kind == kind && test(format) && scntex_format_has_extension(format, path))
            return format;
    return NULL;
}

const scntex_file_format *scntex_format_of_signature(scntex_file_kind kind, const scntex_bytes *start) {
    SCNTEX_FOR_EACH_FORMAT (format)
        if (format->kind == kind && scntex_format_is_read(format) &&
            scntex_format_has_signature(format, start))
            return format;
    return NULL;
}

static const char *word_for(const scntex_file_format *format, scntex_format_wording wording) {
    return wording == SCNTEX_BY_TITLE  ? format->title
           : wording == SCNTEX_BY_NAME ? format->name
                                       : format->extensions[0];
}

static void append(scntex_format_list *list, const char *before, const char *word, const char *after) {
    size_t used = strlen(list->text);
    snprintf(list->text + used, sizeof list->text - used, "%s%s%s", before, word, after);
}

scntex_format_list scntex_list_formats(scntex_file_kind kind, scntex_format_test *test,
                                       scntex_format_wording wording) {
    const scntex_file_format *chosen[SCNTEX_MAX_FORMATS];
    size_t count = 0;
    SCNTEX_FOR_EACH_FORMAT (format) {
        bool wanted = format->kind == kind && test(format);
        for (size_t i = 0; wanted && i < count; i++)
            wanted = strcmp(word_for(chosen[i], wording), word_for(format, wording)) != 0;
        if (wanted)
            chosen[count++] = format;
    }
    scntex_format_list list = {""};
    for (size_t i = 0; i < count; i++) {
        const char *separator = i == 0 ? "" : i + 1 < count ? ", " : " or ";
        append(&list, separator, wording == SCNTEX_BY_EXTENSION ? "." : "", word_for(chosen[i], wording));
        if (wording == SCNTEX_BY_NAME && chosen[i]->note)
            append(&list, " (", chosen[i]->note, ")");
    }
    return list;
}
