#include "field/lattice.glsl"

// The cell of a cubic lattice.

struct sx_cell_facts {
    vec3 local, odd;
    uint hash;
};

sx_cell_facts sx_cell(sx_lattice lattice, vec3 at) {
    sx_place place = sx_locate(lattice, at);
    return sx_cell_facts(place.local, vec3(place.wrapped & 1), sx_hash_cell(lattice.seed, place.wrapped));
}
