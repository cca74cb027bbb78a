"""This module has the Processing provider, which lists GeoSLIC's algorithms in QGIS."""

from __future__ import annotations

import importlib
import pkgutil
from functools import partial

from qgis.core import QgsProcessingProvider, QgsProcessingUtils
from qgis.PyQt.QtGui import QIcon

from .. import algorithms
from ..algorithms.base.algorithm import Algorithm, icon_path
from ..core.runtime import Feedback, Job
from . import dependencies, settings
from .examples import ExampleRegistration
from .number_boxes import NumberBoxes

# GDAL's driver and the file ending; the first is the default.
_RASTER_FORMATS = [("GTiff", "tif"), ("GTiff", "tiff"), ("HFA", "img")]


def algorithm_classes() -> list[type[Algorithm]]:
    """Return the algorithm class that each module of ``algorithms`` defines."""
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


def start_job(feedback: Feedback, extras: tuple[str, ...] = ()) -> Job:
    """Load the packages, and return a job with the user's thread and memory settings."""
    dependencies.require(feedback, extras)
    threads, memory = settings.value(settings.THREADS), settings.value(settings.MEMORY)
    return Job(feedback, threads, memory, QgsProcessingUtils.tempFolder())


class Provider(QgsProcessingProvider):
    """Registers the algorithms, their settings and the example models with Processing."""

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
        self._number_boxes: NumberBoxes | None = NumberBoxes(self.id())
        self._examples = ExampleRegistration(self.id())
        self.refreshAlgorithms()
        return True

    def unload(self) -> None:
        self._examples.close()
        settings.unregister()
        self._number_boxes = None

    def loadAlgorithms(self) -> None:
        for algorithm in algorithm_classes():
            self.addAlgorithm(algorithm(partial(start_job, extras=algorithm.EXTRAS)))

    def supportedOutputRasterLayerExtensions(self) -> list[str]:
        return [extension for _, extension in _RASTER_FORMATS]

    def supportedOutputRasterLayerFormatAndExtensions(self) -> list[tuple[str, str]]:
        """Return the drivers with their endings. QGIS 4 calls this instead of the method above."""
        return list(_RASTER_FORMATS)
