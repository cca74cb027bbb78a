import pytest
from qgis.core import QgsApplication, QgsProcessingContext
from qgis.gui import QgsGui, QgsMessageBar, QgsProcessingGui
from qgis.PyQt.QtCore import QEvent, QLocale, Qt
from qgis.PyQt.QtGui import QFocusEvent
from qgis.PyQt.QtWidgets import (
    QApplication,
    QComboBox,
    QDialog,
    QDockWidget,
    QDoubleSpinBox,
    QMainWindow,
    QVBoxLayout,
)


class Dialog(QDialog):
    """One of QGIS's own parameter widgets; its whole dialog needs the desktop."""

    def __init__(self, algorithm, name):
        super().__init__()
        self._algorithm = QgsApplication.processingRegistry().algorithmById(algorithm)
        self.context, self.bar = QgsProcessingContext(), QgsMessageBar(self)
        self.wrapper = QgsGui.processingGuiRegistry().createParameterWidgetWrapper(
            self._algorithm.parameterDefinition(name), QgsProcessingGui.WidgetType.Standard
        )
        QVBoxLayout(self).addWidget(self.wrapper.createWrappedWidget(self.context))

    def algorithm(self):
        return self._algorithm

    def messageBar(self):
        return self.bar

    def type(self, text, locale="en_GB"):
        box = self.findChild(QDoubleSpinBox)
        box.setLocale(QLocale(locale))
        QApplication.instance().focusChanged.emit(None, box)
        box.lineEdit().setText(text)
        QApplication.sendEvent(box, QFocusEvent(QEvent.Type.FocusOut))
        return self.wrapper.parameterValue()


@pytest.mark.parametrize(
    ("name", "text", "meant"),
    [("COMPACTNESS", "0,3", 0.3), ("SIMPLIFY", "30 cm", 0.3), ("SIMPLIFY", "2 * 3", 6)],
)
def test_a_box_reads_what_is_meant(name, text, meant):
    assert Dialog("geoslic:slic", name).type(text) == pytest.approx(meant)


def test_a_length_is_converted_to_the_unit_beside_the_box():
    dialog = Dialog("geoslic:slic", "SIMPLIFY")
    dialog.show()  # QGIS heeds the unit only while it is visible
    units = dialog.findChild(QComboBox)
    units.setCurrentIndex(units.findText("kilometers"))
    assert dialog.type("150 m") == pytest.approx(150)
    assert dialog.type("1,500 km", "de_DE") == pytest.approx(1500)


@pytest.mark.parametrize(("text", "remedy"), [("1,000", "two ways"), ("150 m", "without a unit")])
def test_what_is_unclear_is_taken_back_with_a_message(text, remedy):
    dialog = Dialog("geoslic:slic", "SIZE")
    assert dialog.type(text) == 20
    assert remedy in dialog.bar.currentItem().text()


@pytest.mark.parametrize("docked", [False, True])
def test_a_tool_that_lies_inside_another_window_is_found(docked):
    """QGIS 4.2 puts it into a plain dialog, or into a dock of a window with its own message bar."""
    tool, window = Dialog("geoslic:slic", "SIMPLIFY"), QMainWindow() if docked else QDialog()
    tool.setWindowFlags(Qt.WindowType.Widget)
    if docked:
        window.messageBar = lambda: QgsMessageBar(window)
        dock = QDockWidget(window)
        dock.setWidget(tool)
        window.addDockWidget(Qt.DockWidgetArea.RightDockWidgetArea, dock)
    else:
        QVBoxLayout(window).addWidget(tool)
    assert tool.window() is window
    assert [tool.type(text) for text in ("0,3", "40 cm", "1,000")] == pytest.approx([0.3, 0.4, 0.4])
    assert "two ways" in tool.bar.currentItem().text()


def test_a_window_that_a_tool_opens_is_left_alone():
    tool = Dialog("geoslic:slic", "SIZE")
    other = QDialog(tool)
    box = QDoubleSpinBox(other)
    QApplication.instance().focusChanged.emit(None, box)
    box.lineEdit().setText("1,000")
    QApplication.sendEvent(box, QFocusEvent(QEvent.Type.FocusOut))
    assert tool.bar.currentItem() is None


def test_the_dialogs_of_other_providers_are_left_alone():
    dialog = Dialog("native:buffer", "MITER_LIMIT")
    dialog.type("1,000")
    assert dialog.bar.currentItem() is None
