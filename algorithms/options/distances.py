"""This module has the parameters that choose how the values of two pixels are compared."""

from __future__ import annotations

from qgis.core import QgsProcessingParameterString

from ...core.engine.distances import catalogue
from ...core.engine.distances.catalogue import Distance
from ...core.runtime import UserError, tr
from ..base import Algorithm, Inputs
from ..base.parameters import choice, integer


def add_distance(algorithm: Algorithm) -> None:
    """Add DISTANCE, CUSTOM_DISTANCE, the options of dynamic time warping, and CENTRE."""
    labels = [distance.label for distance in catalogue.built_in()]
    algorithm.add(
        choice("DISTANCE", tr("Distance measure"), labels),
        tr(
            "How two pixels are compared. Use Euclidean for imagery, Jensen-Shannon for class "
            "shares, dynamic time warping for time series, earth mover's for shares of ordered "
            "classes, and the spectral angle for colour regardless of brightness."
        ),
    )
    names = sorted(catalogue.custom_distances())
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
    algorithm.add_advanced(
        integer("DTW_WINDOW", tr("Time warping: largest shift (dates)"), None),
        tr("By how many dates two series may be out of step. No limit if not set."),
    )
    algorithm.add_advanced(
        integer("VARIABLES", tr("Time warping: variables per date"), 1, 1),
        tr(
            "For 12 temperatures followed by 12 rainfalls, enter 2. If their units differ, choose "
            "standardised band scaling too."
        ),
    )
    centres = [tr("Automatic"), tr("Mean"), tr("Median")]
    algorithm.add_advanced(
        choice("CENTRE", tr("Centre of a superpixel"), centres),
        tr(
            "The median of each band resists outliers such as clouds, but takes longer. Automatic "
            "uses it for time warping, and otherwise the mean."
        ),
    )


def read_distance(inputs: Inputs) -> Distance:
    """Return the registered distance named in CUSTOM_DISTANCE, or else the chosen built-in one."""
    name = inputs.text("CUSTOM_DISTANCE").strip()
    if not name:
        return catalogue.built_in()[inputs.choice("DISTANCE")]
    if name not in catalogue.custom_distances():
        raise UserError(
            tr(
                "No distance is registered as '{name}'. Call geoslic.register_distance first, "
                "after each start of QGIS, or clear 'Own distance'."
            ).format(name=name)
        )
    return catalogue.custom_distances()[name]
