"""What is generated from the option table: docs/command.md, the man page and the shells' completion."""
import os
import re
import subprocess
import sys
import unittest
from pathlib import Path

from harness import ROOT, SCNTEX, CommandTest

SHARE = Path(os.environ.get("SCNTEX_BUILD", Path(SCNTEX).parent)) / "share"
PAGE = ROOT / "docs/command.md"


def updated_page():
    generated = re.compile(
        r"(?<=<!-- begin generated options -->\n).*(?=<!-- end generated options -->)", re.S
    )
    table = (SHARE / "options.md").read_text(encoding="utf-8")
    page, count = generated.subn(lambda _: table + "\n", PAGE.read_text(encoding="utf-8"))
    assert count == 1
    return page


class Manual(CommandTest):
    def options(self):
        names = re.findall(r"^  (?:-\w, )?(--[a-z-]+)", self.scntex("--help").stdout, re.M)
        self.assertIn("--skip-existing", names)
        return names

    def run_program(self, *command):
        return subprocess.run(
            command, check=True, **self.launch_options(env={"LC_ALL": "C", "MANWIDTH": "200"})
        )

    def complete(self, previous, word):
        steps = 'source "$0"; _scntex scntex "$2" "$1"; printf "%s\\n" "${COMPREPLY[@]}"'
        return sorted(
            self.run_program("bash", "-c", steps, SHARE / "scntex.bash", previous, word).stdout.splitlines()
        )

    def test_the_docs_have_not_drifted(self):
        self.assertEqual(PAGE.read_text(encoding="utf-8"), updated_page(), f"run {__file__} --update")

    def test_the_man_page_renders_every_option(self):
        result = self.run_program("man", "--warnings", "-l", SHARE / "scntex.1")
        self.assertEqual(result.stderr, "")
        self.assertLessEqual(set(self.options()), set(re.findall(r"--[a-z-]+", result.stdout)))

    def test_bash_completes_options_values_and_files(self):
        for name in ("my stone.lua", "cow.obj", "maps/a.png"):
            self.write(name, "")
        self.assertEqual(self.complete("scntex", "--"), sorted(self.options()))
        self.assertEqual(self.complete("--format", "p"), ["png", "png16"])
        self.assertEqual(self.complete("--mesh", "c"), ["cow.obj", "cube", "cylinder"])
        self.assertEqual(self.complete("-o", "m"), ["maps"])
        self.assertEqual(self.complete("--tile", ""), ["maps", "my stone.lua"])

    def test_zsh_is_given_every_option(self):
        steps = '_arguments() { print -l -- "$@" }; source "$0"'
        specs = self.run_program("zsh", "-fc", steps, SHARE / "_scntex").stdout
        self.assertEqual(re.findall(r"^\*?(--[a-z-]+)\[", specs, re.M), self.options())


if __name__ == "__main__":
    if sys.argv[1:] == ["--update"]:
        PAGE.write_text(updated_page(), encoding="utf-8")
    else:
        unittest.main()
