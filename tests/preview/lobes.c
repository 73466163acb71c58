// The shaders' stretched highlights and sheen, against glTF's own formulas summed over each lamp's face.
#include "check.h"

#include "base/memory.h"
#include "gl/image.h"
#include "gl/shader.h"
#include "glsl/library.h"
#include "mesh/vec3.h"

#include <stdio.h>
#include <stdlib.h>

enum { SIDE = 24, LAMP_STEPS = 40, SKY_STEPS = 120 };

// A white lamp of the key's place and size shines on a ball, which is seen from +z.
static const char fragment[] =
    "#version 330 core\n"
    "#include \"preview/lobes.glsl\"\n"
    "uniform vec4 settings; // roughness, anisotropy, its angle, and the picture's side\n"
    "out vec4 color;\n"
    "void main() {\n"
    "    vec2 xy = gl_FragCoord.xy / settings.w * 2.0 - 1.0;\n"
    "    vec3 n = vec3(xy, sqrt(max(1.0 - dot(xy, xy), 0.0))), v = vec3(0.0, 0.0, 1.0);\n"
    "    vec3 t = normalize(cross(vec3(-sin(settings.z), cos(settings.z), 0.0), n));\n"
    "    Lamp lamp = Lamp(normalize(vec3(-0.627, 0.574, 0.527)), vec2(0.23, 0.29), vec3(1.0));\n"
    "    float alpha = settings.x * settings.x;\n"
    "    vec2 alphas = vec2(mix(alpha, 1.0, settings.y * settings.y), alpha);\n"
    "    color = vec4(lamp_stretched(lamp, mat3(t, cross(n, t), n), v, alphas).r,\n"
    "                 lamp_sheen(lamp, mat3(t, cross(n, t), n), v, settings.x).r, sheen_albedo(n.z, "
    "settings.x), 1.0);\n"
    "}\n";

typedef struct surface {
    double roughness, anisotropy, angle;
    vec3 n;
} surface;

static const vec3 eye = {0, 0, 1};

// KHR_materials_anisotropy, with a Fresnel term of 1.
static double anisotropic_brdf(const surface *s, vec3 l) {
    vec3 t = vec3_unit(vec3_cross((vec3){-sin(s->angle), cos(s->angle), 0}, s->n)), b = vec3_cross(s->n, t);
    vec3 h = vec3_unit(vec3_add(eye, l));
    double ab = s->roughness * s->roughness, at = ab + (1 - ab) * s->anisotropy * s->anisotropy;
    double ellipse = vec3_square((vec3){vec3_dot(t, h) / at, vec3_dot(b, h) / ab, vec3_dot(s->n, h)});
    double n_dot_l = vec3_dot(s->n, l), n_dot_v = s->n.z;
    double towards_eye = vec3_length((vec3){at * t.z, ab * b.z, n_dot_v});
    double towards_lamp = vec3_length((vec3){at * vec3_dot(t, l), ab * vec3_dot(b, l), n_dot_l});
    return 0.5 / (n_dot_l * towards_eye + n_dot_v * towards_lamp) / (M_PI * at * ab * ellipse * ellipse);
}

// KHR_materials_sheen, with the simpler of its two visibility terms.
static double sheen_brdf(const surface *s, vec3 l) {
    double inverse = 1 / (s->roughness * s->roughness), cosine = vec3_dot(s->n, vec3_unit(vec3_add(eye, l)));
    double n_dot_l = vec3_dot(s->n, l), n_dot_v = s->n.z;
    return (2 + inverse) * pow(fmax(1 - cosine * cosine, 0), inverse / 2) / (2 * M_PI) /
           (4 * (n_dot_l + n_dot_v - n_dot_l * n_dot_v));
}

static double from_lamp(const surface *s, double (*brdf)(const surface *, vec3)) {
    vec3 centre = vec3_unit((vec3){-0.627, 0.574, 0.527});
    vec3 right = vec3_unit(vec3_cross((vec3){0, 1, 0}, centre)), up = vec3_cross(centre, right);
    double sum = 0;
    for (int k = 0; k < LAMP_STEPS * LAMP_STEPS; k++) {
        int column = k % LAMP_STEPS, row = k / LAMP_STEPS;
        double x = 0.23 * ((2 * column + 1.0) / LAMP_STEPS - 1),
               y = 0.29 * ((2 * row + 1.0) / LAMP_STEPS - 1);
        vec3 l = vec3_unit(vec3_add_scaled(vec3_add_scaled(centre, right, x), up, y));
        if (vec3_dot(s->n, l) > 0)
            sum += brdf(s, l) * vec3_dot(s->n, l);
    }
    return sum * 4 * 0.23 * 0.29 / (LAMP_STEPS * LAMP_STEPS);
}

static double sheen_from_sky(const surface *s) {
    double sum = 0;
    for (int k = 0; k < SKY_STEPS * SKY_STEPS; k++) {
        int ring = k / SKY_STEPS;
        double z = (2 * ring + 1.0) / SKY_STEPS - 1, around = 2 * M_PI * (k % SKY_STEPS + 0.5) / SKY_STEPS;
        vec3 l = {sqrt(1 - z * z) * cos(around), sqrt(1 - z * z) * sin(around), z};
        if (vec3_dot(s->n, l) > 0)
            sum += sheen_brdf(s, l) * vec3_dot(s->n, l);
    }
    return sum * 4 * M_PI / (SKY_STEPS * SKY_STEPS);
}

// Over the ball, each lobe's absolute error as a share of its light.
static void check_surface(scntex_gl *gl, GLuint shader, scntex_gl_image *image, surface s) {
    static float pixels[SIDE * SIDE][4];
    REQUIRE(scntex_gl_draw_into(gl, image, 1, NULL, NULL));
    glUniform4f(glGetUniformLocation(shader, "settings"), (float)s.roughness, (float)s.anisotropy,
                (float)s.angle, SIDE);
    scntex_gl_draw_screen(gl);
    scntex_gl_image_read(image, GL_RGBA, GL_FLOAT, pixels);
    double errors[3] = {0}, totals[3] = {0};
    for (int k = 0; k < SIDE * SIDE; k++) {
        int column = k % SIDE, row = k / SIDE;
        double x = (2 * column + 1.0) / SIDE - 1, y = (2 * row + 1.0) / SIDE - 1;
        if (x * x + y * y > 0.99)
            continue;
        s.n = (vec3){x, y, sqrt(1 - x * x - y * y)};
        double right[3] = {from_lamp(&s, anisotropic_brdf), from_lamp(&s, sheen_brdf),
                           row == SIDE / 2 ? sheen_from_sky(&s) : 0};
        for (int lobe = 0; lobe < (row == SIDE / 2 ? 3 : 2); lobe++) {
            errors[lobe] += fabs(pixels[k][lobe] - right[lobe]);
            totals[lobe] += right[lobe];
        }
    }
    printf("roughness %g, anisotropy %g at %g: %.3f stretched, %.3f sheen, %.3f its albedo\n", s.roughness,
           s.anisotropy, s.angle, errors[0] / totals[0], errors[1] / totals[1], errors[2] / totals[2]);
    CHECK(errors[0] < 0.06 * totals[0]);
    CHECK(errors[1] < 0.12 * totals[1]);
    CHECK(errors[2] < 0.15 * totals[2]);
}

int main(void) {
    static const surface surfaces[] = {{.roughness = 0.25, .anisotropy = 0.7},
                                       {.roughness = 0.3, .anisotropy = 0.4, .angle = 1},
                                       {.roughness = 0.5, .anisotropy = 1, .angle = 2.3},
                                       {.roughness = 0.8, .anisotropy = 0.5, .angle = 0.4}};
    scntex_error error;
    scntex_gl *gl = scntex_gl_create(&error);
    if (!gl)
        check_skip(error.message);
    char *vertex = scntex_glsl_read("preview/cover.vert", NULL),
         *expanded = scntex_glsl_expand(fragment, NULL);
    scntex_gl_image image = {0};
    REQUIRE(vertex && expanded && scntex_gl_enter(gl, NULL));
    GLuint shader = scntex_gl_shader_compile(gl, vertex, expanded, &error);
    REQUIRE(shader && scntex_gl_image_resize(gl, &image, SIDE, SIDE, GL_RGBA32F, NULL));
    glUseProgram(shader);
    for (size_t k = 0; k < SCNTEX_COUNT_OF(surfaces); k++)
        check_surface(gl, shader, &image, surfaces[k]);
    scntex_gl_image_release(&image);
    scntex_gl_shader_release(gl, shader);
    scntex_gl_destroy(gl);
    free(vertex);
    free(expanded);
    return check_summary();
}
