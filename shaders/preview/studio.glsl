// The studio: soft boxes under a dim dome, over a floor that takes the model's shadow. All in world space,
// where the model is one unit long and centred.

uniform vec3 eye;
uniform mat3 ray_from_pixel; // gives rays one unit long along the view
uniform mat3 rig_from_world; // the lamps' own space, in which the camera starts out on +z
uniform float floor_level;
uniform float shadow_strength;
uniform sampler3D volume_probes; // see core/preview/occlusion.h
uniform sampler2D floor_probes;

const float pi = 3.14159265;
const float volume_reach = 0.6, floor_reach = 3.0;

struct Lamp {
    vec3 direction;
    vec2 size; // half the width and height, in radians
    vec3 radiance;
};

const Lamp key = Lamp(vec3(-0.627, 0.574, 0.527), vec2(0.23, 0.29), vec3(12.6, 12.3, 11.9));
const Lamp fill = Lamp(vec3(0.904, 0.070, 0.422), vec2(0.13, 0.52), vec3(1.45, 1.53, 1.66));
const Lamp rim = Lamp(vec3(0.614, 0.292, -0.733), vec2(0.10, 0.50), vec3(7.0, 7.3, 7.8));
// Behind and above, where a level surface mirrors its edge.
const Lamp canopy = Lamp(vec3(-0.195, 0.899, -0.392), vec2(0.55, 0.25), vec3(1.3));

vec3 camera_ray() {
    return ray_from_pixel * vec3(gl_FragCoord.xy, 1.0);
}

// What a matte surface takes from a lamp. The lamp's width softens the edge of the light.
vec3 lamp_diffuse(Lamp lamp, vec3 n) {
    float spread = length(lamp.size), cosine = dot(n, lamp.direction);
    float setting = clamp(cosine + spread, 0.0, 2.0 * spread);
    return lamp.radiance * (4.0 * lamp.size.x * lamp.size.y / pi) * max(cosine, setting * setting / (4.0 * spread));
}

// The share of GGX slopes between -size and size about `centre`, along each axis.
vec2 slope_share(vec2 centre, vec2 size, float alpha) {
    vec4 edge = vec4(centre + size, centre - size);
    edge *= inversesqrt(edge * edge + alpha * alpha);
    return 0.5 * (edge.xy - edge.zw);
}

// The lamp seen along `r`, blurred by a GGX lobe. Stereographic coordinates round the lamp are the slopes of
// the facets that would mirror it, so the blur has a closed form and conserves energy.
vec3 lamp_reflection(Lamp lamp, vec3 r, vec3 n, float alpha) {
    vec3 right = normalize(cross(vec3(0.0, 1.0, 0.0), lamp.direction)), up = cross(lamp.direction, right);
    vec2 slope = vec2(dot(r, right), dot(r, up)) / (1.001 + dot(r, lamp.direction));
    vec2 size = 0.5 * lamp.size, share = slope_share(slope, size, alpha);
    vec2 off_centre = slope / (size + 2.0 * alpha);
    float hot_spot = 0.35 + 1.3 / (1.0 + 2.0 * dot(off_centre, off_centre));
    float risen = clamp(dot(n, lamp.direction) * 3.0 + 0.8, 0.0, 1.0);
    return lamp.radiance * (share.x * share.y * hot_spot * risen);
}

// See scntex_probes in core/preview/studio.h.
vec4 decode_probe(vec4 texel) {
    return vec4(rig_from_world * (0.5 * (texel.xyz - 128.0 / 255.0)), texel.w);
}

// How much light reaches a place on the floor. Most of it comes from the key's side.
float floor_light(vec2 place) {
    vec2 address = 0.5 + 0.5 * sign(place) * sqrt(abs(place) / floor_reach);
    vec4 hidden = decode_probe(textureLod(floor_probes, address, 0.0));
    float towards_key = dot(hidden.xz, normalize(key.direction.xz));
    float light = 1.0 - shadow_strength * clamp(hidden.w + 1.05 * towards_key * (1.0 - hidden.w), 0.0, 1.0);
    return light * sqrt(light);
}

// The floor's light where a ray meets it; 1 if it never does.
float floor_light_along(vec3 from, vec3 direction) {
    float reach = max(from.y - floor_level, 0.0) / max(-direction.y, 1e-3);
    return direction.y < 0.0 ? floor_light(from.xz + reach * direction.xz) : 1.0;
}

// The room without its lamps, along a direction of the rig. `blur` is from 0 for a mirror to 1 for matte.
vec3 room(vec3 d, float blur, float floor_lit) {
    float high = mix(max(d.y, 0.0), 0.3 + 0.3 * d.y, blur), low = mix(max(-d.y, 0.0), 0.3 - 0.3 * d.y, blur);
    float front = max(dot(d, vec3(-0.38, 0.30, 0.87)), 0.0);
    float back = max(dot(d, vec3(-0.3, 0.3, -0.9)), 0.0);
    float glow = mix(0.75, 0.3, blur) * front * front + mix(0.5, 0.1, blur) * back * back * back * back;
    float wall = 0.045 + 0.20 * high + glow * high / (high + 0.22);
    float ground = (0.10 + 0.30 * low / (low + 0.3)) * (0.8 + dot(d.xz, vec2(-0.35, 0.4))) * floor_lit;
    float sky = 0.5 + 0.5 * d.y * inversesqrt(d.y * d.y + 0.0004 + 0.8 * blur * blur);
    return mix(ground * vec3(1.02, 1.0, 0.97), wall * vec3(0.98, 1.0, 1.03), sky);
}
