"""How tables and their companions are stored: CSV with ten digits, JSON, or plain text."""

import io
import json
from pathlib import PurePosixPath
from typing import Any

import pandas as pd


def render(made: Any, files: list[str]) -> dict[str, bytes]:
    """`made` is one value for one file, or a list with a value for each."""

    def text(value: Any) -> str:
        if isinstance(value, pd.DataFrame):
            return value.to_csv(index=False, float_format="%.10g", lineterminator="\n")
        return value if isinstance(value, str) else json.dumps(value, indent=1) + "\n"

    values = made if isinstance(made, list) else [made]
    return {name: text(value).encode() for name, value in zip(files, values, strict=True)}


def read_csv(content: bytes) -> pd.DataFrame:
    text = dict.fromkeys(["arm", "digest", "schedule", "sweep", "text"], str)
    return pd.read_csv(
        io.BytesIO(content),
        dtype=text,
        keep_default_na=False,
        na_values=[""],
    )


def parse(members: dict[str, bytes]) -> Any:
    """A node's first CSV file as a DataFrame, or else its JSON files by name."""
    for name, content in members.items():
        if name.endswith(".csv"):
            return read_csv(content)
    return {PurePosixPath(name).stem: json.loads(content) for name, content in members.items()}
