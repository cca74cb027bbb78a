"""Buildings from an image and a surface model (after Gharibbafghi, Tian and Reinartz 2018)."""

from __future__ import annotations

from typing import TYPE_CHECKING

from qgis.core import (
    QgsProcessingOutputNumber,
    QgsProcessingParameterBoolean,
    QgsProcessingParameterEnum,
    QgsProcessingParameterRasterLayer,
)

from ..core.buildings.roles import Roles
from ..core.errors import UserError
from ..core.job import Job
from ..core.text import tr
from .shared.area import Area, add_area
from .shared.base import Algorithm
from .shared.building_options import add_limits, add_roles, read_limits, read_roles, report_limits
from .shared.building_outputs import (
    add_building_outputs,
    write_masks,
    write_polygons,
    write_surfaces,
)
from .shared.inputs import Inputs
from .shared.outputs import Outputs
from .shared.parameters import metres, number
from .shared.surfaces import add_height_unit, open_heights

if TYPE_CHECKING:
    from ..core.buildings.site import Site
    from ..core.store import Store


class Buildings(Algorithm):
    ID = "buildings"
    GROUP = "buildings"

    def displayName(self) -> str:
        return tr("Extract buildings")

    def keywords(self) -> str:
        return tr("buildings,footprints,roofs,houses,mask,dsm,ndsm,lidar,stereo,drone,eslic,urban")

    def about(self) -> list[str]:
        return [
            tr("Finds buildings in an image and a surface model, without training data."),
            tr(
                "It takes what stands above the ground, tells roofs from trees by colour, texture "
                "and shape, and outlines them with superpixels at five scales. Multispectral, "
                "colour and panchromatic images of 1 m or finer all work. Buildings that touch "
                "come out as one."
            ),
        ]

    def declare(self) -> None:
        self.add(
            QgsProcessingParameterRasterLayer("INPUT", tr("Image")),
            tr("An orthoimage, or an unrectified image with a height map of the same size."),
        )
        self.add(
            QgsProcessingParameterRasterLayer("DSM", tr("Surface model (DSM)")),
            tr("Heights of roofs, trees and ground. Any resolution, extent and CRS will do."),
        )
        self.add(
            QgsProcessingParameterBoolean(
                "IS_NDSM", tr("The surface model holds heights above the ground (nDSM)"), False
            ),
            tr("No terrain is then taken off."),
        )
        self.add(
            QgsProcessingParameterRasterLayer("DTM", tr("Terrain model (DTM)"), None, True),
            tr("Heights of the bare ground. Without it, the ground is estimated from the DSM."),
        )
        add_roles(self)
        self.add(metres("MIN_HEIGHT", tr("Lowest building"), 2), tr("Its height above the ground."))
        self.add(
            number("MIN_AREA", tr("Smallest building (m²)"), 8, decimals=1),
            tr("Smaller ones are left out."),
        )
        self.add(
            QgsProcessingParameterBoolean("SQUARE", tr("Square off the outlines"), False),
            tr("Fits straight walls at right angles. Clearly oblique walls stay oblique."),
        )
        self._declare_advanced()
        add_building_outputs(self)
        self.addOutput(QgsProcessingOutputNumber("COUNT", tr("Number of buildings")))

    def _declare_advanced(self) -> None:
        for parameter, help_text in (
            (
                metres("SIMPLIFY", tr("Simplify outlines by (automatic if not set)"), None),
                tr("Outlines move by up to this distance. At 0 they follow the pixels."),
            ),
            (
                metres("MAX_WIDTH", tr("Widest building"), 120, 600),
                tr("Across its narrow side. Anything wider is taken for terrain, without a DTM."),
            ),
            (
                QgsProcessingParameterBoolean("FILL_VOIDS", tr("Fill the DSM's voids"), True),
                tr("Switch it off if nodata in the surface model stands for the ground."),
            ),
            (
                QgsProcessingParameterEnum(
                    "METHOD", tr("Superpixels"), ["ESLIC", "SLIC"], False, 0
                ),
                tr("SLIC leaves out the edge term and absorbs stray parts. It is for comparison."),
            ),
            (
                metres("PIXEL_SIZE", tr("Pixel size of an image without georeferencing"), None),
                tr("On the ground. If it is not set, such a pixel is taken as one metre."),
            ),
        ):
            self.add(parameter, help_text, advanced=True)
        add_height_unit(self)
        add_limits(self)
        add_area(self)

    def resolve(self, inputs: Inputs) -> None:
        self.image = inputs.raster("INPUT")
        self.dsm = inputs.raster("DSM")
        self.dtm = inputs.optional_raster("DTM")
        self.area = Area(inputs, self.image.crs)
        if self.dtm is not None and inputs.flag("IS_NDSM"):
            raise UserError(
                tr(
                    "An nDSM needs no terrain model. Clear the DTM, or untick '{parameter}'."
                ).format(parameter=inputs.label("IS_NDSM"))
            )

    def execute(self, inputs: Inputs, outputs: Outputs, job: Job) -> dict[str, int]:
        from ..core.buildings.evidence import Evidence
        from ..core.buildings.extraction import extract
        from ..core.buildings.regions import label_buildings

        lowest, limits = inputs.positive("MIN_HEIGHT"), read_limits(inputs)
        with job.step(0.1):
            site, roles = self._site(inputs, job)
        with job.step(0.25):
            above = self._above_ground(site, inputs, outputs, job)
        with job.step(0.17, tr("Telling roofs from trees")):
            evidence = Evidence(site, roles, above, lowest, limits, job)
        report_limits(evidence.limits, limits, inputs, job)
        with job.step(0.37, tr("Segmenting the candidates")):
            edges, mean_image = inputs.choice("METHOD") == 0, outputs.wanted("OUTPUT_MEAN")
            extraction = extract(site.image, above, evidence, edges, mean_image, job)
        del evidence
        with job.step(0.04, tr("Closing holes")):
            smallest = inputs.number("MIN_AREA")
            buildings = label_buildings(extraction, above, site.grid, lowest, smallest, job)
        if not len(buildings.areas):
            job.feedback.warn(
                tr(
                    "No buildings were found. If there are some, check the unit of the heights "
                    "and the order of the bands, or lower the least height and area."
                )
            )
        with job.step(0.03, tr("Writing the buildings")):
            write_masks(site, extraction, buildings, outputs, job)
        if outputs.wanted("OUTPUT"):
            with job.step(1):
                write_polygons(site, buildings, self.image.crs, inputs, outputs, job)
        return {"COUNT": len(buildings.areas)}

    def _site(self, inputs: Inputs, job: Job) -> tuple[Site, Roles]:
        """Also gives the roles, as places among the bands that were read."""
        from ..core.buildings.site import Site

        raster = self.image.open_image(job)
        roles = read_roles(inputs, raster, job)
        dsm, unit = open_heights(self.dsm, inputs, job, not inputs.flag("IS_NDSM"))
        pixel_size = inputs.positive("PIXEL_SIZE") if inputs.given("PIXEL_SIZE") else None
        # A fourth band that is marked as alpha is often near infrared.
        bands = sorted({*raster.data_bands(), *filter(None, roles)})
        with job.step(0.6, tr("Reading the image")):
            pixels = self.area.load(raster, bands, job)
        with job.step(0.4, tr("Reading the surface model")):
            site = Site(pixels, dsm, unit, pixel_size, not inputs.flag("FILL_VOIDS"), job)
        return site, Roles(*(band and bands.index(band) + 1 for band in roles))

    def _above_ground(self, site: Site, inputs: Inputs, outputs: Outputs, job: Job) -> Store:
        from ..core.terrain.voids import fill_voids

        above = filled = site.measured
        if inputs.flag("FILL_VOIDS"):
            with job.step(0.6, tr("Filling the voids")):
                above = filled = fill_voids(site.measured, site.image, job)
        with job.step(0.35, tr("Finding the ground")):
            if self.dtm is not None:
                dtm, unit = open_heights(self.dtm, inputs, job, True)
                above = site.above_model(filled, dtm, unit, inputs.positive("MAX_WIDTH"), job)
            elif not inputs.flag("IS_NDSM"):
                above = site.above_estimate(filled, inputs.positive("MAX_WIDTH"), job)
        site.check_level(above, job)
        with job.step(0.05):
            write_surfaces(site, filled, above, outputs, job)
        return above
