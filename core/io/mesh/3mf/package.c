#include "io/mesh/3mf/package.h"

#include "base/memory.h"
#include "io/mesh/3mf/tags.h"
#include "io/mesh/3mf/zip.h"
#include "platform/print.h"

#include <stdlib.h>
#include <string.h>

enum { MAX_PARTS = 4096, TAGS_PER_REPORT = 1 << 16 };

#define MILLIMETRE 0.001

typedef struct parser {
    tmf_package *package;
    const scntex_mesh_file *file;
    size_t unpacked;
    uint32_t part;
    size_t first_point;                  // of the object in hand
    uint32_t object_group, object_value; // the property of its triangles that have none of their own
    const xml_tag *tag;
    scntex_error *error;
} parser;

static bool fail(const parser *job, const char *cause) {
    return scntex_fail(job->error, SCNTEX_ERROR_FORMAT, "%s", cause);
}

static const char *text_of(const parser *job, const char *attribute) {
    return scntex_xml_attribute(job->tag, attribute);
}

static float number_of(const parser *job, const char *attribute) {
    double number;
    return scntex_parse_number(text_of(job, attribute), &number) ? (float)number : NAN;
}

static uint32_t index_of(const parser *job, const char *attribute, uint32_t fallback) {
    double number;
    bool given = scntex_parse_number(text_of(job, attribute), &number) && number >= 0 && number < UINT32_MAX;
    return given ? (uint32_t)number : fallback;
}

static char *unpack(parser *job, const char *name) {
    scntex_bytes bytes;
    scntex_text text = {0};
    bool done = scntex_zip_extract(&job->file->bytes, name + (*name == '/'),
                                   SCNTEX_MAX_MESH_FILE_BYTES - job->unpacked, &bytes, job->error);
    if (done) {
        job->unpacked += bytes.size;
        scntex_text_append_decoded(&text, bytes.data, bytes.size);
    }
    free(bytes.data);
    if (!done || !scntex_text_check(&text, job->error))
        scntex_text_free(&text);
    return text.data;
}

// A part that is new is read in its turn.
static bool find_part(parser *job, const char *name, uint32_t *part) {
    tmf_package *package = job->package;
    for (*part = 0; *part < package->parts.count; ++*part)
        if (scntex_equal_ignoring_case(package->parts.items[*part].name, name))
            return true;
    if (*part == MAX_PARTS)
        return scntex_fail(job->error, SCNTEX_ERROR_LIMIT, "it has more models than the limit of %d",
                           MAX_PARTS);
    return TMF_ADD(package->parts, ((tmf_part){name, NULL}), job->error);
}

static bool read_unit(const parser *job) {
    static const struct {
        const char *name;
        double metres;
    } units[] = {{"", MILLIMETRE},     {"micron", 1e-6}, {"millimeter", MILLIMETRE},
                 {"centimeter", 0.01}, {"inch", 0.0254}, {"foot", 0.3048},
                 {"meter", 1}};
    for (size_t i = 0; i < SCNTEX_COUNT_OF(units); i++)
        if (strcmp(text_of(job, "unit"), units[i].name) == 0) {
            job->package->metres = units[i].metres;
            return true;
        }
    return fail(job, "its unit is unknown");
}

static bool add_resource(parser *job, tmf_kind kind) {
    tmf_package *package = job->package;
    size_t known = package->keys.count;
    uint32_t index =
        scntex_record_set_add(&package->keys, &(tmf_key){job->part, index_of(job, "id", 0)}, job->error);
    if (index != known)
        return index != SCNTEX_NO_INDEX && fail(job, "two resources have one id");
    job->first_point = package->points.count;
    job->object_group = index_of(job, "pid", SCNTEX_NO_INDEX);
    job->object_value = index_of(job, "pindex", 0);
    tmf_resource resource = {kind, text_of(job, "name"),
                             kind == TMF_OBJECT ? package->triangles.count : package->values.count,
                             .first_component = package->components.count};
    return TMF_ADD(package->resources, resource, job->error);
}

// The latest resource, if it is of that kind.
static tmf_resource *open_resource(const parser *job, tmf_kind kind) {
    size_t count = job->package->resources.count;
    tmf_resource *last = count ? &job->package->resources.items[count - 1] : NULL;
    return last && last->kind == kind ? last : NULL;
}

static bool add_value(const parser *job, tmf_kind kind) {
    tmf_resource *group = open_resource(job, kind);
    if (!group)
        return true;
    tmf_value value = {text_of(job, "name"), {1, 1, 1, 1}};
    const char *digits = text_of(job, "color") + (*text_of(job, "color") == '#');
    for (int c = 0; c < 4 && scntex_hex_digit(digits[0]) >= 0 && scntex_hex_digit(digits[1]) >= 0;
         c++, digits += 2)
        value.numbers[c] =
            (float)(scntex_hex_digit(digits[0]) * 16 + scntex_hex_digit(digits[1])) / UINT8_MAX;
    if (kind == TMF_UVS)
        value = (tmf_value){"", {number_of(job, "u"), number_of(job, "v")}};
    group->count++;
    return TMF_ADD(job->package->values, value, job->error);
}

// A property that is missing, or of a kind that means nothing to a mesh, is none.
static void read_properties(const parser *job, tmf_triangle *triangle) {
    static const char *const names[] = {"p1", "p2", "p3"};
    const tmf_package *package = job->package;
    uint32_t index = scntex_record_set_find(&package->keys,
                                            &(tmf_key){job->part, index_of(job, "pid", job->object_group)});
    const tmf_resource *group = index < package->resources.count ? &package->resources.items[index] : NULL;
    if (!group || group->kind == TMF_OBJECT)
        return;
    for (int k = 0; k < 3; k++) {
        uint32_t value = index_of(job, names[k], index_of(job, "p1", job->object_value));
        if (value >= group->count)
            return;
        triangle->values[k] = (uint32_t)group->first + value;
    }
    triangle->kind = group->kind;
    triangle->slot = group->kind == TMF_MATERIALS ? triangle->values[0] + 1
                     : group->kind == TMF_UVS     ? (uint32_t)group->first + 1
                                                  : 0;
}

static bool add_triangle(const parser *job, tmf_resource *object) {
    static const char *const names[] = {"v1", "v2", "v3"};
    tmf_package *package = job->package;
    tmf_triangle triangle = {0};
    for (int k = 0; k < 3; k++) {
        uint32_t vertex = index_of(job, names[k], SCNTEX_NO_INDEX);
        if (vertex >= package->points.count - job->first_point)
            return fail(job, "a triangle uses a vertex that is not there");
        triangle.points[k] = (uint32_t)job->first_point + vertex;
    }
    if (package->triangles.count == SCNTEX_MAX_TRIANGLES)
        return scntex_fail(job->error, SCNTEX_ERROR_LIMIT, "it has more triangles than the limit of %d",
                           SCNTEX_MAX_TRIANGLES);
    read_properties(job, &triangle);
    object->count++;
    return TMF_ADD(package->triangles, triangle, job->error);
}

static bool read_component(parser *job, tmf_component *component) {
    *component = (tmf_component){{job->part, index_of(job, "objectid", 0)}, SCNTEX_IN_PLACE};
    const char *at = text_of(job, "transform"), *path = text_of(job, "path");
    for (int i = 0; *at && i < 12; i++)
        component->placement.rows[i % 3][i / 3] = scntex_strtod(at, &at);
    return !*path || find_part(job, path, &component->object.part);
}

static bool read_tag(parser *job) {
    static const char *const tags[][2] = {[TMF_OBJECT] = {"object", ""},
                                          [TMF_MATERIALS] = {"basematerials", "base"},
                                          [TMF_COLORS] = {"colorgroup", "color"},
                                          [TMF_UVS] = {"texture2dgroup", "tex2coord"}};
    tmf_package *package = job->package;
    const char *name = job->tag->name;
    tmf_resource *object = open_resource(job, TMF_OBJECT);
    tmf_component component;
    if (strcmp(name, "vertex") == 0)
        return TMF_ADD(package->points,
                       ((tmf_point){{number_of(job, "x"), number_of(job, "y"), number_of(job, "z")}}),
                       job->error);
    if (object && strcmp(name, "triangle") == 0)
        return add_triangle(job, object);
    if (object && strcmp(name, "component") == 0) {
        object->component_count++;
        return read_component(job, &component) && TMF_ADD(package->components, component, job->error);
    }
    if (job->part == 0 && strcmp(name, "item") == 0)
        return read_component(job, &component) && TMF_ADD(package->build, component, job->error);
    if (job->part == 0 && strcmp(name, "model") == 0)
        return read_unit(job);
    if (strcmp(name, "beamlattice") == 0)
        scntex_warn(&job->file->options->observer, "%s: its lattices of beams are left out", job->file->path);
    for (tmf_kind kind = TMF_OBJECT; kind <= TMF_UVS; kind++) {
        if (strcmp(name, tags[kind][0]) == 0)
            return add_resource(job, kind);
        if (kind != TMF_OBJECT && strcmp(name, tags[kind][1]) == 0)
            return add_value(job, kind);
    }
    return true;
}

static bool read_part(parser *job) {
    tmf_part *part = &job->package->parts.items[job->part];
    char *at = part->text = unpack(job, part->name);
    if (!at)
        return false;
    xml_tag tag;
    bool ended = false, read = true;
    job->tag = &tag;
    for (size_t count = 0; read && scntex_xml_next(&at, &tag); count++) {
        ended = tag.closes && strcmp(tag.name, "model") == 0;
        read =
            (tag.closes || read_tag(job)) &&
            (count % TAGS_PER_REPORT != 0 || scntex_proceed(&job->file->options->observer, 0.3, job->error));
    }
    job->tag = NULL;
    return read && (ended || fail(job, "a model in it is damaged or cut short"));
}

static bool find_root(parser *job) {
    char *at = job->package->relations = unpack(job, "_rels/.rels");
    for (xml_tag tag; at && scntex_xml_next(&at, &tag);)
        if (strstr(scntex_xml_attribute(&tag, "Type"), "/3dmodel"))
            return find_part(job, scntex_xml_attribute(&tag, "Target"), &(uint32_t){0});
    return at && fail(job, "the archive holds no model");
}

bool scntex_3mf_open(tmf_package *package, const scntex_mesh_file *file, scntex_error *error) {
    *package = (tmf_package){.keys.record_size = sizeof(tmf_key), .metres = MILLIMETRE};
    parser job = {package, file, .error = error};
    bool read = find_root(&job);
    for (; read && job.part < package->parts.count; job.part++)
        read = read_part(&job);
    return read;
}

void scntex_3mf_release(tmf_package *package) {
    for (size_t i = 0; i < package->parts.count; i++)
        free(package->parts.items[i].text);
    scntex_record_set_release(&package->keys);
    free(package->parts.items);
    free(package->resources.items);
    free(package->values.items);
    free(package->points.items);
    free(package->triangles.items);
    free(package->components.items);
    free(package->build.items);
    free(package->relations);
}
