// Writing binary glTF 2.0: the model's own file with new materials if it was glTF, and else one flat mesh.
#include "io/mesh/gltf/builder.h"
#include "mesh/origins.h"

static bool write_glb(const scntex_mesh_export *export, scntex_output *output, scntex_error *error) {
    const scntex_mesh_origins *origins =
        export->options->flatten ? NULL : scntex_mesh_origins_of(export->mesh);
    const gltf_document *document = origins ? origins->source->document : NULL;
    if (origins && origins->source->why_flat)
        scntex_warn(
            &export->options->observer,
            "the .glb is one flat mesh, without the model's nodes, skins, morphs or animations, because %s",
            origins->source->why_flat);
    gltf_builder builder = {.root = document ? json_deep_copy(document->json) : json_object(),
                            .pace = {&export->options->observer, 0}};
    if (!json_is_object(json_object_get(builder.root, "asset")))
        scntex_gltf_set(&builder, builder.root, "asset", json_object());
    json_t *asset = json_object_get(builder.root, "asset");
    scntex_gltf_set(&builder, asset, "version", json_string("2.0"));
    scntex_gltf_set(&builder, asset, "generator", json_sprintf("scntex %s", scntex_version()));
    (document ? scntex_gltf_build_whole : scntex_gltf_build_flat)(&builder, export);
    return scntex_gltf_finish(&builder, output, error);
}

const scntex_mesh_writer scntex_glb_writer = {write_glb};
