// To add a format, write a file that defines its reader or writer, declare those here, and append its row.
#include "io/formats.h"

#include "base/memory.h"

extern const scntex_image_decoder scntex_png_decoder, scntex_exr_decoder, scntex_tga_decoder,
    scntex_jpg_decoder, scntex_hdr_decoder, scntex_tiff_decoder, scntex_r16_decoder, scntex_webp_decoder,
    scntex_bmp_decoder, scntex_psd_decoder, scntex_pnm_decoder, scntex_pam_decoder, scntex_gif_decoder;
extern const scntex_image_encoder scntex_png_encoder, scntex_png16_encoder, scntex_exr_encoder,
    scntex_tga_encoder, scntex_jpg_encoder, scntex_hdr_encoder, scntex_tiff_encoder, scntex_r16_encoder;
extern const scntex_volume_reader scntex_nrrd_reader, scntex_vox_reader;
extern const scntex_volume_writer scntex_nrrd_writer;
extern const scntex_mesh_reader scntex_obj_reader, scntex_gltf_reader, scntex_ply_reader, scntex_stl_reader,
    scntex_fbx_reader, scntex_collada_reader, scntex_3ds_reader, scntex_3mf_reader, scntex_off_reader;
extern const scntex_mesh_writer scntex_obj_writer, scntex_glb_writer;

// clang-format off
const scntex_file_format scntex_file_formats[] = {
    [SCNTEX_IMAGE_PNG] = {SCNTEX_IMAGE_FILE, "png", "PNG", {"png"}, {"\x89PNG"},
     &scntex_png_decoder, &scntex_png_encoder, .integer = true, .alpha = true,
     .note = "the default: 8 bits, but 16 for height"},
    [SCNTEX_IMAGE_PNG16] = {SCNTEX_IMAGE_FILE, "png16", "PNG", {"png"},
     .encoder = &scntex_png16_encoder, .integer = true, .alpha = true},
    [SCNTEX_IMAGE_EXR] = {SCNTEX_IMAGE_FILE, "exr", "EXR", {"exr"}, {"\x76\x2f\x31\x01"},
     &scntex_exr_decoder, &scntex_exr_encoder, .alpha = true, .note = "32-bit float, unclamped"},
    [SCNTEX_IMAGE_TGA] = {SCNTEX_IMAGE_FILE, "tga", "TGA", {"tga"}, {NULL},
     &scntex_tga_decoder, &scntex_tga_encoder, .integer = true, .alpha = true},
    [SCNTEX_IMAGE_JPG] = {SCNTEX_IMAGE_FILE, "jpg", "JPEG", {"jpg", "jpeg"}, {"\xff\xd8\xff"},
     &scntex_jpg_decoder, &scntex_jpg_encoder, .integer = true},
    [SCNTEX_IMAGE_HDR] = {SCNTEX_IMAGE_FILE, "hdr", "HDR", {"hdr"}, {"#?"},
     &scntex_hdr_decoder, &scntex_hdr_encoder},
    [SCNTEX_IMAGE_TIFF] = {SCNTEX_IMAGE_FILE, "tif", "TIFF", {"tif", "tiff"}, {"II*", "II+", "MM"},
     &scntex_tiff_decoder, &scntex_tiff_encoder, .integer = true, .alpha = true, .note = "16 bits"},
    [SCNTEX_IMAGE_R16] = {SCNTEX_IMAGE_FILE, "r16", "R16", {"r16"}, {NULL},
     &scntex_r16_decoder, &scntex_r16_encoder, .integer = true, .note = "raw 16-bit grey; colour goes to png"},
    {SCNTEX_IMAGE_FILE, "webp", "WebP", {"webp"}, {"RIFF"}, &scntex_webp_decoder},
    {SCNTEX_IMAGE_FILE, "bmp", "BMP", {"bmp"}, {"BM"}, &scntex_bmp_decoder},
    {SCNTEX_IMAGE_FILE, "psd", "PSD", {"psd", "psb"}, {"8BPS"}, &scntex_psd_decoder},
    {SCNTEX_IMAGE_FILE, "gif", "GIF", {"gif"}, {"GIF87a", "GIF89a"}, &scntex_gif_decoder},
    {SCNTEX_IMAGE_FILE, "pnm", "PNM", {"pnm", "ppm", "pgm", "pbm"}, {NULL}, &scntex_pnm_decoder},
    {SCNTEX_IMAGE_FILE, "pam", "PNM", {"pam", "pfm"}, {NULL}, &scntex_pam_decoder},

    {SCNTEX_VOLUME_FILE, "nrrd", "NRRD", {"nrrd", "nhdr"}, {"NRRD"},
     .volume_reader = &scntex_nrrd_reader, .volume_writer = &scntex_nrrd_writer},
    {SCNTEX_VOLUME_FILE, "vox", "MagicaVoxel", {"vox"}, {"VOX "}, .volume_reader = &scntex_vox_reader},

    {SCNTEX_MESH_FILE, "obj", "OBJ", {"obj"}, .mesh_reader = &scntex_obj_reader, .mesh_writer = &scntex_obj_writer},
    {SCNTEX_MESH_FILE, "gltf", "glTF", {"gltf"}, .mesh_reader = &scntex_gltf_reader},
    {SCNTEX_MESH_FILE, "glb", "GLB", {"glb"}, {"glTF"},
     .mesh_reader = &scntex_gltf_reader, .mesh_writer = &scntex_glb_writer},
    {SCNTEX_MESH_FILE, "ply", "PLY", {"ply"}, {"ply"}, .mesh_reader = &scntex_ply_reader},
    {SCNTEX_MESH_FILE, "stl", "STL", {"stl"}, .mesh_reader = &scntex_stl_reader},
    {SCNTEX_MESH_FILE, "fbx", "FBX", {"fbx"}, {"Kaydara FBX", "; FBX"}, .mesh_reader = &scntex_fbx_reader},
    {SCNTEX_MESH_FILE, "dae", "Collada", {"dae"}, .mesh_reader = &scntex_collada_reader},
    {SCNTEX_MESH_FILE, "3ds", "3DS", {"3ds"}, .mesh_reader = &scntex_3ds_reader},
    {SCNTEX_MESH_FILE, "3mf", "3MF", {"3mf"}, .mesh_reader = &scntex_3mf_reader},
    {SCNTEX_MESH_FILE, "off", "OFF", {"off"}, .mesh_reader = &scntex_off_reader},
};
// clang-format on

const size_t scntex_file_format_count = SCNTEX_COUNT_OF(scntex_file_formats);
_Static_assert(SCNTEX_COUNT_OF(scntex_file_formats) <= SCNTEX_MAX_FORMATS,
               "lists of formats have room for all");
