// Text decoding against iconv, numbers, JSON and names. The locale comes from the environment.
#include "check.h"
#include "failing_alloc.h"
#include "io/volume/slice_names.h"
#include "platform/path.h"
#include "platform/print.h"

#include <iconv.h>
#include <locale.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

static bool takes(scntex_text *text, const char *expected) {
    bool same =
        scntex_text_check(text, NULL) && text->length == strlen(expected) && !strcmp(text->data, expected);
    scntex_text_free(text);
    return same;
}

static bool decodes_to(const char *bytes, size_t length, const char *expected) {
    scntex_text text = {0};
    scntex_text_append_decoded(&text, bytes, length);
    return takes(&text, expected);
}

static bool survives(const char *encoding, const char *saved, const char *expected) {
    char bytes[400], *in = (char *)saved, *out = bytes;
    size_t in_left = strlen(saved), out_left = sizeof bytes;
    iconv_t converter = iconv_open(encoding, "UTF-8");
    REQUIRE(iconv(converter, &in, &in_left, &out, &out_left) == 0);
    iconv_close(converter);
    return decodes_to(bytes, (size_t)(out - bytes), expected);
}

static void test_decoding(void) {
    static const char *const encodings[] = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"};
    for (int i = 0; i < 5; i++) {
        CHECK(survives(encodings[i], "\uFEFFé一𝄞\r\na\rb\n\r\n", "é一𝄞\na\nb\n\n"));
        CHECK(survives(encodings[i], "\uFEFF", ""));
        CHECK(i > 2 || survives(encodings[i], "-- 大理石一\r\nreturn 1", "-- 大理石一\nreturn 1"));
    }
    const char *western = "€‚ƒ„…†‡ˆ‰Š‹ŒŽ‘’“”•–—˜™š›œžŸ café ÿ";
    CHECK(survives("WINDOWS-1252", western, western));
    CHECK(decodes_to("", 0, "") && decodes_to("é and \xe9", 8, "é and é"));
    CHECK(decodes_to("\xc0\xaf", 2, "À¯"));           // overlong
    CHECK(decodes_to("\xed\xa0\xa1", 3, "í\u00a0¡")); // a surrogate
    CHECK(decodes_to("\xff\xfe\x00\xd8x\0y", 7, "\uFFFDx\uFFFD"));
}

static void test_numbers(void) {
    char digits[SCNTEX_NUMBER_SIZE];
    CHECK(strcmp(scntex_format_number(0.1, digits), "0.1") == 0);
    CHECK(strcmp(scntex_format_number(0.1 + 0.2, digits), "0.30000000000000004") == 0);
    CHECK(strcmp(scntex_format_number(1e6, digits), "1000000") == 0);
    CHECK(strcmp(scntex_format_float(0.1F, digits), "0.1") == 0);
    uint64_t seed = 1;
    double read = 0;
    for (int i = 0; i < 2000; i++) {
        double value = random_between(&seed, -1, 1) * pow(10, random_between(&seed, -35, 35));
        CHECK(scntex_parse_number(scntex_format_number(value, digits), &read) && read == value);
        CHECK(scntex_parse_number(scntex_format_float((float)value, digits), &read) &&
              (float)read == (float)value);
    }
    CHECK(scntex_parse_number(" -2.5e1 \n", &read) && read == -25);
    static const char *const wrong[] = {"", " ", "0,5", "1x", "nan", "inf", "1e999", "1 2"};
    for (size_t i = 0; i < sizeof wrong / sizeof *wrong; i++)
        CHECK(!scntex_parse_number(wrong[i], &read));
}

static void test_building(void) {
    scntex_text text = {0};
    CHECK(takes(&text, ""));
    scntex_text_printf(&text, "%.2f %s ", 1.5, "%d");
    scntex_text_append_json_number(&text, 0.25);
    scntex_text_append_json_number(&text, NAN);
    CHECK(takes(&text, "1.50 %d 0.25null"));
    scntex_text_append_json_string(&text, "a\"\\\n\t\x01é\xff\xe2\x82");
    CHECK(takes(&text, "\"a\\\"\\\\\\n\\t\\u0001é\\ufffd\\ufffd\\ufffd\""));

    scntex_error error;
    scntex_text_append(&text, "kept");
    failing_alloc_arm(0);
    scntex_text_printf(&text, "%100s", "lost");
    CHECK(failing_alloc_disarm());
    scntex_text_append(&text, "and so is this");
    CHECK(!scntex_text_check(&text, &error) && error.status == SCNTEX_ERROR_MEMORY &&
          !strcmp(text.data, "kept"));
    scntex_text_free(&text);
}

static void test_names(void) {
    CHECK(scntex_has_extension("a.b/C.GIF", "gif") && !scntex_has_extension("a.png/b", "png"));
    CHECK(!scntex_has_extension("a/.png", "png") && !scntex_has_extension("a.pngs", "png"));
    static const char *const sorted[] = {
        "",    "1",    "a",     "a01", "a1", "A2", "a2b", "a10", "a99999999999999999999",
        "a_1", "b1_9", "b1_10", "b2_1"};
    for (size_t i = 0; i < sizeof sorted / sizeof *sorted; i++) {
        for (size_t j = 0; j < sizeof sorted / sizeof *sorted; j++) {
            int order = scntex_natural_compare(sorted[i], sorted[j]);
            CHECK((order < 0) == (i < j) && (order > 0) == (i > j));
        }
    }
}

int main(void) {
    setlocale(LC_ALL, "");
    test_decoding();
    test_numbers();
    test_building();
    test_names();
    printf("one half in this locale: %.1f\n", 0.5);
    return check_summary();
}
