#include "bake/values.h"

static scntex_node color_field(const scntex_material *material, int component) {
    if (material->field[0] == SCNTEX_NO_NODE)
        return material->color[component];
    return material->field[material->field[1] != SCNTEX_NO_NODE ? component : 0];
}

scntex_node scntex_value_field(const scntex_material *material, scntex_value value) {
    switch (value) {
    case SCNTEX_VALUE_RED:
    case SCNTEX_VALUE_GREEN:
    case SCNTEX_VALUE_BLUE: return color_field(material, (int)value - SCNTEX_VALUE_RED);
    case SCNTEX_VALUE_ROUGHNESS: return material->roughness;
    case SCNTEX_VALUE_METALLIC: return material->metallic;
    case SCNTEX_VALUE_AO: return material->ao;
    case SCNTEX_VALUE_EMISSION_RED:
    case SCNTEX_VALUE_EMISSION_GREEN:
    case SCNTEX_VALUE_EMISSION_BLUE: return material->emission[value - SCNTEX_VALUE_EMISSION_RED];
    case SCNTEX_VALUE_OPACITY: return material->opacity;
    case SCNTEX_VALUE_HEIGHT: return material->height;
    default: return SCNTEX_NO_NODE;
    }
}

float scntex_value_fallback(scntex_value value) {
    static const float fallbacks[SCNTEX_VALUE_COUNT] = {
        [SCNTEX_VALUE_RED] = 0.8f,       [SCNTEX_VALUE_GREEN] = 0.8f,    [SCNTEX_VALUE_BLUE] = 0.8f,
        [SCNTEX_VALUE_ROUGHNESS] = 0.5f, [SCNTEX_VALUE_AO] = 1,          [SCNTEX_VALUE_OPACITY] = 1,
        [SCNTEX_VALUE_HEIGHT] = 0.5f,    [SCNTEX_VALUE_NORMAL_X] = 0.5f, [SCNTEX_VALUE_NORMAL_Y] = 0.5f,
        [SCNTEX_VALUE_NORMAL_Z] = 1,
    };
    return fallbacks[value];
}

scntex_value_set scntex_values_of_material(const scntex_material *material) {
    bool relief = material->height != SCNTEX_NO_NODE || material->bump_count > 0;
    scntex_value_set values = relief ? SCNTEX_NORMAL_VALUES : 0;
    for (scntex_value value = 0; value < SCNTEX_VALUE_COUNT; value++)
        if (scntex_value_field(material, value) != SCNTEX_NO_NODE)
            values |= SCNTEX_VALUE_BIT(value);
    return values;
}

scntex_value_set scntex_values_of_maps(const scntex_map *maps, size_t count) {
    scntex_value_set values = 0;
    for (size_t i = 0; i < count; i++)
        for (int c = 0; c < maps[i].channel_count; c++)
            values |= SCNTEX_VALUE_BIT(maps[i].channels[c].value);
    return values & ~SCNTEX_VALUE_BIT(SCNTEX_VALUE_CONSTANT);
}
