"""Slow, obvious versions of the methods, for the tests to compare with."""

import numpy as np
from osgeo import osr
from scipy import ndimage, stats
from scipy.spatial import distance
from skimage.measure import label


def euclidean(pixels, centre):
    return np.linalg.norm(pixels - centre, axis=-1)


def lowest_gradient(image, row, column):
    padded = np.pad(image, ((2, 2), (2, 2), (0, 0)), mode="edge")
    best, lowest = (row, column), np.inf
    for dy, dx in [(0, 0)] + [(dy, dx) for dy in (-1, 0, 1) for dx in (-1, 0, 1)]:
        y, x = row + dy + 2, column + dx + 2
        across, down = padded[y, x + 1] - padded[y, x - 1], padded[y + 1, x] - padded[y - 1, x]
        gradient = (across**2 + down**2).sum()
        if gradient < lowest and not np.isnan(padded[y, x, 0]):
            best, lowest = (y - 2, x - 2), gradient
    return best


def clusters(image, seeds, m, passes, step=1, floor=None, measure=euclidean, middle=np.mean):
    """Each pixel's cluster from 1; 0 if it is missing, -1 if no window covers it.

    ``floor`` turns SLICO on. All passes but the last use every ``step``-th row and column.
    """
    image = image.astype(float)
    rows, columns = np.indices(image.shape[:2])
    places = np.array([lowest_gradient(image, *at) for at in zip(seeds.rows, seeds.columns)])
    values, places = image[tuple(places.T)], places.astype(float)
    compactness = np.full(len(places), float(m))
    sampled = (rows % step == 0) & (columns % step == 0)
    for _ in range(passes):
        best, owner = np.full(rows.shape, np.inf), np.where(np.isnan(image[..., 0]), 0, -1)
        for k, ((y, x), size) in enumerate(zip(places, seeds.spacing)):
            near = (abs(rows - y) <= size) & (abs(columns - x) <= size) & (owner != 0)
            apart = np.full(rows.shape, np.inf)
            apart[near] = (measure(image[near], values[k]) / compactness[k]) ** 2
            apart += ((rows - y) ** 2 + (columns - x) ** 2) / size**2
            owner[apart < best] = k + 1
            best = np.minimum(best, apart)
        for k in range(len(places)):
            own = (owner == k + 1) & sampled
            if own.any():
                if floor is not None:
                    compactness[k] = max(measure(image[own], values[k]).max(), floor)
                places[k] = rows[own].mean(), columns[own].mean()
                values[k] = middle(image[own], axis=0)
    return owner


def connected(owner, image, min_size):
    """All pieces under ``min_size`` join their most similar neighbour, round after round."""
    pieces = label(owner, background=0, connectivity=1)
    while True:
        sizes = np.bincount(pieces.ravel())
        means = {k: image[pieces == k].mean(axis=0) for k in np.flatnonzero(sizes) if k}
        joins = []
        for k in (k for k in means if sizes[k] < min_size):
            around = set(pieces[ndimage.binary_dilation(pieces == k)]) - {0, k}
            if around:
                joins.append((k, min(sorted(around), key=lambda n: euclidean(means[n], means[k]))))
        if not joins:
            return label(pieces, connectivity=1)
        group = np.arange(len(sizes))
        for first, second in joins:
            group[group == group[first]] = group[second]
        pieces = group[pieces]


def agreement(first, second):
    """The share of pixels that two partitions agree on, the worse way round."""
    table = np.zeros((first.max() + 1, second.max() + 1))
    np.add.at(table, (first.ravel(), second.ravel()), 1)
    return min(table.max(axis=0).sum(), table.max(axis=1).sum()) / first.size


def boundaries(labels):
    cross = ndimage.generate_binary_structure(2, 1)
    highest = ndimage.maximum_filter(labels, footprint=cross)
    return highest != ndimage.minimum_filter(labels, footprint=cross)


def leak(labels, truth):
    table = np.zeros((labels.max() + 1, truth.max() + 1))
    np.add.at(table, (labels.ravel(), truth.ravel()), 1)
    return 1 - table.max(axis=1).sum() / labels.size


def time_warping(first, second, window=None, variables=1):
    first, second = first.reshape(variables, -1).T, second.reshape(variables, -1).T
    cost = np.full((len(first) + 1, len(second) + 1), np.inf)
    cost[0, 0] = 0
    for i, j in np.ndindex(len(first), len(second)):
        if window is None or abs(i - j) <= window:
            before = min(cost[i, j], cost[i, j + 1], cost[i + 1, j])
            cost[i + 1, j + 1] = np.abs(first[i] - second[j]).sum() + before
    return cost[-1, -1]


def _earth_movers(first, second):
    places = np.arange(len(first))
    return stats.wasserstein_distance(places, places, first, second)


DISTANCES = {
    "euclidean": distance.euclidean,
    "manhattan": distance.cityblock,
    "jensen-shannon": lambda a, b: np.nan_to_num(distance.jensenshannon(a, b, 2)) ** 2,
    "dtw": time_warping,
    "emd": _earth_movers,
    "angle": lambda a, b: np.arccos(np.clip(1 - distance.cosine(a, b), -1, 1)),
    "hellinger": lambda a, b: distance.euclidean(np.sqrt(a), np.sqrt(b)) / np.sqrt(2),
    "bray-curtis": distance.braycurtis,
    "canberra": distance.canberra,
    "chebyshev": distance.chebyshev,
}


def pixel_codes(shape, transform, crs, size, epsg=3035):
    """The code of every pixel centre, each transformed by itself."""
    references = [osr.SpatialReference(), osr.SpatialReference()]
    for reference, name in zip(references, (crs, f"EPSG:{epsg}")):
        reference.SetFromUserInput(name)
        reference.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
    rows, columns = np.indices(shape).reshape(2, -1) + 0.5
    points = np.column_stack([np.ones(rows.size), columns, rows]) @ np.reshape(transform, (2, 3)).T
    moved = np.array(osr.CoordinateTransformation(*references).TransformPoints(points.tolist()))
    corners = np.floor(moved[:, :2] * references[1].GetLinearUnits() / size) * size
    codes = [f"CRS{epsg}RES{size}mN{north:.10g}E{east:.10g}" for east, north in corners + 0.0]
    return np.reshape(codes, shape)
