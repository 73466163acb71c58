"""`cmake --install` of the build under test, moved to another folder afterwards."""
import os
import re
import shlex

from installation import SOURCE, VERSION, InstallationTest, dynamic_entries, find_one, run

STRICT = ["-Wall", "-Wextra", "-Wpedantic", "-Werror"]


def names_in(text):
    """The project's names outside comments and include guards, in the order that they first appear."""
    names = re.findall(r"\b(?:scntex|SCNTEX)_\w+\b(?<!_H)", re.sub(r"//.*", "", text))
    return list(dict.fromkeys(names))


class Installed(InstallationTest):
    @classmethod
    def setUpClass(cls):
        super().setUpClass()
        # Naming the default component spares the manifest of a real installation.
        run("cmake", "--install", os.environ["SCNTEX_BUILD"], "--component", "Unspecified",
            "--prefix", cls.shared / "first")
        cls.prefix = (cls.shared / "first").rename(cls.shared / "moved")
        cls.library = find_one(cls.prefix, "libscntex.so")
        cls.example = cls.prefix / "share/scntex/examples/c"

    def pkg_config(self, *options):
        folder = self.library.parent / "pkgconfig"
        return shlex.split(run("pkg-config", *options, "scntex", PKG_CONFIG_PATH=folder))

    def test_command_bakes(self):
        self.assert_bakes_marble(self.prefix)

    def test_lua_module_loads_in_stock_lua(self):
        self.assert_module_works(self.prefix)

    def test_library_exports_exactly_its_headers(self):
        self.assert_exports_match_headers(self.prefix)

    def test_public_names_and_the_order_of_enumerators_are_as_recorded(self):
        headers = sorted((SOURCE / "core/include/scntex").iterdir())
        declared = names_in("".join(header.read_text() for header in headers))
        self.assertEqual(declared, (SOURCE / "tests/install/public_names.txt").read_text().split())

    def test_library_has_a_soname_and_needs_no_lua(self):
        self.assertEqual(dynamic_entries(self.library, "SONAME"), [f"libscntex.so.{VERSION.split('.')[0]}"])
        self.assertNotIn("liblua", run("ldd", self.library))
        self.assertNotIn("undefined symbol", run("ldd", "-r", self.library))

    def test_each_header_compiles_alone_as_c_and_cpp(self):
        headers = sorted((self.prefix / "include/scntex").iterdir())
        self.assertGreater(len(headers), 10)
        for header in headers:
            for language, standard in ("c", "c11"), ("c++", "c++11"):
                with self.subTest(header=header.name, language=language):
                    run("cc", "-x", language, f"-std={standard}", *STRICT, "-fsyntax-only",
                        f"-I{self.prefix}/include", header)

    def test_cpp_links_against_the_library(self):
        program = self.here / "version.cpp"
        program.write_text("#include <scntex/scntex.h>\n#include <cstdio>\n"
                           "int main() { std::puts(scntex_version()); }\n")
        run("c++", program, *self.pkg_config("--cflags", "--libs"), "-o", "version", cwd=self.here)
        self.assertEqual(run(self.here / "version", LD_LIBRARY_PATH=self.library.parent).strip(), VERSION)

    def test_c_example_through_pkg_config(self):
        flags = self.pkg_config("--cflags", "--libs")
        run("cc", "-std=c11", *STRICT, self.example / "veins.c", *flags, "-o", "veins", cwd=self.here)
        run("./veins", cwd=self.here, LD_LIBRARY_PATH=self.library.parent)
        self.assert_picture("veins_color.png", 512)

    def test_c_example_through_cmake(self):
        run("cmake", "-S", self.example, "-B", self.here, f"-DCMAKE_PREFIX_PATH={self.prefix}")
        run("cmake", "--build", self.here)
        run("./veins", cwd=self.here)
        self.assert_picture("veins_color.png", 512)

    def test_man_finds_a_page_with_every_option(self):
        page = run("man", "scntex", MANPATH=self.prefix / "share/man", LC_ALL="C", MANWIDTH="400")
        options = set(re.findall(r"--[a-z-]+", run(self.prefix / "bin/scntex", "--help")))
        self.assertIn("--size", options)
        self.assertEqual([option for option in options if option not in page], [])

    def test_completions_and_stubs_are_where_their_readers_look(self):
        share = self.prefix / "share"
        self.assertIn("scntex", run("bash", "-c", 'source "$0" && complete -p scntex',
                                    share / "bash-completion/completions/scntex"))
        self.assertIn("#compdef scntex", (share / "zsh/vendor-completions/_scntex").read_text())
        self.assertIn("---@meta", (share / "scntex/stubs/scntex.lua").read_text())

    def test_versions_agree(self):
        self.assertEqual(self.pkg_config("--modversion"), [VERSION])
        self.assertIn(VERSION, run(self.prefix / "bin/scntex", "--version"))
        self.assertTrue((SOURCE / f"scntex-{VERSION}-1.rockspec").exists())
