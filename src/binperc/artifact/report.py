"""The words of the report: captions, and a front page with the ledger and the provenance."""

import html
import json
from functools import cache
from pathlib import Path

import yaml

from binperc.artifact.files import CACHE, WORKFLOW, write_atomically


@cache
def _captions() -> dict[str, str]:
    content = (WORKFLOW / "rules" / "report" / "captions.yaml").read_bytes()
    return yaml.load(content, getattr(yaml, "CSafeLoader", yaml.SafeLoader))


def caption(node: str) -> str:
    """A sweep without a caption of its own, such as a user's, gets the general one."""
    general = node.partition("_")[0] + "_sweep" if "_sweep_" in node else node
    return _captions().get(node) or _captions().get(general, "")


def _file(name: str, text: str) -> str:
    """Snakemake's report reads its texts from files."""
    path = CACHE / "report" / name
    if not path.exists() or path.read_bytes() != text.encode():
        write_atomically(path, text.encode())
    return str(path.resolve())


def caption_file(node: str) -> str:
    return _file(f"{node}.rst", caption(node).replace("|", "\\|").replace("*", "\\*"))


def _table(head: list[str], rows: list[list[str]]) -> str:
    def line(cells: list[str], tag: str) -> str:
        verdict = cells[-1]
        kind = "differs" if verdict == "differs" else "corrected" if "correction" in verdict else ""
        content = "".join(f"<{tag}>{html.escape(cell)}</{tag}>" for cell in cells)
        return f'<tr class="{kind}">{content}</tr>'

    return f'<table class="ledger">{line(head, "th")}{"".join(line(r, "td") for r in rows)}</table>'


def front_page_file(root: Path, preset: str) -> str:
    try:
        lines = (root / "results/claims.md").read_text("utf-8").splitlines()
        manifest = json.loads((root / "results/manifest.json").read_bytes())
        cells = [
            [c.replace("\\|", "|") for c in x[2:].split(" | ")[:5]] for x in lines if x[:2] == "| "
        ]
        facts = {"preset": preset, "Python": manifest["python"], "platform": manifest["platform"]}
        facts |= manifest["packages"] | {"BLAS": "; ".join(manifest["blas"])}
        provenance = _table(["Item", "Value"], [list(fact) for fact in facts.items()])
        page = f"<h2>Claims ledger</h2>{_table(cells[0], cells[1:])}<h2>Provenance</h2>{provenance}"
    except (OSError, ValueError, LookupError, TypeError):
        page = "<p>The ledger has not been built yet.</p>"
    return _file(f"front-{preset}.html", page)
