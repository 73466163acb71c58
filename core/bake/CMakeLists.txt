target_sources(scntex_core PRIVATE bake.c baker.c canvas.c evaluator.c flat.c losses.c maps.c plan.c sampler.c
                                   scratch.c seams.c sheet.c supersample.c values.c volume.c)
target_sources(scntex_core PRIVATE mesh_level.c)

# The mesh sampler, for each of the CPU evaluator's instruction sets. With no fused arithmetic they all agree.
get_directory_property(levels DIRECTORY ../cpu DEFINITION levels)
foreach(level IN LISTS levels)
  get_directory_property(flags DIRECTORY ../cpu DEFINITION ${level}_flags)
  add_library(scntex_mesh_${level} OBJECT mesh_gutter.c mesh_normals.c mesh_sampler.c mesh_slopes.c mesh_surface.c)
  target_include_directories(scntex_mesh_${level} PRIVATE .. ../include)
  target_compile_definitions(scntex_mesh_${level} PRIVATE SCNTEX_LEVEL=${level} SCNTEX_LEVEL_${level})
  target_compile_options(scntex_mesh_${level} PRIVATE ${flags} -ffp-contract=off)
  target_sources(scntex_core PRIVATE $<TARGET_OBJECTS:scntex_mesh_${level}>)
endforeach()
