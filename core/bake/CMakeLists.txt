target_sources(scntex_core PRIVATE bake.c baker.c canvas.c evaluator.c flat.c losses.c maps.c plan.c sampler.c
                                   scratch.c seams.c sheet.c supersample.c values.c volume.c)
