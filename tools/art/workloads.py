"""The benchmark's sprites. They are plain, so that every engine filters them alike."""

import numpy as np
from PIL import Image

from .canvas import coordinates, from_fields


def soft_disc() -> Image.Image:
    radius = np.hypot(*coordinates(64, 64))
    return from_fields([np.ones_like(radius)] * 3, 1 - radius)


def tiered_tree() -> Image.Image:
    x, y = coordinates(128, 128)
    down = (1 - y) / 2
    half_width = np.where(down < 0.84, down * 0.95 * (0.76 + 0.24 * (down * 7 % 1)), 0.09)
    green = np.where(down < 0.84, 0.58, 0.35)
    return from_fields([np.full_like(x, 0.16), green, np.full_like(x, 0.2)], (np.abs(x) < half_width).astype(np.float64))
