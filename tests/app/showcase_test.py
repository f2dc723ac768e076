"""Wind, round crowns, tone mapping, the moon and bursts, against answers from geometry and the published curve."""

import unittest

from PIL import Image
from support import InFolder

CHART = """
camera = { position = [0, 0, 10], ortho_height = 10 }
sprite.w = { image = "white.png", %s }
"""


def decode(value):
    value /= 255
    return value / 12.92 if value <= 0.04045 else ((value + 0.055) / 1.055) ** 2.4


def encode(value):
    return 255 * (12.92 * value if value <= 0.0031308 else 1.055 * value ** (1 / 2.4) - 0.055)


def neutral(color):
    least = min(color)
    color = [value - (least - 6.25 * least * least if least < 0.08 else 0.04) for value in color]
    peak = max(color)
    if peak < 0.76:
        return color
    mapped = 1 - 0.24 ** 2 / (peak + 0.24 - 0.76)
    pale = 1 - 1 / (0.15 * (peak - mapped) + 1)
    return [value * mapped / peak * (1 - pale) + mapped * pale for value in color]


class Showcase(InFolder):
    def picture(self, text, *arguments, size="100x100"):
        Image.new("RGBA", (8, 8), "white").save(self.folder / "white.png")
        return self.render(self.write("scene.toml", text), *arguments, size=size)[0]

    def test_the_top_sways_by_up_to_its_share_and_the_foot_stays(self):
        scene = CHART % 'blend = "cutout", sway = 0.2' + "world.wind = { strength = 2, period = 8 }\nbillboard = [{ sprite = 'w', size = [1, 5] }]"
        for technique in ("cpu-matrix", "view-cheat", "vertex-shader"):
            pictures = [self.picture(scene, "--time", time, "--technique", technique) for time in (2, 6)]
            starts = [[picture.crop((0, row, 100, row + 1)).getbbox()[0] for row in (25, 74)] for picture in pictures]
            self.assertEqual(starts, [[65, 45], [45, 45]], technique)  # 0.2 * 2 of 50 pixels.

    def test_a_sway_with_no_wind_is_not_ignored_in_silence(self):
        self.picture(CHART % "sway = 0.2")
        self.assertIn("add [world.wind]", self.lab("render", "scene.toml", "-o", "out.png").stderr)

    def test_a_round_card_is_lighter_toward_the_sun_even_when_mirrored(self):
        for sun, width in ((-1, 6), (1, 6), (1, -6)):
            picture = self.picture(CHART % 'blend = "cutout", roundness = 1' +
                                   f"world.sun = {{ direction = [{sun}, 0, 0], ambient = '#404040', color = '#c0c0c0' }}\n"
                                   f"billboard = [{{ sprite = 'w', size = [{width}, 6], lit = 1 }}]")
            self.assertAlmostEqual(picture.getpixel((50 - 25 * sun, 50))[0], 0x40, delta=1)
            self.assertAlmostEqual(picture.getpixel((50 + 25 * sun, 50))[0], encode(decode(0x40) + decode(0xC0)), delta=1)

    def test_tone_mapping_follows_the_published_curve(self):
        for color, brightness in (((255, 128, 32), 4), ((90, 140, 60), 1), ((20, 20, 60), 1)):
            for samples in (1, 4):
                picture = self.picture(CHART % f'blend = "additive", brightness = {brightness}' + f"render = {{ tone_map = 'neutral', samples = {samples} }}\n"
                                       f"billboard = [{{ sprite = 'w', size = [6, 6], color = '#{bytes(color).hex()}' }}]")
                for found, wanted in zip(picture.getpixel((50, 50)), neutral([brightness * decode(value) for value in color])):
                    self.assertAlmostEqual(found, encode(wanted), delta=1.5)

    def test_the_moon_is_lit_from_the_suns_side(self):
        for sun in (-1, 1):
            picture = self.picture("camera = { position = [0, 0, 0], target = [0.2686, 0.3972, -0.8775], fov = 4 }\n"
                                   f"world.sky = {{ color = '#000000', zenith = '#000000', moon = true }}\nworld.sun.direction = [{sun}, 0, {0.306 * sun}]")
            self.assertGreater(picture.getpixel((50 + 34 * sun, 50))[0], picture.getpixel((50 - 34 * sun, 50))[0] + 100)

    def test_a_hit_bursts_only_when_asked_and_then_ends(self):
        def warm_pixels(burst, time):
            picture = self.picture(f"camera.position = [0, 2, 6]\nworld.ground.color = '#000000'\nshots = {{ burst = {burst}, trail = false, color = '#0000ff' }}\n"
                                   "shot = [{ position = [0, 4, 0], direction = [0, -1, 0], speed = 40 }]", "--time", time)
            return sum(r > b + 60 for r, g, b in picture.getdata())
        self.assertGreater(warm_pixels("true", 0.3), warm_pixels("false", 0.3) + 100)
        self.assertEqual(warm_pixels("true", 1.2), 0)

    def test_only_the_fastest_step_leaves_detail_out(self):
        for step, shown in (("faster", 255), ("fastest", 0)):
            for code in ("library", "textbook"):
                picture = self.picture(CHART % "blend = 'cutout'" + f"render = {{ quality = '{step}', code = '{code}' }}\nbillboard = [{{ sprite = 'w', detail = true }}]")
                self.assertEqual(picture.getpixel((50, 50))[0], shown)


if __name__ == "__main__":
    unittest.main()
