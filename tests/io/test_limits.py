"""Sizes past the limits are refused before anything is allocated for them."""
import os
import resource
import struct

import numpy as np

import samples
from probing import LIMIT, MEMORY, Case

CONFINED = dict(preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (200 << 20, 200 << 20)))


class Limits(Case):
    def patched(self, name, marker, offset, data):
        file = bytearray((self.folder / name).read_bytes())
        at = file.index(marker) + offset
        file[at:at + len(data)] = data
        return bytes(file)

    def claims(self, side):
        """Tiny colour files that claim to be square, of this side."""
        window = struct.pack("<4i", 0, 0, side - 1, side - 1)
        self.put("half.exr", self.patched("piz.exr", b"dataWindow", 21, window))
        return {
            "png": samples.png(side, side, 8, 2, []),
            "tga": self.patched("runs.tga", b"", 12, struct.pack("<2H", side, side)),
            "jpg": self.patched("turned.jpg", b"\xff\xc0", 5, struct.pack(">2H", side, side)),
            "hdr": f"#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n-Y {side} +X {side}\n".encode(),
            "exr": self.patched("half.exr", b"displayWindow", 24, window),
            "tif": b"II*\0" + struct.pack("<IH", 8, 6) + b"".join(
                struct.pack("<HHII", tag, 4, 1, value)
                for tag, value in ((256, side), (257, side), (262, 2), (273, 8), (277, 3), (279, 1)))
            + bytes(4),
            "bmp": samples.bmp(side, side, 24, 0, b"", b""),
            "psd": self.patched("packed.psd", b"", 14, struct.pack(">2I", side, side)),
            "gif": self.patched("indexed.gif", b"", 6, struct.pack("<2H", side, side)),
            "ppm": f"P6 {side} {side} 255 ".encode(),
            "nrrd": samples.nrrd(np.zeros((1, 1, 1), "u1"), "gzip", f"sizes: {side} {side} 3"),
        }

    def test_sizes(self):
        samples.write_images(self.folder)
        cases = ((40000, LIMIT, "limit"), (20000, LIMIT, "limit"), (9000, MEMORY, "memory"))
        for side, status, cause in cases:
            for extension, data in self.claims(side).items():
                with self.subTest(side=side, extension=extension):
                    path = self.put(f"a.{extension}", data)
                    self.assert_refused("volume", path, status, cause, run=CONFINED)

    def test_a_huge_file(self):
        path = self.put("a.png", b"\x89PNG")
        os.truncate(path, 5 << 30)
        self.assert_refused("image", path, LIMIT, "limit", run=CONFINED)
