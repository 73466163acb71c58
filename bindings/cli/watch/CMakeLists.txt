target_sources(scntex PRIVATE rebake.c watch.c watch_list.c watcher.c)
if(SCNTEX_GL)
  add_subdirectory(../window ../window)
endif()
