"""How the scripts get their packages, on pretended systems that have only the commands given here."""
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

SOURCE = Path(__file__).resolve().parents[2]
REAL_COMMANDS = "cut dirname env find grep realpath sed sort tr".split()

PACKAGES = """\
# A comment.
build here      sed
build provided  stdio.h
build removed   no-such-command
test  absent    no_such_header.h
test  module    no_such_module.py
"""
DPKG_STATUS = "installed,here,other (= 1), provided\\nconfig-files,removed,\\n"


class Packages(unittest.TestCase):
    def setUp(self):
        self.root = Path(self.enterContext(tempfile.TemporaryDirectory()))
        for folder in "bin", "scripts":
            (self.root / folder).mkdir()
        for name in REAL_COMMANDS:
            (self.root / "bin" / name).symlink_to(shutil.which(name))
        shutil.copy(SOURCE / "scripts/common.sh", self.root / "scripts")
        (self.root / "scripts/packages.txt").write_text(PACKAGES)

    def pretend(self, name, code):
        (self.root / "bin" / name).write_text(f"#!/bin/sh\n{code}\n")
        (self.root / "bin" / name).chmod(0o755)

    def pretend_debian(self, user, status=DPKG_STATUS):
        self.pretend("id", f"echo {user}")
        self.pretend("dpkg-query", f"printf '{status}'")
        self.pretend("apt-get", 'echo "apt-get $*"')

    def need(self, groups, status):
        script = f"set -euo pipefail; source scripts/common.sh; need_packages {groups}"
        result = subprocess.run([shutil.which("bash"), "-c", script], cwd=self.root, text=True,
                                env={"PATH": self.root / "bin"}, input="", capture_output=True)
        self.assertEqual((result.returncode, result.stdout), (status, ""), result.stderr)
        return result.stderr

    def test_root_installs_only_what_the_groups_lack(self):
        self.pretend_debian(user=0)
        self.assertRegex(self.need("build", 0), r"update\napt-get .* --no-install-recommends removed\n$")
        self.assertRegex(self.need("build test", 0), r"recommends absent module removed\n$")

    def test_apt_is_left_alone_when_nothing_is_missing(self):
        self.pretend_debian(user=0, status=DPKG_STATUS.replace("config-files", "installed"))
        self.assertEqual(self.need("build", 0), "")

    def test_a_user_goes_through_sudo(self):
        self.pretend_debian(user=1000)
        self.pretend("sudo", 'echo "sudo $*"')
        self.assertRegex(self.need("build", 0), r"sudo .*apt-get .* removed\n$")

    def test_a_user_without_sudo_is_told_what_to_ask_for(self):
        self.pretend_debian(user=1000)
        self.assertIn("apt-get install removed\n", self.need("build", 1))

    def test_a_failed_installation_stops_the_script(self):
        self.pretend_debian(user=0)
        self.pretend("apt-get", "exit 100")
        self.assertIn("apt-get install removed\n", self.need("build", 1))

    def test_other_systems_hear_what_is_missing(self):
        named = [line.split()[0] for line in self.need("build test", 1).splitlines()[1:]]
        self.assertEqual(named, ["no_such_header.h", "no_such_module", "no-such-command"])

    def test_the_npm_lock_names_no_registry(self):
        self.assertNotIn('"resolved"', (SOURCE / "package-lock.json").read_text())
