"""An invented island: its relief map, its map symbols, and the scene that names its places."""

import heapq
from dataclasses import dataclass
from functools import cache

import numpy as np
from PIL import Image, ImageDraw

from art.canvas import Canvas, Field, coordinates, noise, sheet, smoothstep, step

SIDE = 2048  # Texels across the map.
CELLS = 256  # Places, roads and rivers lie on a coarser grid.
EXTENT = 200.0  # World units across the map.
SEA = (158, 200, 226)
Cell = tuple[int, int]
NEIGHBOURS = [(y, x) for y in (-1, 0, 1) for x in (-1, 0, 1) if y or x]


@cache
def heights() -> Field:
    """Zero at the coast, and about 1 on the highest peak."""
    x, y = coordinates(SIDE, SIDE)
    land = 0.62 - 1.25 * (x / 0.98) ** 2 - 1.25 * ((y - 0.12 * np.sin(3 * x)) / 0.8) ** 2
    land += 0.2 * noise(SIDE, SIDE, 41, 4, 2.05) - 2 * smoothstep(0.86, 1.0, np.maximum(abs(x), abs(y)))
    ridges = np.maximum(1 - 0.55 * abs(noise(SIDE, SIDE, 7, 7, 2.15)), 0) ** 2
    ranges = smoothstep(0.1, 0.6, land) * smoothstep(-0.7, 1.3, noise(SIDE, SIDE, 12, 3, 3.5))
    return np.where(land > 0, 0.22 * land + 0.8 * ridges * ranges, land)


def relief_map() -> Image.Image:
    """Hill shading over tints by height, with depth bands in the sea. A palette keeps the file small."""
    height = heights()
    down, across = np.gradient(np.maximum(height, 0))
    shade = np.round(np.tanh((down + across) * 55) * 5) / 5
    band = np.digitize(height, [0.05, 0.11, 0.18, 0.27, 0.38, 0.52, 0.68])
    tints = np.array([(200, 221, 176), (211, 226, 181), (224, 231, 189), (233, 230, 192), (230, 218, 182),
                      (220, 203, 172), (212, 198, 182), (238, 234, 230)], float)
    color = tints[band]
    color[(noise(SIDE, SIDE, 5, 9, 1.9) > 0.75) & (height > 0.03) & (height < 0.27)] = (178, 208, 160)
    color *= (1 + np.where(shade < 0, 0.24, 0.07) * shade)[..., None]
    for depth, tint in ((0.0, (110, 156, 190)), (-0.006, (200, 227, 241)), (-0.07, (186, 218, 237)), (-0.18, (172, 209, 232)), (-0.34, SEA)):
        color[height < depth] = tint
    palette, indices = np.unique(np.clip(color, 0, 255).astype(np.int64) @ [65536, 256, 1], return_inverse=True)
    image = Image.fromarray(indices.reshape(SIDE, SIDE).astype(np.uint8), "P")
    image.putpalette([int(value) >> shift & 255 for value in palette for shift in (16, 8, 0)])
    return image


def symbols() -> Image.Image:
    """A town, a city, the capital and a peak, and a stretch of line for roads and rivers."""
    ink, paper = (52, 48, 56), (255, 255, 255)
    frames = [Canvas(64, 64) for _ in range(4)]
    for canvas, rings in zip(frames, ([(28, ink), (19, paper)], [(29, ink), (23, paper), (14, ink)], [(30, ink), (26, paper)])):
        for radius, color in rings:
            canvas.blob((32, 32), (radius, radius), color)
    frames[2].polygon([step((32, 32), i * np.pi / 5, 10 if i % 2 else 24) for i in range(10)], (190, 40, 40))
    frames[3].polygon([(4, 8), (60, 8), (32, 58)], (104, 76, 52))
    line = Image.new("RGBA", (64, 64), (255, 255, 255, 0))
    ImageDraw.Draw(line).rectangle((6, 0, 57, 63), fill=(255, 255, 255, 255))
    return sheet([*(canvas.finish() for canvas in frames), line], columns=5)


@cache
def coarse() -> Field:
    return heights().reshape(CELLS, SIDE // CELLS, CELLS, SIDE // CELLS).mean(axis=(1, 3))


def position(cell: tuple[float, float]) -> str:
    z, x = ((part + 0.5) / CELLS * EXTENT - EXTENT / 2 for part in cell)
    return f"[{x:.1f}, 0, {z:.1f}]"


def smoothed(path: list[Cell]) -> str:
    points = np.array(path, float)
    for _ in range(3):
        points[1:-1] = (points[:-2] + 2 * points[1:-1] + points[2:]) / 4
    return ", ".join(position(point) for point in [*points[:-1:2], points[-1]])


def rivers() -> list[list[Cell]]:
    """Floods the land from the sea, lowest first, so that every cell drains. A river drains many cells."""
    height = coarse()
    queue = [(height[cell], cell) for cell in map(tuple, np.argwhere((height <= 0) & (height > -0.1)))]
    heapq.heapify(queue)
    drains_to: dict[Cell, Cell] = {}
    while queue:
        _, (y, x) = heapq.heappop(queue)
        for cell in ((y + dy, x + dx) for dy, dx in NEIGHBOURS):
            if height[cell] > 0 and cell not in drains_to:
                drains_to[cell] = (y, x)
                heapq.heappush(queue, (height[cell], cell))
    area, length = dict.fromkeys(drains_to, 1), dict.fromkeys(drains_to, 0)
    for cell in drains_to:
        length[cell] = length.get(drains_to[cell], 0) + 1
    for cell in reversed(drains_to):
        area[drains_to[cell]] = area.get(drains_to[cell], 0) + area[cell]
    paths, wet = [], set()
    for cell in sorted((cell for cell in drains_to if area[cell] > 70), key=lambda cell: -length[cell]):
        path = [cell]
        while path[-1] in drains_to and path[-1] not in wet:
            path.append(drains_to[path[-1]])
        if len(path) > 14:
            paths.append(path)
            wet.update(path)
    return paths


def road(start: Cell, end: Cell, paved: set[tuple[Cell, Cell]]) -> list[list[Cell]]:
    """The new stretches of the cheapest way over land. It avoids slopes, and follows roads that exist."""
    height = coarse()
    queue, came_from = [(0.0, start, start)], {}
    while queue and end not in came_from:
        cost, cell, previous = heapq.heappop(queue)
        if cell not in came_from:
            came_from[cell] = previous
            for dy, dx in NEIGHBOURS:
                if height[to := (cell[0] + dy, cell[1] + dx)] > 0.008:
                    toll = np.hypot(dy, dx) * (1 + 3 * height[to]) + 170 * abs(height[to] - height[cell])
                    heapq.heappush(queue, (cost + toll * (0.4 if (cell, to) in paved else 1), to, cell))
    stretches, cell = [[end]], end
    while cell in came_from and cell != start:
        edge, cell = (cell, came_from[cell]), came_from[cell]
        if edge in paved:
            stretches.append([])
        stretches[-1].append(cell)
        paved.update((edge, edge[::-1]))
    return [stretch for stretch in stretches if len(stretch) > 1]


def spread_out(candidates: list[Cell], count: int, apart: float, taken: list[Cell]) -> list[Cell]:
    chosen: list[Cell] = []
    for cell in candidates:
        if len(chosen) < count and all(np.hypot(cell[0] - y, cell[1] - x) >= apart for y, x in taken + chosen):
            chosen.append(cell)
    return chosen


def invented_names(random: np.random.Generator) -> list[str]:
    roots = ("Aldr Brev Cask Dorr Elv Fenn Garr Hesk Isk Jorv Kelm Lorr Marv Norr Osk Pell Quen Rusk Selv Tarv Ulm Vesk Wyll Yarr "
             "Askr Brunn Corv Drav Esk Falk Grev Holl Irr Kesk Lunn Morv Orr Prys Ravn Skell Thess Varr Sør Åsk Löv").split()
    endings = "owick amere enholt isby adale onmoor ithorpe ingstow avik erfold ismouth acombe enhythe ora ane ery".split()
    return list(random.permutation([root + ending for root in roots for ending in endings]))


@dataclass
class Rank:
    """How one class of place is marked and named."""

    symbol: str
    dot: int
    text: str
    priority: int


RANKS = {
    "capital": Rank('sprite = "symbol", frame = 2', 19, 'size = 22, color = "#1c1a20"', 900),
    "city": Rank('sprite = "symbol", frame = 1', 13, 'size = 17, color = "#1c1a20"', 700),
    "peak": Rank('sprite = "symbol", frame = 3', 11, 'size = 12, color = "#6b4420"', 600),
    "town": Rank('sprite = "symbol"', 8, 'size = 14, color = "#34303a"', 400),
    "village": Rank('sprite = "village"', 6, 'size = 12, color = "#55505c", far_fade = [104, 110]', 0),
}

FLAT_LINE = 'sprite = "line", normal = [0, 1, 0]'

HEAD = '''# Written by tools/make_art.py. The island and its names are invented.
version = 1
title = "A map with labels"
'''
TAIL = f'''
[camera]
position = [0, 142, 84]
target = [0, 0, 13]
fov = 50
near = 0.5
far = 3000

[world]
background = "#{SEA[0]:02x}{SEA[1]:02x}{SEA[2]:02x}"

[sprite.land]
image = "builtin:island"

[sprite.symbol]
image = "builtin:map-symbols"
frames = [5, 1]
on_top = true

[sprite.village]
image = "builtin:map-symbols"
frames = [5, 1]
far_fade = [104, 110]
on_top = true

[sprite.line]
image = "builtin:map-symbols"
frames = [5, 1]
first_frame = 4
min_pixels = 1.5
'''


def scene() -> str:
    random, height = np.random.default_rng(3), coarse()
    names = invented_names(random)
    lowland = [(int(y), int(x)) for y, x in random.permutation(np.argwhere((height > 0.012) & (height < 0.26)))]
    coast = sorted(lowland[:900], key=lambda cell: height[cell])
    highest = [(int(y), int(x)) for y, x in np.argwhere(height > 0.42)]
    places = {"peak": spread_out(sorted(highest, key=lambda cell: -height[cell]), 7, 24, [])}
    places["capital"] = [min(coast[:120], key=lambda cell: np.hypot(cell[0] - 185, cell[1] - 128))]
    for rank, candidates, count, apart in (("city", coast, 10, 34), ("town", lowland, 60, 13), ("village", lowland, 300, 5.5)):
        places[rank] = spread_out(candidates, count, apart, [cell for cells in places.values() for cell in cells])

    ribbons = []
    for path in rivers():
        count = len(path[:-1:2]) + 1
        widths = ", ".join(f"{width:.2f}" for width in np.linspace(0.1, min(0.2 + 0.006 * len(path), 0.6), count))
        ribbons.append(f'{FLAT_LINE}, color = "#6aa5d4", widths = [{widths}], points = [{smoothed(path)}]')
    paved: set[tuple[Cell, Cell]] = set()
    joined = list(places["capital"])
    for rank, links, look in (("city", 2, 'color = "#e08a3c", width = 0.5'), ("town", 1, 'color = "#b99a72", width = 0.24')):
        for cell in sorted(places[rank], key=lambda cell: np.hypot(cell[0] - joined[0][0], cell[1] - joined[0][1])):
            for other in sorted(joined, key=lambda to: np.hypot(cell[0] - to[0], cell[1] - to[1]))[:links]:
                ribbons += [f'{FLAT_LINE}, {look}, points = [{smoothed(path)}]' for path in road(cell, other, paved)]
            joined.append(cell)

    marks = [f'sprite = "land", kind = "fixed", size = [{EXTENT:g}, {EXTENT:g}]']
    texts = [f'text = "{" ".join(name)}", position = {position(cell)}, kind = "fixed", size = 3.6, color = "#3f78a4"'
             for name, cell in (("SEA OF ORRANE", (30, 70)), ("THE PALE SOUND", (214, 180)))]
    for rank, cells in places.items():
        look = RANKS[rank]
        for index, cell in enumerate(cells):
            name, where = names.pop(), f'position = {position(cell)}, size_unit = "pixels"'
            if rank == "peak":
                name = f"Mt {name}\\n{height[cell] * 2900:,.0f} m"
            group = f"declutter = true, declutter_group = {len(marks)}"
            marks.append(f"{look.symbol}, {where}, size = [{look.dot}, {look.dot}], {group}")
            texts.append(f'text = "{name}", {where}, {look.text}, anchor = [0.5, {-0.1 if rank == "peak" else -0.25}], outline = 0.14, '
                         f'outline_color = "#ffffff", on_top = true, {group}, priority = {look.priority + len(cells) - index}')
    lists = (f"\n{key} = [\n" + "".join(f"  {{ {row} }},\n" for row in rows) + "]\n"
             for key, rows in (("text", texts), ("billboard", marks), ("ribbon", ribbons)))
    return HEAD + "".join(lists) + TAIL
