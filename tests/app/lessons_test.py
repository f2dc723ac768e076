"""Each lesson's first frame makes its point, and its words fit the panel."""

import tomllib
import unittest

from PIL import ImageChops
from support import ROOT, InFolder

RELEASED = """showcase what from-above wide-angle cheat-and-roll lasers degenerate order halos foliage code walker markers
impostors shadows ribbons stereo million fill""".split()
SCENES = {file.stem.split("-", 1)[1]: tomllib.loads(file.read_text("utf-8")) for file in sorted((ROOT / "assets" / "scenes").glob("*.toml"))}
LESSONS = {name: scene for name, scene in SCENES.items() if "chapter" in scene.get("lesson", {})}
LABEL_HEIGHT = 32


def differing_share(first, second):
    """Below the panes' labels, which always differ."""
    changes = ImageChops.difference(first, second).crop((2, LABEL_HEIGHT, first.width - 2, first.height))
    return sum(max(pixel) > 16 for pixel in changes.getdata()) / (changes.width * changes.height)


class Lessons(InFolder):
    def panes_of(self, name, count):
        picture = self.render(name, size=f"{200 * count}x200")[0]
        return [picture.crop((200 * i, 0, 200 * (i + 1), 200)) for i in range(count)]

    def test_the_halves_of_a_comparison_differ(self):
        compared = [name for name, scene in LESSONS.items() if "beside" in scene.get("render", {})]
        self.assertGreaterEqual(len(compared), 10)
        for name in compared:
            with self.subTest(name):
                share = differing_share(*self.panes_of(name, 2))
                if name == "fill":  # Its point is that they look alike.
                    self.assertLess(share, 0.1)
                else:
                    self.assertGreater(share, 0.02)

    def test_only_the_cheat_shears(self):
        matrix, cheat, shader = self.panes_of("cheat-and-roll", 3)
        self.assertGreater(differing_share(cheat, shader), max(0.1, 2 * differing_share(matrix, shader)))

    def test_every_released_name_is_still_built_in(self):
        listed = [line.split()[0] for line in self.lab("scenes").stdout.splitlines()]
        self.assertEqual(listed, list(SCENES))
        self.assertEqual(set(RELEASED) - set(listed), set())

    def test_the_course_starts_by_building_and_keeps_each_chapter_together(self):
        self.assertEqual(list(LESSONS)[:7], [f"build-{step}" for step in ("quad", "right-up", "cross", "axis", "matrix", "cheat")] + ["code"])
        chapters = [scene["lesson"]["chapter"] for scene in LESSONS.values()]
        self.assertEqual(chapters, sorted(chapters, key=chapters.index))

    def test_each_fits_a_phone_and_is_in_the_manual(self):
        manual = (ROOT / "docs" / "lab.md").read_text("utf-8")
        for name, scene in LESSONS.items():
            with self.subTest(name):
                lesson = scene["lesson"]
                self.assertTrue(len(lesson["text"]) <= 270 and 0 < len(lesson["task"]) <= 100 and "aspect" in lesson)
                self.assertIn(f"`{name}`", manual)


unittest.main()
