"""Runs clang-tidy on everything, and compiles each source file alone. Usage: lint.py BUILD_FOLDER [PATTERN]

Nearly all of the time of both goes on headers. So clang-tidy reads the build's unity files, and a file that is compiled
alone starts from a precompiled header that it includes anyway. A check that has passed is not repeated until its
command, its tool or a file that it reads changes.
"""

import hashlib
import json
import os
import re
import shlex
import subprocess
import sys
import threading
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from functools import cache, partial
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
BUILD = Path(sys.argv[1]).resolve()
PASSED = BUILD / "lint"
WARNINGS = ["-Wall", "-Wextra", "-Wconversion", "-Wshadow", "-Werror"]
# Widely included headers, the costliest first.
PRECOMPILED = [ROOT / name for name in ("tests/harness/canvas.hpp", "tests/harness/helpers.hpp", "src/lab/scene/scene.hpp",
                                        "include/billboard/renderer.hpp", "include/billboard/sheet.hpp", "include/billboard/view.hpp")]
PRECOMPILING = threading.Lock()


def run(*command: str | Path) -> subprocess.CompletedProcess[str]:
    return subprocess.run(command, cwd=ROOT, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True, check=False)


@cache
def digest(file: Path) -> str:
    return hashlib.sha256(file.read_bytes()).hexdigest()


@cache
def tools() -> str:
    return run("clang++", "--version").stdout + run("clang-tidy", "--version").stdout + digest(ROOT / ".clang-tidy") + digest(Path(__file__))


def files_read(source: Path, flags: list[str]) -> list[Path]:
    """None, if it does not preprocess."""
    listing = run("clang++", *flags, "-w", "-M", "-MT", "target", source)
    names = re.findall(r"(?:\\ |[^\s\\])+", listing.stdout)[1:] if listing.returncode == 0 else []
    return [Path(os.path.normpath(ROOT / name.replace("\\ ", " "))) for name in names]


def check(source: Path, flags: list[str], command: Callable[[Path, list[str], list[Path]], list[str | Path]]) -> bool:
    inputs = files_read(source, flags)
    key = repr((command.__name__, source, flags, tools(), [digest(file) for file in inputs]))
    stamp = PASSED / hashlib.sha256(key.encode()).hexdigest()
    if inputs and stamp.exists():
        return True
    result = run(*command(source, flags, inputs))
    if result.returncode == 0:
        stamp.touch()
    else:
        print(f"{source} fails {command.__name__}:\n" + re.sub(r".*warnings? generated\.\n", "", result.stdout), flush=True)
    return result.returncode == 0


def tidy(source: Path, flags: list[str], _inputs: list[Path]) -> list[str | Path]:
    return ["clang-tidy", "--quiet", "--config-file=.clang-tidy", source, "--", *flags, "-w"]


@cache
def precompiled(header: Path, flags: tuple[str, ...]) -> list[str | Path]:
    output = PASSED / f"{header.stem}.pch"
    wrapper = output.with_suffix(".hpp")
    wrapper.write_text(f'#include "{header}"\n')
    result = run("clang++", *flags, "-fpch-instantiate-templates", "-x", "c++-header", wrapper, "-o", output)
    return ["-include-pch", output] if result.returncode == 0 else []


def alone(source: Path, flags: list[str], inputs: list[Path]) -> list[str | Path]:
    """Finds a missing include, which a unity build hides."""
    header = next((header for header in PRECOMPILED if header in inputs), None)
    with PRECOMPILING:
        start = precompiled(header, tuple(flags)) if header else []
    return ["clang++", *flags, *WARNINGS, *start, "-fsyntax-only", source]


def preprocessor_flags(command: str) -> list[str]:
    words = shlex.split(command.replace("-isystem ", "-isystem"))
    return [word for word in words if word.startswith(("-I", "-isystem", "-D"))]


def jobs() -> list[tuple[Path, Callable[[], bool]]]:
    entries = json.loads((BUILD / "compile_commands.json").read_text())
    built = {Path(entry["file"]): preprocessor_flags(entry["command"]) for entry in entries if " -w " not in entry["command"]
             and entry["file"].endswith((".cxx", ".cpp")) and not entry["file"].endswith("_embedded.cpp")}
    members = {unit: [Path(name) for name in re.findall(r'#include "(.*)"', unit.read_text())] for unit in built if unit.suffix == ".cxx"}
    units = sorted(built, key=lambda unit: -len(members.get(unit, [])))
    work = [(unit, built[unit], tidy) for unit in units]

    # The projects that stand alone bring a glad of their own. Emscripten's headers come after the machine's.
    glad = BUILD / "host-glad"
    run("glad", "--quiet", "--api", "gl:core=3.3", "--extensions=", "--reproducible", "--out-path", glad, "c").check_returncode()
    work += [(source, ["-Iinclude", f"-isystem{glad}/include"], tidy)
             for source in [*ROOT.glob("examples/minimal/*.cpp"), *ROOT.glob("tests/package/*/*.cpp")]]
    emscripten = run("em-config", "CACHE").stdout.strip() + "/sysroot/include"
    work += [(source, ["-Iinclude", "-Isrc", "-DGLFW_INCLUDE_NONE", f"-idirafter{emscripten}"], tidy)
             for source in ROOT.glob("src/lab/*/web/*.cpp")]

    # One set of flags for all, so that they can share precompiled headers.
    merged = [unit for unit in units if len(members.get(unit, [])) > 1]
    shared = list({flag.split("=")[0]: flag for unit in merged for flag in built[unit] if flag != "-DNDEBUG"}.values())
    work += [(source, shared, alone) for unit in merged for source in members[unit]]
    return [(source, partial(check, source, ["-std=c++20", *flags], command)) for source, flags, command in work]


def main() -> int:
    PASSED.mkdir(exist_ok=True)
    chosen = [job for source, job in jobs() if re.search(sys.argv[2] if len(sys.argv) > 2 else "", str(source))]
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        results = list(pool.map(lambda job: job(), chosen))
    print(f"Lint: {sum(results)} of {len(results)} checks passed.")
    return 0 if results and all(results) else 1


if __name__ == "__main__":
    sys.exit(main())
