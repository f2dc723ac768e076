"""The real window, on an X server of its own, driven by xdotool."""

import json
import os
import signal
import subprocess
import time
import unittest
from pathlib import Path

from PIL import Image, ImageChops
from drop import drop_file
from support import NO_DISPLAY, PROGRAM, InFolder, start_display

SCENE = """world.background = "#0000ff"
sprite.c = {image = "builtin:card", blend = "cutout"}
billboard = [{sprite = "c", color = "#ff0000"}]
"""

# With a mouse binding, openbox holds each click back until it has seen it, and a later key may arrive first.
NO_BINDINGS = '<openbox_config xmlns="http://openbox.org/3.4/rc"><mouse/><keyboard/></openbox_config>'

# In the panel, at 96 dots an inch.
VIEW_CHEAT = (60, 85)
SHOW_DIFFERENCE = (240, 220)
SHOW_CODE = (80, 248)
START_LESSONS = (100, 276)
MORE_HEADER = (100, 332)
SCENE_HEADER = (100, 388)
BILLBOARDS_HEADER = (100, 444)
FIRST_TABLE = (100, 472)
TEXT_FIELD = (150, 501)
SAVE_FIELD = (60, 462)
COLUMNS_FIELD = (50, 448)
RESTORE = (388, 498)
NEXT_LESSON = (280, 33)
OPEN_AIR = (700, 100)


class Window(InFolder):
    def setUp(self):
        super().setUp()
        self.env = {**start_display(self), "XDG_STATE_HOME": str(self.folder / "state")}
        self.spawn("openbox", "--config-file", self.folder / self.write("openbox.xml", NO_BINDINGS), stdout=subprocess.DEVNULL)
        self.wait_for(lambda: "window id" in self.x("xprop", "-root", "_NET_SUPPORTING_WM_CHECK"))

    def spawn(self, *command, **options):
        process = subprocess.Popen(command, cwd=self.folder, env={**NO_DISPLAY, **self.env}, stderr=subprocess.DEVNULL, **options)
        self.addCleanup(process.communicate)
        self.addCleanup(process.kill)
        return process

    def x(self, *command, **options):
        return self.call(*command, env=self.env, timeout=90, **options).stdout.strip()

    def xdo(self, *arguments):
        return self.x("xdotool", *arguments)

    def wait_for(self, condition):
        deadline = time.monotonic() + 90
        while not condition():
            self.assertLess(time.monotonic(), deadline, "timed out")
            time.sleep(0.02)

    def find(self, title):
        def search():
            # A window that opens while openbox is starting is not shown until another event wakes it.
            self.x("xprop", "-root", "-f", "WAKE", "8s", "-set", "WAKE", "up")
            return self.x("sh", "-c", 'xdotool search --onlyvisible --name "$0" || true', title)

        self.wait_for(search)
        return search()

    def open(self, scene=SCENE, size="800x600"):
        self.app = self.spawn(PROGRAM, self.write("s.toml", scene), "--size", size, "--report", "-", stdout=subprocess.PIPE)
        self.id = self.find("^Billboard Lab$")
        self.xdo("windowactivate", "--sync", self.id)
        self.point(OPEN_AIR)

    def look(self):
        """A screenshot. Waiting for it also shows that everything sent before it has been handled."""
        file = self.folder / f"billboard-lab-{len(list(self.folder.glob('*.png'))) + 1:03}.png"
        self.xdo("key", "F12")
        self.wait_for(file.exists)
        return Image.open(file).convert("RGB")

    def point(self, at):
        self.xdo("mousemove", "--window", self.id, *at)
        self.look()

    def click(self, at):
        self.point(at)
        self.xdo("click", 1)
        self.look()
        self.look()

    def in_one_frame(self, *arguments):
        """Sends all of it while the program stands still, as it does in a slow frame."""
        self.app.send_signal(signal.SIGSTOP)
        self.xdo(*arguments)
        self.app.send_signal(signal.SIGCONT)

    def hold(self, key):
        self.xdo("keydown", key)
        self.look()
        self.look()
        self.xdo("keyup", key)

    def report(self):
        self.app.terminate()
        report = json.loads(self.app.stdout.read())
        self.assertEqual(self.app.wait(), 0)
        return report

    def assert_untouched(self, report):
        self.assertEqual((report["shots_fired"], report["camera"]), (0, {"position": [0, 0, 5], "yaw": 0, "pitch": 0}))

    def test_fly_look_fire_and_switch_by_key(self):
        self.open()
        for key in "wdx":
            self.hold(key)
        self.xdo("mousedown", 3, "mousemove_relative", "--", -100, 40, "mouseup", 3, "click", 1, "key", 1)
        self.look()
        report = self.report()
        x, y, z = report["camera"]["position"]
        self.assertTrue(x > 0 and y > 0 and z < 5)
        self.assertAlmostEqual(report["camera"]["yaw"], 15)
        self.assertAlmostEqual(report["camera"]["pitch"], -6)
        self.assertEqual((report["technique"], report["shots_fired"]), ("cpu-matrix", 1))

    def test_holding_repeats(self):
        self.open()
        self.xdo("mousedown", 1)
        self.look()
        time.sleep(0.35)
        self.look()
        self.assertGreaterEqual(self.report()["shots_fired"], 4)

    def test_a_shot_flies_to_the_cursor(self):
        def arrived():
            left, top, right, bottom = self.look().crop((340, 0, 800, 480)).getchannel("G").getbbox() or (0, 0, 0, 0)
            return max(abs(340 + left - OPEN_AIR[0]), abs(340 + right - OPEN_AIR[0]), abs(top - OPEN_AIR[1]), abs(bottom - OPEN_AIR[1])) < 12

        self.open(SCENE + "camera.far = 1e6\nshots = {speed = 400, lifetime = 600, trail = false}")
        self.xdo("click", 1)
        self.wait_for(arrived)

    def test_a_click_inside_a_slow_frame_fires(self):
        self.open()
        self.in_one_frame("click", "--repeat", 2, "--delay", 1, 1)
        self.look()
        self.assertEqual(self.report()["shots_fired"], 2)

    def test_the_panel_takes_its_clicks_and_drags(self):
        self.open()
        self.in_one_frame("mousemove", "--window", self.id, *VIEW_CHEAT, "click", 1, "mousemove", "--window", self.id, *OPEN_AIR)
        self.look()
        self.look()
        for button in (1, 3):
            self.point((200, 130))
            self.xdo("mousedown", button, "mousemove_relative", 300, 50, "sleep", 0.3, "mouseup", button)
        self.look()
        report = self.report()
        self.assertEqual(report["technique"], "view-cheat")
        self.assert_untouched(report)

    def test_typing_in_a_field_moves_nothing_and_saving_asks_first(self):
        self.open()
        self.click(MORE_HEADER)
        self.click(SCENE_HEADER)
        self.click(SAVE_FIELD)
        # GLFW takes a key that comes again within 20 ms for a held one.
        self.in_one_frame("key", "--delay", 80, *"ctrl+a w a 1 x y BackSpace BackSpace Left s d Return".split())
        saved = self.folder / "wasd1.toml"
        self.wait_for(saved.exists)
        saved.write_text("precious")
        self.click((230, SAVE_FIELD[1]))
        self.assertEqual(saved.read_text(), "precious")
        report = self.report()
        self.assertEqual(report["technique"], "vertex-shader")
        self.assert_untouched(report)

    def test_a_label_follows_what_is_typed_in_the_panel(self):
        def label_width():
            left, _, right, _ = self.look().crop((340, 200, 800, 400)).getchannel("R").getbbox()
            return right - left

        self.open('text = [{text = "H", size = 0.5}]')
        one_letter = label_width()
        for place in (MORE_HEADER, BILLBOARDS_HEADER, FIRST_TABLE, TEXT_FIELD):
            self.click(place)
        self.xdo("type", "HH")
        self.wait_for(lambda: label_width() > 3 * one_letter)
        self.assert_untouched(self.report())

    def test_tab_goes_to_the_next_number_and_edits_outlast_a_crash(self):
        def start():
            self.app = self.spawn(PROGRAM, "sheet.bmp", "--size", "800x600")
            self.id = self.find("^Billboard Lab$")
            self.xdo("windowactivate", "--sync", self.id)

        def fields():
            self.point(OPEN_AIR)
            return self.look().crop((20, 437, 260, 489)).tobytes()

        Image.new("RGB", (8, 8), "red").save(self.folder / "sheet.bmp")
        start()
        self.click(COLUMNS_FIELD)
        self.in_one_frame("key", "--delay", 80, *"ctrl+a 2 Tab 4 Return".split())
        self.wait_for(lambda: any("frames = [2, 4]" in draft.read_text() for draft in self.folder.glob("state/*/unsaved/*.toml")))
        typed = fields()
        self.app.kill()
        self.app.wait()
        start()
        self.assertNotEqual(fields(), typed)
        self.click(RESTORE)
        self.assertEqual(fields(), typed)

    def test_a_held_key_repeats_in_a_field(self):
        self.open()
        for place in (MORE_HEADER, SCENE_HEADER, SAVE_FIELD):
            self.click(place)
        self.xdo("key", "ctrl+a", "x", "y", "z", "Home", "Right", "keydown", "Delete", "sleep", 2, "keyup", "Delete", "key", "Return")
        self.wait_for(lambda: any(self.folder.glob("x*.toml")))
        self.assertEqual([file.name for file in self.folder.glob("x*.toml")], ["x.toml"])

    def test_the_first_screen_leads_into_the_lessons(self):
        self.open()
        self.click(START_LESSONS)
        self.xdo("key", "--delay", 80, *["Right"] * 6, "Left")
        self.look()
        for _ in range(2):  # Into the lesson that opens the code pane, and out of it.
            self.click(NEXT_LESSON)
        self.assertEqual(self.report()["title"], "Spherical or cylindrical")

    def test_a_drag_in_a_lesson_goes_round_and_only_a_click_fires(self):
        self.open(SCENE + 'lesson.text = "Look."')
        self.xdo("mousedown", 1, "mousemove_relative", "--", -225, 0, "mouseup", 1, "sleep", 0.1, "click", 1)
        self.look()
        report = self.report()
        self.assertEqual(([round(x, 6) for x in report["camera"]["position"]], report["shots_fired"]), ([-5, 0, 0], 1))

    def test_show_the_difference_splits_the_picture_and_comes_back(self):
        def is_split():
            return self.look().getpixel((790, 200)) != (0, 0, 255)

        self.open(SCENE.replace('color = "#ff0000"', 'kind = "cylindrical"'))
        self.click(SHOW_DIFFERENCE)
        self.wait_for(is_split)
        self.xdo("key", "w")
        self.wait_for(lambda: not is_split())
        report = self.report()
        self.assertEqual(report["view"], "normal")
        self.assert_untouched(report)

    def test_the_lowest_steps_smaller_picture_is_enlarged_so_that_everything_stays_in_place(self):
        boxes = []
        for quality in ("exact", "fastest"):
            self.open(SCENE + f'render.quality = "{quality}"', size="1000x600")
            self.look()
            boxes.append(self.look().crop((340, 0, 1000, 450)).getchannel("R").getbbox())
            self.assertEqual(self.report()["size"], [1000, 600])
            for old in self.folder.glob("*.png"):
                old.unlink()
        for exact, scaled in zip(*boxes):
            self.assertAlmostEqual(exact, scaled, delta=3)

    def test_a_narrow_window_has_a_sheet_that_the_wheel_and_a_drag_scroll(self):
        def sheet():
            return self.look().crop((0, 430, 360, 740))

        self.open(SCENE + f'lesson.text = "{" ".join(map(str, range(600)))}"', size="390x760")
        self.assertEqual(self.look().getchannel("R").crop((0, 0, 390, 250)).getbbox()[:2], (163, 151))
        self.point((200, 700))
        seen = [sheet()]
        self.xdo("click", 5)
        self.look()
        seen.append(sheet())
        self.assertIsNotNone(ImageChops.difference(*seen).getbbox())
        self.xdo("mousedown", 1)
        self.point((200, 700))
        self.point((200, 600))
        self.xdo("mouseup", 1)
        self.assertIsNone(ImageChops.difference(seen[1].crop((0, 100, 360, 310)), sheet().crop((0, 0, 360, 210))).getbbox())
        self.assert_untouched(self.report())

    def test_a_textbook_shader_is_edited_in_place_and_reset(self):
        def blue_with_a_card():
            return self.look().getpixel((680, 110)) != (0, 0, 255)

        self.open('render.code = "textbook"\n' + SCENE.replace('"#ff0000"', '"#ff0000", size = [3, 3]'), size="1024x600")
        self.click(SHOW_CODE)
        self.click((900, 480))
        self.in_one_frame("key", "ctrl+a", "type", "broken")
        self.assertTrue(all(blue_with_a_card() for _ in range(4)))
        self.in_one_frame("key", "ctrl+a", "type", "out vec2 uv; out vec4 tint; void main() { gl_Position = vec4(0); }")
        self.wait_for(lambda: not blue_with_a_card())
        self.xdo("key", "Escape")
        self.assertFalse(any(blue_with_a_card() for _ in range(4)))
        self.click((428, 378))
        self.wait_for(blue_with_a_card)
        self.assert_untouched(self.report())

    def test_capturing_does_not_jump_and_the_hidden_cursor_hovers_nothing(self):
        self.open(SCENE + "shots = {speed = 0, size = [0, 0]}")
        self.point(VIEW_CHEAT)
        middle = (545, 280, 590, 320)
        self.assertIsNone(self.look().crop(middle).getchannel("G").getbbox())
        self.xdo("key", "Tab")
        self.look()
        self.assertIsNotNone(self.look().crop(middle).getchannel("G").getbbox(), "no crosshair")
        self.xdo("click", 1)
        self.look()
        self.xdo("mousemove_relative", 100, 0)
        self.look()
        self.xdo("key", "Escape")
        self.point(OPEN_AIR)
        report = self.report()
        self.assertEqual((report["technique"], report["shots_fired"], report["camera"]["pitch"]), ("vertex-shader", 1, 0))
        self.assertAlmostEqual(report["camera"]["yaw"], -15)

    def test_switching_window_stops_the_camera(self):
        self.spawn("xlogo", "-geometry", "50x50+1300+800")
        other = self.find("xlogo")
        self.open(SCENE.replace('color = "#ff0000"', "size = [30, 30], position = [0, 0, -90]"))
        self.xdo("keydown", "s")
        self.look()
        self.xdo("windowactivate", "--sync", other, "keyup", "s", "windowactivate", "--sync", self.id)
        first = self.look()
        time.sleep(0.6)
        self.assertIsNone(ImageChops.difference(first, self.look()).crop((340, 100, 800, 420)).getbbox())
        self.assertGreater(self.report()["camera"]["position"][2], 5)

    def test_minimising_idles_and_resizing_keeps_the_aspect(self):
        self.open()
        self.xdo("windowminimize", "--sync", self.id, "sleep", 1)

        def cpu_seconds():
            return sum(map(int, Path(f"/proc/{self.app.pid}/stat").read_text().split()[13:15])) / os.sysconf("SC_CLK_TCK")

        before = cpu_seconds()
        time.sleep(1)
        self.assertLess(cpu_seconds() - before, 0.2)
        self.xdo("windowactivate", "--sync", self.id, "windowsize", self.id, 1, 1)
        self.wait_for(lambda: self.look().height < 10)
        self.xdo("windowsize", self.id, 1200, 500, "key", "F2")
        self.wait_for(lambda: self.look().size == (1200, 500))
        left, top, right, bottom = self.look().getchannel("R").crop((0, 0, 1200, 330)).getbbox()
        self.assertAlmostEqual(right - left, 500 / 5.7735, delta=1.5)
        self.assertAlmostEqual(bottom - top, right - left, delta=1)

    def test_a_window_wider_than_the_drivers_limit_stays_open(self):
        self.open()
        self.xdo("windowsize", "--sync", self.id, 16500, 20, "sleep", 1, "windowsize", "--sync", self.id, 600, 400)
        self.wait_for(lambda: self.look().size == (600, 400))

    def test_hidpi_scales_the_picture_and_the_panel(self):
        self.x("xprop", "-root", "-f", "RESOURCE_MANAGER", "8s", "-set", "RESOURCE_MANAGER", "Xft.dpi: 192")
        self.open(size="640x400")
        picture = self.look()
        self.assertEqual((picture.size, picture.getpixel((1279, 0)), picture.getpixel((1279, 799))), ((1280, 800), (0, 0, 255), (0, 0, 255)))
        self.click([2 * coordinate for coordinate in VIEW_CHEAT])
        self.assertEqual(self.report()["technique"], "view-cheat")

    def test_azerty_keys_go_by_position_and_the_help_names_them(self):
        def help_text():
            self.open(size="1280x600")
            self.xdo("key", "F1")
            self.look()
            return self.look().crop((400, 150, 900, 300))

        qwerty = help_text()
        self.report()
        self.x("setxkbmap", "fr")
        self.assertIsNotNone(ImageChops.difference(qwerty, help_text()).getbbox())
        self.hold("25")  # The key code of W's place, which is Z here.
        self.assertLess(self.report()["camera"]["position"][2], 5)

    def test_inspecting_fires_nothing_and_edits_reload(self):
        self.open(size="1280x600")
        self.point((830, 300))
        self.xdo("keydown", "ctrl", "click", 1, "keyup", "ctrl")
        self.look()
        self.look()
        # The click was right of the picture's middle, so the inspector is on the left.
        self.assertEqual([self.look().getpixel((x, 100)) == (0, 0, 255) for x in (400, 1200)], [False, True])
        self.write("s.toml", SCENE.replace("#0000ff", "#00ff00"))
        self.wait_for(lambda: self.look().getpixel((1270, 5)) == (0, 255, 0))
        self.assert_untouched(self.report())

    def test_dropping_opens_an_image_or_a_scene_and_a_bad_file_changes_nothing(self):
        self.open()
        Image.new("RGB", (8, 8), "magenta").save(self.folder / "my été.bmp")
        self.write("green.toml", 'world.background = "#00ff00"')
        self.write("bad.toml", "wrold = 1")

        def after_dropping(name):
            drop_file(self.env["DISPLAY"], int(self.id), self.folder / name)
            self.look()
            return self.look()

        self.assertTrue(any(min(r, b) > g + 150 for r, g, b in after_dropping("my été.bmp").getdata()))
        self.assertEqual(after_dropping("green.toml").getpixel((790, 300)), (0, 255, 0))
        self.assertEqual(after_dropping("bad.toml").getpixel((790, 300)), (0, 255, 0))
        self.assertEqual(self.report()["billboards"]["total"], 0)

    def test_without_opengl_it_says_what_to_do(self):
        self.assertIn("OpenGL 3.3 is not available", self.lab(status=1, env={**self.env, "MESA_GL_VERSION_OVERRIDE": "3.1"}).stderr)


unittest.main()
