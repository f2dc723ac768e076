"""Writes glTF binaries with vertex colours."""

import json
import struct
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from .canvas import Field
from .vectors import Vectors, unit


@dataclass
class Mesh:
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


@dataclass
class Copy:
    """One placing of a mesh."""
    mesh: int
    origin: Vectors
    rotation: Field
    scale: float

    def node(self) -> dict[str, Any]:
        # A rotation's quaternion is the leading eigenvector of this matrix (Bar-Itzhack, 2000).
        m = self.rotation
        skew = np.array([m[2, 1] - m[1, 2], m[0, 2] - m[2, 0], m[1, 0] - m[0, 1]])
        symmetric = np.block([[m + m.T - np.trace(m) * np.eye(3), skew[:, None]], [skew, np.trace(m)]])
        return {"mesh": self.mesh, "translation": self.origin.round(3).tolist(),
                "rotation": np.linalg.eigh(symmetric)[1][:, -1].round(4).tolist(), "scale": [round(self.scale, 2)] * 3}


def glb(meshes: list[Mesh], copies: list[Copy]) -> bytes:
    """The first mesh stands at the origin. The others appear only as copies."""
    data = bytearray()
    accessors: list[dict[str, Any]] = []
    views: list[dict[str, int]] = []

    def store(array: NDArray[Any], kind: str, **more: Any) -> int:
        views.append({"buffer": 0, "byteOffset": len(data), "byteLength": array.nbytes})
        data.extend(array.tobytes() + bytes(-array.nbytes % 4))
        accessors.append({"bufferView": len(views) - 1, "count": len(array), "type": kind,
                          "componentType": 5126 if array.dtype.kind == "f" else 5123, **more})
        return len(accessors) - 1

    def primitive(mesh: Mesh) -> dict[str, Any]:
        # Rounded to binary fractions, the numbers compress to half the size.
        points = (np.round(np.array(mesh.points) * 1024) / 1024).astype("<f4")
        normals = (np.round(np.array(mesh.normals) * 4096) / 4096).astype("<f4")
        linear = (np.clip(np.array(mesh.colors).round() / 255, 0, 1) ** 2.2 * 65535).round()
        colors = np.pad(linear, ((0, 0), (0, 1)), constant_values=65535).astype("<u2")
        return {"attributes": {"POSITION": store(points, "VEC3", min=points.min(0).tolist(), max=points.max(0).tolist()),
                               "NORMAL": store(normals, "VEC3"), "COLOR_0": store(colors, "VEC4", normalized=True)},
                "indices": store(np.array(mesh.faces, "<u2").ravel(), "SCALAR"), "material": 0}

    nodes = [{"mesh": 0}, *(copy.node() for copy in copies)]
    document = {"asset": {"version": "2.0"}, "scene": 0, "scenes": [{"nodes": list(range(len(nodes)))}], "nodes": nodes,
                "meshes": [{"primitives": [primitive(mesh)]} for mesh in meshes],
                "materials": [{"pbrMetallicRoughness": {"metallicFactor": 0}}],
                "accessors": accessors, "bufferViews": views, "buffers": [{"byteLength": len(data)}]}
    text = json.dumps(document, separators=(",", ":")).encode()
    text += b" " * (-len(text) % 4)
    return struct.pack("<4sII", b"glTF", 2, 28 + len(text) + len(data)) + struct.pack("<I4s", len(text), b"JSON") + text \
        + struct.pack("<I4s", len(data), b"BIN\0") + data
