"""Fonts as people have them: for the web, in collections, and cut down to a few characters."""

import string
import unittest
from pathlib import Path

from fontTools import subset
from fontTools.ttLib import TTCollection, TTFont

from support import InFolder


def cut_down(name, characters="AV "):
    font = TTFont(next(Path("/usr/share/fonts").rglob(name)))
    cutter = subset.Subsetter()
    cutter.populate(text=characters)
    cutter.subset(font)
    return font


class FontFiles(InFolder):
    def setUp(self):
        super().setUp()
        self.font = cut_down("Roboto-Regular.ttf")
        self.font.save(self.folder / "plain.ttf")

    def scene(self, keys, text="AVA"):
        return self.write("s.toml", f"[[text]]\ntext = '{text}'\nsize = 2\n{keys}")

    def picture(self, keys, text="AVA"):
        picture, _ = self.render(self.scene(keys, text))
        self.assertIsNotNone(picture.getbbox())
        return picture

    def test_a_web_font_draws_and_kerns_as_its_original(self):
        expected = self.picture("")
        for flavor in ("woff", "woff2"):
            self.font.flavor = flavor
            self.font.save(self.folder / f"web.{flavor}")
            self.assertEqual(self.picture(f"font = 'web.{flavor}'"), expected, flavor)

    def test_font_index_chooses_a_face_of_a_collection(self):
        both = TTCollection()
        both.fonts = [cut_down("JetBrainsMono-Regular.ttf"), self.font]
        both.save(self.folder / "both.ttc")
        self.assertEqual(self.picture("font = 'both.ttc'\nfont_index = 1"), self.picture(""))
        self.assertNotEqual(self.picture("font = 'both.ttc'"), self.picture(""))
        refused = self.lab("render", self.scene("font = 'both.ttc'\nfont_index = 2"), "--output", "no.png", status=2)
        self.assertRegex(refused.stderr, r"s.toml:5: .*both.ttc: it has no face 2; its faces are 0 to 1")

    def test_a_font_with_no_space_leaves_a_gap(self):
        cut_down("Roboto-Regular.ttf", "A").save(self.folder / "a.ttf")
        picture = self.picture("font = 'a.ttf'", "A A")
        self.assertIsNone(picture.crop((78, 0, 82, 90)).getbbox())
        self.assertGreater(picture.getbbox()[2], self.picture("font = 'a.ttf'", "AA").getbbox()[2] + 2)

    def test_a_font_opened_by_itself_is_a_label_in_that_font(self):
        pictures = []
        for name in ("Roboto-Regular.ttf", "JetBrainsMono-Regular.ttf"):
            cut_down(name, string.printable).save(self.folder / "own.ttf")
            pictures.append(self.render("own.ttf")[0])
        self.assertNotEqual(*pictures)
        self.write("bad.ttf", "not a font")
        self.assertRegex(self.lab("render", "bad.ttf", "--output", "no.png", status=2).stderr, r"bad.ttf: [^0-9]")

    def test_a_backslash_in_its_path_is_a_folder(self):
        (self.folder / "fonts").mkdir()
        self.font.save(self.folder / "fonts" / "times.ttf")
        self.assertEqual(self.picture('font = "fonts\\times.ttf"'), self.picture(""))


if __name__ == "__main__":
    unittest.main()
