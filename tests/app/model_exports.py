"""Models as exporters write them, made by other means than the lab's own readers."""

import base64
import ctypes
import ctypes.util
import json
import struct

from PIL import Image

SQUARE = [(-0.5, 0, 0), (0.5, 0, 0), (-0.5, 1, 0), (0.5, 1, 0)]
SQUARE_UVS = [(0, 1), (1, 1), (0, 0), (1, 0)]
SQUARE_INDICES = [0, 1, 2, 2, 1, 3]
TYPES = {1: "SCALAR", 2: "VEC2", 3: "VEC3", 4: "VEC4", 16: "MAT4"}
COMPONENTS = {"B": 5121, "H": 5123, "f": 5126}

OBJ = "mtllib my paints.mtl\nv -0.5 0 0\nv 0.5 0 0\nv 0.5 1 0\nv -0.5 1 0\nvt 0 0\nvt 1 0\nvt 1 1\nvt 0 1\nusemtl leaf\ns 1\nf 1/1 2/2 \\\n -2/3 -1/4\n"
MTL = "newmtl other\nKd 0 0 1\nnewmtl leaf\nKd 0 0 0\nmap_Kd C:\\art\\Quarters.PNG\n"


def packed(rows, kind="f"):
    return b"".join(struct.pack(f"<{len(row)}{kind}", *row) for row in rows)


def data_uri(data, kind="application/octet-stream"):
    return f"data:{kind};base64,{base64.b64encode(data).decode()}"


class Gltf:
    """A unit square facing +Z with its foot at the origin, for a test to change."""

    def __init__(self, material=None, **more):
        self.data = b""
        self.root = {"asset": {"version": "2.0"}, "scenes": [{"nodes": [0]}], "nodes": [{"mesh": 0}], "accessors": [],
                     "bufferViews": [], "buffers": [{}], "materials": [material or {}], **more}
        self.primitive = {"attributes": {"POSITION": self.accessor(SQUARE), "TEXCOORD_0": self.accessor(SQUARE_UVS)},
                          "indices": self.accessor([(i,) for i in SQUARE_INDICES], "H"), "material": 0}
        self.root["meshes"] = [{"primitives": [self.primitive]}]

    def view(self, data):
        self.root["bufferViews"].append({"buffer": 0, "byteOffset": len(self.data), "byteLength": len(data)})
        self.data += data + bytes(-len(data) % 4)
        return len(self.root["bufferViews"]) - 1

    def accessor(self, rows, kind="f"):
        self.root["accessors"].append({"bufferView": self.view(packed(rows, kind)), "componentType": COMPONENTS[kind],
                                       "count": len(rows), "type": TYPES[len(rows[0])]})
        return len(self.root["accessors"]) - 1

    def text(self):
        self.root["buffers"][0] = {"byteLength": len(self.data), "uri": data_uri(self.data)}
        return json.dumps(self.root)

    def glb(self):
        self.root["buffers"][0] = {"byteLength": len(self.data)}
        text = json.dumps(self.root).encode()
        text += b" " * (-len(text) % 4)
        return (struct.pack("<4sIII4s", b"glTF", 2, 28 + len(text) + len(self.data), len(text), b"JSON") + text +
                struct.pack("<I4s", len(self.data), b"BIN\0") + self.data)


def textured(uri, material=None, sampler=None, **use):
    return Gltf({"pbrMetallicRoughness": {"baseColorTexture": {"index": 0, **use}}, **(material or {})},
                textures=[{"source": 0, "sampler": 0}], samplers=[sampler or {}], images=[{"uri": uri}])


def skinned():
    """Its own node would lay it down and shrink it. Its joints make it 2 wide and 3 high, and move it 1 right."""
    model = Gltf()
    model.primitive["attributes"].update(JOINTS_0=model.accessor([(0, 0, 0, 0)] * 2 + [(0, 1, 0, 0)] * 2, "B"),
                                         WEIGHTS_0=model.accessor([(1, 0, 0, 0)] * 2 + [(0.5, 0.5, 0, 0)] * 2))
    inverse_binds = [(1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, y, 0, 1) for y in (0, -1)]
    model.root.update(scenes=[{"nodes": [0, 1]}], skins=[{"joints": [1, 2], "inverseBindMatrices": model.accessor(inverse_binds)}],
                      nodes=[{"mesh": 0, "skin": 0, "scale": [0.01] * 3, "rotation": [0.7071, 0, 0, 0.7071]},
                             {"translation": [1, 0, 0], "scale": [2, 2, 2], "children": [2]}, {"translation": [0, 2, 0]}])
    return model


def instanced():
    """Three squares, centred at x = 8, 10 and 12. The last is twice as high."""
    model = Gltf()
    attributes = {"TRANSLATION": model.accessor([(-2, 0, 0), (0, 0, 0), (2, 0, 0)]), "SCALE": model.accessor([(1, 1, 1), (1, 1, 1), (1, 2, 1)])}
    model.root["nodes"][0].update(translation=[10, 0, 0], extensions={"EXT_mesh_gpu_instancing": {"attributes": attributes}})
    return model


def with_draco(model, triangles=b"\x02"):
    """In Draco's sequential coding, whose attributes are stored as they are. `triangles` is a varint."""
    stream = (b"DRACO\x02\x02\x01\x00\x00\x00" + triangles + b"\x04\x01" + bytes(SQUARE_INDICES) +
              bytes([1, 2, 0, 9, 3, 0, 7, 3, 9, 2, 0, 5, 0, 0]) + packed(SQUARE) + packed(SQUARE_UVS))
    for accessor in model.root["accessors"]:
        del accessor["bufferView"]
    model.primitive["extensions"] = {"KHR_draco_mesh_compression": {"bufferView": model.view(stream), "attributes": {"POSITION": 7, "TEXCOORD_0": 5}}}
    model.root["extensionsRequired"] = model.root["extensionsUsed"] = ["KHR_draco_mesh_compression"]
    return model


def with_meshopt(model):
    """Encoded by meshoptimizer itself, with a fallback buffer that has no data, as gltfpack writes it."""
    library = ctypes.CDLL(ctypes.util.find_library("meshoptimizer"))
    library.meshopt_encodeIndexVersion(1)
    size, out = ctypes.c_size_t, ctypes.create_string_buffer(1024)
    # The exponential filter: each number is a 24-bit mantissa under an 8-bit exponent.
    positions = b"".join(struct.pack("<i", int(2 * value))[:3] + b"\xff" for point in SQUARE for value in point)
    streams = [(positions, 12, {"filter": "EXPONENTIAL"}), (packed(SQUARE_UVS), 8, {}), (packed([SQUARE_INDICES], "I"), 2, {"mode": "TRIANGLES", "count": 6})]
    for view, (data, stride, more) in zip(model.root["bufferViews"], streams):
        length = (library.meshopt_encodeIndexBuffer(out, size(1024), data, size(6)) if "mode" in more
                  else library.meshopt_encodeVertexBuffer(out, size(1024), data, size(4), size(stride)))
        extension = {"buffer": 0, "byteOffset": len(model.data), "byteLength": length, "byteStride": stride, "count": 4, "mode": "ATTRIBUTES", **more}
        view.update(buffer=1, extensions={"EXT_meshopt_compression": extension})
        model.data += out.raw[:length] + bytes(-length % 4)
    model.root["buffers"].append({"byteLength": 4096, "extensions": {"EXT_meshopt_compression": {"fallback": True}}})
    model.root["extensionsRequired"] = model.root["extensionsUsed"] = ["EXT_meshopt_compression"]
    return model


def write_samples(folder):
    for name, model in {"skin": skinned(), "instances": instanced(), "draco": with_draco(Gltf()), "meshopt": with_meshopt(Gltf())}.items():
        (folder / f"{name}.glb").write_bytes(model.glb())
    (folder / "square.obj").write_text(OBJ)
    (folder / "my paints.mtl").write_text(MTL)
    Image.new("RGB", (2, 2), "orange").save(folder / "quarters.png")
