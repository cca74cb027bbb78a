"""Plots as inline SVG. All labels are plain text; values that are not finite are left out."""

from __future__ import annotations

from collections.abc import Sequence
from html import escape
from itertools import zip_longest
from typing import Any, NamedTuple

import numpy as np

from .axes import Axis, linear_axis, logarithmic_axis
from .page import Html

# Okabe and Ito's colours, which colour-blind readers can tell apart.
_COLOURS = ("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000")
_DASHES = ("none", "6 3", "2 3")
_WIDTH, _HEIGHT = 480, 320
_LEFT, _RIGHT, _TOP, _BOTTOM = 64, 460, 12, 274
_MAX_DOTS = 4000
_MAX_MARKERS = 30


class Series(NamedTuple):
    """Points with a name for the legend, which may be empty."""

    name: str
    x: Any
    y: Any
    colour: str = ""  # of a line, if not the next of the usual ones


def line_plot(
    title: str,
    series: Sequence[Series],
    x_label: str,
    y_label: str,
    y_includes: Sequence[float] = (),
    log_x: bool = False,
    mark: tuple[float, float] | None = None,
    band: Any = None,
) -> Html:
    """Lines through the points. The y axis also covers ``y_includes``; ``mark`` gets a ring.

    ``band`` has a lower and an upper y for each point of the first series, and is shaded.
    """
    points = [_finite(one) for one in series]
    x, y = np.concatenate([np.empty((2, 0)), *points], axis=1)
    across = logarithmic_axis(x) if log_x and len(x) and x.min() > 0 else linear_axis(x)
    if not across.logarithmic and len(x) and x.max() > x.min() and (x == x.round()).all():
        # No ticks between whole numbers, such as those of bands.
        across = Axis([tick for tick in across.ticks if abs(tick - round(tick)) < 1e-9])
    frame = _Plot(across, linear_axis([*y, *y_includes]))
    colours = [one.colour for one in series]
    if band is not None:
        rim = frame.place([*series[0].x, *series[0].x[::-1]], [*band[0], *band[1][::-1]])
        paint = f'fill="{colours[0] or _colour(0)}" fill-opacity="0.25"'
        frame.parts.append(f'<polygon points="{_path(rim)}" {paint}/>')
    for index, (line, colour) in enumerate(zip(points, colours)):
        places, stroke = frame.place(*line), _stroke(index, colour)
        frame.parts.append(f'<polyline points="{_path(places)}" fill="none" {stroke}/>')
        if len(places) <= _MAX_MARKERS:
            frame.dots(places, 3.2, f'fill="{colour or _colour(index)}"')
    if mark is not None:
        frame.dots(frame.place(*_finite(Series("", *mark))), 7, 'fill="none" stroke="#253241"')
    return frame.figure(title, x_label, y_label, [one.name for one in series], colours)


def scatter_plot(
    title: str, series: Sequence[Series], x_label: str, y_label: str, diagonal: bool = False
) -> Html:
    """Dots, sampled if there are thousands. ``diagonal`` gives equal axes and the line y = x."""
    points = [_finite(one) for one in series]
    both = np.concatenate([np.empty((2, 0)), *points], axis=1)
    frame = _Plot(*(linear_axis(both if diagonal else values) for values in both))
    for index, cloud in enumerate(points):
        chosen = np.random.default_rng(0).permutation(cloud.shape[1])[:_MAX_DOTS]
        radius, opacity = (1.7, 0.35) if len(chosen) > 300 else (3.2, 0.8)
        paint = f'fill="{_colour(index)}" fill-opacity="{opacity}"'
        frame.dots(frame.place(*cloud[:, chosen]), radius, paint)
    if diagonal:
        frame.parts.append(
            f'<path d="M{_LEFT} {_BOTTOM}L{_RIGHT} {_TOP}" stroke="#253241" '
            'stroke-dasharray="5 4"/>'
        )
    return frame.figure(title, x_label, y_label, [one.name for one in series])


def histogram(
    title: str, samples: Sequence[tuple[str, Any]], x_label: str, y_label: str, bins: Any = 30
) -> Html:
    """Overlaid counts of each (name, values). ``bins`` is a number or the bins' edges."""
    known = [np.asarray(values, float).ravel() for _, values in samples]
    known = [values[np.isfinite(values)] for values in known]
    if isinstance(bins, int):
        ticks = linear_axis(np.concatenate([[], *known])).ticks
        bins = np.linspace(ticks[0], ticks[-1], bins + 1)
    counts = [np.histogram(np.clip(values, bins[0], bins[-1]), bins)[0] for values in known]
    frame = _Plot(linear_axis(bins), linear_axis(np.concatenate([[0, 4], *counts])))
    for index, heights in enumerate(counts):
        steps = frame.place(np.repeat(bins, 2), np.pad(np.repeat(heights, 2), 1))
        frame.parts.append(
            f'<polygon points="{_path(steps)}" fill="{_colour(index)}" fill-opacity="0.35" '
            f'stroke="{_colour(index)}"/>'
        )
    return frame.figure(title, x_label, y_label, [name for name, _ in samples])


class _Plot:
    """Two axes, and what has been drawn between them."""

    def __init__(self, across: Axis, up: Axis) -> None:
        self.across, self.up = across, up
        self.parts: list[str] = []

    def place(self, x: Any, y: Any) -> np.ndarray:
        return np.column_stack([self._left(x), self._top(y)])

    def dots(self, places: np.ndarray, radius: float, paint: str) -> None:
        circles = "".join(f'<circle cx="{x:.1f}" cy="{y:.1f}" r="{radius}"/>' for x, y in places)
        self.parts.append(f"<g {paint}>{circles}</g>")

    def figure(
        self,
        title: str,
        x_label: str,
        y_label: str,
        names: Sequence[str],
        colours: Sequence[str] = (),
    ) -> Html:
        grid, labels = "", []
        for tick, left in zip(self.across.ticks, self._left(self.across.ticks)):
            grid += f"M{left:.1f} {_TOP}V{_BOTTOM}"
            labels.append(_text(left, _BOTTOM + 17, f"{tick:.8g}"))
        for tick, top in zip(self.up.ticks, self._top(self.up.ticks)):
            grid += f"M{_LEFT} {top:.1f}H{_RIGHT}"
            labels.append(_text(_LEFT - 6, top + 4, f"{tick:.8g}", "end"))
        labels.append(_text((_LEFT + _RIGHT) / 2, _HEIGHT - 8, x_label))
        labels.append(f'<g transform="rotate(-90)">{_text(-(_TOP + _BOTTOM) / 2, 13, y_label)}</g>')
        legend = "".join(
            f'<span><svg width="26" height="10"><path d="M0 5H22" {_stroke(index, colour)}/>'
            f"</svg>{escape(name)}</span>"
            for index, (name, colour) in enumerate(zip_longest(names, colours, fillvalue=""))
            if name
        )
        return Html(
            f"<figure><figcaption>{escape(title)}</figcaption>"
            f'<svg width="{_WIDTH}" height="{_HEIGHT}" viewBox="0 0 {_WIDTH} {_HEIGHT}" role="img" '
            f'aria-label="{escape(title)}" font-size="12" fill="#253241">'
            f'<path d="{grid}" stroke="#dde2e8"/>'
            f'<path d="M{_LEFT} {_TOP}V{_BOTTOM}H{_RIGHT}" fill="none" stroke="#253241"/>'
            f'{"".join(labels + self.parts)}</svg><div class="legend">{legend}</div></figure>'
        )

    def _left(self, x: Any) -> np.ndarray:
        return _LEFT + (_RIGHT - _LEFT) * self.across.share(x)

    def _top(self, y: Any) -> np.ndarray:
        return _BOTTOM - (_BOTTOM - _TOP) * self.up.share(y)


def _finite(series: Series) -> np.ndarray:
    points = np.array([np.ravel(series.x), np.ravel(series.y)], float)
    return points[:, np.isfinite(points).all(axis=0)]


def _colour(index: int) -> str:
    return _COLOURS[index % len(_COLOURS)]


def _path(places: np.ndarray) -> str:
    return " ".join(f"{left:.1f},{top:.1f}" for left, top in places)


def _stroke(index: int, colour: str = "") -> str:
    dashes = "none" if colour else _DASHES[index // len(_COLOURS) % len(_DASHES)]
    return f'stroke="{colour or _colour(index)}" stroke-width="2" stroke-dasharray="{dashes}"'


def _text(x: float, y: float, text: str, anchor: str = "middle") -> str:
    return f'<text x="{x:.1f}" y="{y:.1f}" text-anchor="{anchor}">{escape(text)}</text>'
