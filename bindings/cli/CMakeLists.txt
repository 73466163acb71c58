file(GLOB command_sources CONFIGURE_DEPENDS main.c commands/*.c inputs/*.c options/*.c produce/*.c report/*.c)
add_executable(scntex ${command_sources})
set_target_properties(scntex PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}")
target_include_directories(scntex PRIVATE .)
target_link_libraries(scntex PRIVATE scntex_lua)

add_subdirectory(tools)
add_subdirectory(watch)
