#include "io/mesh/3mf/tags.h"

#include "base/memory.h"

#include <string.h>

#define BLANKS " \t\r\n"

static const char *without_prefix(const char *name) {
    const char *colon = strchr(name, ':');
    return colon ? colon + 1 : name;
}

static void decode_entities(char *text) {
    static const char *const entities[][2] = {
        {"&amp;", "&"}, {"&lt;", "<"}, {"&gt;", ">"}, {"&quot;", "\""}, {"&apos;", "'"}};
    char *to = strchr(text, '&');
    for (const char *from = to; to; to++, from++) {
        char next = *from;
        for (size_t i = 0; next == '&' && i < SCNTEX_COUNT_OF(entities); i++)
            if (strncmp(from, entities[i][0], strlen(entities[i][0])) == 0) {
                next = entities[i][1][0];
                from += strlen(entities[i][0]) - 1;
                break;
            }
        *to = next;
        if (!next)
            break;
    }
}

// Returns what follows the attribute, or NULL if it is cut short.
static char *read_attribute(char *name, xml_tag *tag) {
    char *name_end = name + strcspn(name, BLANKS "="), *quote = name_end + strspn(name_end, BLANKS "=");
    char *end = quote > name_end && (*quote == '"' || *quote == '\'') ? strchr(quote + 1, *quote) : NULL;
    if (!end)
        return NULL;
    *name_end = *end = '\0';
    decode_entities(quote + 1);
    if (tag->attribute_count < XML_MAX_ATTRIBUTES && strncmp(name, "xmlns", 5) != 0) {
        tag->attributes[tag->attribute_count][0] = without_prefix(name);
        tag->attributes[tag->attribute_count++][1] = quote + 1;
    }
    return end + 1;
}

// Passes over comments, declarations and character data.
static char *find_tag(char *at) {
    while (at && (at = strchr(at, '<')) && (at[1] == '!' || at[1] == '?'))
        at = strstr(at, strncmp(at, "<!--", 4) == 0 ? "-->" : strncmp(at, "<![", 3) == 0 ? "]]>" : ">");
    return at;
}

bool scntex_xml_next(char **position, xml_tag *tag) {
    char *at = find_tag(*position);
    if (!at)
        return false;
    tag->closes = at[1] == '/';
    tag->attribute_count = 0;
    char *name = at + 1 + tag->closes, *name_end = name + strcspn(name, BLANKS "/>");
    for (at = name_end; at && *(at += strspn(at, BLANKS "/")) != '>';)
        at = read_attribute(at, tag);
    if (!at)
        return false;
    *name_end = '\0';
    tag->name = without_prefix(name);
    *position = at + 1;
    return true;
}

const char *scntex_xml_attribute(const xml_tag *tag, const char *name) {
    for (size_t i = 0; i < tag->attribute_count; i++)
        if (strcmp(tag->attributes[i][0], name) == 0)
            return tag->attributes[i][1];
    return "";
}
