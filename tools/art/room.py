"""Pixel art for a cottage room, at 16 texels to the unit. Furniture is drawn as seen from the front and above."""

import numpy as np
from PIL import Image, ImageDraw

from art.canvas import Rgb, mix, sheet
from art.pixel_art import OUTLINE

WOOD, DARK_WOOD, PALE_WOOD = (140, 92, 54), (88, 56, 40), (188, 136, 82)
STONE, IRON, LINEN, GOLD = (132, 126, 134), (74, 74, 92), (236, 226, 204), (240, 196, 84)
RED, BLUE, GREEN = (168, 56, 58), (62, 96, 156), (70, 132, 78)


def tone(color: Rgb, change: float) -> Rgb:
    """Lighter is warmer and darker is cooler, as pixel artists shade."""
    return mix(color, (255, 240, 200), change) if change > 0 else mix(color, (26, 18, 44), -change)


class Pixels:
    """Coordinates count from the top left, and ranges include both ends."""

    def __init__(self, width: int = 48, height: int = 64) -> None:
        self.image = Image.new("RGBA", (width, height))
        self._draw = ImageDraw.Draw(self.image)

    def box(self, left: int, top: int, right: int, bottom: int, color: Rgb) -> None:
        self._draw.rectangle((left, top, right, bottom), fill=tuple(map(int, color)))

    def block(self, left: int, top: int, right: int, bottom: int, color: Rgb) -> None:
        """A box with a lit top edge and a shaded lower one."""
        self.box(left, top, right, bottom, tone(color, -0.3))
        self.box(left, top, max(left, right - 1), max(top, bottom - 1), color)
        self.box(left, top, max(left, right - 1), top, tone(color, 0.22))

    def oval(self, left: int, top: int, right: int, bottom: int, color: Rgb) -> None:
        self._draw.ellipse((left, top, right, bottom), fill=tuple(map(int, color)))

    def masonry(self, left: int, top: int, right: int, bottom: int, random: np.random.Generator) -> None:
        self.box(left, top, right, bottom, tone(STONE, -0.55))
        for y in range(top, bottom, 5):
            x = left - int(random.integers(0, 5))
            while x < right:
                end = x + int(random.integers(6, 11))
                self.block(max(x, left), y, max(min(end, right), left), min(y + 3, bottom), tone(STONE, random.uniform(-0.2, 0.14)))
                x = end + 2

    def outlined(self) -> Image.Image:
        pixels = np.array(self.image)
        solid = pixels[..., 3] > 0
        beside = np.roll(solid, 1, 0) | np.roll(solid, -1, 0) | np.roll(solid, 1, 1) | np.roll(solid, -1, 1)
        pixels[beside & ~solid] = (*OUTLINE, 255)
        return Image.fromarray(pixels)


def shaded(art: Pixels, light: np.ndarray) -> Image.Image:
    """Bakes the room's shade in, in steps."""
    pixels = np.array(art.image).astype(float)
    share = np.round(np.clip(1 - light, 0, 1) * 14)[..., None] / 14
    pixels[..., :3] += (np.array([26, 18, 44]) - pixels[..., :3]) * share
    return Image.fromarray(pixels.astype(np.uint8))


def floor() -> Image.Image:
    art, random = Pixels(208, 136), np.random.default_rng(2)
    for y in range(0, 136, 8):
        x = -int(random.integers(0, 40))
        while x < 208:
            end, color = x + int(random.integers(34, 62)), tone((160, 108, 64), random.uniform(-0.1, 0.1))
            art.box(x, y, end, y + 7, tone(color, -0.4))
            art.box(x, y, end - 1, y + 6, color)
            for start in random.integers(x + 2, end - 12, 4):
                row = y + int(random.integers(1, 6))
                art.box(start, row, start + int(random.integers(3, 10)), row, tone(color, random.choice([-0.11, 0.08])))
            art.box(x + 2, y + 3, x + 2, y + 3, DARK_WOOD)
            x = end + 1
    art.masonry(78, 0, 129, 24, random)
    x, y = np.meshgrid(np.arange(208), np.arange(136))
    wall = np.minimum(np.minimum(x, 207 - x), y)
    return shaded(art, 1.06 - np.hypot(x - 104, y - 36) / 330 - 0.3 * np.exp(-wall / 5))


def wall(width: int, windows: list[int], pictures: list[int]) -> Image.Image:
    art, random = Pixels(width, 64), np.random.default_rng(width)
    plaster = (214, 192, 156)
    art.box(0, 0, width, 63, plaster)
    for x, y in random.integers(0, (width, 44), (width, 2)):
        art.box(x, y, x + int(random.integers(0, 3)), y, tone(plaster, -0.07))
    for x in range(0, width, 6):
        art.block(x, 45, x + 5, 63, tone(WOOD, random.uniform(-0.25, -0.1)))
    for x in (0, 34, width - 39, width - 5):
        art.block(x, 0, x + 4, 63, DARK_WOOD)
    for top, bottom in ((0, 5), (42, 45), (60, 63)):
        art.block(0, top, width, bottom, DARK_WOOD)
    for x in windows:
        art.block(x - 11, 11, x + 11, 37, DARK_WOOD)
        for row in range(13, 36):
            art.box(x - 9, row, x + 9, row, mix((52, 74, 150), (150, 150, 206), (row - 13) // 4 / 5))
        if x == windows[0]:
            art.oval(x + 3, 15, x + 7, 19, LINEN)
        for star_x, star_y in ((-6, 16), (-3, 21), (6, 27)):
            art.box(x + star_x, star_y, x + star_x, star_y, LINEN)
        art.box(x, 13, x, 35, DARK_WOOD)
        art.box(x - 9, 24, x + 9, 24, DARK_WOOD)
        art.block(x - 13, 37, x + 13, 39, PALE_WOOD)
        for fold in (-15, -12, 10, 13):
            art.block(x + fold, 9, x + fold + 2, 35 if abs(fold) > 12 else 29, RED)
        art.box(x - 17, 8, x + 17, 8, IRON)
    for x in pictures:
        art.block(x - 10, 15, x + 10, 32, tone(GOLD, -0.25))
        art.box(x - 8, 17, x + 8, 30, (150, 196, 220))
        art.oval(x - 8, 23, x + 3, 30, GREEN)
        art.box(x - 8, 27, x + 8, 30, tone(GREEN, 0.2))
        art.oval(x + 3, 19, x + 6, 22, LINEN)
    x, y = np.meshgrid(np.arange(width), np.arange(64))
    return shaded(art, 1.0 - np.hypot(x - width / 2, y - 50) / 380 - 0.25 * np.exp(-np.minimum(x, width - 1 - x) / 6))


def rug() -> Image.Image:
    art = Pixels(88, 56)
    for y in range(1, 55, 2):
        art.box(0, y, 87, y, tone(LINEN, -0.15))
    for inset, color in ((0, tone(RED, -0.4)), (2, tone(GOLD, -0.2)), (3, tone(BLUE, -0.3)), (8, tone(GOLD, -0.2)), (9, tone(RED, -0.12))):
        art.box(3 + inset, inset, 84 - inset, 55 - inset, color)
    for x in range(9, 80, 4):
        art.box(x, 5, x + 1, 5, LINEN)
        art.box(x, 50, x + 1, 50, LINEN)
    for x, y in np.ndindex(62, 36):
        ring = int(abs(x % 20 - 10.5) + abs(y % 18 - 8.5))
        if ring in (1, 2, 6):
            art.box(13 + x, 10 + y, 13 + x, 10 + y, tone(GOLD, -0.25) if ring < 3 else tone(RED, -0.4))
    return art.image


def fireplace(art: Pixels) -> None:
    random = np.random.default_rng(4)
    art.masonry(9, 2, 38, 28, random)
    art.masonry(2, 32, 45, 62, random)
    art.oval(12, 37, 35, 52, (34, 20, 26))
    art.box(12, 45, 35, 62, (34, 20, 26))
    art.box(13, 57, 34, 62, (96, 38, 26))
    art.block(15, 58, 32, 60, DARK_WOOD)
    art.box(1, 26, 46, 29, PALE_WOOD)
    art.block(1, 30, 46, 32, WOOD)
    art.block(6, 21, 10, 28, BLUE)
    art.oval(19, 16, 28, 27, tone(GOLD, -0.2))
    art.oval(21, 18, 26, 24, LINEN)
    art.box(24, 19, 24, 21, OUTLINE)
    art.block(38, 22, 39, 28, LINEN)
    art.box(38, 20, 38, 21, GOLD)


def bookcase(art: Pixels) -> None:
    random = np.random.default_rng(6)
    art.block(9, 17, 38, 22, PALE_WOOD)
    art.block(9, 23, 38, 62, WOOD)
    for top in (25, 37, 49):
        art.box(11, top, 36, top + 9, tone(DARK_WOOD, -0.5))
        x = 11
        while x < 34:
            width, tall = int(random.integers(1, 3)), int(random.integers(0, 4))
            art.block(x, top + 1 + tall, x + width, top + 9, [RED, BLUE, GREEN, tone(GOLD, -0.2), tone(LINEN, -0.2)][random.integers(5)])
            x += width + 1 + 2 * int(random.random() < 0.15)
        art.box(10, top + 10, 37, top + 10, PALE_WOOD)


def bed(art: Pixels) -> None:
    art.block(10, 17, 37, 28, WOOD)
    art.block(10, 27, 37, 56, LINEN)
    art.block(15, 27, 32, 34, tone(LINEN, 0.6))
    for x, y in np.ndindex(7, 5):
        art.box(10 + 4 * x, 39 + 4 * y, 13 + 4 * x, 42 + 4 * y, tone(BLUE, 0.25 * ((x + y) % 2)))
    art.block(10, 36, 37, 39, tone(BLUE, 0.6))
    art.block(10, 55, 37, 60, WOOD)
    for x, top, bottom in ((8, 14, 30), (37, 14, 30), (8, 51, 62), (37, 51, 62)):
        art.block(x, top, x + 2, bottom, PALE_WOOD)


def table(art: Pixels) -> None:
    for x in (6, 39):
        art.block(x, 52, x + 2, 62, DARK_WOOD)
    art.block(4, 51, 43, 54, WOOD)
    for y in range(35, 51, 4):
        art.block(4, y, 43, y + 3, PALE_WOOD)
    art.block(17, 35, 30, 56, LINEN)
    art.box(18, 54, 29, 54, RED)
    art.oval(6, 41, 15, 47, tone(LINEN, 0.5))
    art.oval(8, 41, 13, 45, (196, 120, 56))
    art.block(34, 39, 38, 45, BLUE)
    art.box(39, 41, 40, 43, tone(BLUE, -0.3))
    art.oval(20, 42, 27, 46, tone(GOLD, -0.3))
    art.block(23, 35, 25, 44, RED)
    art.box(23, 32, 24, 34, GOLD)


def stool(art: Pixels) -> None:
    for x in (19, 27):
        art.block(x, 56, x + 1, 62, DARK_WOOD)
    art.oval(18, 51, 29, 58, WOOD)
    art.oval(18, 50, 29, 56, PALE_WOOD)


def barrel(art: Pixels) -> None:
    for stave, (top, bottom) in enumerate(((47, 58), (44, 61), (44, 62), (44, 62), (44, 61), (47, 58))):
        art.block(15 + 3 * stave, top, 17 + 3 * stave, bottom, tone(WOOD, 0.12 - 0.1 * abs(stave - 1.5)))
    for y in (50, 57):
        art.block(15, y, 32, y + 1, IRON)
    art.oval(16, 39, 31, 47, DARK_WOOD)
    art.oval(17, 40, 30, 46, PALE_WOOD)
    art.box(18, 43, 29, 43, WOOD)


def plant(art: Pixels) -> None:
    random = np.random.default_rng(9)
    art.block(20, 55, 27, 62, (176, 92, 60))
    art.block(18, 52, 29, 55, (196, 108, 70))
    art.box(23, 42, 24, 52, DARK_WOOD)
    for leaf in range(44):
        x, y = (int(part) for part in random.normal((22, 40 - leaf / 14), (4.0, 4.2)))
        art.oval(x, y, x + 4, y + 3, tone(GREEN, -0.45 + leaf / 62))


def chest(art: Pixels) -> None:
    art.block(13, 52, 34, 62, WOOD)
    art.block(13, 44, 34, 53, tone(WOOD, 0.15))
    for x in (15, 31):
        art.block(x, 44, x + 1, 62, IRON)
    art.block(22, 52, 25, 56, GOLD)


def cat(art: Pixels, breath: int) -> None:
    fur = (226, 146, 62)
    art.oval(18, 53 - breath, 33, 62, fur)
    for x in (24, 27, 30):
        art.box(x, 54 - breath, x, 56, tone(fur, -0.3))
    art.oval(14, 55, 22, 62, tone(fur, 0.15))
    for x in (15, 20):
        art.box(x, 53, x + 1, 55, fur)
        art.box(x, 58, x + 1, 58, OUTLINE)
    art.block(23, 61, 33, 62, tone(fur, 0.35))


def fire(art: Pixels, frame: int) -> None:
    random = np.random.default_rng(frame)
    for color, half, tall in (((222, 74, 34), 7, 15), ((250, 156, 44), 5, 11), ((255, 236, 150), 3, 6)):
        for x in range(-half, half):
            reach = tall * (1 - (abs(x + 0.5) / half) ** 1.5) * (0.8 + 0.25 * np.sin(1.3 * x + frame * np.pi / 2))
            art.box(24 + x, 58 - int(reach + random.integers(0, 2)), 24 + x, 58, color)


def furniture() -> Image.Image:
    """Eight pieces, then two frames of the cat and four of the fire."""
    frames = [Pixels() for _ in range(14)]
    for art, draw in zip(frames, (fireplace, bookcase, bed, table, stool, barrel, plant, chest)):
        draw(art)
    for breath in range(2):
        cat(frames[8 + breath], breath)
    for frame in range(4):
        fire(frames[10 + frame], frame)
    return sheet([art.outlined() for art in frames[:10]] + [art.image for art in frames[10:]], columns=7)


def sprites() -> dict[str, Image.Image]:
    return {"room-floor": floor(), "room-back": wall(208, [62, 148], []), "room-side": wall(136, [], [68]), "room-rug": rug(),
            "room-furniture": furniture()}
