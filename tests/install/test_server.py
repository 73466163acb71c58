"""The least build, without OpenGL or any optional library, neither reads their headers nor links them."""
from PIL import Image

from installation import GL_LIBRARY, InstallationTest, build_and_install, clone, find_one, run

OPTIONAL = "SPNG JPEG OPENEXR TIFF WEBP GIF LCMS Z BZIP2 ASSIMP JANSSON MESHOPTIMIZER EMBREE".split()


class Server(InstallationTest):
    @classmethod
    def setUpClass(cls):
        super().setUpClass()
        cls.source = clone(cls.shared / "source")
        cls.prefix = cls.shared / "installed"
        # Unoptimised, as that compiles fastest.
        build_and_install(cls.source, cls.prefix, "-DSCNTEX_GL=OFF", "-DSCNTEX_WERROR=ON",
                          *(f"-DSCNTEX_{name}=OFF" for name in OPTIONAL),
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

    def test_links_no_optional_library(self):
        self.assertNotRegex(run("ldd", self.prefix / "bin/scntex"), r"lib(spng|jpeg|OpenEXR|z\.|bz2|jansson)")

    def test_what_needs_a_library_names_it(self):
        for extension in "png", "jpg", "tif", "webp", "gif":
            Image.new("RGB", (2, 2)).save(self.here / f"a.{extension}")
        (self.here / "a.exr").write_bytes(b"\x76\x2f\x31\x01" + bytes(64))
        (self.here / "a.fbx").write_text("; FBX 7.4.0 project file\n")
        (self.here / "a.gltf").write_text("{}")
        for encoding in "gzip", "bzip2":
            (self.here / f"{encoding}.nrrd").write_text(
                f"NRRD0004\ntype: uchar\ndimension: 3\nsizes: 2 2 2\nencoding: {encoding}\n\n12345678")
        cases = {
            "libspng": ['tex.image "a.png"'], "libjpeg": ['tex.image "a.jpg"'],
            "libtiff": ['tex.image "a.tif"'], "libwebp": ['tex.image "a.webp"'],
            "giflib": ['tex.image "a.gif"'], "OpenEXR": ['tex.image "a.exr"'],
            "zlib": ['tex.volume "gzip.nrrd"'], "libbz2": ['tex.volume "bzip2.nrrd"'],
            "Assimp": ["tex.noise()", "--mesh", "a.fbx"],
            "Jansson, and so cannot read": ["tex.noise()", "--mesh", "a.gltf"],
            "Jansson, and so cannot write": ["tex.material { color = 0.5 }", "--target", "gltf"],
            "Embree": ["tex.model.occlusion()", "--mesh", "torus"],
        }
        for library, (value, *options) in cases.items():
            (self.here / "a.lua").write_text(f'local tex = require "scntex"\nreturn {value}')
            refusal = f"exited with 1\n.*built without {library}"
            with self.subTest(library), self.assertRaisesRegex(AssertionError, refusal):
                run(self.prefix / "bin/scntex", "a.lua", "--size", "8", *options, cwd=self.here)
