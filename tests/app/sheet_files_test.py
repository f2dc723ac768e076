"""Sprite sheets, through the program: named animations, each atlas format, and files that are not read."""

import json
import unittest

from PIL import Image

import sheet_exports as exports
from sheet_exports import BLUE, COLORS, GREEN, RED, YELLOW
from support import InFolder

BLACK = (0, 0, 0)


class SheetFiles(InFolder):
    def setUp(self):
        super().setUp()
        exports.write_samples(self.folder)

    def atlas(self, content, name="atlas.json"):
        return self.write(name, json.dumps(content))

    def side_by_side(self, sprites, billboards, side=8, time=0):
        """Each billboard fills a square of its own, a texel to a pixel."""
        scene = "camera = {ortho_height = 1}\n" + "".join(
            f"sprite.s{i} = {{filter = 'nearest', blend_frames = false, {sprite}}}\n" for i, sprite in enumerate(sprites)) + "".join(
            f"[[billboard]]\nposition = [{i - (len(billboards) - 1) / 2}, 0, 0]\n{one}\n" for i, one in enumerate(billboards))
        picture, _ = self.render(self.write("s.toml", scene), "--time", time, size=f"{side * len(billboards)}x{side}")
        return [picture.crop((side * i, 0, side * i + side, side)) for i in range(len(billboards))]

    def frames(self, sprite, count, side=8):
        """All of a sprite's frames, which must be that many: the run wraps round at both ends."""
        before, *frames, after = self.side_by_side([sprite], [f"sprite = 's0'\nframe = {i}" for i in range(-1, count + 1)], side)
        self.assertEqual((before.tobytes(), after.tobytes()), (frames[-1].tobytes(), frames[0].tobytes()))
        return frames

    def assert_plays(self, sprite, colors):
        self.assertEqual([frame.getpixel((4, 4)) for frame in self.frames(sprite, len(colors))], colors, sprite)

    def assert_same(self, seen, expected):
        on_black = [Image.alpha_composite(Image.new("RGBA", one.size, "black"), one.convert("RGBA")).convert("RGB") for one in expected]
        self.assertEqual([list(one.getdata()) for one in seen], [list(one.getdata()) for one in on_black])

    def alone(self, name, time=0):
        """The colours that a file shows when opened by itself, and what the program says."""
        said = self.lab("render", name, "--time", time, "--size", "160x90", "--output", "out.png").stderr
        picture = Image.open(self.folder / "out.png").convert("RGB").point(lambda level: 255 if level > 240 else 0 if level < 20 else 99)
        return set(picture.getdata()) & set(COLORS), said

    def refusal(self, name):
        message = self.lab("render", name, "--output", "no.png", status=2).stderr
        self.assertTrue(message.startswith(name), message)
        return message

    def test_an_animation_is_found_by_the_names_of_its_frames(self):
        self.atlas(exports.row_atlas(["walk/10.png", "button.png", "walk/2.png", "walk_01"]))
        self.assert_plays("image = 'atlas.json', animation = 'walk'", [YELLOW, BLUE, RED])
        self.assert_plays("image = 'atlas.json', animation = 'button'", [GREEN])
        colors, said = self.alone("atlas.json")
        self.assertEqual(colors, {YELLOW})
        self.assertIn('playing "walk"; it also has "button.png"', said)
        message = self.refusal(self.write("s.toml", "[sprite.s]\nimage = 'atlas.json'\nanimation = 'run'"))
        self.assertIn('s.toml:3: atlas.json: it has no animation or frame "run"; its animations are "walk"', message)

    def test_tags_play_in_their_direction_and_count_the_files_own_order(self):
        orders = {"forward": [1, 2, 3], "reverse": [3, 2, 1], "pingpong": [1, 2, 3, 2], "pingpong_reverse": [3, 2, 1, 2]}
        self.atlas(exports.row_atlas(["a 3", "a 1", "a 0", "a 2"], {"frameTags": [{"name": way, "from": 1, "to": 3, "direction": way} for way in orders]}))
        for way, order in orders.items():
            self.assert_plays(f"image = 'atlas.json', animation = '{way}'", [COLORS[i] for i in order])
        self.assert_plays("image = 'tagged.json', animation = 'two'", [GREEN, RED])

    def test_a_tag_outside_the_frames_is_left_out_with_a_warning(self):
        colors, said = self.alone(self.atlas(exports.row_atlas("ab", {"frameTags": [{"name": "t", "from": 1, "to": 2}]})))
        self.assertEqual(colors, {RED})
        self.assertIn('tag "t" runs outside the frames', said)

    def test_each_format_is_untrimmed_and_turned_by_its_own_rules(self):
        for sprite, count in {"image = 'starling.xml', animation = 'a & b'": 2, "image = 'old.atlas', animation = 'a'": 2,
                              "image = 'spine.atlas', animation = 'a'": 4}.items():
            self.assert_same(self.frames(sprite, count), [exports.lopsided()] * count)

    def test_several_pages_make_one_sheet(self):
        Image.new("RGB", (8, 8), BLUE).save(self.folder / "second.png")
        first, second = exports.row_atlas(["a1"]), exports.row_atlas(["a2"], {"image": "second.png"})
        self.atlas({"textures": [{"image": page["meta"]["image"], "frames": page["frames"]} for page in (second, first)]})
        self.assert_plays("image = 'atlas.json'", [RED, BLUE])
        self.atlas(second, "more.json")
        self.atlas(exports.row_atlas(["a1"], {"related_multi_packs": ["more.json"]}, animations={"back": ["a2", "a1"]}))
        self.assert_plays("image = 'atlas.json', animation = 'back'", [BLUE, RED])
        self.assert_plays("image = 'spine.atlas', animation = 'b'", [GREEN])

    def test_a_linked_page_keeps_its_tags_and_its_warnings(self):
        tags = [{"name": "late", "from": 1, "to": 2, "direction": "reverse"}, {"name": "broken", "from": 0, "to": 99}]
        self.atlas(exports.row_atlas(["b", "c", "d"], {"frameTags": tags}), "more.json")
        self.atlas(exports.row_atlas(["a"], {"related_multi_packs": ["more.json"]}))
        self.assert_plays("image = 'atlas.json', animation = 'late'", [BLUE, GREEN])
        self.assertRegex(self.alone("atlas.json")[1], "more.json: .*left out")

    def test_frames_keep_their_shapes_and_stand_on_their_pivots(self):
        shapes = exports.row_atlas(["crate", "post", "standing"])
        shapes["frames"][1]["frame"]["w"] = 2
        shapes["frames"][2]["pivot"] = {"x": 0.5, "y": 1}
        sprites = [f"own_shapes = true, image = '{name}'" for name in (self.atlas(shapes), "tagged.json", "starling.xml")]
        seen = self.side_by_side(sprites, [f"sprite = 's{sprite}'\nframe = {frame}\nsize = [0.5, 0.5]" for sprite, frame in ((0, 0), (0, 1), (0, 2), (1, 3), (2, 1))], 16)
        self.assertEqual([one.getbbox() for one in seen], [(4, 4, 12, 12), (7, 4, 9, 12), (4, 0, 12, 8), (4, 0, 12, 8), (5, 2, 9, 4)])

    def test_own_delays_play_in_every_direction(self):
        sprite = f"image = '{self.atlas(exports.row_atlas('abcd', durations=[100, 300, 200, 200]))}', directions = 2, own_delays = true"
        for time, expected in ((0.15, [GREEN, BLUE]), (0.35, [GREEN, YELLOW]), (0.45, [RED, BLUE])):
            seen = self.side_by_side([sprite], ["sprite = 's0'", "sprite = 's0'\nheading = 180"], time=time)
            self.assertEqual([one.getpixel((4, 4)) for one in seen], expected)

    def test_an_animated_png_plays_with_its_delays_blending_and_disposal(self):
        self.assertEqual([self.alone("animated.png", time)[0] for time in (0.35, 0.45)], [{GREEN}, {BLUE}])
        keep, clear, restore, replace, over = 0, 1, 2, 0, 1
        (self.folder / "parts.png").write_bytes(exports.animated_png(
            (8, 8), ((*RED, 255), (0, 0, 6, 8), keep, over), ((*BLUE, 102), (2, 0, 4, 8), restore, over),
            ((*GREEN, 255), (4, 0, 4, 8), clear, replace), ((0, 0, 0, 0), (0, 0, 2, 8), keep, replace)))
        rows = [[frame.getpixel((x, 3)) for x in (1, 3, 5, 7)] for frame in self.frames("image = 'parts.png'", 4)]
        purple = (153, 0, 102)
        self.assertEqual(rows, [[RED, RED, RED, BLACK], [RED, purple, purple, BLACK], [RED, RED, GREEN, GREEN], [BLACK, RED, BLACK, BLACK]])

    def test_a_numbered_sequence_plays_in_order_and_is_offered(self):
        for number, color in zip((1, 2, 10), COLORS):
            Image.new("RGB", (8, 8), color).save(self.folder / f"fire_{number}.png")
        self.assert_plays("image = 'fire_*.png'", [RED, GREEN, BLUE])
        self.assertIn('open "fire_*.png"', self.alone("fire_2.png")[1])
        self.assertIn("no file matches", self.refusal("smoke_*.png"))

    def test_a_renamed_atlas_uses_the_image_of_its_own_name_and_says_so(self):
        colors, said = self.alone(self.atlas(exports.row_atlas(["a"], {"image": "old name.png"}), "row.json"))
        self.assertEqual(colors, {RED})
        self.assertIn('"old name.png" is not there, so row.png is used', said)

    def test_gifs_that_browsers_show(self):
        noise = [(i * i // 7) % 4 for i in range(96 * 96)]  # More codes than the table holds.
        (self.folder / "full.gif").write_bytes(exports.gif((96, 96), exports.gif_frame(noise, (96, 96))))
        self.assertEqual(list(self.frames("image = 'full.gif'", 1, 96)[0].getdata()), [COLORS[i] for i in noise])

        # A canvas of no size, interlacing, a frame that overhangs and is then undone, a short frame, and no trailer.
        stripes = [row % 4 for row in (0, 4, 2, 6, 1, 3, 5, 7) for _ in range(8)]
        (self.folder / "odd.gif").write_bytes(exports.gif(
            (0, 0), exports.gif_frame(stripes, (8, 8), interlaced=True), exports.gif_frame([3] * 64, (8, 8), (4, 4), disposal=3),
            exports.gif_frame([2] * 16, (8, 8), disposal=2), exports.gif_frame([1], (1, 1), (7, 7)), end=b"\0junk"))
        columns = [[frame.getpixel((7, y)) for y in range(8)] for frame in self.frames("image = 'odd.gif'", 4)]
        self.assertEqual(columns, [COLORS * 2, COLORS + [YELLOW] * 4, [BLUE] * 3 + [YELLOW] + COLORS, [BLACK] * 7 + [GREEN]])
        self.assertIn("frame 2 is damaged", self.alone("odd.gif")[1])

    def test_a_file_that_is_not_read_is_named_for_what_it_is(self):
        plist = '<?xml version="1.0"?><plist/>'
        for name, (content, words) in {
                "a.plist": (plist, "plist.*JSON"), "a.xml": (plist, "plist.*JSON"), "a.FBX": ("; FBX 7.4", "FBX.*glTF"), "a": ("BLENDER-v300", "Blender.*glTF"),
                "a.psd": ("8BPS", "Photoshop.*PNG"), "a.aseprite": ("\0\0\0\0", "Aseprite.*Export Sprite Sheet"), "a.docx": ("Dear sir", "not supported.*glTF"),
                "a.glb": ("version https://git-lfs.example.invalid", "Git LFS"), "a.json": ('{"skeleton": {}, "bones": []}', "Spine.*atlas")}.items():
            self.assertRegex(self.refusal(self.write(name, content)), words)
        self.assertIn("Autodesk FBX", self.refusal(self.write("s.toml", "sprite.s.model = 'a.FBX'")))

    def test_damage_and_excess_are_refused_by_name(self):
        png = (self.folder / "animated.png").read_bytes()
        for cause, data in {"cut off": png[:-20], "over the limit": png[:16] + b"\0\0\x30\0\0\0\x30\0" + png[24:]}.items():
            (self.folder / "bad.png").write_bytes(data)
            self.assertIn(cause, self.refusal("bad.png"))
        for cause, (name, text) in {
                "not valid XML": ("a.xml", exports.STARLING[:-30]), "needs a number for x": ("a.xml", exports.STARLING.replace('x="15"', 'x="1,5"')),
                'a.atlas:7: region "a" needs xy': ("a.atlas", exports.OLD_GDX.replace("5, 0", "5")), "256 pages": ("a.atlas", "row.png\n\n" * 300)}.items():
            self.assertIn(cause, self.refusal(self.write(name, text)))


if __name__ == "__main__":
    unittest.main()
