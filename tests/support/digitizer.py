"""A scripted user who sees the reference, and has only the mouse, the keys and the preview."""

from collections import Counter

import numpy as np
from desk import NONE, SHIFT
from farm import iou
from qgis.core import QgsGeometry, QgsPointXY

from geoslic.algorithms.writing.neighbours import make_valid, valid_parts

GOOD_ENOUGH = 0.85  # IoU at which the user stops correcting
_WORTH_A_STEP = 0.01  # IoU
_MOST_STEPS = 12
_STRAYS = 6  # screen pixels


def deepest(shape, precision):
    point = shape.poleOfInaccessibility(precision)[0].asPoint()
    return point.x(), point.y()


def pick(user, wanted, most_clicks):
    """Each click goes to the middle of the largest missing or surplus part. Gives the actions."""
    spent, taken, pixel = Counter(), QgsGeometry(), user.canvas.mapUnitsPerPixel()
    while spent["clicks"] < most_clicks:
        if (score := iou(taken, wanted) if taken else 0) >= GOOD_ENOUGH:
            break
        errors = [(wanted.difference(taken) if taken else wanted, NONE)]
        errors += [(taken.difference(wanted), SHIFT)] if taken else []
        options = []
        for error, modifier in errors:
            if parts := valid_parts(error):
                place = deepest(max(parts, key=QgsGeometry.area), pixel)
                options += [
                    (*found, place, modifier)
                    for found in _sizes(user, wanted, taken, place, modifier)
                ]
        if not options:
            break
        gain, steps, result, place, modifier = max(options, key=lambda one: one[0])
        if taken and gain < score + _WORTH_A_STEP:
            break
        _hover(user, place, modifier, steps)
        user.click(place, modifier)
        taken = result
        spent.update(clicks=1, wheel=abs(steps), keys=modifier == SHIFT)
    return spent


def _hover(user, place, modifier, steps):
    user.leave()
    user.move(place, modifier)
    user.wait()
    user.wheel(place, steps)


def _sizes(user, wanted, taken, place, modifier):
    """(IoU less the bother, steps, result) for what the wheel shows at one place."""
    for direction in (1, -1):
        _hover(user, place, modifier, 0)
        last = None
        for steps in range(0, direction * _MOST_STEPS, direction):
            offer = user.session.pick.preview
            if offer is None or offer.node == last:
                break
            result, last = offer.outline, offer.node
            if taken:
                result = taken.difference(result) if modifier == SHIFT else taken.combine(result)
            if result and not result.isEmpty():
                yield iou(result, wanted) - _WORTH_A_STEP / 2 * abs(steps), steps, result
            if direction > 0 and offer.outline.area() > 2 * wanted.area():
                break
            user.wheel(place, direction)


def corners_of(wanted):
    return [
        (point.x(), point.y())
        for point in max(valid_parts(wanted), key=QgsGeometry.area).asPolygon()[0][:-1]
    ]


def trace(user, wanted):
    """Each click goes to the furthest corner that the preview reaches without straying."""
    tool, corners, spent = user.session.trace, corners_of(wanted), Counter(clicks=1)
    reach, here = _STRAYS * user.canvas.mapUnitsPerPixel(), 0
    reach = max(reach, 0.06 * wanted.area() ** 0.5)
    user.click(corners[0])
    user.wait()
    while here < len(corners) - 1 and _closed_iou(user, wanted) < GOOD_ENOUGH:
        there, modifier = here + 1, SHIFT
        for ahead in range(len(corners) - 1, here, -1):
            user.move(corners[ahead])
            shown, meant = _line(tool.ahead), _line(corners[here : ahead + 1])
            if len(tool.ahead) and shown.hausdorffDistance(meant) < reach:
                there, modifier = ahead, NONE
                break
        user.click(corners[there], modifier)
        here = there
        spent.update(clicks=1, keys=modifier == SHIFT)
        if not tool.has_work():
            return spent
    if _closed_iou(user, wanted) < GOOD_ENOUGH:
        user.click(corners[0], SHIFT)
        spent.update(clicks=1, keys=1)
    return spent


def _closed_iou(user, wanted):
    """Of the line with its dashed way back."""
    line = user.session.trace.line
    if line is None or len(line) < 2:
        return 0
    ring = _line(np.vstack([line.points(), line.closing_path(user.session.views.paths())]))
    shape = make_valid(QgsGeometry.fromPolygonXY([ring.asPolyline()]))
    return 0 if shape.isEmpty() else iou(shape, wanted)


def _line(points):
    return QgsGeometry.fromPolylineXY([QgsPointXY(*point) for point in points])
