"""Runs the built program as a user would."""

import json
import os
import subprocess
import tempfile
import unittest
from pathlib import Path

from PIL import Image

ROOT = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get("BILLBOARD_BUILD", ROOT / "build" / "test"))
PROGRAM = BUILD / "billboard-lab"
NO_DISPLAY = {key: value for key, value in os.environ.items() if key not in ("DISPLAY", "WAYLAND_DISPLAY")}


class InFolder(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def write(self, name, text):
        (self.folder / name).write_text(text, encoding="utf-8")
        return name

    def call(self, *command, status=0, env=None, **options):
        result = subprocess.run([str(part) for part in command], cwd=self.folder, env={**NO_DISPLAY, **(env or {})},
                                capture_output=True, text=True, check=False, **options)
        self.assertEqual(result.returncode, status, f"{command}\n{result.stdout}\n{result.stderr}")
        return result

    def lab(self, *arguments, **options):
        return self.call(PROGRAM, *arguments, **options)

    def render(self, *arguments, size="160x90"):
        """The picture and the report."""
        report = json.loads(self.lab("render", *arguments, "--size", size, "--output", "out.png", "--report", "-").stdout)
        return Image.open(self.folder / "out.png").convert("RGB"), report


def start_display(test, *options):
    """An X server of the test's own, stopped with it. Returns the environment that uses it."""
    server = subprocess.Popen(["Xvfb", "-displayfd", "1", "-noreset", "-screen", "0", "1400x900x24", *options],
                              stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True)
    test.addCleanup(server.communicate)
    test.addCleanup(server.terminate)
    return {"DISPLAY": ":" + server.stdout.readline().strip()}
