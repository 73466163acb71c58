#include "analyses.h"

#include "texture.h"

#include <string.h>

// A larger one would crowd out what photographs took seconds to give.
enum { MOST_BYTES = 16 << 20 };

static scntex_texture *copy_of(const scntex_texture *texture) {
    scntex_texture *copy =
        scntex_texture_create(texture->width, texture->height, texture->depth, texture->channels, NULL);
    if (copy)
        memcpy(copy->texels, texture->texels, scntex_lua_texture_bytes(texture));
    return copy;
}

scntex_texture *scntex_analyses_find_copy(scntex_analyses *kept, scntex_fingerprint key) {
    scntex_pass_result result = {0};
    scntex_lock_acquire(&kept->lock);
    const bool found = scntex_pass_cache_find(&kept->results, key, &result);
    scntex_lock_release(&kept->lock);
    scntex_texture *copy = found ? copy_of(result.texture) : NULL;
    scntex_texture_release(result.texture);
    return copy;
}

void scntex_analyses_keep_copy(scntex_analyses *kept, scntex_fingerprint key, const scntex_texture *texture) {
    scntex_texture *copy = scntex_lua_texture_bytes(texture) <= MOST_BYTES ? copy_of(texture) : NULL;
    if (!copy)
        return;
    scntex_lock_acquire(&kept->lock);
    scntex_pass_cache_keep(&kept->results, key, &(scntex_pass_result){.texture = copy}, NULL);
    scntex_lock_release(&kept->lock);
    scntex_texture_release(copy);
}
