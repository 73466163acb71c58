"""The page checker passes what works and catches what does not."""
import tempfile
import unittest
from pathlib import Path

from check_page import check_page


def problems_of(*parts):
    with tempfile.TemporaryDirectory() as folder:
        page = Path(folder) / "page.md"
        page.write_text("\n\n".join(parts) + "\n")
        return check_page(page)


def block(info, code):
    return f"```{info}\n{code}\n```"


class Checker(unittest.TestCase):
    def test_passes_a_sound_page(self):
        self.assertEqual(problems_of(
            "# The `top`", "[up](#the-top) [self](page.md#the-top) `[code](nothing.md)`",
            block("lua file", "-- half.lua\nreturn 0.5"),
            block("lua", 'local grain = tex.noise {}\nreturn grain:unit() * require "half"'),
            block("lua continue", "-- mine.lua\nreturn grain:abs()"),
            block("lua fails", "return tex.noise { scael = 4 }"),
            block("sh", "cmake --build nothing\nscntex mine.lua --watch \\\n  --mesh model.glb"),
        ), [])

    def test_catches_each_kind_of_mistake(self):
        mistakes = [
            "![picture](nothing.png)", '<img src="nothing.png">', "[down](#nothing)",
            block("lua", "tex.noise { scael = 4 }"),
            block("lua fails", "return tex.noise {}"),
            block("lua file", "return {"),
            block("lua standalone", "error()"),
            block("lua skip", "return tex.noise {}"),
            block("sh", "scntex marble.lua --sise 4 | cat"),
            block("c", "int main(void) { return 1; }"),
            block("", "scntex marble.lua"),
        ]
        self.assertEqual(len(problems_of(*mistakes)), len(mistakes))
