#include "preview/channel_code.h"

#include "glsl/library.h"
#include "platform/print.h"

// For each kind of channel, GLSL functions from shaders/preview/kinds.glsl.
static const struct {
    const char *limit; // brings a value within its range
    const char *show;  // gives what its 8-bit map holds
} kinds[] = {
    [SCNTEX_CHANNEL_FRACTION] = {"within_unit", "vec3"},
    [SCNTEX_CHANNEL_COLOR] = {"within_unit", "show_color"},
    [SCNTEX_CHANNEL_LIGHT] = {"not_negative", "show_color"},
    [SCNTEX_CHANNEL_DIRECTION] = {"", "show_direction"},
    [SCNTEX_CHANNEL_ANGLE] = {"", "show_angle"},
    [SCNTEX_CHANNEL_INDEX] = {"", "show_index"},
};

static void declare_channels(scntex_text *text, const scntex_layers *layers) {
    scntex_text_printf(text, "uniform vec4 fallbacks[%d], given[%d];\n", layers->value_count,
                       layers->value_count);
    for (int k = 0; k < layers->value_count; k++)
        scntex_text_printf(text, "uniform sampler2D values%d;\n", k);
    for (size_t i = 0; i < scntex_channel_count(); i++)
        scntex_text_printf(text, "const bool has_%s = %s;\n", scntex_channel_describe(i)->name,
                           layers->places[i].packed ? "true" : "false");
    scntex_text_append(text, "struct Channels {\n");
    for (size_t i = 0; i < scntex_channel_count(); i++) {
        const scntex_channel_info *channel = scntex_channel_describe(i);
        scntex_text_printf(text, "    %s %s;\n", channel->width == 1 ? "float" : "vec3", channel->name);
    }
    scntex_text_append(text, "};\n");
}

static void read_channel(scntex_text *text, const scntex_channel_info *channel, scntex_channel_place place) {
    const float *fallback = channel->fallback;
    scntex_text_printf(text, "    c.%s = ", channel->name);
    if (place.packed)
        scntex_text_printf(text, "%s(layer%d.%.*s);\n", kinds[channel->kind].limit, place.layer,
                           channel->width, &"xyzw"[place.first]);
    else if (channel->width == 1)
        scntex_text_printf(text, "%#.9g;\n", fallback[0]);
    else
        scntex_text_printf(text, "vec3(%#.9g, %#.9g, %#.9g);\n", fallback[0], fallback[1], fallback[2]);
}

static void read_channels(scntex_text *text, const scntex_layers *layers) {
    scntex_text_append(text, "Channels channels_at(ivec2 pixel, out vec4 sum) {\n"
                             "    sum = vec4(0.0);\n");
    for (int k = 0; k < layers->value_count; k++)
        scntex_text_printf(text,
                           "    vec4 layer%d = read_layer(values%d, pixel, fallbacks[%d], given[%d]);\n"
                           "    sum += layer%d;\n",
                           k, k, k, k, k);
    scntex_text_append(text, "    Channels c;\n");
    for (size_t i = 0; i < scntex_channel_count(); i++)
        read_channel(text, scntex_channel_describe(i), layers->places[i]);
    scntex_text_append(text, "    return c;\n}\n");
}

static void show_slot(scntex_text *text, const scntex_layers *layers, const scntex_look_slot *slot) {
    bool is_data = slot->is_output || (layers->grey_field && slot->first == SCNTEX_VALUE_RED);
    scntex_text_printf(text, "vec3 shown(Channels c) {\n    return %s(c.%s);\n}\n",
                       kinds[is_data ? SCNTEX_CHANNEL_FRACTION : slot->info->kind].show,
                       is_data ? "color" : slot->name);
}

char *scntex_channel_shader(const scntex_layers *layers, const scntex_look_slot *shown, scntex_error *error) {
    scntex_text text = {0};
    scntex_text_append(&text, "#version 330 core\n#include \"preview/kinds.glsl\"\n");
    declare_channels(&text, layers);
    read_channels(&text, layers);
    if (shown)
        show_slot(&text, layers, shown);
    scntex_text_printf(&text, "#include \"preview/%s.glsl\"\n", shown ? "unlit" : "lit");
    char *source = scntex_text_check(&text, error) ? scntex_glsl_expand(text.data, error) : NULL;
    scntex_text_free(&text);
    return source;
}
