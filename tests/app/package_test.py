"""The ways that others get the project."""

import math
import re
import shutil
import subprocess
import unittest
from pathlib import Path

from PIL import Image
from support import BUILD, ROOT, InFolder, start_display


class Package(InFolder):
    def install(self):
        self.call("cmake", "--install", BUILD, "--prefix", "first")
        return (self.folder / "first").rename(self.folder / "moved é")

    def build(self, source, *options):
        shutil.copytree(source, self.folder / "source")
        self.call("cmake", "-G", "Ninja", "-S", "source", "-B", "built", *options)
        self.call("cmake", "--build", "built")
        return self.folder / "built"

    def assert_example_draws_three_kinds(self, built):
        env = start_display(self)
        with subprocess.Popen([built / "minimal"], env=env) as example:
            try:
                window = self.call("xdotool", "search", "--sync", "--onlyvisible", "--name", "billboards", env=env, timeout=60).stdout.strip()
                wanted = {(255, 160, 0), (0, 200, 80), (80, 160, 255)}
                for _ in range(100):
                    self.call("import", "-window", window, "shot.png", env=env, timeout=60)
                    with Image.open(self.folder / "shot.png") as shot:
                        seen = wanted & set(shot.convert("RGB").getdata())
                    if seen == wanted:
                        break
                self.assertEqual(seen, wanted)
            finally:
                example.kill()

    def test_a_moved_install_renders_and_builds_the_example(self):
        prefix = self.install()
        self.call(prefix / "bin" / "billboard-lab", "render", "what", "--size", "64x36", "--output", "out.png")
        self.assertEqual(sorted(path.name for path in (prefix / "include" / "billboard").iterdir()),
                         sorted(path.name for path in (ROOT / "include" / "billboard").iterdir()))
        self.assertLess(len((ROOT / "examples" / "minimal" / "main.cpp").read_text().splitlines()), 100)
        self.assert_example_draws_three_kinds(self.build(ROOT / "examples" / "minimal", f"-DCMAKE_PREFIX_PATH={prefix}"))

    def test_the_example_builds_from_a_git_url_without_the_apps_packages(self):
        repository = self.folder / "repository"
        shutil.copytree(ROOT, repository, ignore=shutil.ignore_patterns("build*", ".git"))
        for command in (["init", "-b", "main"], ["add", "."], ["-c", "user.name=test", "-c", "user.email=test@example.invalid", "commit", "-m", "Test"]):
            self.call("git", "-C", repository, *command)
        built = self.build(ROOT / "examples" / "minimal", f"-DBILLBOARD_GIT_URL={repository.as_uri()}")
        self.assertNotRegex((built / "build.ninja").read_text() + (built / "CMakeCache.txt").read_text(), "imgui|tinygltf|tomlplusplus|CLI11|lab_scene")
        self.assert_example_draws_three_kinds(built)

        self.c_sample()  # The same build goes on, so that the core is compiled once.
        with (self.folder / "source" / "CMakeLists.txt").open("a") as project:
            project.write("add_executable(in_c ../main.c)\ntarget_link_libraries(in_c billboard::c glfw OpenGL::GL)\n")
        self.call("cmake", built, "-DBILLBOARD_BUILD_C=ON")
        self.call("cmake", "--build", built, "--target", "in_c")
        self.assert_c_sample_draws(built / "in_c")

    def c_sample(self):
        """The manual's first program."""
        self.write("main.c", re.search("```c\n(.*?)```", (ROOT / "docs" / "library.md").read_text(), re.DOTALL)[1])
        shutil.copy(ROOT / "assets" / "sprites" / "card.png", self.folder / "tree.png")

    def assert_c_sample_draws(self, program, **env):
        env |= start_display(self)
        with subprocess.Popen([program], env=env, cwd=self.folder) as example:
            try:
                window = self.call("xdotool", "search", "--sync", "--onlyvisible", "--name", "A tree", env=env, timeout=60).stdout.strip()
                for _ in range(100):
                    self.call("import", "-window", window, "shot.png", env=env, timeout=60)
                    if lit := Image.open(self.folder / "shot.png").convert("RGB").getbbox():
                        break
                self.assertAlmostEqual(lit[3] - lit[1], 600 / (4 * math.tan(math.radians(30))), delta=3)
            finally:
                example.kill()

    def test_the_c_api_links_by_pkg_config_and_by_cmake_shared_or_static(self):
        self.call("cmake", "--install", BUILD, "--prefix", "first")
        prefix = (self.folder / "first").rename(self.folder / "moved")
        libraries = next(prefix.rglob("libbillboard.so")).parent
        self.c_sample()

        def flags(*options):
            return self.call("pkg-config", "--cflags", "--libs", *options, "billboard", env={"PKG_CONFIG_PATH": str(libraries / "pkgconfig")}).stdout.split()
        self.call("cc", "-std=c99", "main.c", *flags(), "-lglfw", "-lGL", "-o", "shared")
        self.assert_c_sample_draws("./shared", LD_LIBRARY_PATH=str(libraries))
        self.call("cc", "-std=c99", "main.c", libraries / "libbillboard.a", *flags("--static"), "-lglfw", "-lGL", "-Wl,--as-needed", "-o", "static")
        self.assert_c_sample_draws("./static", LD_LIBRARY_PATH=str(libraries))

        self.write("CMakeLists.txt", "cmake_minimum_required(VERSION 3.25)\nproject(game C)\nfind_package(billboard 1.3 REQUIRED)\n" +
                   "".join(f"add_executable({kind} main.c)\ntarget_link_libraries({kind} billboard::{kind} glfw GL)\n" for kind in ("c", "c_static")))
        self.call("cmake", "-G", "Ninja", "-B", "built", f"-DCMAKE_PREFIX_PATH={prefix}")
        self.call("cmake", "--build", "built")
        for kind in ("c", "c_static"):
            self.assert_c_sample_draws(f"built/{kind}")

    def test_a_host_with_its_own_glad_glew_and_stb_image_links_and_draws(self):
        built = self.build(ROOT / "tests" / "package" / "host", f"-DCMAKE_PREFIX_PATH={self.install()}")
        self.call(built / "host", ROOT / "assets" / "sprites" / "card.png", env=start_display(self))

    def compile(self, source, *options, **checks):
        prefix = self.install()
        libraries = [next(prefix.rglob(f"libbillboard_{name}.a")) for name in ("gl", "core")]
        return self.call("c++", "-std=c++20", f"-I{prefix}/include", *options, source, *libraries, "-lglfw", "-lGL", **checks)

    def test_a_program_written_against_the_first_release_builds_and_passes(self):
        self.compile(ROOT / "tests" / "package" / "released" / "main.cpp")
        self.call("./a.out", env=start_display(self))

    def test_a_program_written_against_the_second_release_builds_and_passes(self):
        self.compile(ROOT / "tests" / "package" / "released-1.1" / "main.cpp")
        self.call("./a.out", env=start_display(self))

    def test_a_program_written_against_the_third_release_builds_and_passes(self):
        built = self.build(ROOT / "tests" / "package" / "released-1.2", f"-DCMAKE_PREFIX_PATH={self.install()}")
        font = next(Path("/usr/share/fonts").rglob("Roboto-Regular.ttf"))
        self.call(built / "released", font, ROOT / "assets" / "sprites" / "card.png", env=start_display(self))

    def test_aligned_glm_types_are_a_compile_error_that_says_why(self):
        source = self.write("aligned.cpp", "#include <billboard/billboard.hpp>\nint main() {}\n")
        message = self.compile(source, "-DGLM_FORCE_DEFAULT_ALIGNED_GENTYPES", "-DGLM_FORCE_INTRINSICS", status=1).stderr
        self.assertIn("changes the layout", message)

    def test_a_host_may_fetch_an_stb_of_its_own_before_or_after_ours(self):
        (self.folder / "own").mkdir()
        self.write("own/CMakeLists.txt", "add_library(own INTERFACE)\n")
        own = f'FetchContent_Declare(stb SOURCE_DIR "{self.folder}/own")\nFetchContent_MakeAvailable(stb)\n'
        ours = f'add_subdirectory("{ROOT}" billboard)\n'
        for name, lines in (("before", own + ours), ("after", ours + own)):
            self.write("CMakeLists.txt", "cmake_minimum_required(VERSION 3.25)\nproject(host C CXX)\ninclude(FetchContent)\n"
                       f"find_package(glm REQUIRED)\n{lines}get_target_property(kind own TYPE)\n")
            self.call("cmake", "-G", "Ninja", "-B", name, "-DBILLBOARD_SYSTEM_PACKAGES=OFF", f"-DBILLBOARD_GLAD={shutil.which('glad')}",
                      "-DFETCHCONTENT_SOURCE_DIR_BILLBOARD_STB=/usr/include/stb")
            self.assertIn("/usr/include/stb", (self.folder / name / "build.ninja").read_text())

    def test_the_libraries_export_only_names_of_their_own(self):
        symbols = self.call("nm", "--defined-only", "--extern-only", "--demangle", *self.install().rglob("libbillboard_*.a")).stdout
        strong = re.findall(r"^\w+ [TDBR] (.*)", symbols, re.MULTILINE)
        self.assertGreater(len(strong), 50)
        self.assertEqual([name for name in strong if not name.startswith("billboard")], [])

    def test_the_linux_download_runs_from_any_folder_on_its_own_libraries(self):
        archive = self.folder / "linux.tar.gz"
        self.call(ROOT / "scripts" / "package", BUILD, archive)
        self.assertLess(archive.stat().st_size, 40e6)
        (self.folder / "a b").mkdir()
        self.call("tar", "-xzf", archive, "-C", "a b")
        home = self.folder / "a b" / "billboard-lab"
        for program in set((home / "bin").iterdir()) - {home / "bin" / "measure-card"}:
            for line in self.call("ldd", program).stdout.splitlines():
                if "=>" in line and str(home) not in line:
                    self.assertRegex(line, r"^\s*lib(c|m|dl|pthread|stdc\+\+|gcc_s|X\w+|xcb|bsd|md|EGL|GLdispatch)\.so")
        self.call(home / "bin" / "billboard-lab", "render", "what", "--size", "64x36", "-o", "out.png")
        self.assertIn("PASSED  ] 1 test", self.call(home / "bin" / "pair-tests", "--gtest_filter=Traffic.Ten*").stdout)
        self.assertIn("500 sets", self.call(home / "bin" / "billboard-costs", "sets").stdout)

    def test_the_archive_and_the_deb_hold_a_working_program(self):
        self.call("cpack", "--config", BUILD / "CPackConfig.cmake", "-B", self.folder)
        (deb,), (archive,) = self.folder.glob("*.deb"), self.folder.glob("*.tar.gz")
        for package in ("libglfw3", "libegl1", "libgl1", "libtomlplusplus", "libstdc++6"):
            self.assertIn(package, self.call("dpkg-deb", "--field", deb, "Depends").stdout)
        self.call("dpkg-deb", "--extract", deb, "deb")
        self.call("desktop-file-validate", "deb/usr/share/applications/billboard-lab.desktop")
        self.assertTrue((self.folder / "deb/usr/share/icons/hicolor/128x128/apps/billboard-lab.png").exists())
        self.call("tar", "xf", archive, "--strip-components=1")
        for program in ("deb/usr/bin/billboard-lab", "bin/billboard-lab"):
            self.assertIn("showcase", self.call(program, "scenes").stdout)


unittest.main()
