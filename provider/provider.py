"""The Processing provider."""

from __future__ import annotations

import importlib
import pkgutil

from qgis.core import QgsProcessingProvider
from qgis.PyQt.QtGui import QIcon

from .. import algorithms
from ..algorithms.shared.base import Algorithm, icon_path
from . import settings


def algorithm_classes() -> list[type[Algorithm]]:
    """The algorithm that each module of ``algorithms`` defines."""
    classes: list[type[Algorithm]] = []
    for found in pkgutil.iter_modules(algorithms.__path__):
        if not found.ispkg:
            module = importlib.import_module(f"{algorithms.__name__}.{found.name}")
            classes += [
                member
                for member in vars(module).values()
                if isinstance(member, type)
                and issubclass(member, Algorithm)
                and member.__module__ == module.__name__
            ]
    return classes


class Provider(QgsProcessingProvider):
    def id(self) -> str:
        return "geoslic"

    def name(self) -> str:
        return "GeoSLIC"

    def icon(self) -> QIcon:
        return QIcon(self.svgIconPath())

    def svgIconPath(self) -> str:
        return icon_path("geoslic")

    def load(self) -> bool:
        settings.register(self.icon())
        self.refreshAlgorithms()
        return True

    def unload(self) -> None:
        settings.unregister()

    def loadAlgorithms(self) -> None:
        for algorithm in algorithm_classes():
            self.addAlgorithm(algorithm())

    def supportedOutputRasterLayerExtensions(self) -> list[str]:
        return ["tif", "tiff", "img"]
