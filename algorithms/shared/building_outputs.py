"""What the building extraction writes: polygons, a mask, and the rasters of its steps."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, Callable

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsProcessingParameterFeatureSink,
    QgsProcessingParameterRasterDestination,
    QgsWkbTypes,
)

from ...core.job import Job
from ...core.text import tr
from .base import Algorithm
from .compat import make_field
from .inputs import Inputs
from .outputs import Outputs
from .parameters import POLYGONS
from .raster_styles import mask_style
from .segments import Column, rows_of
from .styling import Style, outline_style
from .surfaces import write_heights

if TYPE_CHECKING:
    import numpy as np

    from ...core.buildings.extraction import Extraction
    from ...core.buildings.regions import Buildings
    from ...core.buildings.site import Site
    from ...core.store import Store
    from ...core.tracing.polygons import Polygons
    from ...core.tracing.rings import Rings

_UNKNOWN = 255


def add_building_outputs(algorithm: Algorithm) -> None:
    algorithm.add(
        QgsProcessingParameterFeatureSink("OUTPUT", tr("Buildings"), POLYGONS, None, True, True),
        tr(
            "A polygon for each building or block, with its area and its mean and greatest height "
            "above the ground."
        ),
    )
    algorithm.add(
        _raster("OUTPUT_MASK", tr("Building mask")),
        tr("On the image's pixels: 1 is a building, 0 is not, and 255 is nodata."),
    )
    for name, label, help_text in (
        ("OUTPUT_FILLED", tr("Filled DSM"), tr("The surface without voids, in metres.")),
        ("OUTPUT_NDSM", tr("Height above ground"), tr("The surface less the terrain, in metres.")),
        ("OUTPUT_COVER", tr("Vegetation and shadow"), tr("1 is vegetation by colour, 2 shadow.")),
        ("OUTPUT_ROUGH", tr("Rough mask"), tr("The candidates, before any superpixels.")),
        ("OUTPUT_CORES", tr("Object cores"), tr("The interior superpixels of all scales, united.")),
        ("OUTPUT_MEAN", tr("Mean image"), tr("The image, with each core in its mean colour.")),
    ):
        algorithm.add(_raster(name, label), help_text, advanced=True)


def _raster(name: str, label: str) -> Any:
    return QgsProcessingParameterRasterDestination(name, label, None, True, False)


def write_surfaces(site: Site, filled: Store, above: Store, outputs: Outputs, job: Job) -> None:
    for name, store in (("OUTPUT_FILLED", filled), ("OUTPUT_NDSM", above)):
        with job.step(0.5):
            write_heights(outputs, name, site.output_grid, site.rows_of(store))


def write_masks(
    site: Site, extraction: Extraction, buildings: Buildings, outputs: Outputs, job: Job
) -> None:
    import numpy as np

    from ...core.buildings.extraction import Stage

    def write(name: str, store: Store, classify: Callable[[Any], Any], style: Style) -> None:
        def rows(top: int, bottom: int) -> np.ndarray:
            classes = classify(site.rows_of(store)(top, bottom)).astype(np.uint8)
            if site.image.valid is not None:
                classes[~site.rows_of(site.image.valid)(top, bottom)] = _UNKNOWN
            return classes

        with job.step(0.2):
            outputs.raster(name, site.output_grid, rows, style, nodata=_UNKNOWN)

    def cover(stages: np.ndarray) -> np.ndarray:
        return np.where(stages & Stage.VEGETATION, 1, 2 * (stages & Stage.SHADOW > 0))

    def mean_image(top: int, bottom: int) -> np.ndarray:
        return np.stack([site.rows_of(band)(top, bottom) for band in extraction.mean_image], axis=1)

    def describe(dataset: Any) -> None:
        from osgeo import gdal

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
    with job.step(0.2):
        outputs.raster("OUTPUT_MEAN", site.output_grid, mean_image, nodata=np.nan, prepare=describe)


def write_polygons(
    site: Site,
    buildings: Buildings,
    crs: QgsCoordinateReferenceSystem,
    inputs: Inputs,
    outputs: Outputs,
    job: Job,
) -> None:
    import numpy as np

    from ...core.buildings.squaring import squared
    from ...core.tracing.polygons import to_wkb
    from ...core.tracing.rings import trace
    from ...core.tracing.simplify import simplifier

    tolerance, square = inputs.optional_number("SIMPLIFY"), inputs.flag("SQUARE")
    if tolerance is None:
        tolerance = max(0.5, 1.5 * site.grid.resolution)
    grid, simplify = site.output_grid, simplifier(site.true_grid, tolerance)

    def convert(rings: Rings) -> Polygons:
        plain = to_wkb(simplify(rings), grid, False)
        if not square:
            return plain
        fitted = squared(rings, grid, site.true_grid.pixel_size, job)
        return plain._replace(wkb=[better or wkb for better, wkb in zip(fitted, plain.wkb)])

    columns = [
        Column("label", "", int, np.arange(1, len(buildings.areas) + 1)),
        Column("area_m2", tr("Area (m²)"), float, buildings.areas.round(2)),
        Column("height_m", tr("Mean height (m)"), float, buildings.heights.round(2)),
        Column("top_m", tr("Greatest height (m)"), float, buildings.tops.round(2)),
    ]
    sink = outputs.sink(
        "OUTPUT",
        [make_field(column.name, column.kind, column.alias) for column in columns],
        QgsWkbTypes.Type.Polygon,
        crs if grid.crs else QgsCoordinateReferenceSystem(),
        outline_style(width=0.45),
    )
    if len(buildings.areas):
        with job.step(0.1):
            labels = site.on_image(buildings.labels, job)
        with job.step(0.9):
            for batch in trace(labels, job, convert):
                sink.write(batch.wkb, rows_of(columns, batch.labels - 1))
