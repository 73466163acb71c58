"""`luarocks make` gives a module that needs nothing of the source."""
import shutil

from installation import InstallationTest, clone, run


class Rock(InstallationTest):
    def test_rock_loads_in_stock_lua(self):
        source, tree = clone(self.shared / "source"), self.shared / "rocks"
        # Unoptimised, as that compiles fastest.
        run("luarocks", "--lua-version", "5.4", "--tree", tree, "make", cwd=source, CMAKE_BUILD_TYPE="None")
        shutil.rmtree(source)
        self.assert_module_works(tree)
