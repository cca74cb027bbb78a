"""Records the map tools at work on the sample scene, as docs/images/digitizing.gif."""

import importlib
import sys
import tempfile
from pathlib import Path
from typing import Any

import numpy as np
from PIL import Image
from qgis.core import QgsRectangle
from qgis.PyQt.QtCore import QPointF, QRect, Qt
from qgis.PyQt.QtGui import QColor, QImage, QPainter, QPolygonF

ROOT = Path(__file__).resolve().parents[1]
TARGET = ROOT / "docs" / "images" / "digitizing.gif"
SIZE = 600, 340
# In the scene's pixels: the view's corners, the clicks of Pick, and those of Trace.
VIEW = (300, 1030), (900, 690)
PICKS = (385, 770), (445, 925), (585, 870)
LEAST_FIELD = 3200  # m²: the wheel is turned until a field's outline has this
TRACES = [(637, 785), (783, 788)], [(657, 836), (806, 846)]
ARROW = (0, 0), (0, 17), (4, 13), (7, 20), (10, 19), (7, 12), (12, 12)
FRAME_MS, PAUSE_MS, GLIDE_FRAMES = 90, 650, 7
# The tools' own colours, which a palette made from the scene would lack.
INKS = "#00e5ff", "#ff4fd8", "#ffd600", "#ffffff", "#000000"


class Film:
    def __init__(self, desk: Any, grid: Any) -> None:
        self.desk, self.grid, self.caption = desk, grid, ""
        self.place = np.array(grid.to_map(330, 850))
        self.frames: list[Image.Image] = []
        self.durations: list[int] = []

    def shoot(self, milliseconds: int = PAUSE_MS) -> None:
        canvas = self.desk.canvas
        self.desk.wait()
        picture = canvas.grab().toImage().convertToFormat(QImage.Format.Format_RGBA8888)
        tip, painter = self.desk.on_screen(self.place), QPainter(picture)
        painter.setBrush(QColor("white"))
        painter.drawPolygon(QPolygonF([tip + QPointF(*corner) for corner in ARROW]))
        strip = QRect(0, 0, SIZE[0], 24)
        painter.fillRect(strip, QColor("black"))
        painter.setPen(QColor("white"))
        painter.drawText(strip, Qt.AlignmentFlag.AlignCenter, self.caption)
        painter.end()
        data = picture.constBits().asstring(picture.sizeInBytes())
        self.frames.append(Image.frombytes("RGBA", SIZE, data).convert("RGB"))
        self.durations.append(milliseconds)

    def click(self, pixel: tuple[int, int], least: float = 0) -> None:
        for place in np.linspace(self.place, self.grid.to_map(*pixel), GLIDE_FRAMES):
            self.place = place
            self.desk.move(self.place)
            self.shoot(FRAME_MS)
        self.durations[-1] = PAUSE_MS
        while least and self.desk.session.pick.preview.outline.area() < least:
            self.desk.wheel(self.place, 1)
            self.shoot(PAUSE_MS // 2)
        self.desk.click(self.place)
        self.shoot()

    def write(self) -> None:
        self.desk.enter()
        self.desk.leave()
        self.redraw()
        self.shoot()

    def redraw(self) -> None:
        done: list[bool] = []
        self.desk.canvas.mapCanvasRefreshed.connect(lambda: done.append(True))
        self.desk.canvas.refreshAllLayers()
        self.desk.wait(lambda: done and not self.desk.canvas.isDrawing())

    def save(self) -> None:
        colours = self.frames[-1].quantize(90).getpalette()[: 3 * 90]
        palette = Image.new("P", (1, 1))
        palette.putpalette(colours + [part for ink in INKS for part in QColor(ink).getRgb()[:3]])
        first, *rest = (frame.quantize(palette=palette, dither=0) for frame in self.frames)
        durations = [*self.durations[:-1], 3 * PAUSE_MS]
        first.save(TARGET, save_all=True, append_images=rest, duration=durations, loop=0)


def record(folder: Path) -> None:
    sys.path.insert(0, str(ROOT / "tests" / "support"))
    importlib.import_module("headless").start_qgis()
    from desk import Desk
    from images import write_image

    from geoslic.core.sample.scene import sample_scene

    scene, desk = sample_scene(1024), Desk(SIZE, rendering=True)
    grid, reflectance = scene.grid, scene.image.transpose(0, 2, 1)[..., [4, 2, 1]]
    picture = (255 * (reflectance / 3000).clip(0, 1) ** 0.5).astype(np.uint8)
    colours = "red", "green", "blue"
    path = write_image(folder / "scene.tif", picture, grid.transform, grid.crs, colours=colours)
    image = desk.show(path, QgsRectangle(*grid.to_map(*VIEW[0]), *grid.to_map(*VIEW[1])))
    desk.choose("pick")
    desk.press("New Scratch Layer")
    desk.canvas.setLayers([desk.canvas.currentLayer(), image])
    film = Film(desk, grid)
    film.redraw()
    film.caption = "Pick: point, Ctrl+wheel to resize, click, Enter"
    for pixel in PICKS:
        film.click(pixel, 0 if pixel == PICKS[0] else LEAST_FIELD)
        film.write()
    desk.choose("trace")
    film.caption = "Trace: two corners, Enter"
    for pixels in TRACES:
        for pixel in pixels:
            film.click(pixel)
        film.write()
    film.save()
    desk.close()


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        record(Path(scratch))
