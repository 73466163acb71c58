// Triangle meshes: loading, built-in shapes, UV layout, displacement, distance fields and export.
//
// A mesh is plain data for reading; change it only through these functions. Any number of threads may read
// one, and loads may run at once. After a change fails, the mesh is fit only for destroying.
#ifndef SCNTEX_MESH_H
#define SCNTEX_MESH_H

#include "look.h"
#include "program.h"

#define SCNTEX_MAX_TRIANGLES 20000000
#define SCNTEX_MAX_MESH_PARTS 1000
#define SCNTEX_MAX_MESH_FILE_BYTES ((size_t)2000 << 20)
#define SCNTEX_MAX_DISTANCE_FIELD_SIDE 512

// Positions are in the space that fields see. Normals are unit vectors.
typedef struct scntex_vertex {
    float position[3], normal[3]; // the geometry to draw
    // Where the material is evaluated, and the normal that its height and bumps tilt. They differ from the
    // above only after displacement, which is how the slope of height counts once.
    float rest_position[3], rest_normal[3];
    float uv[2];      // v points up; (x, y) in a part without UVs
    float tangent[4]; // MikkTSpace, once laid out: the bitangent is tangent[3] x cross(normal, tangent)
} scntex_vertex;

// The triangles that share a set of maps: a material slot or, once laid out, one UDIM tile of a slot.
typedef struct scntex_mesh_part {
    char name[128]; // the slot's, in UTF-8
    char label[80]; // the name made unique and safe for a file name; empty when there is one slot
    int udim;       // 1001 and up; 0 where the UVs address one repeating image
    bool has_uvs;
    size_t first_triangle, triangle_count;
} scntex_mesh_part;

typedef struct scntex_mesh {
    scntex_vertex *vertices;
    uint32_t (*triangles)[3]; // anticlockwise from outside, ordered by part; some may be degenerate
    scntex_mesh_part *parts;
    size_t vertex_count, triangle_count, part_count; // each at least 1
    float low[3], high[3];                           // the bounds of the positions
    double center[3], scale;                         // position = (model's own position - center) x scale
    bool laid_out, unwrapped, displaced;             // what has been done since loading
} scntex_mesh;

typedef enum scntex_units {
    SCNTEX_UNITS_FIT,   // centred, with the longest side one unit
    SCNTEX_UNITS_MODEL, // as in the file
} scntex_units;

typedef struct scntex_mesh_options {
    scntex_units units;
    int uv_set; // counted from 0
    // Hears of each file that is read or looked for, the mesh's own first.
    void (*on_file)(void *user, const char *path);
    void *user;
    scntex_observer observer; // may cancel the loading of a file
} scntex_mesh_options;

// The names of the built-in shapes, ending with NULL. Each is centred, with its longest side one unit.
SCNTEX_API const char *const *scntex_mesh_shapes(void);

// `source` is a built-in shape, or an OBJ, glTF, GLB, PLY, STL, FBX, Collada, 3DS, 3MF or OFF file. Node
// transforms are applied and missing normals made. A file that states its up axis and units is turned to y up
// and scaled to metres. `options` may be NULL. Those that Assimp reads are read in a child process, which is
// reaped before the call returns.
SCNTEX_API scntex_mesh *scntex_mesh_load(const char *source, const scntex_mesh_options *options,
                                         scntex_error *error);
SCNTEX_API void scntex_mesh_destroy(scntex_mesh *mesh); // accepts NULL

// Which of a file's axes is turned to y.
typedef enum scntex_up {
    SCNTEX_UP_AUTO, // the one that it states, or else y
    SCNTEX_UP_X,
    SCNTEX_UP_Y,
    SCNTEX_UP_Z,
    SCNTEX_UP_MINUS_X,
    SCNTEX_UP_MINUS_Y,
    SCNTEX_UP_MINUS_Z,
    SCNTEX_UP_RAW, // y, and the units that it states are ignored too
} scntex_up;

SCNTEX_API scntex_mesh *scntex_mesh_load_upright(const char *source, scntex_up up,
                                                 const scntex_mesh_options *options, scntex_error *error);

typedef struct scntex_layout_options {
    bool unwrap;              // replace the UVs even of parts that have them
    bool no_udim;             // UVs outside the unit square always repeat one image
    int size;                 // the maps' shorter side, which sets the gap between new charts; 0 for 1024
    scntex_observer observer; // hears of UVs that overlap or are collapsed, and may cancel
} scntex_layout_options;

// Makes a mesh ready to bake on: unwraps parts without UVs, divides parts by UDIM tile and makes tangents.
// Call it once, and before displacing. `options` may be NULL.
SCNTEX_API bool scntex_mesh_lay_out(scntex_mesh *mesh, const scntex_layout_options *options,
                                    scntex_error *error);
// The same, with the options that scntex_layout_options has no member for:
//
//     "pack"   how new charts share the square: "boxes" by their bounding boxes, or "tight" by their outlines
SCNTEX_API bool scntex_mesh_lay_out_named(scntex_mesh *mesh, const scntex_layout_options *options,
                                          const scntex_option *named, size_t named_count,
                                          scntex_error *error);

// Tangents are those of the file's quads. This splits the quads anew, so that the triangles alone give the
// same tangents: call it before baking a normal map for a laid-out mesh that is to be saved.
SCNTEX_API void scntex_mesh_settle_quads(scntex_mesh *mesh);

typedef struct scntex_displace_options {
    size_t triangles; // roughly how many to subdivide into; 0 for 200,000
    double time;
    uint32_t seed;
    double period[3]; // as for scntex_compile
    int threads;      // 0 for all cores
    scntex_observer observer;
} scntex_displace_options;

// A subdivided copy with each vertex moved outwards by (height - 1/2) x depth, without cracks. A material
// with no height is an error. `options` may be NULL.
SCNTEX_API scntex_mesh *scntex_mesh_displace(const scntex_mesh *mesh, const scntex_material *material,
                                             const scntex_displace_options *options, scntex_error *error);
SCNTEX_API scntex_mesh *scntex_look_displace(const scntex_look *look, const scntex_mesh *mesh,
                                             const scntex_displace_options *options, scntex_error *error);

typedef struct scntex_distance_field_options {
    int side;
    double radius; // above 0, and at most 1
    int threads;
    scntex_observer observer;
} scntex_distance_field_options;

// Signed distance, negative inside, at the texel centres of a side^3 texture that covers [-1, 1]^3. The mesh
// is centred on its bounds and scaled so that its farthest vertex lies at `radius`. It may have holes.
SCNTEX_API scntex_texture *scntex_mesh_distance_field(const scntex_mesh *mesh,
                                                      const scntex_distance_field_options *options,
                                                      scntex_error *error);

// The bytes of a PNG file; a size of 0 for none.
typedef struct scntex_png {
    const void *bytes;
    size_t size;
} scntex_png;

// The maps of one part, as glTF has them.
typedef struct scntex_gltf_material {
    scntex_png color;         // sRGB, with opacity in alpha when `blend` is set; 0.8 without
    scntex_png orm;           // occlusion, roughness and metallic; 1, 0.5 and 0 without
    scntex_png normal;        // tangent space, green up
    scntex_png emission;      // sRGB
    double emission_strength; // what the emission map is multiplied by; 0 for 1
    bool blend;
} scntex_gltf_material;

// Writes a laid-out mesh in the model's own units and place, whole or not at all: as OBJ, or for a path
// ending in .glb as self-contained glTF. `materials` has one entry per part, or is NULL; OBJ ignores it.
SCNTEX_API bool scntex_mesh_save(const scntex_mesh *mesh, const scntex_gltf_material *materials,
                                 const char *path, scntex_error *error);

// Returns how many maps glTF has a place for, and lists as many as fit. As a scntex_packing, they give what a
// .glb holds of a look.
SCNTEX_API size_t scntex_gltf_maps(scntex_map *maps, size_t capacity);

typedef struct scntex_gltf_image {
    const char *name; // that of one of those maps
    scntex_png png;
} scntex_gltf_image;

typedef enum scntex_alpha_mode {
    SCNTEX_ALPHA_OPAQUE,
    SCNTEX_ALPHA_MASK,
    SCNTEX_ALPHA_BLEND
} scntex_alpha_mode;

// As scntex_gltf_material, with any of the maps.
typedef struct scntex_gltf_part {
    const scntex_gltf_image *images;
    size_t image_count;
    double emission_strength;
    scntex_alpha_mode alpha;
    bool repeats[2]; // the maps tile along u, and along v
} scntex_gltf_part;

typedef struct scntex_save_options {
    bool flatten;             // a .glb is one mesh with one UV set, as from scntex_mesh_save
    scntex_observer observer; // hears of what a .glb cannot keep of the model, and may cancel
} scntex_save_options;

// As scntex_mesh_save, with an extension of glTF for each channel of the look that needs one. A .glb
// keeps vertex colours and other UV sets, and all but the materials of a model that was glTF. `options` may
// be NULL.
SCNTEX_API bool scntex_look_save_mesh(const scntex_look *look, const scntex_mesh *mesh,
                                      const scntex_gltf_part *parts, const scntex_save_options *options,
                                      const char *path, scntex_error *error);

#endif
