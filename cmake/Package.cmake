# `cpack` in the build folder makes a Debian package.
set(CPACK_GENERATOR DEB)
set(CPACK_STRIP_FILES ON)
set(CPACK_VERBATIM_VARIABLES ON)
set(CPACK_PACKAGE_CONTACT "The scntex authors")
set(CPACK_PACKAGE_DESCRIPTION "Bakes materials, written as short Lua scripts, to texture maps and meshes.
Holds the command, the Lua 5.4 module, and the C library with its headers.")
set(CPACK_INSTALL_DEFAULT_DIRECTORY_PERMISSIONS
    OWNER_READ OWNER_WRITE OWNER_EXECUTE GROUP_READ GROUP_EXECUTE WORLD_READ WORLD_EXECUTE)

set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION graphics)
set(CPACK_DEBIAN_PACKAGE_SUGGESTS lua5.4)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)

# CPack can make this file, but then complains that the Lua module has no soname.
set(control "${PROJECT_BINARY_DIR}/debian")
file(WRITE "${control}/shlibs" "libscntex ${PROJECT_VERSION_MAJOR} scntex (>= ${PROJECT_VERSION})\n")
set(CPACK_DEBIAN_PACKAGE_CONTROL_EXTRA "${control}/shlibs")

# Opened at run time, so dpkg-shlibdeps cannot see them. Debian names the package of libNAME.so.N libNAMEN, with a
# hyphen between if NAME ends in a digit.
set(CPACK_DEBIAN_PACKAGE_DEPENDS "libharfbuzz0b, fonts-dejavu-core")
foreach(library IN ITEMS ASSIMP MESHOPTIMIZER EMBREE LCMS TIFF WEBP GIF)
  string(REGEX REPLACE "([0-9])\\.so\\." "\\1-" package "${SCNTEX_${library}_SONAME}")
  string(REPLACE ".so." "" package "${package}")
  if(package)
    string(APPEND CPACK_DEBIAN_PACKAGE_DEPENDS ", ${package}")
  endif()
endforeach()
if(SCNTEX_GL)
  string(APPEND CPACK_DEBIAN_PACKAGE_DEPENDS ", libegl-mesa0, libgl1-mesa-dri")
endif()
include(CPack)
