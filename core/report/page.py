"""Build an HTML report from blocks: headings, paragraphs, tables and key figures.

The functions take plain text and escape it. The type ``Html`` denotes text that is safe to insert
into a page as it is.
"""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from html import escape
from numbers import Integral, Real
from typing import Any, NewType

Html = NewType("Html", str)
Settings = Sequence[tuple[str, str]]  # the inputs of a run, as (label, value)

_STYLE = """
body{font:15px/1.5 sans-serif;color:#253241;background:#fff;max-width:1000px;margin:2em auto;
padding:0 1em}
h1{font-size:1.6em}h2{font-size:1.2em;margin-top:1.8em}
table{border-collapse:collapse;margin:1em 0}
th,td{padding:.3em .8em;border-bottom:1px solid #dde2e8;text-align:left;vertical-align:top}
th{border-bottom:2px solid #253241;vertical-align:bottom}
.number{text-align:right;font-variant-numeric:tabular-nums}td.number{white-space:nowrap}
.marked{background:#fdf3cf;font-weight:bold}
.key{display:inline-block;background:#f0f3f7;border-radius:6px;padding:.6em 1.1em;
margin:0 .6em .6em 0}
.key b{display:block;font-size:1.6em}
figure{display:inline-block;vertical-align:top;width:480px;max-width:100%;margin:.6em 14px .6em 0}
figcaption{font-weight:bold}svg{max-width:100%}
.legend span{display:inline-block;margin-right:1.1em;font-size:.9em}
"""


def page(title: str, blocks: Iterable[Html]) -> str:
    """Return a complete HTML document that needs no external file."""
    body = "\n".join(blocks)
    return (
        '<!DOCTYPE html>\n<html><head><meta charset="utf-8">'
        '<meta name="viewport" content="width=device-width, initial-scale=1">'
        f"<title>{escape(title)}</title><style>{_STYLE}</style></head>\n"
        f"<body><h1>{escape(title)}</h1>\n{body}\n</body></html>\n"
    )


def heading(text: str) -> Html:
    """Return a section heading."""
    return Html(f"<h2>{escape(text)}</h2>")


def paragraph(text: str) -> Html:
    """Return a paragraph of text."""
    return Html(f"<p>{escape(text)}</p>")


def key_figures(figures: Iterable[tuple[str, Any]]) -> Html:
    """Return a row of boxes that show the main results, given as (label, value)."""
    boxes = "".join(
        f'<div class="key"><b>{escape(as_text(value))}</b>{escape(label)}</div>'
        for label, value in figures
    )
    return Html(f"<div>{boxes}</div>")


def table(header: Sequence[str], rows: Iterable[Sequence[Any]], marked: int | None = None) -> Html:
    """Return a table in which the columns of numbers are aligned right.

    The row with the index ``marked`` is highlighted. ``header`` may be empty.
    """
    cells = [[as_text(value) for value in row] for row in rows]
    numeric = [
        all(text.lstrip("-")[:1] in "0123456789–" for text in column) for column in zip(*cells)
    ] or [False] * len(header)

    def line(tag: str, texts: Sequence[str], is_marked: bool = False) -> str:
        parts = [
            f'<{tag} class="{"number" if right else "text"}">{escape(text)}</{tag}>'
            for text, right in zip(texts, numeric)
        ]
        return ('<tr class="marked">' if is_marked else "<tr>") + "".join(parts) + "</tr>"

    lines = [line("th", header)] if header else []
    lines += [line("td", texts, index == marked) for index, texts in enumerate(cells)]
    return Html("<table>" + "\n".join(lines) + "</table>")


def as_text(value: Any) -> str:
    """Format a value for display.

    Integers, and other numbers from 1000 up, are shown as whole numbers with grouped thousands.
    Smaller numbers get four significant digits. None, NaN and infinity become a dash.
    """
    if isinstance(value, Integral):
        return f"{int(value):,}".replace(",", "\N{NO-BREAK SPACE}")
    if isinstance(value, Real):
        number = float(value)
        if not math.isfinite(number):
            return "–"
        return as_text(round(number)) if abs(number) >= 1000 else f"{number:.4g}"
    return "–" if value is None else str(value)


def fixed(value: float | None, decimals: int, unit: str = "") -> str:
    """Format a number with a fixed number of decimals, or as a dash if there is no finite value."""
    if value is None or not math.isfinite(value):
        return "–"
    return f"{value:.{decimals}f}\N{NO-BREAK SPACE}{unit}" if unit else f"{value:.{decimals}f}"


def measure_table(result: Any, labels: dict[str, str], decimals: int) -> Html:
    """Return a table of the attributes of ``result``; ``labels`` maps their names to row titles."""
    values = [getattr(result, key) for key in labels]
    cells = [value if isinstance(value, int) else fixed(value, decimals) for value in values]
    return table([], list(zip(labels.values(), cells)))
