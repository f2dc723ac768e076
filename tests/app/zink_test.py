"""OpenGL through Zink on Vulkan: a second shader compiler and a second state tracker."""

import json
import unittest

from PIL import Image, ImageChops
from support import InFolder


class Zink(InFolder):
    def zink(self):
        return {"GALLIUM_DRIVER": "zink", "LIBGL_ALWAYS_SOFTWARE": "1", "XDG_RUNTIME_DIR": str(self.folder)}

    def test_the_showcase_matches_llvmpipe(self):
        expected, _ = self.render("showcase", size="320x180")
        report = self.lab("render", "--size", "320x180", "--output", "zink.png", "--report", "-", env=self.zink()).stdout
        self.assertIn("zink", json.loads(report)["renderer"])
        difference = ImageChops.difference(expected, Image.open(self.folder / "zink.png").convert("RGB"))
        self.assertLess(sum(max(pixel) > 16 for pixel in difference.getdata()), 0.01 * 320 * 180)


if __name__ == "__main__":
    unittest.main()
