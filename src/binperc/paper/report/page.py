"""The report: one HTML file that holds every table and figure, and opens offline."""

import base64
import mimetypes
from pathlib import Path
from typing import Any

import jinja2

from binperc.paper.claims import story
from binperc.paper.report.links import Links
from binperc.paper.report.typeset import Typesetter, plain
from binperc.paper.tables.formats import load
from binperc.trials.files.digests import file_digest
from binperc.trials.files.locations import MANIFEST
from binperc.version import __version__

# Enough digits of the manifest's SHA-256 to tell one set of results from another.
DIGEST_DIGITS = 12
# What a workflow with no ledger has to tell.
NO_STORY = story.Story([], [], [], [], {}, {"gap": {"id": ""}}, [], {}, {})


def _embedded(path: Path) -> str:
    kind = mimetypes.types_map.get(path.suffix, "text/plain")
    return f"data:{kind};base64,{base64.b64encode(path.read_bytes()).decode()}"


def _story(results: Path, files: dict[str, Any], words: dict[str, Any]) -> story.Story:
    if "results/claims.csv" not in files:
        return NO_STORY
    names = "claims.csv", "numbers.csv", "schedule_rounds.csv"
    return story.story(words, *(load(str(results / name)) for name in names))


def page(
    root: str,
    templates: dict[str, str],
    pages: dict[str, str],
    words: dict[str, Any],
    captions: dict[str, str],
    changed: list[str],
    drawn_from: dict[str, list[str]],
    descriptions: dict[str, str],
    reused: bool,
    manifest: dict[str, Any],
    timings: dict[str, Any],
) -> str:
    """The figures that the story does not show follow it, in the order of their rules, with the
    sweeps' last. `changed` has the settings that are not the paper preset's."""
    files = {
        name: maker | {"data": _embedded(Path(root, name)), "about": descriptions[maker["rule"]]}
        for name, maker in sorted((manifest["files"] | timings["files"]).items())
        if not name.startswith("results/trials/")
    }
    tables = {name.removeprefix("results/") for name in files if name.startswith("results/")}
    told = _story(Path(root, "results"), files, words)
    in_story = [one.get("figure", "") for one in (*told.theorems, *told.additions)]
    in_story = ["example", "phase_diagram", *in_story, "grown_tree"] if told.rows else []
    others = [name for name in drawn_from if name not in in_story]
    others.sort(key=lambda name: name.startswith("sweep_"))
    shown = (name for name in (*in_story, *others) if f"figures/{name}.png" in files)
    links = Links(told, {name: drawn_from[name] for name in shown}, tables)

    environment = jinja2.Environment(
        loader=jinja2.DictLoader(templates), autoescape=True, trim_blocks=True, lstrip_blocks=True
    )

    def picture(path: str) -> str:
        parts: Any = environment.get_template("parts.html").module
        return str(parts.figure(Path(path).stem))

    typesetter = Typesetter(links.place, picture)
    environment.filters |= {"plain": plain, "md": typesetter.inline, "section": typesetter.section}
    environment.globals |= {"files": files, "links": links, "captions": captions, "words": story}
    return environment.get_template("page.html").render(
        story=told,
        pages=pages,
        others=others,
        changed=changed,
        manifest=manifest,
        reused=reused,
        version=__version__,
        digest=str(file_digest(Path(root, MANIFEST)))[:DIGEST_DIGITS],
    )
