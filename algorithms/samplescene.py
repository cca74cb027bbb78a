"""This algorithm writes a synthetic town with known buildings and land cover, to try tools on.

``core.sample`` generates the scene. This module writes and styles its layers.
"""

from __future__ import annotations

from typing import Any

import numpy as np
from osgeo import gdal
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsPalettedRasterRenderer,
    QgsProject,
    QgsWkbTypes,
)
from qgis.PyQt.QtGui import QColor

from ..core.runtime import Job, tr
from ..core.sample import CRS, MAX_SIZE, MIN_SIZE, materials
from ..core.sample.materials import Cover
from .base import Algorithm, Inputs, Outputs
from .base.parameters import POLYGONS, features_output, integer, raster_output
from .writing.columns import make_field
from .writing.heights import NO_HEIGHT
from .writing.raster_styles import colour_style
from .writing.styling import Style, outline_style

_RASTERS = {
    "OUTPUT": "image",
    "OUTPUT_DSM": "dsm",
    "OUTPUT_DTM": "dtm",
    "OUTPUT_LANDCOVER": "landcover",
}
_TRUE_COLOUR = colour_style([1 + materials.RED, 1 + materials.GREEN, 1 + materials.BLUE], 3200)


class SampleSceneAlgorithm(Algorithm):
    """Implements ``geoslic:samplescene``."""

    ID = "samplescene"
    GROUP = "data"

    def displayName(self) -> str:
        return tr("Sample scene")

    def about(self) -> list[str]:
        return [
            tr("Generates a small town on which to try the other tools."),
            tr(
                "The image, the heights, the buildings and the land cover show the same made-up "
                "place at 0.5 m, so results can be checked against the truth."
            ),
        ]

    def keywords(self) -> str:
        return tr("sample, example, demo, test data, synthetic, tutorial")

    def declare(self) -> None:
        self.add(
            integer("SIZE", tr("Size in pixels"), 1024, MIN_SIZE, MAX_SIZE),
            tr("Width and height of the scene, from {smallest} to {largest}.").format(
                smallest=MIN_SIZE, largest=MAX_SIZE
            ),
        )
        self.add(
            integer("SEED", tr("Random seed"), 0, 0, 2**31 - 1),
            tr("Each number gives another town, and always the same one."),
        )
        self.add(
            raster_output("OUTPUT", tr("Sample image")),
            tr("Eight 16-bit bands in WorldView-2 order. Red is 5, green 3, blue 2 and NIR 7."),
        )
        self.add(
            raster_output("OUTPUT_DSM", tr("Sample DSM")),
            tr("Surface heights in metres, with the blurred edges and voids of stereo matching."),
        )
        self.add(
            features_output("OUTPUT_BUILDINGS", tr("Sample buildings"), POLYGONS),
            tr("The true outlines, including the parts under trees."),
        )
        self.add(
            raster_output("OUTPUT_LANDCOVER", tr("Sample land cover")),
            tr("The true class of each pixel, as seen from above."),
        )
        self.add(
            raster_output("OUTPUT_DTM", tr("Sample DTM"), by_default=False),
            tr("The true height of the ground, in metres."),
        )

    def resolve(self, inputs: Inputs) -> None:
        # A CRS that is first made in a task's thread stops reprojecting when that thread ends.
        self._crs = QgsCoordinateReferenceSystem(CRS)

    def execute(self, inputs: Inputs, outputs: Outputs, job: Job) -> None:
        from ..core.sample.scene import SceneSettings, generate

        wanted = {name: part for name, part in _RASTERS.items() if outputs.wanted(name)}
        settings = SceneSettings(inputs.integer("SIZE"), inputs.integer("SEED"), {*wanted.values()})
        with job.step(0.7, tr("Generating the town")):
            grid, buildings, stores = generate(settings, job)

        def dsm(top: int, bottom: int) -> np.ndarray:
            return np.nan_to_num(stores["dsm"].read(top, bottom), nan=NO_HEIGHT)

        options: dict[str, dict[str, Any]] = {
            "image": {"style": _TRUE_COLOUR, "names": materials.BAND_NAMES, "prepare": _tag_rgb},
            "dsm": {"rows": dsm, "nodata": NO_HEIGHT},
            "dtm": {},
            "landcover": {"style": _land_cover_style, "nodata": 0, "prepare": _add_legend},
        }
        if "OUTPUT" in wanted:
            for part in ("dsm", "dtm", "landcover"):
                options[part]["style"] = _hidden_style(options[part].get("style"))
        for name, part in wanted.items():
            with job.step(0.3 / len(wanted)):
                outputs.raster(name, grid, **{"rows": stores[part].read, **options[part]})
        if outputs.wanted("OUTPUT_BUILDINGS"):
            _write_buildings(buildings, self._crs, outputs)


def _write_buildings(
    buildings: list[Any], crs: QgsCoordinateReferenceSystem, outputs: Outputs
) -> None:
    fields = [
        make_field("id", int, tr("Building")),
        make_field("height_m", float, tr("Height (m)")),
        make_field("roof", str, tr("Roof")),
    ]
    style = outline_style("#00e5ff", 0.35)
    sink = outputs.sink("OUTPUT_BUILDINGS", fields, QgsWkbTypes.Type.Polygon, crs, style)
    sink.write(
        (building.wkb for building in buildings),
        (
            (building.number, round(building.height, 2), "gabled" if building.gabled else "flat")
            for building in buildings
        ),
    )


def _tag_rgb(dataset: Any) -> None:
    """Declare in the GDAL dataset which bands are red, green and blue."""
    roles = {
        materials.RED: gdal.GCI_RedBand,
        materials.GREEN: gdal.GCI_GreenBand,
        materials.BLUE: gdal.GCI_BlueBand,
    }
    for index in range(dataset.RasterCount):
        role = roles.get(index, gdal.GCI_Undefined)
        dataset.GetRasterBand(index + 1).SetColorInterpretation(role)


def _class_names() -> dict[Cover, str]:
    return {
        Cover.BUILDING: tr("Building"),
        Cover.ROAD: tr("Road"),
        Cover.TREE: tr("Tree"),
        Cover.GRASS: tr("Grass"),
        Cover.CROP: tr("Crop"),
        Cover.SOIL: tr("Bare soil"),
        Cover.WATER: tr("Water"),
    }


def _add_legend(dataset: Any) -> None:
    """Store the classes' colours and names in the GDAL dataset."""
    palette = gdal.ColorTable()
    for cover, colour in materials.COVER_COLOURS.items():
        palette.SetColorEntry(int(cover), colour)
    band = dataset.GetRasterBand(1)
    band.SetColorTable(palette)
    band.SetCategoryNames(["", *_class_names().values()])


def _land_cover_style(layer: Any) -> None:
    """Style the layer with the seven classes, instead of the 256 entries of a TIFF palette."""
    classes = [
        QgsPalettedRasterRenderer.Class(int(cover), QColor(*materials.COVER_COLOURS[cover]), name)
        for cover, name in _class_names().items()
    ]
    layer.setRenderer(QgsPalettedRasterRenderer(layer.dataProvider(), 1, classes))


def _hidden_style(style: Style | None) -> Style:
    """Return a style that also hides the layer.

    QGIS loads outputs in any order, and an opaque one would cover the image.
    """

    def apply(layer: Any) -> None:
        if style is not None:
            style(layer)
        entry = QgsProject.instance().layerTreeRoot().findLayer(layer.id())
        if entry is not None:
            entry.setItemVisibilityChecked(False)
            entry.setExpanded(False)

    return apply
