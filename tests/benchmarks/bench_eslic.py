"""How much eslic leaks across reference outlines, beside slic at the same number of segments."""

import measure
import numpy as np
from osgeo import gdal, ogr

WEIGHTS = (0, 1, 2)
SPACINGS = {"fields": 20, "cover": 12, "uav_kampala": 40}


def reference(folder):
    """Region numbers, negative where unknown. Class maps are cut into their connected parts."""
    from skimage.measure import label

    if (folder / "classes.tif").exists():
        classes = gdal.Open(str(folder / "classes.tif"))
        values, unknown = classes.ReadAsArray(), classes.GetRasterBand(1).GetNoDataValue()
        return np.where(values == unknown, -1, label(values, background=-1))
    image, source = gdal.Open(str(folder / "image.tif")), ogr.Open(str(next(folder.glob("*.gpkg"))))
    size = image.RasterXSize, image.RasterYSize
    burnt = gdal.GetDriverByName("MEM").Create("", *size, 1, gdal.GDT_Int32)
    burnt.SetGeoTransform(image.GetGeoTransform())
    burnt.SetProjection(image.GetProjection())
    layer = source.GetLayer()
    for number, fid in enumerate([feature.GetFID() for feature in layer], 1):
        layer.SetAttributeFilter(f"{layer.GetFIDColumn()} = {fid}")
        gdal.RasterizeLayer(burnt, [1], layer, burn_values=[number])
    return burnt.ReadAsArray()


def leak(labels, truth):
    """The number of segments, and 1 − ASA."""
    known, regions = (truth >= 0) & (labels > 0), truth.max() + 1
    pairs, sizes = np.unique(labels[known] * np.int64(regions) + truth[known], return_counts=True)
    largest = np.zeros(labels.max() + 1)
    np.maximum.at(largest, pairs // regions, sizes)
    return labels.max(), 1 - largest.sum() / known.sum()


def ratios(folder, spacing):
    """For each variant: its leak over plain slic's at that number, and its number over the wish."""
    from geoslic.core.engine.clustering import Method
    from geoslic.core.engine.distances.catalogue import built_in
    from geoslic.core.engine.sizing import Size
    from geoslic.core.raster.images import load_image
    from geoslic.core.raster.reading import Raster
    from geoslic.core.runtime import Job
    from geoslic.core.superpixels.eslic import EslicSettings, eslic, eslic_method
    from geoslic.core.superpixels.slic import SlicSettings, slic

    pixels, truth = load_image(Raster(str(folder / "image.tif")), Job()), reference(folder)
    spacing = 5 if pixels.grid.resolution >= 10 else spacing
    plain = []
    for share in (1.15, 0.9, 0.6):
        settings = SlicSettings(built_in()[0], Method(), Size(spacing * share))
        plain.append(leak(slic(pixels, settings, Job()).segments.labels.read(), truth))
    if not np.all(plain):  # labels so sparse that no segment touches two
        return {}
    counts, leaks = np.log(plain).T
    variants = {"Not refined": (eslic_method(False), 1)}
    variants.update({f"Refined, weight {each}": (eslic_method(True), each) for each in WEIGHTS})
    found = {}
    for name, (method, weight) in variants.items():
        labels = eslic(pixels, EslicSettings(method, Size(spacing), 0, weight), Job()).labels.read()
        count, leaked = leak(labels, truth)
        equal = np.exp(np.interp(np.log(count), counts, leaks))
        found[name] = leaked / equal, count * spacing**2 / pixels.valid_count
    return found


def leaking(data, _):
    for group, spacing in SPACINGS.items() if data else ():
        paths = sorted((data / group).rglob("image.tif"))
        scenes = list(filter(None, (ratios(path.parent, spacing) for path in paths)))
        rows = []
        for name in scenes[0]:
            leaks, counts = np.array([scene[name] for scene in scenes]).T
            less = f"{np.sum(leaks < 1)} of {len(leaks)}"
            rows.append([name, f"{np.median(leaks):.3f}", less, f"{np.median(counts):.2f}"])
        header = ["eslic", "Leak, times slic's", "Scenes with less", "Segments, times the wish"]
        measure.table(f"Medians over {group}", header, rows)


if __name__ == "__main__":
    measure.run_parts(__doc__, leaking)
