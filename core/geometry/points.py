"""Calculate with points and vectors of the plane, stored as complex numbers x + yi.

With this form, ``abs(b - a)`` is a distance, multiplying by ``1j`` turns a vector left by 90°, and
``(v * u.conj())`` has the components of v along and across the unit vector u as its real and
imaginary parts. Snapping and straightening use it throughout. Functions marked ``inline`` take
single points and are for kernels; the others take arrays.
"""

from __future__ import annotations

import math

import numpy as np
from scipy.spatial import cKDTree

from ..runtime.jit import inline
from .linework import ragged_arange


def as_complex(pairs: np.ndarray) -> np.ndarray:
    """Convert (n, 2) coordinates to n complex numbers, without a copy where possible."""
    return np.ascontiguousarray(pairs, float).view(complex).reshape(-1)


def as_pairs(points: np.ndarray) -> np.ndarray:
    """Convert complex numbers to (n, 2) coordinates, without a copy where possible."""
    return np.ascontiguousarray(points, complex).view(float).reshape(-1, 2)


def kd_tree(points: np.ndarray) -> cKDTree:
    """Return a k-d tree of the points, with the options that build it fastest."""
    return cKDTree(as_pairs(points), balanced_tree=False, compact_nodes=False)


def near_pairs(points: np.ndarray, tree: cKDTree, radius: float) -> tuple[np.ndarray, np.ndarray]:
    """Return the indices into ``points`` and into the tree of all pairs within ``radius``."""
    found = kd_tree(points).sparse_distance_matrix(tree, radius, output_type="ndarray")
    return found["i"], found["j"]


def project(points: np.ndarray, starts: np.ndarray, ends: np.ndarray) -> tuple[np.ndarray, ...]:
    """Project points onto line segments. Return the position from 0 to 1, and the distance."""
    steps = ends - starts
    along = ((points - starts) * steps.conj()).real / np.maximum(np.abs(steps) ** 2, 1e-300)
    along = along.clip(0, 1)
    return along, np.abs(starts + along * steps - points)


def subdivide(lengths: np.ndarray, spacing: float) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Cut line segments of these ``lengths`` into equal steps of at most ``spacing``.

    Return each step's line segment, and where on that it starts and ends, from 0 to 1.
    """
    counts = np.maximum(np.ceil(lengths / spacing), 1).astype(np.intp)
    segments, numbers = np.repeat(np.arange(len(counts)), counts), ragged_arange(counts)
    return segments, numbers / counts[segments], (numbers + 1) / counts[segments]


def argmin_by_group(groups: np.ndarray, values: np.ndarray) -> np.ndarray:
    """Return the index of each group's lowest value, by ascending group. The first wins a tie."""
    order = np.lexsort((values, groups))
    return order[np.diff(groups[order], prepend=-1) != 0]


@inline
def dot(first: complex, second: complex) -> float:
    """Return the dot product."""
    return first.real * second.real + first.imag * second.imag


@inline
def cross(first: complex, second: complex) -> float:
    """Return the cross product, which is positive if ``second`` points left of ``first``."""
    return first.real * second.imag - first.imag * second.real


@inline
def norm(vector: complex) -> float:
    """Return the length, several times as fast as ``abs``, which guards against overflow."""
    return math.sqrt(dot(vector, vector))


@inline
def unit(vector: complex) -> complex:
    """Return the vector scaled to length 1, or 1 + 0j for a zero vector."""
    length = norm(vector)
    return vector * (1 / length) if length > 0 else 1 + 0j


@inline
def nearest_point(point: complex, start: complex, end: complex) -> complex:
    """Return the point of a line segment that is nearest to ``point``."""
    step = end - start
    return start + step * min(max(dot(point - start, step) / max(dot(step, step), 1e-300), 0), 1)


@inline
def crosses(a: complex, b: complex, c: complex, d: complex) -> bool:
    """Return whether ab crosses cd. An end on the other's line counts as lying to its right."""
    if (cross(b - a, c - a) > 0) == (cross(b - a, d - a) > 0):
        return False
    return (cross(d - c, a - c) > 0) != (cross(d - c, b - c) > 0)
