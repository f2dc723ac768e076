"""Paints a tree's card: its level view from +Z, with each leaf in its true outline and with bark on the wood."""

import numpy as np
from PIL import Image, ImageDraw

from .canvas import SUPERSAMPLING, Field, mix, noise, smoothstep
from .species import LeafShape
from .trees import Tree
from .vectors import Vectors, unit

NOTHING = -99.0
KEY_LIGHT = unit([-0.45, 0.75, 0.5])

# Half of each outline, as (share of the length, share of the half width).
HALF_OUTLINES: dict[LeafShape, list[tuple[float, float]]] = {
    "lobed": [(0.1, 0.15), (0.2, 0.55), (0.3, 0.62), (0.35, 0.42), (0.45, 0.92), (0.55, 1), (0.6, 0.6), (0.72, 0.92),
              (0.8, 0.8), (0.82, 0.42), (0.94, 0.36)],
    "palmate": [(0.04, 0.3), (0.02, 0.72), (0.24, 0.55), (0.36, 0.82), (0.64, 1.05), (0.62, 0.62), (0.56, 0.3), (0.78, 0.34)],
    "oval": [(0.06, 0.55), (0.2, 0.92), (0.38, 1), (0.6, 0.72), (0.8, 0.32)],
    "needles": [point for t in np.linspace(0, 0.8, 6) for point in ((t, 0.3), (t + 0.2, 1.3 - 0.75 * t * t))],
}


class View:
    """An orthographic picture with a depth buffer, several samples to a pixel."""

    def __init__(self, pixels: tuple[int, int], metres: tuple[float, float]) -> None:
        self.size = (pixels[0] * SUPERSAMPLING, pixels[1] * SUPERSAMPLING)
        self.scale = np.array(self.size) / metres * [1, -1]
        self.origin = np.array([self.size[0] / 2, self.size[1]])
        self.color = np.zeros((self.size[1], self.size[0], 3))
        self.depth = np.full((self.size[1], self.size[0]), NOTHING)

    def project(self, points: Vectors) -> Field:
        return points[..., :2] * self.scale + self.origin


def _paint_leaves(view: View, tree: Tree) -> None:
    """Far to near. Each leaf is folded at its midrib, so its halves take the light differently."""
    leaves = tree.leaves()
    half = np.array([(0, 0), *HALF_OUTLINES[tree.species.leaf], (1, 0)])
    faces = unit(np.cross(leaves.lengths, leaves.widths))
    faces *= np.sign(faces[:, 2:])
    # A card has no normals to take the sun, so a little light from the upper left gives the crown its roundness.
    outward = unit(leaves.middles() - leaves.middles().mean(axis=0))
    light = (tree.skylight(leaves.middles()) + leaves.tones) * (0.92 + 0.24 * outward @ KEY_LIGHT)
    halves = []
    for side in (-1, 1):
        outline = leaves.stalks[:, None] + half[:, :1] * leaves.lengths[:, None] + side * half[:, 1:] * leaves.widths[:, None]
        facing = unit(faces - 0.3 * side * unit(leaves.widths)) @ KEY_LIGHT
        halves.append((view.project(outline), tree.leaf_colors(light * (0.98 + 0.24 * facing)).astype(int)))
    color, depth = Image.new("RGB", view.size), Image.new("F", view.size, NOTHING)
    pens = ImageDraw.Draw(color), ImageDraw.Draw(depth)
    depths = leaves.middles()[:, 2]
    for leaf in np.argsort(depths):
        for outlines, colors in halves:
            corners = outlines[leaf].ravel().tolist()
            pens[0].polygon(corners, fill=tuple(colors[leaf]))
            pens[1].polygon(corners, fill=float(depths[leaf]))
    view.color, view.depth = np.array(color, dtype=float), np.array(depth, dtype=float)


def _bark(view: View, tree: Tree) -> Field:
    """How light the bark is at each sample: upright furrows, or a birch's level marks."""
    def stretched(width: int, height: int, seed: int, coarsest: float) -> Field:
        return np.array(Image.fromarray(noise(width, height, seed, coarsest, 1.4)).resize(view.size, Image.Resampling.BICUBIC))

    if tree.species.banded:
        return (1 - 0.8 * smoothstep(0.85, 1.2, stretched(200, 900, 1, 22))) * (1 + 0.04 * stretched(256, 256, 2, 30))
    return 0.62 + 0.55 * smoothstep(0, 1.1, np.abs(stretched(768, 150, 1, 70))) + 0.06 * stretched(256, 256, 2, 20)


def _paint_wood(view: View, tree: Tree) -> None:
    """Each piece of a limb is a tapered cylinder with round ends."""
    bark = _bark(view, tree)
    lights = np.split(tree.skylight(np.concatenate([limb.points for limb in tree.limbs])),
                      np.cumsum([len(limb.points) for limb in tree.limbs]))
    for limb, light in zip(tree.limbs, lights):
        for i in range(len(limb.points) - 1):
            ends, radii = limb.points[i:i + 2], limb.radii[i:i + 2]
            margin = radii.max() * np.abs(view.scale) + 1
            low = np.clip(view.project(ends).min(axis=0) - margin, 0, view.size).astype(int)
            high = np.clip(view.project(ends).max(axis=0) + margin, 0, view.size).astype(int)
            box = np.s_[low[1]:high[1], low[0]:high[0]]
            offsets = (np.dstack(np.meshgrid(np.arange(low[0], high[0]), np.arange(low[1], high[1]))) - view.origin) / view.scale - ends[0, :2]
            along = ends[1, :2] - ends[0, :2]
            t = np.clip(offsets @ along / (along @ along), 0, 1)
            radius = np.interp(t, (0, 1), radii)
            across = (offsets - t[..., None] * along) / radius[..., None]
            if limb is tree.limbs[0]:  # Round ends would swell the trunk where it flares.
                across[np.abs(across[..., 1] * radius) > 0.03] = 1
            bulge = np.sqrt(np.maximum(1 - (across**2).sum(axis=-1), 0))
            depth = np.interp(t, (0, 1), ends[:, 2]) + bulge * radius
            shows = (bulge > 0) & (depth > view.depth[box])
            shade = (0.62 + 0.42 * bulge - 0.3 * across[..., 0]) * (0.55 + 0.55 * np.interp(t, (0, 1), light[i:i + 2])) * bark[box]
            view.color[box][shows] = shade[shows, None] * tree.species.bark
            view.depth[box][shows] = depth[shows]


def _add_contact_shadows(view: View) -> None:
    """Darkens what lies just below and behind something else, which sets each leaf off from the next."""
    hidden = np.zeros_like(view.depth)
    steps = [(2, 1), (4, -1), (6, 3), (9, 0), (13, 6), (18, 2), (26, 10), (36, 6)]
    for step in steps:
        hidden += smoothstep(0.04, 0.3, np.roll(view.depth, step, axis=(0, 1)) - view.depth) / len(steps)
    view.color *= 1.08 - hidden[..., None] * [0.42, 0.36, 0.3]


def _ground_the_trunk(view: View, tree: Tree) -> None:
    """A card ends in a straight edge. Shade and a few blades of grass hide it."""
    rng = np.random.default_rng(tree.species.seed)
    heights = (view.size[1] - np.arange(view.size[1])) / -view.scale[1]
    view.color *= (1 - 0.5 * np.exp(-heights / 0.45))[:, None, None]
    blades = Image.new("RGBA", view.size)
    for _ in range(70):
        x, height = rng.uniform(-1, 1) * (1.6 * tree.species.trunk + 0.14), rng.uniform(0.14, 0.42)
        corners = np.array([(x - 0.022, 0), (x + 0.35 * x + rng.normal(0, 0.06), height), (x + 0.022, 0)])
        ImageDraw.Draw(blades).polygon(view.project(corners).ravel().tolist(), fill=tuple(map(int, mix((30, 50, 32), (84, 112, 58), rng.uniform()))))
    painted = np.array(blades)
    view.color[painted[..., 3] > 0] = painted[painted[..., 3] > 0, :3]
    view.depth[painted[..., 3] > 0] = 0


def card(tree: Tree, pixels: tuple[int, int], metres: tuple[float, float]) -> Image.Image:
    view = View(pixels, metres)
    _paint_leaves(view, tree)
    _paint_wood(view, tree)
    _add_contact_shadows(view)
    _ground_the_trunk(view, tree)
    samples = np.dstack([np.clip(view.color, 0, 255), 255 * (view.depth > NOTHING)])
    return Image.fromarray(samples.astype(np.uint8)).resize(pixels, Image.Resampling.BOX)
