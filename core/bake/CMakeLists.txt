target_sources(scntex_core PRIVATE bake.c baker.c canvas.c evaluator.c flat.c losses.c maps.c plan.c sampler.c
                                   scratch.c seams.c sheet.c supersample.c values.c volume.c)
target_sources(scntex_core PRIVATE mesh_gutter.c mesh_normals.c mesh_sampler.c mesh_slopes.c mesh_surface.c)
