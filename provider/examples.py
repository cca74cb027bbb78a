"""The example models, as a provider of their own in the Toolbox."""

from __future__ import annotations

from pathlib import Path

from qgis.core import QgsApplication, QgsProcessingModelAlgorithm, QgsProcessingProvider
from qgis.PyQt.QtGui import QIcon

from ..algorithms.base.algorithm import icon_path
from ..core.runtime import tr

# At its end QGIS deletes providers by rising id, and must meet this one before the one that
# removes it.
ID = "examples_geoslic"
_MODELS = Path(__file__).parents[1] / "models"


class ExampleProvider(QgsProcessingProvider):
    """Not among the user's own models, whose menu would edit and delete the plugin's files."""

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
                model.setGroup("")
                self.addAlgorithm(model)


class ExampleRegistration:
    """Keeps the examples registered for as long as the provider of their algorithms is."""

    def __init__(self, provider_id: str) -> None:
        self._registry, self._provider_id = QgsApplication.processingRegistry(), provider_id
        self._registry.providerAdded.connect(self._follow)

    def close(self) -> None:
        self._registry.providerAdded.disconnect(self._follow)
        self._registry.removeProvider(ID)

    def _follow(self, added: str) -> None:
        if added == self._provider_id:
            self._registry.addProvider(ExampleProvider())
