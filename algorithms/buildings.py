"""This algorithm extracts buildings from a surface model and an optional image.

The method is in ``core.buildings``. It follows Gharibbafghi, Tian and Reinartz (2018), and detects
roofs with a small trained network.
"""

from __future__ import annotations

from typing import Any

from qgis.core import QgsProcessingOutputNumber

from ..core.runtime import Job, UserError, tr
from .base import Algorithm, Inputs, Outputs
from .base.parameters import choice, flag, metres, number, raster_input
from .options.area import add_area
from .options.buildings import (
    BuildingArea,
    add_building_outputs,
    add_roles,
    add_thresholds,
    read_roles,
    read_thresholds,
    report_reliability,
    report_thresholds,
)
from .options.heights import add_height_unit, open_heights


class BuildingsAlgorithm(Algorithm):
    """Implements ``geoslic:buildings``."""

    ID = "buildings"
    GROUP = "buildings"

    def displayName(self) -> str:
        return tr("Extract buildings")

    def keywords(self) -> str:
        return tr("buildings,footprints,roofs,houses,mask,dsm,ndsm,lidar,stereo,drone,eslic,urban")

    def about(self) -> list[str]:
        return [
            tr("Finds buildings in a surface model and an optional image. It needs no examples."),
            tr(
                "Among the objects above the ground, it separates roofs from trees, rock and heaps "
                "by their shape. An image adds colour and texture, as far as they are reliable, "
                "and sharpens the outlines of a blurred surface model. Both should be of 1 m or "
                "finer. Check the buildings with a low confidence first."
            ),
            tr("Roofs are detected by a small trained neural network that comes with GeoSLIC."),
        ]

    def declare(self) -> None:
        self.add(
            raster_input("INPUT", tr("Image"), optional=True),
            tr("An orthoimage, or an unrectified image with a height map of the same size.")
            + " "
            + tr("With LiDAR heights you can do without it."),
        )
        self.add(
            raster_input("DSM", tr("Surface model (DSM)")),
            tr("Heights of roofs, trees and ground. Any resolution, extent and CRS will do."),
        )
        self.add(
            flag("IS_NDSM", tr("Heights are above ground (nDSM)")),
            tr("No terrain is then subtracted."),
        )
        self.add(
            raster_input("DTM", tr("Terrain model (DTM)"), optional=True),
            tr("Heights of the bare ground. Without it, the ground is estimated from the DSM."),
        )
        add_roles(self)
        self.add(metres("MIN_HEIGHT", tr("Lowest building"), 2), tr("Its height above the ground."))
        self.add(
            number("MIN_AREA", tr("Smallest building (m²)"), 8, decimals=1),
            tr("Smaller ones are left out."),
        )
        self.add(
            flag("SQUARE", tr("Square off the outlines")),
            tr("Fits straight walls at right angles. Clearly oblique walls stay oblique."),
        )
        self._declare_advanced()
        add_building_outputs(self)
        self.addOutput(QgsProcessingOutputNumber("COUNT", tr("Number of buildings")))

    def _declare_advanced(self) -> None:
        self.add_advanced(
            flag("SPLIT", tr("Split buildings that touch"), optional=True),
            tr("Splits at height steps and roof valleys. Otherwise a block is one polygon."),
        )
        self.add_advanced(
            metres("SIMPLIFY", tr("Simplify outlines by"), None),
            tr("Outlines move by up to this distance. At 0 they follow the pixels.")
            + " "
            + tr("Automatic if not set."),
        )
        self.add_advanced(
            metres("MAX_WIDTH", tr("Widest building"), 120, 600),
            tr("Across its narrow side. Without a DTM, much wider objects count as terrain."),
        )
        self.add_advanced(
            flag("FILL_VOIDS", tr("Fill the DSM's voids"), True),
            tr("Switch it off if nodata in the surface model stands for the ground."),
        )
        self.add_advanced(
            choice("METHOD", tr("Superpixels"), ["ESLIC", "SLIC"]),
            tr("SLIC leaves out the edge term and absorbs stray parts. It is for comparison.")
            + " "
            + tr("Superpixels are used only with an image and a DSM with blurred walls."),
        )
        self.add_advanced(
            metres("PIXEL_SIZE", tr("Pixel size, if the image has none"), None),
            tr("On the ground. If it is not set, such a pixel is taken as one metre."),
        )
        add_height_unit(self)
        add_thresholds(self)
        add_area(self)

    def resolve(self, inputs: Inputs) -> None:
        self.image = inputs.optional_raster("INPUT")
        self.dsm = inputs.raster("DSM")
        self.dtm = inputs.optional_raster("DTM")
        self.crs = (self.image or self.dsm).crs
        self.area = BuildingArea(inputs, self.crs)
        if self.dtm is not None and inputs.flag("IS_NDSM"):
            raise UserError(
                tr(
                    "An nDSM needs no terrain model. Clear the DTM, or untick '{parameter}'."
                ).format(parameter=inputs.label("IS_NDSM"))
            )

    def execute(self, inputs: Inputs, outputs: Outputs, job: Job) -> dict[str, int]:
        from ..core.buildings.detection import BuildingSettings, find_buildings
        from ..core.raster.sensors import Metadata, with_reflectance_offset
        from .writing.buildings import write_polygons, write_rasters

        raster = self.image.open_image(job) if self.image else None
        roles = read_roles(inputs, raster, job)
        for name in ("OUTPUT_COVER", "OUTPUT_MEAN"):
            if raster is None and outputs.wanted(name):
                text = tr("Without an image, the output '{parameter}' shows nothing.")
                job.feedback.warn(text.format(parameter=inputs.label(name)))
        dsm = open_heights(self.dsm, inputs, job, not inputs.flag("IS_NDSM"))
        settings = BuildingSettings(
            roles,
            read_thresholds(inputs),
            dtm=open_heights(self.dtm, inputs, job, True),
            is_ndsm=inputs.flag("IS_NDSM"),
            fill_voids=inputs.flag("FILL_VOIDS"),
            min_height=inputs.positive("MIN_HEIGHT"),
            min_area=inputs.number("MIN_AREA"),
            max_width=0 if inputs.flag("IS_NDSM") else inputs.positive("MAX_WIDTH"),
            pixel_size=inputs.optional_positive("PIXEL_SIZE"),
            edges=inputs.choice("METHOD") == 0,
            keep_filled=outputs.wanted("OUTPUT_FILLED"),
            mean_image=outputs.wanted("OUTPUT_MEAN"),
            split=inputs.flag("SPLIT"),
        )

        def image() -> Any:
            if raster is None:
                with job.step(0.07):
                    return self.area.blank(dsm[0], job)
            # A fourth band that is marked as alpha is often near infrared.
            bands = sorted({*raster.data_bands(), *filter(None, roles)})
            with job.step(0.07, tr("Reading the image")):
                pixels = self.area.load(raster, bands, job)
            if not roles.nir:
                return pixels
            return with_reflectance_offset(pixels, Metadata.of(raster), roles.red, job)

        with job.step(0.92):
            found = find_buildings(image, dsm, settings, job)
        report_thresholds(found.thresholds, settings.thresholds, inputs, job)
        report_reliability(found.reliability, job)
        with job.step(0.04, tr("Writing the buildings")):
            write_rasters(found, outputs, job)
        if outputs.wanted("OUTPUT"):
            shape = inputs.optional_number("SIMPLIFY"), inputs.flag("SQUARE")
            with job.step(1):
                write_polygons(found, self.crs, *shape, outputs, job)
        return {"COUNT": len(found.buildings.areas)}
