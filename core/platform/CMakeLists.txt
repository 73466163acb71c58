# The sources here are portable. One folder beside them is the system's side of each header.
scntex_add_core_folders(posix)
