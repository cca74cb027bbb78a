"""This module has short constructors for the common kinds of Processing parameter."""

from __future__ import annotations

from typing import Any

from qgis.core import (
    QgsProcessing,
    QgsProcessingParameterBoolean,
    QgsProcessingParameterDistance,
    QgsProcessingParameterEnum,
    QgsProcessingParameterFeatureSink,
    QgsProcessingParameterFeatureSource,
    QgsProcessingParameterFileDestination,
    QgsProcessingParameterNumber,
    QgsProcessingParameterRasterDestination,
    QgsProcessingParameterRasterLayer,
    QgsUnitTypes,
)

from ...core.runtime import tr

POINTS = QgsProcessing.SourceType.TypeVectorPoint
LINES = QgsProcessing.SourceType.TypeVectorLine
POLYGONS = QgsProcessing.SourceType.TypeVectorPolygon
TABLE = QgsProcessing.SourceType.TypeVector
LARGEST_INTEGER = 2**31 - 1


def number(
    name: str,
    label: str,
    default: float | None,
    minimum: float = 0,
    maximum: float | None = None,
    decimals: int | None = None,
) -> QgsProcessingParameterNumber:
    """Return a decimal number parameter, which is optional if it has no default."""
    parameter = QgsProcessingParameterNumber(
        name, label, QgsProcessingParameterNumber.Type.Double, default, default is None
    )
    return _set_range(parameter, minimum, maximum, decimals)


def integer(
    name: str, label: str, default: int | None, minimum: int = 0, maximum: int | None = None
) -> QgsProcessingParameterNumber:
    """Return a whole number parameter, which is optional if it has no default."""
    parameter = QgsProcessingParameterNumber(
        name, label, QgsProcessingParameterNumber.Type.Integer, default, default is None
    )
    return _set_range(parameter, minimum, maximum, None)


def metres(
    name: str, label: str, default: float | None, maximum: float | None = None
) -> QgsProcessingParameterDistance:
    """Return a parameter for a length on the ground. The dialog converts other units to metres."""
    parameter = QgsProcessingParameterDistance(name, label, default, "", default is None)
    parameter.setDefaultUnit(QgsUnitTypes.DistanceUnit.DistanceMeters)
    return _set_range(parameter, 0, maximum, 3)


def flag(name: str, label: str, default: bool = False, optional: bool = False) -> Any:
    """Return a checkbox parameter."""
    return QgsProcessingParameterBoolean(name, label, default, optional)


def choice(name: str, label: str, options: list[str], default: int = 0) -> Any:
    """Return a parameter for one of several options."""
    return QgsProcessingParameterEnum(name, label, options, False, default)


def gui_default(parameter: Any, default: Any) -> Any:
    """Give the dialog its own default. Scripts keep the released one, which they may rely on."""
    parameter.setGuiDefaultValueOverride(default)
    return parameter


def raster_input(
    name: str, label: str, optional: bool = False
) -> QgsProcessingParameterRasterLayer:
    """Return a raster layer parameter."""
    return QgsProcessingParameterRasterLayer(name, label, None, optional)


def vector_input(name: str, label: str, kinds: list[Any], optional: bool = False) -> Any:
    """Return a feature source parameter for these geometry types."""
    return QgsProcessingParameterFeatureSource(name, label, kinds, None, optional)


def raster_output(name: str, label: str, by_default: bool = True) -> Any:
    """Return an optional raster output. ``by_default`` is whether it is created by default."""
    return QgsProcessingParameterRasterDestination(name, label, None, True, by_default)


def features_output(name: str, label: str, kind: Any, by_default: bool = True) -> Any:
    """Return an optional vector output. ``by_default`` is whether it is created by default."""
    return QgsProcessingParameterFeatureSink(name, label, kind, None, True, by_default)


def report(name: str = "OUTPUT_HTML", by_default: bool = True) -> Any:
    """Return an optional HTML report output. ``Algorithm.add`` names it after the tool."""
    return QgsProcessingParameterFileDestination(
        name, tr("Report"), tr("HTML files (*.html)"), None, True, by_default
    )


def valid_range(parameter: Any) -> str:
    """Return a sentence that states the valid values of a number or choice, or else ""."""
    if isinstance(parameter, QgsProcessingParameterEnum):
        choices = "; ".join(f"{index} = {text}" for index, text in enumerate(parameter.options()))
        return tr("Choose from: {choices}.").format(choices=choices)
    if not isinstance(parameter, QgsProcessingParameterNumber):
        return ""
    if parameter.maximum() > 1e300:
        return tr("Enter a number of {least:g} or more.").format(least=parameter.minimum())
    return tr("Enter a number from {least:g} to {most:g}.").format(
        least=parameter.minimum(), most=parameter.maximum()
    )


def _set_range(parameter: Any, minimum: float, maximum: float | None, decimals: int | None) -> Any:
    """Set the parameter's limits and the decimals that its dialog shows, and return it."""
    parameter.setMinimum(minimum)
    if maximum is not None:
        parameter.setMaximum(maximum)
    if decimals is not None:
        parameter.setMetadata({"widget_wrapper": {"decimals": decimals}})
    return parameter
