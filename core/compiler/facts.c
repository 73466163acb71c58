// Working out facts about nodes only when they are asked for, since most programs need none.
#include "base/memory.h"
#include "compiler/compiler.h"
#include "graph/walk.h"

#include <string.h>

bool scntex_make_room_for_facts(scntex_compiler *compiler) {
    size_t count = compiler->graph->node_count, had = compiler->fact_count;
    if (!scntex_reserve(&compiler->facts, &compiler->fact_capacity, count, sizeof *compiler->facts,
                        scntex_graph_error(compiler->graph)))
        return false;
    memset(compiler->facts + had, 0, (count - had) * sizeof *compiler->facts);
    compiler->fact_count = count;
    return true;
}

bool scntex_learn(scntex_compiler *compiler, scntex_id id, bool (*is_known)(const scntex_node_facts *),
                  void (*note)(scntex_compiler *, scntex_id)) {
    if (!id || !scntex_make_room_for_facts(compiler))
        return false;
    if (is_known(&compiler->facts[id]))
        return true;
    scntex_walk walk;
    bool walked = scntex_walk_nodes(&walk, compiler->graph, &id, 1, scntex_graph_error(compiler->graph));
    for (size_t place = 0; walked && place < walk.count; place++)
        if (!is_known(&compiler->facts[walk.order[place]]))
            note(compiler, walk.order[place]);
    scntex_walk_free(&walk);
    return walked;
}
