// Stepping through the tags of XML whose data is all in attributes. Namespaces are ignored.
#ifndef SCNTEX_IO_MESH_3MF_TAGS_H
#define SCNTEX_IO_MESH_3MF_TAGS_H

#include "base/text.h"

enum { XML_MAX_ATTRIBUTES = 32 };

typedef struct xml_tag {
    const char *name;
    bool closes; // it is an end tag
    const char *attributes[XML_MAX_ATTRIBUTES][2];
    size_t attribute_count;
} xml_tag;

// Reads the next tag and moves `at` past it, writing over the text as it goes. False if there is none.
bool scntex_xml_next(char **at, xml_tag *tag);
// "" if the tag does not have it.
const char *scntex_xml_attribute(const xml_tag *tag, const char *name);

#endif
