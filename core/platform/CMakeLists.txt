# The sources here are portable. One folder beside them is the system's side of each header.
if(WIN32)
  scntex_add_core_folders(windows)
else()
  scntex_add_core_folders(posix)
endif()
