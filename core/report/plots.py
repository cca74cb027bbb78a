"""Draw line plots, scatter plots and histograms as inline SVG for HTML reports.

Titles and labels are plain text, and are escaped here. Values that are not finite are left out.
"""

from __future__ import annotations

from collections.abc import Sequence
from html import escape
from itertools import zip_longest
from typing import Any, NamedTuple

import numpy as np

from .axes import Axis, linear_axis, logarithmic_axis
from .page import Html

# Okabe and Ito's palette, which colour-blind readers can distinguish.
_COLOURS = ("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000")
_DASHES = ("none", "6 3", "2 3")
_WIDTH, _HEIGHT = 480, 320  # of a plot, in screen pixels
_LEFT, _RIGHT, _TOP, _BOTTOM = 64, 460, 12, 274  # the edges of the area between the axes
_MAX_DOTS = 4000  # per series of a scatter plot, to limit the size of the file
_MAX_MARKERS = 30  # a line with more points is drawn without markers


class Series(NamedTuple):
    """A series holds the points (``x``, ``y``) of one line or one group of dots.

    ``name`` is shown in the legend unless it is empty. ``colour`` replaces the palette's colour in
    a line plot.
    """

    name: str
    x: Any
    y: Any
    colour: str = ""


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
    """Return a figure with one line for each series.

    The y axis is extended to cover ``y_includes``. The point ``mark`` (x, y) is circled. ``band``
    is (lower y values, upper y values) for the points of the first series, and is shaded.
    """
    points = [_finite(one) for one in series]
    x, y = np.concatenate([np.empty((2, 0)), *points], axis=1)
    x_axis = logarithmic_axis(x) if log_x and len(x) and x.min() > 0 else linear_axis(x)
    if not x_axis.logarithmic and len(x) and x.max() > x.min() and (x == x.round()).all():
        # If all x are integers, such as band numbers, so are the ticks.
        x_axis = Axis([tick for tick in x_axis.ticks if abs(tick - round(tick)) < 1e-9])
    plot = _Plot(x_axis, linear_axis([*y, *y_includes]))
    colours = [one.colour for one in series]
    if band is not None:
        outline = plot.to_screen([*series[0].x, *series[0].x[::-1]], [*band[0], *band[1][::-1]])
        paint = f'fill="{colours[0] or _colour(0)}" fill-opacity="0.25"'
        plot.elements.append(f'<polygon points="{_path(outline)}" {paint}/>')
    for index, (line, colour) in enumerate(zip(points, colours)):
        screen, stroke = plot.to_screen(*line), _stroke(index, colour)
        plot.elements.append(f'<polyline points="{_path(screen)}" fill="none" {stroke}/>')
        if len(screen) <= _MAX_MARKERS:
            plot.dots(screen, 3.2, f'fill="{colour or _colour(index)}"')
    if mark is not None:
        plot.dots(plot.to_screen(*_finite(Series("", *mark))), 7, 'fill="none" stroke="#253241"')
    return plot.figure(title, x_label, y_label, [one.name for one in series], colours)


def scatter_plot(
    title: str, series: Sequence[Series], x_label: str, y_label: str, diagonal: bool = False
) -> Html:
    """Return a figure with a dot for each point, or for a random sample of a large series.

    With ``diagonal``, both axes have the same range and the line y = x is drawn.
    """
    points = [_finite(one) for one in series]
    both = np.concatenate([np.empty((2, 0)), *points], axis=1)
    plot = _Plot(*(linear_axis(both if diagonal else values) for values in both))
    for index, cloud in enumerate(points):
        chosen = np.random.default_rng(0).permutation(cloud.shape[1])[:_MAX_DOTS]
        radius, opacity = (1.7, 0.35) if len(chosen) > 300 else (3.2, 0.8)
        paint = f'fill="{_colour(index)}" fill-opacity="{opacity}"'
        plot.dots(plot.to_screen(*cloud[:, chosen]), radius, paint)
    if diagonal:
        plot.elements.append(
            f'<path d="M{_LEFT} {_BOTTOM}L{_RIGHT} {_TOP}" stroke="#253241" '
            'stroke-dasharray="5 4"/>'
        )
    return plot.figure(title, x_label, y_label, [one.name for one in series])


def histogram(
    title: str, samples: Sequence[tuple[str, Any]], x_label: str, y_label: str, bins: Any = 30
) -> Html:
    """Return a figure with an overlaid histogram for each (name, values).

    ``bins`` is the number of bins or their edges. Values outside count in the first or last bin.
    """
    finite = [np.asarray(values, float).ravel() for _, values in samples]
    finite = [values[np.isfinite(values)] for values in finite]
    if isinstance(bins, int):
        ticks = linear_axis(np.concatenate([[], *finite])).ticks
        bins = np.linspace(ticks[0], ticks[-1], bins + 1)
    counts = [np.histogram(np.clip(values, bins[0], bins[-1]), bins)[0] for values in finite]
    plot = _Plot(linear_axis(bins), linear_axis(np.concatenate([[0, 4], *counts])))
    for index, heights in enumerate(counts):
        steps = plot.to_screen(np.repeat(bins, 2), np.pad(np.repeat(heights, 2), 1))
        plot.elements.append(
            f'<polygon points="{_path(steps)}" fill="{_colour(index)}" fill-opacity="0.35" '
            f'stroke="{_colour(index)}"/>'
        )
    return plot.figure(title, x_label, y_label, [name for name, _ in samples])


class _Plot:
    """A plot collects SVG elements between two axes, and renders them as an HTML figure."""

    def __init__(self, x_axis: Axis, y_axis: Axis) -> None:
        self.x_axis, self.y_axis = x_axis, y_axis
        self.elements: list[str] = []

    def to_screen(self, x: Any, y: Any) -> np.ndarray:
        """Convert data coordinates to SVG coordinates, as (points, 2)."""
        return np.column_stack([self._left(x), self._top(y)])

    def dots(self, screen: np.ndarray, radius: float, paint: str) -> None:
        """Add a circle at each point. ``paint`` is a string of SVG attributes."""
        circles = "".join(f'<circle cx="{x:.1f}" cy="{y:.1f}" r="{radius}"/>' for x, y in screen)
        self.elements.append(f"<g {paint}>{circles}</g>")

    def figure(
        self,
        title: str,
        x_label: str,
        y_label: str,
        names: Sequence[str],
        colours: Sequence[str] = (),
    ) -> Html:
        """Return the figure, with its grid, axis labels and a legend of the series' ``names``."""
        grid, labels = "", []
        for tick, left in zip(self.x_axis.ticks, self._left(self.x_axis.ticks)):
            grid += f"M{left:.1f} {_TOP}V{_BOTTOM}"
            labels.append(_text(left, _BOTTOM + 17, f"{tick:.8g}"))
        for tick, top in zip(self.y_axis.ticks, self._top(self.y_axis.ticks)):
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
            f'{"".join(labels + self.elements)}</svg><div class="legend">{legend}</div></figure>'
        )

    def _left(self, x: Any) -> np.ndarray:
        return _LEFT + (_RIGHT - _LEFT) * self.x_axis.position(x)

    def _top(self, y: Any) -> np.ndarray:
        return _BOTTOM - (_BOTTOM - _TOP) * self.y_axis.position(y)


def _finite(series: Series) -> np.ndarray:
    """Return the points whose x and y are finite, as (2, points)."""
    points = np.array([np.ravel(series.x), np.ravel(series.y)], float)
    return points[:, np.isfinite(points).all(axis=0)]


def _colour(index: int) -> str:
    return _COLOURS[index % len(_COLOURS)]


def _path(screen: np.ndarray) -> str:
    return " ".join(f"{left:.1f},{top:.1f}" for left, top in screen)


def _stroke(index: int, colour: str = "") -> str:
    """Return a line's SVG attributes. When the palette repeats, the dash pattern changes."""
    dashes = "none" if colour else _DASHES[index // len(_COLOURS) % len(_DASHES)]
    return f'stroke="{colour or _colour(index)}" stroke-width="2" stroke-dasharray="{dashes}"'


def _text(x: float, y: float, text: str, anchor: str = "middle") -> str:
    return f'<text x="{x:.1f}" y="{y:.1f}" text-anchor="{anchor}">{escape(text)}</text>'
