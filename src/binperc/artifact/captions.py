"""What to see in each table and figure, for the report and the docs."""

from functools import cache

import yaml

from binperc.artifact.files import CACHE, WORKFLOW

FRONT_PAGE = CACHE / "captions" / "front.html"


@cache
def _captions() -> dict[str, str]:
    content = (WORKFLOW / "rules" / "report" / "captions.yaml").read_bytes()
    return yaml.load(content, getattr(yaml, "CSafeLoader", yaml.SafeLoader))


def caption(node: str) -> str:
    """A sweep without a caption of its own, such as a user's, gets the general one."""
    general = node.partition("_")[0] + "_sweep" if "_sweep_" in node else node
    return _captions().get(node) or _captions().get(general, "")
