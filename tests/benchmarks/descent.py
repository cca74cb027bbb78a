"""Gradient descent for the network of ``buildings``."""

import measure  # noqa: F401 (it makes the checkout importable)
import numba
import numpy as np

from geoslic.core.buildings.network import (
    LAYERS,
    Network,
    Planes,
    chance,
    convolved,
    doubled,
    halved,
)
from geoslic.core.runtime import lanes

DECAY = 0.03


def untrained(cues, random):
    counts = [cues, *(count for _, count in LAYERS)]
    weights = [random.normal(0, (2 / 9 / a) ** 0.5, (b, a, 9)) for a, b in zip(counts, counts[1:])]
    weights.append(np.resize([0.3, -0.3], counts[-1]))
    offsets = [np.zeros(count, np.float32) for count in (*counts[1:], 1)]
    return Network([each.astype(np.float32) for each in weights], offsets)


def slopes(network, planes, answers, shares):
    """The cross-entropy, summed by ``shares``, and its derivatives in the form of a network."""
    tape = []
    odds = network.forward(planes, tape)
    loss = np.sum(shares * (np.maximum(odds, 0) + np.log1p(np.exp(-np.abs(odds))) - answers * odds))
    error, last = (chance(odds) - answers) * shares, tape[-1][1].cells
    found = Network([np.einsum("prc,rc->p", last, error)], [error.sum()[None]])
    back, skipped = Planes(*last.shape), []
    np.multiply(network.weights[-1][:, None, None], error, out=back.cells)
    for layer, (given, result) in reversed(list(enumerate(tape))):
        weights = network.weights[layer]
        found.offsets.insert(0, _gate(back.flat, result.flat))
        found.weights.insert(0, np.zeros_like(weights))
        _, rows, columns = back.cells.shape
        _correlate(given.flat, back.flat, columns, back.start, rows * columns, found.weights[0])
        if layer:
            turned = np.ascontiguousarray(weights.transpose(1, 0, 2)[..., ::-1])
            back = convolved(back, turned, np.zeros(len(turned), np.float32), -np.inf)
            # Halving and doubling are each other's transpose.
            if LAYERS[layer][0] < LAYERS[layer - 1][0]:
                skipped.append(back)
                back = halved(back)
            elif LAYERS[layer][0] > LAYERS[layer - 1][0]:
                back = doubled(back, skipped.pop())
    return loss, found


def descend(start, batch, steps, rate):
    """A new network. ``batch()`` gives the arguments of ``slopes``.

    The layers move along their orthogonalised momentum (Muon), and the rest as in Adam.
    """
    network = Network(*([each.copy() for each in part] for part in start))
    values = [*network.weights, *network.offsets]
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
            values, [*found.weights, *found.offsets], means, squares
        ):
            mean += 0.07 * (scale * slope - mean)
            if value.ndim == 3:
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


@numba.njit
def _correlate(given, back, columns, start, count, result):
    length, run = given.shape[1], 32 * lanes.WIDTH
    for first in range(start, start + count, run):
        for out in range(0, len(back), 2):
            for plane in range(len(given)):
                for row in range(3):
                    a = b = c = d = e = f = np.float32(0)
                    for place in range(first, min(first + run, start + count), lanes.WIDTH):
                        one = lanes.load(lanes.address_of(back, out * length + place))
                        two = lanes.load(lanes.address_of(back, (out + 1) * length + place))
                        at = lanes.address_of(given, plane * length + place + (row - 1) * columns)
                        cells = lanes.load(at - 4)
                        a, d = a + one * cells, d + two * cells
                        cells = lanes.load(at)
                        b, e = b + one * cells, e + two * cells
                        cells = lanes.load(at + 4)
                        c, f = c + one * cells, f + two * cells
                    result[out, plane, 3 * row] += lanes.total(a)
                    result[out, plane, 3 * row + 1] += lanes.total(b)
                    result[out, plane, 3 * row + 2] += lanes.total(c)
                    result[out + 1, plane, 3 * row] += lanes.total(d)
                    result[out + 1, plane, 3 * row + 1] += lanes.total(e)
                    result[out + 1, plane, 3 * row + 2] += lanes.total(f)
