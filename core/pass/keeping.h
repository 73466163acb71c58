// Compiling many programs that share the results of their passes.
#ifndef SCNTEX_PASS_KEEPING_H
#define SCNTEX_PASS_KEEPING_H

#include <scntex/program.h>

struct scntex_pass_cache;

// As scntex_compile. `*cache` is NULL at first, and is made here.
scntex_program *scntex_compile_keeping(const scntex_graph *graph, const scntex_node *fields, size_t count,
                                       const scntex_compile_options *options,
                                       struct scntex_pass_cache **cache, scntex_error *error);
void scntex_pass_cache_destroy(struct scntex_pass_cache *cache); // accepts NULL

#endif
