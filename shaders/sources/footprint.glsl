// The vertex half of drawing sources: which run a vertex stands for, and the pixels its kernels cover.
// The includer defines BALLS, the sources that one point carries.
//
// Distances are in kernel space, a linear image of position in which a kernel is a unit ball.
#include "field/sources.glsl"

uniform isamplerBuffer runs;
uniform bool as_quads; // six vertices for each point that would be too large

uniform mat3 kernel_from_position;
uniform vec3 kernel_from_lattice;
uniform vec3 depth_axis; // a unit vector
uniform bool has_camera;
uniform mat4 clip_from_kernel;
uniform vec2 viewport;

uniform sampler2D first_low, first_high, second_low, second_high; // from bounds.frag
uniform int block_side;

flat out vec2 depth_interval;

const float FAR = 1e30;
const int MAX_TRIMMED_BLOCKS = 1100;

struct rectangle {
    vec2 low, high;
};

struct run {
    ivec3 cell; // of its first source
    rectangle reach;
};

run this_run() {
    int index = as_quads ? gl_VertexID / 6 : gl_VertexID;
    vec4 reach = vec4(texelFetch(runs, 2 * index + 1));
    return run(texelFetch(runs, 2 * index).xyz, rectangle(reach.xy, reach.zw));
}

vec3 kernel_centre(sx_lattice lattice, ivec3 cell, uint source) {
    return sx_source_centre(lattice, cell, source) * kernel_from_lattice;
}

// The planes through the eye that touch a ball, along one axis of the screen. The paper's r / z is right
// only on the view axis: elsewhere a ball projects to a longer ellipse, off its centre's image.
vec2 tangents(vec4 ball, vec4 row, vec4 w_row) {
    float x = dot(row, vec4(ball.xyz, 1.0)), w = dot(w_row, vec4(ball.xyz, 1.0));
    vec3 a = ball.w * row.xyz, b = ball.w * w_row.xyz;
    vec3 along = x * b - w * a, across = cross(a, b);
    float root = sqrt(max(dot(along, along) - dot(across, across), 0.0));
    return (x * w - dot(a, b) + vec2(-root, root)) / (w * w - dot(b, b));
}

rectangle project(vec4 ball) {
    mat4 rows = transpose(clip_from_kernel);
    // A ball that meets the plane of the eye may show anywhere.
    if (!has_camera || dot(rows[3], vec4(ball.xyz, 1.0)) <= 1.01 * ball.w * length(rows[3].xyz))
        return rectangle(vec2(0.0), viewport);
    vec2 x = tangents(ball, rows[0], rows[3]), y = tangents(ball, rows[1], rows[3]);
    return rectangle(floor((vec2(x[0], y[0]) * 0.5 + 0.5) * viewport),
                     ceil((vec2(x[1], y[1]) * 0.5 + 0.5) * viewport));
}

bool touches(vec4 balls[BALLS], vec3 low, vec3 high) {
    mat3 m = kernel_from_position;
    vec3 centre = m * (0.5 * (high + low));
    vec3 half_size = mat3(abs(m[0]), abs(m[1]), abs(m[2])) * (0.5 * (high - low));
    float clearance = FAR;
    for (int i = 0; i < BALLS; i++) {
        vec3 gap = max(abs(balls[i].xyz - centre) - half_size, 0.0);
        clearance = min(clearance, dot(gap, gap) - balls[i].w * balls[i].w);
    }
    return low.x <= high.x && clearance < 0.0;
}

// Shrinks an area to the blocks whose surface the balls touch.
rectangle trim(rectangle area, vec4 balls[BALLS]) {
    ivec2 first = ivec2(area.low) / block_side, end = (ivec2(area.high) + block_side - 1) / block_side;
    if ((end.x - first.x) * (end.y - first.y) > MAX_TRIMMED_BLOCKS)
        return area;
    vec2 low = vec2(FAR), high = vec2(0.0);
    for (ivec2 block = first; block.y < end.y;) {
        if (touches(balls, texelFetch(first_low, block, 0).xyz, texelFetch(first_high, block, 0).xyz) ||
            touches(balls, texelFetch(second_low, block, 0).xyz, texelFetch(second_high, block, 0).xyz)) {
            low = min(low, vec2(block * block_side));
            high = max(high, vec2((block + 1) * block_side));
        }
        block = block.x + 1 < end.x ? ivec2(block.x + 1, block.y) : ivec2(first.x, block.y + 1);
    }
    return rectangle(max(area.low, low), min(area.high, high));
}

bool is_empty(rectangle area) {
    return !all(lessThan(area.low, area.high));
}

// Places the vertex so that its point or quad covers every pixel that the balls (centre, radius) reach.
// The area lies inside the viewport, and so does the point's centre: GL may drop a point whose centre is not.
void cover(run where, vec4 balls[BALLS]) {
    rectangle area = rectangle(vec2(FAR), vec2(-FAR));
    depth_interval = vec2(FAR, -FAR);
    for (int i = 0; i < BALLS; i++) {
        rectangle shadow = project(balls[i]);
        area = rectangle(min(area.low, shadow.low), max(area.high, shadow.high));
        vec2 depths = dot(depth_axis, balls[i].xyz) + vec2(-1.001, 1.001) * balls[i].w;
        depth_interval = vec2(min(depth_interval[0], depths[0]), max(depth_interval[1], depths[1]));
    }
    area = rectangle(max(area.low, where.reach.low), min(area.high, where.reach.high));
    if (!as_quads && !is_empty(area))
        area = trim(area, balls);

    const vec2 corners[6] = vec2[](vec2(0, 0), vec2(1, 0), vec2(0, 1), vec2(0, 1), vec2(1, 0), vec2(1, 1));
    vec2 size = area.high - area.low;
    vec2 pixel = area.low + size * (as_quads ? corners[gl_VertexID % 6] : vec2(0.5));
    bool absent = is_empty(area) || balls[0].w <= 0.0;
    gl_Position = absent ? vec4(2.0, 2.0, 2.0, 1.0) : vec4(pixel / viewport * 2.0 - 1.0, 0.0, 1.0);
    gl_PointSize = absent ? 1.0 : max(size.x, size.y);
}
