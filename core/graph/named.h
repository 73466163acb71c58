// Options given by name, which is how the public interface grows while its structs stay as they are.
#ifndef SCNTEX_GRAPH_NAMED_H
#define SCNTEX_GRAPH_NAMED_H

#include <scntex/graph.h>

// One option of a look, a bake or a view. A table of them ends with zeros.
typedef struct scntex_named_option {
    const char *name;
    bool (*read)(void *settings, const scntex_option *option, scntex_error *error);
} scntex_named_option;

// Hands each option, with `settings`, to its row of the table.
bool scntex_read_named(const scntex_named_option *table, void *settings, const scntex_option *options,
                       size_t count, scntex_error *error);

// Reads "none", "all", "x" or "y" as a flag for each axis.
bool scntex_read_axes(const scntex_option *option, bool axes[3], scntex_error *error);

#endif
