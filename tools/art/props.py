"""The ground, what lies on it, and the lessons' test cards."""

import numpy as np
from numpy.random import Generator
from PIL import Image

from . import effects
from .canvas import Canvas, Point, Rgb, coordinates, from_fields, mix, noise, smoothstep, step


def _stone(canvas: Canvas, rng: Generator, centre: Point, size: tuple[float, float], lit: Rgb) -> None:
    """Shrinking copies of one outline, each lighter and nearer the top."""
    outline = [step((0, 0), angle, rng.uniform(0.82, 1)) for angle in np.linspace(0, 2 * np.pi, 11, endpoint=False)]
    for t in np.linspace(0, 0.8, 9):
        canvas.polygon([(centre[0] + (x * (1 - t) - 0.2 * t + rng.normal(0, 0.025)) * size[0],
                         centre[1] + (y * (1 - t) + 0.7 * t + rng.normal(0, 0.025)) * size[1]) for x, y in outline],
                       mix((34, 30, 34), lit, 0.1 + t))


def campfire() -> Image.Image:
    rng = np.random.default_rng(3)
    canvas = Canvas(256, 128)
    for x in np.linspace(48, 208, 6):
        _stone(canvas, rng, (x, 30), (20, 15), (236, 150, 84))
    canvas.blob((128, 24), (84, 14), (150, 44, 14))
    for foot, top in ((104, 140), (160, 118), (62, 136), (196, 120), (124, 130), (86, 122), (172, 134)):
        start, end = (foot, 16.0), (top, rng.uniform(84, 108))
        canvas.stroke(start, end, (16, 11), (44, 26, 20))
        canvas.stroke((start[0] + 4, start[1]), (end[0] + 3, end[1]), (4, 3), (150, 70, 28))
    for _ in range(70):
        canvas.blob((rng.normal(128, 30), rng.uniform(16, 40)), (2.2, 1.3), mix((230, 70, 16), (255, 210, 100), rng.uniform()))
    for x in np.linspace(26, 230, 7):
        _stone(canvas, rng, (x, 11 + ((x - 128) / 102) ** 2 * 7), (21, 15), (150, 104, 80))
    return canvas.finish()


def rock(seed: int) -> Image.Image:
    """Two boulders, each cut by planes, with moss on what faces up."""
    rng = np.random.default_rng(seed + 50)
    x, y = coordinates(512, 320)
    y = (y + 1) * 0.625
    front = np.zeros_like(x)
    for centre, radii in (((-0.1, 0.2), (0.8, 0.9)), ((0.58 - 1.16 * seed, 0.05), (0.36, 0.42))):
        planes = [(np.cos(turn) * tilt, np.sin(turn) * tilt, np.sqrt(1 - tilt**2)) for turn, tilt in
                  zip(2.4 * np.arange(34) + rng.normal(0, 0.2, 34), np.sqrt(np.linspace(0.02, 0.985, 34)))]
        depth = np.min([(rng.uniform(0.8, 0.95) - a * (x - centre[0]) / radii[0] - b * (y - centre[1]) / radii[1]) / c
                        for a, b, c in planes], axis=0)
        front = np.maximum(front, np.where(depth > 0, depth * radii[0] + 1.1 * (0.81 - radii[0]), 0))
    down, right = np.gradient(front + 0.006 * noise(512, 320, seed, 8, 1.9), 2 / 512)
    up = down / np.sqrt(1 + down**2 + right**2)
    light = (0.5 + 0.36 * up + 0.2 * right / np.sqrt(1 + down**2 + right**2)) * (0.55 + 0.45 * smoothstep(0, 0.35, y))
    light *= 1 + 0.06 * noise(512, 320, seed + 2, 40, 1.0)
    moss = smoothstep(0.55, 0.85, up + 0.3 * noise(512, 320, seed + 4, 5, 1.4))
    colors = [light * (stone + (green - stone) * moss) for stone, green in zip((0.86, 0.85, 0.82), (0.56, 0.7, 0.4))]
    return from_fields(colors, (front > 0).astype(float)).resize((128, 80), Image.Resampling.BOX)


def ground() -> Image.Image:
    bare = smoothstep(0.2, 1.7, noise(512, 512, 20, 4, 1.3))
    shade = 1 + 0.13 * noise(512, 512, 21, 70, 0.9) + 0.07 * noise(512, 512, 22, 10, 1.4)
    turf, soil = (0.40, 0.50, 0.32), (0.46, 0.45, 0.35)
    return from_fields([(a + (b - a) * bare) * shade for a, b in zip(turf, soil)], np.ones_like(bare)).convert("RGB")


def grid() -> Image.Image:
    x, y = coordinates(128, 128)
    value = np.where(np.maximum(np.abs(x), np.abs(y)) > 0.975, 1.0, np.where(x * y > 0, 0.8, 0.76))
    return from_fields([value] * 3, np.ones_like(value)).convert("RGB")


def card() -> Image.Image:
    """The letter F has no symmetry, so it shows any mirroring or turn."""
    canvas = Canvas(128, 128)
    canvas.box(0, 0, 128, 128, (70, 76, 96))
    canvas.box(5, 5, 123, 123, (244, 242, 236))
    for bar in ((38, 22, 56, 106), (38, 89, 96, 106), (38, 56, 84, 72)):
        canvas.box(*bar, (40, 46, 66))
    return canvas.finish()


def star() -> Image.Image:
    """Small and white, with black in its clear texels as most exporters leave them: it invites a halo."""
    canvas = Canvas(24, 24)
    canvas.polygon([step((12, 11), i * np.pi / 5, 5 if i % 2 else 11.5) for i in range(10)], (255, 255, 255))
    solid = (np.asarray(canvas.finish())[..., 3] > 110).astype(np.float64)
    return from_fields([solid] * 3, solid)


def icon(tree: Image.Image) -> Image.Image:
    x, y = coordinates(128, 128)
    low = smoothstep(0.9, -0.9, y)
    corner = np.hypot(np.maximum(np.abs(x) - 0.7, 0), np.maximum(np.abs(y) - 0.7, 0))
    image = from_fields([0.13 + 0.85 * low, 0.15 + 0.42 * low, 0.36 + 0.02 * low], 1 - smoothstep(0.26, 0.28, corner))
    image.alpha_composite(tree.resize((72, 118), Image.Resampling.LANCZOS), (28, 8))
    image.alpha_composite(effects.laser().resize((44, 128)).rotate(-62, Image.Resampling.BICUBIC, expand=True).resize((120, 90)), (4, 30))
    return image
