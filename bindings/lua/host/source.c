#include "source.h"

#include "base/memory.h"
#include "platform/file.h"

#include <stdlib.h>
#include <string.h>

static const size_t LARGEST_FILE = (size_t)64 << 20;

static int release_text(lua_State *L) {
    scntex_text_free(lua_touserdata(L, 1));
    return 0;
}

bool scntex_run_push_text_file(lua_State *L, const char *path, scntex_error *error) {
    scntex_run *run = scntex_run_of(L);
    run->host.note_input(&run->host, path);
    scntex_text *text = scntex_lua_push_owner(L, sizeof *text, "scntex.text", release_text);
    if (!scntex_read_text_file(path, LARGEST_FILE, text, error)) {
        lua_pop(L, 1);
        return false;
    }
    lua_pushlstring(L, text->data, text->length);
    scntex_text_free(text);
    lua_remove(L, -2);
    return true;
}

typedef struct reader {
    const char *text;
    size_t left;
} reader;

// Some sources take the parser quadratic time, so it gets them in pieces. Jumping out of it would leak its
// buffers: a run that must stop ends the text instead.
static const char *read_piece(lua_State *L, void *data, size_t *size) {
    enum { PIECE = 1024 };
    reader *source = data;
    scntex_lua_host *host = &scntex_run_of(L)->host;
    *size = host->must_stop(host) ? 0 : source->left < PIECE ? source->left : PIECE;
    source->text += *size;
    source->left -= *size;
    return source->text - *size;
}

// Characters that word processors and web pages put in place of plain ones.
static const struct {
    const char *bytes, *name, *cure;
} IMPOSTORS[] = {
    {"\u201C", "a curly quote (\u201C)", "a straight quote (\")"},
    {"\u201D", "a curly quote (\u201D)", "a straight quote (\")"},
    {"\u201E", "a curly quote (\u201E)", "a straight quote (\")"},
    {"\u00AB", "an angle quote (\u00AB)", "a straight quote (\")"},
    {"\u2018", "a curly quote (\u2018)", "a straight quote (')"},
    {"\u2019", "a curly quote (\u2019)", "a straight quote (')"},
    {"\u00A0", "a no-break space (U+00A0)", "an ordinary space"},
    {"\u202F", "a no-break space (U+202F)", "an ordinary space"},
    {"\u2002", "a wide space (U+2002)", "an ordinary space"},
    {"\u2003", "a wide space (U+2003)", "an ordinary space"},
    {"\u2009", "a thin space (U+2009)", "an ordinary space"},
    {"\u3000", "a wide space (U+3000)", "an ordinary space"},
    {"\u200B", "an invisible space (U+200B)", "nothing"},
    {"\uFEFF", "an invisible byte-order mark (U+FEFF)", "nothing"},
    {"\u2212", "a typographic minus (\u2212)", "a hyphen (-)"},
    {"\u2013", "a dash (\u2013)", "a hyphen (-), or two for a comment"},
    {"\u2014", "a dash (\u2014)", "a hyphen (-), or two for a comment"},
    {"\u00D7", "a multiplication sign (\u00D7)", "an asterisk (*)"},
    {"\u2026", "an ellipsis (\u2026)", "three dots (...)"},
};

// The start of the line that a syntax error names, or NULL; `colon` is set to the colon after its number.
static const char *find_blamed_line(const char *message, const char *text, const char **colon) {
    for (const char *at = strchr(message, ':'); at; at = strchr(at + 1, ':')) {
        char *end;
        long number = strtol(at + 1, &end, 10);
        if (number <= 0 || strncmp(end, ": ", 2) != 0)
            continue;
        for (; text && number > 1; number--) {
            text = strchr(text, '\n');
            text = text ? text + 1 : NULL;
        }
        *colon = end;
        return text;
    }
    return NULL;
}

// Rewrites the message on top of the stack when the cause is hard to see.
static void explain_syntax_error(lua_State *L, const char *text) {
    const char *message = lua_tostring(L, -1), *colon = NULL;
    if (strstr(message, "invalid escape sequence") || strstr(message, "hexadecimal digit expected") ||
        strstr(message, "missing '{'") || strstr(message, "decimal escape too large")) {
        lua_pushliteral(L, "; a backslash starts an escape in Lua, so write paths with / or \\\\");
        lua_concat(L, 2);
        return;
    }
    const char *line = find_blamed_line(message, text, &colon);
    bool is_odd_byte = line && strstr(colon, "near '<\\");
    if (!line || !(is_odd_byte || strstr(colon, "unfinished string")))
        return;
    for (; *line && *line != '\n'; line++) {
        for (size_t i = 0; i < SCNTEX_COUNT_OF(IMPOSTORS); i++) {
            if (strncmp(line, IMPOSTORS[i].bytes, strlen(IMPOSTORS[i].bytes)) != 0)
                continue;
            lua_pushlstring(L, message, (size_t)(colon - message));
            lua_pushfstring(L, ": this line has %s, perhaps pasted from a web page: replace it with %s",
                            IMPOSTORS[i].name, IMPOSTORS[i].cure);
            lua_concat(L, 2);
            lua_remove(L, -2);
            return;
        }
    }
    if (is_odd_byte) {
        lua_pushliteral(L, "; outside strings and comments, Lua takes only ASCII: names cannot have accents");
        lua_concat(L, 2);
    }
}

bool scntex_run_compile(lua_State *L, const char *text, size_t length, const char *chunk_name) {
    if (text[0] == LUA_SIGNATURE[0]) {
        lua_pushliteral(L, "compiled Lua (a binary chunk of bytecode) is loaded only with --trust");
        return false;
    }
    reader source = {text, length};
    int status = lua_load(L, read_piece, &source, chunk_name, "t");
    scntex_run_of(L)->out_of_memory |= status == LUA_ERRMEM;
    scntex_run_poll(L);
    if (status == LUA_ERRSYNTAX)
        explain_syntax_error(L, text);
    return status == LUA_OK;
}
