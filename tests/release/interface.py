"""Comparing two sets of public headers with abidiff.

A build has no debugging information for abidiff to read. So a small probe, with a variable for each function,
type and constant of the release, is compiled against each set. That suits any processor and compiler.
"""
import re
import subprocess

from pictures import FROZEN

RELEASED = FROZEN / "include"
GL_HEADERS = "gl.h", "preview.h"


def released_headers(with_gl):
    left_out = ("scntex.h",) + (() if with_gl else GL_HEADERS)
    return [path for path in sorted((RELEASED / "scntex").iterdir()) if path.name not in left_out]


def probe_source(headers):
    text = re.sub(r"//.*", "", "".join(path.read_text(encoding="utf-8") for path in headers))
    names = set(re.findall(r"\b(?:scntex|SCNTEX)_\w+", text))
    functions = set(re.findall(r"^(?:SCNTEX_API|static inline) [^(;]*?(\w+)\(", text, re.MULTILINE))
    types = {name for name in names if name.islower()} - functions
    # A name that ends in _COUNT follows the last enumerator, and grows as they are appended.
    constants = {name for name in names if name.isupper() and not name.endswith(("_H", "_API", "_COUNT"))}
    return "\n".join(
        [f"#include <scntex/{path.name}>" for path in headers]
        + [f"__typeof__({name}) *function_{name} = {name};" for name in sorted(functions)]
        + [f"{name} *type_{name};" for name in sorted(types)]
        + [f"char (*constant_{name})[{name} + 1];" for name in sorted(constants)]
    )


def with_enumerators_apart(header):
    """Enumerators may be appended, so they are taken out of their types, and checked as constants.

    A suppression would not do: abidiff then also hides other changes to a struct that holds an enum.
    """
    enumeration = re.compile(r"typedef enum (\w+) \{(.*?)\} \1;", re.DOTALL)
    return enumeration.sub(r"enum {\2}; typedef enum \1 { \1_any } \1;", header)


class Probe:
    """Works in a scratch folder. Linking proves that the library exports each released function."""

    def __init__(self, folder, compiler, library, with_gl):
        self.folder = folder
        self.command = [compiler, "-g", "-shared", "-fPIC", "probe.c", library, "-Wl,--no-undefined"]
        (folder / "probe.c").write_text(probe_source(released_headers(with_gl)) + "\n", encoding="utf-8")

    def complaint_of(self, *command):
        result = subprocess.run(command, cwd=self.folder, capture_output=True, text=True)
        return f"{command[0]} failed:\n{result.stdout}{result.stderr}" if result.returncode else ""

    def build(self, include_folder, name):
        copies = self.folder / name / "scntex"
        copies.mkdir(parents=True, exist_ok=True)
        for path in (include_folder / "scntex").iterdir():
            (copies / path.name).write_text(with_enumerators_apart(path.read_text("utf-8")), "utf-8")
        return self.complaint_of(*self.command, f"-I{name}", "-o", f"{name}.so")

    def changes(self, include_folder):
        """What a folder's headers change or remove from the release's; empty when they only add."""
        # A renamed member is "harmless" to a built program, but stops its source compiling.
        compare = "abidiff", "--harmless", "--no-default-suppression", "released.so", "current.so"
        return (
            self.build(RELEASED, "released")
            or self.build(include_folder, "current")
            or self.complaint_of(*compare)
        )
