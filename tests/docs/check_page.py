"""Usage: check_page.py PAGE.md

Checks a page's links, and runs its code top to bottom in one folder, as a reader would.
docs/development.md says how blocks are marked.
"""
import os
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from PIL import Image, ImageOps

from markdown import Block, blocks, broken_links

HERE = Path(__file__).resolve().parent
SOURCE = HERE.parents[1]
BUILD = Path(os.environ["SCNTEX_BUILD"])

COMMAND = re.compile(r"(\w+=\S* +)*(scntex|scripts/run|build/scntex|parallel|seq|lua5\.4) ")
FILE_NAME = re.compile(r"(?:--|//) ([\w./-]+\.(?:lua|c))\b")
LAST_RETURN = re.compile(r"^return\b", re.M)
LUA_MARKS = {"continue", "file", "standalone", "fails"}

MODEL = """\
v 0 0 0\nv 1 0 0\nv 0 1 0\nv 0 0 1
vt 0 0\nvt .5 0\nvt 1 0\nvt .25 .5\nvt .75 .5\nvt .5 1
f 1/2 3/4 2/5\nf 1/2 2/5 4/3\nf 1/2 4/1 3/4\nf 2/5 3/4 4/6
"""


class Failure(Exception):
    pass


class Reader:
    """Follows one page in a folder of its own."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.earlier_lua = ""
        self.environment = {name: value for name, value in os.environ.items() if "DISPLAY" not in name} | {
            "PATH": f"{folder / 'build'}:{os.environ['PATH']}",
            "HOME": str(folder),
            "LUA_CPATH": f"{BUILD}/?.so",
        }
        self.furnish()

    def furnish(self) -> None:
        shutil.copytree(SOURCE / "examples", self.folder, dirs_exist_ok=True)
        shutil.copytree(SOURCE / "examples", self.folder / "examples")
        for name in "build/scntex", "scripts/run":
            (self.folder / name).parent.mkdir()
            (self.folder / name).symlink_to(HERE / "small-scntex")
        ImageOps.invert(Image.radial_gradient("L")).resize((32, 32)).save(self.folder / "stamp.png")
        self.write("model.obj", MODEL)
        self.write("model.lua", 'return require "scntex".material { color = "#808080" }')
        self.run("scntex", "model.lua", "--mesh", "model.obj", "--target", "gltf", "--out", "model")
        (self.folder / "model/model.glb").rename(self.folder / "model.glb")

    def write(self, name: str, text: str) -> None:
        (self.folder / name).parent.mkdir(parents=True, exist_ok=True)
        (self.folder / name).write_text(text)

    def save(self, block: Block, code: str) -> str:
        named = FILE_NAME.match(block.code)
        name = named[1] if named else f"snippet.{block.language}"
        self.write(name, code)
        return name

    def run(self, *command: str | Path, status: int = 0) -> None:
        result = subprocess.run(command, cwd=self.folder, env=self.environment, stdin=subprocess.DEVNULL,
                                capture_output=True, text=True, errors="replace")
        if result.returncode != status:
            line = " ".join(map(str, command))
            raise Failure(f"exit status {result.returncode} from {line}\n{result.stderr}")

    def follow_lua(self, block: Block) -> None:
        if not LUA_MARKS.issuperset(block.marks):
            raise Failure(f"the marks of a Lua block are {sorted(LUA_MARKS)}")
        if "file" in block.marks:
            return self.run("luac5.4", "-p", self.save(block, block.code))
        code = self.earlier_lua + block.code if "continue" in block.marks else block.code
        status = 1 if "fails" in block.marks else 0
        if status == 0:
            self.earlier_lua = LAST_RETURN.split(code)[0]
        if "standalone" in block.marks:
            return self.run("lua5.4", self.save(block, code), status=status)
        ending = "" if LAST_RETURN.search(code) else "return tex.position.x\n"
        name = self.save(block, f'local tex = require "scntex"; {code}{ending}')
        self.run("scntex", name, status=status)

    def follow_shell(self, block: Block) -> None:
        for line in block.code.replace("\\\n", "").splitlines():
            if COMMAND.match(line):
                self.run("bash", "-o", "pipefail", "-c", line)

    def follow_c(self, block: Block) -> None:
        if "int main(" in block.code:
            self.run("cc", "-std=c11", "-Wall", "-Werror", f"-I{SOURCE}/core/include", f"-I{BUILD}/include",
                     f"-Wl,-rpath,{BUILD}", self.save(block, block.code), BUILD / "libscntex.so")
            self.run("./a.out")


def check_page(page: Path) -> list[str]:
    problems = [f"{page}: broken link {link}" for link in broken_links(page)]
    with tempfile.TemporaryDirectory() as folder:
        reader = Reader(Path(folder))
        follow = {"lua": reader.follow_lua, "sh": reader.follow_shell, "bash": reader.follow_shell,
                  "c": reader.follow_c}
        for block in blocks(page):
            try:
                if not block.language:
                    raise Failure("the block names no language")
                if block.language in follow:
                    follow[block.language](block)
            except Failure as failure:
                problems.append(f"{page}:{block.line}: {failure}")
    return problems


if __name__ == "__main__":
    sys.exit("\n".join(check_page(Path(sys.argv[1]))) or 0)
