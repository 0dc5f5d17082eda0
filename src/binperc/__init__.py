"""An independent executable artifact of *Discrepancy Algorithms for the Binary Perceptron*.

The public interface is the names below, as docs/interface.md describes them.
"""

import importlib
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from binperc import theory
    from binperc.experiments.instances import gaussian_instance
    from binperc.lab.collect import sweep
    from binperc.lab.combine import fit_thresholds, fit_trends
    from binperc.lab.figures import plot_sweep, plot_thresholds
    from binperc.lab.frames import instance, signs
    from binperc.lab.searching import search
    from binperc.lp.vertex import solve_lp
    from binperc.matrices.load import read_matrix
    from binperc.solvers.api import solve
    from binperc.solvers.status import Status

__all__ = [
    "Status",
    "fit_thresholds",
    "fit_trends",
    "gaussian_instance",
    "instance",
    "plot_sweep",
    "plot_thresholds",
    "read_matrix",
    "search",
    "signs",
    "solve",
    "solve_lp",
    "sweep",
    "theory",
]
_HOMES = {
    "Status": "solvers.status",
    "solve": "solvers.api",
    "solve_lp": "lp.vertex",
    "gaussian_instance": "experiments.instances",
    "read_matrix": "matrices.load",
    "sweep": "lab.collect",
    "fit_thresholds": "lab.combine",
    "fit_trends": "lab.combine",
    "plot_sweep": "lab.figures",
    "plot_thresholds": "lab.figures",
    "search": "lab.searching",
    "instance": "lab.frames",
    "signs": "lab.frames",
}


def __getattr__(name: str) -> Any:
    """Import on first use: every workflow job loads this package, and few need the solvers."""
    if name == "theory":
        return importlib.import_module("binperc.theory")
    if name in _HOMES:
        return getattr(importlib.import_module(f"binperc.{_HOMES[name]}"), name)
    raise AttributeError(f"module 'binperc' has no attribute {name!r}")


def __dir__() -> list[str]:
    return __all__
