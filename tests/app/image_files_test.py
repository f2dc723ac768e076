"""Images as other programs save them. Pillow writes each, and says what it should look like."""

import unittest

from PIL import Image, ImageChops, ImageOps
from support import InFolder


def quarters(size=(33, 17)):
    image = Image.new("RGB", (2, 2))
    image.putdata([(230, 30, 30), (30, 200, 30), (40, 40, 220), (240, 240, 240)])
    return image.resize(size, Image.Resampling.NEAREST)


class ImageFiles(InFolder):
    def scene(self, name, size):
        return self.write("s.toml", f"""camera.ortho_height = {size[1]}
            render = {{filter = "nearest", linear_light = false}}
            sprite.s.image = "{name}"
            billboard = [{{sprite = "s", size = {list(size)}}}]""")

    def check(self, name, tolerance=0):
        with Image.open(self.folder / name) as file:
            expected = ImageOps.exif_transpose(file).convert("RGBA")
        expected = Image.alpha_composite(Image.new("RGBA", expected.size, "black"), expected).convert("RGB")
        picture, _ = self.render(self.scene(name, expected.size), size=f"{expected.width}x{expected.height}")
        self.assertLessEqual(max(high for _, high in ImageChops.difference(picture, expected).getextrema()), tolerance, name)

    def test_lossless_files(self):
        for name, image, options in [
            ("grey.png", quarters().convert("L"), {}), ("palette.png", quarters().convert("P"), {}),
            ("keyed.png", quarters(), {"transparency": (30, 200, 30)}), ("one.png", quarters((1, 1)), {}),
            ("a.bmp", quarters(), {}), ("a.tga", quarters(), {}), ("rle.tga", quarters(), {"compression": "tga_rle"}),
            ("really a png é.jpg", quarters(), {"format": "PNG"}),
        ]:
            image.save(self.folder / name, **options)
            self.check(name)

    def test_jpeg_files(self):
        for name, mode, options in [("progressive.jpg", "RGB", {"progressive": True}), ("grey.jpg", "L", {}), ("cmyk.jpg", "CMYK", {})]:
            quarters().convert(mode).save(self.folder / name, quality=95, subsampling=0, **options)
            self.check(name, 4)

    def test_every_exif_orientation_in_both_byte_orders(self):
        for orientation in range(1, 9):
            exif = Image.Exif()
            exif.endian = "<" if orientation % 2 else ">"
            exif[0x0112] = orientation
            quarters().save(self.folder / "a.jpg", quality=95, subsampling=0, exif=exif)
            self.check("a.jpg", 4)

    def test_unreadable_files_are_named_with_their_cause(self):
        for file_format, cause in [("WEBP", "WebP"), ("TIFF", "TIFF"), ("PNG", "cut off"), ("JPEG", "cut off"), ("BMP", "cut off"), ("TGA", "cut off")]:
            file = self.folder / "a.png"
            Image.effect_noise((64, 64), 60).convert("RGB").save(file, format=file_format)
            file.write_bytes(file.read_bytes()[: file.stat().st_size * 3 // 4])
            message = self.lab("render", self.scene("a.png", (1, 1)), "--output", "out.png", status=2).stderr
            self.assertRegex(message, f"s.toml:3: a.png: .*{cause}")


unittest.main()
