"""Making layers, running algorithms and reading their outputs."""

from contextlib import contextmanager

import numpy as np
from images import UTM
from qgis.core import QgsFeature, QgsGeometry, QgsProcessingFeedback, QgsVectorLayer


def memory_layer(kind, wkts, crs=UTM, fields="", rows=None):
    """A layer such as ``memory_layer("Polygon", [...], fields="field=code:string")``."""
    layer = QgsVectorLayer(f"{kind}?crs={crs}&{fields}", "shapes", "memory")
    features = []
    for index, wkt in enumerate(wkts):
        feature = QgsFeature(layer.fields())
        feature.setGeometry(QgsGeometry.fromWkt(wkt))
        if rows:
            feature.setAttributes(list(rows[index]))
        features.append(feature)
    assert layer.dataProvider().addFeatures(features)[0]
    layer.updateExtents()
    return layer


def column(layer, name):
    return np.array([feature[name] for feature in layer.getFeatures()])


class Log(QgsProcessingFeedback):
    """Feedback that keeps what it is told."""

    def __init__(self):
        super().__init__()
        self.lines, self.warnings, self.stages = [], [], []

    def pushInfo(self, text):
        self.lines.append(text)

    def pushWarning(self, text):
        self.warnings.append(text)

    def setProgressText(self, text):
        self.stages.append(text)

    def reportError(self, text, fatalError=False):
        self.lines.append(text)

    @property
    def text(self):
        return "\n".join(self.lines + self.warnings)


def run(algorithm, feedback=None, **parameters):
    """``processing.run`` by id. OUTPUT is temporary unless it is given."""
    import processing

    parameters.setdefault("OUTPUT", "TEMPORARY_OUTPUT")
    return processing.run(f"geoslic:{algorithm}", parameters, feedback=feedback or Log())


@contextmanager
def provider_settings(memory_mb=None, threads=None):
    """Run with another memory budget or thread count."""
    from processing.core.ProcessingConfig import ProcessingConfig

    from geoslic.provider import settings

    chosen = {settings.MEMORY: memory_mb, settings.THREADS: threads}
    before = {name: ProcessingConfig.settings[name].value for name in chosen}
    try:
        for name, value in chosen.items():
            if value is not None:
                ProcessingConfig.settings[name].value = value
        yield
    finally:
        for name, value in before.items():
            ProcessingConfig.settings[name].value = value
