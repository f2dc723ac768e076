"""The C API from Python, with no window: places three trees, and asks which is under each of four pixels.

    python3 pick.py path/to/libbillboard.so path/to/tree.png
"""

import ctypes as c
import sys
from typing import Any

library = c.CDLL(sys.argv[1])
library.bb_version.restype = library.bb_last_error.restype = c.c_char_p


class Handle(c.Structure):
    _fields_ = [("id", c.c_uint64)]


# A binding needs only a struct's first members, in the header's order. The rest keep their defaults.
class Billboard(c.Structure):
    _fields_ = [("struct_size", c.c_size_t), ("sprite", Handle), ("position", c.c_double * 3), ("size", c.c_float * 2)]


class Camera(c.Structure):
    _fields_ = [("struct_size", c.c_size_t), ("view_from_world", c.c_double * 16), ("clip_from_view", c.c_float * 16)]


class ViewDesc(c.Structure):
    _fields_ = [("struct_size", c.c_size_t), ("camera", c.POINTER(Camera)), ("options", c.c_void_p), ("height", c.c_int32),
                ("fade_step", c.c_float), ("sets", c.POINTER(Handle)), ("set_count", c.c_size_t)]


class Pick(c.Structure):
    _fields_ = [("struct_size", c.c_size_t), ("depth", c.c_double), ("user_data", c.c_uint32), ("set", Handle), ("id", Handle)]


def call(name: str, *arguments: object) -> None:
    if getattr(library, f"bb_{name}")(*arguments) != 0:
        sys.exit(library.bb_last_error().decode())


def default(name: str, kind: type[c.Structure]) -> Any:
    value = kind()
    call(f"init_{name}", c.byref(value), c.c_size_t(c.sizeof(value)))
    return value


renderer, trees, view, names = Handle(), Handle(), Handle(), {}
call("create_quad_renderer", None, c.byref(renderer))
call("create_set", c.byref(trees))
call("create_view", c.byref(view))

tree = default("billboard", Billboard)
call("load_sprite", renderer, sys.argv[2].encode(), None, None, c.byref(tree.sprite), None)
for name, x, z in (("left", -4, 0), ("middle", 0, -5), ("right", 4, 0)):
    tree.position, tree.size, added = (x, 0, z), (2, 2), Handle()
    call("set_add", trees, c.byref(tree), c.byref(added))
    names[added.id] = name

camera = default("camera", Camera)
call("look_at", c.byref(camera), (c.c_double * 3)(0, 0, 10), (c.c_double * 3)(0, 0, 0))
call("perspective", c.byref(camera), *map(c.c_float, (90, 1, 0.1, 100)))
desc = default("view_desc", ViewDesc)
desc.camera, desc.height, desc.sets, desc.set_count = c.pointer(camera), 200, c.pointer(trees), 1
call("prepare", renderer, view, c.byref(desc), None)

print("Version", library.bb_version().decode())
pick, count = default("pick", Pick), c.c_size_t()
for x in (60, 80, 100, 140):
    call("pick_at", view, c.c_float(x), c.c_float(100), c.byref(pick), c.c_size_t(1), c.c_size_t(0), c.byref(count))
    print(f"{x}: the {names[pick.id.id]} tree, {pick.depth:.0f} away" if count.value else f"{x}: nothing")
