"""The built-in models, as glTF binaries with vertex colours. Y is up, and a unit is a metre."""

import json
import struct
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import ArrayLike, NDArray

Vectors = NDArray[np.float64]
UP = np.array([0.0, 1.0, 0.0])
BARK = np.array([92.0, 66.0, 50.0])


def unit(vectors: ArrayLike) -> Vectors:
    return np.asarray(vectors) / np.linalg.norm(vectors, axis=-1, keepdims=True)


def around(angle: float) -> Vectors:
    return np.array([np.sin(angle), 0.0, np.cos(angle)])


def sphere(divided: bool) -> tuple[Vectors, list[list[int]]]:
    """An icosahedron, or one with each face cut in four."""
    ring = [around(np.pi * i / 5) * 0.894 + UP * (0.447 if i % 2 == 0 else -0.447) for i in range(10)]
    points = [*ring, UP, -UP]
    faces = [[i, (i + 1) % 10, (i + 2) % 10][::1 if i % 2 == 0 else -1] for i in range(10)]
    faces += [[10, i, (i + 2) % 10] if i % 2 == 0 else [11, (i + 2) % 10, i] for i in range(10)]
    if not divided:
        return unit(points), faces
    edges = sorted({(min(face[i], face[i - 1]), max(face[i], face[i - 1])) for face in faces for i in range(3)})
    middle = {pair: 12 + number for number, edge in enumerate(edges) for pair in (edge, edge[::-1])}
    small = [[face[i], middle[face[i], face[i - 2]], middle[face[i], face[i - 1]]] for face in faces for i in range(3)]
    small += [[middle[a, b], middle[b, c], middle[c, a]] for a, b, c in faces]
    return unit(points + [points[a] + points[b] for a, b in edges]), small


@dataclass
class Model:
    points: list[Vectors] = field(default_factory=list)
    normals: list[Vectors] = field(default_factory=list)
    colors: list[Vectors] = field(default_factory=list)
    faces: list[list[int]] = field(default_factory=list)

    def add(self, points: ArrayLike, normals: ArrayLike, colors: ArrayLike, faces: list[list[int]]) -> None:
        """Colours are sRGB, from 0 to 255."""
        corners = np.asarray(points)
        self.faces += [[len(self.points) + index for index in face] for face in faces]
        self.points += list(corners)
        self.normals += list(unit(np.broadcast_to(normals, corners.shape)))
        self.colors += list(np.broadcast_to(colors, corners.shape))

    def limb(self, start: ArrayLike, end: ArrayLike, radii: tuple[float, float], colors: tuple[Vectors, Vectors] = (BARK, BARK)) -> None:
        ends = np.array([start, end], dtype=float)
        along = unit(ends[1] - ends[0])
        side = unit(np.cross(along, [0.31, 0.02, 0.95]))
        out = [side * np.cos(np.pi * i / 3) + np.cross(along, side) * np.sin(np.pi * i / 3) for i in range(6)]
        walls = [face for i in range(6) for face in ([i, (i + 1) % 6, 6 + i], [(i + 1) % 6, 6 + (i + 1) % 6, 6 + i])]
        self.add([ends[e] + way * radii[e] for e in (0, 1) for way in out], out + out, [colors[0]] * 6 + [colors[1]] * 6, walls)
        self.add([ends[0] + way * radii[0] for way in out], -along, colors[0] * 1.6, [[0, i + 1, i] for i in range(1, 5)])

    def glb(self) -> bytes:
        linear = (np.clip(np.array(self.colors) / 255, 0, 1) ** 2.2 * 65535).round()
        arrays = [np.array(self.points, "<f4"), np.array(self.normals, "<f4"),
                  np.pad(linear, ((0, 0), (0, 1)), constant_values=65535).astype("<u2"), np.array(self.faces, "<u2").ravel()]
        blobs = [array.tobytes() + bytes(-array.nbytes % 4) for array in arrays]
        kinds = [{"componentType": 5126, "type": "VEC3", "min": arrays[0].min(0).tolist(), "max": arrays[0].max(0).tolist()},
                 {"componentType": 5126, "type": "VEC3"}, {"componentType": 5123, "type": "VEC4", "normalized": True},
                 {"componentType": 5123, "type": "SCALAR"}]
        text = json.dumps({
            "asset": {"version": "2.0"}, "scene": 0, "scenes": [{"nodes": [0]}], "nodes": [{"mesh": 0}],
            "meshes": [{"primitives": [{"attributes": {"POSITION": 0, "NORMAL": 1, "COLOR_0": 2}, "indices": 3, "material": 0}]}],
            "materials": [{"pbrMetallicRoughness": {"metallicFactor": 0}}],
            "accessors": [{"bufferView": i, "count": len(array), **kind} for i, (array, kind) in enumerate(zip(arrays, kinds))],
            "bufferViews": [{"buffer": 0, "byteOffset": sum(map(len, blobs[:i])), "byteLength": array.nbytes} for i, array in enumerate(arrays)],
            "buffers": [{"byteLength": sum(map(len, blobs))}]}).encode()
        text += b" " * (-len(text) % 4)
        data = b"".join(blobs)
        return struct.pack("<4sII", b"glTF", 2, 28 + len(text) + len(data)) + struct.pack("<I4s", len(text), b"JSON") + text \
            + struct.pack("<I4s", len(data), b"BIN\0") + data


def fir() -> Model:
    """Tiers of drooping boughs, dark at the trunk and light at the tips."""
    random = np.random.default_rng(3)
    model = Model()
    model.limb([0, -0.3, 0], [0, 4, 0], (0.26, 0.16))
    tiers, boughs = 10, 9
    for tier in range(tiers):
        share = tier / (tiers - 1)
        foot, radius = 1.5 + 7.5 * share ** 0.92, 2.55 * (1 - share) + 0.42
        turn = random.uniform(0, 6.3)
        ways = [around(turn + np.pi * i / boughs + random.uniform(-0.09, 0.09)) for i in range(2 * boughs)]
        reach = [random.uniform(0.85, 1.08) if i % 2 == 0 else 0.6 for i in range(2 * boughs)]
        rim = [way * radius * far + UP * (foot + (1 - far) * radius * 0.62) for way, far in zip(ways, reach)]
        tips = [np.array([72, 122, 84]) * random.uniform(0.9, 1.12) * (0.85 + 0.25 * share) if far > 0.7 else np.array([38, 76, 60]) for far in reach]
        top, count = UP * (foot + 2.1 - 0.7 * share), len(rim)
        model.add([*rim, top], [way + 0.9 * UP for way in ways] + [UP], [*tips, np.array([30, 62, 52]) + 45 * share ** 6],
                  [[count, i, (i + 1) % count] for i in range(count)])
        model.add([*rim, UP * (foot + 0.4)], -UP, [24, 48, 40], [[count, (i + 1) % count, i] for i in range(count)])
    return model


def broadleaf(seed: int, dark: ArrayLike, light: ArrayLike) -> Model:
    """Clumps of leaves on a dome. Their normals lean outward, so that the crown shades as one."""
    random = np.random.default_rng(seed)
    model = Model()
    model.limb([0, -0.3, 0], [0.1, 3.4, 0], (0.36, 0.24))
    centre, (ball, faces), clumps = np.array([0.0, 4.9, 0.0]), sphere(divided=True), 30
    model.add(centre + ball * 1.9, ball, np.asarray(dark) * 0.8, faces)
    for i in range(clumps):
        height = 1 - 1.55 * (i + 0.5) / clumps
        way = around(2.4 * i) * np.sqrt(1 - height ** 2) + UP * height
        place = centre + way * [2.25, 2.3, 2.25] * random.uniform(0.85, 1.12)
        lumps = ball * random.uniform(0.82, 1.12, (len(ball), 1)) * [1, 0.78, 1] * random.uniform(0.8, 1.15)
        lit = np.clip(0.3 + 0.35 * ball[:, 1:2] + 0.25 * ball @ way[:, None] + 0.15 * height + random.uniform(-0.12, 0.12), 0, 1)
        model.add(place + lumps, ball + 0.7 * way, np.asarray(dark) * (1 - lit) + np.asarray(light) * lit, faces)
        if height < -0.25:
            model.limb([0.1, 2.4, 0], place, (0.15, 0.07))
    return model


def campfire() -> Model:
    random = np.random.default_rng(5)
    model = Model()
    ball, faces = sphere(divided=False)
    for i in range(13):
        lumps = ball * random.uniform(0.8, 1.15, (len(ball), 1)) * [0.25, 0.18, 0.25]
        model.add(around(2 * np.pi * i / 13) * 1.0 + UP * 0.09 + lumps, ball, np.array([132, 126, 124]) * random.uniform(0.75, 1.1), faces)
    model.add(ball * [0.85, 0.09, 0.85], ball, [64, 36, 26], faces)
    for i in range(7):
        way = around(2 * np.pi * i / 7 + random.uniform(-0.2, 0.2))
        model.limb(way * 0.72 + UP * 0.1, way * 0.04 + UP * random.uniform(0.55, 0.75), (0.1, 0.065), (BARK, np.array([60.0, 30.0, 20.0])))
    return model


def models() -> dict[str, Model]:
    return {"fir": fir(), "maple": broadleaf(1, [112, 50, 36], [226, 128, 56]), "oak": broadleaf(2, [44, 74, 44], [142, 170, 72]),
            "campfire": campfire()}
