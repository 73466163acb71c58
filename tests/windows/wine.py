"""A Wine of the tests' own, on a display of its own, with the unpacked zip in it."""
import contextlib
import os
import shlex
import shutil
import subprocess
import tempfile
import zipfile
from pathlib import Path

from desktop import Desktop

HOME = "Program Files/Текстуры 紋理"  # where a user might unpack it


def write_launcher(path, program, display):
    """The tests take DISPLAY away to get no window, but OpenGL on Windows needs one, if hidden."""
    path.write_text(f'#!/bin/sh\nDISPLAY={display} exec wine {shlex.quote(str(program))} "$@"\n')
    path.chmod(0o755)
    return path


@contextlib.contextmanager
def installed(archive):
    """Sets the variables that the tests read, and gives the desktop. Wine's files are kept for next time."""
    prefix = archive.parent / "wine"
    with tempfile.TemporaryDirectory(prefix="scntex-wine-") as scratch, contextlib.closing(
        Desktop(scratch)
    ) as desktop:
        display = desktop.environment["DISPLAY"]
        prefix.mkdir(exist_ok=True)
        os.environ.update(
            WINEPREFIX=str(prefix),
            WINEDEBUG="-all",
            LC_ALL="C.UTF-8",
            WINEDLLOVERRIDES="mscoree,mshtml,winemenubuilder.exe,winedbg.exe=",
        )
        # Started here, Wine's services last for the whole run, and hold no test's pipes open.
        quiet = {
            "env": {**os.environ, "DISPLAY": display},
            "stdout": subprocess.DEVNULL,
            "stderr": subprocess.DEVNULL,
        }
        subprocess.run(["wineserver", "--persistent"], check=True, **quiet)
        try:
            subprocess.run(["wine", "wineboot"], check=True, **quiet)
            home = prefix / "drive_c" / HOME
            shutil.rmtree(home, ignore_errors=True)
            with zipfile.ZipFile(archive) as contents:
                contents.extractall(home)
            holder = Path(scratch, "hold.exe")
            subprocess.run(
                [
                    "x86_64-w64-mingw32-gcc-posix",
                    "-municode",
                    Path(__file__).with_name("hold.c"),
                    "-o",
                    holder,
                ],
                check=True,
            )
            keeper = subprocess.Popen(["wine", holder, "--desktop"], stdin=subprocess.PIPE, **quiet)
            os.environ.update(
                SCNTEX_UNPACKED=str(home / archive.stem),
                SCNTEX=str(
                    write_launcher(Path(scratch, "scntex"), home / archive.stem / "scntex.exe", display)
                ),
                SCNTEX_HOLD=str(write_launcher(Path(scratch, "hold"), holder, display)),
            )
            yield desktop
            keeper.communicate()
        finally:
            subprocess.run(["wineserver", "--kill"], **quiet)  # this prefix's, and no other
