"""Sprite sheets as packers write them, made by other means than the lab's own readers."""

import json
import struct
import zlib

from PIL import Image

RED, GREEN, BLUE, YELLOW = COLORS = [(255, 0, 0), (0, 255, 0), (0, 0, 255), (255, 255, 0)]


def row_atlas(names, meta=None, durations=None, **more):
    """Each name is one square of row.png."""
    frames = [{"filename": name, "frame": {"x": 8 * i, "y": 0, "w": 8, "h": 8}, **({"duration": durations[i]} if durations else {})}
              for i, name in enumerate(names)]
    return {"frames": frames, "meta": {"image": "row.png", **(meta or {})}, **more}


def lopsided():
    """A frame of 8 by 8 that no turn or mirror leaves the same. Its pixels are the 4 by 2 at (1, 2)."""
    frame = Image.new("RGBA", (8, 8))
    frame.paste((*BLUE, 255), (1, 2, 5, 4))
    frame.putpixel((1, 2), (*RED, 255))
    return frame


def turned_page():
    """The lopsided frame's pixels, turned counter-clockwise by 0, 90, 180 and 270 degrees, each 5 further right."""
    page = Image.new("RGBA", (20, 4), (*YELLOW, 255))
    for i in range(4):
        page.paste(lopsided().crop((1, 2, 5, 4)).rotate(90 * i, expand=True), (5 * i, 0))
    return page


STARLING = """<?xml version="1.0" encoding="UTF-8"?>
<TextureAtlas imagePath="turned.png">
    <SubTexture name="a &amp; b0000" x="0" y="0" width="4" height="2" frameX="-1" frameY="-2" frameWidth="8" frameHeight="8" pivotX="4" pivotY="8"/>
    <SubTexture name="a &amp; b0001" x="15" y="0" width="2" height="4" frameX="-1" frameY="-2" frameWidth="8" frameHeight="8" rotated="true"/>
</TextureAtlas>
"""
OLD_GDX = "\nturned.png\nsize: 20,4\nformat: RGBA8888\nfilter: Nearest,Nearest\nrepeat: none\n" + "".join(
    f"a\n  rotate: {turn}\n  xy: {x}, 0\n  size: 4, 2\n  orig: 8, 8\n  offset: 1, 4\n  index: {index}\n" for index, x, turn in ((1, 5, "true"), (0, 0, "false")))
SPINE = "turned.png\nsize:20,4\n" + "".join(f"a{i}\nbounds:{5 * i},0,4,2\noffsets:1,4,8,8\nrotate:{90 * i}\n" for i in range(4)) + "\nrow.png\nb\nbounds:8,0,8,8\n"


def gif_frame(indices, size, origin=(0, 0), disposal=1, interlaced=False):
    """Stores each index as a 12-bit-or-less code and never clears the table, which GIF89a allows once it is full."""
    bits, count, width, entries = 4, 3, 3, 5
    for index in indices:
        bits |= index << count
        count += width
        entries += 1
        width += entries == 1 << width and width < 12
    data = (bits | 5 << count).to_bytes((count + width + 7) // 8, "little")
    blocks = b"".join(bytes([len(data[i:i + 255])]) + data[i:i + 255] for i in range(0, len(data), 255))
    return (struct.pack("<3sBHH", b"!\xf9\x04", disposal << 2, 10, 0) +
            struct.pack("<c4HB", b",", *origin, *size, 0x40 if interlaced else 0) + b"\x02" + blocks + b"\0")


def gif(size, *frames, end=b";"):
    return b"GIF89a" + struct.pack("<HHBH", *size, 0x81, 0) + bytes(level for color in COLORS for level in color) + b"".join(frames) + end


def animated_png(size, *frames):
    """Each frame is an RGBA colour, its box, and its dispose and blend codes. A white still comes before them."""
    def chunk(kind, data):
        return struct.pack(">I", len(data)) + kind + data + struct.pack(">I", zlib.crc32(kind + data))

    def pixels(color, width, height):
        return zlib.compress((b"\0" + bytes(color) * width) * height)
    file = (b"\x89PNG\r\n\x1a\n" + chunk(b"IHDR", struct.pack(">II5B", *size, 8, 6, 0, 0, 0)) +
            chunk(b"acTL", struct.pack(">II", len(frames), 0)) + chunk(b"IDAT", pixels([255] * 4, *size)))
    for i, (color, (x, y, width, height), dispose, blend) in enumerate(frames):
        file += chunk(b"fcTL", struct.pack(">5IHHBB", 2 * i, width, height, x, y, 1, 10, dispose, blend))
        file += chunk(b"fdAT", struct.pack(">I", 2 * i + 1) + pixels(color, width, height))
    return file + chunk(b"IEND", b"")


def write_samples(folder):
    row = Image.new("RGB", (4, 1))
    row.putdata(COLORS)
    row.resize((32, 8), Image.NEAREST).save(folder / "row.png")
    turned_page().save(folder / "turned.png")
    tagged = row_atlas("abcd", {"frameTags": [{"name": "swing", "from": 0, "to": 3, "direction": "pingpong"}],
                                "slices": [{"keys": [{"frame": 0, "bounds": {"x": 2, "y": 2}, "pivot": {"x": 2, "y": 6}}]}]}, animations={"two": ["b", "a"]})
    for name, text in {"starling.xml": STARLING, "old.atlas": OLD_GDX, "spine.atlas": SPINE, "tagged.json": json.dumps(tagged)}.items():
        (folder / name).write_text(text)
    frames = [Image.new("RGBA", (8, 8), color) for color in COLORS]
    frames[0].save(folder / "animated.png", save_all=True, append_images=frames[1:], duration=[100, 300, 100, 100])
