// The inside of a look, which is the one form of a material that the core works on.
#ifndef SCNTEX_GRAPH_LOOK_H
#define SCNTEX_GRAPH_LOOK_H

#include "graph/channels.h"
#include "graph/named.h"

#include <scntex/look.h>

#define SCNTEX_MAP_NAME_SIZE sizeof(((scntex_map *)0)->name)

typedef struct scntex_look_output {
    char name[SCNTEX_MAP_NAME_SIZE];
    int width;
} scntex_look_output;

// Plain data: a copy is good for as long as the graph and the bumps are.
struct scntex_look {
    const scntex_graph *graph;
    // By value; SCNTEX_NO_NODE where not set. The normal's are the given vector, before relief tilts it.
    scntex_node fields[SCNTEX_MAX_VALUES];
    int value_count; // maps may hold the values below this
    int lone_width;  // above 0, the colour stands for a lone field of so many parts
    scntex_look_output outputs[SCNTEX_MAX_LOOK_OUTPUTS];
    size_t output_count;

    double depth;
    const scntex_bump *bumps;
    size_t bump_count;
    bool tile[3]; // along each axis
};

// The door for the released struct, whose bumps the look borrows. A NULL material gives a look with no graph.
void scntex_look_from_material(scntex_look *look, const scntex_material *material);

// A channel or an output: what has a map of its own when nothing packs it.
typedef struct scntex_look_slot {
    const char *name;
    const scntex_channel_info *info; // an output's is that of plain data of its width
    scntex_value first;
    const scntex_node *fields;
    bool is_set, is_output;
} scntex_look_slot;

// The table's channels come first, set or not, and then the outputs.
size_t scntex_look_slot_count(const scntex_look *look);
scntex_look_slot scntex_look_slot_at(const scntex_look *look, size_t index);
// For an unknown name, false with an error that offers the known ones.
bool scntex_look_find(const scntex_look *look, const char *name, scntex_look_slot *slot, scntex_error *error);

static inline bool scntex_look_has_relief(const scntex_look *look) {
    return look->fields[SCNTEX_VALUE_HEIGHT] != SCNTEX_NO_NODE || look->bump_count > 0;
}

// Whether the look gives a value; relief gives the normal. Any number may be asked about.
bool scntex_look_gives(const scntex_look *look, scntex_value value);

#endif
