import numpy as np
import pytest
from osgeo import ogr
from scipy import ndimage

from geoslic.core.geometry.polygons import polygons
from geoslic.core.raster.aligning import rasterize
from geoslic.core.raster.grid import Grid
from geoslic.core.runtime import Job, Store

PIXELS = (0.0, 1.0, 0.0, 0.0, 0.0, 1.0)


def traced(labels, multipart=False, transform=PIXELS):
    labels = np.array(labels, np.int32)
    grid = Grid(labels.shape[1], labels.shape[0], transform)
    batches = polygons(Store(labels), grid, Job(threads=2), multipart)
    return [(int(label), wkb) for batch in batches for label, wkb in zip(*batch)], grid


def wkts(labels, **options):
    return [ogr.CreateGeometryFromWkb(wkb).ExportToWkt() for _, wkb in traced(labels, **options)[0]]


def test_a_straight_side_has_a_vertex_where_two_neighbours_meet():
    assert wkts([[1, 1], [2, 3]])[0] == "POLYGON ((0 1,0 0,2 0,2 1,1 1,0 1))"


def test_an_enclosed_label_is_a_hole():
    assert wkts([[1, 1, 1], [1, 2, 1], [1, 1, 1]]) == [
        "POLYGON ((0 0,3 0,3 3,0 3,0 0),(1 1,1 2,2 2,2 1,1 1))",
        "POLYGON ((1 1,2 1,2 2,1 2,1 1))",
    ]


def test_a_hole_that_touches_the_outside_at_a_corner_is_a_ring_of_its_own():
    (wkt,) = wkts([[0, 1, 1], [1, 0, 1], [1, 1, 1]])
    assert wkt == "POLYGON ((1 1,1 0,3 0,3 3,0 3,0 1,1 1),(1 1,1 2,2 2,2 1,1 1))"


def test_holes_go_to_the_right_part_of_nested_rings():
    distance = np.abs(np.mgrid[-6:7, -6:7]).max(axis=0)
    ((_, wkb),), _ = traced(distance % 2 == 0, multipart=True)
    shape = ogr.CreateGeometryFromWkb(wkb)
    assert shape.IsValid()
    assert sorted(part.GetArea() for part in shape) == [1, 16, 32, 48]


def test_no_labels_give_no_polygons():
    assert wkts([[0, 0], [0, 0]]) == []


@pytest.mark.parametrize("seed", range(40))
def test_noise_gives_valid_polygons_that_burn_back_and_share_their_edges(seed, job):
    random = np.random.default_rng(seed)
    shape = random.integers(1, 30, 2)
    weights = random.dirichlet(np.ones(random.integers(2, 6)))
    labels = random.choice(len(weights), shape, p=weights)
    labels[0, 0] = 1
    multipart = seed % 2 == 0
    transform = (100.0, 1.5, -0.5, 50.0, -0.5, -1.5) if seed % 3 == 0 else PIXELS
    found, grid = traced(labels, multipart, transform)
    shapes = [ogr.CreateGeometryFromWkb(wkb) for _, wkb in found]
    assert all(shape.IsValid() for shape in shapes)
    values = np.unique(labels[labels > 0])
    parts = sum(ndimage.label(labels == value)[1] for value in values)
    assert len(found) == (len(values) if multipart else parts)
    burnt = rasterize([wkb for _, wkb in found], grid, job, [label for label, _ in found])
    np.testing.assert_array_equal(burnt.read(), labels)
    if transform == PIXELS:
        assert sum(shape.GetArea() for shape in shapes) == np.count_nonzero(labels)
        assert unshared_length(shapes) == outer_length(labels)


def test_labels_that_span_many_strips_and_batches(job):
    random = np.random.default_rng(1)
    smooth = ndimage.gaussian_filter(random.normal(size=(1400, 420)), 3)
    labels = ndimage.label(smooth > 0)[0]
    labels[(labels == 0) & (smooth > -0.1)] = labels.max() + 1
    found, grid = traced(labels, multipart=True)
    burnt = rasterize([wkb for _, wkb in found], grid, job, [label for label, _ in found])
    np.testing.assert_array_equal(burnt.read(), labels)


def unshared_length(shapes):
    """The length of the edges that no other ring has between the same two vertices."""
    edges = set()
    for shape in shapes:
        for polygon in ogr.ForceToMultiPolygon(shape):
            for ring in polygon:
                points = ring.GetPoints()
                edges.update(zip(points, points[1:]))
    return sum(np.abs(np.subtract(a, b)).sum() for a, b in edges if (b, a) not in edges)


def outer_length(labels):
    inside = np.pad(labels > 0, 1).astype(int)
    return np.abs(np.diff(inside, axis=0)).sum() + np.abs(np.diff(inside, axis=1)).sum()
