"""Files as artists' tools export them, written by other means than the lab's own."""

import base64
import json
import struct

from PIL import Image

COLORS = [(255, 0, 0), (0, 255, 0), (0, 0, 255)]


def animation(path, durations=(100, 300, 50), **options):
    """A square of each colour in turn, each in another quarter, on a clear canvas."""
    frames = [Image.new("RGBA", (16, 16)) for _ in COLORS]
    for i, (frame, color) in enumerate(zip(frames, COLORS)):
        frame.paste((*color, 255), (8 * (i % 2), 8 * (i // 2), 8 * (i % 2) + 8, 8 * (i // 2) + 8))
    frames[0].save(path, save_all=True, append_images=frames[1:], duration=list(durations), lossless=True, **options)


def atlas(folder, names=("run1", "run2", "run10"), as_array=False):
    """The same frames, trimmed, listed last first. Frame 1 is stored turned."""
    image = Image.new("RGBA", (30, 10), (255, 255, 0, 255))
    frames = {}
    for i in (2, 0, 1):
        image.paste((*COLORS[i], 255), (10 * i, 1, 10 * i + 8, 9))
        frames[names[i]] = {"frame": {"x": 10 * i, "y": 1, "w": 8, "h": 8}, "rotated": i == 1, "trimmed": True, "sourceSize": {"w": 16, "h": 16},
                            "spriteSourceSize": {"x": 8 * (i % 2), "y": 8 * (i // 2), "w": 8, "h": 8}}
    image.save(folder / "packed.png")
    return {"frames": [{"filename": name, **frame} for name, frame in frames.items()] if as_array else frames, "meta": {"image": "packed.png"}}


def model(material=None, **changes):
    """A unit square facing +Z with its foot at the origin, as a strip under two nodes."""
    data = struct.pack("<12f8f", 0, 0, 0, 2, 0, 0, 0, 2, 0, 2, 2, 0, 0, 1, 1, 1, 0, 0, 1, 0)
    return {"asset": {"version": "2.0"}, "scenes": [{"nodes": [0]}],
            "nodes": [{"children": [1], "translation": [-0.5, 0, 0]}, {"mesh": 0, "scale": [0.5, 0.5, 0.5]}],
            "meshes": [{"primitives": [{"attributes": {"POSITION": 0, "TEXCOORD_0": 1}, "mode": 5, "material": 0}]}],
            "materials": [material or {"pbrMetallicRoughness": {"baseColorFactor": [1, 0.2158, 0, 1]}}],
            "accessors": [{"bufferView": 0, "componentType": 5126, "count": 4, "type": "VEC3"},
                          {"bufferView": 0, "byteOffset": 48, "componentType": 5126, "count": 4, "type": "VEC2"}],
            "bufferViews": [{"buffer": 0, "byteLength": len(data)}],
            "buffers": [{"byteLength": len(data), "uri": "data:application/octet-stream;base64," + base64.b64encode(data).decode()}], **changes}


def write_samples(folder):
    animation(folder / "moving.gif", disposal=2)
    animation(folder / "moving.webp")
    for name, content in {"hash.json": atlas(folder), "array.json": atlas(folder, as_array=True), "square.gltf": model()}.items():
        (folder / name).write_text(json.dumps(content))
    text = json.dumps(model(buffers=[{"byteLength": 80}])).encode()
    text += b" " * (-len(text) % 4)
    data = base64.b64decode(model()["buffers"][0]["uri"].split(",")[1])
    (folder / "square.glb").write_bytes(struct.pack("<4sIII4s", b"glTF", 2, 108 + len(text), len(text), b"JSON") + text + struct.pack("<I4s", 80, b"BIN\0") + data)
