#!/usr/bin/python3
"""Draws every built-in sprite and model, and the benchmark's. Needs NumPy and Pillow; the same seeds give the same art."""

from pathlib import Path

from PIL import Image

from art import effects, foliage, models, pixel_art, props, workloads
from art.canvas import sheet


def sprites() -> dict[str, Image.Image]:
    return {
        "conifers": sheet([foliage.conifer(seed) for seed in range(4)], columns=4),
        "broadleaves": sheet([foliage.broadleaf(species) for species in foliage.SPECIES], columns=4),
        "grass": sheet([foliage.grass(0), foliage.grass(1), foliage.grass(2, flowers=True), foliage.fern()], columns=4),
        "twigs": foliage.twigs(),
        "flame": sheet([effects.flame(frame / 16) for frame in range(16)], columns=4),
        "smoke": sheet([effects.smoke(seed) for seed in range(4)], columns=2),
        "flare": effects.flare(),
        "laser": effects.laser(),
        "glow": effects.glow(),
        "disc": effects.disc(),
        "moon": effects.moon(),
        "campfire": props.campfire(),
        "rocks": sheet([props.rock(seed) for seed in range(2)], columns=2),
        "ground": props.ground(),
        "grid": props.grid(),
        "card": props.card(),
        "star": props.star(),
        "trail": effects.trail(),
        "band": effects.band(),
        "walker": sheet([pixel_art.walker(direction, frame) for direction in range(8) for frame in range(4)], columns=4),
        "markers": sheet(pixel_art.markers(), columns=3),
        "icon": props.icon(),
    }


def main() -> None:
    root = Path(__file__).resolve().parent.parent
    for name, image in sprites().items():
        image.save(root / "assets" / "sprites" / f"{name}.png", optimize=True)
    for name, model in models.models().items():
        (root / "assets" / "models" / f"{name}.glb").write_bytes(model.glb())
    workloads.soft_disc().save(root / "bench" / "workloads" / "disc.png", optimize=True)
    workloads.tiered_tree().save(root / "bench" / "workloads" / "tree.png", optimize=True)


if __name__ == "__main__":
    main()
