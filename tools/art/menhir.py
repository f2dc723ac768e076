"""A carved standing stone and its normal map, for the engine example's shading hook."""

import numpy as np
from PIL import Image

from art.canvas import coordinates, from_fields, noise, smoothstep

WIDTH, HEIGHT = 96, 192


def sprites() -> dict[str, Image.Image]:
    x, y = coordinates(WIDTH, HEIGHT)
    rough = noise(WIDTH, HEIGHT, 3, 3, 1.9)
    inside = 1 - (x / (0.76 - 0.13 * y)) ** 2 - np.maximum(y / 0.95, 0) ** 6 + 0.07 * rough
    turn = np.hypot(x, 2 * (y - 0.2))
    spiral = smoothstep(0.1, 0.9, np.cos(30 * turn - np.arctan2(2 * (y - 0.2), x))) * smoothstep(0.56, 0.5, turn)
    chevrons = smoothstep(0.3, 0.9, np.cos(42 * (y - 0.2 * abs(x)))) * smoothstep(0.24, 0.2, abs(y + 0.5)) * smoothstep(0.55, 0.45, abs(x))
    carved = spiral + chevrons
    down, across = np.gradient(26 * np.sqrt(np.maximum(inside, 0)) + 1.1 * rough - 2.6 * carved)
    normal = np.stack([-across, down, np.ones_like(x)])
    normal /= np.linalg.norm(normal, axis=0)
    moss = smoothstep(0.7, 1.5, noise(WIDTH, HEIGHT, 8, 4) - 1.3 * y - 0.4)
    grey = 0.66 + 0.025 * noise(WIDTH, HEIGHT, 5, 12) - 0.1 * carved
    color = [grey * (1 - 0.4 * moss), grey * (0.97 - 0.2 * moss), grey * (0.92 - 0.55 * moss)]
    shown = inside > -0.15  # Clear texels are left flat, which compresses well.
    return {"menhir": from_fields([part * shown for part in color], smoothstep(0.0, 0.06, inside)),
            "menhir-normals": from_fields(list(normal * 0.5 + 0.5), np.ones_like(x)).convert("RGB")}
