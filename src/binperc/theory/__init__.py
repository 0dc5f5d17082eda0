"""The N → ∞ formulas, as pure functions. The names below are public."""

import importlib
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from binperc.theory.capacity import alpha_first_moment, alpha_stojnic
    from binperc.theory.krauth_mezard import alpha_krauth_mezard
    from binperc.theory.relaxation import alpha_lp, lp_limit
    from binperc.theory.second_moment import alpha_second_moment
    from binperc.theory.tree import tree_bound
    from binperc.theory.walk import walk_limit, walk_threshold

__all__ = [
    "alpha_first_moment",
    "alpha_krauth_mezard",
    "alpha_lp",
    "alpha_second_moment",
    "alpha_stojnic",
    "lp_limit",
    "tree_bound",
    "walk_limit",
    "walk_threshold",
]


def __getattr__(name: str) -> Any:
    """Import on first use: every workflow job loads this package, and few need scipy.optimize."""
    if name in __all__:
        for module in ("capacity", "relaxation", "second_moment", "krauth_mezard", "tree", "walk"):
            if found := getattr(importlib.import_module(f"{__name__}.{module}"), name, None):
                return found
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return __all__
