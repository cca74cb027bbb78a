"""A small convolutional network (a U-Net) that gives the odds of a roof in each cell."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

import numpy as np

from ..runtime import lanes
from ..runtime.jit import kernel

WEIGHTS = Path(__file__).with_name("weights.npz")  # written by tests/benchmarks/fit_buildings.py
BLOCK = 8  # cells across one of the coarsest level
# The level of each 3 × 3 layer, which has cells of 2 ** level, and the planes that it gives.
LAYERS = (
    *((0, 12), (1, 16), (1, 16), (2, 24), (2, 24), (3, 32), (3, 32)),
    *((3, 24), (2, 24), (2, 16), (1, 16), (1, 12), (0, 8)),
)


class Planes:
    """float32 (planes, rows, columns) that are yet to be filled, with zeros before and after each.

    A plane is worked on as one long row, so a cell at the right edge has the next row's first as
    its neighbour. Callers keep a margin.
    """

    def __init__(self, count: int, rows: int, columns: int) -> None:
        self.start = (columns // lanes.WIDTH + 2) * lanes.WIDTH
        length = -(-rows * columns // lanes.WIDTH) + 2 * self.start // lanes.WIDTH
        # An odd length keeps the planes from competing for the same lines of the processor's cache.
        self.flat = lanes.aligned(count * (length | 1), zeroed=False).reshape(count, -1)
        self.flat[:, : self.start] = self.flat[:, self.start + rows * columns :] = 0
        self.cells = self.flat[:, self.start :][:, : rows * columns].reshape(count, rows, columns)


class Network(NamedTuple):
    weights: list[np.ndarray]  # float32 (outputs, inputs, 9) for each layer, and then (inputs,)
    offsets: list[np.ndarray]

    @classmethod
    def load(cls, path: Path = WEIGHTS) -> Network:
        with np.load(path) as file:
            arrays = [file[f"arr_{i}"].astype(np.float32) for i in range(len(file.files))]
        return cls(arrays[: len(arrays) // 2], arrays[len(arrays) // 2 :])

    def odds(self, cues: Sequence[np.ndarray]) -> np.ndarray:
        """Their logarithm, from (rows, columns) cues. Those left out at the end count as 0."""
        rows, columns = cues[0].shape
        return self.forward(_framed(cues))[BLOCK : BLOCK + rows, BLOCK : BLOCK + columns]

    def forward(
        self, planes: Planes, tape: list[tuple[Planes, Planes]] | None = None
    ) -> np.ndarray:
        """``tape`` gets each layer's input and output, which the fitting needs."""
        finer: list[Planes] = []
        first = np.ascontiguousarray(self.weights[0][:, : len(planes.cells)])
        for (level, _), weights, offsets in zip(LAYERS, [first, *self.weights[1:]], self.offsets):
            if level > len(finer):
                finer.append(planes)
                planes = halved(planes)
            elif level < len(finer):
                planes = doubled(planes, finer.pop())
            result = convolved(planes, weights, offsets, 0)
            if tape is not None:
                tape.append((planes, result))
            planes = result
        return np.einsum("p,prc->rc", self.weights[-1], planes.cells) + self.offsets[-1]


def chance(odds: np.ndarray) -> np.ndarray:
    """From the logarithm of odds; 0 for NaN."""
    return np.fmax(0.5 + 0.5 * np.tanh(odds.astype(np.float32) / 2), 0)


def _framed(cues: Sequence[np.ndarray]) -> Planes:
    """In whole blocks, with margins that mirror what they border on."""
    rows, columns = cues[0].shape
    planes = Planes(len(cues), *(side + 2 * BLOCK + -side % BLOCK for side in (rows, columns)))
    for plane, cue in zip(planes.cells, cues):
        plane[BLOCK : BLOCK + rows, BLOCK : BLOCK + columns] = cue
    for cells, side in ((planes.cells, rows), (planes.cells.transpose(0, 2, 1), columns)):
        origins = np.pad(np.arange(side), (BLOCK, BLOCK + -side % BLOCK), "symmetric") + BLOCK
        margin = np.r_[:BLOCK, BLOCK + side : len(origins)]
        cells[:, margin] = cells[:, origins[margin]]
    return planes


def convolved(planes: Planes, weights: np.ndarray, offsets: np.ndarray, least: float) -> Planes:
    """Raised to ``least``. The number of outputs is a multiple of 4."""
    _, rows, columns = planes.cells.shape
    result, end = Planes(len(weights), rows, columns), planes.start + rows * columns
    _convolve(
        planes.flat, weights, offsets, np.float32(least), columns, planes.start, end, result.flat
    )
    result.flat[:, end:] = 0
    return result


def halved(planes: Planes) -> Planes:
    """Half the sum of each 2 × 2 cells."""
    count, rows, columns = planes.cells.shape
    result = Planes(count, rows // 2, columns // 2)
    _halve(planes.flat, planes.start, rows // 2, columns // 2, result.flat, result.start)
    return result


def doubled(coarse: Planes, fine: Planes) -> Planes:
    """``fine`` plus half of the ``coarse`` cell that each of its cells lies in."""
    _, rows, columns = coarse.cells.shape
    result = Planes(*fine.cells.shape)
    _double(coarse.flat, coarse.start, rows, columns, fine.flat, fine.start, result.flat)
    return result


@kernel
def _convolve(
    given: np.ndarray,
    weights: np.ndarray,
    offsets: np.ndarray,
    least: np.float32,
    columns: int,
    start: int,
    end: int,
    result: np.ndarray,
) -> None:
    length = given.shape[1]
    for place in range(start, end, lanes.WIDTH):
        # Four outputs at a time share each load.
        for out in range(0, len(weights), 4):
            a, b, c, d = offsets[out], offsets[out + 1], offsets[out + 2], offsets[out + 3]
            for plane in range(len(given)):
                for row in range(3):
                    first = plane * length + place + (row - 1) * columns - 1
                    for column in range(3):
                        cells, tap = (
                            lanes.load(lanes.address_of(given, first + column)),
                            3 * row + column,
                        )
                        a += cells * weights[out, plane, tap]
                        b += cells * weights[out + 1, plane, tap]
                        c += cells * weights[out + 2, plane, tap]
                        d += cells * weights[out + 3, plane, tap]
            target = lanes.address_of(result, out * length + place)
            lanes.store(target, lanes.maximum(a, least))
            lanes.store(target + 4 * length, lanes.maximum(b, least))
            lanes.store(target + 8 * length, lanes.maximum(c, least))
            lanes.store(target + 12 * length, lanes.maximum(d, least))


@kernel
def _halve(
    fine: np.ndarray, start: int, rows: int, columns: int, coarse: np.ndarray, first: int
) -> None:
    for plane in range(len(fine)):
        for row in range(rows):
            upper = fine[plane, start + 4 * row * columns :]
            lower, target = upper[2 * columns :], coarse[plane, first + row * columns :]
            for i in range(columns):
                total = upper[2 * i] + upper[2 * i + 1] + lower[2 * i] + lower[2 * i + 1]
                target[i] = np.float32(0.5) * total


@kernel
def _double(
    coarse: np.ndarray,
    first: int,
    rows: int,
    columns: int,
    fine: np.ndarray,
    start: int,
    result: np.ndarray,
) -> None:
    for plane in range(len(fine)):
        for row in range(2 * rows):
            source, place = coarse[plane, first + row // 2 * columns :], start + 2 * row * columns
            own, target = fine[plane, place:], result[plane, place:]
            for i in range(columns):
                half = np.float32(0.5) * source[i]
                target[2 * i], target[2 * i + 1] = own[2 * i] + half, own[2 * i + 1] + half
