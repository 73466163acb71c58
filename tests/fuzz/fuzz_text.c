// Any bytes decode to UTF-8 without carriage returns, and make a JSON string that is UTF-8.
#include "fuzz.h"

#include "platform/print.h"

static void expect_utf8(scntex_text *text, uint32_t least) {
    EXPECT(scntex_text_check(text, NULL));
    for (size_t at = 0; at < text->length;) {
        uint32_t character = 0;
        size_t length = scntex_utf8_next(text->data + at, text->length - at, &character);
        EXPECT(length > 0 && character != '\r' && character >= least);
        at += length;
    }
    scntex_text_free(text);
}

void fuzz(scntex_bytes *input) {
    scntex_text text = {0};
    scntex_text_append_decoded(&text, input->data, input->size);
    expect_utf8(&text, 0);
    scntex_text_append_json_string(&text, (char *)input->data);
    expect_utf8(&text, ' ');

    char digits[SCNTEX_NUMBER_SIZE];
    double value = 0, again = 0;
    if (scntex_parse_number((char *)input->data, &value))
        EXPECT(scntex_parse_number(scntex_format_number(value, digits), &again) && again == value);
}
