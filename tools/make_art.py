#!/usr/bin/python3
"""Draws every built-in sprite and model, and the benchmark's. Needs NumPy and Pillow; the same seeds give the same art."""

from pathlib import Path

from PIL import Image

from art import effects, foliage, island, menhir, models, pixel_art, props, room, species, tree_cards, trees, workloads
from art.canvas import sheet


def with_palette(image: Image.Image) -> Image.Image:
    """In 256 colours a large image takes a third of the bytes, which the web page has to download."""
    return image.quantize(256, Image.Quantize.LIBIMAGEQUANT, dither=Image.Dither.NONE)


def sprites(grown: dict[str, trees.Tree]) -> dict[str, Image.Image]:
    conifers = [tree_cards.card(grown[name], (384, 768), species.CONIFER_CARD) for name in species.CONIFERS]
    broadleaves = [tree_cards.card(grown[name], (576, 672), species.BROADLEAF_CARD) for name in species.BROADLEAVES]
    return {
        "conifers": with_palette(sheet(conifers, columns=4)),
        "broadleaves": with_palette(sheet(broadleaves, columns=4)),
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
        "ground": with_palette(props.ground()),
        "grid": props.grid(),
        "card": props.card(),
        "star": props.star(),
        "trail": effects.trail(),
        "band": effects.band(),
        "walker": sheet([pixel_art.walker(direction, frame) for direction in range(8) for frame in range(4)], columns=4),
        "markers": sheet(pixel_art.markers(), columns=3),
        "icon": props.icon(conifers[0]),
        "island": island.relief_map(),
        "map-symbols": island.symbols(),
        **room.sprites(),
        **menhir.sprites(),
    }


def main() -> None:
    root = Path(__file__).resolve().parent.parent
    grown = {name: trees.grow(one) for name, one in (species.CONIFERS | species.BROADLEAVES).items()}
    for name, image in sprites(grown).items():
        image.save(root / "assets" / "sprites" / f"{name}.png", optimize=True)
    for name, model in ({name: models.tree_model(tree) for name, tree in grown.items()} | {"campfire": models.campfire()}).items():
        (root / "assets" / "models" / f"{name}.glb").write_bytes(model)
    (root / "assets" / "scenes" / "91-map.toml").write_text(island.scene(), encoding="utf-8")
    workloads.soft_disc().save(root / "bench" / "workloads" / "disc.png", optimize=True)
    workloads.tiered_tree().save(root / "bench" / "workloads" / "tree.png", optimize=True)


if __name__ == "__main__":
    main()
