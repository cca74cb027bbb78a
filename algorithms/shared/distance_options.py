"""The parameters that choose a distance measure."""

from __future__ import annotations

from typing import TYPE_CHECKING

from qgis.core import QgsProcessingParameterEnum, QgsProcessingParameterString

from ...core.distances import catalogue
from ...core.distances.catalogue import Distance, Values
from ...core.errors import UserError
from ...core.text import tr
from .base import Algorithm
from .inputs import Inputs
from .parameters import integer

if TYPE_CHECKING:
    from ...core.distances.calling import Metric


def add_distance(algorithm: Algorithm) -> None:
    labels = [distance.label for distance in catalogue.built_in()]
    algorithm.add(
        QgsProcessingParameterEnum("DISTANCE", tr("Distance measure"), labels, False, 0),
        tr(
            "How two pixels are compared. Euclidean suits imagery, Jensen-Shannon class shares, "
            "dynamic time warping a band for each date, earth mover's the shares of ordered "
            "classes, and the spectral angle colour regardless of brightness."
        ),
    )
    names = sorted(catalogue.own())
    own = QgsProcessingParameterString("CUSTOM_DISTANCE", tr("Own distance"), None, False, True)
    if names:
        own.setMetadata({"widget_wrapper": {"value_hints": names}})
    algorithm.add(
        own,
        tr(
            "The name of a function registered in Python with geoslic.register_distance. It "
            "replaces the distance measure."
        ),
        advanced=not names,
    )
    algorithm.add(
        integer("DTW_WINDOW", tr("Time warping: largest shift (dates)"), None),
        tr("By how many dates two series may be out of step. No limit if not set."),
        advanced=True,
    )
    algorithm.add(
        integer("VARIABLES", tr("Time warping: variables per date"), 1, 1),
        tr(
            "For 12 temperatures followed by 12 rainfalls, enter 2. If their units differ, choose "
            "standardised band scaling too."
        ),
        advanced=True,
    )
    centres = [tr("Automatic"), tr("Mean"), tr("Median")]
    algorithm.add(
        QgsProcessingParameterEnum("CENTRE", tr("Centre of a superpixel"), centres, False, 0),
        tr(
            "The median of each band resists outliers such as clouds, but takes longer. Automatic "
            "uses it for time warping, and otherwise the mean."
        ),
        advanced=True,
    )


def wants_median(inputs: Inputs, distance: Distance) -> bool:
    # With mean centres, time warping gives no more uniform segments than Euclidean does.
    return (distance.values is Values.SERIES, False, True)[inputs.choice("CENTRE")]


def read_distance(inputs: Inputs) -> Distance:
    name = inputs.text("CUSTOM_DISTANCE").strip()
    if not name:
        return catalogue.built_in()[inputs.choice("DISTANCE")]
    if name not in catalogue.own():
        raise UserError(
            tr(
                "No distance is registered as '{name}'. Call geoslic.register_distance first, "
                "after each start of QGIS, or clear 'Own distance'."
            ).format(name=name)
        )
    return catalogue.own()[name]


def read_metric(inputs: Inputs, distance: Distance) -> Metric:
    from ...core.distances.compiling import metric_of

    if distance.values is not Values.SERIES:
        return metric_of(distance)
    window = inputs.integer("DTW_WINDOW") if inputs.given("DTW_WINDOW") else None
    return metric_of(distance, window, inputs.integer("VARIABLES"))
