"""The report: one HTML file that holds every table and figure, and opens offline."""

import base64
import mimetypes
from pathlib import Path
from typing import Any

import jinja2
from markdown_it import MarkdownIt


def _embedded(path: Path) -> str:
    kind = mimetypes.types_map.get(path.suffix, "text/plain")
    return f"data:{kind};base64,{base64.b64encode(path.read_bytes()).decode()}"


def page(
    root: str,
    template: str,
    captions: dict[str, str],
    descriptions: dict[str, str],
    from_tables: bool,
    manifest: dict[str, Any],
) -> str:
    """Figures come in the order of their captions, and a user's own sweeps last."""
    files = {
        name: maker | {"data": _embedded(Path(root, name)), "about": descriptions[maker["rule"]]}
        for name, maker in manifest["files"].items()
    }
    drawn = [Path(name).stem for name in files if name.endswith(".png")]
    order = [name for name in dict.fromkeys([*captions, *drawn]) if name in drawn]
    figures = {name: captions.get(name, captions["sweep"]) for name in order}
    ledger = Path(root, "results/claims.md")
    text = ledger.read_text("utf-8") if "results/claims.md" in files else ""
    environment = jinja2.Environment(autoescape=True, trim_blocks=True, lstrip_blocks=True)
    return environment.from_string(template).render(
        ledger=_html(text, files),
        figures=figures,
        files=files,
        manifest=manifest,
        from_tables=from_tables,
    )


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
