"""Writes each lesson as a plain web page, with an index and the glossary. They need no JavaScript and no other host."""

import argparse
import re
import shutil
import subprocess
import sys
import textwrap
import tomllib
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from html import escape
from pathlib import Path
from typing import Any
from urllib.parse import quote

ROOT = Path(__file__).resolve().parents[1]
PICTURE = (960, 540)


@dataclass(frozen=True)
class Lesson:
    name: str
    title: str
    file: Path
    keys: dict[str, Any]

    def text(self, key: str) -> str:
        return str(self.keys.get(key, ""))


def read_lessons(folder: Path) -> list[Lesson]:
    scenes = [(file, tomllib.loads(file.read_text("utf-8-sig"))) for file in sorted(folder.glob("*.toml"))]
    return [Lesson(file.stem.split("-", 1)[-1], scene.get("title", file.stem), file, scene["lesson"])
            for file, scene in scenes if "chapter" in scene.get("lesson", {})]


def read_glossary() -> dict[str, str]:
    rows = re.findall(r"^\| ([^,|]+?)(?:,[^|]*)? \| (.*) \|$", (ROOT / "docs" / "glossary.md").read_text("utf-8"), re.MULTILINE)
    return {term: re.sub("[`*]", "", meaning) for term, meaning in rows[2:]}


def anchor_of(term: str) -> str:
    return term.lower().replace(" ", "-")


def with_glossary_links(text: str, glossary: dict[str, str]) -> str:
    """Escapes the text, and links the first use of each term."""
    terms = "|".join(map(re.escape, sorted(glossary, key=len, reverse=True)))
    pieces = re.split(rf"(?<![\w-])({terms})(?=s?(?![\w-]))", text, flags=re.IGNORECASE)
    first_uses = {anchor_of(piece): index for index, piece in reversed(list(enumerate(pieces))) if index % 2}
    return "".join(f'<a href="glossary.html#{anchor_of(piece)}">{escape(piece)}</a>' if index in first_uses.values() else escape(piece)
                   for index, piece in enumerate(pieces))


def function_in(source: str, name: str) -> str | None:
    """A function that starts in the first column, with the comment above it."""
    found = re.search(rf"^(?://.*\n)*\w[^\n(]* {re.escape(name)}\((?:.*\}}$|(?s:.*?)^\}})", source, re.MULTILINE)
    return found[0] if found else None


def listings_of(lesson: Lesson) -> list[tuple[str, str]]:
    """Each file's path, and the code to show of it."""
    if lesson.text("source"):
        path, _, names = lesson.text("source").partition("#")
        if not (ROOT / path).resolve().is_relative_to(ROOT) or not (ROOT / path).is_file():
            sys.exit(f"{lesson.file}: its source {path} is not a file of the project")
        source = (ROOT / path).read_text("utf-8")
        functions = [function_in(source, name) or sys.exit(f"{lesson.file}: {path} has no function {name}") for name in names.split(",") if name]
        return [(path, "\n\n".join(functions) or source)]
    if lesson.text("build"):
        path = "src/lab/lessons/build_steps.cpp"
        lines = (ROOT / path).read_text("utf-8").split(f"// step: {lesson.text('build')}\n")[1].split("    return")[0]
        return [(path, textwrap.dedent(lines))]
    files = sorted((ROOT / "examples" / "lessons" / lesson.text("example")).iterdir()) if lesson.text("example") else []
    return [(file.relative_to(ROOT).as_posix(), file.read_text("utf-8")) for file in files]


def page(title: str, description: str, body: str) -> str:
    return f"""<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="description" content="{escape(description)}">
<title>{escape(title)} - Billboard Lab</title>
<link rel="icon" href="../icon.png">
<link rel="stylesheet" href="lessons.css">
</head>
<body>
<nav aria-label="Site"><a href="../index.html">Billboard Lab</a> <a href="index.html">All lessons</a> <a href="glossary.html">Glossary</a></nav>
<main>
{body}
</main>
</body>
</html>
"""


def link_to(lesson: Lesson, words: str = "") -> str:
    return f'<a href="{quote(lesson.name)}.html">{words}{escape(lesson.title)}</a>'


def lesson_page(lessons: list[Lesson], index: int, glossary: dict[str, str]) -> str:
    lesson = lessons[index]
    parts = [f'<p class="chapter">{escape(lesson.text("chapter"))}: lesson {index + 1} of {len(lessons)}</p>',
             f"<h1>{escape(lesson.title)}</h1>",
             f'<p class="prose">{with_glossary_links(lesson.text("text"), glossary)}</p>']
    if lesson.text("formula"):
        parts.append(f'<p class="formula" translate="no">{escape(lesson.text("formula"))}</p>')
    parts += [f'<img src="{quote(lesson.name)}.jpg" width="{PICTURE[0]}" height="{PICTURE[1]}" alt="The scene of the lesson: {escape(lesson.title)}">',
              f'<p class="prose"><strong>Open it live, and try:</strong> {with_glossary_links(lesson.text("task"), glossary)}</p>' if lesson.text("task") else "",
              f'<p><a class="live" href="../index.html?scene={quote(lesson.name)}">Open it live</a></p>']
    if listings := listings_of(lesson):
        parts.append("<h2>The code</h2>")
        parts += [f'<figure translate="no"><figcaption>{escape(path)}</figcaption><pre tabindex="0"><code>{escape(code.rstrip())}</code></pre></figure>'
                  for path, code in listings]
    neighbours = [link_to(lessons[other], words) for other, words in ((index - 1, "Back: "), (index + 1, "Next: ")) if 0 <= other < len(lessons)]
    parts.append(f'<nav aria-label="Lessons">{" ".join(neighbours)}</nav>')
    return page(lesson.title, lesson.text("text"), "\n".join(parts))


def index_page(lessons: list[Lesson]) -> str:
    summary = "A billboard is a flat picture that turns toward the camera. These lessons build one in OpenGL, and show where each method breaks."
    parts = ["<h1>Billboards, step by step</h1>", f"<p>{summary}</p>"]
    for chapter in dict.fromkeys(lesson.text("chapter") for lesson in lessons):
        items = "".join(f'<li value="{number}">{link_to(lesson)}</li>' for number, lesson in enumerate(lessons, 1) if lesson.text("chapter") == chapter)
        parts.append(f"<h2>{escape(chapter)}</h2>\n<ol>{items}</ol>")
    return page("Billboards, step by step", summary, "\n".join(parts))


def glossary_page(glossary: dict[str, str]) -> str:
    entries = "\n".join(f'<dt id="{anchor_of(term)}">{escape(term)}</dt><dd>{escape(meaning)}.</dd>' for term, meaning in glossary.items())
    return page("Glossary", "The terms of billboard rendering.", f"<h1>Glossary</h1>\n<dl>\n{entries}\n</dl>")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program", type=Path, help="billboard-lab, which draws the pictures")
    parser.add_argument("output", type=Path, help="the folder to write")
    parser.add_argument("--scenes", type=Path, default=ROOT / "assets" / "scenes")
    arguments = parser.parse_args()
    lessons, glossary, output = read_lessons(arguments.scenes), read_glossary(), arguments.output
    pages = {"index": index_page(lessons), "glossary": glossary_page(glossary)}
    pages |= {lesson.name: lesson_page(lessons, index, glossary) for index, lesson in enumerate(lessons)}
    output.mkdir(parents=True, exist_ok=True)
    for name, text in pages.items():
        (output / f"{name}.html").write_text(text, "utf-8")
    shutil.copy(ROOT / "tools" / "lessons.css", output)

    def draw(lesson: Lesson) -> None:
        subprocess.run([arguments.program, "render", lesson.file, "--size", "{}x{}".format(*PICTURE), "--output", output / f"{lesson.name}.jpg"],
                       stdout=subprocess.DEVNULL, check=True)

    with ThreadPoolExecutor(2) as pool:
        list(pool.map(draw, lessons))


if __name__ == "__main__":
    main()
