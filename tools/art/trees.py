"""Grows a tree in three dimensions. Its card (tree_cards.py) and its model (models.py) both come from this."""

from dataclasses import dataclass

import numpy as np
from numpy.random import Generator

from .canvas import Field
from .species import Crown, Species, Whorls
from .vectors import UP, Vectors, around, unit

ROOT_DEPTH = 0.3


@dataclass
class Limb:
    points: Vectors
    radii: Field


@dataclass
class Leaves:
    """One row for each leaf. A conifer's "leaf" is a shoot with its needles."""
    stalks: Vectors
    lengths: Vectors  # From the stalk to the tip.
    widths: Vectors  # From the midrib to one edge.
    tones: Field  # How much lighter each is than its neighbours.

    def middles(self) -> Vectors:
        return self.stalks + 0.5 * self.lengths


@dataclass
class Tree:
    """The foliage is many copies of one spray: a twig along +Z with its leaves, whose upper side is +Y."""
    species: Species
    limbs: list[Limb]
    spray: Leaves
    origins: Vectors
    rotations: Field
    scales: Field

    def leaves(self) -> Leaves:
        def turned(vectors: Vectors) -> Vectors:
            return np.einsum("sij,lj,s->sli", self.rotations, vectors, self.scales)

        return Leaves((self.origins[:, None] + turned(self.spray.stalks)).reshape(-1, 3),
                      turned(self.spray.lengths).reshape(-1, 3), turned(self.spray.widths).reshape(-1, 3),
                      np.tile(self.spray.tones, len(self.origins)))

    def skylight(self, points: Vectors) -> Field:
        """The share of the sky's light that gets through the foliage to each point."""
        cell, corner = 0.2, np.array([-8.0, -1.0, -8.0])
        leaves = self.leaves()
        density = np.zeros((80, 90, 80))
        areas = np.linalg.norm(np.cross(leaves.lengths, leaves.widths), axis=1)
        np.add.at(density, tuple(((leaves.middles() - corner) / cell).astype(int).T), areas / cell**3)
        rays = [unit(around(2.4 * i) + UP * np.tan(np.radians(16 + 3 * i))) for i in range(24)]
        light = np.zeros(len(points))
        for ray in rays:
            depth = sum(density[tuple(((points + ray * distance - corner) / cell).astype(int).T)] * np.exp(-distance / 1.6)
                        for distance in np.arange(0.15, 4, cell))
            light += np.exp(-0.8 * cell * depth) / len(rays)
        return light

    def leaf_colors(self, light: Field) -> Vectors:
        return np.stack([np.interp(light, (0.08, 0.52, 1.02), channel) for channel in zip(*self.species.greens)], axis=-1)


def _leafy_twig(rng: Generator, species: Species) -> Leaves:
    """Leaves spiral round the twig, and turn their faces up and outward."""
    count = 15
    along = np.linspace(0, 1, count)[:, None]
    turns = 2.4 * np.arange(count)
    out = np.stack([np.cos(turns), 0.55 * np.sin(turns), np.zeros(count)], axis=1)
    ways = unit(out * (1.15 - 0.7 * along) + [0, -0.25, 0.55] + rng.normal(0, 0.2, (count, 3)))
    faces = unit([0, 0.7, 0.7] + rng.normal(0, 0.45, (count, 3)))
    sizes = rng.uniform(0.75, 1.15, (count, 1))
    stalks = along * [0, 0, 0.36] + out * (0.13 - 0.1 * along) - [0, 0, 0.2]
    return Leaves(stalks, ways * sizes * species.leaf_size[0],
                  unit(np.cross(faces, ways)) * sizes * species.leaf_size[1] / 2, rng.normal(0, 0.05, count))


def _frond(rng: Generator, species: Species) -> Leaves:
    """A herringbone of shoots that hang to each side, lighter toward the tip."""
    along = np.array([0, 0, 0.2, 0.2, 0.42, 0.42, 0.64, 0.64, 0.85, 0.85, 0.1, 0.55, 1])[:, None]
    sides = np.array([1, -1] * 5 + [0, 0, 0])[:, None]
    ways = unit(sides * [0.7, 0, 0] - np.abs(sides) * [0, 0.42, 0] + [0, -0.08, 0.75] + rng.normal(0, 0.11, (13, 3)))
    faces = unit(sides * [0.8, 0, 0] + [0, 0.7, 0] + rng.normal(0, 0.4, (13, 3)))
    sizes = (1.15 - 0.4 * along) * rng.uniform(0.85, 1.1, (13, 1))
    return Leaves(along * [0, 0, 0.42], ways * sizes * species.leaf_size[0],
                  unit(np.cross(faces, ways)) * species.leaf_size[1] / 2, 0.2 * along[:, 0] - 0.1 + rng.normal(0, 0.03, 13))


def _rotations(rng: Generator, directions: Vectors, roll: float) -> Field:
    z = unit(directions)
    x = unit(np.cross(UP + rng.normal(0, roll, z.shape), z))
    return np.stack([x, np.cross(z, x), z], axis=-1)


def _trunk(rng: Generator, top: float, sway: float) -> Vectors:
    heights = np.concatenate([[-ROOT_DEPTH, 0, 0.12, 0.3, 0.6], np.arange(1, top, 0.4), [top]])
    phases = rng.uniform(0, 6.3, 2)
    wander = [sway * np.sin(1.1 * heights + phase) * np.clip(heights / 2.5, 0, 1) for phase in phases]
    return np.stack([wander[0], heights, wander[1]], axis=1)


def _flare(heights: Field) -> Field:
    return 1 + 0.6 * np.exp(-np.maximum(heights, 0) / 0.3)


def _branch_to(rng: Generator, species: Species, crown: Crown, centres: Vectors) -> list[Limb]:
    """Joins each clump to the wood so far, nearest first. A limb's cross-section is the sum of those that it carries."""
    points = list(_trunk(rng, species.high[1] - 1.0, 0.09))
    parents = list(range(-1, len(points) - 1))
    paths = [list(range(len(points)))]
    for centre in sorted(centres, key=lambda place: -np.hypot(place[0], place[2]) + 0.25 * place[1]):
        offsets = centre - np.array(points)
        distances = np.linalg.norm(offsets, axis=1)
        cost = distances + 2.6 * np.abs(offsets[:, 1] / distances - 0.55) + 99 * (np.array(points)[:, 1] < crown.fork)
        start = int(np.argmin(cost))
        steps = max(int(distances[start] / 0.38), 2)
        paths.append([start])
        for t in np.linspace(0, 1, steps + 1)[1:]:
            parents.append(paths[-1][-1])
            paths[-1].append(len(points))
            points.append(points[start] + offsets[start] * [t**0.85, t**1.2, t**0.85] + rng.normal(0, 0.045, 3))
    loads = np.full(len(points), 0.12)
    for index in range(len(points) - 1, 0, -1):
        loads[parents[index]] += loads[index]
    places = np.array(points)
    radii = species.trunk * (loads / loads[5]) ** 0.44 * _flare(places[:, 1])
    return [Limb(places[path], radii[[path[1], *path[1:]]]) for path in paths]


def _grow_crown(rng: Generator, species: Species, crown: Crown) -> Tree:
    rise = 1 - 1.75 * (np.arange(crown.clumps) + 0.5) / crown.clumps
    ways = np.array([around(2.4 * i + rng.normal(0, 0.2)) for i in range(crown.clumps)])
    reach = np.sqrt(1 - rise**2) * (1 - crown.taper * (rise + 0.4)) * rng.uniform(0.72, 1.1, crown.clumps)
    reach[3::5] *= 0.45  # Some clumps fill the inside.
    heights = np.interp(rise, (-0.75, 1), (crown.base, species.high[1] - 0.6)) + rng.normal(0, 0.14, crown.clumps)
    centres = ways * (reach * (species.high[0] - crown.clump_radius))[:, None] + UP * heights[:, None]

    limbs = _branch_to(rng, species, crown, centres)
    origins, directions = [], []
    for centre in centres:
        size = rng.uniform(0.75, 1.2)
        count = round(crown.sprays * size**2)
        lift = 1 - 1.25 * (np.arange(count) + 0.5) / count
        dome = np.array([around(2.4 * i + centre[0] * 9) for i in range(count)]) * np.sqrt(1 - lift**2)[:, None] + UP * lift[:, None]
        ends = centre + dome * [1, crown.flatness, 1] * (crown.clump_radius - 0.15) * size * rng.uniform(0.7, 1.1, (count, 1))
        origins += list(ends)
        directions += list(dome * [1, 0.6, 1] + 0.6 * unit(centre * [1, 0, 1]) - UP * crown.droop)
        limbs += [Limb(np.array([centre, end]), np.array([0.016, 0.008])) for end in ends[-5:]]
    return Tree(species, limbs, _leafy_twig(rng, species), np.array(origins), _rotations(rng, np.array(directions), 0.3),
                rng.uniform(0.85, 1.15, len(origins)))


def _grow_whorls(rng: Generator, species: Species, whorls: Whorls) -> Tree:
    top = species.high[1] - 0.45
    trunk = _trunk(rng, top, 0.025)
    limbs = [Limb(trunk, (0.015 + species.trunk * (1 - trunk[:, 1] / top)) * _flare(trunk[:, 1]))]
    for height in rng.uniform(0.45, 0.95, 6) * whorls.base:  # Stubs of dead boughs.
        limbs.append(Limb(UP * height + np.outer([0, rng.uniform(0.45, 0.9)], around(rng.uniform(0, 6.3)) - 0.2 * UP), np.array([0.03, 0.01])))
    sprays = [(UP * (top - drop), UP + 0.04 * around(drop * 40), 0.62) for drop in (0.0, 0.1, 0.3)]
    height = whorls.base
    while height < top - 0.1:
        left = (top - height) / (top - whorls.base)
        turn = rng.uniform(0, 6.3)
        count = round(whorls.boughs * (0.6 + 0.4 * left))
        for bough in range(count):
            way = around(turn + 2 * np.pi * bough / count + rng.normal(0, 0.15))
            reach = (species.high[0] - 0.45) * left**0.95 * min(1, 0.82 + 1.6 * (1 - left)) * rng.uniform(0.72, 1.08) + 0.04
            sag = whorls.droop * (0.35 + 0.75 * left) * rng.uniform(0.7, 1.25)
            start = UP * (height + rng.uniform(-0.4, 0.4) * whorls.spacing + 0.4 * sag * reach)

            def at(t: float) -> Vectors:
                """A bough sweeps down from the trunk, and turns up at its tip."""
                return start + way * reach * t - UP * sag * reach * (1.6 * t - 0.6 * t**3)

            limbs.append(Limb(np.array([at(t) for t in np.linspace(0, 1, 4)]), np.linspace(0.012 + 0.03 * left, 0.008, 4)))
            size = 0.56 + 0.5 * min(2.6 * left, 1)
            sprays.append((at(1), at(1.05) - at(1), size))
            for t in np.arange(1 - 0.12 / reach, 0.2 * left, -0.34 / reach):
                for side in (-1, 1):
                    spread = side * np.cross(UP, way) * rng.uniform(0.35, 0.9) - UP * rng.uniform(0, 1.5) * whorls.droop
                    sprays.append((at(t), unit(at(t + 0.05) - at(t)) + spread, size * rng.uniform(0.9, 1.25)))
        height += whorls.spacing * (0.5 + 0.6 * left) * rng.uniform(0.85, 1.15)
    origins, directions, scales = (np.array(column) for column in zip(*sprays))
    return Tree(species, limbs, _frond(rng, species), origins, _rotations(rng, directions, 0.25), scales)


def _fit(tree: Tree) -> None:
    """Stretches each side of the tree until its leaves just reach the species' box."""
    for _ in range(6):
        leaves = tree.leaves()
        ends = np.concatenate([leaves.stalks, leaves.stalks + leaves.lengths])
        outward = np.array(tree.species.high) / ends.max(axis=0)
        inward = np.array([tree.species.low[0] / ends[:, 0].min(), 1, tree.species.low[1] / ends[:, 2].min()])
        for points in (tree.origins, *(limb.points for limb in tree.limbs)):
            points *= np.where(points > 0, outward, inward)


def grow(species: Species) -> Tree:
    rng = np.random.default_rng(species.seed)
    habit = species.habit
    tree = _grow_crown(rng, species, habit) if isinstance(habit, Crown) else _grow_whorls(rng, species, habit)
    _fit(tree)
    return tree
