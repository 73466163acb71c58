// What the sources of one point add to the surface. The includer defines CAPACITY and IS_VECTOR.
#include "field/sources.glsl"
#include "here.glsl"

uniform sampler2D positions;

flat in mat3x4 constants;
flat in vec4 sources[CAPACITY];

layout(location = 0) out vec4 result0;

vec3 weigh(vec4 source, vec3 surface) {
    return sx_cubic(surface - source.xyz) *
           (IS_VECTOR ? sx_unpack_values(uint(int(source.w))) : vec3(source.w, 0.0, 0.0));
}

void main() {
    vec3 surface = mat3(constants) * here(positions).xyz;
    vec3 sum = vec3(0.0);
    for (int i = 0; i < CAPACITY; i++)
        sum += weigh(sources[i], surface);
    result0 = vec4(sum * constants[0].w, 0.0);
}
