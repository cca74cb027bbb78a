"""Average values along roofs and tree crowns, without averaging across walls.

A cell is raised if it is at least ``RAISED_HEIGHT`` above the ground. ``Surface.mean`` is an
edge-preserving recursive filter over the raised cells, guided by their heights. The weight between
two cells is exp(-d / ``DECAY_LENGTH``), where d is their distance along a row or column plus a
penalty for each step in height between them. Sweeps along columns and rows alternate. The roof
network's features and logits are smoothed this way. The constants were chosen empirically.
"""

from __future__ import annotations

import numpy as np

from ..raster.grid import Grid
from ..runtime import lanes
from ..runtime.jit import kernel, subroutine

RAISED_HEIGHT = 2.0  # metres: lower cells are not classified
DECAY_LENGTH = 6.0  # metres over which a weight falls to 1 / e
_FREE_SLOPE, _FREE_PLANAR_SLOPE = 0.3, 1.2  # the steepest gradients that have no penalty
_HEIGHT_COST = 15.0  # metres of distance that are added for each metre of rise beyond those
_ROUNDS = 2  # sweeps in each direction


class Surface:
    """Hold the heights of one tile and the filter weights that follow from them.

    ``ndsm`` is float32 (rows, columns), in metres above the ground, with NaN in voids. The
    attributes have the same shape:

    - ``known``, ``raised``: masks of the cells that have a height, and of those that are raised.
    - ``heights``: the nDSM, with negative values and voids set to 0.
    - ``pitless``: the same, with narrow pits filled.
    - ``size``: the sum of a cell's filter weights.
    """

    def __init__(self, ndsm: np.ndarray, grid: Grid) -> None:
        self.grid, self.known, self.heights = grid, ndsm == ndsm, np.fmax(ndsm, 0)
        self.raised, self.pitless = self.heights >= RAISED_HEIGHT, _fill_pits(self.heights)
        shape = [side + -side % lanes.SIDE for side in ndsm.shape]
        self._sums, self._spare = np.empty(shape, np.float32), np.empty(shape, np.float32)
        self._transposed = np.empty(shape[::-1], np.float32)
        self._own = self._sums[: len(ndsm), : ndsm.shape[1]]
        self._sums[:] = np.nan
        np.copyto(self._own, self.pitless, where=self.raised)
        self._down = _transmission(self._sums, grid.pixel_size[1])
        self._across = _transmission(self._sums.T.copy(), grid.pixel_size[0])
        # The sum of a cell's weights, which grows with the size of its surface.
        self.size = np.maximum(self._weighted_sum(self.raised), np.float32(1e-6))

    def mean(self, layer: np.ndarray) -> np.ndarray:
        """Return the weighted mean of ``layer`` over the raised cells around each cell.

        A chimney or a corner thus takes nearly the value of the roof that it belongs to.
        """
        return self._weighted_sum(layer) / self.size

    def _weighted_sum(self, layer: np.ndarray) -> np.ndarray:
        """Return the filtered ``layer``, as a view of a buffer that the next call overwrites."""
        self._sums[len(layer) :] = self._sums[:, layer.shape[1] :] = 0
        np.multiply(layer, self.raised, out=self._own)
        _filter(self._sums, self._down, self._across, self._transposed, self._spare.ravel())
        return self._own


def _fill_pits(heights: np.ndarray) -> np.ndarray:
    """Raise each cell to about its 3 × 3 median, as LiDAR passes through skylights and gaps."""
    middle = np.pad(heights, 1, mode="edge")
    for _ in range(2):
        a, b, c = middle[:-2], middle[1:-1], middle[2:]
        middle = np.maximum(np.minimum(a, b), np.minimum(np.maximum(a, b), c)).T
    return np.maximum(heights, middle)


def _transmission(heights: np.ndarray, step: float) -> np.ndarray:
    """Return the filter weight between each row and the next, which is ``step`` metres away."""
    shares = np.zeros_like(heights)
    _log_transmission(heights, np.float32(step), shares)
    return np.exp(shares, out=shares)


@kernel
def _log_transmission(heights: np.ndarray, step: np.float32, found: np.ndarray) -> None:
    """Fill ``found`` with minus the penalised distance to the next row, in decay lengths.

    The penalty is for the rise beyond ``_FREE_SLOPE``. On a planar slope, it is only for the change
    in the rise or for the rise beyond ``_FREE_PLANAR_SLOPE``. NaN blocks the filter.
    """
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
def _filter(
    sums: np.ndarray,
    down: np.ndarray,
    across: np.ndarray,
    transposed: np.ndarray,
    spare: np.ndarray,
) -> None:
    """Filter ``sums`` in place, with the weights ``down`` and ``across`` (which is transposed)."""
    # A sweep along a row cannot be vectorised, so the array is transposed for it.
    for _ in range(_ROUNDS):
        _sweep(sums, down, spare)
        _transpose(sums, transposed)
        _sweep(transposed, across, spare)
        _transpose(transposed, sums)


@subroutine
def _sweep(sums: np.ndarray, shares: np.ndarray, spare: np.ndarray) -> None:
    """Add to each cell the decayed values of all other cells of its column, in two passes."""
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
            # Two 8 × 8 blocks together fill whole cache lines.
            for row in range(top, min(top + 2 * lanes.SIDE, rows), lanes.SIDE):
                to = lanes.address_of(target, left * rows + row)
                lanes.transpose(to, rows, lanes.address_of(source, row * columns + left), columns)
