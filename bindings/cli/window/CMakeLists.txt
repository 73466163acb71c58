pkg_check_modules(GLFW REQUIRED IMPORTED_TARGET GLOBAL glfw3>=3.3)

target_sources(scntex PRIVATE canvas.c commands.c exporter.c font.c input.c loader.c overlays.c panel.c renderer.c
                              session.c slider.c stage.c truetype.c tuning.c ui.c window.c worker.c)
target_compile_definitions(scntex PRIVATE GLFW_INCLUDE_NONE)
target_include_directories(scntex SYSTEM PRIVATE ${STB_INCLUDE_DIR})
target_link_libraries(scntex PRIVATE PkgConfig::GLFW)
