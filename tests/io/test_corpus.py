"""Every image and volume of the corpus loads with the facts in its SOURCES.md."""
import os
import re
import unittest
from pathlib import Path

import numpy as np
from PIL import Image

from probing import Case, load_image, load_volume, read_with_oiio

CORPUS = Path(os.environ["SCNTEX_CORPUS"])


def numbers(pattern, fact):
    return [float(number) for number in re.split("×| ", " ".join(re.search(pattern, fact).groups()))]


def facts_of(section):
    text = (CORPUS / "SOURCES.md").read_text().split(f"## {section}\n")[1].split("\n## ")[0]
    facts = dict(re.findall(r"^\| `(.+?)` \|.*\| (.+) \|$", text, re.M))
    assert sorted(facts) == sorted(os.listdir(CORPUS / section))
    return [(CORPUS / section / name, numbers(r"\*\*(.+?)\*\*", fact), fact)
            for name, fact in facts.items() if "companion" not in fact]


@unittest.skipUnless(CORPUS.is_dir(), "no corpus")
class Corpus(Case):
    def test_images(self):
        files = facts_of("images")
        others = read_with_oiio([path for path, _, _ in files], self.folder)
        for (path, (width, height), fact), expected in zip(files, others):
            with self.subTest(path.name):
                image = load_image(path)
                self.assertEqual(image.values.shape[:2], (height, width))
                bits = [16] if "half" in fact else [8] if "palette" in fact else numbers(r"(\d+)-bit", fact)
                self.assertEqual([image.bits], bits)
                if "palette" in fact:
                    with Image.open(path) as other:
                        expected = np.asarray(other.convert("RGBA" if "tRNS" in fact else "RGB")) / 255
                if "A:half" in fact:
                    expected[..., :3] /= np.where(expected[..., 3:] > 0, expected[..., 3:], 1)
                self.assert_close(image.values, expected, 0.015 if path.suffix == ".jpg" else 1e-7)

    def test_volumes(self):
        for path, sizes, fact in facts_of("volumes"):
            with self.subTest(path.name):
                volume = load_volume(path, raw=1)
                values = volume.values.astype("f8")
                depth, height, width, channels = values.shape
                if path.suffix == ".vox":
                    self.assertEqual([width, depth, height], sizes)
                    self.assertEqual([values[..., 3].sum()], numbers(r"(\d+) voxels", fact))
                    self.assertEqual(volume.models, 41 if "41 models" in fact else 1)
                    continue
                self.assertEqual([size for size in (channels, width, height, depth) if size > 1], sizes)
                self.assertEqual(channels, 3 if "RGB" in fact else 1)
                found = [volume.bits, values.min(), values.max(), values.sum()]
                stated = numbers(r"(\d+)-bit.*min (\S+), max (\S+), sum ([\d.]+)", fact)
                np.testing.assert_allclose(found, stated, rtol=1e-6)

    def test_faults(self):
        files = facts_of("images") + facts_of("volumes")
        self.assert_survive_faults([path for path, sizes, _ in files if max(sizes) < 500])
