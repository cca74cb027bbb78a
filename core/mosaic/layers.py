"""Write the two layers that users open: ``labels.vrt`` and ``superpixels.vrt``.

The first joins the label rasters of all tiles. The second joins the *shards*, the GeoPackages that
hold the polygons of a block of tiles each. Paths are relative, so the folder can be moved. Each
layer gets a QGIS style. The thresholds for display were chosen empirically.
"""

from __future__ import annotations

from html import escape
from pathlib import Path

from osgeo import gdal

from .folder import LAYER, Record
from .overview import write_overview
from .tiles import Run

# Pixels. A longer mosaic gets an overview, so that a full view does not open every tile.
_OVERVIEW_ABOVE = 2048
_MANY_POLYGONS = 200_000  # above this count, polygons are hidden when zoomed out
_SCREEN_PIXEL = 0.00028  # metres, the OGC standard
_MIN_SCREEN_PIXELS = 4  # across a superpixel, at the smallest scale that shows it

# A hillshade, since neighbours have close labels that a colour ramp would not distinguish.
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


def write_label_layer(run: Run, records: dict[int, Record]) -> None:
    """Write the VRT of the finished tiles' labels, its style, and an overview if it is large."""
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


def write_polygon_layer(run: Run, records: dict[int, Record]) -> None:
    """Write the VRTs that join the shards into one polygon layer, and its style."""
    folder, grid = run.folder, run.plan.grid
    count = sum(record.total for record in records.values())
    shards = dict.fromkeys(run.plan.shard_of(tile) for tile, each in records.items() if each.total)
    lines = [
        f'<OGRVRTLayer name="{name}">'
        f"{_path_element(folder.union, folder.shard(name), 'SrcDataSource')}"
        f"<SrcLayer>{LAYER}</SrcLayer></OGRVRTLayer>"
        for name in shards
    ]
    # A feature's id is its label. Otherwise ids would change with the map's extent.
    lines.append("<PreserveSrcFID>ON</PreserveSrcFID>")
    lines.append("<FieldStrategy>FirstLayer</FieldStrategy>")
    counted = f"<FeatureCount>{count}</FeatureCount>"
    folder.write_text(folder.union, _vector_layer("OGRVRTUnionLayer", [*lines, counted]))
    # The query stops the layer from ignoring fields. Otherwise QGIS keeps ignoring them in later
    # requests for an extent, and then draws nothing or identifies NULL.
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
        f'<VRTRasterBand dataType="{_data_type(run)}" band="1"><NoDataValue>0</NoDataValue>'
    )
    return "\n".join([*lines, *sources, "</VRTRasterBand></VRTDataset>\n"])


def _label_source(run: Run, tile: int) -> str:
    """Return the VRT element that places one tile's raster."""
    left, top, width, height = run.plan.tiling.core(tile)
    size = f'xSize="{width}" ySize="{height}"'
    # With its properties, GDAL opens a tile only when it is read.
    return (
        "<SimpleSource>"
        f"{_path_element(run.folder.labels, run.folder.raster(run.plan.tiling.name(tile)))}"
        f'<SourceBand>1</SourceBand><SourceProperties RasterXSize="{width}" '
        f'RasterYSize="{height}" DataType="{_data_type(run)}" '
        'BlockXSize="256" BlockYSize="256"/>'
        f'<SrcRect xOff="0" yOff="0" {size}/><DstRect xOff="{left}" yOff="{top}" {size}/>'
        "</SimpleSource>"
    )


def _write_style(run: Run, layer: Path, style: str) -> None:
    """Write a layer's style unless it has one, which the user may have edited."""
    if not layer.with_suffix(".qml").exists():
        run.folder.write_text(layer.with_suffix(".qml"), style)


def _path_element(layer: Path, path: Path, tag: str = "SourceFilename") -> str:
    """Return an XML element with ``path`` relative to the VRT ``layer``."""
    return f'<{tag} relativeToVRT="1">{path.relative_to(layer.parent).as_posix()}</{tag}>'


def _data_type(run: Run) -> str:
    return str(gdal.GetDataTypeName(run.plan.numbering.gdal_type))
