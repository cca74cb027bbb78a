"""Gradient descent for the network of ``buildings``."""

import measure  # noqa: F401 (it makes the checkout importable)
import numba
import numpy as np

from geoslic.core.network.convolution import (
    FILTER_TRANSFORM,
    RUN,
    convolve_3x3,
    transform_buffer,
    transform_input,
)
from geoslic.core.network.unet import LAYERS, UNet, downsample, sigmoid, upsample_add
from geoslic.core.runtime import lanes

DECAY = 0.03


def untrained(cues, random):
    counts = [cues, *(count for _, count in LAYERS)]
    weights = [
        random.normal(0, (2 / 9 / a) ** 0.5, (b, a, 3, 3)) for a, b in zip(counts, counts[1:])
    ]
    weights.append(np.resize([0.3, -0.3], counts[-1]))
    offsets = [np.zeros(count, np.float32) for count in (*counts[1:], 1)]
    return UNet([each.astype(np.float32) for each in weights], offsets)


def slopes(network, planes, answers, shares):
    """The cross-entropy, summed by ``shares``, and its derivatives in the form of a network."""
    tape = []
    odds = network.forward(planes, tape)
    loss = np.sum(shares * (np.maximum(odds, 0) + np.log1p(np.exp(-np.abs(odds))) - answers * odds))
    error, last = (sigmoid(odds) - answers) * shares, tape[-1][1]
    found = UNet([np.einsum("prc,rc->p", last, error)], [error.sum()[None]])
    back, skipped = network.weights[-1][:, None, None] * error, []
    for layer, (given, result) in reversed(list(enumerate(tape))):
        found.biases.insert(0, _gate(back.reshape(len(back), -1), result.reshape(len(back), -1)))
        found.weights.insert(0, _correlated(given, back))
        if layer:
            turned = network.weights[layer].transpose(1, 0, 2, 3)[..., ::-1, ::-1]
            back = convolve_3x3(back, turned, np.zeros(len(turned), np.float32), -np.inf)
            # Halving and doubling are each other's transpose.
            if LAYERS[layer][0] < LAYERS[layer - 1][0]:
                skipped.append(back)
                back = downsample(back)
            elif LAYERS[layer][0] > LAYERS[layer - 1][0]:
                back = upsample_add(back, skipped.pop())
    return loss, found


def descend(start, batch, steps, rate):
    """A new network. ``batch()`` gives the arguments of ``slopes``.

    The layers move along their orthogonalised momentum (Muon), and the rest as in Adam.
    """
    network = UNet(*([each.copy() for each in part] for part in start))
    values = [*network.weights, *network.biases]
    means, squares = ([np.zeros_like(each) for each in values] for _ in range(2))
    running = 0
    for step in range(1, steps + 1):
        loss, found = slopes(network, *batch())
        running += (loss - running) * max(0.005, 1 / step)
        if step % 1000 == 0:
            print(f"Step {step}: loss {running:.4f}", flush=True)
        pace = rate * min(step / 30, 1, 1.4 * (1 - step / steps) + 0.01)
        # One odd batch is not to outweigh many.
        scale = 1 / max(sum(np.sum(each * each) for each in found.weights) ** 0.5, 0.5)
        for value, slope, mean, square in zip(
            values, [*found.weights, *found.biases], means, squares
        ):
            mean += 0.07 * (scale * slope - mean)
            if value.ndim == 4:
                move = (mean + 0.07 * scale * slope).reshape(len(value), -1)
                sizes, axes = np.linalg.eigh(move @ move.T)
                move = (axes / np.sqrt(np.abs(sizes) + 1e-4 * sizes[-1] + 1e-20)) @ axes.T @ move
                value -= pace * (move.reshape(value.shape) + DECAY * value)
            else:
                square += max(0.01, 1 / step) * ((scale * slope) ** 2 - square)
                value -= 0.3 * pace * mean / (np.sqrt(square) + 1e-8)
    return network


@numba.njit(fastmath=True)
def _gate(back, result):
    """Nothing passes back through a cell that was raised to 0. Gives each plane's sum."""
    sums = np.zeros(len(back), np.float32)
    for plane in range(len(back)):
        total = np.float32(0)
        for i in range(back.shape[1]):
            back[plane, i] *= np.float32(result[plane, i] > 0)
            total += back[plane, i]
        sums[plane] = total
    return sums


def _correlated(given, back):
    """The derivatives by a layer's weights, found by way of the convolution's six mixtures."""
    assert given.shape[1] % 4 == 0, "the kernel reads four rows at a time"
    if extra := -given.shape[2] % lanes.WIDTH:
        given, back = (np.pad(each, [(0, 0), (0, 0), (0, extra)]) for each in (given, back))
    found = np.zeros((6, len(back), len(given), 3), np.float32)
    spare = (transform_buffer(len(each), each.shape[2]) for each in (given, back))
    _correlate(given, back, *spare, found)
    return np.tensordot(FILTER_TRANSFORM, found, (0, 0)).transpose(1, 2, 0, 3)


@numba.njit
def _correlate(given, back, mixed, errors, found):
    (count, rows, columns), length, step = back.shape, mixed.shape[2], errors.strides[0]
    totals = np.empty(6, np.float32)
    for top in range(0, rows, 4):
        transform_input(given, top, mixed)
        for out in range(count):
            for place in range(0, columns, lanes.WIDTH):
                at = lanes.address_of(back, (out * rows + top) * columns + place)
                w, x = lanes.load(at), lanes.load(at + 4 * columns)
                y, z = lanes.load(at + 8 * columns), lanes.load(at + 12 * columns)
                target = lanes.address_of(errors, out * length + place)
                lanes.store(target, w)
                lanes.store(target + step, (w + y) + (x + z))
                lanes.store(target + 2 * step, (w + y) - (x + z))
                lanes.store(target + 3 * step, (w + 4 * y) + (2 * x + 8 * z))
                lanes.store(target + 4 * step, (w + 4 * y) - (2 * x + 8 * z))
                lanes.store(target + 5 * step, z)
        for mixture in range(6):
            for plane in range(len(given)):
                cells = lanes.address_of(mixed, (mixture * len(given) + plane) * length + RUN)
                for out in range(0, count, 2):
                    first = lanes.address_of(errors, (mixture * count + out) * length)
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
                        found[mixture, out, plane, tap] += totals[tap]
                        found[mixture, out + 1, plane, tap] += totals[3 + tap]
