"""Points as complex numbers: x + y × i."""

from __future__ import annotations

import math

import numpy as np
from scipy.spatial import cKDTree

from ..runtime.jit import inline
from .linework import ragged_arange


def as_complex(pairs: np.ndarray) -> np.ndarray:
    return np.ascontiguousarray(pairs, float).view(complex).reshape(-1)


def as_pairs(points: np.ndarray) -> np.ndarray:
    return np.ascontiguousarray(points, complex).view(float).reshape(-1, 2)


def kd_tree(points: np.ndarray) -> cKDTree:
    return cKDTree(as_pairs(points), balanced_tree=False, compact_nodes=False)


def near_pairs(points: np.ndarray, tree: cKDTree, radius: float) -> tuple[np.ndarray, np.ndarray]:
    """Indices into ``points`` and into the tree, for each two that are within ``radius``."""
    found = kd_tree(points).sparse_distance_matrix(tree, radius, output_type="ndarray")
    return found["i"], found["j"]


def project(points: np.ndarray, starts: np.ndarray, ends: np.ndarray) -> tuple[np.ndarray, ...]:
    """How far along each segment its point lies, from 0 to 1, and how far from it."""
    steps = ends - starts
    along = ((points - starts) * steps.conj()).real / np.maximum(np.abs(steps) ** 2, 1e-300)
    along = along.clip(0, 1)
    return along, np.abs(starts + along * steps - points)


def subdivide(lengths: np.ndarray, spacing: float) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Cut segments into equal steps: each one's segment, and where on that it starts and ends."""
    counts = np.maximum(np.ceil(lengths / spacing), 1).astype(np.intp)
    segments, numbers = np.repeat(np.arange(len(counts)), counts), ragged_arange(counts)
    return segments, numbers / counts[segments], (numbers + 1) / counts[segments]


def argmin_by_group(groups: np.ndarray, values: np.ndarray) -> np.ndarray:
    """For each group, in rising order, the index of its lowest value; on a tie the first."""
    order = np.lexsort((values, groups))
    return order[np.diff(groups[order], prepend=-1) != 0]


@inline
def dot(first: complex, second: complex) -> float:
    return first.real * second.real + first.imag * second.imag


@inline
def cross(first: complex, second: complex) -> float:
    """Positive if ``second`` points to the left of ``first``."""
    return first.real * second.imag - first.imag * second.real


@inline
def norm(vector: complex) -> float:
    """Several times as fast as ``abs``, which guards against overflow."""
    return math.sqrt(dot(vector, vector))


@inline
def unit(vector: complex) -> complex:
    length = norm(vector)
    return vector * (1 / length) if length > 0 else 1 + 0j


@inline
def nearest_point(point: complex, start: complex, end: complex) -> complex:
    step = end - start
    return start + step * min(max(dot(point - start, step) / max(dot(step, step), 1e-300), 0), 1)


@inline
def crosses(a: complex, b: complex, c: complex, d: complex) -> bool:
    """Whether ab crosses cd. An end on the other's line counts as lying to its right."""
    if (cross(b - a, c - a) > 0) == (cross(b - a, d - a) > 0):
        return False
    return (cross(d - c, a - c) > 0) != (cross(d - c, b - c) > 0)
