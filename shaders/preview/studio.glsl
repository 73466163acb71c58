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

const Lamp key = Lamp(vec3(-0.594, 0.602, 0.534), vec2(0.21, 0.27), vec3(12.3, 12.0, 11.6));
const Lamp fill = Lamp(vec3(0.897, 0.139, 0.419), vec2(0.13, 0.50), vec3(2.3, 2.42, 2.6));
const Lamp rim = Lamp(vec3(0.637, 0.375, -0.674), vec2(0.13, 0.55), vec3(8.2, 8.5, 9.0));
const Lamp kicker = Lamp(vec3(-0.754, 0.174, -0.633), vec2(0.09, 0.50), vec3(4.2, 4.1, 4.0));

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
    float hot_spot = 0.72 + 0.56 / (1.0 + 2.0 * dot(off_centre, off_centre));
    float risen = clamp(dot(n, lamp.direction) * 3.0 + 0.8, 0.0, 1.0);
    return lamp.radiance * (share.x * share.y * hot_spot * risen);
}

// How much light reaches a place on the floor. Most of it comes from the key's side.
float floor_light(vec2 place) {
    vec4 hidden = textureLod(floor_probes, 0.5 + 0.5 * sign(place) * sqrt(abs(place) / floor_reach), 0.0);
    float towards_key = dot((rig_from_world * hidden.xyz).xz, normalize(key.direction.xz));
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
    float high = max(d.y, 0.0), low = max(-d.y, 0.0);
    float wall = (0.13 + 0.42 * high) * (1.0 + dot(d.xz, vec2(-0.3, 0.5))) + 0.16 * max(d.z, 0.0);
    float ground = (0.07 + 0.36 * low / (low + 0.45)) * (1.0 + dot(d.xz, vec2(-0.25, 0.3))) * floor_lit;
    float sky = 0.5 + 0.5 * d.y * inversesqrt(d.y * d.y + 0.0015 + 0.8 * blur * blur);
    return mix(ground * vec3(1.02, 1.0, 0.97), wall * vec3(0.98, 1.0, 1.03), sky);
}
