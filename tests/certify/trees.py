"""The matrices of a tree, as docs/hardness.md defines them."""

import numpy as np


def by_level(sizes, values, diagonal):
    """Two leaves get the value of their smallest common group."""
    leaves = np.arange(sizes[0])
    matrix = np.zeros((sizes[0], sizes[0]))
    for size, value in zip([*sizes, 1], [*values, diagonal], strict=True):
        matrix[leaves[:, None] // size == leaves // size] = value
    return matrix
