"""Beams, ribbons and particles are right along their whole length."""

import unittest

from PIL import Image, ImageChops

from support import InFolder

FLAT = "camera = { position = [0, 0, 50], ortho_height = 24 }\n"  # Ten pixels to a unit.
WHITE = "sprite.s = { image = 'white.png' }\n"


class Beams(InFolder):
    def setUp(self):
        super().setUp()
        Image.new("RGB", (8, 8), "white").save(self.folder / "white.png")
        dashes = Image.new("RGB", (64, 64), (255, 0, 0))
        dashes.paste((0, 0, 255), (0, 0, 64, 32))
        dashes.save(self.folder / "dashes.png")

    def draw(self, text, *options):
        return self.render(self.write("s.toml", text), *options, size="320x240")[0]

    def test_fog_and_a_far_fade_are_taken_where_each_pixel_is(self):
        camera = "camera = { position = [0, 100, 10], target = [0, 100, 0] }\n"
        for kind in ("kind = 'axial'", "kind = 'fixed', axis = [0, 0, 1]"):
            beam = f"billboard = [{{ sprite = 's', {kind}, size = [1, 300], anchor = [0.5, 0] }}]\n"
            fog = "world.fog = { color = '#000000', density = 0.03 }\n"
            self.assertAlmostEqual(self.draw(camera + WHITE + fog + beam).getpixel((160, 120))[0], 245, delta=1)
            fading = "sprite.s = { image = 'white.png', far_fade = [0, 20] }\n"
            self.assertAlmostEqual(self.draw(camera + fading + beam).getpixel((160, 120))[0], 188, delta=1)

    def test_dashes_are_square_away_from_a_corner_and_scroll_toward_the_last_point(self):
        scene = (FLAT + "sprite.s = { image = 'dashes.png' }\n"
                 "ribbon = [{ sprite = 's', points = [[-14, -6, 0], [8, -6, 0], [8, 10, 0]], width = 4, tile = 4, scroll = 1 }]")
        for time, shift in ((0, 0), (1, 10), (604801, 10)):
            picture = self.draw(scene, "--time", time)
            for y in (163, 180, 196):
                self.assertEqual([picture.getpixel((x + shift, y)) for x in (142, 157, 162, 177)],
                                 [(255, 0, 0)] * 2 + [(0, 0, 255)] * 2, (time, y))

    def test_a_ribbon_keeps_its_width_where_it_is_wide_enough(self):
        picture = self.draw("camera = { position = [0, 0, 0], target = [0, 0, -1] }\nsprite.s = { image = 'white.png', min_pixels = 2 }\n"
                            "ribbon = [{ sprite = 's', points = [[0, -1, -1], [0, -1, -501]], width = 0.1 }]")
        self.assertEqual([level for level in (picture.getpixel((x, 160))[0] for x in range(320)) if level], [255] * 4)

    def test_a_stretched_particle_that_flies_at_the_eye_is_the_square_that_it_is_at_rest(self):
        for technique in ("cpu-matrix", "view-cheat", "vertex-shader"):
            picture = self.draw(FLAT + WHITE + "emitter = [{ sprite = 's', count = 1, velocity = [0, 0, 0.01], stretch = 0.3, fade = [0, 0] }]",
                                "--technique", technique)
            self.assertEqual(picture.getbbox(), (155, 115, 165, 125))

    def test_particles_at_one_depth_are_drawn_by_age(self):
        scene = (FLAT + WHITE + "emitter = [{ sprite = 's', count = 8, position = [-10, 0, 0], velocity = [10, 0, 0], size = [6, 6], "
                 "fade = [0, 0], color = '#ff0000', end_color = '#0000ff' }]")
        early, late = (self.draw(scene, "--time", time) for time in (0.03, 0.53))
        self.assertIsNotNone(early.getbbox())
        self.assertIsNone(ImageChops.difference(early, late).getbbox())


if __name__ == "__main__":
    unittest.main()
