"""Trees and plants, grown from strokes and leaves, lit from the upper left."""

import itertools
from dataclasses import dataclass

import numpy as np
from numpy.random import Generator
from PIL import Image

from .canvas import Canvas, Point, Rgb, mix, step


def _bough(canvas: Canvas, rng: Generator, start: Point, reach: float, droop: float, light: float, tint: Rgb) -> None:
    """Sweeps down from the trunk and turns up at its tip, hung with needles."""
    for t in np.linspace(0.05, 1, 6 + int(abs(reach) * 0.55)):
        at = (start[0] + reach * t, start[1] - droop * (1.7 * t - t**3))
        for _ in range(5):
            angle = np.pi - np.sign(reach) * rng.uniform(-0.3, 1.9)
            shine = light * (0.15 + 0.85 * t) * rng.uniform(0.45, 1.15)
            length = rng.uniform(5, 10 + droop * 0.35) * (1.15 - 0.65 * t)
            canvas.stroke(at, step(at, angle, length), (2.8, 0.5), mix((14, 32, 30), tint, shine))


def conifer(seed: int) -> Image.Image:
    rng = np.random.default_rng(seed + 10)
    tint = [(104, 156, 96), (88, 146, 120), (126, 160, 84), (92, 142, 92)][seed]
    bare, width = [(62, 108), (48, 92), (170, 96), (84, 112)][seed]
    canvas = Canvas(256, 512)
    canvas.stroke((128, 0), (128, 500), (15, 1.5), (62, 44, 36))
    canvas.stroke((124.5, 0), (128, 400), (5, 1), (108, 80, 60))
    for height in rng.uniform(bare * 0.5, bare, 5):
        canvas.stroke((128, height), step((128, height), rng.choice([-1.7, 1.7]), rng.uniform(12, 34)), (3, 1), (62, 46, 38))
    for in_front in (False, True):
        height = float(bare)
        while height < 500:
            left = (506 - height) / (506 - bare)
            span = width * left**0.82 * min(1.0, 0.72 + 2.2 * (1 - left))
            for side in (-1, 1):
                reach = side * span * (rng.uniform(0.15, 0.68) if in_front else rng.uniform(0.68, 1.05))
                light = (1.0 if side < 0 else 0.66) * (1.0 if in_front else 0.8) * (1.1 - 0.3 * left)
                _bough(canvas, rng, (128, height + rng.uniform(-5, 5)), reach, span * rng.uniform(0.25, 0.5), light, tint)
            height += rng.uniform(7, 12) + 13 * left
    return canvas.finish()


@dataclass(frozen=True)
class Species:
    seed: int
    bark: Rgb
    shade: Rgb
    sun: Rgb
    trunk: float
    crown: Point
    radii: tuple[float, float]
    clumps: int


SPECIES = (
    Species(1, (74, 56, 44), (18, 40, 28), (132, 172, 84), 24, (192, 276), (150, 128), 62),  # Oak.
    Species(2, (214, 210, 198), (48, 66, 30), (206, 208, 96), 11, (192, 282), (92, 128), 36),  # Birch.
    Species(3, (66, 48, 42), (74, 28, 22), (240, 146, 58), 18, (192, 262), (128, 138), 54),  # Maple.
    Species(4, (104, 96, 84), (22, 48, 34), (146, 184, 100), 15, (192, 256), (76, 156), 48),  # Poplar.
)


def _limb(canvas: Canvas, start: Point, end: Point, width: float, bark: Rgb, bend: float) -> None:
    """Leaves outward and then climbs, thinning as it goes."""
    def at(t: float) -> Point:
        return (start[0] + (end[0] - start[0]) * t**0.8 + bend * np.sin(t * 7), start[1] + (end[1] - start[1]) * t**1.15)

    for t in np.linspace(0, 0.94, 16):
        thick = width * (1 - 0.88 * t)
        (x0, y0), (x1, y1) = at(t), at(t + 0.075)
        canvas.stroke((x0, y0), (x1, y1), (thick, thick * 0.93), mix((16, 14, 16), bark, 0.6))
        canvas.stroke((x0 - thick / 5, y0), (x1 - thick / 5, y1), (thick / 2, thick / 2), bark)


def _clump(canvas: Canvas, rng: Generator, species: Species, centre: Point, light: float) -> None:
    radius = rng.uniform(19, 33)
    offsets = [step((0, 0), rng.uniform(0, 7), rng.uniform() ** 0.6) for _ in range(int(radius * 7))]
    for x, y in sorted(offsets, key=lambda offset: offset[1]):
        shine = light * (0.5 + 0.5 * y - 0.22 * x) + rng.normal(0, 0.09)
        canvas.blob((centre[0] + x * radius * 1.15, centre[1] + y * radius * 0.8), (1.9, rng.uniform(2.6, 4.2)),
                    mix(species.shade, species.sun, shine), rng.uniform(0, 7))


def broadleaf(species: Species) -> Image.Image:
    rng = np.random.default_rng(species.seed)
    canvas = Canvas(384, 448)
    places = [step((0, 0), i * 2.4 + rng.normal(0, 0.25), ((i + 0.5) / species.clumps) ** 0.5) for i in range(species.clumps)]
    clumps = [((species.crown[0] + x * species.radii[0] * (1 - 0.18 * y), species.crown[1] + y * species.radii[1]),
               0.72 + 0.3 * y - 0.25 * x) for x, y in places]
    for centre, light in clumps[::2]:
        _clump(canvas, rng, species, centre, light * 0.6)
    for centre, _ in clumps[::3]:
        _limb(canvas, (192, max(70, centre[1] * rng.uniform(0.35, 0.6))), centre, species.trunk * 0.42, species.bark, 2)
    _limb(canvas, (192, -2), (194, species.crown[1] + 90), species.trunk, species.bark, 3)
    for height in rng.uniform(4, 150, 22):
        x = 192 + 3 * np.sin((height / (species.crown[1] + 90)) ** 0.87 * 7) + rng.uniform(-2, 2)
        canvas.blob((x, height), (species.trunk * 0.2, 0.9), (40, 34, 32))
    for centre, light in sorted(clumps[1::2], key=lambda clump: clump[0][1]):
        _clump(canvas, rng, species, centre, light * 1.1)
    return canvas.finish()


def _blade(canvas: Canvas, root: Point, lean: float, length: float, width: float, tip: Rgb) -> list[Point]:
    points = [root]
    for t in np.linspace(0, 0.875, 8):
        points.append(step(points[-1], lean * (0.35 + 1.5 * t * t), length / 8))
        canvas.stroke(points[-2], points[-1], (width * (1.05 - t), width * (0.93 - t)), mix((30, 46, 28), tip, t + 0.2))
    return points


def grass(seed: int, flowers: bool = False) -> Image.Image:
    rng = np.random.default_rng(seed + 30)
    canvas = Canvas(160, 112)
    for _ in range(46):
        x = float(np.clip(rng.normal(0, 17), -34, 34))
        tip = mix((84, 128, 60), (170, 172, 92), rng.uniform())
        _blade(canvas, (80 + x, 0), x / 60 + rng.normal(0, 0.22), rng.uniform(34, 98 - abs(x)), 3.6, tip)
    for _ in range(6 if flowers else 0):
        head = _blade(canvas, (rng.uniform(56, 104), 0), rng.normal(0, 0.25), rng.uniform(66, 100), 2.4, (96, 130, 70))[-1]
        for petal in range(6):
            canvas.blob(step(head, petal * 1.05, 3.4), (1.8, 2.8), (226, 220, 244), petal * 1.05)
        canvas.blob(head, (1.8, 1.8), (240, 200, 90))
    return canvas.finish()


def fern() -> Image.Image:
    canvas = Canvas(160, 112)
    for lean in (-1.15, 1.2, -0.75, 0.7, -0.35, 0.3, 0.0):
        color = mix((54, 104, 56), (112, 164, 84), 1 - abs(lean) * 0.7)
        spine = _blade(canvas, (80, 0), lean, 100 - 14 * abs(lean), 2.2, color)
        for index, (start, end) in enumerate(zip(spine[1:], spine[2:])):
            heading = np.arctan2(end[0] - start[0], end[1] - start[1])
            for at in (start, step(start, heading, 5.5)):
                for side in (-1.1, 1.1):
                    canvas.stroke(at, step(at, heading + side, 15 - 1.7 * index), (4, 0.6), color)
    return canvas.finish()


def twigs() -> Image.Image:
    """A sapling whose leaves cover under half of its crown everywhere, so that plain mipmaps lose them."""
    rng = np.random.default_rng(5)
    canvas = Canvas(512, 512)

    def grow(start: Point, angle: float, length: float, depth: int) -> None:
        end = step(start, angle, length)
        canvas.stroke(start, end, (1.4 + depth**2 * 0.6, 1.0 + depth**2 * 0.45), (84, 62, 48))
        for turn in (-0.55, 0.05, 0.55) if depth else ():
            grow(end, angle + turn + rng.normal(0, 0.15), length * rng.uniform(0.62, 0.8), depth - 1)

    grow((256, 0), 0, 150, 4)
    for x, y in itertools.product(range(8, 504, 8), range(160, 504, 8)):
        if np.hypot((x - 256) / 230, (y - 330) / 160) < rng.uniform(0.8, 1.0):
            leaf = (x + rng.uniform(-3, 3), y + rng.uniform(-3, 3))
            canvas.blob(leaf, (1.7, 3.2), mix((226, 120, 40), (250, 208, 80), rng.uniform()), rng.uniform(0, np.pi))
    return canvas.finish()
