"""2.5D layering and text, from scene files, against pictures whose answer is known without the feature."""

import unittest

from PIL import Image, ImageChops
from support import InFolder

RED, GREEN, BLUE = "#ff0000", "#00ff00", "#0000ff"
ABOVE = "camera = {position = [0, 7, 7], target = [0, 1, 0]}\n"


def card(color, position, size, anchor=(0.5, 0), sprite="w", kind="cylindrical"):
    return (f'[[billboard]]\nsprite = "{sprite}"\nkind = "{kind}"\ncolor = "{color}"\n'
            f"position = {list(position)}\nsize = {list(size)}\nanchor = {list(anchor)}\n")


class Layering(InFolder):
    def picture(self, scene, size="320x240"):
        Image.new("RGBA", (4, 4), "white").save(self.folder / "white.png")
        return self.render(self.write("s.toml", scene), size=size)[0]

    def count(self, scene, color=(255, 0, 0)):
        return list(self.picture(scene).getdata()).count(color)

    def test_ground_sort_shows_the_front_card_whole(self):
        head = ABOVE + 'sprite.w = {image = "white.png"}\n'
        for front, behind, whole in ((card(RED, (0, 0, 0.5), (1, 3)), card(BLUE, (0, 1, 0), (2, 2)), 1410),
                                     (card(RED, (0, 0.5, 0.5), (1, 1), (0.5, 0.5)), card(BLUE, (0, 2.5, 0), (2, 5), (0.5, 0.5)), 362)):
            self.assertEqual(self.count(head + front), whole)
            self.assertLess(self.count(head + front + behind), whole / 2)
            self.assertEqual(self.count(head + 'render.sort = "ground"\n' + front + behind), whole)

    def test_upright_depth_keeps_a_character_out_of_the_wall_and_behind_the_fence(self):
        def scene(upright, *others):
            return ("camera = {position = [0, 8, 8], target = [0, 0.8, 0], ortho_height = 5}\n"
                    'sprite.w = {image = "white.png", blend = "cutout"}\n'
                    f'sprite.h = {{image = "white.png", blend = "cutout", upright_depth = {upright}}}\n'
                    + card(RED, (0, 0, 0), (1, 2), sprite="h", kind="spherical") + "".join(others))

        wall, fence = card(BLUE, (0, 0, -0.4), (4, 3)), card(GREEN, (1, 0, 0.4), (2, 0.9))
        self.assertLess(self.count(scene("false", wall)), 48 * 96 / 2)
        self.assertEqual(self.count(scene("true", wall)), 48 * 96)
        fence_alone = self.count(scene("true").replace("size = [1, 2]", "size = [0, 0]") + fence, (0, 255, 0))
        self.assertEqual(self.count(scene("true", wall, fence), (0, 255, 0)), fence_alone)

    def test_text_has_its_fonts_height_and_a_sharp_edge_at_any_size(self):
        for em in (16, 280):
            picture = self.picture(f'[[text]]\ntext = "H"\nsize = {em}\nsize_unit = "pixels"\n', "320x400").convert("L")
            left, top, _, bottom = picture.point(lambda v: 255 * (v > 150)).getbbox()
            self.assertAlmostEqual(bottom - top, em * 1456 / 2048, delta=1.5)  # Roboto's capitals.
            edge = [picture.getpixel((x, top + em // 8)) for x in range(left + em // 32 + 1)]
            self.assertLessEqual(sum(20 < value < 235 for value in edge), 2)

    def test_a_label_of_lower_priority_gives_way(self):
        def label(text, priority):
            return f'[[text]]\ntext = "{text}"\noutline = 0.1\noutline_color = "{BLUE}"\ndeclutter = true\npriority = {priority}\n'

        alone = self.picture(label("Town", 2))
        self.assertIn((0, 0, 255), alone.getdata())
        difference = ImageChops.difference(alone, self.picture(label("Village", 1) + label("Town", 2)))
        self.assertLessEqual(max(map(max, difference.getdata())), 2)  # The glyphs lie elsewhere in the atlas.

    def test_a_missing_character_warns_and_shows(self):
        result = self.lab("render", self.write("s.toml", '[[text]]\ntext = "東"\n'), "--size", "160x90", "--output", "out.png")
        self.assertIn("s.toml:2: builtin:roboto has no glyph for U+6771", result.stderr)
        self.assertIsNotNone(Image.open(self.folder / "out.png").convert("RGB").getbbox())

    def test_the_map_hides_most_names_from_afar(self):
        small, large = (self.render("map", size=size)[1]["billboards"]["drawn"] for size in ("400x225", "1200x675"))
        self.assertGreater(large, small + 40)


if __name__ == "__main__":
    unittest.main()
