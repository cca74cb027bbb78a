"""Train a ``UNet`` by backpropagation, with NumPy and Numba alone."""

from __future__ import annotations

from typing import Callable

import numba
import numpy as np
from numpy.random import Generator

from geoslic.core.network.convolution import (
    FILTER_TRANSFORM,
    RUN,
    convolve_3x3,
    transform_buffer,
    transform_input,
)
from geoslic.core.network.unet import LAYERS, UNet, downsample, sigmoid, upsample_add
from geoslic.core.runtime import lanes

WEIGHT_DECAY = 0.03


def initial_network(features: int, random: Generator) -> UNet:
    """Return a network with He-initialised weights, for so many input ``features``."""
    counts = [features, *(count for _, count in LAYERS)]
    weights = [
        random.normal(0, (2 / 9 / a) ** 0.5, (b, a, 3, 3)) for a, b in zip(counts, counts[1:])
    ]
    weights.append(np.resize([0.3, -0.3], counts[-1]))
    offsets = [np.zeros(count, np.float32) for count in (*counts[1:], 1)]
    return UNet([each.astype(np.float32) for each in weights], offsets)


def gradients(
    network: UNet, planes: np.ndarray, targets: np.ndarray, weights: np.ndarray
) -> tuple[float, UNet]:
    """Return the cross-entropy, summed with per-pixel ``weights``, and its gradients.

    The gradients have the shapes of the network's parameters, and so come as a ``UNet``.
    """
    tape = []
    logits = network.forward(planes, tape)
    loss = np.sum(
        weights * (np.maximum(logits, 0) + np.log1p(np.exp(-np.abs(logits))) - targets * logits)
    )
    error, last = (sigmoid(logits) - targets) * weights, tape[-1][1]
    found = UNet([np.einsum("prc,rc->p", last, error)], [error.sum()[None]])
    delta, skipped = network.weights[-1][:, None, None] * error, []
    for layer, (inputs, result) in reversed(list(enumerate(tape))):
        found.biases.insert(
            0, _relu_backward(delta.reshape(len(delta), -1), result.reshape(len(delta), -1))
        )
        found.weights.insert(0, _weight_gradients(inputs, delta))
        if layer:
            flipped = network.weights[layer].transpose(1, 0, 2, 3)[..., ::-1, ::-1]
            delta = convolve_3x3(delta, flipped, np.zeros(len(flipped), np.float32), -np.inf)
            # Downsampling and upsampling are each other's transpose.
            if LAYERS[layer][0] < LAYERS[layer - 1][0]:
                skipped.append(delta)
                delta = downsample(delta)
            elif LAYERS[layer][0] > LAYERS[layer - 1][0]:
                delta = upsample_add(delta, skipped.pop())
    return loss, found


def train(
    start: UNet, batch: Callable[[], tuple[np.ndarray, ...]], steps: int, rate: float
) -> UNet:
    """Return a trained copy of ``start``. ``batch()`` returns the arrays for ``gradients``.

    The 3 × 3 layers move along their orthogonalised momentum (Muon), and the other parameters as in
    Adam. The learning rate warms up to ``rate``, and later decays linearly.
    """
    network = UNet(*([each.copy() for each in part] for part in start))
    values = [*network.weights, *network.biases]
    means, squares = ([np.zeros_like(each) for each in values] for _ in range(2))
    running = 0
    for step in range(1, steps + 1):
        loss, found = gradients(network, *batch())
        running += (loss - running) * max(0.005, 1 / step)
        if step % 1000 == 0:
            print(f"Step {step}: loss {running:.4f}", flush=True)
        step_size = rate * min(step / 30, 1, 1.4 * (1 - step / steps) + 0.01)
        # Normalise the gradient, so that one unusual batch cannot outweigh many others.
        scale = 1 / max(sum(np.sum(each * each) for each in found.weights) ** 0.5, 0.5)
        for value, gradient, mean, square in zip(
            values, [*found.weights, *found.biases], means, squares
        ):
            mean += 0.07 * (scale * gradient - mean)
            if value.ndim == 4:
                move = (mean + 0.07 * scale * gradient).reshape(len(value), -1)
                sizes, axes = np.linalg.eigh(move @ move.T)
                move = (axes / np.sqrt(np.abs(sizes) + 1e-4 * sizes[-1] + 1e-20)) @ axes.T @ move
                value -= step_size * (move.reshape(value.shape) + WEIGHT_DECAY * value)
            else:
                square += max(0.01, 1 / step) * ((scale * gradient) ** 2 - square)
                value -= 0.3 * step_size * mean / (np.sqrt(square) + 1e-8)
    return network


@numba.njit(fastmath=True)
def _relu_backward(delta: np.ndarray, result: np.ndarray) -> np.ndarray:
    """Zero ``delta`` in place where the ReLU gave 0, and return the gradients of the biases."""
    sums = np.zeros(len(delta), np.float32)
    for plane in range(len(delta)):
        total = np.float32(0)
        for i in range(delta.shape[1]):
            delta[plane, i] *= np.float32(result[plane, i] > 0)
            total += delta[plane, i]
        sums[plane] = total
    return sums


def _weight_gradients(inputs: np.ndarray, delta: np.ndarray) -> np.ndarray:
    """Return the gradients of a layer's weights, computed in the Winograd domain."""
    assert inputs.shape[1] % 4 == 0, "the kernel reads four rows at a time"
    if extra := -inputs.shape[2] % lanes.WIDTH:
        inputs, delta = (np.pad(each, [(0, 0), (0, 0), (0, extra)]) for each in (inputs, delta))
    found = np.zeros((6, len(delta), len(inputs), 3), np.float32)
    spare = (transform_buffer(len(each), each.shape[2]) for each in (inputs, delta))
    _correlate(inputs, delta, *spare, found)
    return np.tensordot(FILTER_TRANSFORM, found, (0, 0)).transpose(1, 2, 0, 3)


@numba.njit
def _correlate(
    inputs: np.ndarray,
    delta: np.ndarray,
    transformed: np.ndarray,
    errors: np.ndarray,
    found: np.ndarray,
) -> None:
    """Add to ``found`` the correlations of the transformed inputs and output gradients."""
    (count, rows, columns), length, step = delta.shape, transformed.shape[2], errors.strides[0]
    totals = np.empty(6, np.float32)
    for top in range(0, rows, 4):
        transform_input(inputs, top, transformed)
        for out in range(count):
            for place in range(0, columns, lanes.WIDTH):
                at = lanes.address_of(delta, (out * rows + top) * columns + place)
                w, x = lanes.load(at), lanes.load(at + 4 * columns)
                y, z = lanes.load(at + 8 * columns), lanes.load(at + 12 * columns)
                target = lanes.address_of(errors, out * length + place)
                lanes.store(target, w)
                lanes.store(target + step, (w + y) + (x + z))
                lanes.store(target + 2 * step, (w + y) - (x + z))
                lanes.store(target + 3 * step, (w + 4 * y) + (2 * x + 8 * z))
                lanes.store(target + 4 * step, (w + 4 * y) - (2 * x + 8 * z))
                lanes.store(target + 5 * step, z)
        for term in range(6):
            for plane in range(len(inputs)):
                cells = lanes.address_of(transformed, (term * len(inputs) + plane) * length + RUN)
                for out in range(0, count, 2):
                    first = lanes.address_of(errors, (term * count + out) * length)
                    a = b = c = d = e = f = np.float32(0)
                    for at in range(0, 4 * columns, 4 * lanes.WIDTH):
                        one, two = lanes.load(first + at), lanes.load(first + 4 * length + at)
                        left = lanes.load(cells + at - 4)
                        a, d = a + one * left, d + two * left
                        middle = lanes.load(cells + at)
                        b, e = b + one * middle, e + two * middle
                        right = lanes.load(cells + at + 4)
                        c, f = c + one * right, f + two * right
                    lanes.store_totals(lanes.address_of(totals, 0), (a, b, c, d))
                    totals[4], totals[5] = lanes.total(e), lanes.total(f)
                    for tap in range(3):
                        found[term, out, plane, tap] += totals[tap]
                        found[term, out + 1, plane, tap] += totals[3 + tap]
