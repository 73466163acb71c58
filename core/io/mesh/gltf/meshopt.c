// Buffer views that meshoptimizer compressed. The library asserts on bad arguments, so all are checked first.
#include "base/memory.h"
#include "io/mesh/gltf/document.h"
#include "platform/shared_library.h"

#include <meshoptimizer.h>

enum { MAX_STRIDE = 256, MAX_RATIO = 1024 };

typedef struct meshopt {
    __typeof__(meshopt_decodeVertexBuffer) *meshopt_decodeVertexBuffer, *meshopt_decodeIndexBuffer,
        *meshopt_decodeIndexSequence;
    __typeof__(meshopt_decodeFilterOct) *meshopt_decodeFilterOct, *meshopt_decodeFilterQuat,
        *meshopt_decodeFilterExp;
} meshopt;

static bool open_meshopt(meshopt *library, scntex_error *error) {
    const scntex_symbol symbols[] = {SCNTEX_SYMBOL(library, meshopt_decodeVertexBuffer),
                                     SCNTEX_SYMBOL(library, meshopt_decodeIndexBuffer),
                                     SCNTEX_SYMBOL(library, meshopt_decodeIndexSequence),
                                     SCNTEX_SYMBOL(library, meshopt_decodeFilterOct),
                                     SCNTEX_SYMBOL(library, meshopt_decodeFilterQuat),
                                     SCNTEX_SYMBOL(library, meshopt_decodeFilterExp)};
    return scntex_bind_library(SCNTEX_MESHOPTIMIZER_SONAME, symbols, SCNTEX_COUNT_OF(symbols), error);
}

// Stands in for the decoder or filter of a mode that is unknown, or does not suit the stride.
static bool fail_mode(const json_t *packing, const char *key, scntex_error *error) {
    return gltf_fail(error,
                     "the meshopt %s '%.40s' is not supported with this stride; export the model without it",
                     key, json_text_at(packing, key));
}

static bool apply_filter(const meshopt *library, const json_t *packing, uint8_t *data, size_t count,
                         size_t stride, scntex_error *error) {
    if (json_text_is(packing, "filter", "OCTAHEDRAL") && (stride == 4 || stride == 8))
        library->meshopt_decodeFilterOct(data, count, stride);
    else if (json_text_is(packing, "filter", "QUATERNION") && stride == 8)
        library->meshopt_decodeFilterQuat(data, count, stride);
    else if (json_text_is(packing, "filter", "EXPONENTIAL") && stride % 4 == 0)
        library->meshopt_decodeFilterExp(data, count, stride);
    else if (json_object_get(packing, "filter") && !json_text_is(packing, "filter", "NONE"))
        return fail_mode(packing, "filter", error);
    return true;
}

bool scntex_gltf_decompress(const json_t *packing, gltf_view packed, gltf_view *view, scntex_error *error) {
    size_t count = json_whole_at(packing, "count"), stride = json_whole_at(packing, "byteStride");
    if (!packed.data || stride == 0 || stride > MAX_STRIDE || count > packed.size * MAX_RATIO / stride ||
        count > SCNTEX_MAX_MESH_FILE_BYTES / stride)
        return gltf_fail(error, "a view that meshopt compressed is damaged");
    meshopt library;
    if (!open_meshopt(&library, error))
        return false;
    bool suits_indices = stride == 2 || stride == 4;
    __typeof__(meshopt_decodeVertexBuffer) *decode = NULL;
    if (json_text_is(packing, "mode", "ATTRIBUTES") && stride % 4 == 0)
        decode = library.meshopt_decodeVertexBuffer;
    else if (json_text_is(packing, "mode", "TRIANGLES") && suits_indices && count % 3 == 0)
        decode = library.meshopt_decodeIndexBuffer;
    else if (json_text_is(packing, "mode", "INDICES") && suits_indices)
        decode = library.meshopt_decodeIndexSequence;
    else
        return fail_mode(packing, "mode", error);
    uint8_t *data = scntex_alloc(count, stride, error);
    *view = (gltf_view){data, count * stride, data};
    if (data && decode(data, count, stride, packed.data, packed.size) != 0)
        return gltf_fail(error,
                         "a view that meshopt compressed is damaged, or too new for this meshoptimizer");
    return data && apply_filter(&library, packing, data, count, stride, error);
}
