if(NOT SCNTEX_GL)
  set_source_files_properties(hidden_window.c TARGET_DIRECTORY scntex_core PROPERTIES HEADER_FILE_ONLY ON)
endif()
