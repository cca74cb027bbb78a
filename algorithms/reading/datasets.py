"""Open the GDAL dataset of a raster layer as QGIS does, and check it against the layer.

The core reads rasters with GDAL, not through QGIS. To get the pixels that QGIS draws, the layer's
open options and login are passed on, and a dataset that is georeferenced only by ground control
points (GCPs) or rational polynomial coefficients (RPCs) is warped.
"""

from __future__ import annotations

from dataclasses import replace
from typing import NamedTuple

import numpy as np
from osgeo import gdal
from qgis.core import QgsDataProvider, QgsProviderRegistry, QgsRasterDataProvider, QgsRectangle

from ...core.raster.gdal_calls import gdal_errors, quiet_gdal
from ...core.raster.grid import Grid
from ...core.raster.reading import Raster, RasterSource
from ...core.runtime import Job, UserError, tr

_WARP_TOLERANCE = 0.2  # in pixels, as in QGIS's GDAL provider


class LayerDataset:
    """Holds the source of a layer whose provider is GDAL. Create it in the main thread."""

    def __init__(self, provider: QgsRasterDataProvider) -> None:
        # A clone of the provider is not kept, since it would hold the file open.
        self._uri, self._layout = provider.dataSourceUri(), DatasetLayout.of(provider)
        self._path, self._options = decode_source(provider)

    def open(self, source: RasterSource, job: Job) -> Raster | QgsRasterDataProvider:
        """Return the dataset with the settings of ``source``.

        If GDAL's dataset does not match the layer, return a provider to copy the pixels from.
        """
        failure = UserError(
            tr("'{name}' can no longer be opened. Remove the layer and add it again.").format(
                name=source.name
            )
        )
        try:
            decoded = replace(source, path=self._path, open_options=self._options)
            if (raster := open_dataset(decoded, self._layout)) is not None:
                return raster
        except UserError as error:
            failure = error
        # The layer may describe a file that has since been replaced or deleted.
        with quiet_gdal():
            provider = QgsProviderRegistry.instance().createProvider(
                "gdal", self._uri, QgsDataProvider.ProviderOptions()
            )
        if provider is None or not provider.isValid():
            raise failure
        if DatasetLayout.of(provider) == self._layout:
            return provider
        job.feedback.warn(
            tr(
                "The file of '{name}' has changed since QGIS opened it, and is read as it is now. "
                "If its CRS has changed too, remove the layer and add it again."
            ).format(name=source.name)
        )
        self._layout = DatasetLayout.of(provider)
        return self.open(source, job)


class DatasetLayout(NamedTuple):
    """Holds a provider's size in pixels, its number of bands and its extent."""

    width: int
    height: int
    bands: int
    extent: QgsRectangle

    @classmethod
    def of(cls, provider: QgsRasterDataProvider) -> DatasetLayout:
        """Return the layout that a provider reports."""
        return cls(provider.xSize(), provider.ySize(), provider.bandCount(), provider.extent())

    @property
    def bounds(self) -> tuple[float, float, float, float]:
        """Return the extent as (west, south, east, north)."""
        box = self.extent
        west, east = sorted((box.xMinimum(), box.xMaximum()))
        south, north = sorted((box.yMinimum(), box.yMaximum()))
        return west, south, east, north

    def matches(self, raster: Raster) -> bool:
        """Return whether the raster has about the same bands, size and extent."""
        # QGIS adds an alpha band when it warps, and shows a mask as one.
        if abs(self.bands - len(raster.bands)) > 1:
            return False
        grid = raster.grid
        same_size = (grid.width, grid.height) == (self.width, self.height)
        west, south, east, north = self.bounds
        if not (west < east and south < north):
            return same_size
        pixel = max((east - west) / self.width, (north - south) / self.height)
        offset = np.abs(np.subtract(_bounds(grid), self.bounds)).max() / pixel
        # QGIS resamples some datasets to square, north-up pixels, which rounds their extent.
        return bool(offset <= 1 if _is_warped(raster) else same_size and offset < 0.01)


def decode_source(provider: QgsRasterDataProvider) -> tuple[str, tuple[str, ...]]:
    """Return the dataset name and the open options that a GDAL provider passes to GDAL.

    The name includes the login of an authentication configuration, so it must never be shown.
    """
    registry = QgsProviderRegistry.instance()
    parts = registry.decodeUri("gdal", provider.dataSourceUri(True))
    options = tuple(parts.pop("openOptions", None) or ())
    # QGIS has already given these to GDAL, for all files in the bucket.
    parts.pop("credentialOptions", None)
    return str(registry.encodeUri("gdal", parts)), options


def open_dataset(source: RasterSource, layout: DatasetLayout) -> Raster | None:
    """Open a dataset as the layer shows it, or return None if the two do not match.

    A dataset that has only GCPs or RPCs is warped. Any other keeps its own pixels.
    """
    raster = Raster(source)
    dataset = raster.dataset
    if dataset.GetGeoTransform() != (0, 1, 0, 0, 0, 1) or not _has_control(dataset):
        return raster if layout.matches(raster) else None
    # If QGIS failed to warp it, the layer is in pixel coordinates too.
    if layout.bounds == _bounds(raster.grid):
        return raster
    # Which height QGIS takes for the ground depends on its version.
    rpc = dataset.GetMetadata("RPC") or {}
    heights = [rpc[key] for key in ("HEIGHT_DEFAULT", "HEIGHT_OFF") if key in rpc]
    for height in heights or ["0"]:
        warped = Raster(replace(source, path=_warped_vrt(raster, height), open_options=()))
        if layout.matches(warped):
            return warped
    return None


def _has_control(dataset: gdal.Dataset) -> bool:
    return bool(dataset.GetGCPCount() or dataset.GetMetadata("RPC"))


def _is_warped(raster: Raster) -> bool:
    """Return whether QGIS draws the dataset through a warped VRT."""
    _, xx, xy, _, yx, yy = raster.grid.transform
    return bool(xx < 0 or xy or yx or yy > 0 or _has_control(raster.dataset))


def _bounds(grid: Grid) -> tuple[float, float, float, float]:
    x, y = grid.to_map(np.array([0, grid.width] * 2), np.repeat([0, grid.height], 2))
    return x.min(), y.min(), x.max(), y.max()


def _warped_vrt(raster: Raster, rpc_height: str) -> str:
    """Return the XML of a VRT with the raster's stored values, and alpha 0 around them."""

    def explain(reason: str) -> str:
        return tr(
            "Cannot place '{name}' by its control points or RPCs: {reason}. Warp it (Raster > "
            "Projections > Warp), and use the result."
        ).format(name=raster.name, reason=reason)

    dataset = raster.dataset
    with gdal_errors(explain):
        warped = gdal.Warp(
            "",
            dataset,
            # Nodata and alpha are copied as plain values, since the layer may override them.
            options=["-nosrcalpha", "-srcnodata", "None"],
            format="VRT",
            dstAlpha=True,
            errorThreshold=_WARP_TOLERANCE,
            transformerOptions=[f"RPC_HEIGHT={rpc_height}"],
        )
        for number in range(1, dataset.RasterCount + 1):
            band, copy = dataset.GetRasterBand(number), warped.GetRasterBand(number)
            copy.SetColorInterpretation(band.GetColorInterpretation())
            copy.SetDescription(band.GetDescription())
            copy.SetUnitType(band.GetUnitType())
            if (nodata := band.GetNoDataValue()) is not None:
                copy.SetNoDataValue(nodata)
        return str(warped.GetMetadata("xml:VRT")[0])
