"""This module lists the example models in the Toolbox, under a provider of their own."""

from __future__ import annotations

from pathlib import Path

from qgis.core import QgsApplication, QgsProcessingModelAlgorithm, QgsProcessingProvider
from qgis.PyQt.QtGui import QIcon

from ..algorithms.base.algorithm import icon_path
from ..core.runtime import tr

# On exit, QGIS deletes providers in the order of their ids. This id must sort before "geoslic",
# because that provider removes this one when it is unloaded.
ID = "examples_geoslic"
_MODELS = Path(__file__).parents[1] / "models"


class ExampleProvider(QgsProcessingProvider):
    """Provides the models that come with the plugin.

    They are not listed among the user's own models, whose menu could edit and delete their files.
    """

    def id(self) -> str:
        return ID

    def name(self) -> str:
        return tr("GeoSLIC example models")

    def icon(self) -> QIcon:
        return QIcon(self.svgIconPath())

    def svgIconPath(self) -> str:
        return icon_path("geoslic")

    def loadAlgorithms(self) -> None:
        for path in sorted(_MODELS.glob("*.model3")):
            model = QgsProcessingModelAlgorithm()
            if model.fromFile(str(path)):
                model.setGroup(tr("Complete workflows"))
                self.addAlgorithm(model)


class ExampleRegistration:
    """Keeps the examples registered for as long as the provider of their algorithms is."""

    def __init__(self, provider_id: str) -> None:
        self._registry, self._provider_id = QgsApplication.processingRegistry(), provider_id
        self._registry.providerAdded.connect(self._follow)

    def close(self) -> None:
        """Remove the example models from the registry."""
        self._registry.providerAdded.disconnect(self._follow)
        self._registry.removeProvider(ID)

    def _follow(self, added: str) -> None:
        if added == self._provider_id:
            self._registry.addProvider(ExampleProvider())
