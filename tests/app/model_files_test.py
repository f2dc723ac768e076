"""Models, through the program: each must look at rest as its file says."""

import io
import json
import math
import unittest
from pathlib import Path

from PIL import Image, ImageChops

import model_exports as exports
from model_exports import Gltf
from support import InFolder

RED, GREEN, BLUE, WHITE, LEAF, BACKDROP = (255, 0, 0), (0, 255, 0), (0, 0, 255), (255, 255, 255), (60, 160, 40), (255, 0, 255)
QUARTERS = [RED, GREEN, BLUE, WHITE]
ASSIMP_MODELS = Path("/usr/share/assimp/models/glTF2")


class ModelFiles(InFolder):
    def setUp(self):
        super().setUp()
        self.quarters_image = Image.new("RGB", (2, 2))
        self.quarters_image.putdata(QUARTERS)
        self.quarters_image.resize((32, 32), Image.NEAREST).save(self.folder / "quarters.png")

    def saved(self, model):
        if isinstance(model, Gltf):
            (self.folder / "m.glb").write_bytes(model.glb())
            return "m.glb"
        return model

    def bake(self, model, *options):
        """The level view from the front, cropped to the model; the model's bounds; and what the program said."""
        result = self.lab("bake", self.saved(model), "--output", "m.png", "--views", 2, "--view-size", 64, *options)
        front = Image.open(self.folder / "m.png").crop((64, 0, 128, 64))
        return front.crop(front.getchannel("A").getbbox()), json.loads((self.folder / "m.impostor.json").read_text()), result

    def assert_spans(self, model, centre, width, height):
        _, notes, _ = self.bake(model)
        margin = notes["radius"] * (1 - 1 / 1.03)
        for seen, expected in zip([*notes["centre"], *(2 * (half - margin) for half in notes["extent"])], [*centre, width, height]):
            self.assertAlmostEqual(seen, expected, 3)

    def quarters(self, model):
        front = self.bake(model)[0]
        return [front.getpixel((front.width * x // 4, front.height * y // 4))[:3] for y in (1, 3) for x in (1, 3)]

    def mesh_and_impostor(self, model, world="", key="model", views=4):
        """The middle of each, as 56 by 56 pixels."""
        bake = f", views = {views}, view_size = 64" if key == "model" else ""
        scene = f"""camera = {{position = [0, 0.5, 9], target = [0, 0.5, 0], ortho_height = 1}}\nworld = {{background = "#ff00ff"{world}}}
            sprite.m = {{{key} = "{self.saved(model)}"{bake}}}
            billboard = [{{sprite = "m", position = [-0.5, 0, 0], mesh = {str(key == "model").lower()}, casts_shadow = true}},
                         {{sprite = "m", position = [0.5, 0, 0], casts_shadow = true}}]"""
        picture, _ = self.render(self.write("s.toml", scene), size="128x64")
        return picture.crop((4, 4, 60, 60)), picture.crop((68, 4, 124, 60))

    def assert_only(self, pictures, *colors):
        for picture in pictures:
            seen = set(picture.getdata()) - {BACKDROP}
            near = lambda a, b: max(abs(p - q) for p, q in zip(a, b)) <= 6
            self.assertEqual([color for color in seen if not any(near(color, wanted) for wanted in colors)], [])
            self.assertTrue(all(any(near(color, wanted) for color in seen) for wanted in colors), seen)

    def refusal(self, model):
        name = self.saved(model)
        message = self.lab("bake", name, "--output", "no.png", status=2).stderr
        self.assertTrue(message.startswith(name), message)
        return message

    def test_joints_place_a_skin_and_its_own_node_is_ignored(self):
        self.assert_spans(exports.skinned(), (1, 1.5, 0), 2, 3)

    def test_morph_weights_apply_and_the_nodes_replace_the_meshes(self):
        model = Gltf()
        model.primitive["targets"] = [{"POSITION": model.accessor([(0, 0, 0)] * 2 + [(0, 2, 0)] * 2)}]
        model.root["meshes"][0]["weights"] = [0.5]
        self.assert_spans(model, (0, 1, 0), 1, 2)
        model.root["nodes"][0]["weights"] = [1]
        self.assert_spans(model, (0, 1.5, 0), 1, 3)

    def test_each_instance_is_drawn_and_a_hidden_node_is_not(self):
        model = exports.instanced()
        model.root["nodes"].append({"mesh": 0, "extensions": {"KHR_node_visibility": {"visible": False}}})
        model.root["scenes"][0]["nodes"].append(1)
        self.assert_spans(model, (10, 1, 0), 5, 2)
        self.assertIn("6 triangles", self.bake(model)[2].stdout)

    def test_the_colour_of_clear_texels_stays_out_of_leaves(self):
        for hidden in (0, 255):
            leaves = Image.new("RGBA", (512, 512))
            leaves.putdata([(*LEAF, 255) if (x + 2 * y) % 7 < 5 else (hidden, hidden, hidden, 0) for y in range(512) for x in range(512)])
            leaves.save(self.folder / "leaves.png")
            self.assert_only(self.mesh_and_impostor(exports.textured("leaves.png", {"alphaMode": "MASK"})), LEAF)

    def test_an_opaque_material_shows_the_colour_of_clear_texels(self):
        Image.new("RGBA", (4, 4), (*BLUE, 0)).save(self.folder / "clear.png")
        self.assertEqual(self.quarters(exports.textured("clear.png")), [BLUE] * 4)

    def test_emissive_and_unlit_materials_need_no_sun(self):
        behind = ", sun = {direction = [0, 0.5, -1]}"
        black = {"pbrMetallicRoughness": {"baseColorFactor": [0, 0, 0, 1]}}
        strong = {"KHR_materials_emissive_strength": {"emissiveStrength": 2}}
        self.assert_only(self.mesh_and_impostor(Gltf({**black, "emissiveFactor": [0.5, 0.25, 0], "extensions": strong}), behind), (255, 188, 0))
        self.assert_only(self.mesh_and_impostor(Gltf({"extensions": {"KHR_materials_unlit": {}}}), behind), WHITE)
        self.bake("m.glb")
        self.assert_only(self.mesh_and_impostor("m.png", behind, key="image"), WHITE)
        self.assertEqual(self.quarters(exports.textured("quarters.png", {**black, "emissiveFactor": [1, 1, 1], "emissiveTexture": {"index": 0}})), QUARTERS)

    def test_a_nearest_sampler_is_not_smeared(self):
        self.quarters_image.crop((0, 0, 2, 1)).save(self.folder / "two.png")
        model = exports.textured("two.png", sampler={"magFilter": 9728})
        self.assert_only([self.mesh_and_impostor(model)[0], self.bake(model)[0].convert("RGB")], RED, GREEN)

    def test_a_texture_transform_names_its_uv_set(self):
        model = exports.textured("quarters.png", extensions={"KHR_texture_transform": {"texCoord": 1, "offset": [0.5, 0]}})
        model.primitive["attributes"]["TEXCOORD_1"] = model.accessor([(0.25, 0.25)] * 4)
        self.assertEqual(self.quarters(model), [GREEN] * 4)

    def test_a_uri_keeps_its_plus_and_may_be_webp(self):
        image, webp = self.quarters_image.resize((32, 32), Image.NEAREST), io.BytesIO()
        image.save(self.folder / "bark+leaf 2.png")
        image.save(self.folder / "q.webp", lossless=True)
        image.save(webp, "WEBP", lossless=True)
        self.assertEqual(self.quarters(self.write("plus.gltf", exports.textured("bark+leaf%202.png").text())), QUARTERS)
        for uri in ("q.webp", exports.data_uri(webp.getvalue(), "image/webp")):
            model = exports.textured(uri)
            model.root.update(textures=[{"extensions": {"EXT_texture_webp": {"source": 0}}}], extensionsRequired=["EXT_texture_webp"])
            self.assertEqual(self.quarters(model), QUARTERS)

    def test_draco_and_meshopt_give_the_plain_model(self):
        for compress in (exports.with_draco, exports.with_meshopt):
            self.assertEqual(self.quarters(compress(exports.textured("quarters.png"))), QUARTERS)
            self.assert_spans(self.write("m.gltf", compress(Gltf()).text()), (0, 0.5, 0), 1, 1)

    @unittest.skipUnless(ASSIMP_MODELS.is_dir(), "needs the package assimp-testmodels")
    def test_a_real_draco_model_matches_its_uncompressed_twin(self):
        packed, plain = (self.bake(ASSIMP_MODELS / name)[0] for name in ("draco/2CylinderEngine.gltf", "2CylinderEngine-glTF-Binary/2CylinderEngine.glb"))
        different = sum(max(pixel) > 70 for pixel in ImageChops.difference(packed, plain).getdata())
        self.assertLess(different, 0.02 * plain.width * plain.height)

    def test_obj_opens_with_its_materials_or_says_that_it_lacks_them(self):
        (self.folder / "m.obj").write_bytes(b"\xef\xbb\xbf" + exports.OBJ.replace("\n", "\r\n").encode())
        self.assertIn("without its materials", self.bake("m.obj")[2].stderr)
        self.write("my paints.mtl", exports.MTL)
        self.assertEqual(self.quarters("m.obj"), QUARTERS)
        self.assert_spans("m.obj", (0, 0.5, 0), 1, 1)
        self.assertEqual(self.bake("m.obj")[2].stderr, "")
        self.write("my paints.mtl", "newmtl bark\nKd 0 0 1\n")
        self.assertIn('its material "leaf" is not in its material files', self.bake("m.obj")[2].stderr)
        mask = Image.new("L", (32, 32), 255)
        mask.paste(0, (16, 0, 32, 16))
        mask.save(self.folder / "mask.png")
        self.write("my paints.mtl", "newmtl leaf\nKd 0 0 1\nmap_d mask.png\n")
        self.assertEqual(self.quarters("m.obj"), [BLUE, (0, 0, 0), BLUE, BLUE])

    def test_a_concave_polygon_of_many_corners_is_not_filled_in(self):
        arc = [math.radians(45 + 270 * i / 149) for i in range(150)]  # Three quarters of a ring.
        points = [(radius * math.cos(angle), radius * math.sin(angle)) for radius, angles in ((2, arc), (1, arc[::-1])) for angle in angles]
        text = "".join(f"v {x} {y} 0\n" for x, y in points) + "f " + " ".join(str(i + 1) for i in range(300)) + " # a ring\n"
        front, notes, _ = self.bake(self.write("ring.obj", text))
        self.assertAlmostEqual(sum(front.getchannel("A").getdata()) / 255 * (notes["radius"] / 32) ** 2, 0.75 * 3 * math.pi, delta=0.1)

    def test_what_is_not_drawn_is_named(self):
        self.assertEqual(self.bake(Gltf())[2].stderr, "")
        model = exports.textured("quarters.png", {"normalTexture": {"index": 0}, "alphaMode": "BLEND"})
        model.root["extensionsUsed"] = ["KHR_materials_transmission", "KHR_texture_transform"]
        model.root["meshes"][0]["primitives"].append({**model.primitive, "mode": 1})
        said = self.bake(model)[2].stderr
        self.assertRegex(said, r"normal maps, KHR_materials_transmission\n.*blended.*\n.*lines and points")

    def test_from_below_bakes_the_underside(self):
        floor = Gltf(nodes=[{"mesh": 0, "rotation": [0.70710678, 0, 0, 0.70710678]}])  # It faces down.
        self.assertTrue(self.bake(floor, "--from-below", "--views", 3)[1]["from_below"])
        alpha = Image.open(self.folder / "m.png").getchannel("A")
        self.assertEqual([alpha.getpixel((x, y)) for y in (32, 96, 160) for x in (32, 96, 160)], [255, 0, 255, 0, 0, 0, 255, 0, 255])

    def test_an_impostor_shadows_itself_as_its_mesh_does(self):
        awning = Gltf({"doubleSided": True}, scenes=[{"nodes": [0, 1]}],
                      nodes=[{"mesh": 0}, {"mesh": 0, "translation": [0, 1, 0], "rotation": [0.70710678, 0, 0, 0.70710678], "scale": [1, 0.5, 1]}])
        mesh, impostor = self.mesh_and_impostor(awning, ", sun = {direction = [0, 1, 1], shadow_range = 12}", views=8)
        shaded, lit = (mesh.getpixel((28, y))[0] for y in (10, 48))
        self.assertGreater(lit - shaded, 50)
        self.assertAlmostEqual(impostor.getpixel((28, 10))[0], shaded, delta=6)
        self.assertAlmostEqual(impostor.getpixel((28, 48))[0], lit, delta=6)

    def test_from_below_an_impostor_covers_what_its_mesh_does(self):
        self.lab("bake", self.saved(Gltf({"doubleSided": True})), "--output", "m.png", "--from-below", "--view-size", 32)
        covered = []
        for sprite, mesh in (("model = 'm.glb', card = true", "true"), ("image = 'm.png'", "false")):
            scene = f"camera = {{position = [2, -7, 5], target = [0, 0.5, 0], fov = 10}}\nsprite.m = {{{sprite}}}\nbillboard = [{{sprite = 'm', mesh = {mesh}}}]"
            covered.append({i for i, color in enumerate(self.render(self.write("s.toml", scene))[0].getdata()) if color[0] > 128})
        self.assertGreater(len(covered[0] & covered[1]), 0.9 * len(covered[0] | covered[1]))

    def test_an_impostor_of_format_1_still_opens(self):
        Image.new("RGBA", (64, 64), (*BLUE, 255)).save(self.folder / "old.png")
        Image.new("RGBA", (64, 64), (128, 128, 255, 128)).save(self.folder / "old.normals.png")
        self.write("old.impostor.json", json.dumps({"version": 1, "views": 2, "centre": [0, 0.5, 0], "radius": 0.5, "extent": [0.5, 0.5], "cone": [0.5, 0]}))
        self.assertEqual(self.mesh_and_impostor("old.png", key="image")[1].getpixel((28, 28)), BLUE)

    def test_damage_and_excess_are_refused_before_they_are_expanded(self):
        self.assertIn("5,000,000 triangles", self.refusal(exports.with_draco(Gltf(), triangles=b"\xff\xff\xff\x7f")))
        self.assertIn("Draco data is damaged", self.refusal(exports.with_draco(Gltf(), triangles=b"\x7f")))
        for cause, change in {"512 MiB": {"count": 10 ** 8}, "damaged": {"byteLength": 20}, "stride": {"byteStride": 7}}.items():
            model = exports.with_meshopt(Gltf())
            model.root["bufferViews"][0]["extensions"]["EXT_meshopt_compression"].update(change)
            self.assertIn(cause, self.refusal(model))
        crowd = exports.instanced()
        crowd.root["accessors"][3] = {"componentType": 5126, "type": "VEC3", "count": 10 ** 7}
        self.assertIn("5,000,000 triangles", self.refusal(crowd))
        self.assertIn("with PNG, JPEG or WebP textures", self.refusal(Gltf(extensionsRequired=["KHR_texture_basisu"])))
        for cause, text in {"past the end": "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 9", "4,096 corners": "v 0 0 0\nf" + " 1" * 5000,
                            "decimal points": "v 0,5 0 0", "no triangles": "o empty"}.items():
            self.assertIn(cause, self.refusal(self.write("bad.obj", text)))


if __name__ == "__main__":
    unittest.main()
