-- From a checkout: [SCNTEX_GL=OFF] luarocks --lua-version 5.4 make
rockspec_format = "3.0"
package = "scntex"
version = "1.0.0-1"

source = { url = "git+file://." }

description = {
  summary = "Procedural texturing toolkit",
  detailed = "Builds materials from solid noise and bakes them to texture maps. See docs/install.md for the "
    .. "C libraries that it needs.",
  license = "MIT",
}

supported_platforms = { "linux" }
dependencies = { "lua >= 5.4, < 5.5" }

build = {
  type = "command",
  build_command = [[
    cmake -S . -B build-rock -DSCNTEX_TESTS=OFF -DSCNTEX_GL="${SCNTEX_GL:-ON}" &&
    cmake --build build-rock --target scntex_lua_module --parallel "`nproc`"]],
  install = { lib = { scntex = "build-rock/scntex.so" } },
  copy_directories = {},
}
