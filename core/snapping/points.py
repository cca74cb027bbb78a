"""Points as complex numbers: x + y × i."""

from __future__ import annotations

import numpy as np
from scipy.spatial import cKDTree

from ..geometry.linework import count_up


def as_complex(pairs: np.ndarray) -> np.ndarray:
    return np.ascontiguousarray(pairs, float).view(complex).reshape(-1)


def as_pairs(points: np.ndarray) -> np.ndarray:
    return np.ascontiguousarray(points, complex).view(float).reshape(-1, 2)


def tree_of(points: np.ndarray) -> cKDTree:
    return cKDTree(as_pairs(points), balanced_tree=False, compact_nodes=False)


def near_pairs(points: np.ndarray, tree: cKDTree, radius: float) -> tuple[np.ndarray, np.ndarray]:
    """Indices into ``points`` and into the tree, for each two that are within ``radius``."""
    found = tree_of(points).sparse_distance_matrix(tree, radius, output_type="ndarray")
    return found["i"], found["j"]


def project(points: np.ndarray, starts: np.ndarray, ends: np.ndarray) -> tuple[np.ndarray, ...]:
    """How far along each segment its point lies, from 0 to 1, and how far from it."""
    steps = ends - starts
    along = ((points - starts) * steps.conj()).real / np.maximum(np.abs(steps) ** 2, 1e-300)
    along = along.clip(0, 1)
    return along, np.abs(starts + along * steps - points)


def divide(lengths: np.ndarray, spacing: float) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Cut segments into equal steps: each one's segment, and where on that it starts and ends."""
    counts = np.maximum(np.ceil(lengths / spacing), 1).astype(np.intp)
    segments, numbers = np.repeat(np.arange(len(counts)), counts), count_up(counts)
    return segments, numbers / counts[segments], (numbers + 1) / counts[segments]


def least_of_each(groups: np.ndarray, values: np.ndarray) -> np.ndarray:
    """For each group, in rising order, the index of its lowest value; on a tie the first."""
    order = np.lexsort((values, groups))
    return order[np.diff(groups[order], prepend=-1) != 0]
