#include "window/font.h"

#include "base/integers.h"
#include "base/memory.h"
#include "platform/file.h"
#include "platform/path.h"
#include "platform/system.h"

#include <math.h>
#include <stb_truetype.h>
#include <stdlib.h>
#include <string.h>
// After math.h and stdlib.h, which it needs.
#include <stb_easy_font.h>

enum { ATLAS_SIDE = 1024, MAX_GLYPH_SIDE = 128, GLYPH_SLOTS = 2048, MAX_FONT_BYTES = 16 << 20 };
enum { BUILT_IN_EM = 10, BUILT_IN_WIDTH = 8, BUILT_IN_HEIGHT = 12, BUILT_IN_BASELINE = 7 };

static const char *const font_files[CLI_FACE_COUNT] = {"DejaVuSans.ttf", "DejaVuSans-Bold.ttf",
                                                       "DejaVuSansMono.ttf"};

struct cli_font {
    scntex_bytes files[CLI_FACE_COUNT]; // empty for a face that was not found
    stbtt_fontinfo faces[CLI_FACE_COUNT];
    float pixels_per_em;

    scntex_gl_image atlas;
    int shelf_x, shelf_y, shelf_height;
    bool full;
    cli_glyph glyphs[GLYPH_SLOTS]; // by hash; a code point of 0 is a free slot
    int glyph_count;
    uint8_t bitmap[MAX_GLYPH_SIDE * MAX_GLYPH_SIDE];
};

static bool load_face(cli_font *font, cli_face face, const char *folder) {
    char path[SCNTEX_PATH_SIZE];
    snprintf(path, sizeof path, "%s/%s", folder, font_files[face]);
    scntex_bytes file = {0};
    const size_t header_size = 256;
    if (scntex_read_file(path, MAX_FONT_BYTES, &file, NULL) && file.size > header_size &&
        stbtt_GetFontOffsetForIndex(file.data, 0) == 0 && stbtt_InitFont(&font->faces[face], file.data, 0)) {
        font->files[face] = file;
        return true;
    }
    free(file.data);
    return false;
}

static void find_face(cli_font *font, cli_face face) {
    const char *chosen = getenv("SCNTEX_FONTS");
    const char *const only_chosen[] = {chosen, NULL};
    for (const char *const *folder = chosen ? only_chosen : scntex_font_folders(); *folder; folder++)
        if (load_face(font, face, *folder))
            return;
}

cli_font *cli_font_create(const scntex_gl *gl, scntex_error *error) {
    cli_font *font = scntex_alloc(1, sizeof *font, error);
    if (!font || !scntex_gl_image_resize(gl, &font->atlas, ATLAS_SIDE, ATLAS_SIDE, GL_R8, error)) {
        cli_font_destroy(font);
        return NULL;
    }
    for (cli_face face = 0; face < CLI_FACE_COUNT; face++)
        find_face(font, face);
    return font;
}

void cli_font_destroy(cli_font *font) {
    if (!font)
        return;
    for (cli_face face = 0; face < CLI_FACE_COUNT; face++)
        free(font->files[face].data);
    scntex_gl_image_release(&font->atlas);
    free(font);
}

void cli_font_begin(cli_font *font, float pixels_per_em) {
    if (pixels_per_em == font->pixels_per_em && !font->full)
        return;
    font->pixels_per_em = pixels_per_em;
    font->shelf_x = font->shelf_y = font->shelf_height = font->glyph_count = 0;
    font->full = false;
    memset(font->glyphs, 0, sizeof font->glyphs);
}

static void draw_outline(cli_font *font, cli_glyph *glyph) {
    const stbtt_fontinfo *face = &font->faces[glyph->face];
    const float scale = stbtt_ScaleForMappingEmToPixels(face, font->pixels_per_em);
    int advance = 0, right = 0, bottom = 0;
    stbtt_GetCodepointHMetrics(face, glyph->code_point, &advance, NULL);
    stbtt_GetCodepointBitmapBox(face, glyph->code_point, scale, scale, &glyph->left, &glyph->top, &right,
                                &bottom);
    glyph->advance = roundf(advance * scale);
    glyph->width = (int)fminf(right - glyph->left, MAX_GLYPH_SIDE);
    glyph->height = (int)fminf(bottom - glyph->top, MAX_GLYPH_SIDE);
    stbtt_MakeCodepointBitmap(face, font->bitmap, glyph->width, glyph->height, glyph->width, scale, scale,
                              glyph->code_point);
}

// The built-in font is ASCII, made of rectangles on a grid that is only ever magnified whole.
static void draw_built_in(cli_font *font, cli_glyph *glyph) {
    struct {
        float x, y, z;
        uint8_t color[4];
    } corners[32][4];
    char text[2] = {glyph->code_point >= ' ' && glyph->code_point <= '~' ? (char)glyph->code_point : '?',
                    '\0'};
    const int zoom = (int)fmaxf(1, fminf(roundf(font->pixels_per_em / BUILT_IN_EM), 8));
    glyph->advance = zoom * stb_easy_font_width(text);
    glyph->width = zoom * BUILT_IN_WIDTH;
    glyph->height = zoom * BUILT_IN_HEIGHT;
    glyph->top = -zoom * BUILT_IN_BASELINE;
    const int count = stb_easy_font_print(0, 0, text, NULL, corners, sizeof corners);
    for (int k = 0; k < count; k++)
        for (int y = zoom * (int)corners[k][0].y; y < zoom * (int)corners[k][2].y && y < glyph->height; y++)
            for (int x = zoom * (int)corners[k][0].x; x < zoom * (int)corners[k][2].x && x < glyph->width;
                 x++)
                font->bitmap[y * glyph->width + x] = UINT8_MAX;
}

static bool shelve(cli_font *font, cli_glyph *glyph) {
    if (font->shelf_x + glyph->width > ATLAS_SIDE) {
        font->shelf_y += font->shelf_height;
        font->shelf_x = font->shelf_height = 0;
    }
    if (font->shelf_y + glyph->height > ATLAS_SIDE || ++font->glyph_count > GLYPH_SLOTS / 2)
        return false;
    glyph->atlas_x = font->shelf_x;
    glyph->atlas_y = font->shelf_y;
    font->shelf_x += glyph->width;
    font->shelf_height = scntex_max(font->shelf_height, glyph->height);
    glBindTexture(GL_TEXTURE_2D, font->atlas.texture);
    glPixelStorei(GL_UNPACK_ALIGNMENT, 1);
    glTexSubImage2D(GL_TEXTURE_2D, 0, glyph->atlas_x, glyph->atlas_y, glyph->width, glyph->height, GL_RED,
                    GL_UNSIGNED_BYTE, font->bitmap);
    return true;
}

cli_glyph cli_font_glyph(cli_font *font, cli_face face, uint32_t code_point) {
    size_t slot = (code_point * CLI_FACE_COUNT + face) % GLYPH_SLOTS;
    for (; font->glyphs[slot].code_point; slot = (slot + 1) % GLYPH_SLOTS)
        if (font->glyphs[slot].code_point == code_point && font->glyphs[slot].face == face)
            return font->glyphs[slot];

    cli_glyph glyph = {.code_point = code_point, .face = face};
    memset(font->bitmap, 0, sizeof font->bitmap);
    if (font->files[face].data)
        draw_outline(font, &glyph);
    else
        draw_built_in(font, &glyph);
    font->full = font->full || !shelve(font, &glyph);
    if (font->full)
        return (cli_glyph){.advance = glyph.advance};
    font->glyphs[slot] = glyph;
    return glyph;
}

GLuint cli_font_texture(const cli_font *font) {
    return font->atlas.texture;
}
