"""Run a small U-Net (Ronneberger et al. 2015) that gives one logit for each pixel.

The network has the 3 × 3 convolutions of ``LAYERS``, each followed by a ReLU, and then one 1 × 1
convolution. Going down a level halves the resolution. Going up doubles it, and adds the planes
(channels) that were last computed at that level: the skip connection. The caller supplies the
weights file and the input features, and decides what the logit means.
"""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

import numpy as np

from ..runtime.jit import kernel
from .convolution import convolve_3x3

# (level, output planes) of each 3 × 3 layer. A pixel of a level spans 2 ** level input pixels.
LAYERS = (
    *((0, 12), (1, 18), (1, 18), (2, 24), (2, 24), (3, 36), (3, 36), (4, 48), (4, 36)),
    *((3, 36), (3, 24), (2, 24), (2, 18), (1, 18), (1, 12), (0, 6)),
)
BLOCK = 16  # input pixels across one pixel of the coarsest level
_MARGIN = 8  # pixels of padding; chosen empirically


class UNet(NamedTuple):
    """Hold the weights of a trained network, and evaluate it.

    ``weights`` has a float32 (outputs, inputs, 3, 3) array for each of ``LAYERS``, and then the
    (inputs,) array of the last layer. ``biases`` has an (outputs,) array for each of those.
    """

    weights: list[np.ndarray]  # float32 (outputs, inputs, 3, 3) for each layer, and then (inputs,)
    biases: list[np.ndarray]

    @classmethod
    def load(cls, path: Path) -> UNet:
        """Read an npz file that holds all weights and then all biases, as unnamed arrays."""
        with np.load(path) as file:
            arrays = [file[f"arr_{i}"].astype(np.float32) for i in range(len(file.files))]
        return cls(arrays[: len(arrays) // 2], arrays[len(arrays) // 2 :])

    def rotated(self) -> UNet:
        """Return the network with its filters rotated by 180°.

        This equals rotating the input and rotating the output back. The errors then fall in other
        places, so a mean with the original network is more accurate.
        """
        *layers, last = self.weights
        return UNet([*(each[..., ::-1, ::-1] for each in layers), last], self.biases)

    def forward(
        self, planes: np.ndarray, tape: list[tuple[np.ndarray, np.ndarray]] | None = None
    ) -> np.ndarray:
        """Return the (rows, columns) logits of float32 (features, rows, columns) ``planes``.

        Rows and columns must be multiples of ``BLOCK``. Trailing features may be left out, and then
        count as 0. Each layer's input and output are appended to ``tape``, for backpropagation.
        """
        skips: list[np.ndarray] = []
        for (level, _), weights, biases in zip(LAYERS, self.weights, self.biases):
            if level > len(skips):
                skips.append(planes if tape is None else planes.copy())
                planes = downsample(planes)
            elif level < len(skips):
                planes = upsample_add(planes, skips.pop())
            result = convolve_3x3(planes, weights[:, : len(planes)], biases, 0)
            if tape is not None:
                tape.append((planes, result))
            planes = result
        return np.einsum("p,prc->rc", self.weights[-1], planes) + self.biases[-1]


class PaddedInput:
    """Hold ``count`` input features of one (rows, columns) ``shape``, padded for the network.

    The padding mirrors the features. It is at least ``_MARGIN`` wide, and makes both sides
    multiples of ``BLOCK``.
    """

    def __init__(self, count: int, shape: tuple[int, ...]) -> None:
        self._inner = tuple(slice(_MARGIN, _MARGIN + side) for side in shape)
        sides = [side + 2 * _MARGIN + -(side + 2 * _MARGIN) % BLOCK for side in shape]
        self._planes = np.empty((count, *sides), np.float32)

    def put(self, first: int, features: Sequence[np.ndarray] | np.ndarray) -> None:
        """Store ``features`` in the planes from index ``first``, and fill their padding."""
        planes = self._planes[first : first + len(features)]
        for plane, feature in zip(planes, features):
            plane[self._inner] = feature
        for cells, side in zip((planes, planes.transpose(0, 2, 1)), features[0].shape):
            after = cells.shape[1] - side - _MARGIN
            origins = np.pad(np.arange(side), (_MARGIN, after), "symmetric") + _MARGIN
            margin = np.r_[:_MARGIN, _MARGIN + side : len(origins)]
            cells[:, margin] = cells[:, origins[margin]]

    def logits(self, network: UNet, count: int | None = None) -> np.ndarray:
        """Return the logits without the padding, from all features or the first ``count``."""
        return network.forward(self._planes[:count])[self._inner]


def sigmoid(logits: np.ndarray) -> np.ndarray:
    """Convert logits to float32 probabilities. NaN becomes 0."""
    return np.fmax(0.5 + 0.5 * np.tanh(logits.astype(np.float32) / 2), 0)


def downsample(planes: np.ndarray) -> np.ndarray:
    """Return half the sum of each 2 × 2 block, which is the transpose of the upsampling."""
    count, rows, columns = planes.shape
    result = np.empty((count, rows // 2, columns // 2), np.float32)
    _downsample(planes.reshape(-1, columns), result.reshape(-1, columns // 2))
    return result


def upsample_add(coarse: np.ndarray, fine: np.ndarray) -> np.ndarray:
    """Add half of each ``coarse`` value to its 2 × 2 block of ``fine``, and return ``fine``."""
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
