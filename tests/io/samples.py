"""Small files of each format, made without the library. As a program, writes one of each into a folder."""
import bz2
import gzip
import struct
import subprocess
import sys
import zlib
from pathlib import Path

import numpy as np
from PIL import Image

D50 = 0.9642, 1, 0.8249
ENCODERS = {
    "raw": lambda values: values.tobytes(),
    "gzip": lambda values: gzip.compress(values.tobytes()),
    "bzip2": lambda values: bz2.compress(values.tobytes()),
    "hex": lambda values: values.tobytes().hex("\n", 16).encode(),
    "ascii": lambda values: " ".join(map(repr, values.ravel().tolist())).encode(),
}


def nrrd_header(values, encoding="raw", *fields):
    kind = {"float32": "float", "float64": "double"}.get(values.dtype.name, values.dtype.name)
    lines = ["NRRD0004", "# a comment", f"type: {kind}", f"dimension: {values.ndim}",
             "sizes: " + " ".join(map(str, values.shape[::-1])), f"encoding: {encoding}",
             "endian: " + ("big" if values.dtype.byteorder == ">" else "little"), "key:=value", *fields]
    return "".join(line + "\n" for line in lines).encode()


def nrrd(values, encoding="raw", *fields):
    return nrrd_header(values, encoding, *fields) + b"\n" + ENCODERS[encoding](values)


def vox(models, palette=None):
    """Each model is a size and a list of (x, y, z, colour index)."""
    def chunk(name, content, children=b""):
        return name + struct.pack("<II", len(content), len(children)) + content + children

    children = chunk(b"NOTE", b"passed over")
    for size, voxels in models:
        children += chunk(b"SIZE", struct.pack("<3I", *size))
        children += chunk(b"XYZI", struct.pack("<I", len(voxels)) + b"".join(map(bytes, voxels)))
    if palette is not None:
        children += chunk(b"RGBA", palette.tobytes())
    return b"VOX " + struct.pack("<I", 150) + chunk(b"MAIN", b"", children)


def png(width, height, bits, color_type, rows, *more_chunks):
    def chunk(data):
        return struct.pack(">I", len(data) - 4) + data + struct.pack(">I", zlib.crc32(data))

    header = b"IHDR" + struct.pack(">IIBB3x", width, height, bits, color_type)
    pixels = b"IDAT" + zlib.compress(b"".join(b"\0" + row.tobytes() for row in rows))
    return b"\x89PNG\r\n\x1a\n" + b"".join(map(chunk, (header, *more_chunks, pixels, b"IEND")))


def plain_exr(width, height, channels, *more_attributes):
    """Uncompressed halves. `channels` maps names, in order, to planes, which may be subsampled."""
    def attribute(name, kind, value):
        return name + b"\0" + kind + b"\0" + struct.pack("<I", len(value)) + value

    steps = {name: height // len(plane) for name, plane in channels.items()}
    names = b"".join(name.encode() + struct.pack("<xI4x2I", 1, step, step) for name, step in steps.items())
    window, one = struct.pack("<4i", 0, 0, width - 1, height - 1), struct.pack("<f", 1)
    header = b"v/1\x01\x02\0\0\0" + b"".join(attribute(*parts) for parts in (
        (b"channels", b"chlist", names + b"\0"), (b"compression", b"compression", b"\0"),
        (b"dataWindow", b"box2i", window), (b"displayWindow", b"box2i", window),
        (b"lineOrder", b"lineOrder", b"\0"), (b"pixelAspectRatio", b"float", one),
        (b"screenWindowCenter", b"v2f", bytes(8)), (b"screenWindowWidth", b"float", one),
        *more_attributes)) + b"\0"
    offsets = chunks = b""
    for y in range(height):
        line = b"".join(channels[name][y // step].astype("<f2").tobytes()
                        for name, step in steps.items() if y % step == 0)
        offsets += struct.pack("<Q", len(header) + 8 * height + len(chunks))
        chunks += struct.pack("<2I", y, len(line)) + line
    return header + offsets + chunks


def psd(planes, mode, packed=False, large=False, resources=(), layers=b"", palette=b""):
    """`planes` is [channel, y, x], big-endian, and `resources` pairs of a number and its bytes."""
    def section(data, length="I"):
        return struct.pack(">" + length, len(data)) + data

    def pack_bits(row):
        pieces = [row[at:at + 5] for at in range(0, len(row), 5)]
        return b"\x80" + b"".join(bytes([257 - len(piece), piece[0]]) if len(set(piece)) == 1 < len(piece)
                                  else bytes([len(piece) - 1]) + piece for piece in pieces)

    rows = [row.tobytes() for plane in planes for row in plane]
    if packed:
        rows = [*map(pack_bits, rows)]
        rows.insert(0, np.array([*map(len, rows)], ">u4" if large else ">u2").tobytes())
    blocks = b"".join(b"8BIM" + struct.pack(">H2x", number) + section(data) + bytes(len(data) % 2)
                      for number, data in resources)
    wide = "Q" if large else "I"
    return (b"8BPS" + struct.pack(">H6xHIIHH", 1 + large, *planes.shape, 8 * planes.itemsize, mode)
            + section(palette) + section(blocks) + section(layers and section(layers, wide) + bytes(4), wide)
            + struct.pack(">H", packed) + b"".join(rows))


def bmp(width, height, bits, compression, table, pixels):
    """`table` is a palette or masks."""
    start = 54 + len(table)
    header = struct.pack("<I4xIIiiHHI20x", start + len(pixels), start, 40, width, height, 1, bits,
                         compression)
    return b"BM" + header + table + pixels


def icc(space, tags):
    def padded(data):
        return data + bytes(-len(data) % 4)

    table, data, start = b"", b"", 132 + 12 * len(tags)
    for name, content in tags.items():
        table += name + struct.pack(">II", start + len(data), len(content))
        data += padded(content)
    connection = b"Lab " if b"A2B0" in tags else b"XYZ "
    return (struct.pack(">I4xI", start + len(data), 0x2100000) + b"scnr" + space + connection + bytes(12)
            + b"acsp" + bytes(28) + icc_xyz(D50)[8:] + struct.pack(">48xI", len(tags)) + table + data)


def icc_xyz(xyz):
    return b"XYZ " + bytes(4) + np.rint(np.array(xyz) * 65536).astype(">i4").tobytes()


def icc_gamma(gamma):
    return b"curv" + struct.pack(">4xIH", 1, round(gamma * 256))


def adobe_profile():
    """The primaries and gamma of Adobe RGB (1998)."""
    primaries = (0.60974, 0.31111, 0.01947), (0.20528, 0.62567, 0.06087), (0.14919, 0.06322, 0.74457)
    tags = {b"wtpt": icc_xyz(D50)}
    for letter, xyz in zip((b"r", b"g", b"b"), primaries):
        tags |= {letter + b"XYZ": icc_xyz(xyz), letter + b"TRC": icc_gamma(563 / 256)}
    return icc(b"RGB ", tags)


def write_images(folder):
    pixels = np.random.default_rng(1).integers(0, 256, (35, 21, 3), dtype="u1")
    pixels[8:20] = 77
    image, exif = Image.fromarray(pixels), Image.Exif()
    exif[0x112] = 6
    image.save(folder / "rgb.png")
    image.quantize(9).save(folder / "indexed.png", transparency=2)
    image.save(folder / "turned.jpg", exif=exif)
    image.save(folder / "progressive.jpg", progressive=True)
    image.save(folder / "plain.tga")
    image.save(folder / "runs.tga", compression="tga_rle")
    image.quantize(9).save(folder / "indexed.tga")
    image.save(folder / "adobe.png", icc_profile=adobe_profile(), exif=exif)
    image.save(folder / "plain.tif")
    image.save(folder / "lzw.tif", compression="tiff_lzw", icc_profile=adobe_profile())
    image.save(folder / "jpeg.tif", compression="jpeg")
    image.save(folder / "lossy.webp", exif=exif)
    image.save(folder / "lossless.webp", lossless=True)
    image.save(folder / "plain.bmp")
    image.quantize(9).save(folder / "indexed.bmp")
    (folder / "runs.bmp").write_bytes(bmp(99, 99, 8, 1, pixels.tobytes()[:8], b"\x63\1\0\0" * 99))
    image.quantize(9).save(folder / "indexed.gif", transparency=2)
    image.save(folder / "plain.ppm")
    (folder / "packed.psd").write_bytes(psd(pixels.transpose(2, 0, 1), 3, packed=True))
    words = "oiiotool rgb.png -o runs.hdr --dup --cut 5x9 -o plain.hdr --pop -d half"
    for compression in ("none", "rle", "zip", "piz", "pxr24", "b44a", "dwaa"):
        words += f" --compression {compression} -o {compression}.exr"
    subprocess.run(f"{words} --compression zip --tile 16 16 -o tiled.exr -o tiled.tif".split(), cwd=folder,
                   check=True)


def write_volumes(folder):
    values = (np.arange(60).reshape(3, 4, 5) * 7).astype(">i2")
    for encoding in ENCODERS:
        (folder / f"{encoding}.nrrd").write_bytes(nrrd(values, encoding, "kinds: space space space"))
    (folder / "parts.nhdr").write_bytes(nrrd_header(values, "raw", "data file: slices/part%02d.raw 0 2 1"))
    models = [((2, 3, 4), [(1, 2, 3, 9)]), ((1, 1, 1), [])]
    (folder / "two.vox").write_bytes(vox(models, np.ones(1024, "u1")))
    (folder / "slices").mkdir(exist_ok=True)
    for z, mode in enumerate(("L", "RGB", "LA")):
        (folder / f"slices/part{z:02}.raw").write_bytes(values[z].tobytes())
        Image.new(mode, (4, 3)).save(folder / f"slices/{z}.png")


if __name__ == "__main__":
    write_images(Path(sys.argv[1]))
    write_volumes(Path(sys.argv[1]))
