"""This algorithm groups the segments of a raster into types, without examples.

The segments are given, or made as superpixels. ``core.classes`` clusters them by their band means
or class shares.
"""

from __future__ import annotations

from typing import Any

import numpy as np

from ..core.engine.distances.catalogue import Values
from ..core.runtime import Job, UserError, tr
from .base import Algorithm, Inputs, Outputs
from .base.figures import declare_figures, report_figures
from .base.parameters import POLYGONS, features_output, integer, raster_input
from .options.area import add_area, add_bands
from .options.classes import (
    ValuesInput,
    add_map_outputs,
    add_optional_segments,
    add_values,
    get_segments,
    read_segments,
)
from .options.distances import add_distance, read_distance
from .options.sizing import add_scaling
from .writing.classes import LookupColumn, write_map
from .writing.columns import Column


class ClusterAlgorithm(Algorithm):
    """Implements ``geoslic:cluster``."""

    ID = "cluster"
    GROUP = "classes"
    GUIDE = "cluster"

    def displayName(self) -> str:
        return tr("Cluster a raster into types")

    def keywords(self) -> str:
        return tr("clustering,unsupervised,k-means,types,patterns,time series,classification")

    def about(self) -> list[str]:
        return [
            tr("Groups the segments of a raster into types, without examples."),
            tr(
                "Segments are compared by the means of their bands, or by their shares of a map's "
                "classes. Those of one type need not touch. The report plots each type's profile, "
                "which tells you what it stands for."
            ),
        ]

    def declare(self) -> None:
        self.add(
            raster_input("INPUT", tr("Raster")),
            tr("Imagery, a band for each date, class shares, or a map of classes."),
        )
        self.add(
            integer("COUNT", tr("Number of types"), 6, 2, 100),
            tr("Types are numbered by area, the largest first."),
        )
        add_distance(self)
        self.removeParameter("CENTRE")  # each type takes the centre that fits it best
        add_optional_segments(self)
        add_bands(self, advanced=True)
        add_scaling(self)
        add_values(self)
        add_area(self)
        self.add(
            features_output("OUTPUT", tr("Clustered segments"), POLYGONS),
            tr(
                "Each segment with its type, its distance to the type's centre, and its "
                "silhouette: 1 at the centre, and 0 halfway to the next type."
            ),
        )
        add_map_outputs(self, tr("Type raster"), tr("The map, and each type's area and profile."))
        declare_figures(self, _figures())

    def resolve(self, inputs: Inputs) -> None:
        self.values = ValuesInput(inputs)
        self.image = self.values.layer
        self.segments = read_segments(inputs, self.image) if inputs.given("SEGMENTS") else None

    def copied_fields(self) -> dict[str, str]:
        return {"SEGMENTS": ""}

    def execute(self, inputs: Inputs, outputs: Outputs, job: Job) -> dict[str, Any]:
        from ..core.classes.clustering import ClusterSettings, cluster
        from ..core.classes.reports import cluster_report

        distance = read_distance(inputs)
        measure: dict[str, Any] = {
            "distance": distance,
            "scaling": inputs.choice("SCALING"),
            "window": inputs.optional_integer("DTW_WINDOW"),
            "variables": inputs.integer("VARIABLES"),
        }
        series = inputs.integer("VARIABLES") if distance.values is Values.SERIES else 1
        with job.step(0.05, tr("Reading the image")):
            (pixels,) = self.values.load(job, series)
        classes = self._holds_classes(job)
        with job.step(0.35):
            division = get_segments(self.segments, pixels, inputs, outputs, job, **measure)
        settings = ClusterSettings(inputs.integer("COUNT"), classes, self.values.legend, **measure)
        with job.step(0.2 if outputs.wanted("OUTPUT") else 0.55):
            found = cluster(pixels, division, settings, job)
        if outputs.wanted("OUTPUT_HTML"):
            rows = [(tr("Raster"), self.image.name), (tr("Distance measure"), distance.label)]
            rows += [(tr("Segments"), self.segments.name)] if self.segments else []
            outputs.html("OUTPUT_HTML", cluster_report(found, division.labels, rows))
        types = LookupColumn([one.value for one in found.legend], found.types)
        columns = [
            Column("type", tr("Type"), int, types),
            Column("distance", tr("Distance to the centre"), float, found.distances),
            Column("silhouette", "", float, found.silhouettes),
            Column("type_m2", tr("Classified area (m²)"), float, found.areas),
        ]
        place = pixels.grid, self.image.crs
        write_map(division, self.segments, place, found.legend, found.types, columns, outputs, job)
        return report_figures({"silhouette": float(np.nanmean(found.silhouettes))}, _figures(), job)

    def _holds_classes(self, job: Job) -> bool:
        """Return whether the raster holds classes. If it does, segments must be given."""
        if self.values.classes and self.segments is None:
            raise UserError(
                tr(
                    "'{name}' seems to hold classes, in which no segments can be made. Give "
                    "segments such as grid cells, or run 'Land-cover composition' and cluster its "
                    "result. If they are measurements, set that under 'The values are'."
                ).format(name=self.image.name)
            )
        if self.values.classes:
            job.feedback.info(tr("The values are taken as classes, and their shares are compared."))
        return self.values.classes


def _figures() -> dict[str, str]:
    return {"silhouette": tr("Silhouette")}
