// Streaming a volume into a NRRD for each map.
#include "bake/files.h"

#include "bake/baker.h"
#include "base/integers.h"
#include "io/volume/nrrd_writer.h"

// A slab is baked to memory on all cores and then written in order.
#define SLAB_VOXELS (1 << 21)

static scntex_nrrd_layout layout_of(const scntex_baker *baker, size_t map) {
    const scntex_bake_settings *options = &baker->options;
    return (scntex_nrrd_layout){options->width, options->height, options->depth,
                                baker->maps[map].channel_count};
}

static bool write_slab(scntex_output *output, const scntex_nrrd_layout *layout, const scntex_texture *slab,
                       int slice_count, scntex_error *error) {
    for (int z = 0; z < slice_count; z++) {
        const float *planes[4];
        for (int c = 0; c < slab->channels; c++)
            planes[c] =
                scntex_texture_plane(slab, c) + (size_t)z * (size_t)slab->width * (size_t)slab->height;
        if (!scntex_nrrd_write_slice(output, layout, planes, slab->width, error))
            return false;
    }
    return true;
}

static bool bake_slab(scntex_baker *baker, scntex_texture_canvas *slab, int slice_count,
                      scntex_output *const *outputs, scntex_map_losses *losses, scntex_error *error) {
    if (!scntex_baker_run(baker, slab->first_slice, slice_count, &slab->base, losses, error))
        return false;
    for (size_t i = 0; i < baker->options.map_count; i++) {
        scntex_nrrd_layout layout = layout_of(baker, i);
        if ((slab->first_slice == 0 && !scntex_nrrd_write_header(outputs[i], &layout, error)) ||
            !write_slab(outputs[i], &layout, slab->textures[i], slice_count, error))
            return false;
    }
    return true;
}

bool scntex_bake_volumes(scntex_baker *baker, scntex_output *const *outputs, scntex_map_losses *losses,
                         scntex_error *error) {
    const scntex_bake_settings *options = &baker->options;
    int thickness = SLAB_VOXELS / (options->width * options->height) + 1;
    thickness = scntex_min(thickness, options->depth);
    scntex_texture_canvas slab;
    bool done = scntex_texture_canvas_init(&slab, options, thickness, error);
    for (; done && slab.first_slice < options->depth; slab.first_slice += thickness) {
        int left = options->depth - slab.first_slice;
        done = bake_slab(baker, &slab, scntex_min(left, thickness), outputs, losses, error);
    }
    scntex_texture_canvas_release(&slab);
    for (size_t i = 0; done && i < options->map_count; i++)
        done = scntex_output_finish(outputs[i], error);
    return done;
}
