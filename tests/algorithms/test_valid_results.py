"""Straightening and snapping keep polygons valid, apart and within the tolerance."""

from itertools import combinations

import numpy as np
import pytest
from helpers import Log, column, run
from images import UTM, patchwork, write_image
from qgis.core import QgsGeometry
from sketches import X, Y, box, drawn, outlines, polygon, reprojected, shapes, text

from geoslic.core.geometry.straightening import assembly
from geoslic.core.geometry.validity import points_beyond

METHODS = {
    "straighten": ("straighten", {}),
    "square": ("straighten", {"RIGHT_ANGLES": True}),
    **{f"snap {shape}": ("snaptooutlines", {"SHAPE": shape}) for shape in range(3)},
}


def register(seed):
    """Parcels whose shared sides were surveyed twice, with clusters of vertices a few mm apart."""
    random = np.random.default_rng(seed)
    cells = QgsGeometry.fromWkt(f"MultiPoint{text(random.uniform(5, 95, (8, 2)))}").voronoiDiagram()
    frame, parcels = QgsGeometry.fromWkt(polygon(box(5, 5, 95, 95))), []
    for cell in cells.asGeometryCollection():
        corners = [
            complex(at.x() - X, at.y() - Y) for at in cell.intersection(frame).asPolygon()[0]
        ]
        while True:
            ring = []
            for start, end in zip(corners, corners[1:]):
                length = abs(end - start)
                clusters = [at * length + random.uniform(-0.03, 0.03, 4) for at in (0, 0.3, 0.7)]
                along = np.sort(np.concatenate(clusters))
                along = np.append(0, along[(along > 0) & (along < length)])
                ring += list(start + (end - start) / length * along)
            ring = np.array(ring) + random.normal(0, 0.0007, len(ring))
            ring += 0.4 * np.sin(ring.imag / 5) + 0.4j * np.sin(ring.real / 7)
            wkt = polygon(np.column_stack([ring.real, ring.imag]).round(3))
            if QgsGeometry.fromWkt(wkt).isGeosValid():
                parcels.append(wkt)
                break
    return drawn(*parcels)


def boundary(shape):
    return QgsGeometry(shape.constGet().boundary())


def within(first, second, distance):
    """Whether the Hausdorff distance between the boundaries is at most ``distance``."""
    one, other = boundary(first), boundary(second)
    return one.within(other.buffer(distance, 32)) and other.within(one.buffer(distance, 32))


def assert_no_added_overlap(before, after):
    """Welding may widen a sliver of these parcels by a 10,000th of their area."""
    for i, j in combinations(range(len(before)), 2):
        old, new = before[i].intersection(before[j]), after[i].intersection(after[j])
        assert new.area() <= old.area() + (1e-4 if old.area() else 1e-10) * before[i].area()


@pytest.fixture(scope="module")
def image(tmp_path_factory):
    path = tmp_path_factory.mktemp("valid") / "image.tif"
    return write_image(path, patchwork(100, 100, patches=60)[0])


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize(
    ("seed", "crs", "tolerance"),
    [(0, UTM, 2), (1, UTM, 0.5), (2, "EPSG:4326", 4), (3, "EPSG:3857", 1)],
)
def test_vertices_millimetres_apart_spoil_nothing(image, method, seed, crs, tolerance):
    algorithm, options = METHODS[method]
    layer = reprojected(register(seed), crs)
    guide = {"IMAGE": image} if algorithm == "snaptooutlines" else {}
    result = run(algorithm, INPUT=layer, TOLERANCE=tolerance, **options, **guide)["OUTPUT"]
    before, after = shapes(layer), shapes(result)
    assert all(new.isGeosValid() for old, new in zip(before, after) if old.isGeosValid())
    assert_no_added_overlap(before, after)
    if guide:
        pairs = zip(shapes(reprojected(layer, UTM)), shapes(reprojected(result, UTM)))
        assert all(within(old, new, tolerance) for old, new in pairs)
    else:
        counts = [sum(each.constGet().nCoordinates() for each in some) for some in (before, after)]
        assert counts[1] < counts[0] / 2


@pytest.mark.parametrize("shape", range(3))
def test_a_sliver_of_overlap_does_not_grow(shape):
    # The tip of the eastern parcel reaches 5 cm into the western one.
    rough = drawn(polygon(box(0, 0, 10, 10)), polygon([(9.95, 5), *box(15, 0, 20, 10)]))
    ring = [(9.3, 5), *box(15, 0, 20.4, 10), (9.3, 5)]
    result = run("snaptooutlines", INPUT=rough, OUTLINES=outlines(ring), SHAPE=shape)["OUTPUT"]
    assert_no_added_overlap(shapes(rough), shapes(result))
    assert shapes(result)[1].boundingBox().xMaximum() - X == pytest.approx(20.4, abs=0.1)


@pytest.mark.parametrize("shape", range(3))
def test_copies_of_one_polygon_are_snapped_though_their_overlap_grows(shape):
    rough = drawn(*[polygon(box(0.5, 0.5, 9.5, 9.5))] * 2)
    found = outlines([*box(0, 0, 10, 10), (0, 0)])
    result = run("snaptooutlines", INPUT=rough, OUTLINES=found, SHAPE=shape)["OUTPUT"]
    assert [each.area() for each in shapes(result)] == pytest.approx([100, 100], abs=1)


@pytest.mark.parametrize("shape", range(3))
def test_a_corner_moves_no_farther_than_the_tolerance(shape):
    rough = drawn(polygon(box(0.9, 0.9, 19.1, 19.1)))
    found = outlines([*box(0, 0, 20, 20), (0, 0)])
    result = run("snaptooutlines", INPUT=rough, OUTLINES=found, SHAPE=shape, TOLERANCE=1)["OUTPUT"]
    (old,), (new,) = shapes(rough), shapes(result)
    assert within(old, new, 1) and not within(old, new, 0.6)


@pytest.mark.parametrize("shape", range(3))
def test_what_lies_off_the_image_stays_exactly_and_is_counted(tmp_path, shape):
    pixels = np.random.default_rng(0).normal(100, 5, (100, 100, 3))
    pixels[30:70, 40:] += 60
    image = write_image(tmp_path / "image.tif", pixels.astype(np.uint8))
    outside = [(130, 31.1), (160, 30.6), (160.8, 50), (160.2, 71), (130, 70.7)]
    half = [(41, 31), *outside, (41, 71)]
    neighbour = [(160.004, 30.6), (190, 30), (190.1, 50), (190, 71), (160.2, 71), (160.8, 50)]
    far = [(5000, 0), (5010, 0.1), (5020, 0), (5021, 20), (5000, 20)]
    rough, log = drawn(polygon(half), polygon(neighbour), polygon(far)), Log()
    result = run("snaptooutlines", log, INPUT=rough, IMAGE=image, SHAPE=shape, TOLERANCE=3)[
        "OUTPUT"
    ]
    before, after = shapes(rough), shapes(result)
    assert after[1].equals(before[1]) and after[2].equals(before[2])
    points = np.array([(at.x() - X, at.y() - Y) for at in after[0].vertices()])
    assert points[points[:, 0] > 125] == pytest.approx(np.array(outside), abs=0.005)
    assert points[:, 0].min() == pytest.approx(40, abs=0.5)
    assert column(result, "snapped")[1:].tolist() == [0, 0]
    assert "2 features were not snapped" in log.text


# Three pixels, as in a polygonized raster. GEOS 3.11 leaves a hole in the buffer of such a ring.
SMALL_RING = np.array([0, -1j, -1 - 1j, -1 - 2j, 1 - 2j, 1, 0]) * np.exp(-0.55j)


def test_a_ring_smaller_than_the_tolerance_is_not_too_far_from_itself():
    assert not len(points_beyond(SMALL_RING, SMALL_RING + 0.1, 3))
    assert len(points_beyond(SMALL_RING, SMALL_RING + 3.1, 3))


@pytest.mark.parametrize("shape", range(3))
def test_a_small_hole_does_not_keep_its_polygon_from_snapping(shape):
    hole = np.column_stack([SMALL_RING.real, SMALL_RING.imag]) + 20
    rough, found = drawn(polygon(box(1, 1, 39, 39), hole)), outlines([*box(0, 0, 40, 40), (0, 0)])
    result = run("snaptooutlines", INPUT=rough, OUTLINES=found, SHAPE=shape, TOLERANCE=3)["OUTPUT"]
    assert shapes(result)[0].area() == pytest.approx(40 * 40 - 3, abs=10)


def test_features_that_cannot_be_repaired_are_counted_and_not_called_snapped(monkeypatch):
    monkeypatch.setattr(assembly, "_LOCAL_ATTEMPTS", 1)
    rough = drawn(polygon(box(0, 0, 10, 10)), polygon([(9.95, 5), *box(15, 0, 20, 10)]))
    found, log = outlines([(9.3, 5), *box(15, 0, 20.4, 10), (9.3, 5)]), Log()
    result = run("snaptooutlines", log, INPUT=rough, OUTLINES=found, SHAPE=1)["OUTPUT"]
    assert all(new.equals(old) for old, new in zip(shapes(rough), shapes(result)))
    assert not column(result, "snapped").any()
    assert "2 features keep their shape" in log.text
