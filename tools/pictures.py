"""Draws the manual's still pictures from the sample scene, with the styles that the tools give."""

import importlib
import sys
import tempfile
from pathlib import Path

from qgis.core import (
    QgsFillSymbol,
    QgsMapLayer,
    QgsMapRendererSequentialJob,
    QgsMapSettings,
    QgsProcessingFeedback,
    QgsProject,
    QgsRectangle,
)
from qgis.PyQt.QtCore import QSize, Qt
from qgis.PyQt.QtGui import QImage, QPainter

ROOT = Path(__file__).resolve().parents[1]
TARGET = ROOT / "docs" / "images"
SCENE_PIXELS = 640
# Views as metres east and north of the scene's centre, and their width in metres.
PARK, STREET, FARM = (35, -25, 150), (-10, 15, 180), (10, 22, 110)
PANEL, GAP = 440, 6  # pixels


def run(algorithm: str, **parameters: object) -> dict[str, QgsMapLayer]:
    """Run as the Toolbox does, and return the styled layers by the names of their outputs."""
    from processing import runAndLoadResults

    results = runAndLoadResults(algorithm, parameters, feedback=QgsProcessingFeedback())
    layers = QgsProject.instance().mapLayers().values()
    by_path = {layer.source().split("|")[0]: layer for layer in layers}
    return {name: by_path[path] for name, path in results.items() if path in by_path}


def render(layers: list[QgsMapLayer], view: tuple[int, int, int], size: QSize) -> QImage:
    """Render the layers, top first. The last is the image."""
    centre, (east, north, width) = layers[-1].extent().center(), view
    x, y, height = centre.x() + east, centre.y() + north, width * size.height() / size.width()
    settings = QgsMapSettings()
    settings.setLayers(layers)
    settings.setDestinationCrs(layers[-1].crs())
    settings.setOutputSize(size)
    settings.setExtent(QgsRectangle(x - width / 2, y - height / 2, x + width / 2, y + height / 2))
    rendering = QgsMapRendererSequentialJob(settings)
    rendering.start()
    rendering.waitForFinished()
    return rendering.renderedImage()


def side_by_side(panels: list[QImage]) -> QImage:
    """Join square pictures into one row."""
    row = QImage(len(panels) * (PANEL + GAP) - GAP, PANEL, QImage.Format.Format_RGB32)
    row.fill(Qt.GlobalColor.white)
    painter = QPainter(row)
    for index, panel in enumerate(panels):
        painter.drawImage(index * (PANEL + GAP), 0, panel)
    painter.end()
    return row


def pictures(folder: Path) -> dict[str, QImage]:
    """Run the tools, and return each picture by its name."""

    def layer(algorithm: str, **parameters: object) -> QgsMapLayer:
        path = folder / f"{len(list(folder.glob('*.gpkg')))}.gpkg"
        return run(algorithm, OUTPUT=str(path), **parameters)["OUTPUT"]

    files = {"OUTPUT": "image.tif", "OUTPUT_DSM": "dsm.tif", "OUTPUT_BUILDINGS": "truth.gpkg"}
    paths = {name: str(folder / file) for name, file in files.items()}
    scene = run("geoslic:samplescene", SIZE=SCENE_PIXELS, OUTPUT_LANDCOVER=None, **paths)
    image, dsm, truth = (scene[name] for name in files)
    superpixels = layer("geoslic:slic", INPUT=image, REFINE=True)
    lines = layer("geoslic:outlines", INPUT=image, DSM=dsm)
    buildings = layer("geoslic:buildings", INPUT=image, DSM=dsm, SQUARE=True)
    rough = layer("native:buffer", INPUT=truth, DISTANCE=1.5, JOIN_STYLE=1)
    dashed = {"style": "no", "outline_color": "white", "outline_style": "dash"}
    rough.renderer().setSymbol(QgsFillSymbol.createSimple(dashed))
    snapped = layer("geoslic:snaptooutlines", INPUT=rough, OUTLINES=lines, TOLERANCE=3)
    coarse = layer("geoslic:slic", INPUT=image, SIZE=40)
    matches = layer("geoslic:boundaryaccuracy", INPUT=coarse, REFERENCE=truth, BUFFER=0.5)
    overlays, square = (superpixels, lines, buildings), QSize(PANEL, PANEL)
    return {
        "overview": side_by_side([render([each, image], PARK, square) for each in overlays]),
        "buildings": render([buildings, image], STREET, QSize(720, 450)),
        "outlines-lines": render([lines, image], STREET, QSize(900, 630)),
        "outlines-snapped": render([snapped, rough, image], FARM, QSize(900, 560)),
        "accuracy-lines": render([matches, image], FARM, QSize(720, 420)),
    }


def main() -> None:
    sys.path.insert(0, str(ROOT / "tests" / "support"))
    importlib.import_module("headless").start_qgis()
    with tempfile.TemporaryDirectory() as folder:
        for name, picture in pictures(Path(folder)).items():
            if not picture.save(str(TARGET / f"{name}.jpg"), quality=88):
                sys.exit(f"Cannot write {name}.jpg in {TARGET}")
        QgsProject.instance().clear()


if __name__ == "__main__":
    main()
