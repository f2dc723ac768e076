"""The programs in examples/, in real windows."""

import shutil
import subprocess
import time
import unittest

from PIL import Image, ImageChops

from support import BUILD, NO_DISPLAY, ROOT, InFolder, start_display

TECHNIQUES = ("cpu-matrix", "view-cheat", "vertex-shader")


class Examples(InFolder):
    def picture_of(self, program, title, *arguments):
        display = start_display(self)
        with subprocess.Popen([program, *arguments], cwd=self.folder, env={**NO_DISPLAY, **display}) as process:
            self.addCleanup(process.kill)
            window = self.call("xdotool", "search", "--sync", "--onlyvisible", "--name", title, env=display, timeout=60).stdout.split()[0]
            for _ in range(200):
                self.call("import", "-window", window, "shot.png", env=display)
                picture = Image.open(self.folder / "shot.png").convert("RGB")
                if len(picture.getcolors(1 << 24)) > 100:
                    break
                time.sleep(0.1)
            self.call("xdotool", "windowfocus", window, "keydown", "Escape", env=display)
            self.assertEqual(process.wait(60), 0)
        return picture

    def test_each_textbook_is_short_and_works_pasted_into_an_empty_folder(self):
        self.call("glad", "--quiet", "--api", "gl:core=3.3", "--extensions=", "--reproducible", "--out-path", "glad", "c")
        for technique in TECHNIQUES:
            shutil.copytree(ROOT / "examples" / "textbook" / technique, self.folder, dirs_exist_ok=True)
            for shared in ("window.cpp", "texture.cpp"):
                shutil.copy(ROOT / "examples" / "textbook" / shared, self.folder)
            shader = (self.folder / "billboard.vert").read_text()
            self.assertTrue(shader.count("\n") <= 45 and shader.count("#") == 1)
            self.assertLessEqual((self.folder / "billboards.cpp").read_text().count("\n"), 120)
            self.call("c++", "-std=c++20", "window.cpp", "glad/src/gl.c", "-Iglad/include", "-I/usr/include/stb", "-lglfw")
            pixels = list(self.picture_of("./a.out", "Textbook").getdata())
            trees = sum(g > 2 * r and g > 80 for r, g, b in pixels)
            discs = sum(r > 150 and g > 110 and b < 90 for r, g, b in pixels)
            lasers = sum(r > 200 and g < 80 for r, g, b in pixels)
            self.assertGreater(min(trees, discs, lasers), 200, technique)

        # Magenta hides in the clear texels, and must reach no pixel. The alpha test leaves no half-clear rim.
        tree = Image.new("RGBA", (8, 8), (255, 0, 255, 0))
        tree.paste((0, 255, 0, 255), (2, 2, 6, 6))
        tree.save(self.folder / "tree.png")
        pixels = list(self.picture_of("./a.out", "Textbook", "tree.png").getdata())
        self.assertGreater(sum(g > 130 and r == b == 0 for r, g, b in pixels), 5000)
        self.assertEqual(sum(b > 100 or (r < 20 and 8 < b < 36 and g > 40) for r, g, b in pixels), 0)

    def test_the_engine_shows_its_flame_and_the_flames_reflection(self):
        picture = self.picture_of(BUILD / "engine-example", "in an engine")
        for half in ((560, 0, 720, 300), (560, 500, 720, 720)):
            self.assertGreater(sum(r > 170 and r > b + 40 for r, g, b in picture.crop(half).getdata()), 300)

    def test_a_game_plays_the_effects_of_a_saved_scene(self):
        picture = self.picture_of(BUILD / "effects-example", "Effects")
        self.assertGreater(sum(r > 120 and r > b + 40 for r, g, b in picture.getdata()), 50)

    def test_the_c_game_selects_on_a_click_and_sdl_draws_the_same_picture_without_opengl(self):
        display = start_display(self)
        with subprocess.Popen([BUILD / "c-game", "--still", "gl.ppm"], cwd=self.folder, env={**NO_DISPLAY, **display}, stdout=subprocess.PIPE, text=True) as game:
            self.addCleanup(game.kill)
            window = self.call("xdotool", "search", "--sync", "--onlyvisible", "--name", "A game in C", env=display, timeout=60).stdout.split()[0]
            # At that moment Ash stands at (1.56, 0, 2.68), which the camera shows round pixel (602, 358).
            for x, y, name in ((602, 358, "Ash"), (900, 500, "nobody")):
                self.call("xdotool", "mousemove", "--sync", "--window", window, x, y, "sleep", 0.5, "click", 1, env=display)
                self.assertEqual(game.stdout.readline(), f"Selected {name}\n")
            self.call("xdotool", "windowfocus", window, "keydown", "Escape", env=display)
            self.assertEqual(game.wait(60), 0)

        self.assertNotRegex(self.call("ldd", BUILD / "sdl-game").stdout, "libE?GL|libOpenGL")
        self.assertEqual(self.call(BUILD / "sdl-game", "--still", "sdl.ppm", env={"SDL_VIDEODRIVER": "dummy", "SDL_RENDER_DRIVER": "software"}).stderr, "")
        # SDL's software renderer rounds corners to whole pixels and does not filter, so blocks are compared.
        ours, theirs = (Image.open(self.folder / name).reduce(12) for name in ("gl.ppm", "sdl.ppm"))

        def differing_blocks(other):
            return sum(max(pixel) > 32 for pixel in ImageChops.difference(ours, other).getdata())
        self.assertGreater(differing_blocks(Image.new("RGB", ours.size, (51, 71, 61))), 150)
        self.assertLess(differing_blocks(theirs), 15)


if __name__ == "__main__":
    unittest.main()
