"""Runs clang-tidy on everything, and compiles each source file alone. Usage: lint.py BUILD_FOLDER [PATTERN]

Nearly all of the time of both goes on headers. So clang-tidy reads all of a target's files as one, and a file that is
compiled alone starts from a precompiled header that it includes anyway. A check that has passed is not repeated until
its command, its tool or a file that it reads changes.
"""

import hashlib
import json
import os
import re
import shlex
import subprocess
import sys
from collections import defaultdict
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
BUILD = Path(sys.argv[1]).resolve()
WORK = BUILD / "lint"
# From release 21, clang-tidy does not search system headers, which makes it several times quicker.
TIDY, SCAN_DEPS = "clang-tidy-22", "clang-scan-deps-22"
WARNINGS = ["-Wall", "-Wextra", "-Wconversion", "-Wshadow", "-Werror"]


@dataclass
class Unit:
    source: Path
    flags: list[str]
    inputs: frozenset[Path] = field(default_factory=frozenset)  # Empty if it does not preprocess.

    def stamp(self, check: str) -> Path:
        key = repr((check, self.source, self.flags, tools(), sorted(map(digest, self.inputs))))
        return WORK / hashlib.sha256(key.encode()).hexdigest()

    def has_passed(self, check: str) -> bool:
        return bool(self.inputs) and self.stamp(check).exists()


def run(*command: str | Path) -> subprocess.CompletedProcess[str]:
    return subprocess.run(command, cwd=ROOT, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True, check=False)


@cache
def digest(file: Path) -> str:
    return hashlib.sha256(file.read_bytes()).hexdigest()


@cache
def tools() -> str:
    return run("clang++", "--version").stdout + run(TIDY, "--version").stdout + digest(ROOT / ".clang-tidy") + digest(Path(__file__))


def find_inputs(units: list[Unit]) -> None:
    database = WORK / "units.json"
    database.write_text(json.dumps([
        {"directory": str(ROOT), "file": str(unit.source), "arguments": ["clang++-22", *unit.flags, "-w", "-x", "c" if unit.source.suffix == ".c" else "c++", "-c", str(unit.source), "-o", str(i)]}
        for i, unit in enumerate(units)]))
    listing = subprocess.run([SCAN_DEPS, f"-compilation-database={database}"], capture_output=True, text=True, check=False).stdout
    path = cache(lambda name: Path(os.path.normpath(ROOT / name.replace("\\ ", " "))))
    for rule in listing.replace("\\\n", " ").splitlines():
        index, names = rule.split(":", 1)
        units[int(index)].inputs = frozenset(map(path, re.findall(r"(?:\\ |[^\s\\])+", names)))


def targets() -> list[tuple[Unit, list[Path]]]:
    """Each target as one unit, with the files in it, the largest first."""
    members: dict[tuple[str, tuple[str, ...]], list[Path]] = defaultdict(list)
    for entry in json.loads((BUILD / "compile_commands.json").read_text()):
        file, words = Path(entry["file"]), shlex.split(entry["command"].replace("-isystem ", "-isystem"))
        if "-w" not in words and file.suffix in (".cxx", ".cpp") and not file.name.endswith("_embedded.cpp"):
            target = re.findall(r"([^/]+)\.dir/", words[words.index("-o") + 1])[0]
            flags = ("-std=c++20", *(word for word in words if word.startswith(("-I", "-isystem", "-D"))))
            members[target, flags] += map(Path, re.findall(r'#include "(.*)"', file.read_text())) if file.suffix == ".cxx" else [file]
    found = []
    for (target, flags), files in sorted(members.items(), key=lambda item: -len(item[1])):
        merged = WORK / f"{target}-{files[0].stem}.cxx"
        merged.write_text("".join(f'#include "{file}"\n' for file in files))
        found.append((Unit(merged, list(flags)), files))
    return found


def outside_the_build() -> list[Unit]:
    """The projects that stand alone bring a glad of their own. Emscripten's headers come after the machine's."""
    glad = BUILD / "host-glad"
    run("glad", "--quiet", "--api", "gl:core=3.3", "--extensions=", "--reproducible", "--out-path", glad, "c").check_returncode()
    emscripten = run("em-config", "CACHE").stdout.strip() + "/sysroot/include"
    hosts = [*ROOT.glob("examples/minimal/*.cpp"), *ROOT.glob("tests/package/*/*.cpp")]
    c_flags = ["-std=c99", "-Iinclude", f"-isystem{glad}/include", "-isystem/usr/include/SDL2", *(f'-D{name}=""' for name in ("SPRITE_FOLDER", "FONT_FILE", "EFFECTS_FILE"))]
    return ([Unit(source, ["-std=c++20", "-Iinclude", f"-isystem{glad}/include"]) for source in hosts] +
            [Unit(source, c_flags) for source in ROOT.glob("examples/c/*.c")] +
            [Unit(source, ["-std=c++20", "-Iinclude", "-Isrc", "-I.", "-DGLFW_INCLUDE_NONE", f"-idirafter{emscripten}"])
             for source in ROOT.glob("src/lab/*/web/*.cpp")])


def choose_precompiled(sources: list[Unit], headers: list[Unit]) -> dict[Path, Path]:
    """Gives each source a header to start from. A header is precompiled if that saves reading more than twice its own text."""
    file_size = cache(lambda file: file.stat().st_size)
    size = {header.source: sum(map(file_size, header.inputs)) for header in headers}
    users = {header: [unit.source for unit in sources if header in unit.inputs] for header in size}
    chosen: dict[Path, Path] = {}

    def saving(header: Path, source: Path) -> int:
        return max(0, size[header] - (size[chosen[source]] if source in chosen else 0))

    while True:
        gain, best = max((sum(saving(header, source) for source in users[header]) - 2 * size[header], header) for header in size)
        if gain <= 0:
            return chosen
        chosen |= {source: best for source in users[best] if saving(best, source) > 0}


def precompile(header: Path, flags: list[str]) -> list[str | Path]:
    """The options that use it. None if it has an error, which its users then report."""
    output = WORK / f"{header.parent.name}-{header.stem}.pch"
    wrapper = output.with_suffix(".hpp")
    wrapper.write_text(f'#include "{header}"\n')
    result = run("clang++", *flags, *WARNINGS, "-fpch-instantiate-templates", "-x", "c++-header", wrapper, "-o", output)
    return ["-include-pch", output] if result.returncode == 0 else []


def check(name: str, unit: Unit, *command: str | Path) -> bool:
    result = run(*command)
    if result.returncode == 0:
        unit.stamp(name).touch()
    else:
        print(f"{unit.source} fails {name}:\n" + re.sub(r".*warnings? generated\.\n", "", result.stdout), flush=True)
    return result.returncode == 0


def main() -> int:
    WORK.mkdir(exist_ok=True)
    pattern = sys.argv[2] if len(sys.argv) > 2 else ""
    built = targets()
    tidied = [unit for unit in [*(unit for unit, _ in built), *outside_the_build()] if re.search(pattern, str(unit.source))]

    # Compiling a file alone finds a missing include, which a unity build hides. One set of flags lets all share headers.
    merged = [(unit, files) for unit, files in built if len(files) > 1]
    shared = list({flag.split("=")[0]: flag for unit, _ in merged for flag in unit.flags if flag != "-DNDEBUG"}.values())
    alone = [Unit(file, shared) for _, files in merged for file in files if re.search(pattern, str(file))]
    headers = [Unit(file, shared) for folder in ("include", "src", "tests") for file in (ROOT / folder).rglob("*.hpp")]
    find_inputs(tidied + alone + headers)

    to_tidy = [unit for unit in tidied if not unit.has_passed("clang-tidy")]
    to_compile = [unit for unit in alone if not unit.has_passed("compiling alone")]
    header_of = choose_precompiled(to_compile, headers)
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        precompiled = {header: pool.submit(precompile, header, shared) for header in set(header_of.values())}
        jobs = [pool.submit(check, "clang-tidy", unit, TIDY, "--quiet", "--config-file=.clang-tidy", unit.source, "--", *unit.flags, "-w")
                for unit in to_tidy]
        for unit in to_compile:
            start = precompiled[header_of[unit.source]].result() if unit.source in header_of else []
            jobs.append(pool.submit(check, "compiling alone", unit, "clang++", *shared, *WARNINGS, *start, "-fsyntax-only", unit.source))
        failed = sum(not job.result() for job in jobs)
    for file in WORK.glob("*.pch"):
        file.unlink()
    total = len(tidied) + len(alone)
    print(f"Lint: {total - failed} of {total} checks passed, {total - len(jobs)} of them unchanged.")
    return 0 if total and not failed else 1


if __name__ == "__main__":
    sys.exit(main())
