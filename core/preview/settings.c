#include "preview/settings.h"

#include "base/error.h"

#include <string.h>

static const char *const numbered[SCNTEX_PREVIEW_CHANNEL_COUNT] = {
    [SCNTEX_PREVIEW_LIT] = SCNTEX_LIT_NAME,
    [SCNTEX_PREVIEW_COLOR] = "color",
    [SCNTEX_PREVIEW_ROUGHNESS] = "roughness",
    [SCNTEX_PREVIEW_METALLIC] = "metallic",
    [SCNTEX_PREVIEW_NORMAL] = "normal",
    [SCNTEX_PREVIEW_HEIGHT] = "height",
    [SCNTEX_PREVIEW_AO] = "ao",
    [SCNTEX_PREVIEW_EMISSION] = "emission",
    [SCNTEX_PREVIEW_OPACITY] = "opacity",
};

const char *scntex_preview_channel_name(const scntex_look *look, size_t index) {
    if (index < SCNTEX_PREVIEW_CHANNEL_COUNT)
        return numbered[index];
    size_t next = SCNTEX_PREVIEW_CHANNEL_COUNT;
    for (size_t i = SCNTEX_BASIC_CHANNELS; look && i < scntex_look_slot_count(look); i++) {
        scntex_look_slot slot = scntex_look_slot_at(look, i);
        if (slot.is_set && next++ == index)
            return slot.name;
    }
    return NULL;
}

typedef struct reading {
    scntex_view_settings *settings;
    const scntex_look *look;
} reading;

static bool read_channel(void *context, const scntex_option *option, scntex_error *error) {
    const reading *state = context;
    state->settings->lit = option->choice && strcmp(option->choice, SCNTEX_LIT_NAME) == 0;
    return state->settings->lit ||
           scntex_look_find(state->look, option->choice, &state->settings->shown, error);
}

static bool read_sheet(void *context, const scntex_option *option, scntex_error *error) {
    scntex_view_settings *settings = ((const reading *)context)->settings;
    const double height = option->values[0], most = SCNTEX_MAX_TEXTURE_SIDE;
    if (option->choice || !(height == 0 || (height >= 1 / most && height <= most)))
        return scntex_fail(error, SCNTEX_ERROR_ARGUMENT, "'sheet' must be 0, or a height from 1/%d to %d",
                           SCNTEX_MAX_TEXTURE_SIDE, SCNTEX_MAX_TEXTURE_SIDE);
    settings->sheet_height = settings->view.flat ? 0 : height;
    return true;
}

static bool read_draft(void *context, const scntex_option *option, scntex_error *error) {
    ((const reading *)context)->settings->is_draft = option->values[0] != 0;
    return !option->choice || scntex_fail(error, SCNTEX_ERROR_ARGUMENT, "'draft' must be 0 or 1");
}

static const scntex_named_option named_options[] = {
    {"channel", read_channel}, {"sheet", read_sheet}, {"draft", read_draft}, {0}};

bool scntex_view_settings_init(scntex_view_settings *settings, const scntex_look *look,
                               const scntex_view *view, const scntex_option *named, size_t named_count,
                               scntex_error *error) {
    if ((unsigned)view->channel >= SCNTEX_PREVIEW_CHANNEL_COUNT)
        return scntex_fail(error, SCNTEX_ERROR_ARGUMENT, "there is no channel %d to show",
                           (int)view->channel);
    *settings = (scntex_view_settings){.view = *view};
    reading state = {settings, look};
    return read_channel(&state, &(scntex_option){.choice = numbered[view->channel]}, error) &&
           scntex_read_named(named_options, &state, named, named_count, error);
}
