"""The check of the layers passes a sound little project, and finds each fault that is planted in it."""
import tempfile
import unittest
from pathlib import Path

import layers

SOUND = {
    "core/include/scntex/base.h": "#include <stddef.h>",
    "core/base/error.h": "#include <scntex/base.h>",
    "core/platform/file.h": '#include "base/error.h"',
    "core/platform/posix/file.h": "#include <unistd.h>\nssize_t size; FILE *file = fopen(path, mode);",
    "core/mesh/mesh.h": '#include "platform/file.h"\n// #include "io/formats.h"\nchar *text = "fopen(";',
    "core/io/formats.h": '#include "mesh/mesh.h"\n#include <zlib.h>\nint done = list->remove(item);',
    "bindings/cli/watch/watch.h": '#include "window/window.h"\n#include "io/formats.h"',
    "bindings/cli/window/window.h": '#include "options/options.h"\n#include "platform/file.h"',
    "bindings/cli/options/options.h": "#include <scntex/base.h>",
}

PLANTED = [
    ("core/mesh/a.c", '#include "io/formats.h"', "mesh comes before io"),
    ("core/mesh/simd/a.c", ' #  include "../../io/formats.h"', "mesh comes before io"),
    ("core/mesh/a.c", "#include <io/formats.h>", "mesh comes before io"),
    ("core/base/a.c", '#include "platform/file.h"', "base comes before platform"),
    ("core/misc/a.c", "", "no place in the order"),
    ("core/include/scntex/a.h", '#include "base/error.h"', "a public header"),
    ("core/io/a.c", '#include "cli/watch/watch.h"', "the core may not include"),
    ("core/io/a.c", '#include "platform/posix/file.h"', "belongs to one system"),
    ("bindings/lua/a.c", '#include "platform/posix/file.h"', "belongs to one system"),
    ("bindings/lua/a.c", '#include "mesh/mesh.h"', "bindings/ may not include"),
    ("bindings/cli/window/a.c", '#include "watch/watch.h"', "leads back"),
    ("bindings/cli/options/a.c", '#include "watch/watch.h"', "leads back"),
    ("core/io/a.c", "#include <sys/stat.h>", "no standard header"),
    ("core/io/a.c", '#include "unistd.h"', "no standard header"),
    ("core/platform/a.c", "#include <pthread.h>", "no standard header"),
    ("bindings/lua/a.c", "#include <signal.h>", "no standard header"),
    ("core/io/a.c", 'FILE *file = fopen("a", "r");', "fopen depends on the system"),
    ("core/io/a.c", "int descriptor = fileno (file);", "fileno depends on the system"),
    ("bindings/lua/a.c", "#ifdef _WIN32", "_WIN32 depends on the system"),
]


def faults_of(files):
    with tempfile.TemporaryDirectory(prefix="scntex-test-") as root:
        for name, text in files.items():
            Path(root, name).parent.mkdir(parents=True, exist_ok=True)
            Path(root, name).write_text(text)
        return layers.find_faults(Path(root))


class Layers(unittest.TestCase):
    def test_a_sound_project_passes(self):
        self.assertEqual(faults_of(SOUND), [])

    def test_each_fault_is_found_at_its_line(self):
        for name, line, cause in PLANTED:
            with self.subTest(name=name, line=line):
                faults = faults_of({**SOUND, name: f"/* two\nlines */\n{line}\n"})
                place = f"{name}:{3 if line else 1}: "
                self.assertTrue(any(fault.startswith(place) and cause in fault for fault in faults), faults)
