target_sources(scntex_core PRIVATE assemble.c buckets.c displace.c distance_field.c frames.c heights.c layout.c
                                   mesh.c names.c offsets.c outline.c packing.c polygon.c raster.c record_set.c shapes.c
                                   split.c topology.c triangle_tree.c udim.c unwrap.c unwrap_regions.c)
