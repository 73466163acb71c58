// What the readers of mesh files share.
#include "io/mesh/readers.h"

#include "base/srgb.h"
#include "platform/path.h"

bool scntex_mesh_check_uv_set(const scntex_mesh_file *file, int count, scntex_error *error) {
    int wanted = file->options->uv_set;
    return wanted == 0 || (wanted > 0 && wanted < count) ||
           scntex_fail(error, SCNTEX_ERROR_ARGUMENT,
                       "%s: there is no UV set %d; the mesh has %d, and they are counted from 0", file->path,
                       wanted, count);
}

scntex_mesh *scntex_mesh_of_pieces(const scntex_mesh_file *file, const scntex_mesh_piece *pieces,
                                   size_t count, scntex_error *error) {
    const scntex_pace pace = {&file->options->observer, 0.5};
    return scntex_mesh_assemble(pieces, count, file->options->units, file->path, &pace, error);
}

scntex_placement scntex_placement_upright(scntex_up up) {
    switch (up) {
    case SCNTEX_UP_X: return (scntex_placement){{{0, -1, 0}, {1, 0, 0}, {0, 0, 1}}};
    case SCNTEX_UP_Z: return (scntex_placement){{{1, 0, 0}, {0, 0, 1}, {0, -1, 0}}};
    case SCNTEX_UP_MINUS_X: return (scntex_placement){{{0, 1, 0}, {-1, 0, 0}, {0, 0, 1}}};
    case SCNTEX_UP_MINUS_Y: return (scntex_placement){{{1, 0, 0}, {0, -1, 0}, {0, 0, -1}}};
    case SCNTEX_UP_MINUS_Z: return (scntex_placement){{{1, 0, 0}, {0, 0, -1}, {0, 1, 0}}};
    default: return SCNTEX_IN_PLACE;
    }
}

void scntex_mesh_decode_colors(float (*colors)[4], size_t count) {
    const float byte_range = 255, brightest_fraction = 2;
    float color_range = 1, alpha_range = 1;
    for (size_t i = 0; i < count; i++) {
        if (fmaxf(colors[i][0], fmaxf(colors[i][1], colors[i][2])) > brightest_fraction)
            color_range = byte_range;
        if (colors[i][3] > brightest_fraction)
            alpha_range = byte_range;
    }
    for (size_t i = 0; i < count; i++) {
        for (int c = 0; c < 3; c++)
            colors[i][c] = (float)scntex_srgb_to_linear(colors[i][c] / color_range);
        colors[i][3] /= alpha_range;
    }
}

static void append_path_of_uri(scntex_text *path, const char *uri) {
    for (; *uri; uri++) {
        char c = *uri == '\\' ? '/' : *uri;
        if (c == '%' && scntex_hex_digit(uri[1]) >= 0 && scntex_hex_digit(uri[2]) >= 0) {
            c = (char)(scntex_hex_digit(uri[1]) * 16 + scntex_hex_digit(uri[2]));
            uri += 2;
        }
        scntex_text_append_bytes(path, &c, 1);
    }
}

bool scntex_mesh_read_companion(const scntex_mesh_file *file, const char *uri, scntex_bytes *bytes,
                                scntex_error *error) {
    scntex_text path = {0};
    if (!scntex_path_is_absolute(uri))
        scntex_text_append_bytes(&path, file->path, (size_t)(scntex_path_name(file->path) - file->path));
    append_path_of_uri(&path, uri);
    scntex_error cause;
    bool done = scntex_text_check(&path, &cause) &&
                scntex_reach_allows_named(file->reach, file->path, path.data, &cause);
    if (done && file->options->on_file)
        file->options->on_file(file->options->user, path.data);
    done = done && scntex_read_file(path.data, SCNTEX_MAX_MESH_FILE_BYTES, bytes, &cause);
    scntex_text_free(&path);
    return done || scntex_fail(error, cause.status, "it needs another file: %s", cause.message);
}
