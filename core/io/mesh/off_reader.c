// Geomview's OFF, as text or binary. Assimp's reader drops faces of more than nine corners without a word.
#include "base/memory.h"
#include "io/mesh/face_list.h"
#include "mesh/assemble.h"
#include "platform/print.h"

#include <stdlib.h>
#include <string.h>

enum { COLOR_NUMBERS = 4 };
enum { MAX_VERTEX_NUMBERS = 13 }; // a position with its weight, a normal, a colour and a UV

typedef struct off_mesh {
    const scntex_mesh_file *file;
    const char *at;
    bool is_binary, has_dimension, has_uvs, has_colors, has_normals, has_weights;
    float (*positions)[3], (*normals)[3], (*uvs)[3], (*colors)[4];
    size_t vertex_count;
    scntex_face_list faces;
    scntex_pace pace;
    scntex_error *error;
} off_mesh;

static bool fail(const off_mesh *mesh, const char *cause) {
    return scntex_fail(mesh->error, SCNTEX_ERROR_FORMAT, "%s: %s", mesh->file->path, cause);
}

static void skip_line(off_mesh *mesh) {
    mesh->at += mesh->is_binary ? 0 : strcspn(mesh->at, "\n");
}

static void skip_blanks(off_mesh *mesh) {
    while (*(mesh->at += strspn(mesh->at, " \t\r\n")) == '#')
        skip_line(mesh);
}

static bool take(off_mesh *mesh, const char *word) {
    bool found = strncmp(mesh->at, word, strlen(word)) == 0;
    mesh->at += found ? strlen(word) : 0;
    return found;
}

static bool has_more_on_line(off_mesh *mesh) {
    mesh->at += strspn(mesh->at, " \t");
    return !strchr("\n#", *mesh->at);
}

// Binary numbers are floats and integers of 32 bits, with the high byte first.
static bool read_word(off_mesh *mesh, bool is_whole, double *number) {
    const scntex_bytes *bytes = &mesh->file->bytes;
    uint32_t word = 0;
    if (bytes->size - (size_t)((const uint8_t *)mesh->at - bytes->data) < sizeof word)
        return fail(mesh, "the file is cut short");
    for (size_t i = 0; i < sizeof word; i++)
        word = word << 8 | (uint8_t)*mesh->at++;
    float real;
    memcpy(&real, &word, sizeof real);
    *number = is_whole ? (double)word : real;
    return true;
}

static bool read_number(off_mesh *mesh, double *number) {
    if (mesh->is_binary)
        return read_word(mesh, false, number);
    skip_blanks(mesh);
    const char *start = mesh->at;
    *number = scntex_strtod(start, &mesh->at);
    return mesh->at != start ||
           fail(mesh, *start ? "there is text where a number should be" : "the file is cut short");
}

// Nothing can be counted more often than the file has bytes.
static bool read_whole(off_mesh *mesh, size_t *whole) {
    double number = 0;
    if (!(mesh->is_binary ? read_word(mesh, true, &number) : read_number(mesh, &number)))
        return false;
    if (!(number >= 0 && number <= (double)mesh->file->bytes.size) || number != floor(number))
        return fail(mesh, "a count or an index is not whole, or is beyond what the file can hold");
    *whole = (size_t)number;
    return true;
}

// The keyword may be left out, and some exporters run the counts into it.
static void read_keyword(off_mesh *mesh) {
    skip_blanks(mesh);
    const char *start = mesh->at;
    mesh->has_uvs = take(mesh, "ST");
    mesh->has_colors = take(mesh, "C");
    mesh->has_normals = take(mesh, "N");
    mesh->has_colors |= take(mesh, "C");
    mesh->has_weights = take(mesh, "4");
    mesh->has_dimension = take(mesh, "n");
    if (!take(mesh, "OFF")) {
        mesh->at = start;
        mesh->has_weights = false;
    }
    if (has_more_on_line(mesh) && take(mesh, "BINARY")) {
        skip_line(mesh);
        take(mesh, "\n");
        mesh->is_binary = true;
    }
}

static bool is_binary(const scntex_bytes *bytes) {
    off_mesh mesh = {.at = (const char *)bytes->data};
    read_keyword(&mesh);
    return mesh.is_binary;
}

static bool read_header(off_mesh *mesh, size_t *face_count) {
    read_keyword(mesh);
    size_t dimension = 3;
    double edge_count;
    if ((mesh->has_dimension && !read_whole(mesh, &dimension)) || !read_whole(mesh, &mesh->vertex_count) ||
        !read_whole(mesh, face_count) || (mesh->is_binary && !read_word(mesh, true, &edge_count)))
        return false;
    skip_line(mesh);
    if (mesh->vertex_count > (size_t)SCNTEX_MAX_TRIANGLES * 3 || *face_count > SCNTEX_MAX_TRIANGLES)
        return scntex_mesh_fail_too_large(mesh->file->path, mesh->error);
    return dimension == 3 || fail(mesh, "its vertices do not have three dimensions");
}

static bool read_vertex(off_mesh *mesh, size_t index) {
    double numbers[MAX_VERTEX_NUMBERS] = {0};
    size_t count = 0, normal = 3 + (size_t)mesh->has_weights, color = normal + (mesh->has_normals ? 3 : 0),
           least = color + (mesh->has_uvs ? 2 : 0);
    size_t most = least + (mesh->has_colors ? COLOR_NUMBERS : 0);
    while (count < least || (count < most && (mesh->is_binary || has_more_on_line(mesh))))
        if (!read_number(mesh, &numbers[count++]))
            return false;
    skip_line(mesh);
    for (size_t c = 0; c < 3; c++) {
        mesh->positions[index][c] = (float)(mesh->has_weights ? numbers[c] / numbers[3] : numbers[c]);
        if (mesh->normals)
            mesh->normals[index][c] = (float)numbers[normal + c];
    }
    // A colour of one number is an index into a palette that the file does not hold.
    size_t color_width = count - least >= 3 ? count - least : 0;
    for (size_t c = 0; mesh->colors && c < 4; c++)
        mesh->colors[index][c] = c < color_width ? (float)numbers[color + c] : 1;
    for (size_t c = 0; mesh->uvs && c < 2; c++)
        mesh->uvs[index][c] = (float)numbers[count - 2 + c];
    return true;
}

static bool read_vertices(off_mesh *mesh) {
    size_t count = mesh->vertex_count;
    mesh->positions = scntex_alloc(count, sizeof *mesh->positions, mesh->error);
    mesh->normals = mesh->has_normals ? scntex_alloc(count, sizeof *mesh->normals, mesh->error) : NULL;
    mesh->uvs = mesh->has_uvs ? scntex_alloc(count, sizeof *mesh->uvs, mesh->error) : NULL;
    mesh->colors = mesh->has_colors ? scntex_alloc(count, sizeof *mesh->colors, mesh->error) : NULL;
    bool read = mesh->positions && (mesh->normals || !mesh->has_normals) && (mesh->uvs || !mesh->has_uvs) &&
                (mesh->colors || !mesh->has_colors);
    for (size_t i = 0; read && i < count; i++)
        read = read_vertex(mesh, i) && scntex_pace_step(&mesh->pace, i, mesh->error);
    if (read && mesh->colors)
        scntex_mesh_decode_colors(mesh->colors, count);
    return read;
}

// A face's own colour, which may follow its corners, is passed over.
static bool read_face(off_mesh *mesh) {
    size_t count = 0, vertex;
    bool read = read_whole(mesh, &count);
    for (; read && count > 0; count--)
        read = read_whole(mesh, &vertex) && scntex_face_list_add(&mesh->faces, (uint32_t)vertex, mesh->error);
    skip_line(mesh);
    read = read && (!mesh->is_binary || read_whole(mesh, &count));
    for (double part; read && count > 0; count--)
        read = read_number(mesh, &part);
    return read && scntex_face_list_close(&mesh->faces, mesh->error);
}

static scntex_mesh *read_off(const scntex_mesh_file *file, scntex_error *error) {
    off_mesh off = {file, (const char *)file->bytes.data, .pace = {&file->options->observer, 0.1},
                    .error = error};
    size_t face_count = 0;
    bool read = read_header(&off, &face_count) && read_vertices(&off);
    for (size_t i = 0; read && i < face_count; i++)
        read = read_face(&off) && scntex_pace_step(&off.pace, i, error);
    scntex_mesh_piece piece = {
        .positions = (const float(*)[3])off.positions,
        .normals = (const float(*)[3])off.normals,
        .uvs = (const float(*)[3])off.uvs,
        .colors = (const float(*)[4])off.colors,
        .vertex_count = off.vertex_count,
    };
    scntex_mesh *mesh = read ? scntex_mesh_of_faces(file, piece, &off.faces, error) : NULL;
    free(off.positions);
    free(off.normals);
    free(off.uvs);
    free(off.colors);
    scntex_face_list_release(&off.faces);
    return mesh;
}

const scntex_mesh_reader scntex_off_reader = {.always_text = true, .is_binary = is_binary, .read = read_off};
