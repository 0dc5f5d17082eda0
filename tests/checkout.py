"""Where the tests find the checkout, its committed results and their own data."""

from pathlib import Path

ROOT = Path(__file__).parents[1]
RESULTS = ROOT / "results"
DATA = ROOT / "tests/data"
