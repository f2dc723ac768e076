"""Animations, atlases and models, through the program."""

import json
import subprocess
import unittest
from pathlib import Path

from PIL import Image, ImageChops

import exports
from support import PROGRAM, InFolder

BLACK = (0, 0, 0)
ASSIMP_MODELS = Path("/usr/share/assimp/models/glTF2")


class ArtFiles(InFolder):
    def setUp(self):
        super().setUp()
        exports.write_samples(self.folder)

    def quarters(self, sprite, billboard="", time=0, camera=""):
        """The colour in each quarter of one billboard that fills the picture."""
        scene = self.write("s.toml", f"camera = {{ortho_height = 1{camera}}}\nsprite.s = {{{sprite}}}\n[[billboard]]\nsprite = 's'\n{billboard}")
        picture, _ = self.render(scene, "--time", time, size="64x64")
        return [picture.getpixel((x, y)) for y in (16, 48) for x in (16, 48)]

    def only(self, frame):
        return [exports.COLORS[frame] if i == frame else BLACK for i in range(4)]

    def refusal(self, name):
        message = self.lab("render", name, "--output", "no.png", status=2).stderr
        self.assertIn(name, message)
        return message

    def test_every_format_gives_the_same_frames(self):
        for name in ("moving.gif", "moving.webp", "hash.json", "array.json"):
            for frame in range(3):
                self.assertEqual(self.quarters(f"image = '{name}'", f"frame = {frame}"), self.only(frame), name)

    def test_names_that_differ_in_more_than_a_number_keep_the_files_order(self):
        self.write("named.json", json.dumps(exports.atlas(self.folder, names=("idle1", "run1", "walk2"))))
        self.assertEqual(self.quarters("image = 'named.json'"), self.only(2))

    def test_a_frames_exact_name_wins_over_a_run_of_that_name(self):
        for names in (("car90", "bus", "car"), ("car90", "car180", "car")):
            self.write("named.json", json.dumps(exports.atlas(self.folder, names=names)))
            self.assertEqual(self.quarters("image = 'named.json', animation = 'car'"), self.only(2))

    def test_a_tga_whose_header_says_it_has_no_alpha_is_opaque(self):
        header = bytes([0, 0, 2] + [0] * 9 + [2, 0, 2, 0, 32, 0])
        (self.folder / "plain.tga").write_bytes(header + bytes([0, 0, 255, 0]) * 4)
        self.assertEqual(self.quarters("image = 'plain.tga'"), [(255, 0, 0)] * 4)

    def test_slices_and_keys_that_do_nothing_are_named(self):
        atlas = exports.atlas(self.folder)
        atlas["meta"]["slices"] = [{"name": "hit box", "keys": [{"frame": 0, "bounds": {"x": 0, "y": 0, "w": 2, "h": 2}}]}]
        self.write("sliced.json", json.dumps(atlas))
        scene = self.write("s.toml", "[sprite.s]\nimage = 'sliced.json'\nviews = 8\n[[billboard]]\nsprite = 's'")
        warnings = self.lab("render", scene, "--size", "16x16", "--output", "out.png").stderr
        self.assertIn('sliced.json: slice "hit box" is left out', warnings)
        self.assertIn('s.toml:3: views does nothing without a "model"', warnings)

    def test_each_part_of_a_skeletons_atlas_can_be_seen(self):
        sheet = Image.new("RGB", (256, 256), (255, 0, 0))
        sheet.paste((0, 255, 0), (250, 250, 256, 256))
        sheet.save(self.folder / "parts.png")
        self.write("parts.atlas", "parts.png\nsize:256,256\nbody\nbounds:0,0,240,240\neye\nbounds:250,250,6,6\n")
        pixels = list(self.render("parts.atlas")[0].point(lambda level: 255 if level > 240 else 0 if level < 20 else 99).getdata())
        self.assertGreater(pixels.count((0, 255, 0)), 0.5 * pixels.count((255, 0, 0)))
        self.assertGreater(pixels.count((255, 0, 0)), 200)

    def test_a_sheet_with_the_most_frames_allowed_is_drawn(self):
        Image.new("RGB", (256, 256), (0, 255, 0)).save(self.folder / "most.png")
        scene = self.write("s.toml", "sprite.s = { image = 'most.png', frames = [256, 256] }\n[[gun]]\n"
                                     "[[billboard]]\nsprite = 's'\nframe = 65535")
        self.assertEqual(self.render(scene)[0].getpixel((80, 45)), (0, 255, 0))

    def test_xml_that_is_nested_past_the_limit_is_refused(self):
        self.write("deep.xml", "<TextureAtlas>" + "<a>" * 64 + "</a>" * 64 + "</TextureAtlas>")
        self.assertIn("64 levels of nesting", self.refusal("deep.xml"))

    def test_an_animation_opened_alone_keeps_its_own_delays(self):
        for name in ("moving.gif", "moving.webp"):
            for time, frame in ((0.05, 0), (0.12, 1), (0.38, 1), (0.42, 2), (0.47, 0)):
                picture, _ = self.render(name, "--time", time, size="320x180")
                colors = set(picture.point(lambda level: 255 if level > 240 else 0 if level < 20 else 99).getdata())
                self.assertEqual(colors & set(exports.COLORS), {exports.COLORS[frame]}, (name, time))

    def test_a_scene_plays_a_sprite_with_its_own_delays_with_no_rate_given(self):
        for time, frame in ((0.05, 0), (0.38, 1), (0.42, 2), (0.47, 0)):
            self.assertEqual(self.quarters("image = 'moving.gif', own_delays = true", time=time), self.only(frame))

    def test_damage_and_excess_are_refused_by_name(self):
        for name in ("moving.gif", "moving.webp", "square.glb"):
            (self.folder / f"cut-{name}").write_bytes((self.folder / name).read_bytes()[:-9])
            self.assertIn("cut off", self.refusal(f"cut-{name}"))
        gif = (self.folder / "moving.gif").read_bytes()
        (self.folder / "vast.gif").write_bytes(gif[:6] + b"\x00\x30\x00\x30" + gif[10:])
        self.assertIn("over the limit", self.refusal("vast.gif"))
        packed = exports.atlas(self.folder)
        packed["frames"]["run2"]["frame"]["x"] = 25
        self.assertIn('"run2" lies outside', self.refusal(self.write("outside.json", json.dumps(packed))))
        self.assertIn("local file", self.refusal(self.write("far.json", json.dumps({**packed, "meta": {"image": "https://example.invalid/a.png"}}))))
        self.assertIn("64 levels", self.refusal(self.write("deep.json", "[" * 100_000)))
        self.assertIn("not a TexturePacker", self.refusal(self.write("other.json", "{}")))
        for cause, changes in {"KHR_texture_basisu": {"extensionsRequired": ["KHR_texture_basisu"]},
                               "no tree": {"nodes": [{"children": [0], "mesh": 0}]}, "no triangles": {"nodes": [{}]},
                               "local files": {"buffers": [{"byteLength": 80, "uri": "https://example.invalid/a.bin"}]},
                               "5,000,000": {"accessors": [{"componentType": 5126, "count": 2 ** 31, "type": "VEC3"}] * 2},
                               "past the end": {"bufferViews": [{"buffer": 0, "byteLength": 40}]}}.items():
            self.assertIn(cause, self.refusal(self.write("bad.gltf", json.dumps(exports.model(**changes)))))

    def test_hints_for_art_on_black_an_empty_scene_and_unknown_keys(self):
        spark = Image.new("RGB", (8, 8))
        spark.putpixel((4, 4), (255, 200, 0))
        spark.save(self.folder / "spark.png")
        self.assertIn('"brightness"', self.lab("render", "spark.png", "--output", "o.png", "--size", "16x16").stderr)
        self.assertIn("nothing to draw", self.lab("render", self.write("empty.toml", ""), "--output", "o.png", "--size", "16x16").stderr)
        message = self.refusal(self.write("key.toml", "sprite.s = {image = 'spark.png', depth_offset = 1}"))
        self.assertTrue("depth_bias" in message and "near_fade" in message and "did you mean" not in message, message)

    def test_a_model_stands_where_its_mesh_would_with_its_materials(self):
        small, foot = ", views = 6, view_size = 32", "position = [0, -0.5, 0]"
        for name in ("square.gltf", "square.glb"):
            self.assertEqual(self.quarters(f"model = '{name}'{small}", foot), [(255, 128, 0)] * 4)
        self.assertEqual(self.quarters(f"model = 'square.glb'{small}", "size = [2, 2]"), [(255, 128, 0)] * 2 + [BLACK] * 2)
        self.assertEqual(self.quarters(f"model = 'square.glb'{small}", foot + "\nheading = 180"), [BLACK] * 4)

        texture = Image.new("RGBA", (8, 8), (0, 255, 0, 255))
        texture.paste((0, 0, 0, 0), (0, 0, 4, 4))
        texture.save(self.folder / "leaf.png")
        leaf = {"alphaMode": "MASK", "doubleSided": True, "pbrMetallicRoughness": {"baseColorTexture": {"index": 0}}}
        self.write("leaf.gltf", json.dumps(exports.model(leaf, textures=[{"source": 0}], images=[{"uri": "leaf.png"}])))
        for mesh in ("true", "false"):
            seen = self.quarters(f"model = 'leaf.gltf'{small}", foot + f"\nheading = 180\nmesh = {mesh}")
            self.assertEqual([color[1] > 200 for color in seen], [True, False, True, True])

    def test_a_baked_file_draws_as_its_model_does(self):
        self.lab("bake", "builtin:fir", "--output", "fir.png", "--views", 4, "--view-size", 32)
        scene = "world.sun = {}\ncamera = {position = [9, 12, 9], target = [0, 5, 0]}\nbillboard = [{sprite = 's'}]\nsprite.s = "
        baked, _ = self.render(self.write("a.toml", scene + "{image = 'fir.png'}"))
        direct, _ = self.render(self.write("b.toml", scene + "{model = 'builtin:fir', views = 4, view_size = 32}"))
        self.assertIsNotNone(baked.getbbox())
        self.assertIsNone(ImageChops.difference(baked, direct).getbbox())

    @unittest.skipUnless(ASSIMP_MODELS.is_dir(), "needs the package assimp-testmodels")
    def test_each_of_assimps_models_bakes_or_is_refused_with_its_cause(self):
        baked = 0
        for file in sorted(ASSIMP_MODELS.rglob("*.gl[tb]*")):
            result = subprocess.run([PROGRAM, "bake", file, "--output", self.folder / "m.png", "--views", "3", "--view-size", "16"], capture_output=True, text=True, check=False)
            self.assertTrue(result.returncode == 0 or (result.returncode == 2 and result.stderr.startswith(f"{file}: ")), result.stderr)
            baked += result.returncode == 0
        self.assertGreater(baked, 25)


if __name__ == "__main__":
    unittest.main()
