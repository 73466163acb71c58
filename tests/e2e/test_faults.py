"""Whatever goes wrong, earlier maps stay whole, no stray file is left and the status says so."""
import os
import resource
import shutil
import signal
import subprocess
import time
import unittest
from pathlib import Path

from harness import SCNTEX, TIMEOUT, CommandTest

# The first map is tiny and the second large, so that a fault strikes between them.
MATERIAL = "return tex.material { color = '#abc', roughness = tex.white { scale = 4000 } }"
NOBODY = 65534


class AfterAnEarlierBake(CommandTest):
    def setUp(self):
        super().setUp()
        self.bake(MATERIAL)
        self.earlier = self.contents()

    def assert_untouched(self):
        self.assertTrue(self.contents() == self.earlier, list(self.contents()))

    def start_long_bake(self):
        """Returns once the bake has a file open in the output folder."""
        process = self.start("a.lua", "-s", 16384, "--samples", 64, "--threads", 2)
        deadline = time.monotonic() + TIMEOUT
        while time.monotonic() < deadline and process.poll() is None:
            if any(
                os.path.realpath(link).startswith(str(self.out.resolve()))
                for link in Path(f"/proc/{process.pid}/fd").iterdir()
            ):
                return process
            time.sleep(0.01)
        self.fail("the bake never opened an output")

    def test_signals(self):
        for number in (signal.SIGINT, signal.SIGTERM):
            with self.subTest(number):
                process = self.start_long_bake()
                process.send_signal(number)
                self.assertEqual(process.wait(TIMEOUT), -number)
                self.assertIn("cancelled", process.stderr.read())
                self.assert_untouched()

    def test_a_kill(self):
        process = self.start_long_bake()
        process.kill()
        process.wait()
        self.assertLessEqual(self.earlier.items(), self.contents().items())

    def test_ctrl_c_in_an_endless_script(self):
        self.script("print('running'); while true do end")
        process = self.start("a.lua", "--max-time", 0, "--json")
        process.stderr.readline()
        process.send_signal(signal.SIGINT)
        self.assertEqual(process.wait(TIMEOUT), -signal.SIGINT)
        self.assert_untouched()

    def test_a_write_that_fails_part_way(self):
        for arguments in (["-s", 512], ["--volume", 48], ["-s", 512, "--target", "gltf"]):
            with self.subTest(arguments):
                result = self.scntex(
                    "a.lua",
                    *arguments,
                    status=1,
                    preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (50000, 50000)),
                )
                self.assertRegex(result.stderr, "cannot write out/a.*: File too large")
                self.assert_untouched()

    def test_a_full_disk(self):
        private_disk = ["unshare", "--user", "--map-root-user", "--mount", "sh", "-c"]
        mount = "mkdir -p disk && mount -t tmpfs -o size=64k none disk"
        if subprocess.run([*private_disk, mount], check=False, **self.launch_options()).returncode != 0:
            self.skipTest("this system allows no private mount")
        steps = f'{mount} && cp out/* disk && "$0" a.lua -s 512 -o disk; echo $?; cp -a disk after'
        result = subprocess.run([*private_disk, steps, SCNTEX], check=True, **self.launch_options())
        self.assertEqual(result.stdout, "1\n")
        self.assertIn("No space left", result.stderr)
        self.assertEqual(self.contents("after"), self.earlier)

    def test_a_read_only_folder(self):
        self.out.chmod(0o555)
        self.addCleanup(self.out.chmod, 0o755)
        options = {}
        if os.geteuid() == 0:  # root may write anywhere
            self.folder.chmod(0o755)
            options = {"user": NOBODY, "executable": shutil.copy(SCNTEX, self.folder)}
        self.assertRegex(
            self.scntex("a.lua", status=1, **options).stderr, "out/a_color.png: Permission denied"
        )
        self.assert_untouched()

    def test_a_folder_in_the_place_of_a_later_map(self):
        self.script("return tex.material { color = '#000', height = p.x }")
        (self.out / "a_height.png").mkdir()
        self.assertIn("a_height.png", self.scntex("a.lua", "-s", 8, status=1).stderr)
        self.assert_untouched()

    def test_a_broken_script(self):
        self.bake("return tex.", status=1)
        self.assert_untouched()

    def test_an_output_that_is_an_input(self):
        (self.folder / "link.png").symlink_to("out/a_roughness.png")
        for path in ("out/a_roughness.png", "./out/../out/a_roughness.png", "link.png"):
            with self.subTest(path):
                report = self.bake(
                    f"return tex.material {{ color = '#000', roughness = tex.image('{path}').x }}", status=1
                )
                self.assertRegex(report["error"], "out/a_roughness.png: it is an input")
                self.assert_untouched()

    def test_an_export_over_its_own_mesh(self):
        self.scntex("a.lua", "-s", 8, "--target", "gltf", "--mesh", "cube")
        self.earlier = self.contents()
        result = self.scntex("a.lua", "-s", 16, "--target", "gltf", "--mesh", "out/a.glb", status=1)
        self.assertIn("it is an input", result.stderr)
        self.assert_untouched()


if __name__ == "__main__":
    unittest.main()
