"""Find the real scenes that have a surface model and a reference mask of buildings."""

import json

from osgeo import gdal

UNKNOWN = 255  # in a reference mask


def folders(data):
    """Yield each scene's folder, with its values of the parameters SENSOR and IS_NDSM."""
    for path in sorted([*data.glob("buildings/*/buildings.tif"), *data.glob("*/buildings.tif")]):
        notes = path.with_name("scene.json")
        settings = json.loads(notes.read_text()) if notes.exists() else {}
        bands = gdal.Open(str(path.with_name("image.tif"))).RasterCount
        yield (
            path.parent,
            settings.get("sensor", {1: 7, 3: 4, 4: 1}[bands]),
            settings.get("is_ndsm", False),
        )
