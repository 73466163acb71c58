#include "io/mesh/gltf/material.h"

#include "base/integers.h"
#include "platform/print.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

#define NO_TEXTURE SIZE_MAX

static bool is_named(const char *name, const char *wanted) {
    return name && strcmp(name, wanted) == 0;
}

// Whether no earlier channel lies in the same image.
static bool opens_image(size_t channel) {
    const char *image = scntex_channel_describe(channel)->gltf.image;
    for (size_t i = 0; image && i < channel; i++)
        if (is_named(scntex_channel_describe(i)->gltf.image, image))
            return false;
    return image != NULL;
}

// glTF holds an angle as a direction. Two channels would make a PNG of grey and alpha, so they get a third.
static scntex_map map_of_image(const char *image) {
    scntex_map map = {0};
    snprintf(map.name, sizeof map.name, "%s", image);
    for (size_t i = 0; i < scntex_channel_count(); i++) {
        const scntex_channel_info *channel = scntex_channel_describe(i);
        if (!is_named(channel->gltf.image, image))
            continue;
        bool is_angle = channel->kind == SCNTEX_CHANNEL_ANGLE;
        int width = is_angle ? 2 : channel->width, first = is_angle ? SCNTEX_ANGLE_COSINE : 0;
        for (int k = 0; k < width; k++)
            map.channels[channel->gltf.component + k].value = scntex_first_value(i) + first + k;
        map.channel_count = scntex_max(map.channel_count, channel->gltf.component + width);
        map.srgb |= scntex_channel_is_srgb(channel);
    }
    map.channel_count += map.channel_count == 2;
    return map;
}

size_t scntex_gltf_maps(scntex_map *maps, size_t capacity) {
    size_t count = 0;
    for (size_t i = 0; i < scntex_channel_count(); i++)
        if (opens_image(i) && count++ < capacity)
            maps[count - 1] = map_of_image(scntex_channel_describe(i)->gltf.image);
    return count;
}

typedef struct material {
    scntex_gltf_writer *writer;
    const scntex_gltf_part *part;
    scntex_text *json;
    size_t extension_count;
    const char *last_image; // channels that share an image are written one after the other
    size_t last_texture;
} material;

// Puts an image in the file, or returns NO_TEXTURE if the part does not have it.
static size_t texture_of(material *m, const char *image) {
    if (is_named(m->last_image, image))
        return m->last_texture;
    m->last_image = image;
    for (size_t i = 0; i < m->part->image_count; i++)
        if (is_named(m->part->images[i].name, image) && m->part->images[i].png.size > 0)
            return m->last_texture = m->writer->add_texture(m->writer->context, &m->part->images[i]);
    return m->last_texture = NO_TEXTURE;
}

// Starts a member of the object that is open.
static void append_key(scntex_text *json, const char *key) {
    bool is_first = !json->failed && json->data[json->length - 1] == '{';
    scntex_text_printf(json, "%s\"%s\":", is_first ? "" : ",", key);
}

// Returns whether the part has the image.
static bool append_texture(material *m, const char *key, const char *image) {
    size_t texture = texture_of(m, image);
    if (texture == NO_TEXTURE)
        return false;
    append_key(m->json, key);
    scntex_text_printf(m->json, "{\"index\":%zu}", texture);
    return true;
}

// glTF's own defaults are white, wholly rough metal, so ours are spelt out.
static void append_surface(material *m) {
    scntex_text_append(m->json, ",\"pbrMetallicRoughness\":{");
    if (!append_texture(m, "baseColorTexture", "color"))
        scntex_text_printf(m->json, "\"baseColorFactor\":[%g,%g,%g,%g]",
                           scntex_value_fallback(SCNTEX_VALUE_RED), scntex_value_fallback(SCNTEX_VALUE_GREEN),
                           scntex_value_fallback(SCNTEX_VALUE_BLUE),
                           scntex_value_fallback(SCNTEX_VALUE_OPACITY));
    if (!append_texture(m, "metallicRoughnessTexture", "orm"))
        scntex_text_printf(m->json, ",\"metallicFactor\":%g,\"roughnessFactor\":%g",
                           scntex_value_fallback(SCNTEX_VALUE_METALLIC),
                           scntex_value_fallback(SCNTEX_VALUE_ROUGHNESS));
    scntex_text_append(m->json, "}");
    append_texture(m, "occlusionTexture", "orm");
    append_texture(m, "normalTexture", "normal");
    if (m->part->alpha != SCNTEX_ALPHA_OPAQUE)
        scntex_text_printf(m->json, ",\"alphaMode\":\"%s\"",
                           m->part->alpha == SCNTEX_ALPHA_MASK ? "MASK" : "BLEND");
}

// The caller closes its object.
static void open_extension(material *m, const char *name) {
    scntex_text_printf(m->json, "%s\"%s\":{", m->extension_count++ ? "," : ",\"extensions\":{", name);
}

static void append_emission(material *m) {
    if (texture_of(m, "emission") == NO_TEXTURE)
        return;
    scntex_text_append(m->json, ",\"emissiveFactor\":[1,1,1]");
    append_texture(m, "emissiveTexture", "emission");
    double strength = m->part->emission_strength;
    if (strength > 0 && isfinite(strength) && strength != 1) {
        open_extension(m, "KHR_materials_emissive_strength");
        scntex_text_printf(m->json, "\"emissiveStrength\":%.9g}", strength);
    }
}

// A factor multiplies its texture. With no place in an image, a channel is a constant and is the factor
// itself. What is left out has glTF's default, which is the channel's fallback.
static void append_channel(material *m, const scntex_look_slot *slot) {
    const scntex_gltf_slot *place = &slot->info->gltf;
    double constant = 0;
    if (place->texture && append_texture(m, place->texture, place->image)) {
        append_key(m->json, place->factor);
        scntex_text_append(m->json, slot->info->width == 1 ? "1" : "[1,1,1]");
    } else if (!place->image && slot->is_set &&
               scntex_graph_is_constant(m->writer->look->graph, slot->fields[0], &constant)) {
        append_key(m->json, place->factor);
        scntex_text_append_json_number(m->json, constant);
    }
}

// An extension is written once, at the first of its channels that the look sets.
static bool opens_extension(const scntex_look *look, size_t channel) {
    scntex_look_slot slot = scntex_look_slot_at(look, channel);
    const char *extension = slot.is_set ? slot.info->gltf.extension : NULL;
    for (size_t i = 0; extension && i < channel; i++) {
        slot = scntex_look_slot_at(look, i);
        if (slot.is_set && is_named(slot.info->gltf.extension, extension))
            return false;
    }
    return extension != NULL;
}

static void append_extension(material *m, const char *extension) {
    open_extension(m, extension);
    for (size_t i = 0; i < scntex_channel_count(); i++) {
        scntex_look_slot slot = scntex_look_slot_at(m->writer->look, i);
        if (is_named(slot.info->gltf.extension, extension))
            append_channel(m, &slot);
    }
    scntex_text_append(m->json, "}");
}

void scntex_gltf_append_material(scntex_gltf_writer *writer, const scntex_gltf_part *part,
                                 scntex_text *json) {
    material m = {.writer = writer, .part = part, .json = json};
    append_surface(&m);
    append_emission(&m);
    for (size_t i = 0; i < scntex_channel_count(); i++)
        if (opens_extension(writer->look, i))
            append_extension(&m, scntex_channel_describe(i)->gltf.extension);
    if (m.extension_count > 0)
        scntex_text_append(json, "}");
}

bool scntex_gltf_needs_tangents(const scntex_gltf_part *part) {
    for (const scntex_gltf_image *image = part->images; image && image < part->images + part->image_count;
         image++)
        if (image->png.size > 0 && (is_named(image->name, "normal") || is_named(image->name, "anisotropy")))
            return true;
    return false;
}
