// Writing OBJ. Positions, UVs and normals are each listed once, so that a modeller sees a closed surface.
#include "base/memory.h"
#include "io/mesh/writers.h"
#include "mesh/mesh.h"
#include "platform/output.h"
#include "platform/print.h"

#include <stdlib.h>

enum { POSITION, UV, NORMAL, LIST_COUNT, FLUSH_BYTES = 1 << 16 };

typedef struct obj_writer {
    const scntex_mesh *mesh;
    uint32_t (*numbers)[LIST_COUNT]; // for each vertex, its place in each list, from 1
    scntex_text text;
    scntex_output *output;
    scntex_error *error;
} obj_writer;

static bool flush_above(obj_writer *writer, size_t bytes) {
    if (!scntex_text_check(&writer->text, writer->error))
        return false;
    if (writer->text.length <= bytes)
        return true;
    bool written = scntex_output_write(writer->output, writer->text.data, writer->text.length, writer->error);
    scntex_text_free(&writer->text);
    return written;
}

// printf would take most of the time. `point` is how many of the digits are decimals.
static void append_decimal(scntex_text *text, char separator, bool negative, uint64_t digits, int point) {
    for (; point > 0 && digits % 10 == 0; point--)
        digits /= 10;
    char buffer[32], *end = buffer + sizeof buffer, *at = end;
    for (int place = 0; digits > 0 || place <= point; place++, digits /= 10) {
        if (place == point && point > 0)
            *--at = '.';
        *--at = (char)('0' + digits % 10);
    }
    if (negative)
        *--at = '-';
    *--at = separator;
    scntex_text_append_bytes(text, at, (size_t)(end - at));
}

// Each number gets the nine or more digits that bring a float back exactly.
static void append_line(scntex_text *text, int list, const float value[3]) {
    scntex_text_append(text, list == POSITION ? "v" : list == UV ? "vt" : "vn");
    for (int k = 0; k < (list == UV ? 2 : 3); k++) {
        double size = fabsf(value[k]);
        if (size >= 0.01 && size < 1e5)
            append_decimal(text, ' ', value[k] < 0, (uint64_t)llround(size * 1e10), 10);
        else
            scntex_text_printf(text, " %.9g", value[k]);
    }
    scntex_text_append(text, "\n");
}

static bool write_list(obj_writer *writer, int list) {
    scntex_record_set seen = {.record_size = sizeof(float[4])};
    bool done = true;
    for (size_t i = 0; done && i < writer->mesh->vertex_count; i++) {
        const scntex_vertex *vertex = &writer->mesh->vertices[i];
        float value[4] = {vertex->uv[0], vertex->uv[1]};
        if (list != UV)
            vec3_store(list == POSITION ? model_position(writer->mesh, vertex) : vec3_load(vertex->normal),
                       value);
        size_t known = seen.count;
        uint32_t index = scntex_record_set_add(&seen, value, writer->error);
        writer->numbers[i][list] = index + 1;
        if (index == known)
            append_line(&writer->text, list, value);
        done = index != SCNTEX_NO_INDEX && flush_above(writer, FLUSH_BYTES);
    }
    scntex_record_set_release(&seen);
    return done;
}

static bool write_faces(obj_writer *writer) {
    const scntex_mesh *mesh = writer->mesh;
    for (const scntex_mesh_part *part = mesh->parts; part < mesh->parts + mesh->part_count; part++) {
        if (part->label[0])
            scntex_text_printf(&writer->text, "usemtl %s\n", part->label);
        for (size_t t = part->first_triangle; t < part_end(part); t++) {
            scntex_text_append(&writer->text, "f");
            for (int k = 0; k < 3; k++)
                for (int list = 0; list < LIST_COUNT; list++)
                    append_decimal(&writer->text, list == POSITION ? ' ' : '/', false,
                                   writer->numbers[mesh->triangles[t][k]][list], 0);
            scntex_text_append(&writer->text, "\n");
            if (!flush_above(writer, FLUSH_BYTES))
                return false;
        }
    }
    return flush_above(writer, 0);
}

static bool write_obj(const scntex_mesh_export *export, scntex_output *output, scntex_error *error) {
    const scntex_mesh *mesh = export->mesh;
    obj_writer writer = {.mesh = mesh, .output = output, .error = error};
    writer.numbers = scntex_alloc(mesh->vertex_count, sizeof *writer.numbers, error);
    bool done = writer.numbers && write_list(&writer, POSITION) && write_list(&writer, UV) &&
                write_list(&writer, NORMAL) && write_faces(&writer);
    free(writer.numbers);
    scntex_text_free(&writer.text);
    return done;
}

const scntex_mesh_writer scntex_obj_writer = {write_obj};
