from collections import Counter

import numpy as np
import pytest
from osgeo import ogr
from scipy import ndimage

from geoslic.core.geometry.polygons import polygons
from geoslic.core.geometry.simplify import simplifier
from geoslic.core.raster.grid import Grid
from geoslic.core.runtime import Job, Store


def simplified(labels, tolerance, pixel=(1.0, 1.0)):
    labels = np.array(labels, np.int32)
    grid = Grid(labels.shape[1], labels.shape[0], (0.0, pixel[0], 0.0, 0.0, 0.0, pixel[1]))
    batches = polygons(Store(labels), grid, Job(threads=2), False, simplifier(grid, tolerance))
    return [ogr.CreateGeometryFromWkb(wkb) for batch in batches for wkb in batch.wkb]


def random_labels(seed):
    """From pixel noise to blobs, with islands, holes and corners that touch."""
    random = np.random.default_rng(seed)
    noise = random.normal(size=(random.integers(2, 6), *random.integers(2, 40, 2)))
    blur = random.choice([0, 0.6, 1, 2.5])
    return ndimage.gaussian_filter(noise, (0, blur, blur)).argmax(axis=0) + 1


def edges_of(shapes):
    rings = [ring.GetPoints() for shape in shapes for ring in shape]
    return Counter(edge for points in rings for edge in zip(points, points[1:]))


def bump(height):
    """Two fields between two others, one with a bump into its neighbour."""
    labels = np.ones((12, 32), int)
    labels[6:] = labels[6 - height : 6, 12:17] = 2
    labels[:, 0], labels[:, -1] = 4, 5
    return labels


def test_a_diagonal_staircase_becomes_one_line():
    labels = np.pad(2 - np.tri(9, dtype=int), ((0, 0), (1, 1)), constant_values=(3, 4))
    assert simplified(labels, 0)[0].GetGeometryRef(0).GetPointCount() == 21
    assert simplified(labels, 1)[0].GetGeometryRef(0).GetPointCount() <= 6


def test_a_shortcut_does_not_sweep_over_an_island():
    labels = bump(4)
    assert simplified(labels, 5)[0].GetArea() == 180
    labels[3, 14] = 3
    upper, lower, island, *_ = simplified(labels, 5)
    assert lower.IsValid() and not upper.Intersects(island)


def test_the_tolerance_is_on_the_ground():
    assert simplified(bump(2), 3, pixel=(5.0, 1.0))[0].GetGeometryRef(0).GetPointCount() == 5
    assert simplified(bump(2), 3, pixel=(1.0, 5.0))[0].GetGeometryRef(0).GetPointCount() > 5


@pytest.mark.parametrize("seed", range(60))
def test_simplified_polygons_still_tile_the_raster(seed):
    labels, tolerance = random_labels(seed), [0.8, 1.5, 4, 100][seed % 4]
    height, width = labels.shape
    before, after = simplified(labels, 0), simplified(labels, tolerance)
    assert len(after) == len(before)
    assert all(shape.IsValid() for shape in after)
    # Valid polygons that pair off all inner edges and add up to the frame cannot overlap.
    assert sum(shape.GetArea() for shape in after) == pytest.approx(labels.size)
    edges = edges_of(after)
    assert max(edges.values()) == 1
    for a, b in edges:
        on_frame = a[0] == b[0] in (0, width) or a[1] == b[1] in (0, height)
        assert on_frame or (b, a) in edges
    for old, new in zip(before, after):
        for one, other in ((old, new), (new, old)):
            corners = [
                ogr.CreateGeometryFromWkt(f"POINT({x} {y})") for (x, y), _ in edges_of([one])
            ]
            assert max(map(other.Boundary().Distance, corners)) <= tolerance * 1.001
    meetings = Counter(a for a, _ in edges_of(before))
    assert {point for point, count in meetings.items() if count > 2} <= {a for a, _ in edges}


@pytest.mark.parametrize("seed", range(60, 75))
def test_holes_of_missing_pixels_stay_open(seed):
    labels = random_labels(seed) - 1
    before, after = simplified(labels, 0), simplified(labels, 50)
    assert all(shape.IsValid() for shape in after)
    for index, shape in enumerate(after[:40]):
        for other in range(index):
            assert shape.Intersects(after[other]) == before[index].Intersects(before[other])
            assert not shape.Overlaps(after[other])


def test_neighbours_in_different_batches_agree():
    noise = np.random.default_rng(0).normal(size=(3, 1300, 60))
    classes = ndimage.gaussian_filter(noise, (0, 2, 2)).argmax(axis=0)
    labels = classes + 1 + 3 * (np.arange(1300)[:, None] // 100)
    edges = edges_of(simplified(labels, 3))
    unpaired = sum(np.hypot(*np.subtract(a, b)) for a, b in edges if (b, a) not in edges)
    assert unpaired == 2 * (1300 + 60)
