target_sources(scntex_core PRIVATE
  affine.c arithmetic.c build.c compile.c emit.c graph.c lower_filter.c lower_generator.c lower_texture.c
  motion.c ops.c program.c regroup.c simplify.c substitute.c walk.c)
