"""Every way of saving a file, and --watch with no display."""
import os
import shutil
import signal
import subprocess
import unittest

from PIL import Image

from desktop import Transcript, wait_for
from harness import CommandTest, read_bytes


def grey(level):
    return f'local tex = require "scntex"\nreturn tex.position.z + {level} / 255\n'


class Saving(CommandTest):
    def watch(self, *arguments, script="a.lua"):
        self.process = self.start(script, "--watch", "--size", 4, *arguments, stderr=subprocess.STDOUT)
        self.log = Transcript(self.process.stdout)
        self.log.expect("no display.*baking again on each save")

    def expect(self, level):
        path = self.out / "a.png"
        wait_for(lambda: path.exists() and (read_bytes(path) == level).all(),
                 lambda: f"no {level}:\n{self.log}")

    def check_saves(self, save, path="a.lua"):
        """Several times, since a watch that was lost on the first save shows only on the second."""
        for level in 20, 30, 40:
            save(self.folder / path, grey(level))
            self.expect(level)

    def begin(self):
        self.write("a.lua", grey(10))
        self.watch()
        self.expect(10)

    @staticmethod
    def in_place(path, text):
        path.write_text(text)

    @staticmethod
    def by_rename(path, text):
        path.with_name("new.tmp").write_text(text)
        path.with_name("new.tmp").rename(path)

    def test_write_in_place(self):
        self.begin()
        self.check_saves(self.in_place)

    def test_write_without_closing(self):
        self.begin()
        with open(self.folder / "a.lua", "r+") as file:
            file.write(grey(20))
            file.flush()
            self.expect(20)

    def test_save_by_rename(self):
        self.begin()
        self.check_saves(self.by_rename)

    def test_backup_then_write(self):
        def as_vim(path, text):
            path.rename(path.with_name("a.lua~"))
            path.write_text(text)
            path.with_name("a.lua~").unlink()

        self.begin()
        self.check_saves(as_vim)

    def test_delete_then_create(self):
        def at_once(path, text):
            path.unlink()
            path.write_text(text)

        self.begin()
        self.check_saves(at_once)
        (self.folder / "a.lua").unlink()
        self.log.expect("a.lua.*No such file")
        self.check_saves(self.in_place)

    def test_symbolic_links(self):
        self.write("real/b.lua", grey(10))
        (self.folder / "links").mkdir()
        (self.folder / "links/b.lua").symlink_to("../real/b.lua")
        (self.folder / "a.lua").symlink_to(self.folder / "links/b.lua")
        self.watch()
        self.expect(10)
        self.check_saves(self.in_place, "real/b.lua")
        self.check_saves(self.by_rename, "real/b.lua")

        self.write("other/c.lua", grey(50))
        (self.folder / "links/new").symlink_to("../other/c.lua")
        (self.folder / "links/new").rename(self.folder / "links/b.lua")
        self.expect(50)
        self.check_saves(self.by_rename, "other/c.lua")
        self.check_saves(self.by_rename, "a.lua")

    def test_hard_link(self):
        self.begin()
        os.link(self.folder / "a.lua", self.write("elsewhere/keep", "").with_name("b.lua"))
        self.check_saves(self.in_place, "elsewhere/b.lua")

    def test_folder_replaced(self):
        def in_new_folder(path, text):
            shutil.rmtree(path.parent)
            self.write(path, text)

        self.write("work/a.lua", grey(10))
        self.watch(script="work/a.lua")
        self.expect(10)
        self.check_saves(in_new_folder, "work/a.lua")

    def test_a_burst_of_saves_ends_on_the_last(self):
        self.begin()
        for level in range(11, 200):
            (self.in_place, self.by_rename)[level % 2](self.folder / "a.lua", grey(level))
        self.expect(199)

    def test_a_save_between_a_read_and_the_end_of_the_run(self):
        Image.new("L", (2, 2), 0).save(self.folder / "b.png")
        self.script('local image = tex.image("b.png"); print("read"); '
                    'while not os.rename("go", "go") do end; return image')
        self.watch("--trust")
        self.log.expect("read")
        Image.new("L", (2, 2), 255).save(self.folder / "b.png")
        self.write("go", "")
        self.expect(255)

    def test_a_module_that_is_missing_then_edited(self):
        self.write("a.lua", 'return (require "parts.b")')
        self.watch()
        self.log.expect("a.lua:1:.*parts")
        (self.folder / "parts").mkdir()
        self.check_saves(self.by_rename, "parts/b.lua")

    def test_an_image(self):
        self.script('return tex.image("b.png")')
        Image.new("L", (2, 2), 0).save(self.folder / "b.png")
        self.watch()
        self.expect(0)
        Image.new("L", (2, 2), 255).save(self.folder / "b.png")
        self.expect(255)

    def test_a_slice_added_to_a_folder(self):
        self.script('return tex.volume("slices"):at(tex.vec(0.5, 0.5, 0.125))')
        (self.folder / "slices").mkdir()
        for name in "1.png", "2.png", "3.png", "4.png":
            Image.new("L", (4, 4), 0).save(self.folder / "slices" / name)
        self.watch()
        self.expect(0)
        Image.new("L", (4, 4), 255).save(self.folder / "slices/0.png")
        self.expect(255)

    def test_a_parameter_file(self):
        self.script('return p.z + tex.param("level", 1) / 255')
        self.write("a.params", "scntex-params 1\nlevel = 10\n")
        self.watch("--params", "a.params")
        self.expect(10)
        self.write("a.params", "scntex-params 1\nlevel = 20\n")
        self.expect(20)

    def test_broken_and_endless_scripts_keep_the_maps(self):
        self.begin()
        self.write("a.lua", "\nreturn (")
        self.log.expect("a.lua:2:")
        self.write("a.lua", 'print("looping") while true do end')
        self.log.expect("looping")
        self.expect(10)
        self.check_saves(self.in_place)

    def test_start_on_an_endless_module(self):
        self.write("a.lua", 'return (require "b")')
        self.write("b.lua", 'print("looping") while true do end')
        self.watch("--max-time", 0)
        self.log.expect("looping")
        self.check_saves(self.in_place, "b.lua")

    def test_an_interrupt_ends_it(self):
        self.begin()
        self.process.send_signal(signal.SIGINT)
        self.assertEqual(self.process.wait(), -signal.SIGINT)

    def test_a_mistyped_name_is_refused(self):
        self.assertIn("nothing.lua", self.scntex("nothing.lua", "--watch", status=1).stderr)


if __name__ == "__main__":
    unittest.main()
