"""Scene archives that another program has packed: they open, within limits, and reach nothing outside themselves."""

import json
import struct
import unittest
import zipfile

from PIL import Image
from model_exports import OBJ, Gltf
from support import InFolder

RED, GREEN = (255, 0, 0), (0, 255, 0)


def scene(key, name):
    return f"sprite.a.{key} = '{name}'\nbillboard = [{{sprite = 'a', size = [9, 9]}}]\n"


def atlas(image):
    return json.dumps({"frames": {"a": {"frame": {"x": 0, "y": 0, "w": 2, "h": 2}}}, "meta": {"image": image}})


class Archives(InFolder):
    def setUp(self):
        super().setUp()
        self.temporary = self.folder / "temporary"
        self.temporary.mkdir()
        Image.new("RGB", (2, 2), RED).save(self.folder / "private.png")
        Image.new("RGB", (2, 2), GREEN).save(self.folder / "own.png")
        self.own = (self.folder / "own.png").read_bytes()

    def pack(self, files):
        with zipfile.ZipFile(self.folder / "s.zip", "w", zipfile.ZIP_DEFLATED) as archive:
            for name, content in files.items():
                archive.writestr(name, content)

    def open(self, status):
        said = self.lab("render", "s.zip", "--size", "8x8", "-o", "out.png", status=status, env={"TMPDIR": str(self.temporary)}).stderr
        self.assertEqual(list(self.temporary.iterdir()), [])
        self.assertNotIn("billboard-unpacked", said)
        return said

    def centre(self):
        self.open(0)
        with Image.open(self.folder / "out.png") as picture:
            return picture.getpixel((4, 4))[:3]

    def test_a_packed_folder_opens_and_an_atlas_gets_the_image_beside_it(self):
        self.pack({"mine/": "", "mine/scenes/wood.toml": scene("image", "../été/a.json"), "__MACOSX/mine/scenes/._wood.toml": "x",
                   "mine/été/a.json": atlas(str(self.folder / "private.png")), "mine/été/private.png": self.own})
        self.assertEqual(self.centre(), GREEN)

    def test_no_file_in_it_names_one_outside(self):
        for outside in (str(self.folder / "private.png"), "../../../private.png", "art\\..\\..\\..\\..\\private.png"):
            for text in (scene("image", outside), scene("image", outside.replace("private", "priv*")), scene("model", outside),
                         f"text = [{{text = 'a', font = '{outside}'}}]", f"world.ground.image = '{outside}'"):
                with self.subTest(text):
                    self.pack({"scene.toml": text, "art/own.png": self.own})
                    self.assertRegex(self.open(2), r"^s\.zip/scene\.toml:1: .* is outside the archive")
            gltf = Gltf({"pbrMetallicRoughness": {"baseColorTexture": {"index": 0}}}, textures=[{"source": 0}], images=[{"uri": outside}])
            for key, files, status, says in [
                ("image", {"a.json": atlas(outside)}, 2, "s.zip/private.png: no such file"), ("model", {"a.gltf": gltf.text()}, 2, "private.png cannot be read"),
                ("model", {"a.obj": OBJ, "my paints.mtl": f"newmtl leaf\nmap_Kd {outside}\n"}, 0, "without a texture: s.zip/private.png: no such file"),
            ]:
                with self.subTest((outside, *files)):
                    self.pack({"scene.toml": scene(key, next(iter(files))) + "sprite.a.views = 2\nsprite.a.view_size = 8", "art/own.png": self.own, **files})
                    self.assertIn(says, self.open(status))

    def test_no_file_is_unpacked_outside(self):
        before = sorted(self.folder.rglob("*"))
        for name in ("../../../new.png", str(self.folder / "new.png"), "a/../../new.png", "..\\new.png", "C:new.png", "a/NUL.png", ".. /new.png", "a" * 2000):
            with self.subTest(name[:20]):
                self.pack({"scene.toml": "", name: self.own})
                self.assertIn("is not a plain path inside the archive", self.open(2))
        self.assertEqual(sorted(path for path in self.folder.rglob("*") if path.name != "s.zip"), before)

    def test_a_link_is_only_its_text(self):
        link = zipfile.ZipInfo("a.png")
        link.external_attr = 0o120777 << 16
        self.pack({"scene.toml": scene("image", "a.png"), link: str(self.folder / "private.png")})
        self.assertIn("s.zip/a.png", self.open(2))

    def test_what_is_damaged_or_too_large_is_refused_with_its_cause(self):
        self.pack({"scene.toml": scene("image", "a.png"), "a.png": self.own})
        whole = (self.folder / "s.zip").read_bytes()
        entry = whole.rindex(b"PK\1\2")

        def changed(offset, value):
            return whole[:offset] + value + whole[offset + len(value):]

        for content, cause in [(b"", "damaged"), (whole[:-30], "damaged"), (changed(45, b"xx"), '"scene.toml" is damaged'),
                               (changed(entry + 8, b"\1"), "password"), (changed(entry + 24, struct.pack("<I", 2**30)), "limit"),
                               (changed(len(whole) - 14, struct.pack("<HH", 16385, 16385)), "limit")]:
            with self.subTest(cause):
                (self.folder / "s.zip").write_bytes(content)
                self.assertRegex(self.open(2), f"^s.zip: .*{cause}")
        for files, cause in [({"a.png": self.own}, "no scene; unpack it"), ({"a.toml": "", "b.toml": ""}, "several scenes"),
                             ({"scene.toml": "", "a": "", "a/b": ""}, "cannot be unpacked")]:
            self.pack(files)
            self.assertIn(cause, self.open(2))


unittest.main()
