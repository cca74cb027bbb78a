"""Embed small rasters in an HTML report, as PNG images with a legend."""

from __future__ import annotations

import base64
import uuid
from collections.abc import Sequence
from html import escape

import numpy as np
from osgeo import gdal, gdal_array

from .page import Html, as_text

_RAMP = np.array([(255, 252, 224), (247, 196, 92), (224, 105, 74), (142, 36, 92), (37, 20, 66)])
_SIDE = 470  # screen pixels along an image's longer side, to fit a figure of the page


def value_maps(maps: Sequence[tuple[str, np.ndarray]]) -> Html:
    """Return a figure for each (title, 2D array), all on one colour scale.

    The scale runs from 0 to the 99th percentile of all values. NaN is transparent.
    """
    finite = np.concatenate([[0], *(values[np.isfinite(values)] for _, values in maps)])
    top = float(np.percentile(finite, 99)) or 1.0
    swatches = "".join(
        f'<span><b style="color:rgb({red},{green},{blue})">■</b> {as_text(value)}</span>'
        for value, (red, green, blue) in zip(np.linspace(0, top, len(_RAMP)), _RAMP)
    )
    return Html(
        "".join(image_figure(title, _rgba(values / top), swatches) for title, values in maps)
    )


def image_figure(title: str, colours: np.ndarray, legend: str) -> Html:
    """Return a figure with an image above a legend.

    ``colours`` is uint8 (4, rows, columns), as RGBA. ``legend`` is HTML, and is not escaped.
    """
    shape = colours.shape[1:]
    height, width = (max(1, side * _SIDE // max(shape)) for side in shape)
    return Html(
        f"<figure><figcaption>{escape(title)}</figcaption>"
        f'<img alt="{escape(title)}" width="{width}" height="{height}" '
        f'src="data:image/png;base64,{_png(colours)}">'
        f'<div class="legend">{legend}</div></figure>'
    )


def _rgba(shares: np.ndarray) -> np.ndarray:
    """Return the RGBA colours of values from 0 to 1."""
    stops = np.linspace(0, 1, len(_RAMP))
    bands = [np.interp(np.nan_to_num(shares), stops, channel) for channel in _RAMP.T]
    return np.array([*bands, 255 * np.isfinite(shares)], np.uint8)


def _png(colours: np.ndarray) -> str:
    """Return an RGBA array as a base64-encoded PNG file."""
    name = f"/vsimem/{uuid.uuid4().hex}.png"
    gdal.GetDriverByName("PNG").CreateCopy(name, gdal_array.OpenArray(colours))
    file = gdal.VSIFOpenL(name, "rb")
    try:
        return base64.b64encode(gdal.VSIFReadL(1, gdal.VSIStatL(name).size, file)).decode()
    finally:
        gdal.VSIFCloseL(file)
        gdal.Unlink(name)
