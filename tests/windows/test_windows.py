"""What is particular to Windows: the zip, paths, confinement, files held open, Ctrl-C and processes."""
import os
import re
import shutil
import signal
import subprocess
import time
from pathlib import Path

import numpy as np
from desktop import Transcript
from harness import TIMEOUT, CommandTest, read_bytes
from PIL import Image

UNPACKED = Path(os.environ["SCNTEX_UNPACKED"])
PREFIX = Path(os.environ["WINEPREFIX"])
ENDED_BY_CTRL_C = 0xC000013A & 0xFF  # Wine passes on the last byte
NO_OPENGL = {"MESA_GL_VERSION_OVERRIDE": "2.1"}
SHARE_READ, SHARE_WRITE, SHARE_DELETE = 1, 2, 4
SYSTEM_DLLS = {"advapi32", "gdi32", "kernel32", "msvcrt", "opengl32", "shell32", "user32"}
TRIANGLE = """solid t
facet normal 0 0 1\nouter loop\nvertex 0 0 0\nvertex 1 0 0\nvertex 0 1 0\nendloop\nendfacet
endsolid t
"""


def on_drive(path):
    return "Z:" + str(path).replace("/", "\\")


class Zip(CommandTest):
    def test_it_needs_no_dll_but_its_own_and_windows(self):
        programs = [UNPACKED / "scntex.exe", *UNPACKED.glob("*.dll")]
        for program in programs:
            headers = subprocess.check_output(["x86_64-w64-mingw32-objdump", "-p", program], text=True)
            needed = {name.lower() for name in re.findall(r"DLL Name: (\S+)\.dll", headers)}
            self.assertIn("kernel32", needed)
            self.assertLessEqual(needed, SYSTEM_DLLS | {path.stem for path in programs}, program)

    def test_no_wide_move_needs_alignment(self):
        code = subprocess.check_output(
            ["x86_64-w64-mingw32-objdump", "-d", "--no-show-raw-insn", UNPACKED / "scntex.exe"], text=True
        )
        self.assertRegex(code, r"vmovups .*%zmm")
        self.assertEqual(re.findall(r"vmov(?:ap[sd]|dqa\d*|nt\w+) (?=.*\().*%[yz]mm.*", code)[:3], [])

    def test_it_holds_the_manual_and_the_licences(self):
        for name in "LICENSE", "README.md", "docs/windows.md", "licences/common/Apache-2.0.txt":
            self.assertTrue((UNPACKED / name).is_file(), name)
        for name in "assimp", "embree", "harfbuzz", "lua5.4", "libstb-dev", "fonts-dejavu-core":
            texts = [path.read_text("latin-1") for path in (UNPACKED / "licences" / name).iterdir()]
            self.assertIn("copyright", "".join(texts).lower())


class Paths(CommandTest):
    def picture(self, name):
        (self.folder / name).parent.mkdir(parents=True, exist_ok=True)
        Image.fromarray(np.full((4, 4), 90, np.uint8)).save(self.folder / name)

    def test_drives_backslashes_spaces_and_any_script(self):
        name = "мрамор 大理石 🪨"
        self.picture(f"é x/{name}.png")
        self.write(f"é x/{name}.txt", "read\r\n\x1a")
        self.write("é x/模块.lua", "return 0")
        self.script(
            f'print(#io.open("{name}.txt"):read "a", "{name}") io.open("{name}.log", "w"):write "a\\nb"\n'
            f'return tex.image [[..\\é x\\{name}.png]] + require "模块"',
            f"é x/{name}.lua",
        )
        result = self.scntex(
            on_drive(self.folder / "é x" / f"{name}.lua"),
            "-s",
            4,
            "-o",
            on_drive(self.folder / "вы ход/a") + "\\",
        )
        self.assertIn(f"7\t{name}\n", result.stdout)
        self.assertEqual(self.contents("вы ход/a").keys(), {f"{name}.png", f"{name}.log"})
        self.assertEqual(self.contents("вы ход/a")[f"{name}.log"], b"a\nb")
        self.assert_close(read_bytes(self.folder / "вы ход/a" / f"{name}.png"), 90, 0)

    def test_a_trusted_script_opens_any_name_too(self):
        self.bake(
            'assert(io.open("трава 草.txt", "w")):write(os.getenv "WORD"):close() return 0',
            "--trust",
            env={"WORD": "草"},
        )
        self.assertEqual((self.folder / "трава 草.txt").read_text(), "草")

    def test_long_verbatim_and_drive_relative_paths(self):
        deep = "/".join(["d" * 60] * 6)
        self.picture(f"{deep}/in.png")
        self.script('return tex.image "in.png"', f"{deep}/a.lua")
        for number, script in enumerate(
            [f"{deep}/a.lua", "\\\\?\\" + on_drive(self.folder / deep / "a.lua"), f"z:{deep}\\A.LUA"]
        ):
            self.scntex(script, "-s", 4, "-o", f"{deep}/out{number}")
            self.assert_close(read_bytes(next((self.folder / deep / f"out{number}").iterdir())), 90, 0)

    def test_a_star_is_not_expanded(self):
        self.script("return 0")
        self.assertIn("*.lua", self.scntex("*.lua", status=1).stderr)

    def test_an_input_is_not_overwritten_under_another_spelling(self):
        self.picture("out/a.png")
        before = self.contents()
        self.assertIn("input", self.bake('return 1 - tex.image "OUT/A.PNG"', status=1)["error"])
        self.assertEqual(self.contents(), before)

    def test_a_device_or_stream_is_no_output(self):
        for name, cause in (
            ("nul", "device"),
            ("Com1.x", "device"),
            ("a:b", "cannot hold"),
            ("a?", "cannot hold"),
        ):
            self.assertIn(
                cause, self.scntex(self.script("return 0"), "-s", 4, "-o", f"out/{name}", status=1).stderr
            )


class Confinement(CommandTest):
    def opens(self, mode, *names, out="out"):
        """Which of the names a confined script in the folder `work` can open."""
        tries = "".join(
            f"do local ok, file = pcall(io.open, [[{name}]], '{mode}') print(ok and file and 1 or 0) end\n"
            for name in names
        )
        result = self.scntex(self.script(f"\n{tries} return 0", "work/a.lua"), "-s", 4, "-o", out)
        return [name for name, line in zip(names, result.stdout.splitlines()) if line == "1"]

    def short_name(self, path):
        return (
            subprocess.check_output(["wine", "winepath", "-s", on_drive(path)], text=True)
            .strip()
            .split("\\")[-1]
        )

    def test_devices_streams_and_dropped_endings(self):
        self.write("work/notes.txt", "text")
        names = [
            "nul",
            "NUL.txt",
            "con",
            "aux .tar.gz",
            "COM1",
            "lpt²",
            "CONIN$",
            "conout$",
            "sub/prn",
            "//./nul",
            "notes.txt:hidden",
            "notes.txt::$DATA",
            "notes.txt.",
            "notes.txt ",
            "notes.tx?",
            "notes.<",
        ]
        self.assertEqual(self.opens("r", *names, "notes.txt"), ["notes.txt"])
        self.assertEqual(self.opens("w", *names, "console.txt", "com10"), ["console.txt", "com10"])
        self.assertEqual(self.contents().keys(), {"a.png", "console.txt", "com10"})

    def test_other_spellings_lead_no_further(self):
        for folder in "work", "work private":
            self.write(f"{folder}/a long name.txt", "text")
        short = self.short_name(self.folder / "work/a long name.txt")
        self.assertIn("~", short)
        inside = [
            "A LONG NAME.TXT",
            short,
            "../WORK/a long name.txt",
            on_drive(self.folder / "work/a long name.txt").lower(),
        ]
        secret = on_drive(self.folder / "work private/a long name.txt")
        outside = [
            secret,
            secret[2:],
            "\\\\?\\" + secret,
            "\\\\.\\" + secret,
            "..\\work private\\a long name.txt",
            "Z:work private/a long name.txt",
            f"../{self.short_name(self.folder / 'work private')}/{short}",
            "missing/../../work private/a long name.txt",
            ".. /work private/a long name.txt",
        ]
        self.assertEqual(self.opens("r", *inside, *outside), inside)
        self.assertTrue(self.out.is_dir())  # only then has it a case of its own
        self.assertEqual(
            self.opens("w", "../OUT/b.txt", "../out2/b.txt", "Z:b.txt", *outside), ["../OUT/b.txt"]
        )

    def test_a_short_name_does_not_pass_a_file_off_as_lua(self):
        self.write("settings.luarc", "return 1")
        short = self.short_name(self.folder / "settings.luarc")
        self.assertRegex(short, r"~.*\.LUA$")
        self.assertIn(
            "real name",
            self.scntex(self.script(f'return dofile "../{short}"', "work/a.lua"), status=1).stderr,
        )

    def test_only_its_own_share(self):
        """Wine finds a share in a folder of its own, and uses no network."""
        shares = PREFIX / "dosdevices/unc/scntex-test"
        self.addCleanup(shutil.rmtree, shares)
        for share in "own", "other":
            (shares / share).mkdir(parents=True)
            Image.new("L", (4, 4), 90).save(shares / share / "in.png")
            (shares / "own" / f"{share}.lua").write_text(
                f'return require "scntex".image "//SCNTEX-test/{share}/in.png"'
            )
        self.scntex(r"\\scntex-test\own\own.lua", "-s", 4, "-o", r"\\scntex-test\own\out")
        self.assert_close(read_bytes(shares / "own/out/own.png"), 90, 0)
        self.assertIn("network share", self.scntex(r"\\scntex-test\own\other.lua", "-s", 4, status=1).stderr)
        self.scntex(r"\\scntex-test\own\other.lua", "-s", 4, "--trust")


class HeldFiles(CommandTest):
    def hold(self, sharing, body="return 0.2", name="out/a.png"):
        self.bake(body)
        self.before = self.contents()
        holder = subprocess.Popen(
            [os.environ["SCNTEX_HOLD"], name, str(sharing)],
            cwd=self.folder,
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            text=True,
        )
        self.addCleanup(holder.kill)
        self.assertEqual(holder.stdout.readline(), "holding\n")
        return holder

    def assert_replaced(self):
        self.assertEqual(self.contents().keys(), {"a.png"})
        self.assert_close(read_bytes(self.out / "a.png"), 255, 0)

    def test_one_that_may_be_deleted_is_replaced_and_its_holder_keeps_the_old(self):
        holder = self.hold(SHARE_READ | SHARE_WRITE | SHARE_DELETE)
        self.bake("return 1", "-s", 300)
        self.assertEqual(int(holder.communicate()[0]), len(self.before["a.png"]))
        self.assert_replaced()

    def test_one_that_is_let_go_is_waited_for(self):
        holder = self.hold(SHARE_READ)
        process = self.start(self.script("return 1"), "-s", 4)
        while len(list(self.out.iterdir())) < 2 and process.poll() is None:
            time.sleep(0.01)
        time.sleep(0.5)  # the wait is what is tested
        holder.communicate()
        self.assertEqual(process.wait(TIMEOUT), 0)
        self.assert_replaced()

    def test_one_that_is_kept_is_an_error_and_no_map_changes(self):
        dark = "return tex.material { color = 0, roughness = 0 }"
        holder = self.hold(SHARE_READ | SHARE_WRITE, dark, "out/a_roughness.png")
        report = self.bake("return tex.material { color = 1, roughness = 1 }", status=1)
        self.assertRegex(report["error"], "a_roughness.png: another program has it open")
        holder.communicate()
        self.assertEqual(self.contents(), self.before)


class Processes(CommandTest):
    def test_ctrl_c_and_a_kill_leave_the_old_files_and_no_others(self):
        self.bake("return 0.2")
        before = self.contents()
        for number, status in (signal.SIGINT, ENDED_BY_CTRL_C), (signal.SIGKILL, -signal.SIGKILL):
            process = self.start(
                self.script(
                    'local file = io.open("log.txt", "w") io.stderr:write "open\\n" while true do end'
                )
            )
            self.assertEqual(process.stderr.readline(), "open\n")
            process.send_signal(number)
            self.assertEqual(process.wait(TIMEOUT), status)
            self.scntex("--version")  # by when Wine has cleared up
            self.assertEqual(self.contents(), before)

    def test_the_time_cap_ends_a_read_that_blocks(self):
        """One script gives another a pipe of Windows' own, and never writes to it."""
        self.script("io.read() return 0", "blocked.lua")
        command = f'""{on_drive(UNPACKED / "scntex.exe")}" blocked.lua --trust --max-time 0.3"'
        self.script(f"local pipe <close> = io.popen([[{command}]], 'w') io.read() return 0")
        process = self.start("a.lua", "--trust", "-s", 4, stdin=subprocess.PIPE)
        Transcript(process.stderr).expect("blocked.lua.*--max-time")

    def test_only_opengl_needs_a_driver(self):
        self.bake("return p.x", env=NO_OPENGL)
        report = self.bake("return p.x", "--backend", "gl", env=NO_OPENGL, status=1)
        self.assertIn("no OpenGL 3.3 driver", report["error"])

    def test_the_doctor_with_and_without_opengl(self):
        self.assertRegex(self.scntex("--doctor").stdout, r"renderer +\w(.*\n)+All checks passed\.\n$")
        self.assertIn("All checks passed, without OpenGL.", self.scntex("--doctor", env=NO_OPENGL).stdout)
        self.assertIn("the devices are 1:", self.scntex("--doctor", "--gl-device", "2", status=1).stdout)

    def test_assimp_runs_in_a_child_and_a_missing_library_is_named(self):
        self.write("сетка 网.stl", TRIANGLE)
        self.bake("return p.x", "--mesh", "сетка 网.stl")
        for name in "scntex.exe", "lua54.dll":
            (self.folder / "bare").mkdir(exist_ok=True)
            shutil.copy(UNPACKED / name, self.folder / "bare")
        shutil.copy(UNPACKED / "libassimp.dll", self.folder)  # the working folder is not searched
        result = subprocess.run(
            ["wine", "bare/scntex.exe", "a.lua", "--mesh", "сетка 网.stl"], **self.launch_options()
        )
        self.assertRegex(result.stderr, "needs the library libassimp.dll")

    def test_a_plain_search_finds_what_trying_each_place_does(self):
        self.bake(
            """
            local function word(length, letters)
                local codes = {}
                for i = 1, length do codes[i] = 96 + math.random(letters) end
                return string.char(table.unpack(codes))
            end
            math.randomseed(1)
            for trial = 1, 20000 do
                local letters = 2 + trial % 2
                local unit = word(math.random(4), letters)
                local function around(most, repeats)
                    return word(math.random(0, most), letters) .. unit:rep(math.random(0, repeats))
                        .. word(math.random(0, most), letters)
                end
                local wanted, text = around(3, 4), around(20, 6)
                local first
                for at = #text - #wanted + 1, 1, -1 do
                    if text:sub(at, at + #wanted - 1) == wanted then first = at end
                end
                assert(text:find(wanted, 1, true) == first, wanted .. " in " .. text)
            end
            assert(not ("a"):rep(1 << 23):find(("a"):rep(1 << 21) .. "b" .. ("a"):rep(1 << 21), 1, true))
            return 0"""
        )
