"""A build with SCNTEX_GL=OFF neither reads GL's headers nor links its libraries."""
from installation import GL_LIBRARY, InstallationTest, build_and_install, clone, find_one, run


class Server(InstallationTest):
    @classmethod
    def setUpClass(cls):
        super().setUpClass()
        cls.source = clone(cls.shared / "source")
        cls.prefix = cls.shared / "installed"
        # Unoptimised, as that compiles fastest.
        build_and_install(cls.source, cls.prefix, "-DSCNTEX_GL=OFF", "-DSCNTEX_WERROR=ON",
                          "-DCMAKE_BUILD_TYPE=None", "-G", "Unix Makefiles")

    def test_bakes(self):
        self.assert_bakes_marble(self.prefix)
        self.assert_module_works(self.prefix)

    def test_headers_declare_only_what_is_there(self):
        self.assert_exports_match_headers(self.prefix)

    def test_needs_no_gl_package_to_build(self):
        included = "".join(path.read_text() for path in (self.source / "build").rglob("*.o.d"))
        self.assertIn("stdlib.h", included)
        for folder in "GL", "EGL", "GLFW", "X11":
            self.assertFalse(f"/include/{folder}/" in included, folder)
        self.assertIsNone(GL_LIBRARY.search((self.source / "build/CMakeCache.txt").read_text()))

    def test_links_no_gl(self):
        for name in "bin/scntex", "libscntex.so", "scntex.so":
            self.assertNotRegex(run("ldd", find_one(self.prefix, name)), GL_LIBRARY)

    def test_what_needs_gl_says_so(self):
        for options in ["--preview", "lit.png"], ["--backend", "gl"]:
            with self.assertRaisesRegex(AssertionError, "exited with 1\n.*OpenGL"):
                self.run_marble(self.prefix, *options)
