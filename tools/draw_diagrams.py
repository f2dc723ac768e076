"""Draws each kind's vectors as an SVG file, from the formulas in docs/techniques.md. Takes the folder to write in."""

import sys
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

Vector = NDArray[np.float64]

# The inspector's colours.
RIGHT, UP, FRONT, TO_EYE, GREY = "#f57d28", "#00c891", "#56b4e9", "#f0e442", "#8a90a8"
Y = np.array([0.0, 1.0, 0.0])
ORIGIN = np.zeros(3)


def unit(vector: Vector) -> Vector:
    return vector / np.linalg.norm(vector)


def on_page(point: Vector) -> tuple[float, float]:
    back = unit(np.array([0.75, 0.4, 1.0]))
    right = unit(np.cross(Y, back))
    return 165 + 70 * float(point @ right), 150 - 70 * float(point @ np.cross(back, right))


def path(points: list[Vector], style: str) -> str:
    return '<polyline points="' + " ".join("{:.1f},{:.1f}".format(*on_page(point)) for point in points) + f'" {style}/>'


def label(point: Vector, words: str, color: str) -> str:
    x, y = on_page(point)
    return f'<text x="{x:.1f}" y="{y + 5:.1f}" fill="{color}">{words}</text>'


def arrow(direction: Vector, name: str, color: str) -> str:
    tip = 1.4 * direction
    return (path([ORIGIN, tip], f'stroke="{color}" stroke-width="2.5" marker-end="url(#{color[1:]})"') +
            label(tip + (0.3 + 0.07 * len(name)) * direction, name, color))


def diagram(kind: str, axis: Vector | None, axis_name: str, half_size: tuple[float, float]) -> str:
    to_eye = unit(np.array([-0.15, 0.62, 1.0]))
    right = unit(np.cross(Y if axis is None else axis, to_eye))
    up = np.cross(to_eye, right) if axis is None else axis
    card = [s * half_size[0] * right + t * half_size[1] * up for s, t in ((-1, -1), (1, -1), (1, 1), (-1, 1), (-1, -1))]
    dashed = f'stroke="{GREY}" stroke-dasharray="4 4"'
    parts = [path([-1.4 * (Y if axis is None else axis), ORIGIN if axis is not None else 1.4 * Y], dashed),
             path(card, f'fill="#ffffff" fill-opacity="0.13" stroke="{GREY}"'),
             path([2.0 * to_eye, 2.7 * to_eye], dashed), label(3.05 * to_eye, "eye", GREY),
             arrow(right, "R", RIGHT), arrow(up, "U" if axis is None else f"U = {axis_name}", UP)]
    if axis is None:
        parts += [label(1.6 * Y, "Y", GREY), label(1.9 * to_eye - 0.5 * Y, "front = e", FRONT)]
    else:
        front = np.cross(right, up)
        parts += [arrow(front, "front", FRONT), path([1.4 * to_eye, 1.4 * float(to_eye @ front) * front], dashed)]
    parts += [arrow(to_eye, "e", TO_EYE), label(np.array([-0.14, -0.25, 0.0]), "p", "#ebecf0")]
    heads = "".join(f'<marker id="{color[1:]}" viewBox="0 0 6 6" refX="3" refY="3" markerWidth="4" markerHeight="4" orient="auto">'
                    f'<path d="M0 0L6 3L0 6z" fill="{color}"/></marker>' for color in (RIGHT, UP, FRONT, TO_EYE))
    return ('<svg xmlns="http://www.w3.org/2000/svg" width="290" height="290" fill="none" font-family="sans-serif" font-size="15" '
            f'text-anchor="middle">\n<defs>{heads}</defs>\n<rect width="290" height="290" rx="8" fill="#11131c"/>\n' + "\n".join(parts) +
            f'\n<text x="145" y="276" fill="#ebecf0">{kind}: R along {axis_name} × e</text>\n</svg>\n')


def main() -> None:
    kinds = (("spherical", None, "Y", (0.8, 0.8)), ("cylindrical", Y, "Y", (0.65, 1.0)),
             ("axial", unit(np.array([0.55, 1.0, -0.2])), "A", (0.3, 1.15)))
    for kind, axis, axis_name, half_size in kinds:
        (Path(sys.argv[1]) / f"{kind}.svg").write_text(diagram(kind, axis, axis_name, half_size), encoding="utf-8")


if __name__ == "__main__":
    main()
