"""Drawing helpers: a supersampled canvas, tiling noise, and sheets."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray
from PIL import Image, ImageDraw

Field = NDArray[np.float64]
Point = tuple[float, float]
Rgb = tuple[float, float, float]

SUPERSAMPLING = 3


def mix(a: Rgb, b: Rgb, share: float) -> Rgb:
    share = min(max(share, 0.0), 1.0)
    return (a[0] + (b[0] - a[0]) * share, a[1] + (b[1] - a[1]) * share, a[2] + (b[2] - a[2]) * share)


def step(start: Point, angle: float, length: float) -> Point:
    """Angles are in radians, clockwise from straight up."""
    return (start[0] + np.sin(angle) * length, start[1] + np.cos(angle) * length)


class Canvas:
    """Coordinates are final pixels, from the bottom left."""

    def __init__(self, width: int, height: int) -> None:
        self.width = width
        self.height = height
        self._image = Image.new("RGBA", (width * SUPERSAMPLING, height * SUPERSAMPLING))
        self._draw = ImageDraw.Draw(self._image)

    def polygon(self, points: Sequence[Point], color: Rgb) -> None:
        scaled = [(x * SUPERSAMPLING, (self.height - y) * SUPERSAMPLING) for x, y in points]
        self._draw.polygon(scaled, fill=tuple(int(channel) for channel in color))

    def box(self, left: float, bottom: float, right: float, top: float, color: Rgb) -> None:
        self.polygon([(left, bottom), (right, bottom), (right, top), (left, top)], color)

    def stroke(self, start: Point, end: Point, widths: tuple[float, float], color: Rgb) -> None:
        across = np.arctan2(end[0] - start[0], end[1] - start[1]) + np.pi / 2
        first, last = widths[0] / 2, widths[1] / 2
        self.polygon([step(start, across, first), step(end, across, last),
                      step(end, across, -last), step(start, across, -first)], color)

    def blob(self, centre: Point, radii: tuple[float, float], color: Rgb, angle: float = 0.0) -> None:
        turns = np.linspace(0, 2 * np.pi, 8 + int(max(radii)), endpoint=False)
        self.polygon([step(step(centre, angle, radii[1] * np.cos(t)), angle + np.pi / 2, radii[0] * np.sin(t))
                      for t in turns], color)

    def finish(self) -> Image.Image:
        return self._image.resize((self.width, self.height), Image.Resampling.BOX)


def coordinates(width: int, height: int) -> tuple[Field, Field]:
    """From -1 to 1, with y up."""
    x, y = np.meshgrid((np.arange(width) + 0.5) / width * 2 - 1, 1 - (np.arange(height) + 0.5) / height * 2)
    return x, y


def noise(width: int, height: int, seed: int, coarsest: float, falloff: float = 1.6) -> Field:
    """Tiles, with a standard deviation of 1. `coarsest` is in waves across the width."""
    white = np.random.default_rng(seed).normal(size=(height, width))
    frequency = np.hypot(*np.meshgrid(np.fft.fftfreq(width), np.fft.fftfreq(height))) * width
    field = np.fft.ifft2(np.fft.fft2(white) / np.maximum(frequency, coarsest) ** falloff).real
    return (field - field.mean()) / field.std()


def smoothstep(low: float, high: float, x: Field) -> Field:
    t = np.clip((x - low) / (high - low), 0, 1)
    return t * t * (3 - 2 * t)


def from_fields(rgb: Sequence[Field], alpha: Field) -> Image.Image:
    return Image.fromarray(np.round(np.clip(np.dstack([*rgb, alpha]), 0, 1) * 255).astype(np.uint8))


def sheet(frames: Sequence[Image.Image], columns: int) -> Image.Image:
    width, height = frames[0].size
    image = Image.new("RGBA", (width * columns, height * (len(frames) // columns)))
    for index, frame in enumerate(frames):
        image.paste(frame, (index % columns * width, index // columns * height))
    return image
