"""The window under Weston, with real input. Weston runs inside an X server of the test's own, which xdotool drives."""

import json
import signal
import subprocess
import sys
import time
import unittest
from pathlib import Path

from PIL import Image

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "app"))
from support import NO_DISPLAY, PROGRAM, InFolder, start_display

VIEW_CHEAT = (60, 85)  # In the panel, in logical pixels.
SCENE = """world.background = "#0000ff"
sprite.c = {image = "builtin:card", blend = "cutout"}
billboard = [{sprite = "c", color = "#ff0000"}]
"""


class Wayland(InFolder):
    app = None

    def spawn(self, env, *command, **options):
        process = subprocess.Popen(command, cwd=self.folder, env={**NO_DISPLAY, **env}, **options)
        self.addCleanup(process.communicate)
        self.addCleanup(process.terminate)
        return process

    def wait_for(self, condition):
        deadline = time.monotonic() + 120
        while not condition():
            self.assertLess(time.monotonic(), deadline, "timed out")
            self.assertIsNone(self.app and self.app.poll(), "the program ended")
            time.sleep(0.1)

    def xdo(self, *arguments):
        self.call("xdotool", *arguments, env=self.x11)

    def screen(self):
        self.call("import", "-window", "root", "screen.ppm", env=self.x11)
        return Image.open(self.folder / "screen.ppm").convert("RGB")

    def background(self):
        """Where the scene's blue shows on the screen."""
        red, _, blue = self.screen().split()
        return Image.composite(blue.point(lambda v: 255 * (v == 255)), Image.new("L", red.size), red.point(lambda v: 255 * (v == 0))).getbbox()

    def frame(self):
        """Waits for the program's own screenshot, and so for all input sent before it."""
        file = self.folder / f"billboard-lab-{len(list(self.folder.glob('*.png'))) + 1:03}.png"
        self.xdo("key", "F12")
        self.wait_for(file.exists)

    def run_at(self, scale):
        self.x11 = start_display(self)
        runtime = {"XDG_RUNTIME_DIR": str(self.folder)}
        config = self.folder / self.write("weston.ini", "[shell]\npanel-position=none\nbackground-color=0xff202020\nstartup-animation=none\n")
        self.spawn({**self.x11, **runtime}, "weston", "--backend=x11-backend.so", "--use-pixman", f"--config={config}",
                   f"--scale={scale}", "--width=700", "--height=450", "--socket=test", "--log=weston.log")
        self.wait_for((self.folder / "test").exists)
        self.app = self.spawn({**runtime, "WAYLAND_DISPLAY": "test"}, PROGRAM, self.write("s.toml", SCENE), "--size", "660x400",
                              "--report", "-", stdout=subprocess.PIPE, stderr=subprocess.DEVNULL)
        self.wait_for(self.background)
        _, top, right, _ = self.background()
        left = right - 660 * scale
        # Weston follows the pointer's moves, and may not know where it started. In a corner the two agree.
        self.xdo("mousemove", 700 * scale - 1, 450 * scale - 1, "mousemove", 0, 0)
        x, y = left + 600 * scale, top + 100 * scale
        self.xdo("mousemove", x, y)
        self.frame()

        # The second technique's button is at the same logical place at every scale.
        self.xdo("mousemove", left + VIEW_CHEAT[0] * scale, top + VIEW_CHEAT[1] * scale)
        self.frame()
        self.xdo("click", 1)
        self.frame()
        self.xdo("mousemove", x, y)
        self.frame()
        self.xdo("click", 1, "keydown", "w")
        self.frame()
        self.xdo("keyup", "w", "mousedown", 3)
        self.frame()
        for _ in range(3):
            self.xdo("mousemove_relative", 20 * scale, 0)
            self.frame()
        self.xdo("mouseup", 3)
        self.frame()
        self.app.send_signal(signal.SIGINT)
        report = json.loads(self.app.stdout.read())

        self.assertEqual(report["size"], [660 * scale, 400 * scale])
        self.assertEqual((report["technique"], report["shots_fired"]), ("view-cheat", 1))
        self.assertLess(report["camera"]["position"][2], 5)
        self.assertGreater(abs(report["camera"]["yaw"]), 1)

    def test_input_at_scale_1(self):
        self.run_at(1)

    def test_input_at_scale_2(self):
        self.run_at(2)


if __name__ == "__main__":
    unittest.main()
