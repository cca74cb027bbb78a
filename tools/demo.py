"""Segments an image, and writes the superpixels as a GeoPackage and as a picture."""

import argparse
import sys
import time
from pathlib import Path

from qgis.core import (
    QgsMapLayer,
    QgsMapRendererSequentialJob,
    QgsMapSettings,
    QgsProcessingException,
    QgsProcessingFeedback,
    QgsProject,
    QgsRasterLayer,
)
from qgis.PyQt.QtCore import QSize, Qt

ROOT = Path(__file__).resolve().parents[1]
PICTURE_SIZE = QSize(1600, 1600)
SAMPLE_PIXELS = 640
SAMPLE_SUPERPIXEL = 16


class Console(QgsProcessingFeedback):
    def pushInfo(self, text: str) -> None:
        if not text.startswith("Results:"):
            print(text, flush=True)

    def pushWarning(self, text: str) -> None:
        print(f"Warning: {text}", flush=True)


def run_and_load(algorithm: str, parameters: dict) -> QgsMapLayer:
    """Run as the Toolbox does, so that OUTPUT comes back as a styled layer."""
    from processing import runAndLoadResults

    path = runAndLoadResults(algorithm, parameters, feedback=Console())["OUTPUT"]
    layers = QgsProject.instance().mapLayers().values()
    return next(layer for layer in layers if layer.source().split("|")[0] == path)


def draw(layers: list[QgsMapLayer], path: Path) -> None:
    """Render the layers, top first, over the extent of the last."""
    extent = layers[-1].extent()
    shape = QSize(10**6, max(1, round(10**6 * extent.height() / extent.width())))
    settings = QgsMapSettings()
    settings.setLayers(layers)
    settings.setDestinationCrs(layers[-1].crs())
    size = shape.scaled(PICTURE_SIZE, Qt.AspectRatioMode.KeepAspectRatio)
    settings.setOutputSize(size.expandedTo(QSize(1, 1)))
    settings.setExtent(extent)
    rendering = QgsMapRendererSequentialJob(settings)
    rendering.start()
    rendering.waitForFinished()
    if not rendering.renderedImage().save(str(path)):
        sys.exit(f"Cannot write {path}")


def open_image(name: str) -> QgsMapLayer:
    path = Path(name).expanduser()
    layer = QgsRasterLayer(str(path), path.stem)
    if not layer.isValid():
        sys.exit(f"Cannot open '{name}' as a raster.")
    return layer


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--input", help="a raster; without it, the sample scene")
    parser.add_argument("--size", type=float, help="width of a superpixel, in pixels")
    parser.add_argument("--folder", type=Path, default=ROOT / "build", help="for the results")
    arguments = parser.parse_args()
    folder = arguments.folder.resolve()
    sys.path.insert(0, str(ROOT / "tests" / "support"))
    import headless

    headless.start_qgis()
    size = arguments.size
    if arguments.input:
        image = open_image(arguments.input)
    else:
        size = SAMPLE_SUPERPIXEL if size is None else size
        sample = {"SIZE": SAMPLE_PIXELS, "OUTPUT": str(folder / "sample.tif")}
        others = dict.fromkeys(["OUTPUT_DSM", "OUTPUT_BUILDINGS", "OUTPUT_LANDCOVER"])
        image = run_and_load("geoslic:samplescene", sample | others)

    polygons, picture = folder / "superpixels.gpkg", folder / "superpixels.png"
    parameters = {"INPUT": image, "OUTPUT": str(polygons)}
    start = time.perf_counter()
    segments = run_and_load("geoslic:slic", parameters | ({} if size is None else {"SIZE": size}))
    print(f"{segments.featureCount()} superpixels in {time.perf_counter() - start:.1f} s")
    draw([segments, image], picture)
    print(f"Wrote {polygons}\nWrote {picture}")
    QgsProject.instance().clear()


if __name__ == "__main__":
    try:
        main()
    except QgsProcessingException as error:
        sys.exit(str(error))
