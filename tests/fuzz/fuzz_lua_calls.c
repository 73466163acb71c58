// The Lua API through well-formed calls: the input makes the choices of tests/lua/random_calls.lua, which
// lets an error out only if it came from inside the library.
#include "fuzz.h"

#include "platform/print.h"

enum { BYTES_FOR_A_CALL = 32, MOST_BYTES = 16 * BYTES_FOR_A_CALL };

static void copy_driver(void) {
    scntex_bytes driver;
    EXPECT(scntex_read_file(SCNTEX_RANDOM_CALLS, 1 << 20, &driver, NULL));
    put_file("random_calls.lua", driver.data, driver.size);
    free(driver.data);
}

void fuzz(scntex_bytes *input) {
    size_t size = input->size < MOST_BYTES ? input->size : MOST_BYTES;
    scntex_text source = {0};
    scntex_text_append(&source, "local at, bytes = 0, {");
    for (size_t i = 0; i < size; i++)
        scntex_text_printf(&source, "%d,", input->data[i]);
    scntex_text_printf(&source,
                       "}\n"
                       "require 'random_calls'(%zu, function(n)\n"
                       "  at = at + 1\n"
                       "  return (bytes[at] or at) %% n + 1\n"
                       "end)\n"
                       "return require('scntex').position\n",
                       1 + size / BYTES_FOR_A_CALL);
    EXPECT(scntex_text_check(&source, NULL));
    put_file("a.lua", source.data, source.length);
    scntex_text_free(&source);
    copy_driver();

    scntex_script script;
    scntex_error error = {0};
    if (!run_script("a.lua", NULL, &script, &error) && error.status == SCNTEX_ERROR_SCRIPT)
        fail_expectation(error.message, __FILE__, __LINE__);
    scntex_script_free(&script);
}
