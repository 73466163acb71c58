// The pixels that a source's kernel may cover.
//
// Distances are in kernel space, a linear image of position in which a kernel is a unit ball.

uniform bool has_camera;
uniform mat4 clip_from_kernel;
uniform vec2 viewport;

flat out vec4 ball; // the centre and the radius

struct rectangle {
    vec2 low, high;
};

bool is_empty(rectangle area) {
    return !all(lessThan(area.low, area.high));
}

// The planes through the eye that touch the ball, along one axis of the screen. The paper's r / z is right
// only on the view axis: elsewhere a ball projects to a longer ellipse, off its centre's image.
vec2 tangents(vec4 row, vec4 w_row) {
    float x = dot(row, vec4(ball.xyz, 1.0)), w = dot(w_row, vec4(ball.xyz, 1.0));
    vec3 a = ball.w * row.xyz, b = ball.w * w_row.xyz;
    vec3 along = x * b - w * a, across = cross(a, b);
    float root = sqrt(max(dot(along, along) - dot(across, across), 0.0));
    return (x * w - dot(a, b) + vec2(-root, root)) / (w * w - dot(b, b));
}

rectangle project_ball() {
    mat4 rows = transpose(clip_from_kernel);
    // A ball that meets the plane of the eye may show anywhere.
    if (!has_camera || dot(rows[3], vec4(ball.xyz, 1.0)) <= 1.01 * ball.w * length(rows[3].xyz))
        return rectangle(vec2(0.0), viewport);
    vec2 x = tangents(rows[0], rows[3]), y = tangents(rows[1], rows[3]);
    return rectangle(floor((vec2(x[0], y[0]) * 0.5 + 0.5) * viewport),
                     ceil((vec2(x[1], y[1]) * 0.5 + 0.5) * viewport));
}
