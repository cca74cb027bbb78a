"""Turn an outline that was picked or traced with the digitizing tools into its final geometry.

A polygon is smoothed and fitted to its neighbours, and a line is simplified. Either is then
optionally straightened along the image's edges. The constants were chosen empirically.
"""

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

# The straightening tolerance for lines, in image pixels.
_TOLERANCE = 3.5
# The tolerance for a polygon as a fraction of the square root of its area, and its limits in
# pixels. A small polygon so keeps its shape, and a large one gets few corners.
_WIDTH_SHARE, _TOLERANCES = 0.07, (2.5, 7.0)
# A polygon counts as already digitized if less than this fraction lies outside its neighbours.
_LEFT_OVER = 0.25


class OutlineShape(IntEnum):
    """Lists the ways to finish an outline, in the order of the SHAPE parameter's choices."""

    AS_FOUND = 0
    STRAIGHT = 1
    RIGHT_ANGLES = 2


def shape_names() -> list[str]:
    """Return the translated names of the SHAPE parameter's choices."""
    return [tr("As found"), tr("Straight sides"), tr("Right angles")]


class Draft(NamedTuple):
    """Holds an unfinished 2D line or polygon and the polygons around it, all in one CRS."""

    outline: QgsGeometry
    crs: str
    space: PixelSpace
    neighbours: Sequence[QgsGeometry] = ()
    pins: Sequence[QgsPointXY] = ()  # clicks that must stay where they are


def finish_shape(draft: Draft, shape: OutlineShape, view: ViewHierarchy, job: Job) -> QgsGeometry:
    """Return the finished geometry of a draft, which may be empty.

    Straightening can leave a sliver, so call ``fit_to_neighbours`` on a polygon afterwards.
    """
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
            # It is digitized already. Drop the narrow remains that straightening had cut off.
            parts = valid_parts(outline)
            wide = [part for part in parts if not space.enter(part).buffer(-gap, 2).isEmpty()]
            outline = QgsGeometry.collectGeometry(wide)
    else:
        outline = space.leave(space.enter(draft.outline).simplify(0.5))
    if outline.isEmpty():
        return outline
    if shape != OutlineShape.AS_FOUND:
        settings = StraightenSettings(
            pixels * view.grid.resolution, shape == OutlineShape.RIGHT_ANGLES
        )
        fixed = [each.asWkb().data() for each in draft.neighbours]
        done = straighten([outline.asWkb().data()], draft.crs, settings, job, fixed, view.edges)
        outline = from_wkb(done.wkb[0]) if done.wkb[0] else outline
    _pin(outline, draft.pins, 2 * pixels * space.pixel)
    return make_valid(outline) if is_area else outline


def _pin(outline: QgsGeometry, pins: Sequence[QgsPointXY], reach: float) -> None:
    """Move the nearest vertex within ``reach`` onto each clicked point, or else insert one."""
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
