"""This module shows GeoSLIC's texts in the language of QGIS."""

from __future__ import annotations

from pathlib import Path

from qgis.core import QgsApplication
from qgis.PyQt.QtCore import QTranslator

from ..core.runtime.text import set_translator

CONTEXT = "GeoSLIC"
_FOLDER = Path(__file__).parents[1] / "i18n"


def activate(language: str | None = None, folder: Path = _FOLDER) -> None:
    """Use the catalogue for ``language`` (default: QGIS's), or English if there is none."""
    translator = QTranslator()
    if not translator.load(f"geoslic_{language or QgsApplication.locale()}", str(folder)):
        deactivate()
        return
    # As bytes, since PyQt takes only ASCII as a string here.
    set_translator(lambda text: translator.translate(CONTEXT, text.encode()) or text)


def deactivate() -> None:
    """Return to the English texts."""
    set_translator(str)
