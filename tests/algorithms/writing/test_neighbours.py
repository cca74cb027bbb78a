import numpy as np
import pytest
from farm import assert_fabric, iou
from qgis.core import QgsGeometry, QgsPointXY, QgsRectangle

from geoslic.algorithms.writing.neighbours import GAP, PixelSpace, fit_to_neighbours, make_valid

SPACE = PixelSpace(QgsPointXY(500_000, 5_000_000), 1, 1)


def box(west, south, east, north):
    return SPACE.leave(QgsGeometry.fromRect(QgsRectangle(west, south, east, north)))


@pytest.mark.parametrize("start", [45, 50, 54])
def test_a_gap_or_an_overlap_becomes_the_neighbours_edge(start):
    made = fit_to_neighbours(box(start, 0, 100, 40), [box(0, 0, 50, 40)], SPACE)
    assert made.isGeosEqual(box(50, 0, 100, 40)) and len(list(made.vertices())) == 5


def test_a_road_stays_open():
    shape = box(51 + GAP, 0, 100, 40)
    assert fit_to_neighbours(shape, [box(0, 0, 50, 40)], SPACE).equals(shape)


@pytest.mark.parametrize("seed", range(12))
def test_sloppy_cells_become_a_fabric(seed):
    random, made = np.random.default_rng(seed), []
    knots = 60 * np.moveaxis(np.mgrid[:5, :5], 0, -1) + random.uniform(-14, 14, (5, 5, 2))
    for x, y in (divmod(each, 4) for each in random.permutation(16)):
        ring = knots[[x, x + 1, x + 1, x], [y, y, y + 1, y + 1]] + random.uniform(-1.5, 1.5, (4, 2))
        cell = SPACE.leave(QgsGeometry.fromPolygonXY([[QgsPointXY(*point) for point in ring]]))
        made.append(fit_to_neighbours(make_valid(cell), made, SPACE))
        assert iou(made[-1], cell) > 0.85
    # Where four corners crowd, the very tip of a wedge may stay open.
    assert_fabric(made, speck=0.01)
