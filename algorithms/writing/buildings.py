"""Write the outputs of building extraction: polygons, a mask and intermediate rasters."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any, Callable

import numpy as np
from osgeo import gdal
from qgis.core import QgsCoordinateReferenceSystem, QgsWkbTypes

from ...core.buildings.detection import Detection
from ...core.buildings.extraction import Stage
from ...core.buildings.squaring import square_outlines
from ...core.geometry.polygons import PolygonBatch, polygons
from ...core.geometry.simplify import simplifier
from ...core.runtime import Job, Store, tr
from .columns import Column, rows_of
from .heights import write_heights
from .outputs import Outputs
from .raster_styles import mask_style
from .styling import Style, outline_style

# The nodata value of the byte rasters.
_NODATA = 255


def write_rasters(found: Detection, outputs: Outputs, job: Job) -> None:
    """Write the requested raster outputs: height models, masks and the mean image."""
    site, extraction, buildings = found.site, found.extraction, found.buildings
    for name, store in (("OUTPUT_FILLED", found.filled), ("OUTPUT_NDSM", found.ndsm)):
        if store is not None:
            with job.step(0.1):
                write_heights(outputs, name, site.output_grid, site.rows_of(store))

    def write(name: str, store: Store, classify: Callable[[Any], Any], style: Style) -> None:
        def rows(top: int, bottom: int) -> np.ndarray:
            classes = classify(site.rows_of(store)(top, bottom)).astype(np.uint8)
            if site.image.valid is not None:
                classes[~site.rows_of(site.image.valid)(top, bottom)] = _NODATA
            return classes

        with job.step(0.16):
            outputs.raster(name, site.output_grid, rows, style, nodata=_NODATA)

    def cover(stages: np.ndarray) -> np.ndarray:
        return np.where(stages & Stage.VEGETATION, 1, 2 * (stages & Stage.SHADOW > 0))

    def mean_image(top: int, bottom: int) -> np.ndarray:
        return np.stack([site.rows_of(band)(top, bottom) for band in extraction.mean_image], axis=1)

    def describe(dataset: Any) -> None:
        for index, band in enumerate(site.image.bands, 1):
            role = getattr(gdal, f"GCI_{band.colour.title()}Band", gdal.GCI_Undefined)
            if role != gdal.GCI_AlphaBand:
                dataset.GetRasterBand(index).SetColorInterpretation(role)
            dataset.GetRasterBand(index).SetDescription(band.name)

    stages = extraction.stages
    covers = mask_style([("#35d04b", tr("Vegetation")), ("#4a4af0", tr("Shadow"))])
    write("OUTPUT_MASK", buildings.labels, np.sign, mask_style([("#ff3d7f", tr("Building"))]))
    write("OUTPUT_COVER", stages, cover, covers)
    rough, cores = ("#ffb000", tr("Rough mask")), ("#00e5ff", tr("Object cores"))
    write("OUTPUT_ROUGH", stages, lambda rows: rows & Stage.ROUGH > 0, mask_style([rough]))
    write("OUTPUT_CORES", stages, lambda rows: rows & Stage.CORE > 0, mask_style([cores]))
    with job.step(0.16):
        outputs.raster("OUTPUT_MEAN", site.output_grid, mean_image, nodata=np.nan, prepare=describe)


def write_polygons(
    found: Detection,
    crs: QgsCoordinateReferenceSystem,
    tolerance: float | None,
    square: bool,
    outputs: Outputs,
    job: Job,
) -> None:
    """Write the building footprints to OUTPUT, with their area, heights and confidence.

    ``tolerance`` is the simplification tolerance in metres, or None to choose it automatically.
    ``square`` gives the footprints right angles.
    """
    site, buildings = found.site, found.buildings
    grid = site.output_grid

    def outlines(labels: Store) -> Iterable[PolygonBatch]:
        if square:
            return [square_outlines(labels, grid, site.true_grid.pixel_size, tolerance, job)]
        default = max(0.5, 1.5 * site.grid.resolution)
        simplify = simplifier(site.true_grid, default if tolerance is None else tolerance)
        return polygons(labels, grid, job, reshape=simplify)

    columns = [
        Column("label", "", int, np.arange(1, len(buildings.areas) + 1)),
        Column("area_m2", tr("Area (m²)"), float, buildings.areas.round(2)),
        Column("height_m", tr("Mean height (m)"), float, buildings.heights.round(2)),
        Column("top_m", tr("Greatest height (m)"), float, buildings.tops.round(2)),
        Column("confidence", tr("Confidence"), float, buildings.confidence.round(2)),
    ]
    sink = outputs.sink(
        "OUTPUT",
        [column.field for column in columns],
        QgsWkbTypes.Type.Polygon,
        crs if grid.crs else QgsCoordinateReferenceSystem(),
        outline_style(width=0.45),
    )
    if len(buildings.areas):
        with job.step(0.1):
            labels = site.on_image(buildings.labels, job)
        with job.step(0.9):
            for batch in outlines(labels):
                sink.write(batch.wkb, rows_of(columns, batch.labels - 1))
