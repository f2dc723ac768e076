"""The manual's samples work, its links lead somewhere, and it lists every key."""

import re
import shlex
import unittest
from pathlib import Path

from support import ROOT, InFolder

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


class Docs(InFolder):
    def samples(self, language):
        found = [sample for page in PAGES for sample in re.findall(f"```{language}\n(.*?)```", page.read_text(), re.DOTALL)]
        self.assertTrue(found)
        return found

    def test_every_scene_draws_something(self):
        for scene in self.samples("toml"):
            with self.subTest(scene):
                self.assertGreater(self.render(self.write("s.toml", scene))[1]["billboards"]["drawn"], 0)

    def test_every_cpp_sample_compiles(self):
        for sample in self.samples("cpp"):
            self.call("c++", "-std=c++20", "-fsyntax-only", "-Wall", "-Werror", "-I", ROOT / "include", self.write("sample.cpp", sample))

    def test_every_c_sample_compiles_unless_it_needs_raylib(self):
        for sample in self.samples("c"):
            if "raylib.h" not in sample:
                self.call("cc", "-std=c99", "-fsyntax-only", "-Wall", "-Werror", "-I", ROOT / "include", self.write("sample.c", sample))

    def test_every_glsl_sample_compiles(self):
        for sample in self.samples("glsl"):
            pasted = sample.replace('#include "facing.glsl"', (ROOT / "shaders" / "facing.glsl").read_text())
            self.call("glslangValidator", self.write("sample.vert", pasted))

    def test_every_command_that_needs_no_window_runs(self):
        commands = re.findall(r"^billboard-lab ((?:render|bench|scenes).*)", "".join(self.samples("sh")), re.MULTILINE)
        self.assertTrue(commands)
        for command in commands:
            self.lab(*shlex.split(command, comments=True))

    def test_every_link_leads_somewhere(self):
        for page in PAGES:
            for file, heading in re.findall(r"]\((?!https?:)([^)#]*)#?([^)]*)\)", page.read_text()):
                with self.subTest(f"{page.name}: {file}#{heading}"):
                    target = page.parent / file if file else page
                    self.assertTrue(target.exists())
                    if heading:
                        titles = re.findall("^#+ (.*)", target.read_text(), re.MULTILINE)
                        self.assertIn(heading, [re.sub(r"[^\w -]", "", title).lower().replace(" ", "-") for title in titles])

    def test_every_scene_key_is_described(self):
        keys = set(re.findall(r'\bv(?:\.\w+)?\("(\w+)"', "".join(map(Path.read_text, (ROOT / "src" / "lab" / "schema").glob("*schema.hpp")))))
        described = set(re.findall(r"\w+", " ".join(re.findall("`([^`\n]+)`", "".join((ROOT / "docs" / f"{name}-format.md").read_text() for name in ("scene", "lesson"))))))
        self.assertGreater(len(keys), 60)
        self.assertEqual(keys - described, set())


unittest.main()
