// What the sources of one point add to the surface. The includer defines BALLS, GAIN and IS_VECTOR.
#include "field/sources.glsl"
#include "sources/fragment.glsl"

flat in vec4 sources[BALLS];

layout(location = 0) out vec4 result0;

void main() {
    vec3 surface = surface_in_reach(), sum = vec3(0.0);
    for (int i = 0; i < BALLS; i++) {
        vec3 values = IS_VECTOR ? sx_unpack_values(uint(int(sources[i].w))) : vec3(sources[i].w, 0.0, 0.0);
        sum += sx_cubic(surface - sources[i].xyz) * values;
    }
    result0 = vec4(sum * GAIN, 0.0);
}
