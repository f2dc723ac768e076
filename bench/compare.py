"""Runs the lab and its peers in turn on each workload, checks that their pictures agree, and prints the tables."""

import argparse
import json
import os
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path
from statistics import median
from typing import Any

from PIL import Image, ImageChops, ImageStat

from chart import write_chart

HERE = Path(__file__).resolve().parent
WORKLOADS = ("cloud", "inside", "smoke", "forest")
OURS = ("vertex-shader", "view-cheat", "cpu-matrix")
PEERS = ("OGRE", "OGRE culling", "OpenSceneGraph")


@dataclass(frozen=True)
class Run:
    report: dict[str, Any]
    peak_bytes: int

    def ms(self, key: str = "frame_ms") -> float:
        return float(self.report[key]["median"])


def run(label: str, command: list[str | Path], env: dict[str, str] | None = None) -> Run:
    print(f"{label:<44}", end="", file=sys.stderr, flush=True)
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True, env={**os.environ, **(env or {})}) as process:
        assert process.stdout is not None
        output = process.stdout.read()
        _, status, usage = os.wait4(process.pid, 0)
    if status != 0:
        sys.exit(f"{command[0]} failed")
    result = Run(json.JSONDecoder().raw_decode(output, output.index("{"))[0], usage.ru_maxrss * 1024)
    print(f"{result.ms():9.1f} ms", file=sys.stderr)
    return result


def command_of(build: Path, contender: str, scene: Path, picture: Path) -> list[str | Path]:
    if contender in OURS:
        return [build / "billboard-lab", "bench", scene, "--technique", contender, "--frames", "15", "--output", picture, "--report", "-"]
    program = build / ("peer-ogre" if contender.startswith("OGRE") else "peer-osg")
    return [program, scene, "15", picture, *(["cull"] if contender == "OGRE culling" else [])]


def picture_difference(ours: Path, theirs: Path, block: int = 8) -> float:
    """The mean difference of square blocks of pixels, as a share of our picture's mean."""
    a, b = (Image.open(path).convert("RGB").reduce(block) for path in (ours, theirs))
    return sum(ImageStat.Stat(ImageChops.difference(a, b)).mean) / sum(ImageStat.Stat(a).mean)


def race(build: Path, folder: Path, rounds: int) -> tuple[dict[str, dict[str, float]], bool]:
    """Prints the main table. Returns its times, and whether the pictures agreed."""
    rows, times, agreed = [], {}, True
    for workload in WORKLOADS:
        runs: dict[str, list[float]] = {contender: [] for contender in OURS + PEERS}
        for index in range(rounds):
            # The slow ones run once; ours and OGRE alternate, so that drift hits both.
            for contender in ("vertex-shader", "OGRE", "OGRE culling") + (OURS[1:] + PEERS[2:] if index == 0 else ()):
                command = command_of(build, contender, folder / f"{workload}.toml", build / "bench" / f"{workload} {contender}.png")
                runs[contender].append(run(f"{workload} {index + 1}/{rounds}: {contender}", command).ms())
        ms = {contender: median(each) for contender, each in runs.items()}
        best = min(PEERS[:2], key=ms.__getitem__)
        ratios = [theirs / ours for theirs, ours in zip(runs[best], runs[OURS[0]])]
        times[workload] = {**{name: ms[name] for name in OURS}, "OGRE": ms[best], PEERS[2]: ms[PEERS[2]]}
        # OGRE faces the screen's plane, as vertex-shader does. OpenSceneGraph faces the eye, as cpu-matrix does.
        differences = [picture_difference(build / "bench" / f"{workload} {ours}.png", build / "bench" / f"{workload} {peer}.png")
                       for ours, peer in (("vertex-shader", best), ("cpu-matrix", "OpenSceneGraph"))]
        agreed &= max(differences) < 0.05
        rows.append(f"| {workload} | {' | '.join(f'{value:.0f}' for value in times[workload].values())} "
                    f"| **{median(ratios):.1f}x** ({min(ratios):.1f} to {max(ratios):.1f}) | {differences[0]:.1%}, {differences[1]:.1%} |")
    print(f"\n| Every fast path: frame, ms | {' | '.join(OURS)} | OGRE | OpenSceneGraph | Against OGRE | Picture difference |\n{'| --- ' * 8}|")
    print("\n".join(rows), flush=True)
    return times, agreed


def like_for_like(build: Path, folder: Path, rounds: int) -> None:
    """The three techniques in turn, each with only the fast paths that all of them have."""
    rows = []
    for workload in WORKLOADS:
        runs = [[run(f"{workload}, like for like: {technique}",
                     [*command_of(build, technique, folder / f"{workload}.toml", build / "bench" / "like.png"), "--like-for-like"])
                 for technique in OURS] for _ in range(rounds)]
        cells = [f"{median(one.ms() for one in each):.0f} ({median(one.ms('prepare_ms') for one in each):.1f})" for each in zip(*runs)]
        rows.append(f"| {workload} | {' | '.join(cells)} |")
    print(f"\n| Like for like: frame (CPU), ms | {' | '.join(OURS)} |\n{'| --- ' * 4}|")
    print("\n".join(rows), flush=True)


def alone(build: Path, rounds: int) -> None:
    scenes: dict[str, str | Path] = {name: HERE / "workloads" / f"{name}.toml" for name in ("scale-1m", "scale-10m", "particles")}
    scenes["showcase"] = "showcase"
    runs: dict[str, list[Run]] = {name: [] for name in scenes}
    for index in range(rounds):
        for name, scene in scenes.items():
            runs[name].append(run(f"{name} {index + 1}/{rounds}", [build / "billboard-lab", "bench", scene, "--report", "-"]))
    print(f"\n| Scene | Billboards | Drawn | Frame, ms | Simulate, ms | Prepare, ms | Peak memory, MB |\n{'| --- ' * 7}|")
    for name, each in runs.items():
        counts = each[0].report["billboards"]
        figures = " | ".join(f"{median(one.ms(key) for one in each):.1f}" for key in ("frame_ms", "simulate_ms", "prepare_ms"))
        print(f"| {name} | {counts['total']:,} | {counts['drawn']:,} | {figures} | {max(one.peak_bytes for one in each) / 1e6:.0f} |")
    print(f"\nRenderer: {runs['showcase'][0].report['renderer']}", flush=True)


def costs(build: Path, released: Path | None, rounds: int) -> None:
    """Each figure is the median of its rounds. With a release, the two builds take turns."""
    def timed(folder: Path, scene: str) -> Run:
        return run(f"{scene}: {folder.name}", [folder / "billboard-lab", "bench", HERE / "workloads" / f"{scene}.toml", "--report", "-"])

    def figures(folder: Path, subject: str) -> dict[str, float]:
        if subject in ("costs", "changes"):
            print(f"{subject}: {folder.name}", file=sys.stderr)
            return dict(json.loads(subprocess.run([folder / f"billboard-{subject}"], stdout=subprocess.PIPE, check=True).stdout))
        if subject == "memory":
            return {"bytes a billboard": (timed(folder, "scale-10m").peak_bytes - timed(folder, "scale-1m").peak_bytes) / 9e6}
        one = timed(folder, subject)
        return {"particles: simulate and prepare": one.ms("simulate_ms") + one.ms("prepare_ms")} if subject == "particles" else {subject: one.ms()}

    rows = []
    for subject in ("costs", "changes", *(WORKLOADS if released else ()), "forest-floor", "smoke-scaled", "particles", "memory"):
        ours, theirs = zip(*[(figures(build, subject), figures(released, subject) if released else {}) for _ in range(rounds)])
        for name in ours[0]:
            rows.append(f"| {name} | {median(one[name] for one in ours):.1f} |")
            if released:
                ratios = [then[name] / max(now[name], 1e-3) for now, then in zip(ours, theirs)]
                rows[-1] += f" {median(one[name] for one in theirs):.1f} | {median(ratios):.3g}x ({min(ratios):.3g} to {max(ratios):.3g}) |"
    print(f"\n| Work | ms | The release | Ratio |\n{'| --- ' * 4}|" if released else "\n| Work | ms |\n| --- | --- |")
    print("\n".join(rows), flush=True)


def changing_against_ogre(build: Path, folder: Path, rounds: int) -> None:
    """The cloud with a tenth of it moving, and the cloud in 5,000 sets."""
    rows = []
    for word in ("moving", "sets"):
        times = [[run(f"cloud, {word}: {peer}", [build / peer, folder / "cloud.toml", "15", build / "bench" / f"{word} {peer}.png", word]).ms()
                  for peer in ("peer-library", "peer-ogre")] for _ in range(rounds)]
        ours, theirs = zip(*times)
        rows.append(f"| cloud, {word} | {median(ours):.0f} | {median(theirs):.0f} | {median(b / a for a, b in times):.1f}x |")
    print(f"\n| Frame, ms | Ours | OGRE | Ratio |\n{'| --- ' * 4}|")
    print("\n".join(rows), flush=True)


def particles_against_godot(build: Path, rounds: int) -> bool:
    """Returns whether the pictures agreed. For the CPU's time, Mesa's GALLIUM_NOOP takes the place of a fast GPU."""
    def race_one(name: str, env: dict[str, str]) -> float:
        picture = build / "bench" / f"particles {name}{' noop' * len(env)}.png"
        if name == "ours":
            return run("particles: ours", [build / "billboard-lab", "bench", HERE / "workloads" / "million-particles.toml", "--frames", "10",
                                           "--output", picture, "--report", "-"], env).ms()
        return run(f"particles: Godot's {name}",
                   ["godot3", "--path", HERE / "peers" / "godot", "--audio-driver", "Dummy", "--fixed-fps", "60", "--script", "race.gd"],
                   {**env, "PEER_NODE": name, "PEER_SPRITE": str(HERE / "workloads" / "disc.png"), "PEER_PICTURE": str(picture)}).ms()

    names = ("ours", "Particles", "CPUParticles")
    results = [[(race_one(name, {}), race_one(name, {"GALLIUM_NOOP": "1"})) for name in names] for _ in range(rounds)]
    # Each engine draws its own random numbers. An 8-pixel block holds some 400 particles, so chance alone would give 5%.
    differences = [picture_difference(build / "bench" / "particles ours.png", build / "bench" / f"particles {name}.png", 32) for name in names]
    print(f"\n| A million particles | Frame, ms | With a driver that draws nothing, ms | Picture difference |\n{'| --- ' * 4}|")
    for name, each, difference in zip(names, zip(*results), differences):
        print(f"| {name} | {median(one[0] for one in each):.0f} | {median(one[1] for one in each):.1f} | {difference:.1%} |", flush=True)
    return max(differences) < 0.05


def cpu_only(build: Path) -> None:
    print("microbenchmarks", file=sys.stderr)
    command = [str(build / "billboard-microbench"), "--benchmark_format=json", "--benchmark_repetitions=7",
               "--benchmark_min_time=0.3", "--benchmark_enable_random_interleaving=true"]
    results = json.loads(subprocess.run(command, stdout=subprocess.PIPE, check=True).stdout)["benchmarks"]
    time = {one["run_name"]: one["cpu_time"] for one in results if one.get("aggregate_name") == "median"}
    print(f"\n| Prepare, ms | Ours | The tutorials' way | Ratio |\n{'| --- ' * 4}|")
    for workload in WORKLOADS[:2]:
        ours, theirs = time[f"ours/{workload}"], time[f"tutorial/{workload}"]
        print(f"| {workload} | {ours:.1f} | {theirs:.1f} | {theirs / ours:.1f}x |")
    print("\n| Solver | ns a billboard |\n| --- | --- |")
    for name in sorted(name for name in time if name.startswith("solver/")):
        print(f"| {name.removeprefix('solver/').replace('_', ' ')} | {time[name]:.0f} |")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--build", type=lambda path: Path(path).resolve(), required=True, help="where the programs are; the pictures and the chart go in its bench folder")
    parser.add_argument("--workloads", type=Path, default=HERE / "workloads", help="a folder with the four scenes")
    parser.add_argument("--released", type=Path, help="where an earlier release's programs are, to race them too")
    parser.add_argument("--rounds", type=int, default=3)
    parser.add_argument("--particles", action="store_true", help="only race the particles against Godot's")
    arguments = parser.parse_args()
    (arguments.build / "bench").mkdir(exist_ok=True)
    particles_agreed = particles_against_godot(arguments.build, arguments.rounds)
    if arguments.particles:
        sys.exit(0 if particles_agreed else "The pictures differ by over 5%, so the times do not compare.")
    times, agreed = race(arguments.build, arguments.workloads, arguments.rounds)
    write_chart(times, arguments.build / "bench" / "chart.svg")
    like_for_like(arguments.build, arguments.workloads, arguments.rounds)
    changing_against_ogre(arguments.build, arguments.workloads, arguments.rounds)
    costs(arguments.build, arguments.released, arguments.rounds)
    alone(arguments.build, arguments.rounds)
    cpu_only(arguments.build)
    subprocess.run([arguments.build / "billboard-labels"], check=True)
    if not (agreed and particles_agreed):
        sys.exit(f"The pictures differ by over 5%, so the times do not compare. They are in {arguments.build}/bench.")


if __name__ == "__main__":
    main()
