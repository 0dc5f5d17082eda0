"""Snakemake's own command, as `binperc reproduce` starts it: python -m binperc.cli.launch."""

import contextlib
import io
import os
import re
import sys
from typing import Any

from binperc.cli.terminal import write_any_text
from binperc.machine import allowed_cores, spare_the_collector

PERSONAL = "SNAKEMAKE_PROFILE"


def _parsed() -> Any:
    """Snakemake would announce its profile, and answer a bad argument with a page of usage."""
    from snakemake.cli import parse_args

    said = io.StringIO()
    try:
        with contextlib.redirect_stderr(said):
            return parse_args(sys.argv[1:])
    except SystemExit as stop:
        if not stop.code:
            raise
        cause = said.getvalue().strip().rpartition("error: ")[2].splitlines()[-1:]
    except Exception as error:
        cause = str(error).splitlines()[:1]
    if os.environ.pop(PERSONAL, None):
        parsed = _parsed()
        print(f"note: ${PERSONAL} does not work here, so it is left aside.", file=sys.stderr)
        return parsed
    print(f"error: Snakemake refuses its arguments: {''.join(cause)}", file=sys.stderr)
    sys.exit(2)


def main() -> None:
    spare_the_collector()
    write_any_text()
    from snakemake.cli import args_to_api
    from snakemake.exceptions import print_exception

    parser, arguments = _parsed()
    # Snakemake's "all" knows nothing of a container's quota.
    is_chosen = any(re.match(r"--cores|--jobs|-[a-z]*[cj]", word) for word in sys.argv[1:])
    if not is_chosen and arguments.executor in (None, "local"):
        arguments.cores = min(arguments.cores, allowed_cores())
    try:
        sys.exit(not args_to_api(arguments, parser))
    except Exception as error:
        print_exception(error)
        sys.exit(1)


if __name__ == "__main__":
    main()
