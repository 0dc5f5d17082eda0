"""binperc verify: the artifact check. It changes no result, and exits with 1 on any problem."""

from argparse import Namespace
from collections.abc import Callable, Iterator

from threadpoolctl import threadpool_limits

from binperc.commands.settings import layers
from binperc.errors import InputError
from binperc.files.locations import MANIFEST
from binperc.pipeline.book import Book
from binperc.pipeline.graph import load_book
from binperc.verify.integrity import integrity
from binperc.verify.quotes import quoted_numbers
from binperc.verify.simulations import cached_trials, resampled, witnesses
from binperc.verify.tables import MALFORMED, recomputed_tables


def run(arguments: Namespace) -> int:
    book = load_book(layers(arguments, arguments.preset))
    if not (book.root / MANIFEST).exists() and not (book.root / "figures").is_dir():
        raise InputError(
            f"there is nothing to verify here. Run 'binperc reproduce {book.config.preset}'."
        )
    checks: dict[str, Callable[[Book], Iterator[str]]] = {
        "files match the manifest, the code and the config": integrity,
        "deterministic tables and verdicts recompute": recomputed_tables,
        "witnesses satisfy their instances": witnesses,
        "a sample of the simulations agrees": resampled,
    }
    if book.config.preset == "paper":
        checks["the README and docs quote the tables"] = lambda _: quoted_numbers()
    if arguments.trials:
        checks["every cached trial rechecks"] = cached_trials
    failed = False
    for title, check in checks.items():
        problems: list[str] = []
        try:
            with threadpool_limits(1):
                problems.extend(check(book))
        except (OSError, *MALFORMED) as error:
            problems.append(f"a file is missing or malformed: {error}")
        print(f"{'FAILED' if problems else 'ok':6} {title}", *problems, sep="\n       ", flush=True)
        failed |= bool(problems)
    return int(failed)
