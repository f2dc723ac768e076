import json
import math
import resource
import signal
import subprocess
import time
import unittest
from pathlib import Path

from support import BUILD, NO_DISPLAY, PROGRAM, ROOT, InFolder

CARD = 'sprite.c.image = "builtin:card"\nbillboard = [{sprite = "c", kind = "axial", position = [2, 0, 0]}]\n'


class CommandLine(InFolder):
    @unittest.skipIf("sanitize" in BUILD.name, "the view tests open the showcase there")
    def test_the_showcase_has_every_kind_and_is_the_same_every_time(self):
        first, report = self.render("--time", "1.5")
        self.assertEqual(first.tobytes(), self.render("--time", "1.5")[0].tobytes())
        self.assertNotEqual(first.tobytes(), self.render()[0].tobytes())
        counts = report["billboards"]
        self.assertTrue(all(counts[kind] > 0 for kind in ("spherical", "cylindrical", "axial")))
        self.assertEqual(counts["total"], counts["spherical"] + counts["cylindrical"] + counts["axial"])
        self.assertEqual([path.name for path in self.folder.iterdir()], ["out.png"])

    def test_every_view_is_a_different_picture(self):
        views = ("normal", "compare", "error", "overdraw", "wireframe", "observer")
        scene = self.write("s.toml", CARD)
        self.assertEqual(len({self.render(scene, "--view", view, size="480x270")[0].tobytes() for view in views}), 6)

    def test_bench_turns_the_camera_and_reports_every_key(self):
        report = json.loads(self.lab("bench", self.write("s.toml", CARD), "--frames", 5, "--size", "64x64", "--report", "-").stdout)
        self.assertEqual((report["frames"], report["technique"], report["draw_calls"]), (5, "vertex-shader", 1))
        self.assertEqual((report["iterations"], report["shots_fired"]), (0, 0))
        self.assertTrue(0 < report["prepare_ms"]["median"] and report["renderer"])
        self.assertTrue(0 < report["frame_ms"]["median"] <= report["frame_ms"]["p95"] <= report["frame_ms"]["max"])
        self.assertAlmostEqual(report["camera"]["yaw"], 14)
        self.assertAlmostEqual(report["camera"]["position"][0], 5 * math.sin(math.radians(14)))

    def test_options_win_over_the_scene(self):
        scene = self.write("s.toml", CARD + 'render.technique = "view-cheat"')
        self.assertEqual(self.render(scene)[1]["technique"], "view-cheat")
        report = self.render("--technique", "cpu-matrix", "--solver", "acos", "--solver", "iterative", scene)[1]
        self.assertEqual(report["technique"], "cpu-matrix")
        self.assertEqual(report["iterations"], 153)  # From 21.8 degrees past the eye, round to the back face.

    def test_like_for_like_gives_each_technique_the_same_fast_paths(self):
        def paths(scene, *options):
            report = self.lab("bench", ROOT / "bench" / "workloads" / scene, "--size", "640x360", "--frames", "1", "--report", "-", *options)
            return json.loads(report.stdout)["fast_paths"]

        for scene, only_two_have in (("smoke.toml", "hidden_blended"), ("cloud.toml", "points")):
            self.assertGreater(paths(scene)[only_two_have], 0)
            alike = [paths(scene, "--like-for-like", "--technique", name) for name in ("cpu-matrix", "view-cheat", "vertex-shader")]
            self.assertEqual(alike, [alike[0]] * 3)

    @unittest.skipIf("sanitize" in BUILD.name, "AddressSanitizer must be the first library to load")
    def test_a_graphics_card_is_chosen_over_the_software_driver(self):
        self.call("cc", "-shared", "-fPIC", ROOT / "tests" / "app" / "fake_card.c", "-o", "card.so")
        render = ("render", "what", "--size", "16x9", "-o", "out.png")
        card = {"LD_PRELOAD": str(self.folder / "card.so")}
        self.assertIn("the card was opened", self.lab(*render, env=card).stderr)
        self.assertEqual(self.lab(*render, env={**card, "LIBGL_ALWAYS_SOFTWARE": "1"}).stderr, "")

    def test_scenes_and_version(self):
        names = [line.split()[0] for line in self.lab("scenes").stdout.splitlines()]
        self.assertEqual(len(names), len(list((ROOT / "assets" / "scenes").iterdir())))
        self.assertRegex(self.lab("--version").stdout, r"^billboard-lab \d+\.\d+\.\d+$")

    @unittest.skipIf("sanitize" in BUILD.name, "the pair tests run the same code there")
    def test_check_passes_and_an_edited_shader_fails_just_the_cases_that_use_it(self):
        table = self.lab("check").stdout
        self.assertRegex(table, r"^Driver: \w+")
        self.assertRegex(table, r"\n3\d cases match the reference renderer, 0 differ, and 0 were skipped.\n$")
        source = (ROOT / "shaders" / "view_cheat.vert").read_text()
        self.write("view_cheat.vert", source.replace("corner(b)", "(corner(b) * 1.05)"))
        table = self.lab("check", "--shader-dir", ".", status=1).stdout
        self.assertEqual([row.split("|")[1].strip() for row in table.splitlines() if "DIFFERS" in row], ["view-cheat"])

    def test_a_wrong_call_or_a_bad_file_is_status_2(self):
        self.write("bad.toml", "\n[camera]\nfvo = 3")
        render = ("render", "--output", "out.png")
        for arguments, message in [
            (("render",), "--output"), ((*render, "--technique", "cheat"), "view-cheat"), ((*render, "--size", "0x5"), "--size"),
            ((*render, "what", "--size", "60000x9"), "limit"), ((*render, "--time", "nan"), "--time"), (("bench", "--frames", "0"), "--frames"),
            ((*render, "bad.toml"), "bad.toml:3: "), (("bad.toml",), "bad.toml:3: "), ((*render, "showcas"), '"showcase"'),
            ((*render, "gone.toml"), "gone.toml: no such file"), ((*render, "what", "--shader-dir", "nowhere"), "nowhere: "), (("--nonsense",), "--nonsense"),
            (("check", "--shader-dir", "nowhere"), "nowhere: "),
        ]:
            with self.subTest(arguments):
                self.assertIn(message, self.lab(*arguments, status=2).stderr)
        self.assertFalse((self.folder / "out.png").exists())

    def test_no_display_and_no_opengl_say_what_to_do(self):
        self.assertIn("billboard-lab render", self.lab(status=1).stderr)
        self.assertIn("OpenGL 3.3", self.lab("bench", "what", status=1, env={"MESA_GL_VERSION_OVERRIDE": "3.1"}).stderr)

    def test_a_write_that_fails_midway_leaves_the_old_file(self):
        self.write("out.png", "old")
        result = self.lab("render", "what", "--size", "160x90", "--output", "out.png", status=1, env={"MESA_SHADER_CACHE_DISABLE": "true"},
                          preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (1000, 1000)))
        self.assertIn("out.png: cannot write", result.stderr)
        self.assertEqual([path.read_text() for path in self.folder.iterdir()], ["old"])

    @unittest.skipIf("sanitize" in BUILD.name, "AddressSanitizer cannot start under a limit on memory")
    def test_running_out_of_memory_is_a_message(self):
        scene = self.write("s.toml", CARD + 'scatter = [{sprite = "c", count = 15_999_999}]')
        result = self.lab("bench", scene, status=1, env={"LP_NUM_THREADS": "1"},
                          preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (1 << 30, 1 << 30)))
        self.assertIn("out of memory", result.stderr)

    def test_a_signal_still_gets_its_report(self):
        for sent in (signal.SIGINT, signal.SIGTERM):
            command = [PROGRAM, "bench", self.write("s.toml", CARD), "--frames", "1000000000", "--report", "-"]
            with subprocess.Popen(command, cwd=self.folder, env=NO_DISPLAY, stdout=subprocess.PIPE) as process:
                while process.poll() is None and "_dri" not in (maps := Path(f"/proc/{process.pid}/maps").read_text()) and "gallium" not in maps:
                    time.sleep(0.05)  # By the time that it loads a driver, it is catching signals.
                process.send_signal(sent)
                self.assertIn("frames", json.loads(process.communicate(timeout=120)[0]))


unittest.main()
