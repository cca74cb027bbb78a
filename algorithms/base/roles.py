"""This module detects a layer that is given for two parameters of one run.

That happens easily, because QGIS fills every required input with the active layer. A *role* is a
layer parameter together with the layer that it was given.
"""

from __future__ import annotations

import os
from contextlib import suppress
from itertools import combinations
from pathlib import Path
from typing import Any, NamedTuple

from qgis.core import (
    Qgis,
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingFeatureSourceDefinition,
    QgsProviderRegistry,
    QgsRasterLayer,
    QgsVectorLayer,
)

from ...core.raster.credentials import safe_name
from ...core.runtime import UserError, tr
from ..reading.sources import LayerSource
from .values import is_blank

_LAYER_TYPES = "raster", "source", "vector", "layer"
_HEIGHTS = {"DSM", "DTM"}
_NEVER_AN_IMAGE = {*_HEIGHTS, "SEGMENTS", "EDGES"}
_NEVER_THE_SAME = _HEIGHTS, {"INPUT", "OUTLINES"}
# Pairs that are allowed: heights or segments may also serve as the mask, and the examples may be
# segments with a class field. GRID may repeat any layer, since only its cells are used.
_HARMLESS = {"DSM", "MASK_RASTER"}, {"SEGMENTS", "MASK"}, {"SEGMENTS", "EXAMPLES"}
_GRID_PARAMETER = "GRID"


class _Role(NamedTuple):
    """Holds a layer parameter's name and label, and the layer that it was given."""

    name: str
    label: str
    layer: Any
    subset: tuple[Any, ...]  # selected ids, feature limit and filter expression


def check_roles(
    algorithm: QgsProcessingAlgorithm, parameters: dict[str, Any], context: QgsProcessingContext
) -> list[str]:
    """Return warnings for layers given twice. Raise ``UserError`` if that cannot make sense."""
    given = [
        each
        for each in algorithm.parameterDefinitions()
        if each.type() in _LAYER_TYPES
        and each.name() != _GRID_PARAMETER
        and not is_blank(parameters.get(each.name()))
    ]
    if len(given) < 2:
        return []
    roles = [_role(algorithm, each, parameters[each.name()], context) for each in given]
    warnings = []
    for first, second in combinations(filter(None, roles), 2):
        names = {first.name, second.name}
        may_clash = names not in _HARMLESS and first.subset == second.subset
        if not (may_clash and _same_layer(first.layer, second.layer)):
            continue
        fact = tr("'{first}' and '{second}' are the same layer, '{name}'.").format(
            first=first.label,
            second=second.label,
            name=safe_name(first.layer.name(), first.layer.source()),
        )
        if names in _NEVER_THE_SAME:
            raise UserError(f"{fact} {tr('Choose another layer for one of them.')}")
        if names & _NEVER_AN_IMAGE and _is_colour_image(first.layer):
            wrong = second if second.name in _NEVER_AN_IMAGE else first
            advice = (
                tr("It is a picture, not a height model. Choose another layer for '{parameter}'.")
                if wrong.name in _HEIGHTS
                else tr("It is a picture. Choose another layer for '{parameter}'.")
            )
            raise UserError(f"{fact} {advice.format(parameter=wrong.label)}")
        if names == {"INPUT", "REFERENCE"}:
            advice = tr("Compared with itself it scores perfectly. Choose another reference.")
        else:
            advice = tr("If that is not intended, choose another layer for one of them.")
        warnings.append(f"{fact} {advice}")
    return warnings


def _role(algorithm: Any, definition: Any, value: Any, context: Any) -> _Role | None:
    """Return the role for a parameter's value, or None if that is no valid layer."""
    name, selected, limit, expression = definition.name(), False, -1, ""
    if isinstance(value, QgsProcessingFeatureSourceDefinition):
        selected, limit = value.selectedFeaturesOnly, value.featureLimit
        expression = getattr(value, "filterExpression", "")  # from QGIS 3.32
        value = value.source
    find = {"raster": algorithm.parameterAsRasterLayer, "layer": algorithm.parameterAsLayer}
    layer = find.get(definition.type(), algorithm.parameterAsVectorLayer)(
        {name: value}, name, context
    )
    if layer is None or not layer.isValid():
        return None
    selection = None
    if selected and isinstance(layer, QgsVectorLayer):
        everything = layer.selectedFeatureCount() == layer.featureCount()
        selection = None if everything else frozenset(layer.selectedFeatureIds())
    return _Role(name, definition.description(), layer, (selection, limit, expression))


def _same_layer(first: Any, second: Any) -> bool:
    """Return whether two layers have the same data, as a file that is loaded twice does."""
    if first.id() == second.id():
        return True
    if first.providerType() != second.providerType() or first.providerType() == "memory":
        return False
    if isinstance(first, QgsVectorLayer):
        if first.isModified() or second.isModified():
            return False
        if (first.subsetString(), first.wkbType()) != (second.subsetString(), second.wkbType()):
            return False
        if first.providerType() == "ogr" and _file(first) and _file(first) == _file(second):
            return _tables(first) == _tables(second)
    return _plain_source(first) == _plain_source(second)


def _path(layer: Any) -> str:
    parts = QgsProviderRegistry.instance().decodeUri(layer.providerType(), layer.source())
    return str(parts.get("path") or "")


def _file(layer: Any) -> str:
    """Return the normalised path of the layer's file, or "" if its source is not a file."""
    with suppress(OSError, ValueError):
        if (path := Path(_path(layer))).is_file():
            return os.path.normcase(path.resolve())
    return ""


def _plain_source(layer: Any) -> str:
    """Return the layer's source with its file path normalised."""
    file = _file(layer)
    return str(layer.source().replace(_path(layer), file) if file else layer.source())


def _tables(layer: Any) -> set[str]:
    return {place.table.lower() for place in LayerSource("ogr", layer.source()).places()}


def _is_colour_image(layer: Any) -> bool:
    """Return whether this is a raster of three or more integer bands.

    A single band, or floating-point bands, may be heights that are also used as the image.
    """
    decimals = Qgis.DataType.Float32, Qgis.DataType.Float64
    return (
        isinstance(layer, QgsRasterLayer)
        and layer.bandCount() >= 3
        and layer.dataProvider().sourceDataType(1) not in decimals
    )
