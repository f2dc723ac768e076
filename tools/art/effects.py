"""Light, fire and smoke, computed a pixel at a time."""

import numpy as np
from PIL import Image

from .canvas import Field, coordinates, from_fields, noise, smoothstep


def _light(intensity: Field) -> Image.Image:
    """White light. Colour and alpha share the falloff, so that its faint edge keeps precision when brightened."""
    intensity = np.clip(intensity, 0, 1)
    return from_fields([intensity ** (0.55 / 2.2)] * 3, intensity**0.45)


def _hot_core(distance: Field, core: float) -> Field:
    return np.exp(-((distance / core) ** 2)) + 0.11 * np.clip(1 - distance, 0, 1) ** 2.6


def flare() -> Image.Image:
    return _light(_hot_core(np.hypot(*coordinates(64, 64)), 0.2))


def laser() -> Image.Image:
    """Its head is at the top, and its tail thins away below."""
    x, y = coordinates(64, 256)
    ends = np.clip((np.abs(y) - 0.9) / 0.1, 0, 1)
    return _light(_hot_core(np.hypot(x / (0.8 + 0.2 * y), ends), 0.19) * (0.08 + 0.92 * smoothstep(-1, 0.5, y)))


def glow() -> Image.Image:
    return _light(np.clip(1 - np.hypot(*coordinates(64, 64)), 0, 1) ** 3)


def disc() -> Image.Image:
    radius = np.hypot(*coordinates(128, 128))
    return from_fields([1 - 0.25 * smoothstep(0.82, 0.9, radius)] * 3, 1 - smoothstep(0.95, 0.98, radius))


def flame(phase: float) -> Image.Image:
    """Noise scrolls once through its own height, so the sheet loops."""
    x, y = coordinates(64, 128)
    up = (y + 1) / 2
    sway, lick = (np.roll(noise(64, 128, seed, 1.6, 2.3), -int(phase * 128), axis=0) for seed in (1, 2))
    width = 0.72 * np.sqrt(np.clip(up * 6, 0, 1)) * (1 - up) ** 0.8 + 1e-3
    heat = np.clip(1 - np.abs(x + 0.2 * sway * up) / width, -1, 1) - 0.4 * up + 0.24 * lick * up**0.5
    heat = np.clip(heat, 0, 1) * smoothstep(0, 0.15, 1 - np.abs(x)) * smoothstep(0, 0.1, 1 - np.abs(y))
    return from_fields([np.ones_like(heat), 0.33 + 0.55 * heat, 0.06 + 0.42 * heat**2.5], smoothstep(0, 0.45, heat))


def smoke(seed: int) -> Image.Image:
    radius = np.hypot(*coordinates(128, 128))
    billows = noise(128, 128, seed + 40, 3, 1.9)
    density = smoothstep(0, 1, 1 - radius + 0.16 * billows) * smoothstep(0, 0.3, 1 - radius)
    return from_fields([0.82 + 0.1 * (np.roll(billows, -3, axis=0) - billows) + 0.04 * billows] * 3, density)


def moon() -> Image.Image:
    x, y = coordinates(128, 128)
    radius = np.hypot(x, y)
    face = 1 - smoothstep(0.29, 0.31, radius)
    lit = face * (0.05 + 0.95 * smoothstep(0.26, 0.36, np.hypot(x + 0.15, y - 0.07)))
    surface = 0.92 + 0.045 * noise(128, 128, 7, 8) * face
    return from_fields([surface, surface * 0.96, surface * 0.88], lit + 0.07 * np.clip(1 - radius, 0, 1) ** 2.5)


def trail() -> Image.Image:
    """Soft at its sides, and fading toward its bottom, which is a ribbon's first point."""
    x, y = np.meshgrid(np.linspace(-1, 1, 32), np.linspace(1, 0, 64))
    return from_fields([np.ones_like(x)] * 3, (1 - x * x) ** 3 * y ** 1.5 * smoothstep(0.0, 0.04, 1 - y))


def band() -> Image.Image:
    """Half clear with solid edges, so that an overlap or a gap in a ribbon shows."""
    x, _ = np.meshgrid(np.linspace(-1, 1, 64), np.arange(4))
    return from_fields([np.ones_like(x)] * 3, (0.45 + 0.55 * smoothstep(0.7, 0.8, abs(x))) * smoothstep(0.0, 0.08, 1 - abs(x)))
