"""The report: one HTML file that holds every table and figure, and opens offline."""

import base64
import mimetypes
import re
from pathlib import Path
from typing import Any

import jinja2
from markdown_it import MarkdownIt

THEOREMS = "## The five main theorems"
LEDGER = "## Claims ledger"


def _embedded(path: Path) -> str:
    kind = mimetypes.types_map.get(path.suffix, "text/plain")
    return f"data:{kind};base64,{base64.b64encode(path.read_bytes()).decode()}"


def page(
    root: str,
    template: str,
    primer: str,
    captions: dict[str, str],
    descriptions: dict[str, str],
    reused: bool,
    manifest: dict[str, Any],
    timings: dict[str, Any],
) -> str:
    """The figures that the story does not show follow it, in the order of their captions."""
    files = {
        name: maker | {"data": _embedded(Path(root, name)), "about": descriptions[maker["rule"]]}
        for name, maker in sorted((manifest["files"] | timings["files"]).items())
        if not name.startswith("results/trials/")
    }
    drawn = [Path(name).stem for name in files if name.endswith(".png")]
    order = [name for name in dict.fromkeys([*captions, *drawn]) if name in drawn]
    text, erratum = (
        Path(root, name).read_text("utf-8") if name in files else ""
        for name in ("results/claims.md", "results/erratum.md")
    )
    story, _, ledger = text.partition(LEDGER)
    answers, heading, theorems = story.partition(THEOREMS)
    if "figures/example.png" not in files:
        primer = ""
    rest = {
        name: captions.get(name, captions["sweep"])
        for name in order
        if f"/figures/{name}.png" not in text + primer
    }
    environment = jinja2.Environment(autoescape=True, trim_blocks=True, lstrip_blocks=True)
    return environment.from_string(template).render(
        answers=_html(answers, files),
        primer=_html(_demoted(primer), files),
        story=_html(heading + theorems, files),
        ledger=_html(ledger, files),
        erratum=_html(_demoted(erratum), files),
        evidence={name: one for name, one in rest.items() if not name.startswith("sweep_")},
        sweeps={name: one for name, one in rest.items() if name.startswith("sweep_")},
        files=files,
        manifest=manifest,
        reused=reused,
    )


def _demoted(markdown: str) -> str:
    """A page of its own becomes a section."""
    return re.sub("(?m)^#", "##", markdown)


def _html(markdown: str, files: dict[str, dict[str, str]]) -> str:
    """The ledger, with its links and pictures pointing into this page."""
    parser = MarkdownIt("commonmark", {"html": False}).enable("table")
    tokens = parser.parse(markdown)
    for token in (child for block in tokens for child in block.children or []):
        if token.type == "link_open" and "#" not in (target := str(token.attrs["href"])):
            token.attrs["href"] = "#" + Path(target).name
        elif token.type == "image":
            token.attrs["src"] = files[str(token.attrs["src"]).removeprefix("../")]["data"]
    return parser.renderer.render(tokens, parser.options, {})
