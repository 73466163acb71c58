# The man page, the shells' completion and the table in docs/command.md, from the option table.
add_executable(scntex_describe describe.c ../options/table.c)
target_include_directories(scntex_describe PRIVATE ..)
target_link_libraries(scntex_describe PRIVATE scntex_core)

set(forms man bash zsh markdown)
set(names scntex.1 scntex.bash _scntex options.md)
list(TRANSFORM names PREPEND "${PROJECT_BINARY_DIR}/share/" OUTPUT_VARIABLE files)
foreach(form file IN ZIP_LISTS forms files)
  add_custom_command(OUTPUT "${file}" COMMAND scntex_describe ${form} "${file}" DEPENDS scntex_describe VERBATIM)
endforeach()
add_custom_target(scntex_manual ALL DEPENDS ${files})
