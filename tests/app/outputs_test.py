"""No command's output harms a file that was there, unless it was asked for and is complete."""

import resource
import signal
import subprocess
import time
import unittest
from pathlib import Path

from PIL import Image
from support import NO_DISPLAY, PROGRAM, InFolder

SMALL = ("--size", "16x16")
BAKE = ("bake", "builtin:campfire", "-o", "fire.png", "--view-size", 16, "--views")


class Outputs(InFolder):
    def setUp(self):
        super().setUp()
        Image.new("RGB", (4, 4), "red").save(self.folder / "art.png")
        self.write("s.toml", 'sprite.a.image = "art.png"\nbillboard = [{sprite = "a", size = [9, 9]}]')
        self.write("old.png", "old")

    def files(self):
        return {path.name: path.read_bytes() for path in self.folder.iterdir() if path.is_file()}

    def assert_refused(self, *arguments, status, says, **options):
        before = self.files()
        self.assertIn(says, self.lab(*arguments, status=status, **options).stderr)
        self.assertEqual(self.files(), before)

    def test_no_output_replaces_an_input_under_any_name(self):
        (self.folder / "link.png").symlink_to("art.png")
        self.write("mine.glsl", "// mine")
        for arguments in [
            ("render", "art.png", "-o", "art.png"), ("render", "s.toml", "-o", "./link.png"), ("bench", "s.toml", "-o", "art.png"),
            ("render", "s.toml", "-o", "new.png", "--report", "s.toml"), ("s.toml", "--report", "art.png"),
            ("render", "s.toml", "-o", "new.png", "--report", "./new.png"), ("bench", "s.toml", "--shader-dir", ".", "--report", "mine.glsl"),
        ]:
            with self.subTest(arguments):
                self.assert_refused(*arguments, status=2, says="would destroy it")

    def test_a_read_only_file_stays_and_so_does_the_other_output(self):
        (self.folder / self.write("report.json", "kept")).chmod(0o444)
        self.assert_refused("render", "s.toml", *SMALL, "-o", "old.png", "--report", "report.json", status=1, says="report.json: cannot write")

    def test_a_bake_replaces_all_of_its_files_or_none(self):
        self.lab(*BAKE, 4)
        sizes = sorted(len(content) for name, content in self.files().items() if name.startswith("fire"))
        self.lab(*BAKE, 2)
        limit = sizes[-1] - 1  # Only the largest file does not fit.
        self.assert_refused(*BAKE, 4, status=1, says="cannot write", preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (limit, limit)))
        (self.folder / "fire.impostor.json").chmod(0o444)
        self.assert_refused(*BAKE, 4, status=1, says="read-only")

    def test_an_interrupt_ends_render_and_keeps_the_old_picture(self):
        before = self.files()
        with subprocess.Popen([PROGRAM, "render", "million", "-o", "old.png"], cwd=self.folder, env=NO_DISPLAY) as process:
            while process.poll() is None and "_dri" not in (maps := Path(f"/proc/{process.pid}/maps").read_text()) and "gallium" not in maps:
                time.sleep(0.01)
            process.send_signal(signal.SIGINT)
            self.assertEqual(process.wait(), -signal.SIGINT)
        self.assertEqual(self.files(), before)

    def test_the_picture_is_what_its_name_says_or_there_is_a_warning(self):
        for name, kind, warns in [("a.JPG", "JPEG", False), ("a.webp", "PNG", True)]:
            said = self.lab("render", "s.toml", *SMALL, "-o", name).stderr
            with Image.open(self.folder / name) as picture:
                self.assertEqual((picture.format, "warning" in said), (kind, warns))
                self.assertGreater(picture.getpixel((8, 8))[0], 250)

    def test_a_full_standard_output_is_an_error(self):
        for arguments in [("scenes",), ("--version",), ("bench", "s.toml", *SMALL, "--frames", "1")]:
            with self.subTest(arguments), open("/dev/full", "w", encoding="utf-8") as full:
                result = subprocess.run([PROGRAM, *arguments], cwd=self.folder, env=NO_DISPLAY, stdout=full, stderr=subprocess.PIPE, text=True, check=False)
                self.assertEqual((result.returncode, result.stderr), (1, "cannot write to standard output\n"))


unittest.main()
