"""This module computes the gradient and the texture from which ESLIC's edge features are made.

The gradient is Sobel's. The texture is the contrast of the grey-level co-occurrence matrix (GLCM).
"""

from __future__ import annotations

import numpy as np

from ..runtime.jit import kernel

WINDOW = 5  # side of the GLCM window in pixels; the kernels are written out for this size
MARGIN = WINDOW // 2
_f = np.float32


def edge_terms(grey: np.ndarray, step: float) -> np.ndarray:
    """Return the gradient magnitude and GLCM contrast of float32 ``grey`` as (rows, 2, columns).

    The gradient is in grey units per pixel. The contrast is that of the levels ``floor(grey /
    step)`` in a 5 × 5 window, averaged over the four directions at distance 1. It equals the mean
    squared difference of the window's pixel pairs, so box sums give it without a matrix.

    The image's edge is repeated outwards. A NaN makes the gradients next to it 0, and its pairs add
    nothing to the contrast.
    """
    padded = np.pad(np.ascontiguousarray(grey), MARGIN, mode="edge")
    levels = np.floor(padded / _f(step))
    terms = np.empty((len(grey), 2, grey.shape[1]), np.float32)
    width = padded.shape[1]
    _gradient(padded, terms)
    _contrast(levels, np.zeros((3, WINDOW, width), _f), np.zeros((2, width), _f), terms)
    return terms


@kernel
def _gradient(padded: np.ndarray, terms: np.ndarray) -> None:
    """Write the Sobel gradient magnitude to ``terms[:, 0]``. The test ``> 0`` turns NaN into 0."""
    for row in range(len(terms)):
        above, here, below, line = padded[row + 1], padded[row + 2], padded[row + 3], terms[row, 0]
        for i in range(len(line)):
            falling, rising = below[i + 3] - above[i + 1], above[i + 3] - below[i + 1]
            across = falling + rising + _f(2) * (here[i + 3] - here[i + 1])
            down = falling - rising + _f(2) * (below[i + 2] - above[i + 2])
            square = across * across + down * down
            line[i] = np.sqrt(square if square > 0 else _f(0)) * _f(1 / 8)


@kernel
def _contrast(levels: np.ndarray, pairs: np.ndarray, sums: np.ndarray, terms: np.ndarray) -> None:
    """Write the GLCM contrast to ``terms[:, 1]``.

    ``pairs`` is a ring buffer of the last five rows of squared differences: horizontal, vertical,
    and both diagonals together. The divisors 80 and 64 are four directions times 20 or 16 pairs.
    """
    width = levels.shape[1]
    for row in range(len(levels)):
        here, above, slot = levels[row], levels[max(row - 1, 0)], row % WINDOW
        across, down, slanted = pairs[0, slot], pairs[1, slot], pairs[2, slot]
        for i in range(width - 1):
            a, b, c = here[i + 1] - here[i], here[i + 1] - above[i], here[i] - above[i + 1]
            a, b, c = a * a, b * b, c * c
            across[i] = a if a > 0 else _f(0)
            slanted[i] = (b if b > 0 else _f(0)) + (c if c > 0 else _f(0))
        for i in range(width):
            a = (here[i] - above[i]) * (here[i] - above[i])
            down[i] = a if a > 0 else _f(0)
        if row < WINDOW - 1:
            continue
        # A window has 20 pairs across and down, 16 on each diagonal, and none above its first row.
        pairs[1:, (row + 1) % WINDOW] = 0
        wide, tall, line = sums[0], sums[1], terms[row - WINDOW + 1, 1]
        h, v, d = pairs[0], pairs[1], pairs[2]
        for i in range(width):
            wide[i] = (h[0, i] + h[1, i] + h[2, i] + h[3, i] + h[4, i]) * _f(1 / 80)
        for i in range(width):
            wide[i] += (d[0, i] + d[1, i] + d[2, i] + d[3, i] + d[4, i]) * _f(1 / 64)
        for i in range(width):
            tall[i] = (v[0, i] + v[1, i] + v[2, i] + v[3, i] + v[4, i]) * _f(1 / 80)
        for i in range(len(line)):
            total = wide[i] + wide[i + 1] + wide[i + 2] + wide[i + 3]
            line[i] = total + tall[i] + tall[i + 1] + tall[i + 2] + tall[i + 3] + tall[i + 4]
