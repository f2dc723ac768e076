"""Small plants, drawn from strokes and leaves."""

import itertools

import numpy as np
from PIL import Image

from .canvas import Canvas, Point, Rgb, mix, step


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
