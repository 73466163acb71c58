"""Under ulimit: large bakes stream, and what is past a limit is refused before it is allocated."""
import resource
import struct
import unittest
import zlib

from harness import CommandTest

MEGABYTE = 1 << 20


def capped(limit, amount):
    return {"preexec_fn": lambda: resource.setrlimit(limit, (amount, amount))}


def png_claiming(width, height):
    def chunk(kind, data):
        return struct.pack(">I", len(data)) + kind + data + struct.pack(">I", zlib.crc32(kind + data))

    header = chunk(b"IHDR", struct.pack(">IIBBBBB", width, height, 8, 2, 0, 0, 0))
    return b"\x89PNG\r\n\x1a\n" + header + chunk(b"IDAT", zlib.compress(bytes(100))) + chunk(b"IEND", b"")


class Limits(CommandTest):
    def small_machine(self, body, *arguments, status=0):
        return self.bake(
            body, "--threads", 2, *arguments, status=status, **capped(resource.RLIMIT_DATA, 160 * MEGABYTE)
        )

    def test_a_bake_far_larger_than_memory_streams(self):
        report = self.small_machine(
            "return tex.material { color = p, roughness = p.x, height = p.y }", "-s", 4096
        )
        self.assertEqual(len(report["files"]), 4)

    def test_what_is_past_a_limit_is_refused_and_not_attempted(self):
        (self.folder / "huge.png").write_bytes(png_claiming(100000, 100000))
        self.write(
            "huge.nrrd",
            "NRRD0004\ntype: float\ndimension: 3\nsizes: 9000 9000 9000\nencoding: raw\n"
            "endian: little\n\n",
        )
        for body, cause in (
            ("return tex.image('huge.png')", "huge.png"),
            ("return tex.volume('huge.nrrd')", "huge.nrrd"),
            ("return tex.noise { density = 1e9 }", "density"),
            ("tex.bake(p.x, { size = 100000 })", "32768"),
        ):
            with self.subTest(body):
                error = self.small_machine(body, status=1)["error"]
                self.assertIn(cause, error)
                self.assertNotIn("out of memory", error)

    def test_running_out_of_memory_is_an_error_that_leaves_nothing(self):
        report = self.small_machine(
            "return p", "--frames", "1-64", "--atlas", "-s", 4096, "--format", "exr", status=1
        )
        self.assertEqual((report["error"], self.contents()), ("out of memory", {}))

    def test_many_slices_need_few_descriptors(self):
        self.bake("return p.z", "--volume", 40, "--format", "png", **capped(resource.RLIMIT_NOFILE, 16))
        self.assertEqual(len(self.contents()), 40)

    def test_the_caps_name_the_options_that_raise_them(self):
        self.assertIn("--max-time", self.bake("while true do end", "--max-time", 0.1, status=1)["error"])
        greedy = "local text = ('x'):rep(30 << 20); return p.x"
        self.assertIn("--max-memory", self.bake(greedy, "--max-memory", 20, status=1)["error"])
        self.bake(greedy, "--max-memory", 200)

    def test_only_a_trusted_script_may_write_outside_the_output_folder(self):
        body = f"assert(io.open('{self.folder}/note.txt', 'w')):close(); return p.x"
        self.assertIn("--trust", self.bake(body, status=1)["error"])
        self.assertFalse((self.folder / "note.txt").exists())
        self.bake(body, "--trust")
        self.assertTrue((self.folder / "note.txt").exists())


if __name__ == "__main__":
    unittest.main()
