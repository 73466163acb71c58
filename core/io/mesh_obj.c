// Writing OBJ. Positions, UVs and normals are each listed once, so that a modeller sees a closed surface.
#include "base/memory.h"
#include "io/mesh_writers.h"
#include "io/text.h"
#include "mesh/mesh.h"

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
        if (index == known && list == UV)
            scntex_text_printf(&writer->text, "vt %.9g %.9g\n", value[0], value[1]);
        else if (index == known)
            scntex_text_printf(&writer->text, "%s %.9g %.9g %.9g\n", list == POSITION ? "v" : "vn", value[0],
                               value[1], value[2]);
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
            const uint32_t *a = writer->numbers[mesh->triangles[t][0]],
                           *b = writer->numbers[mesh->triangles[t][1]],
                           *c = writer->numbers[mesh->triangles[t][2]];
            scntex_text_printf(&writer->text, "f %u/%u/%u %u/%u/%u %u/%u/%u\n", a[POSITION], a[UV], a[NORMAL],
                               b[POSITION], b[UV], b[NORMAL], c[POSITION], c[UV], c[NORMAL]);
            if (!flush_above(writer, FLUSH_BYTES))
                return false;
        }
    }
    return flush_above(writer, 0);
}

bool scntex_mesh_write_obj(const scntex_mesh *mesh, scntex_output *output, scntex_error *error) {
    obj_writer writer = {.mesh = mesh, .output = output, .error = error};
    writer.numbers = scntex_alloc(mesh->vertex_count, sizeof *writer.numbers, error);
    bool done = writer.numbers && write_list(&writer, POSITION) && write_list(&writer, UV) &&
                write_list(&writer, NORMAL) && write_faces(&writer);
    free(writer.numbers);
    scntex_text_free(&writer.text);
    return done;
}
