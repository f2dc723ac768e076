"""A bar chart of each contender's speed against OGRE's."""

from pathlib import Path

COLORS = {"vertex-shader": "#0072b2", "view-cheat": "#56b4e9", "cpu-matrix": "#009e73", "OGRE": "#e69f00", "OpenSceneGraph": "#999999"}
ROW = 17
LEFT = 200


def write_chart(times: dict[str, dict[str, float]], file: Path) -> None:
    scale = 400 / max(ms["OGRE"] / min(ms.values()) for ms in times.values())
    parts = ['<text x="12" y="24" font-weight="bold">Speed against OGRE, whole frames (longer is faster)</text>']
    y = 42
    for workload, ms in times.items():
        parts.append(f'<text x="12" y="{y + 12}" font-weight="bold">{workload}</text>')
        for contender, time in ms.items():
            speed = ms["OGRE"] / time
            parts.append(f'<text x="{LEFT - 8}" y="{y + 12}" text-anchor="end">{contender}</text>'
                         f'<rect x="{LEFT}" y="{y}" width="{speed * scale:.0f}" height="{ROW - 3}" fill="{COLORS[contender]}"/>'
                         f'<text x="{LEFT + speed * scale + 6:.0f}" y="{y + 12}">{speed:.1f}x</text>')
            y += ROW
        y += ROW
    file.write_text(f'<svg xmlns="http://www.w3.org/2000/svg" width="660" height="{y}" font-family="sans-serif" font-size="13">\n'
                    f'<rect width="660" height="{y}" fill="white"/>\n' + "\n".join(parts) + "\n</svg>\n")
