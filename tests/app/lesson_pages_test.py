"""The lessons as plain web pages."""

import sys
import tomllib
import unittest
from html.parser import HTMLParser
from urllib.parse import urlsplit

from PIL import Image
from support import PROGRAM, ROOT, InFolder

TOOL = ROOT / "tools" / "lesson_pages.py"


class Page(HTMLParser):
    def __init__(self, file):
        super().__init__()
        self.text, self.tags, self.links, self.ids = "", [], [], []
        self.feed(file.read_text("utf-8"))

    def handle_starttag(self, tag, attrs):
        self.tags.append(tag)
        self.links += [value for key, value in attrs if key in ("href", "src")]
        self.ids += [value for key, value in attrs if key == "id"]

    def handle_data(self, data):
        self.text += data


class LessonPages(InFolder):
    def test_each_lesson_has_its_text_picture_and_code_and_every_link_stays_in_the_site(self):
        self.call(sys.executable, "-B", TOOL, PROGRAM, "lessons")
        site = self.folder / "lessons"
        terms = Page(site / "glossary.html").ids
        for file in (ROOT / "assets" / "scenes").glob("*.toml"):
            name, lesson = file.stem.split("-", 1)[1], tomllib.loads(file.read_text("utf-8")).get("lesson", {})
            if "chapter" not in lesson:
                continue
            with self.subTest(name):
                page = Page(site / f"{name}.html")
                for key in ("text", "task", "formula"):
                    self.assertIn(lesson.get(key, ""), page.text)
                self.assertTrue("pre" in page.tags and "script" not in page.tags)
                self.assertIn(f"../index.html?scene={name}", page.links)
                self.assertIn(f"{name}.html", Page(site / "index.html").links)
                self.assertGreater(len(Image.open(site / f"{name}.jpg").getcolors(1 << 24)), 100)
                for link in map(urlsplit, page.links):
                    self.assertEqual(link.netloc, "")
                    self.assertTrue(link.path in ("../index.html", "../icon.png") or (site / link.path).exists(), link)
                    self.assertIn(link.fragment, ["", *terms])
        self.assertIn("normalize(cross(worldUp, toEye))", Page(site / "build-cross.html").text)
        self.assertIn("glossary.html#model-view-matrix", Page(site / "build-cheat.html").links)

    def test_text_stays_text_and_a_missing_function_is_named(self):
        words = '<script>alert("eye")</script> a < b &amp; {x} *y*'
        scene = f"title = '{words}'\n[lesson]\nchapter = '{words}'\ntext = '{words}'\ntask = '{words}'\nformula = '{words}'\n"
        self.write("10-odd.toml", scene)
        self.call(sys.executable, "-B", TOOL, PROGRAM, "out", "--scenes", ".")
        for name, count in (("odd", 6), ("index", 2)):
            page = Page(self.folder / "out" / f"{name}.html")
            self.assertEqual((page.text.count(words), "script" in page.tags), (count, False))
        self.write("10-odd.toml", scene + "source = 'shaders/facing.glsl#nothing'")
        self.assertIn("10-odd.toml: shaders/facing.glsl has no function nothing",
                      self.call(sys.executable, "-B", TOOL, PROGRAM, "out", "--scenes", ".", status=1).stderr)


if __name__ == "__main__":
    unittest.main()
