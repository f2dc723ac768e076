"""The manual's samples work, its links lead somewhere, and it lists every key."""

import re
import shlex
import unittest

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
            for link in re.findall(r"]\((?!https?:)([^)#]+)", page.read_text()):
                self.assertTrue((page.parent / link).exists(), f"{page.name}: {link}")

    def test_every_scene_key_is_described(self):
        keys = set(re.findall(r'\bv(?:\.\w+)?\("(\w+)"', (ROOT / "src" / "lab" / "format" / "schema.hpp").read_text()))
        described = set(re.findall(r"\w+", " ".join(re.findall("`([^`\n]+)`", (ROOT / "docs" / "scene-format.md").read_text()))))
        self.assertGreater(len(keys), 60)
        self.assertEqual(keys - described, set())


unittest.main()
