"""A window with a real canvas and message bar, and a user who sends it real events."""

import time

from qgis.core import QgsPointXY, QgsProject, QgsRasterLayer, QgsRectangle
from qgis.gui import QgsMapCanvas, QgsMapCanvasSnappingUtils, QgsMessageBar
from qgis.PyQt import sip
from qgis.PyQt.QtCore import QEvent, QPoint, QPointF, Qt
from qgis.PyQt.QtGui import QMouseEvent, QWheelEvent
from qgis.PyQt.QtTest import QTest
from qgis.PyQt.QtWidgets import QApplication, QMainWindow, QPushButton

from geoslic.gui.toolbar import Toolbar

NONE, SHIFT = Qt.KeyboardModifier.NoModifier, Qt.KeyboardModifier.ShiftModifier
CTRL = Qt.KeyboardModifier.ControlModifier
LEFT, RIGHT, NO_BUTTON = (
    Qt.MouseButton.LeftButton,
    Qt.MouseButton.RightButton,
    Qt.MouseButton.NoButton,
)


class User:
    """Places are (x, y) on the map."""

    def __init__(self, canvas, toolbar):
        self.canvas, self.toolbar = canvas, toolbar

    @property
    def session(self):
        return self.toolbar.session

    def wait(self, until=None):
        end = time.monotonic() + 400
        QApplication.processEvents()
        while not (until() if until else not self.session.busy):
            assert time.monotonic() < end
            time.sleep(0.002)
            QApplication.processEvents()

    def look_at(self, box):
        self.canvas.setExtent(QgsRectangle(box))
        self.wait()

    def move(self, place, modifiers=NONE, buttons=NO_BUTTON):
        self._mouse(QEvent.Type.MouseMove, place, NO_BUTTON, buttons, modifiers)

    def leave(self):
        QApplication.sendEvent(self.canvas, QEvent(QEvent.Type.Leave))

    def click(self, place, modifiers=NONE, button=LEFT):
        self.drag([place], modifiers, button)

    def drag(self, places, modifiers=NONE, button=LEFT):
        self.move(places[0], modifiers)
        self._mouse(QEvent.Type.MouseButtonPress, places[0], button, button, modifiers)
        for place in places[1:]:
            self.move(place, modifiers, button)
        self._mouse(QEvent.Type.MouseButtonRelease, places[-1], button, NO_BUTTON, modifiers)

    def wheel(self, place, steps, modifiers=CTRL):
        at, turn, phase = (
            self.on_screen(place),
            QPoint(0, 120 * steps),
            Qt.ScrollPhase.NoScrollPhase,
        )
        event = QWheelEvent(at, at, QPoint(), turn, NO_BUTTON, modifiers, phase, False)
        QApplication.sendEvent(self.canvas.viewport(), event)

    def key(self, name):
        QTest.keyClick(self.canvas, getattr(Qt.Key, f"Key_{name}"))

    def enter(self):
        self.key("Return")
        self.wait()

    def on_screen(self, place):
        at = self.canvas.getCoordinateTransform().transform(QgsPointXY(*place))
        return QPointF(round(at.x()), round(at.y()))

    def _mouse(self, kind, place, button, buttons, modifiers):
        event = QMouseEvent(kind, self.on_screen(place), button, buttons, modifiers)
        QApplication.sendEvent(self.canvas.viewport(), event)


class Window(QMainWindow):
    """The few calls of QGIS's interface that the tools make; only the desktop has the real one."""

    def __init__(self, size):
        super().__init__()
        self._canvas, self._bar = QgsMapCanvas(self), QgsMessageBar(self)
        self._canvas.setFixedSize(*size)
        self._snapping = QgsMapCanvasSnappingUtils(self._canvas)
        self._canvas.setSnappingUtils(self._snapping)
        self.setCentralWidget(self._canvas)
        self.show()
        self._bar.hide()

    def mainWindow(self):
        return self

    def mapCanvas(self):
        return self._canvas

    def messageBar(self):
        return self._bar

    def vectorLayerTools(self):
        return None

    def setActiveLayer(self, layer):
        self._canvas.setCurrentLayer(layer)

    def addPluginToMenu(self, _, action):
        self.addAction(action)

    def removePluginMenu(self, _, action):
        self.removeAction(action)


class Desk(User):
    def __init__(self, size=(800, 600), rendering=False):
        self.window = Window(size)
        super().__init__(self.window.mapCanvas(), Toolbar(self.window))
        self.canvas.setRenderFlag(rendering)

    def show(self, image, box=None, name="image"):
        layer = QgsRasterLayer(str(image), name) if not isinstance(image, QgsRasterLayer) else image
        QgsProject.instance().addMapLayer(layer)
        self.canvas.setDestinationCrs(layer.crs())
        self.canvas.setLayers([layer])
        QApplication.processEvents()
        self.canvas.setExtent(box or layer.extent())
        return layer

    def edit(self, layer):
        QgsProject.instance().addMapLayer(layer)
        self.canvas.setLayers([layer, *self.canvas.layers()])
        layer.startEditing()
        self.window.setActiveLayer(layer)
        return layer

    def choose(self, tool, shape=1):
        getattr(self.toolbar, tool).trigger()
        self.session.panel.shapes.setCurrentIndex(shape)
        self.wait()

    def messages(self):
        return " ".join(item.text() for item in self.window.messageBar().items())

    def press(self, label):
        buttons = self.window.messageBar().currentItem().findChildren(QPushButton)
        next(button for button in buttons if button.text() == label).click()
        self.wait()

    def close(self):
        if not sip.isdeleted(self.toolbar):
            self.toolbar.close()
        self.canvas.setLayers([])
        self.canvas.setCurrentLayer(None)
        QgsProject.instance().clear()
        sip.delete(self.window)
