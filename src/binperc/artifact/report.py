"""The words of the report: captions, and a front page with the ledger and the figures."""

import base64
import html
import json
from pathlib import Path

from binperc.artifact.files import CACHE, write_if_changed
from binperc.artifact.text import workflow_data


def _captions() -> dict[str, str]:
    return workflow_data("rules/report/captions.yaml")


def caption(node: str) -> str:
    """A sweep without a caption of its own, such as a user's, gets the general one."""
    general = node.partition("_")[0] + "_sweep" if "_sweep_" in node else node
    return _captions().get(node) or _captions().get(general, "")


def _file(name: str, text: str) -> str:
    """Snakemake's report reads its texts from files."""
    path = CACHE / "report" / name
    write_if_changed(path, text.encode())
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


def _ledger(root: Path) -> str:
    lines = (root / "results/claims.md").read_text("utf-8").splitlines()
    head, *rows = (
        [cell.replace("\\|", "|") for cell in line[2:].split(" | ")[:5]]
        for line in lines
        if line.startswith("| ")
    )
    return _table(head, rows)


def _figure(path: Path) -> str:
    source = "data:image/png;base64," + base64.b64encode(path.read_bytes()).decode()
    name, text = html.escape(path.stem), html.escape(caption(f"figure_{path.stem}"))
    words = f"<figcaption><b>{name}.</b> {text}</figcaption>"
    return f'<figure><img alt="{name}" src="{source}">{words}</figure>'


def _provenance(root: Path) -> str:
    manifest = json.loads((root / "results/manifest.json").read_bytes())
    facts = {name: str(manifest["config"][name]) for name in ("preset", "seed")}
    facts |= {"Python": manifest["python"], "platform": manifest["platform"]}
    facts |= manifest["packages"] | {"BLAS": "; ".join(manifest["blas"])}
    return _table(["Item", "Value"], [list(fact) for fact in facts.items()])


def front_page_file(root: Path, preset: str) -> str:
    """Figures come in the order of their captions, and a user's own sweeps last."""
    order = {name.removeprefix("figure_"): place for place, name in enumerate(_captions())}
    figures = sorted(root.glob("figures/*.png"), key=lambda p: (order.get(p.stem, len(order)), p))
    try:
        parts = {
            "Claims ledger": _ledger(root),
            "Figures": "".join(map(_figure, figures)),
            "Provenance": _provenance(root),
            "Rule graph": "",
        }
        page = "".join(f"<h2>{title}</h2>{content}" for title, content in parts.items())
    except (OSError, ValueError, LookupError, TypeError):
        page = "<p>The results have not been built yet.</p>"
    return _file(f"front-{preset}.html", page)
