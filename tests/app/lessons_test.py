"""Each lesson's first frame makes its point, and its words fit the panel."""

import tomllib
import unittest

from PIL import Image, ImageChops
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
                    self.assertGreater(share, 0.1 if name in ("degenerate", "ribbons") else 0.02)

    def example(self, keys, billboards, *arguments, camera="position = [0, 0, 10], ortho_height = 2"):
        Image.new("RGBA", (4, 4), "white").save(self.folder / "white.png")
        scene = f"lesson = {{ {keys} }}\ncamera = {{ {camera} }}\nsprite.w.image = 'white.png'\n{billboards}"
        return self.render(self.write("scene.toml", scene), *arguments, size="200x200")

    def test_the_four_ways_draw_one_picture_in_one_call(self):
        cloud = "scatter = [{ sprite = 'w', count = 2000, box = [6, 6, 6], size = [0.5, 0.5] }]"
        first = None
        for way in ("instancing", "points", "geometry-shader", "vertex-number"):
            picture, report = self.example(f"example = 'quads', way = '{way}'", cloud, camera="position = [2, 3, 12]")
            first = first or picture
            self.assertEqual((report["billboards"]["drawn"], report["draw_calls"]), (2000, 1))
            self.assertLess(differing_share(first, picture), 0.001, way)
        self.assertGreater(differing_share(first, Image.new("RGB", first.size)), 0.15)

    def test_the_fountain_holds_a_lifetime_of_births_and_rises_as_far_as_gravity_lets_it(self):
        picture, report = self.example("example = 'particles', amount = 0.5", "billboard = [{ sprite = 'w', size = [0.2, 0.2] }]",
                                       camera="position = [0, 0, 10], ortho_height = 10")
        self.assertAlmostEqual(report["billboards"]["drawn"], 1200, delta=12)
        self.assertAlmostEqual((100 - picture.getbbox()[1]) / 20, 8.5 ** 2 / (2 * 10), delta=0.15)

    def test_the_health_bar_keeps_its_left_end_from_every_side(self):
        for eye in ("0, 0, 10", "10, 0, 0", "0, 0, -10"):
            picture, _ = self.example("example = 'health-bar', amount = 0.25", "billboard = [{ sprite = 'w', size = [0.1, 1] }]",
                                      camera=f"position = [{eye}], ortho_height = 2")
            self.assertEqual(picture.crop((0, 35, 200, 36)).getbbox()[::2], (40, 70))

    def test_the_grass_bends_at_the_top_only(self):
        for time, push in ((0.7854, 50), (2.3562, 0)):
            picture, _ = self.example("example = 'grass', amount = 0.5", "billboard = [{ sprite = 'w', size = [0.2, 1] }]", "--time", time)
            self.assertEqual([picture.crop((0, row, 200, row + 1)).getbbox()[0] for row in (0, 99)], [90 + push, 90])

    def test_the_examples_compile_outside_the_lab(self):
        self.call("glad", "--quiet", "--api", "gl:core=3.3", "--extensions=", "--reproducible", "--out-path", "glad", "c")
        files = [ROOT / "examples/textbook/view-cheat/billboards.cpp", *(ROOT / "examples" / "lessons").glob("*/*.cpp")]
        self.write("all.cpp", "".join(f'#include "{file}"\n' for file in files))
        self.call("c++", "-std=c++20", "-fsyntax-only", "-Iglad/include", "all.cpp")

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
