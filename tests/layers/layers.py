#!/usr/bin/python3
"""Checks what each part of core/ and bindings/ depends on, and prints each fault as FILE:LINE: cause.

    layers.py [ROOT]
"""
import os
import re
import sys
from pathlib import Path

# A folder of core/ includes only itself, those before it, and the public headers.
CORE_ORDER = """base platform drawing graph noise compiler cpu glsl gl filter photo mesh io model pass bake
    preview""".split()

# Beside the public headers, bindings/ sees these two folders and the few headers below.
OPEN_FOLDERS = {"base", "platform"}
BINDING_HEADERS = {
    "bake/files.h": "baking straight to files",
    "bake/maps.h": "the maps that a material gives",
    "bake/settings.h": "what is asked of a bake",
    "drawing/svg_path.h": "shapes from path data",
    "gl/description.h": "the driver's part of --doctor",
    "gl/image.h": "the window's own drawing",
    "gl/shader.h": "the window's own drawing",
    "glsl/names.h": "keeping the GLSL of like-named scripts apart",
    "graph/fingerprint.h": "telling what an edit has changed",
    "graph/shown.h": "the warnings about a picture's colour space",
    "graph/size.h": "the memory that a script is charged for",
    "io/font/lettering.h": "shapes from text",
    "io/formats.h": "the table of file formats",
    "io/image/r16.h": "naming a file that cannot hold its size",
    "io/image/writer.h": "writing an image among other outputs",
    "io/reach.h": "loading assets for a confined script",
    "mesh/contents.h": "the names that a mesh holds",
    "pass/keeping.h": "sharing passes between the samples that a script takes",
    "pass/cache.h": "keeping analyses of photographs between runs",
    "photo/photo.h": "noise by example",
    "preview/status.h": "what the window asks of a previewer",
}

# Outside core/platform/SYSTEM/, an <angled> header is standard C, the compiler's, or a portable library's.
# Of standard C, signal.h, locale.h, threads.h and time.h are left to the platform.
STANDARD_HEADERS = """assert ctype errno float inttypes limits math setjmp stdalign stdarg stdatomic
    stdbool stddef stdint stdio stdlib string immintrin arm_neon""".split()
LIBRARY_HEADERS = r"""(scntex|assimp|cglm|EGL|GL|GLFW)/.* | stb_\w+\.h
    | (tiffio|webp/decode|gif_lib|lcms2)\.h
    | (jansson|meshoptimizer|rtcore)\.h
    | (lua|lauxlib|lualib|bzlib|zlib|libdeflate|spng|jpeglib|jerror|openexr)\.h"""

# What those headers declare beyond portable C, and the standard calls that take a path or read a clock.
SYSTEM_CALLS = r"""(pthread|sem|sched)_\w+ | f(d|mem|re)?open | open_memstream | p(open|close) | fileno
    | f(seek|tell)o | f(un)?lockfile | \w+_unlocked | getline | getdelim | remove | rename | tmpfile
    | tmpnam | mk[ds]temp | realpath | system | (set|put|unset|secure_get)env | posix_\w+ | v?asprintf
    | dprintf | mem(mem|rchr|pcpy) | stpn?cpy
    | str(n?casecmp|casestr|chrnul|ndup|sep|signal|tok_r|error_r|tod_l) | qsort_r | sincosf? | exp10f?
    | [lm]rand48 | drand48 | hto[bl]e\d+ | [bl]e\d+toh | clock | clock_gettime | fork | mmap | dlopen
    | isatty | access | l?stat"""
SYSTEM_NAMES = r"PATH_MAX | ssize_t | off_t | _WIN32 | _WIN64 | __linux__ | __APPLE__ | __unix__"

# Programs that run only on the machine that builds scntex.
BUILD_TOOLS = {"bindings/lua/precompile.c"}

INCLUDE = re.compile(r'^[ \t]*#[ \t]*include[ \t]*(["<])([^">\n]+)', re.M)
SYSTEM_USE = re.compile(rf"(?<![\w.>])(?:(?:{SYSTEM_CALLS})(?=\s*\()|(?:{SYSTEM_NAMES})\b)", re.X)
COMMENT_OR_TEXT = re.compile(r"""//[^\n]*|/\*.*?\*/|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'""", re.S)


def blank(text, keep_strings):
    """The text with comments, and perhaps strings, turned into their line ends."""
    def replace(match):
        return match[0] if keep_strings and match[0][0] != "/" else "\n" * match[0].count("\n")

    return COMMENT_OR_TEXT.sub(replace, text)


def is_system_side(path):
    return path.parts[:2] == ("core", "platform") and len(path.parts) > 3


def locate(root, source, name, is_quoted):
    """The project's file that an include names, as the compiler would find it, or None."""
    for folder in [source.parent] * is_quoted + ["core/include", "core", "bindings", "bindings/cli"]:
        path = Path(os.path.normpath(Path(folder, name)))
        if (root / path).is_file():
            return path
    return None


def judge_outside_header(source, name):
    portable = name[:-2] in STANDARD_HEADERS or re.fullmatch(LIBRARY_HEADERS, name, re.X)
    if not portable and not is_system_side(source):
        return f"{name} is no standard header, and no library's that this check lists: use core/platform"
    return None


def judge_include(source, target):
    """Why the source may not include the target, or None."""
    if is_system_side(target) and target.parent != source.parent:
        return f"{target} belongs to one system"
    if target.parts[0] != "core":
        return f"the core may not include {target}" if source.parts[0] == "core" else None
    own, other = source.parts[1], target.parts[1]
    if other == "include":
        return None
    if source.parts[0] == "bindings":
        allowed = other in OPEN_FOLDERS or target.relative_to("core").as_posix() in BINDING_HEADERS
        return None if allowed else f"bindings/ may not include {target}"
    if own == "include":
        return f"a public header may not include {target}"
    if own in CORE_ORDER and other in CORE_ORDER and CORE_ORDER.index(other) > CORE_ORDER.index(own):
        return f"{own} comes before {other}, so it may not include {target}"
    return None


def binding_folder(path):
    return path.parent.as_posix() if path.parts[0] == "bindings" else None


def find_cycles(edges):
    """A fault for each edge, given as {(from, to): place}, that lies on a cycle."""
    for (start, end), place in sorted(edges.items()):
        reached, waiting = {end}, [end]
        while waiting:
            here = waiting.pop()
            found = {to for origin, to in edges if origin == here} - reached
            reached |= found
            waiting += found
        if start in reached:
            yield f"{place}: {start} includes {end}, which leads back to it"


def check_file(root, source, edges):
    text = (root / source).read_text(encoding="utf-8")
    if source.parts[0] == "core" and source.parts[1] not in CORE_ORDER + ["include"]:
        yield f"{source}:1: core/{source.parts[1]} has no place in the order of includes"

    code = blank(text, keep_strings=True)
    for match in INCLUDE.finditer(code):
        place = f"{source}:{code.count(chr(10), 0, match.start()) + 1}"
        target = locate(root, source, match[2], match[1] == '"')
        cause = judge_include(source, target) if target else judge_outside_header(source, match[2])
        if cause:
            yield f"{place}: {cause}"
        folders = binding_folder(source), target and binding_folder(target)
        if all(folders) and folders[0] != folders[1]:
            edges.setdefault(folders, place)

    if not is_system_side(source) and source.as_posix() not in BUILD_TOOLS:
        for number, line in enumerate(blank(text, keep_strings=False).split("\n"), 1):
            for match in SYSTEM_USE.finditer(line):
                yield f"{source}:{number}: {match[0]} depends on the system: use core/platform"


def find_faults(root):
    faults, edges = [], {}
    for top in "core", "bindings":
        for path in sorted((root / top).rglob("*")):
            if path.suffix in (".c", ".h", ".inc"):
                faults += check_file(root, path.relative_to(root), edges)
    return faults + list(find_cycles(edges))


if __name__ == "__main__":
    all_faults = find_faults(Path(sys.argv[1]) if len(sys.argv) > 1 else Path(__file__).resolve().parents[2])
    print("\n".join(all_faults) or "layers: clean")
    sys.exit(bool(all_faults))
