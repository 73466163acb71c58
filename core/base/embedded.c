#include "base/embedded.h"

#include <string.h>

const scntex_embedded_file *scntex_embedded_find(const scntex_embedded_file *table, const char *name) {
    for (; table->name; table++)
        if (strcmp(table->name, name) == 0)
            return table;
    return NULL;
}
