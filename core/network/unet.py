"""A small convolutional network (a U-Net) that gives the odds of a roof in each cell."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

import numpy as np

from ..runtime.jit import kernel
from .convolution import convolve_3x3

# The level of each 3 × 3 layer, which has cells of 2 ** level, and the planes that it gives.
LAYERS = (
    *((0, 12), (1, 18), (1, 18), (2, 24), (2, 24), (3, 36), (3, 36), (4, 48), (4, 36)),
    *((3, 36), (3, 24), (2, 24), (2, 18), (1, 18), (1, 12), (0, 6)),
)
BLOCK = 16  # cells across one of the coarsest level
_MARGIN = 8  # cells


class UNet(NamedTuple):
    weights: list[np.ndarray]  # float32 (outputs, inputs, 3, 3) for each layer, and then (inputs,)
    biases: list[np.ndarray]

    @classmethod
    def load(cls, path: Path) -> UNet:
        with np.load(path) as file:
            arrays = [file[f"arr_{i}"].astype(np.float32) for i in range(len(file.files))]
        return cls(arrays[: len(arrays) // 2], arrays[len(arrays) // 2 :])

    def rotated(self) -> UNet:
        """As if it saw the scene from the other side. It then errs in other places."""
        *layers, last = self.weights
        return UNet([*(each[..., ::-1, ::-1] for each in layers), last], self.biases)

    def forward(
        self, planes: np.ndarray, tape: list[tuple[np.ndarray, np.ndarray]] | None = None
    ) -> np.ndarray:
        """``planes`` are float32 (cues, rows, columns), in whole blocks.

        ``tape`` gets each layer's input and output, which the fitting needs.
        """
        finer: list[np.ndarray] = []
        for (level, _), weights, offsets in zip(LAYERS, self.weights, self.biases):
            if level > len(finer):
                finer.append(planes if tape is None else planes.copy())
                planes = downsample(planes)
            elif level < len(finer):
                planes = upsample_add(planes, finer.pop())
            result = convolve_3x3(planes, weights[:, : len(planes)], offsets, 0)
            if tape is not None:
                tape.append((planes, result))
            planes = result
        return np.einsum("p,prc->rc", self.weights[-1], planes) + self.biases[-1]


class PaddedInput:
    """Room for ``count`` cues of a ``shape``: whole blocks, with margins that mirror the cues."""

    def __init__(self, count: int, shape: tuple[int, ...]) -> None:
        self._own = tuple(slice(_MARGIN, _MARGIN + side) for side in shape)
        sides = [side + 2 * _MARGIN + -(side + 2 * _MARGIN) % BLOCK for side in shape]
        self._planes = np.empty((count, *sides), np.float32)

    def put(self, first: int, cues: Sequence[np.ndarray] | np.ndarray) -> None:
        planes = self._planes[first : first + len(cues)]
        for plane, cue in zip(planes, cues):
            plane[self._own] = cue
        for cells, side in zip((planes, planes.transpose(0, 2, 1)), cues[0].shape):
            after = cells.shape[1] - side - _MARGIN
            origins = np.pad(np.arange(side), (_MARGIN, after), "symmetric") + _MARGIN
            margin = np.r_[:_MARGIN, _MARGIN + side : len(origins)]
            cells[:, margin] = cells[:, origins[margin]]

    def logits(self, network: UNet, count: int | None = None) -> np.ndarray:
        """Their logarithm, from all cues or the first ``count``. The others count as 0."""
        return network.forward(self._planes[:count])[self._own]


def sigmoid(odds: np.ndarray) -> np.ndarray:
    """From the logarithm of odds; 0 for NaN."""
    return np.fmax(0.5 + 0.5 * np.tanh(odds.astype(np.float32) / 2), 0)


def downsample(planes: np.ndarray) -> np.ndarray:
    """Half the sum of each 2 × 2 cells."""
    count, rows, columns = planes.shape
    result = np.empty((count, rows // 2, columns // 2), np.float32)
    _downsample(planes.reshape(-1, columns), result.reshape(-1, columns // 2))
    return result


def upsample_add(coarse: np.ndarray, fine: np.ndarray) -> np.ndarray:
    """``fine``, to each of whose cells half of the ``coarse`` one that it lies in is added."""
    _upsample_add(*(each.reshape(-1, each.shape[2]) for each in (coarse, fine)))
    return fine


@kernel
def _downsample(fine: np.ndarray, coarse: np.ndarray) -> None:
    for row in range(len(coarse)):
        upper, lower, target = fine[2 * row], fine[2 * row + 1], coarse[row]
        for i in range(len(target)):
            total = upper[2 * i] + upper[2 * i + 1] + lower[2 * i] + lower[2 * i + 1]
            target[i] = np.float32(0.5) * total


@kernel
def _upsample_add(coarse: np.ndarray, fine: np.ndarray) -> None:
    for row in range(len(fine)):
        source, target = coarse[row // 2], fine[row]
        for i in range(len(source)):
            half = np.float32(0.5) * source[i]
            target[2 * i], target[2 * i + 1] = target[2 * i] + half, target[2 * i + 1] + half
