"""Build the HTML blocks of a classification report: class map, confusion matrix and bar chart."""

from __future__ import annotations

from collections.abc import Sequence
from html import escape

import numpy as np

from .maps import image_figure
from .page import Html, as_text, fixed


def class_map(title: str, classes: np.ndarray, legend: Sequence[tuple[str, str]]) -> Html:
    """Return a figure with a map of classes and its legend.

    ``classes`` is (rows, columns) and indexes ``legend``, which has a name and a "#rrggbb" colour
    for each class. Pixels of class -1 are transparent.
    """
    table = [[*bytes.fromhex(colour[1:]), 255] for _, colour in legend]
    colours = np.array([*table, [0] * 4], np.uint8).T[:, classes]
    swatches = "".join(
        f'<span><b style="color:{escape(colour)}">■</b> {escape(name)}</span>'
        for name, colour in legend
    )
    return image_figure(title, np.ascontiguousarray(colours), swatches)


def confusion_table(
    counts: np.ndarray, names: Sequence[str], corner: str, by_row: str, by_column: str
) -> Html:
    """Return a confusion matrix as a table with shaded cells.

    ``counts`` may have more rows than columns, and ``names`` has a name for each row. A last
    column, titled ``by_row``, gives the diagonal count as a percentage of its row. A last row,
    titled ``by_column``, does the same for the columns. ``corner`` is the text of the top left
    cell.
    """

    def share(index: int, line: np.ndarray) -> str:
        correct = counts[index, index] if index < counts.shape[1] else 0
        text = fixed(100 * correct / line.sum() if line.any() else None, 1, "%")
        return f'<td class="number">{text}</td>'

    def cell(row: int, column: int) -> str:
        opacity = 0.6 * (counts[row, column] / max(counts[row].sum(), 1)) ** 0.5
        shade = f"rgba({'0,158,115' if row == column else '213,94,0'},{opacity:.2f})"
        return f'<td class="number" style="background:{shade}">{as_text(counts[row, column])}</td>'

    columns = range(counts.shape[1])
    titles = [*names[: len(columns)], by_row]
    head = "".join(f'<th class="number">{escape(title)}</th>' for title in titles)
    lines = [f"<th>{escape(corner)}</th>{head}"]
    for row, name in enumerate(names):
        cells = "".join(cell(row, column) for column in columns)
        lines.append(f"<td>{escape(name)}</td>{cells}{share(row, counts[row])}")
    foot = "".join(share(column, counts[:, column]) for column in columns)
    lines.append(f"<td><b>{escape(by_column)}</b></td>{foot}<td></td>")
    return Html("<table>" + "\n".join(f"<tr>{line}</tr>" for line in lines) + "</table>")


def bar_chart(title: str, shares: Sequence[tuple[str, float]]) -> Html:
    """Return a figure with a horizontal bar for each (name, share), with shares from 0 to 1."""
    longest = max([share for _, share in shares], default=0) or 1
    lines = "".join(
        f'<tr><td>{escape(name)}</td><td class="number">{fixed(100 * share, 1, "%")}</td><td>'
        f'<div style="background:#0072b2;height:1.2em;width:{90 * share / longest:.0f}px"></div>'
        "</td></tr>"
        for name, share in shares
    )
    return Html(f"<figure><figcaption>{escape(title)}</figcaption><table>{lines}</table></figure>")
