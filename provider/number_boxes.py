"""This module lets the number boxes of GeoSLIC's dialogs accept decimal commas and units.

Under an English locale, QGIS's box turns "0,3" into 0, and under any locale "30 cm" into 30, before
an algorithm sees the value. So the text is converted just before the box reads it.
"""

from __future__ import annotations

import re
from typing import Any

from qgis.core import Qgis, QgsUnitTypes
from qgis.PyQt.QtCore import QEvent, QObject, Qt
from qgis.PyQt.QtWidgets import QApplication, QComboBox, QDoubleSpinBox, QToolTip

from ..algorithms.base.quantities import LENGTHS, InvalidValue, Units, convert_unit, split_quantity
from ..core.runtime import tr

# Anything else, such as "2 * 3" or "Not set", is left to QGIS.
_NUMBER_AND_UNIT = re.compile(r"[-+]?[\d.,]+\s*([^\W\d]\S*|%)?")


class NumberBoxes(QObject):
    """Watches each number box of the provider's dialogs while it has the focus."""

    def __init__(self, provider: str) -> None:
        super().__init__()
        self._prefix = f"{provider}:"
        self._before = 0.0
        application = QApplication.instance()
        if isinstance(application, QApplication):
            application.focusChanged.connect(self._watch)

    def _watch(self, old: Any, new: Any) -> None:
        if isinstance(new, QDoubleSpinBox):
            owner = _ancestor_with("algorithm", new)
            found = None if owner is None else owner.algorithm()
            if found is not None and found.id().startswith(self._prefix):
                self._before = new.value()
                new.installEventFilter(self)

    def eventFilter(self, box: Any, event: Any) -> bool:
        """Convert the text on Enter or loss of focus. Invalid text restores the last value."""
        entered = event.type() == QEvent.Type.KeyPress and event.key() in (
            Qt.Key.Key_Return,
            Qt.Key.Key_Enter,
        )
        if not entered and event.type() != QEvent.Type.FocusOut:
            return False
        text = box.cleanText()
        try:
            number = _parse(text, box)
        except InvalidValue as remedy:
            box.setValue(self._before)
            _warn(box, tr("'{text}' was not accepted. {advice}").format(text=text, advice=remedy))
            return entered  # or Enter would start the run
        if number is not None:
            box.setValue(number)
        return False


def _ancestor_with(method: str, widget: Any) -> Any:
    """Return the nearest widget around this one, up to its window, that has the method, or None.

    From QGIS 4.2, an algorithm's widget is not a window, but lies inside a dialog or a dock.
    """
    while widget is not None and not callable(getattr(widget, method, None)):
        widget = None if widget.isWindow() else widget.parentWidget()
    return widget


def _parse(text: str, box: Any) -> float | None:
    """Return the number that the text stands for, or None if the box reads it correctly itself."""
    plain = text.replace(box.locale().decimalPoint(), ".")
    if not _NUMBER_AND_UNIT.fullmatch(text) or re.fullmatch(r"[-+\d.]+", plain):
        return None
    number = convert_unit(*split_quantity(plain), _lengths(box))
    if not box.minimum() <= number <= box.maximum():
        raise InvalidValue(tr("It is out of range."))
    return number


def _lengths(box: Any) -> Units:
    """Return the length units, relative to the one chosen beside the box, or {} if it has none."""
    beside = [each for each in box.parent().children() if isinstance(each, QComboBox)]
    if len(beside) != 1:
        return {}
    unit, known = QgsUnitTypes.stringToDistanceUnit(beside[0].currentText())
    if not known:
        return {}
    each = QgsUnitTypes.fromUnitToUnitFactor(unit, QgsUnitTypes.DistanceUnit.DistanceMeters)
    return {word: metres / each for word, metres in LENGTHS.items()}


def _warn(box: Any, text: str) -> None:
    if (owner := _ancestor_with("messageBar", box)) is not None:
        owner.messageBar().pushMessage(text, Qgis.MessageLevel.Warning, 10)
    else:
        QToolTip.showText(box.mapToGlobal(box.rect().bottomLeft()), text)
