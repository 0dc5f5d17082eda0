"""Where the workflow is, and where it writes."""

import os
from pathlib import Path

PACKAGE = Path(__file__).resolve().parents[2]
# A wheel carries the workflow inside the package. In a checkout it is at the top level.
WORKFLOW = PACKAGE / "workflow" if (PACKAGE / "workflow").is_dir() else PACKAGE.parent.parent
CACHE = Path("results/cache")
COMMITTED = CACHE / "committed"
MANIFEST = "results/manifest.json"
# Wall times differ in every build, so they have a manifest of their own.
MANIFESTS = (MANIFEST, "results/timing_manifest.json")
PRESETS = ("quick", "paper", "full")


def caller() -> Path:
    """Where the user stands. ./reproduce and --into work in another folder."""
    return Path(os.environ.get("BINPERC_CALLER", "")).resolve()


def output_root(preset: str) -> Path:
    """Only `paper` writes the committed files."""
    return Path() if preset == "paper" else Path("runs", preset)
