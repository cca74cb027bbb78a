"""What stands above the ground, and means along it that do not reach across its walls."""

from __future__ import annotations

import numpy as np

from ..raster.grid import Grid
from ..runtime import lanes
from ..runtime.jit import kernel, subroutine

RAISED_HEIGHT = 2.0  # metres: what is lower is not weighed
DECAY_LENGTH = 6.0  # metres over which a value fades to a third
_FREE_SLOPE, _FREE_PLANAR_SLOPE = (
    0.3,
    1.2,
)  # the steepest gradients that are no obstacle: any, and an even one
_HEIGHT_COST = 15.0  # a metre of height beyond that counts as this many metres of distance
_ROUNDS = 2


class Surface:
    """``above`` is float32 (rows, columns): metres above the ground, or NaN."""

    def __init__(self, above: np.ndarray, grid: Grid) -> None:
        self.grid, self.known, self.heights = grid, above == above, np.fmax(above, 0)
        self.raised, self.level = self.heights >= RAISED_HEIGHT, _fill_pits(self.heights)
        shape = [side + -side % lanes.SIDE for side in above.shape]
        self._sums, self._spare = np.empty(shape, np.float32), np.empty(shape, np.float32)
        self._turned = np.empty(shape[::-1], np.float32)
        self._own = self._sums[: len(above), : above.shape[1]]
        self._sums[:] = np.nan
        np.copyto(self._own, self.level, where=self.raised)
        self._down = _transmission(self._sums, grid.pixel_size[1])
        self._across = _transmission(self._sums.T.copy(), grid.pixel_size[0])
        # The sum of a cell's weights, which grows with the size of its surface.
        self.size = np.maximum(self._summed(self.raised), np.float32(1e-6))

    def mean(self, layer: np.ndarray) -> np.ndarray:
        """Over what is raised, by nearness along it.

        A chimney or a corner is thus outvoted by the roof that it belongs to.
        """
        return self._summed(layer) / self.size

    def _summed(self, layer: np.ndarray) -> np.ndarray:
        self._sums[len(layer) :] = self._sums[:, layer.shape[1] :] = 0
        np.multiply(layer, self.raised, out=self._own)
        _recursive_filter(self._sums, self._down, self._across, self._turned, self._spare.ravel())
        return self._own


def _fill_pits(heights: np.ndarray) -> np.ndarray:
    """Raised to about the median of 3 × 3 cells: a laser passes through skylights and gaps."""
    middle = np.pad(heights, 1, mode="edge")
    for _ in range(2):
        a, b, c = middle[:-2], middle[1:-1], middle[2:]
        middle = np.maximum(np.minimum(a, b), np.minimum(np.maximum(a, b), c)).T
    return np.maximum(heights, middle)


def _transmission(heights: np.ndarray, step: float) -> np.ndarray:
    """The share of a value that passes from each row to the next."""
    shares = np.zeros_like(heights)
    _log_transmission(heights, np.float32(step), shares)
    return np.exp(shares, out=shares)


@kernel
def _log_transmission(heights: np.ndarray, step: np.float32, found: np.ndarray) -> None:
    """From each row to the next, negative and in units of the reach."""
    rows, zero, far = len(heights), np.float32(0), np.float32(10 * DECAY_LENGTH)
    pitch, even = np.float32(_FREE_SLOPE) * step, np.float32(_FREE_PLANAR_SLOPE) * step
    for row in range(rows - 1):
        a, b = heights[max(row - 1, 0)], heights[row]
        c, d, target = heights[row + 1], heights[min(row + 2, rows - 1)], found[row]
        for i in range(len(target)):
            rise = c[i] - b[i]
            before, after = abs(rise - (b[i] - a[i])), abs(d[i] - c[i] - rise)
            uneven, climb = max(before, after, abs(rise) - even), abs(rise) - pitch
            climb = uneven if before + after == before + after and uneven < climb else climb
            distance = min(max(climb, zero) * np.float32(_HEIGHT_COST) + step, far)
            target[i] = (distance if rise == rise else far) * np.float32(-1 / DECAY_LENGTH)


@kernel
def _recursive_filter(
    sums: np.ndarray, down: np.ndarray, across: np.ndarray, turned: np.ndarray, spare: np.ndarray
) -> None:
    # A sweep along a row cannot use vectors, so rows are turned into columns for it.
    for _ in range(_ROUNDS):
        _sweep(sums, down, spare)
        _transpose(sums, turned)
        _sweep(turned, across, spare)
        _transpose(turned, sums)


@subroutine
def _sweep(sums: np.ndarray, shares: np.ndarray, spare: np.ndarray) -> None:
    """Add what passes to each cell along its column."""
    rows, columns = sums.shape
    carried = spare[(rows - 1) * columns :]
    for i in range(columns):
        carried[i] = 0
    for row in range(rows - 2, -1, -1):
        own, lower = spare[row * columns :], spare[(row + 1) * columns :]
        given, share = sums[row + 1], shares[row]
        for i in range(columns):
            own[i] = (lower[i] + given[i]) * share[i]
    for row in range(rows - 1):
        own, from_below, share = sums[row], spare[row * columns :], shares[row]
        for i in range(columns):
            from_above = own[i] + carried[i]
            own[i], carried[i] = from_above + from_below[i], from_above * share[i]
    own = sums[rows - 1]
    for i in range(columns):
        own[i] += carried[i]


@subroutine
def _transpose(source: np.ndarray, target: np.ndarray) -> None:
    rows, columns = source.shape
    for top in range(0, rows, 2 * lanes.SIDE):
        for left in range(0, columns, lanes.SIDE):
            # Two squares fill a line of the cache.
            for row in range(top, min(top + 2 * lanes.SIDE, rows), lanes.SIDE):
                to = lanes.address_of(target, left * rows + row)
                lanes.transpose(to, rows, lanes.address_of(source, row * columns + left), columns)
