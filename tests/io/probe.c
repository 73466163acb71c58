// Lets the Python tests call the readers and writers. Texels pass as raw floats, laid out as in a texture.
//
//     io_probe image PATH [decoding=N]
//     io_probe volume PATH [decoding=N] [raw=1] [model=N] [columns=N] [rows=N] [slices=N]
//     io_probe save PATH format=NAME width=N height=N [depth=N] channels=N [srgb=1]
//
// A line of JSON comes first on standard output, with `status` and `message` if the call failed.
#include "io/image/writer.h"
#include "platform/print.h"

#include <scntex/volume_file.h>

#include <locale.h>
#include <stdlib.h>
#include <string.h>

static char **options;

static const char *option(const char *name) {
    for (char **at = options; *at; at++)
        if (strncmp(*at, name, strlen(name)) == 0 && (*at)[strlen(name)] == '=')
            return *at + strlen(name) + 1;
    return "0";
}

static int number(const char *name) {
    return (int)strtol(option(name), NULL, 10);
}

static size_t value_count(const scntex_texture *texture) {
    return scntex_texture_plane_size(texture) * (size_t)texture->channels;
}

static void note(void *report, const char *text) {
    scntex_text_append_json_string(report, text);
    scntex_text_append(report, ",");
}

static void save(const char *path, scntex_text *report, scntex_error *error) {
    int depth = number("depth") ? number("depth") : 1;
    scntex_texture *texture =
        scntex_texture_create(number("width"), number("height"), depth, number("channels"), error);
    if (!texture ||
        fread(texture->texels, sizeof(float), value_count(texture), stdin) != value_count(texture))
        exit(EXIT_FAILURE);
    scntex_image_save_options how = {.srgb = number("srgb"), .observer = {.warn = note, .user = report}};
    SCNTEX_FOR_EACH_FORMAT (format)
        if (strcmp(format->name, option("format")) == 0)
            how.format = scntex_image_format_of_row(format);
    if (scntex_file_formats[how.format].encoder)
        scntex_image_save(texture, &how, path, error);
    else
        scntex_volume_save(texture, path, error);
    scntex_texture_release(texture);
}

int main(int count, char **arguments) {
    if (count < 3)
        return EXIT_FAILURE;
    setlocale(LC_ALL, "");
    options = arguments + 3;
    scntex_text report = {0};
    scntex_text_append(&report, "{\"notes\":[");
    scntex_volume_load_options how = {
        number("decoding"), number("raw"), number("model"), number("columns"), number("rows"),
        number("slices"),   note,          &report};
    scntex_volume_info info = {0};
    scntex_error error = {0};
    scntex_texture *texture = NULL;
    if (strcmp(arguments[1], "save") == 0)
        save(arguments[2], &report, &error);
    else if (strcmp(arguments[1], "image") == 0)
        texture = scntex_image_load(arguments[2], how.decoding, &info.type, &error);
    else
        texture = scntex_volume_load(arguments[2], &how, &info, &error);
    scntex_text_printf(&report, "null],\"status\":%d,\"message\":", error.status);
    scntex_text_append_json_string(&report, error.message);
    if (texture)
        scntex_text_printf(&report,
                           ",\"shape\":[%d,%d,%d,%d],\"integer\":%d,\"bits\":%d,\"source\":%d,\"models\":%d",
                           texture->channels, texture->depth, texture->height, texture->width,
                           info.type.integer, info.type.bits, info.source, info.models);
    printf("%s}\n", report.data);
    if (texture)
        fwrite(texture->texels, sizeof(float), value_count(texture), stdout);
    scntex_texture_release(texture);
    scntex_text_free(&report);
    return EXIT_SUCCESS;
}
