"""The two VRTs that join all tiles, with paths that survive a move, and styles for QGIS."""

from __future__ import annotations

from html import escape
from pathlib import Path

import numpy as np
from osgeo import gdal, gdal_array

from .folder import LAYER, TileRecord
from .overview import write_overview
from .tiles import Run

# Mosaics with a longer side get an overview, so that a view of all does not open every tile.
_OVERVIEW_ABOVE = 2048
_MANY_POLYGONS = 200_000
_SCREEN_PIXEL = 0.00028  # metres
_MIN_SCREEN_PIXELS = 4  # screen pixels across a superpixel

# Neighbours have nearly the same number, so no colour ramp would tell them apart.
_RASTER_STYLE = """<!DOCTYPE qgis>
<qgis version="3.22" styleCategories="Symbology">
 <pipe>
  <rasterrenderer type="hillshade" band="1" azimuth="315" angle="60" zfactor="1000" opacity="0.5"/>
 </pipe>
</qgis>
"""
_POLYGON_STYLE = """<!DOCTYPE qgis>
<qgis version="3.22" styleCategories="Symbology|Rendering"
  hasScaleBasedVisibilityFlag="{limited}" minScale="{scale}" maxScale="0">
 <renderer-v2 type="singleSymbol"><symbols><symbol type="fill" name="0">
  <layer class="SimpleLine"><Option type="Map">
   <Option type="QString" name="line_color" value="255,230,0,255"/>
   <Option type="QString" name="line_width" value="0.2"/>
  </Option></layer>
 </symbol></symbols></renderer-v2>
</qgis>
"""


def write_label_layer(run: Run, records: dict[int, TileRecord]) -> None:
    folder, grid = run.folder, run.plan.grid
    tiles = [tile for tile, record in records.items() if record.label_bytes]
    sources = [_label_source(run, tile) for tile in tiles]
    if max(grid.width, grid.height) > _OVERVIEW_ABOVE and tiles:
        if not folder.overview.is_file():
            write_overview(run, tiles)
        file = _path_element(folder.labels, folder.overview)
        sources.append(f"<Overview>{file}<SourceBand>1</SourceBand></Overview>")
    folder.write_text(folder.labels, _label_layer(run, sources))
    _write_style(run, folder.labels, _RASTER_STYLE)


def write_polygon_layer(run: Run, records: dict[int, TileRecord]) -> None:
    folder, grid = run.folder, run.plan.grid
    count = sum(record.total for record in records.values())
    sheets = dict.fromkeys(run.plan.sheet_of(tile) for tile, each in records.items() if each.total)
    lines = [
        f'<OGRVRTLayer name="{name}">'
        f"{_path_element(folder.union, folder.sheet(name), 'SrcDataSource')}"
        f"<SrcLayer>{LAYER}</SrcLayer></OGRVRTLayer>"
        for name in sheets
    ]
    # A feature's id is its label. Otherwise ids would change with the map's extent.
    lines.append("<PreserveSrcFID>ON</PreserveSrcFID>")
    lines.append("<FieldStrategy>FirstLayer</FieldStrategy>")
    counted = f"<FeatureCount>{count}</FeatureCount>"
    folder.write_text(folder.union, _vector_layer("OGRVRTUnionLayer", [*lines, counted]))
    # With a query in between, the layer cannot leave out fields. In a VRT that can, QGIS keeps
    # leaving them out of later requests for an extent, and draws nothing or identifies NULL.
    query = f"<SrcSQL>SELECT * FROM {LAYER}</SrcSQL>"  # nosec B608
    lines = [_path_element(folder.polygons, folder.union, "SrcDataSource"), query, counted]
    folder.write_text(folder.polygons, _vector_layer("OGRVRTLayer", lines))
    scale = round(run.options.spacing * grid.resolution / _SCREEN_PIXEL / _MIN_SCREEN_PIXELS)
    style = _POLYGON_STYLE.format(limited=int(count > _MANY_POLYGONS), scale=scale)
    _write_style(run, folder.polygons, style)


def _vector_layer(tag: str, lines: list[str]) -> str:
    head, tail = f'<OGRVRTDataSource><{tag} name="{LAYER}">', f"</{tag}></OGRVRTDataSource>\n"
    return "\n".join([head, *lines, tail])


def _label_layer(run: Run, sources: list[str]) -> str:
    grid = run.plan.grid
    lines = [f'<VRTDataset rasterXSize="{grid.width}" rasterYSize="{grid.height}">']
    if grid.crs:
        lines.append(f"<SRS>{escape(grid.crs)}</SRS>")
    if grid.georeferenced:
        lines.append(f"<GeoTransform>{', '.join(map(repr, grid.transform))}</GeoTransform>")
    lines.append(
        f'<VRTRasterBand dataType="{_gdal_type_name(run)}" band="1"><NoDataValue>0</NoDataValue>'
    )
    return "\n".join([*lines, *sources, "</VRTRasterBand></VRTDataset>\n"])


def _label_source(run: Run, tile: int) -> str:
    left, top, width, height = run.plan.tiling.core(tile)
    size = f'xSize="{width}" ySize="{height}"'
    # With its properties, GDAL opens a tile only when it is read.
    return (
        "<SimpleSource>"
        f"{_path_element(run.folder.labels, run.folder.raster(run.plan.tiling.name(tile)))}"
        f'<SourceBand>1</SourceBand><SourceProperties RasterXSize="{width}" '
        f'RasterYSize="{height}" DataType="{_gdal_type_name(run)}" '
        'BlockXSize="256" BlockYSize="256"/>'
        f'<SrcRect xOff="0" yOff="0" {size}/><DstRect xOff="{left}" yOff="{top}" {size}/>'
        "</SimpleSource>"
    )


def _write_style(run: Run, layer: Path, style: str) -> None:
    """One that is there may be the user's."""
    if not layer.with_suffix(".qml").exists():
        run.folder.write_text(layer.with_suffix(".qml"), style)


def _path_element(layer: Path, path: Path, tag: str = "SourceFilename") -> str:
    return f'<{tag} relativeToVRT="1">{path.relative_to(layer.parent).as_posix()}</{tag}>'


def _gdal_type_name(run: Run) -> str:
    code = gdal_array.NumericTypeCodeToGDALTypeCode(np.dtype(run.plan.numbering.dtype))
    return str(gdal.GetDataTypeName(code))
