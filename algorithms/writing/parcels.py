"""From a picked or traced outline to the shape that is written."""

from __future__ import annotations

from collections.abc import Sequence
from enum import IntEnum
from typing import TYPE_CHECKING, NamedTuple

from qgis.core import QgsGeometry, QgsPoint, QgsPointXY

from ...core.runtime import Job, tr
from .neighbours import (
    GAP,
    POLYGON,
    PixelSpace,
    fit_to_neighbours,
    from_wkb,
    make_valid,
    smooth_outline,
    valid_parts,
)

if TYPE_CHECKING:
    from ...core.digitizing.view_hierarchy import ViewHierarchy

_TOLERANCE = 3.5  # pixels of the sheet
# Of a polygon's width. It keeps the shape of a small one, and spares a large one many corners.
_WIDTH_SHARE, _TOLERANCES = 0.07, (2.5, 7.0)
_LEFT_OVER = 0.25  # of an outline, outside its neighbours


class OutlineShape(IntEnum):
    """In the order of the SHAPE parameter."""

    AS_FOUND = 0
    STRAIGHT = 1
    RIGHT_ANGLES = 2


def shape_names() -> list[str]:
    return [tr("As found"), tr("Straight sides"), tr("Right angles")]


class Draft(NamedTuple):
    """A flat line or polygon, and what lies around it, all in one CRS."""

    outline: QgsGeometry
    crs: str
    space: PixelSpace
    neighbours: Sequence[QgsGeometry] = ()
    pins: Sequence[QgsPointXY] = ()  # clicks that must stay where they are


def finish_shape(draft: Draft, shape: OutlineShape, sheet: ViewHierarchy, job: Job) -> QgsGeometry:
    """It may be empty. Straightening can leave a sliver, so call ``fit_to_neighbours`` next."""
    from ...core.geometry.straightening.straighten import StraightenSettings, straighten

    space, is_area, pixels = draft.space, draft.outline.type() == POLYGON, _TOLERANCE
    if is_area:
        outline = smooth_outline(draft.outline, space)
        pixels = _WIDTH_SHARE * space.enter(outline).area() ** 0.5 if outline else 0
        pixels = min(max(pixels, _TOLERANCES[0]), _TOLERANCES[1])
        # A neighbour's side may have moved this far when it was straightened.
        moved = pixels * (2**0.5 if shape == OutlineShape.RIGHT_ANGLES else 1)
        gap, whole = max(GAP, moved), outline.area()
        outline = fit_to_neighbours(outline, draft.neighbours, space, gap)
        if outline.area() < _LEFT_OVER * whole:
            # It is drawn already, and scraps are left where straightening cut its bumps off.
            parts = valid_parts(outline)
            wide = [part for part in parts if not space.enter(part).buffer(-gap, 2).isEmpty()]
            outline = QgsGeometry.collectGeometry(wide)
    else:
        outline = space.leave(space.enter(draft.outline).simplify(0.5))
    if outline.isEmpty():
        return outline
    if shape != OutlineShape.AS_FOUND:
        settings = StraightenSettings(
            pixels * sheet.grid.resolution, shape == OutlineShape.RIGHT_ANGLES
        )
        fixed = [each.asWkb().data() for each in draft.neighbours]
        done = straighten([outline.asWkb().data()], draft.crs, settings, job, fixed, sheet.edges)
        outline = from_wkb(done.wkb[0]) if done.wkb[0] else outline
    _pin(outline, draft.pins, 2 * pixels * space.pixel)
    return make_valid(outline) if is_area else outline


def _pin(outline: QgsGeometry, pins: Sequence[QgsPointXY], reach: float) -> None:
    """Bring the nearest vertex back to each pin, or else add one."""
    placed: list[QgsPointXY] = []
    for pin in pins:
        vertex, index, _, _, squared = outline.closestVertex(pin)
        if squared < reach**2 and vertex not in placed:
            outline.moveVertex(pin.x(), pin.y(), index)
        elif vertex != pin:
            squared, _, after, _ = outline.closestSegmentWithContext(pin, 0)
            if squared < reach**2:
                outline.insertVertex(QgsPoint(pin), after)
        placed.append(pin)
