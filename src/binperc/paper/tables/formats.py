"""How results are stored: CSV with ten digits, JSON, trial files, or plain text.

pandas is imported late, as the jobs that run trials have no use for it.
"""

import io
import json
from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING, Any

from binperc.trials.contents import decoded

if TYPE_CHECKING:
    import pandas as pd


def render(make: Callable[[], Any], files: list[str]) -> dict[str, bytes]:
    """`make` returns one value for one file, or a list with a value for each."""

    def text(value: Any) -> str:
        if hasattr(value, "to_csv"):
            return value.to_csv(index=False, float_format="%.10g", lineterminator="\n")
        return value if isinstance(value, str) else json.dumps(value, indent=1) + "\n"

    made = make()
    values = made if isinstance(made, list) else [made]
    return {name: text(value).encode() for name, value in zip(files, values, strict=True)}


def read_csv(content: bytes) -> "pd.DataFrame":
    import pandas as pd

    text = dict.fromkeys(["arm", "digest", "schedule", "sweep", "text"], str)
    return pd.read_csv(io.BytesIO(content), dtype=text, keep_default_na=False, na_values=[""])


def is_trial_file(path: str | Path) -> bool:
    return Path(path).parent.name == "trials" and Path(path).suffix == ".csv"


def load(source: str | list[str]) -> Any:
    """A rule's named input, as its function receives it.

    Trial files become one list of trials, one table a DataFrame, and other files a dict by name.
    """
    paths = [Path(name) for name in ([source] if isinstance(source, str) else source)]
    if paths and is_trial_file(paths[0]):
        return [trial for path in paths for trial in decoded(path.read_bytes(), str(path))]
    readers: dict[str, Any] = {".csv": read_csv, ".json": json.loads}
    loaded = {path.stem: readers.get(path.suffix, bytes)(path.read_bytes()) for path in paths}
    return loaded[paths[0].stem] if isinstance(source, str) else loaded
