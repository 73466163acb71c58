"""What the scripts that make the manual's pictures share."""

import shutil
import subprocess
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from PIL import Image

ROOT = Path(__file__).resolve().parents[2]
DOCS, EXAMPLES = ROOT / "docs", ROOT / "examples"


class Studio:
    """Runs scntex in a folder that holds a copy of the examples."""

    def __init__(self, command: Path, folder: Path) -> None:
        self.command, self.folder = command, folder
        shutil.copytree(EXAMPLES, folder, dirs_exist_ok=True)

    def run(self, *arguments: str, result: str = "picture.png") -> Image.Image:
        subprocess.run([self.command, *arguments, "-q"], cwd=self.folder, check=True)
        return Image.open(self.folder / result).copy()

    def preview(self, script: str, size: int, *options: str) -> Image.Image:
        """A lit picture, drawn at twice the size and cropped close to the model."""
        lit = self.run(script, "--size", str(2 * size), "--preview", "picture.png", *options)
        margin = lit.width // 16
        lit = lit.convert("RGB").crop((margin, margin // 2, lit.width - margin, lit.height - margin * 3 // 2))
        return lit.resize((size, size), Image.LANCZOS)


@contextmanager
def open_studio(command: str | None = None) -> Iterator[Studio]:
    """A temporary studio for a command, or else for build/scntex."""
    with tempfile.TemporaryDirectory() as folder:
        yield Studio(Path(command or ROOT / "build/scntex").resolve(), Path(folder))
