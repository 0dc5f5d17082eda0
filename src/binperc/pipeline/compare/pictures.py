"""Two versions of a picture, where the machine draws with other last bits."""

import io

import numpy as np

# Pictures are compared by the mean colour of squares of so many pixels, about a marker's width.
BLOCK = 8
# A line that moves by one pixel changes a square by 1/8, and a marker that moves by over half.
MOST_CHANGE = 0.25


def _blocks(png: bytes) -> np.ndarray:
    # Matplotlib takes time to load, and a machine with the same bits never needs it here.
    from matplotlib.image import imread

    pixels = imread(io.BytesIO(png), "png")[..., :3]
    rows, columns = (side // BLOCK for side in pixels.shape[:2])
    whole = pixels[: rows * BLOCK, : columns * BLOCK]
    return whole.reshape(rows, BLOCK, columns, BLOCK, -1).mean(axis=(1, 3))


def look_alike(old: bytes, new: bytes) -> bool:
    was, now = _blocks(old), _blocks(new)
    return was.shape == now.shape and bool(np.abs(was - now).max() <= MOST_CHANGE)
