"""The built-in tree species. Lengths are metres, and colours are sRGB from 0 to 255."""

from dataclasses import dataclass
from typing import Literal

from .canvas import Rgb

LeafShape = Literal["lobed", "palmate", "oval", "needles"]


@dataclass(frozen=True)
class Crown:
    """Clumps of leaves over an egg shape, each at the end of a branch."""
    base: float  # The height of the lowest clumps.
    fork: float  # The height of the lowest branch.
    taper: float  # How much narrower the top is than the bottom.
    clumps: int
    clump_radius: float
    sprays: int  # In each clump.
    flatness: float = 0.55  # A clump's height over its width.
    droop: float = 0.0


@dataclass(frozen=True)
class Whorls:
    """Rings of boughs up one straight trunk."""
    base: float
    spacing: float
    boughs: int
    droop: float


@dataclass(frozen=True)
class Species:
    seed: int
    habit: Crown | Whorls
    low: tuple[float, float]  # The model's least x and z.
    high: tuple[float, float, float]  # Its greatest x, y and z. A released model keeps its size.
    trunk: float  # Its radius at chest height.
    bark: Rgb
    leaf: LeafShape
    leaf_size: tuple[float, float]  # Length and width.
    greens: tuple[Rgb, Rgb, Rgb]  # In deep shade, half lit, and under the open sky.
    banded: bool = False  # The bark has dark level marks, as a birch's has.


# The order is that of the frames in the two sheets.
CONIFERS = {
    "fir": Species(1, Whorls(2.0, 0.5, 7, 0.5), (-2.923, -2.719), (2.993, 10.4, 3.026), 0.2, (98, 72, 56),
                   "needles", (0.3, 0.115), ((14, 36, 34), (48, 98, 66), (128, 174, 104))),
    "spruce": Species(2, Whorls(1.6, 0.44, 7, 0.66), (-2.3, -2.3), (2.3, 10.4, 2.3), 0.17, (88, 68, 58),
                      "needles", (0.27, 0.1), ((14, 34, 40), (46, 92, 84), (122, 168, 146))),
    "pine": Species(3, Crown(4.7, 4.0, 0.55, 34, 0.8, 17, flatness=0.36), (-2.8, -2.7), (2.8, 10.4, 2.7), 0.2,
                    (124, 86, 66), "needles", (0.25, 0.11), ((18, 40, 32), (62, 106, 60), (150, 180, 96))),
    "cedar": Species(4, Whorls(2.5, 0.62, 7, 0.34), (-2.95, -2.9), (2.95, 10.2, 2.9), 0.23, (92, 70, 58),
                     "needles", (0.3, 0.115), ((16, 38, 32), (56, 100, 62), (138, 170, 98))),
}
BROADLEAVES = {
    "oak": Species(5, Crown(2.9, 1.9, 0.15, 54, 0.78, 14), (-3.067, -3.236), (3.264, 7.724, 3.325), 0.27,
                   (100, 80, 62), "lobed", (0.21, 0.135), ((18, 42, 32), (66, 114, 54), (158, 192, 90))),
    "birch": Species(6, Crown(2.7, 2.2, 0.4, 42, 0.56, 12, flatness=0.9, droop=0.9), (-2.1, -2.1), (2.1, 7.9, 2.1),
                     0.125, (232, 228, 216), "oval", (0.165, 0.115), ((52, 70, 30), (138, 154, 54), (228, 220, 106)),
                     banded=True),
    "maple": Species(7, Crown(2.6, 1.8, 0.35, 54, 0.76, 14, flatness=0.46), (-3.331, -3.159), (3.204, 7.796, 3.278),
                     0.21, (84, 64, 56), "palmate", (0.2, 0.2), ((72, 24, 24), (184, 70, 34), (252, 166, 62))),
    "poplar": Species(8, Crown(1.7, 1.3, 0.3, 46, 0.52, 12, flatness=1.2, droop=-0.7), (-1.6, -1.6), (1.6, 7.9, 1.6),
                      0.16, (128, 120, 104), "oval", (0.17, 0.13), ((22, 50, 36), (74, 126, 66), (166, 200, 112))),
}

# What a frame of each sheet spans, with the foot of the trunk at the middle of its bottom edge.
CONIFER_CARD = (6.2, 10.6)
BROADLEAF_CARD = (6.9, 8.05)
