pkg_check_modules(GLFW REQUIRED IMPORTED_TARGET GLOBAL glfw3>=3.3)

file(GLOB sources CONFIGURE_DEPENDS *.c)
target_sources(scntex PRIVATE ${sources})
target_compile_definitions(scntex PRIVATE GLFW_INCLUDE_NONE)
target_include_directories(scntex SYSTEM PRIVATE ${STB_INCLUDE_DIR})
target_link_libraries(scntex PRIVATE PkgConfig::GLFW)
