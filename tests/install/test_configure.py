"""What CMake decides before anything is compiled."""
import json

from installation import SOURCE, InstallationTest, run

PARENT = f"""\
cmake_minimum_required(VERSION 3.20)
project(parent C)
enable_testing()
add_custom_target(reference)
include(FetchContent)
FetchContent_Declare(scntex SOURCE_DIR "{SOURCE.as_posix()}")
FetchContent_MakeAvailable(scntex)
add_executable(veins "{SOURCE.as_posix()}/examples/c/veins.c")
target_link_libraries(veins PRIVATE scntex::scntex)
"""


class Configure(InstallationTest):
    def test_a_subproject_leaves_its_parent_alone(self):
        (self.here / "CMakeLists.txt").write_text(PARENT)
        run("cmake", "-S", ".", "-B", "build", "-G", "Ninja", "-DSCNTEX_GL=OFF", cwd=self.here)
        build = self.here / "build"
        self.assertIn("CMAKE_BUILD_TYPE:STRING=\n", (build / "CMakeCache.txt").read_text())
        self.assertEqual(json.loads(run("ctest", "--show-only=json-v1", cwd=build))["tests"], [])
        self.assertNotRegex(run("ninja", "-t", "targets", "all", cwd=build), r"\b(test|bench|fuzz)_\w+: ")
        self.assertEqual(list(build.glob("CPack*")), [])

    def test_other_versions_of_lua_are_refused_until_5_4_is_there(self):
        def configure(**variables):
            run("cmake", "-S", SOURCE, "-B", "build", "-DSCNTEX_GL=OFF", "-DSCNTEX_TESTS=OFF", cwd=self.here,
                **variables)

        for version in "5.5.0", "5.3.6":
            (self.here / "lua.pc").write_text(f"Name: Lua\nDescription: Lua\nVersion: {version}\n")
            with self.assertRaisesRegex(AssertionError, f"needs Lua 5.4, but .* only Lua {version}"):
                configure(PKG_CONFIG_LIBDIR=str(self.here))
        configure()
