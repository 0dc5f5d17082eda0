"""Are the files there, unedited, and made by today's code and config?"""

import json
from collections.abc import Iterator

from binperc.artifact.build import Build
from binperc.artifact.fingerprint import sha256
from binperc.artifact.manifest import FORMAT

MANIFEST = "results/manifest.json"


def integrity(build: Build) -> Iterator[str]:
    try:
        manifest = json.loads((build.root / MANIFEST).read_bytes())
        recorded = {name: (one["sha256"], one["recipe"]) for name, one in manifest["files"].items()}
        if manifest["format"] > FORMAT:
            yield f"{MANIFEST}: format {manifest['format']} needs a newer binperc"
            return
    except (OSError, ValueError, KeyError, TypeError, AttributeError):
        yield f"{MANIFEST}: missing or unreadable"
        return
    wanted = {name: node for node in build.nodes for name in node.files if name != MANIFEST}
    for name, node in wanted.items():
        digest, recipe = recorded.get(name, (None, None))
        if not (build.root / name).is_file():
            yield f"{name}: missing"
        elif digest is not None and sha256((build.root / name).read_bytes()) != digest:
            yield f"{name}: edited since it was built"
        elif recipe != node.source:
            yield f"{name}: older than the code or config that makes it"
    for name in sorted(recorded.keys() - wanted.keys()):
        yield f"{name}: in the manifest, but no longer part of the workflow"
