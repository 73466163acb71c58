# What `cmake --install` installs. Nothing holds an absolute path, so an installed tree may be moved.
include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

set(data_dir "${CMAKE_INSTALL_DATADIR}/scntex")
set(package_dir "${CMAKE_INSTALL_LIBDIR}/cmake/scntex")
set(generated "${PROJECT_BINARY_DIR}/share")

install(TARGETS scntex)
if(NOT WIN32)
  install(FILES "${generated}/scntex.1" DESTINATION "${CMAKE_INSTALL_MANDIR}/man1")
  install(FILES "${generated}/scntex.bash" RENAME scntex
          DESTINATION "${CMAKE_INSTALL_DATADIR}/bash-completion/completions")
  install(FILES "${generated}/_scntex" DESTINATION "${CMAKE_INSTALL_DATADIR}/zsh/vendor-completions")
endif()

install(TARGETS scntex_lua_module DESTINATION "${CMAKE_INSTALL_LIBDIR}/lua/5.4")

install(TARGETS scntex_shared EXPORT scntex INCLUDES DESTINATION "${CMAKE_INSTALL_INCLUDEDIR}")
install(FILES ${scntex_headers} DESTINATION "${CMAKE_INSTALL_INCLUDEDIR}/scntex")

install(EXPORT scntex NAMESPACE scntex:: FILE scntexConfig.cmake DESTINATION "${package_dir}")
write_basic_package_version_file("${generated}/scntexConfigVersion.cmake" COMPATIBILITY SameMajorVersion)
install(FILES "${generated}/scntexConfigVersion.cmake" DESTINATION "${package_dir}")

file(RELATIVE_PATH pc_to_include "${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig" "${CMAKE_INSTALL_FULL_INCLUDEDIR}")
configure_file(cmake/scntex.pc.in "${generated}/scntex.pc" @ONLY)
install(FILES "${generated}/scntex.pc" DESTINATION "${CMAKE_INSTALL_LIBDIR}/pkgconfig")

# The manual stays beside the examples, which it links to.
install(DIRECTORY docs examples scripts/stubs DESTINATION "${data_dir}" PATTERN out EXCLUDE)
install(FILES README.md LICENSE DESTINATION "${data_dir}")
install(FILES LICENSE RENAME copyright DESTINATION "${CMAKE_INSTALL_DOCDIR}")
