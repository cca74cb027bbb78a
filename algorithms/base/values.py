"""This module validates and normalises numbers, choices, booleans, bands and extents.

QGIS reads a value that it does not understand as 0, as true or as the default. It also truncates
fractions, and checks no range in models and batches. So each value is parsed here first, and QGIS
gets only values that it cannot misread.
"""

from __future__ import annotations

import re
from numbers import Real
from typing import Any

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsExpression,
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingParameterNumber,
    QgsProcessingUtils,
    QgsProperty,
)

from ...core.runtime import UserError, tr
from .lists import parse_quantities
from .parameters import LARGEST_INTEGER, valid_range
from .quantities import (
    AREAS,
    LENGTHS,
    PER_CENT,
    PIXELS,
    InvalidValue,
    Units,
    convert_unit,
    split_quantity,
)

_YES = {"1", "1.0", "true", "t", "yes", "y", "on", "ja", "wahr", "oui", "vrai"}
_NO = {"0", "0.0", "false", "f", "no", "n", "off", "nein", "falsch", "non", "faux"}
_SIZES = "SIZE", "SIZES"  # whose unit is chosen in SIZE_UNIT
_SIZE_UNITS: tuple[Units, ...] = PIXELS, LENGTHS, {}


def is_blank(value: Any) -> bool:
    """Return whether a value is None, NULL, white space or an empty list."""
    if isinstance(value, (str, list, tuple)):
        return not (value.strip() if isinstance(value, str) else value)
    return value is None or (type(value).__name__ == "QVariant" and value.isNull())


def read_values(
    algorithm: QgsProcessingAlgorithm, parameters: dict[str, Any], context: QgsProcessingContext
) -> dict[str, Any]:
    """Return the normalised values that replace the given ones. Call it in the main thread."""
    reader = _ValueReader(algorithm, context)
    # SIZE_UNIT comes first, since a size is read in it.
    for name in sorted(parameters, key=lambda name: name != "SIZE_UNIT"):
        definition = algorithm.parameterDefinition(name)
        if definition is not None:
            reader.read(definition, parameters[name])
    return reader.values


class _ValueReader:
    """Normalises the parameters of one run, and collects the results in ``values``."""

    def __init__(self, algorithm: QgsProcessingAlgorithm, context: QgsProcessingContext) -> None:
        self.values: dict[str, Any] = {}
        self._context = context
        self._size_unit = algorithm.parameterDefinition("SIZE_UNIT")

    def read(self, definition: Any, value: Any) -> None:
        """Store the normalised value, if the parameter is of a kind that needs it."""
        read = self._reader_for(definition)
        if read is None:
            return
        if isinstance(value, QgsProperty):
            value = self._evaluate(value, definition)
        if type(value).__module__ == "numpy":
            value = value.tolist()
        try:
            self.values[definition.name()] = None if is_blank(value) else read(definition, value)
        except InvalidValue as remedy:
            raise _value_error(definition, value, str(remedy)) from None

    def _reader_for(self, definition: Any) -> Any:
        if isinstance(definition, QgsProcessingParameterNumber):
            return self._number
        if definition.type() == "string" and definition.name() in _SIZES and self._size_unit:
            return self._sizes
        readers = {"enum": _choices, "boolean": _boolean, "band": _bands, "extent": self._extent}
        return readers.get(definition.type())

    def _evaluate(self, value: QgsProperty, definition: Any) -> Any:
        """Return the value of a data-defined property, such as an expression in a model."""
        context = self._context.expressionContext()
        if not value.isActive() or not value.expressionString():
            return value.value(context, None)[0]
        # The property itself would not distinguish a failure from NULL.
        expression = QgsExpression(value.expressionString())
        result = expression.evaluate(context)
        if expression.hasParserError() or expression.hasEvalError():
            advice = tr("Correct the expression, or enter a value.")
            raise _value_error(definition, value.expressionString(), advice)
        return result

    def _number(self, definition: Any, value: Any) -> float | int:
        number, unit = _quantity(value)
        number = convert_unit(number, unit, self._units(definition, unit))
        whole = definition.dataType() == QgsProcessingParameterNumber.Type.Integer
        if whole:
            number = _to_integer(number)
        if not definition.minimum() <= number <= definition.maximum():
            raise InvalidValue(valid_range(definition))
        return number

    def _sizes(self, definition: Any, value: Any) -> str:
        sizes = parse_quantities(as_list_text(value), definition.description())
        return " ".join(
            repr(convert_unit(size, unit, self._units(definition, unit))) for size, unit in sizes
        )

    def _units(self, definition: Any, unit: str) -> Units:
        """Return the units that a parameter accepts, which follow from its type or its label."""
        if unit and definition.name() in _SIZES and self._size_unit:
            return self._units_of_size(unit)
        if definition.type() == "distance":
            return LENGTHS
        label = definition.description()
        signs = ("m²", AREAS), ("%", PER_CENT), ("pixel", PIXELS)
        return next((units for sign, units in signs if sign in label.lower()), {})

    def _units_of_size(self, unit: str) -> Units:
        """Return the units that a size accepts. "150 m" also sets SIZE_UNIT, or must match it."""
        found = next((index for index, units in enumerate(_SIZE_UNITS) if unit in units), None)
        if found is None:
            return {**PIXELS, **LENGTHS}
        if self.values.get("SIZE_UNIT") not in (None, found):
            raise InvalidValue(
                tr("Set '{parameter}' to '{choice}', or leave out the unit.").format(
                    parameter=self._size_unit.description(), choice=self._size_unit.options()[found]
                )
            )
        self.values["SIZE_UNIT"] = found
        return _SIZE_UNITS[found]

    def _extent(self, definition: Any, value: Any) -> Any:
        """Return an extent as "xmin,xmax,ymin,ymax [CRS]". A layer or rectangle is unchanged."""
        if isinstance(value, (list, tuple, Real)):
            value = as_list_text(value)
        if not isinstance(value, str):
            return value
        text, _, crs = value.strip().removesuffix("]").partition("[")
        if not text:  # brackets around the numbers
            text, crs = crs, ""
        for separator in (",", r"\s*;\s*|,?\s+"):
            try:
                sides = [split_quantity(word) for word in re.split(separator, text.strip())]
            except InvalidValue:
                continue
            if len(sides) == 4 and not any(unit for _, unit in sides):
                if crs.strip() and not QgsCoordinateReferenceSystem(crs.strip()).isValid():
                    raise InvalidValue(tr("Its CRS is not known. Write it as in [EPSG:25832]."))
                numbers = ",".join(repr(number) for number, _ in sides)
                return f"{numbers} [{crs.strip()}]" if crs.strip() else numbers
        if QgsProcessingUtils.mapLayerFromString(value, self._context) is None:
            raise InvalidValue(
                tr("Enter a layer, or xmin,xmax,ymin,ymax with points as decimal marks.")
            )
        return value


def as_list_text(value: Any) -> str:
    """Return a value as text, with semicolons between the items of a Python list."""
    return "; ".join(map(str, value)) if isinstance(value, (list, tuple)) else str(value)


def _value_error(definition: Any, value: Any, advice: str) -> UserError:
    return UserError(
        tr("'{parameter}' ({name}) cannot be {value}. {advice}").format(
            parameter=definition.description(), name=definition.name(), value=value, advice=advice
        )
    )


def _quantity(value: Any) -> tuple[float, str]:
    return split_quantity(repr(float(value)) if isinstance(value, Real) else str(value))


def _to_integer(number: float) -> int:
    # An expression such as 0.1 * 30 has a rounding error.
    if abs(number - round(number)) > 1e-9:
        raise InvalidValue(tr("Enter a whole number."))
    if abs(number) > LARGEST_INTEGER:
        raise InvalidValue(tr("Enter a smaller number."))
    return round(number)


def _plain_integer(value: Any) -> int:
    return _to_integer(convert_unit(*_quantity(value), {}))


def _items(value: Any) -> list[Any]:
    """Split a list of whole numbers, in which a comma can only be a separator."""
    return re.findall(r"[^\s,;\[\]()]+", as_list_text(value))


def _choices(definition: Any, value: Any) -> Any:
    if definition.usesStaticStrings():
        return value
    if definition.allowMultiple():
        return [_choice(definition, item) for item in _items(value)]
    return _choice(definition, value)


def _choice(definition: Any, value: Any) -> int:
    """Return the index of an option that is given by its number or its text."""
    options = [option.casefold() for option in definition.options()]
    try:
        index = _plain_integer(value)
    except InvalidValue:
        text = str(value).strip().casefold()
        index = options.index(text) if text in options else -1
    if not 0 <= index < len(options):
        raise InvalidValue(valid_range(definition))
    return index


def _boolean(definition: Any, value: Any) -> bool:
    word = str(value).strip().lower()
    if word not in _YES | _NO:
        raise InvalidValue(tr("Enter true or false."))
    return word in _YES


def _bands(definition: Any, value: Any) -> Any:
    several = definition.allowMultiple()
    try:
        numbers = [_plain_integer(item) for item in _items(value)]
    except InvalidValue:
        numbers = []
    if several and not numbers:
        raise InvalidValue(tr("Enter the numbers of the bands, such as 3,2,1."))
    if not several and len(numbers) != 1:
        raise InvalidValue(tr("Enter the number of one band."))
    return numbers if several else numbers[0]
