import numpy as np
import pytest
from helpers import memory_layer
from images import UTM
from qgis.core import (
    QgsExpressionContext,
    QgsExpressionContextUtils,
    QgsMapRendererSequentialJob,
    QgsMapSettings,
    QgsProject,
    QgsRectangle,
    QgsSymbolLayerUtils,
    QgsVectorFileWriter,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import QSize
from qgis.PyQt.QtGui import QColor, QImage

from geoslic.algorithms.writing import visibility
from geoslic.algorithms.writing.grading import Grade, graded_style
from geoslic.algorithms.writing.styling import outline_style

GRADES = [Grade(0.4, "#30ffffff", 0.1), Grade(0.8, "#ffe600", 0.28), Grade(1, "#ff1f8f", 0.5)]


def mesh(cell=10, crs=UTM, side=60):
    """Squares, of which those on the diagonal are strong."""
    places = [(x, y) for y in range(side) for x in range(side)]
    wkts = [
        QgsRectangle(x * cell, y * cell, (x + 1) * cell, (y + 1) * cell).asWktPolygon()
        for x, y in places
    ]
    rows = [[0.9 if x == y else 0.1] for x, y in places]
    return memory_layer("Polygon", wkts, crs, "field=strength:double", rows)


def pixels(image):
    image = image.convertToFormat(QImage.Format.Format_RGBA8888)
    data = image.constBits().asstring(image.sizeInBytes())
    return np.frombuffer(data, np.uint8).reshape(image.height(), -1, 4).astype(int)


def drawn(layer, zoom):
    """The middle of the layer, on nothing. At a zoom of 1 a square has three pixels."""
    settings, box = QgsMapSettings(), QgsRectangle(layer.extent())
    box.scale(1 / zoom)
    settings.setLayers([layer])
    settings.setDestinationCrs(layer.crs())
    settings.setOutputSize(QSize(180, 180))
    settings.setOutputDpi(96)
    settings.setExtent(box)
    settings.setBackgroundColor(QColor(0, 0, 0, 0))
    context = QgsExpressionContext()
    context.appendScope(QgsExpressionContextUtils.mapSettingsScope(settings))
    settings.setExpressionContext(context)
    job = QgsMapRendererSequentialJob(settings)
    job.start()
    job.waitForFinished()
    return pixels(job.renderedImage())


def assert_fades(layer):
    assert 2 < drawn(layer, 1)[..., 3].mean() < 40
    assert drawn(layer, 15)[..., 3].max() > 200


@pytest.mark.parametrize(
    ("cell", "crs"), [(10, UTM), (0.5, UTM), (30, "EPSG:2263"), (1e-4, "EPSG:4326")]
)
def test_a_mesh_is_faint_from_afar_and_plain_from_near(cell, crs):
    layer = mesh(cell, crs)
    outline_style()(layer)
    assert_fades(layer)


def test_a_mesh_without_a_crs_fades_too():
    layer = mesh(20, "")
    outline_style()(layer)
    assert drawn(layer, 0.2)[80:100, 80:100, 3].mean() < 150 < drawn(layer, 15)[..., 3].max()


def test_a_huge_mesh_is_drawn_only_from_where_it_is_quick(monkeypatch):
    small, huge = mesh(), mesh()
    outline_style()(small)
    monkeypatch.setattr(visibility, "_MOST_DRAWN", 500)
    outline_style()(huge)
    assert small.isInScaleRange(1e9)
    # At 1:1000, a map of 0.05 m² holds 500 squares of 10 m.
    assert huge.isInScaleRange(900) and not huge.isInScaleRange(1100)


def test_a_saved_project_keeps_that(tmp_path):
    path, name = str(tmp_path / "mesh.gpkg"), str(tmp_path / "project.qgs")
    saved, opened = QgsProject(), QgsProject()
    options = QgsVectorFileWriter.SaveVectorOptions()
    QgsVectorFileWriter.writeAsVectorFormatV3(mesh(), path, saved.transformContext(), options)
    outline_style()(saved.addMapLayer(QgsVectorLayer(path, "mesh")))
    assert saved.write(name) and opened.read(name)
    assert_fades(opened.mapLayersByName("mesh")[0])


def test_few_features_and_rare_strong_ones_stay_visible():
    few, graded = mesh(side=3), mesh()
    outline_style()(few)
    graded_style("strength", GRADES)(graded)
    assert drawn(few, 0.05)[..., 3].max() > 200
    opacity = drawn(graded, 1)[..., 3]
    assert opacity.max() > 200 and np.median(opacity) < 10


@pytest.mark.parametrize("style", [outline_style("#ffe600"), graded_style("strength", GRADES)])
@pytest.mark.parametrize("zoom", [1, 15])
def test_only_a_selection_is_yellow_and_it_is_filled(style, zoom):
    def yellow():
        red, green, blue, opacity = np.moveaxis(drawn(layer, zoom), 2, 0)
        return np.count_nonzero((red > 150) & (green > 150) & (blue < 80) & (opacity > 60))

    layer = mesh()
    style(layer)
    assert yellow() == 0
    layer.selectByRect(QgsRectangle(291, 291, 309, 309))
    assert yellow() > 0.8 * (6 * zoom) ** 2


def test_every_legend_symbol_shows_on_white():
    layer = memory_layer(
        "LineString", ["LINESTRING(0 0, 5 5)"], UTM, "field=strength:double", [[1]]
    )
    graded_style("strength", GRADES)(layer)
    for item in layer.renderer().legendSymbolItems():
        icon = pixels(
            QgsSymbolLayerUtils.symbolPreviewPixmap(item.symbol(), QSize(16, 16)).toImage()
        )
        assert ((255 - icon[..., :3].min(axis=2)) * icon[..., 3] / 255).max() > 25
