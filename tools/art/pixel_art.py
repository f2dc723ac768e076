"""Sprites that are meant to be seen pixel for pixel."""

import math

import numpy as np
from PIL import Image, ImageDraw

OUTLINE = (34, 28, 44)
Ball = tuple[tuple[float, float, float], tuple[float, float, float], tuple[int, int, int]]


def walker_parts(stride: float) -> list[Ball]:
    """Ellipsoids, in pixels, facing +Z: a traveller with a red hat, a pack, and a lantern in the left hand."""
    skin, coat, bob = (244, 196, 150), (58, 118, 196), 0.0 if abs(stride) > 0.5 else 1.0
    parts: list[Ball] = [((0, 11 + bob, 0), (4.6, 5.6, 3.6), coat), ((0, 19.5 + bob, 0), (4.6, 4.4, 4.4), skin),
                         ((0, 20 + bob, -1.2), (4.9, 4.2, 4.0), (110, 66, 40)), ((0, 23.2 + bob, 0), (6.4, 1.3, 6.4), (206, 58, 54)),
                         ((0, 25 + bob, 0), (3.6, 3.0, 3.6), (206, 58, 54)), ((0, 12 + bob, -4.2), (3.4, 3.8, 2.4), (150, 104, 58)),
                         ((6, 5.5 + bob, -3.2 * stride), (1.7, 2.0, 1.7), (255, 224, 92))]
    for side in (-1, 1):
        swing = side * stride
        parts += [((1.9 * side, 19.4 + bob, 4.0), (0.8, 1.2, 0.9), OUTLINE), ((2.1 * side, 4.5, 1.8 * swing), (1.8, 3.2, 2.0), (62, 62, 88)),
                  ((2.1 * side, 1.6, 0.7 + 3.4 * swing), (1.9, 1.5, 2.6), (96, 60, 40)), ((5.3 * side, 12 + bob, -1.6 * swing), (1.5, 3.2, 1.8), coat),
                  ((5.8 * side, 8.4 + bob, -3.2 * swing), (1.4, 1.4, 1.4), skin)]
    return parts


def walker(direction: int, frame: int) -> Image.Image:
    """24 by 32. Direction 0 is from the front, and they go on counter-clockwise from above, in eighths."""
    sine, cosine = math.sin(direction * math.pi / 4), math.cos(direction * math.pi / 4)
    x, y = np.meshgrid(np.arange(24) - 11.5, 30.5 - np.arange(32))
    start, ray = np.stack([x * cosine, y, -x * sine], axis=-1), np.array([sine, 0, cosine])
    nearest, pixels = np.full(x.shape, -99.0), np.zeros((32, 24, 4), np.uint8)
    for centre, radii, color in walker_parts(math.sin(frame * math.pi / 2)):
        offset, along = (start - centre) / radii, ray / radii
        a, b = along @ along, offset @ along
        room = b * b - a * ((offset * offset).sum(-1) - 1)
        depth = (np.sqrt(np.maximum(room, 0)) - b) / a
        hit = (room > 0) & (depth > nearest)
        nearest[hit] = depth[hit]
        shade = np.where(offset[..., 1] < -0.45, 0.76, 1.0)
        pixels[hit] = np.dstack([np.multiply.outer(shade, color), np.full(x.shape, 255)])[hit]
    solid = pixels[..., 3] > 0
    beside = np.roll(solid, 1, 0) | np.roll(solid, -1, 0) | np.roll(solid, 1, 1) | np.roll(solid, -1, 1)
    pixels[beside & ~solid] = (*OUTLINE, 255)
    return Image.fromarray(pixels)


def marker(letter: list[str], color: tuple[int, int, int]) -> Image.Image:
    """33 by 33, with lines one pixel wide that any blur would grey."""
    image = Image.new("RGBA", (33, 33))
    draw = ImageDraw.Draw(image)
    for inset, fill in ((0, OUTLINE), (1, (255, 255, 255)), (2, OUTLINE), (3, color)):
        draw.rounded_rectangle((inset, inset, 32 - inset, 32 - inset), radius=8 - inset, fill=fill)
    for y, row in enumerate(letter):
        for x, cell in enumerate(row):
            if cell == "#":
                draw.rectangle((9 + 3 * x, 6 + 3 * y, 10 + 3 * x, 7 + 3 * y), fill=(255, 255, 255))
    return image


def markers() -> list[Image.Image]:
    return [marker(" ### |#   #|#   #|#####|#   #|#   #|#   #".split("|"), (213, 94, 0)),
            marker("#### |#   #|#   #|#### |#   #|#   #|#### ".split("|"), (0, 114, 178)),
            marker(" ####|#    |#    |#    |#    |#    | ####".split("|"), (0, 140, 100))]
