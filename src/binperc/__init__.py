"""An independent executable artifact of *Discrepancy Algorithms for the Binary Perceptron*.

__init__.pyi lists the public names, which docs/interface.md describes. Each is imported on first
use, as every workflow job loads this package, and few need the solvers.
"""

import lazy_loader

__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)
