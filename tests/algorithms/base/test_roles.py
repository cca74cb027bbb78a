import pytest
from helpers import Log, memory_layer, run
from images import NORTH_UP, patchwork, write_image
from qgis.core import (
    QgsApplication,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingFeatureSourceDefinition,
    QgsProject,
    QgsRasterLayer,
    QgsVectorFileWriter,
    QgsVectorLayer,
)

from geoslic.algorithms.base.roles import check_roles


def warnings(name, **parameters):
    context = QgsProcessingContext()
    context.setProject(QgsProject.instance())
    algorithm = QgsApplication.processingRegistry().algorithmById(f"geoslic:{name}")
    return check_roles(algorithm, parameters, context)


def lines():
    x, y = NORTH_UP[0], NORTH_UP[3]
    wkts = [f"LINESTRING({x + step} {y}, {x + step} {y - 20})" for step in (0, 10)]
    return memory_layer("LineString", wkts, fields="field=n:integer", rows=[[1], [2]])


@pytest.fixture
def image(tmp_path):
    colours = patchwork()[0].clip(0, 255).astype("uint8")
    return write_image(tmp_path / "image.tif", colours)


@pytest.fixture
def heights(tmp_path):
    return write_image(tmp_path / "heights.tif", patchwork()[0][..., :1].astype("float32"))


@pytest.mark.parametrize(
    ("algorithm", "role"),
    [
        *((each, "DSM") for each in ("buildings", "filldsm", "outlines", "slic")),
        ("merge", "SEGMENTS"),
    ],
)
def test_a_picture_is_refused_as_its_own_heights_or_segments(algorithm, role, image):
    other_spelling = image.replace("image.tif", "./image.tif")
    with pytest.raises(QgsProcessingException, match=r"are the same layer.*Choose another"):
        run(algorithm, INPUT=QgsRasterLayer(image, "photo"), **{role: other_spelling})


def test_a_surface_is_refused_as_its_terrain_and_lines_as_their_outlines(image, heights):
    with pytest.raises(QgsProcessingException, match=r"\(DSM\)' and .*\(DTM\)' are the same"):
        run("buildings", INPUT=image, DSM=heights, DTM=heights)
    layer = lines()
    with pytest.raises(QgsProcessingException, match="are the same layer"):
        run("snaptooutlines", INPUT=layer, OUTLINES=layer)


def test_what_may_be_meant_gets_a_warning_and_what_is_harmless_none(image, heights):
    assert len(warnings("buildings", INPUT=heights, DSM=heights)) == 1
    assert len(warnings("slic", INPUT=image, MASK_RASTER=image)) == 1
    assert warnings("slic", INPUT=image, DSM=heights, MASK_RASTER=heights) == []
    assert warnings("segmentationaccuracy", INPUT=heights, REFERENCE=image, GRID=heights) == []


def test_a_layer_against_itself_still_scores_but_with_a_warning():
    layer, log = lines(), Log()
    assert run("boundaryaccuracy", log, INPUT=layer, REFERENCE=layer)["COMPLETENESS"] == 100
    assert sum("scores perfectly" in text for text in log.warnings) == 1
    assert warnings("boundaryaccuracy", INPUT=layer, REFERENCE=lines()) == []


def test_tables_filters_and_selections_are_told_apart(tmp_path):
    path = str(tmp_path / "both.gpkg")
    options = QgsVectorFileWriter.SaveVectorOptions()
    for options.layerName in ("a", "b"):
        QgsVectorFileWriter.writeAsVectorFormatV3(
            lines(), path, QgsProject.instance().transformContext(), options
        )
        options.actionOnExistingFile = QgsVectorFileWriter.CreateOrOverwriteLayer
    whole, again = (QgsVectorLayer(f"{path}|layername=a", "a") for _ in range(2))

    def same(other):
        return bool(warnings("boundaryaccuracy", INPUT=other, REFERENCE=whole))

    assert same(again) and same(path)
    assert not same(f"{path}|layername=b")
    QgsProject.instance().addMapLayer(again)
    try:
        selection = QgsProcessingFeatureSourceDefinition(again.id(), True)
        again.selectByIds([1])
        assert not same(selection)
        again.selectAll()
        assert same(selection)
        again.setSubsetString("n = 1")
        assert not same(again)
    finally:
        QgsProject.instance().clear()
