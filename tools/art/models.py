"""The built-in models, as glTF binaries. Y is up, and a unit is a metre."""

import numpy as np

from .canvas import Field
from .gltf import Copy, Mesh, glb
from .trees import Limb, Tree
from .vectors import UP, Vectors, around, unit

SHADES = 12  # A spray has one of this many colours, by the light that reaches it.
THINNEST_LIMB = 0.018  # Thinner twigs are only painted on the card.


def _add_limb(mesh: Mesh, limb: Limb, colors: Vectors, sides: int) -> None:
    along = unit(np.gradient(limb.points, axis=0))
    side = unit(np.cross(along, np.cross(along.mean(axis=0), [0.31, 0.02, 0.95])))
    turns = 2 * np.pi * np.arange(sides)[:, None] / sides
    out = side[:, None] * np.cos(turns) + np.cross(along, side)[:, None] * np.sin(turns)
    pairs = [(ring + i, ring + (i + 1) % sides) for ring in range(0, (len(along) - 1) * sides, sides) for i in range(sides)]
    mesh.add((limb.points[:, None] + out * limb.radii[:, None, None]).reshape(-1, 3), out.reshape(-1, 3),
             np.repeat(colors, sides, axis=0), [face for a, b in pairs for face in ([a, b, a + sides], [b, b + sides, a + sides])])


def _spray(tree: Tree, light: Field) -> Mesh:
    """Each leaf is a diamond of its own area. Both of its sides have a normal that leans up and along the twig, so that a
    clump shades as one."""
    mesh = Mesh()
    spray = tree.spray
    for stalk, length, width, color in zip(spray.stalks, spray.lengths, spray.widths, tree.leaf_colors(light + 1.7 * spray.tones)):
        middle = stalk + 0.45 * length
        mesh.add([stalk, middle + 1.45 * width, stalk + length, middle - 1.45 * width], [0, 1, 0.3] + 0.25 * unit(length), color,
                 [[0, 1, 2], [0, 2, 3], [2, 1, 0], [3, 2, 0]])
    return mesh


def tree_model(tree: Tree) -> bytes:
    wood = Mesh()
    limbs = [limb for limb in tree.limbs if limb.radii[0] >= THINNEST_LIMB]
    lights = np.split(tree.skylight(np.concatenate([limb.points for limb in limbs])), np.cumsum([len(limb.points) for limb in limbs]))
    for limb, light in zip(limbs, lights):
        _add_limb(wood, limb, np.outer(0.6 + 0.5 * light, tree.species.bark), 8 if limb is limbs[0] else 3)
    # The leaves of a spray that show are the ones that get the most light.
    light = np.quantile(tree.skylight(tree.leaves().middles()).reshape(len(tree.origins), -1), 0.85, axis=1)
    # An impostor is too coarse to show single leaves, so it is the sprays that differ from their neighbours.
    light = 1.1 * light**1.25 + np.random.default_rng(tree.species.seed).normal(0, 0.09, len(light))
    shades = np.round(np.clip(light, 0, 1) * (SHADES - 1)).astype(int)
    return glb([wood, *(_spray(tree, np.array(shade / (SHADES - 1))) for shade in range(SHADES))],
               [Copy(1 + int(shade), *placing) for shade, *placing in zip(shades, tree.origins, tree.rotations, tree.scales)])


def _icosahedron() -> tuple[Vectors, list[list[int]]]:
    ring = [around(np.pi * i / 5) * 0.894 + UP * (0.447 if i % 2 == 0 else -0.447) for i in range(10)]
    faces = [[i, (i + 1) % 10, (i + 2) % 10][::1 if i % 2 == 0 else -1] for i in range(10)]
    faces += [[10, i, (i + 2) % 10] if i % 2 == 0 else [11, (i + 2) % 10, i] for i in range(10)]
    return unit([*ring, UP, -UP]), faces


def campfire() -> bytes:
    random = np.random.default_rng(5)
    mesh = Mesh()
    ball, faces = _icosahedron()
    for i in range(13):
        lumps = ball * random.uniform(0.8, 1.15, (len(ball), 1)) * [0.25, 0.18, 0.25]
        mesh.add(around(2 * np.pi * i / 13) * 1.0 + UP * 0.09 + lumps, ball, np.array([132, 126, 124]) * random.uniform(0.75, 1.1), faces)
    mesh.add(ball * [0.85, 0.09, 0.85], ball, [64, 36, 26], faces)
    for i in range(7):
        way = around(2 * np.pi * i / 7 + random.uniform(-0.2, 0.2))
        foot, top = way * 0.72 + UP * 0.1, way * 0.04 + UP * random.uniform(0.55, 0.75)
        log = Limb(foot + np.outer([-0.001, 0, 1, 1.001], top - foot), np.array([0, 0.1, 0.065, 0]))
        _add_limb(mesh, log, np.array([[147, 106, 80], [92, 66, 50], [60, 30, 20], [60, 30, 20]]), 6)
    return glb([mesh], [])
