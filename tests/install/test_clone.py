"""A clone is built, installed and packaged, then deleted; what came of it must stand alone."""
import json
import re
import shutil

from installation import VERSION, InstallationTest, build_and_install, clone, dynamic_entries, find_one, run

OPENED = ["assimp", "meshoptimizer", r"embree\d", "harfbuzz", "lcms2", "tiff", "webp", "gif"]


class Clone(InstallationTest):
    @classmethod
    def setUpClass(cls):
        super().setUpClass()
        source = clone(cls.shared / "my clone")
        cls.installed = cls.shared / "installed"
        cls.unpacked = cls.shared / "unpacked/usr"
        build_and_install(source, cls.installed)
        cls.run_output = run(source / "scripts/run", source / "examples/marble.lua", "--size", "16", "--json",
                             cwd=cls.shared)
        run("cpack", "-B", cls.shared / "package", cwd=source / "build")
        [cls.package] = (cls.shared / "package").glob("*.deb")
        run("dpkg-deb", "--extract", cls.package, cls.unpacked.parent)
        shutil.rmtree(source)

    def test_run_script_prints_only_the_report_and_writes_to_the_current_folder(self):
        self.assertTrue(json.loads(self.run_output)["files"])
        self.assertTrue((self.shared / "out/marble_color.png").exists())

    def test_installed_copy_bakes_and_previews(self):
        self.assert_bakes_marble(self.installed)
        self.assert_previews_marble(self.installed)

    def test_package_bakes_and_previews(self):
        self.assert_bakes_marble(self.unpacked)
        self.assert_previews_marble(self.unpacked)

    def test_packaged_module_loads(self):
        self.assert_module_works(self.unpacked)

    def test_stock_lua_searches_where_the_package_puts_the_module(self):
        folder = find_one(self.unpacked, "scntex.so").parent.relative_to(self.unpacked.parent)
        self.assertIn(f"/{folder}/?.so", run("lua5.4", "-e", "io.write(package.cpath)").split(";"))

    def test_package_depends_on_all_that_it_loads(self):
        self.assertEqual(run("dpkg-deb", "--field", self.package, "Version").strip(), VERSION)
        depends = set(re.findall(r"[a-z][\w.+-]+", run("dpkg-deb", "--field", self.package, "Depends")))
        self.assertLessEqual({"libegl-mesa0", "libgl1-mesa-dri", "fonts-dejavu-core"}, depends)
        for name in "bin/scntex", "libscntex.so", "scntex.so":
            binary = find_one(self.unpacked, name)
            pattern = rf"lib(?:{'|'.join(OPENED)})\.so\.\w+"
            opened = re.findall(pattern, binary.read_bytes().decode("latin-1"))
            self.assertEqual(len(set(opened)), len(OPENED))
            for library in dynamic_entries(binary, "NEEDED") + opened:
                owners = set(re.findall(r"^[^:]+", run("dpkg-query", "--search", f"*/{library}"), re.M))
                self.assertTrue(owners & depends, f"{name} needs {library}")
