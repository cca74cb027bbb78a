"""What lasers, image matching and cameras make of a place. Lengths are metres."""

import numpy as np
from made_matching import semi_global
from made_towns import ROOF, TREE, waves
from scipy import ndimage

from geoslic.core.raster.band_roles import PRESETS, BandRoles
from geoslic.core.terrain.pyramid import block_mean


def blurred(values, metres, pixel):
    return ndimage.gaussian_filter(
        values, (metres / pixel,) * 2 + (0,) * (values.ndim - 2), truncate=3
    )


def fattened(heights, metres, pixel):
    for step in range(round(metres / pixel)):
        heights = ndimage.grey_dilation(
            heights, footprint=ndimage.generate_binary_structure(2, 1 + step % 2)
        )
    return heights


def warped(values, metres, length, pixel, random):
    """Moved about by so many ``metres``, in waves of that ``length``."""
    moves = [waves(values.shape, length / pixel, random) * metres / pixel for _ in range(2)]
    rows, columns = (
        np.rint(at + move).astype(int).clip(0, side - 1)
        for at, move, side in zip(np.indices(values.shape), moves, values.shape)
    )
    return values[rows, columns]


def shadows(above, pixel, sun):
    """``sun`` points towards it; its length is the tangent of the elevation."""
    cast = above
    for step in 2 ** np.arange(7):
        way = np.rint(step * np.array([sun.imag, sun.real]) / abs(sun))
        moved = ndimage.shift(cast, -way, order=0)
        cast = np.maximum(cast, moved - np.hypot(*way) * pixel * abs(sun))
    return np.clip(2 * (cast - above) - 0.3, 0, 1)


def scanned(above, kind, pixel, random):
    """By a laser, which partly passes through leaves and skylights, and misses wet roofs."""
    some, trees = random.uniform, kind == TREE
    into = random.exponential(some(0.05, 1) ** 2 * 1.8, above.shape)
    through = random.random(above.shape) < random.choice([0, 0.03, 0.25]) * some(0, 1)
    above = np.where(
        trees,
        np.maximum(above - into, 0) * np.where(through, random.random(above.shape) ** 3, 1),
        above,
    )
    if random.random() < 0.3:
        above = above * np.where(random.random(above.shape) < some(0, 0.04), some(0, 0.8), 1)
    # A cell's highest return lies anywhere in it.
    down, across = np.gradient(above)
    above = above + np.minimum(np.hypot(down, across), pixel) * random.normal(
        0, some(0, 0.35), above.shape
    )
    above = warped(above, some(0, 0.3), 0.2, pixel, random)
    if random.random() < 0.4:
        above = np.where(
            random.random(above.shape) < some(0, 1.2), fattened(above, pixel, pixel), above
        )
    above = blurred(above, random.choice([0.1, 0.35, 0.6]) * pixel, pixel)
    return above + random.normal(0, some(0.1, 0.4) ** 2, above.shape) * (random.random() < 0.9)


def matched(above, kind, shade, pixel, softness, random):
    """By image matching: a ``softness`` of 0 is a drone's, and 1 a poor aerial survey's."""
    some = random.uniform

    def swell(metres):
        return waves(above.shape, metres / pixel, random)

    if random.random() < 0.15:  # merely fattened and blurred
        above = blurred(fattened(above, some(0, 1.6) * softness, pixel), some(0.4, 1.1), pixel)
        return above + swell(some(0.5, 2)) * some(0, 0.2)
    matcher = semi_global if random.random() < 0.45 and kind.any() else _draped
    above = matcher(above, kind, shade, pixel, softness, random)
    size = some(0.1, 1) * (0.06 + random.choice([0.7, 2], p=[0.8, 0.2]) * softness**2)
    errors = (
        swell(some(0.6, 1.5)) * some(0.2, 0.7) + swell(3) * some(0, 1) + swell(0.3) * some(0, 0.35)
    )
    return above + size * errors * (1 + some(0, 1) * blurred(shade, 1, pixel))


def _draped(above, kind, shade, pixel, softness, random):
    some, roofs = random.uniform, kind == ROOF
    # A cloth is draped over the crowns, and over alleys and yards.
    cloth = ndimage.grey_closing(above * ~roofs, int(some(0, 2 + 4 * softness) / pixel) | 1)
    cloth = ndimage.gaussian_filter(cloth, some(0.1, 0.4 + 1.2 * softness) / pixel)
    if random.random() < 0.5:  # level their tops, and keep their flanks steep
        reach = some(0.5, 1.2 + 2 * softness)
        tops = np.float32(cloth > np.maximum(some(0.4, 0.75) * ndimage.maximum_filter(cloth, 9), 2))
        level = blurred(cloth * tops, reach, pixel) / (blurred(tops, reach, pixel) + 1e-6)
        cloth = np.where(tops, level, cloth * some(0.3, 1))
    above = np.where(roofs | ((kind != TREE) & (cloth < above)), above, cloth)
    if random.random() < softness:
        above = ndimage.grey_closing(above, int(some(1, 5) / pixel) | 1)
    for _ in range(round(some(-2, 5) * softness / pixel)):  # matching fails in shadow
        drawn = ndimage.grey_dilation(above, 3) - some(0.3, 2) * pixel
        above = np.where(shade > 0.5, np.maximum(above, drawn), above)
    above = fattened(above, some(-0.8, 1.7) * softness, pixel)
    above = warped(above, some(0.05, 0.15 + 0.7 * softness), some(0.5, 2.5), pixel, random)
    if random.random() < 0.5:  # walls that stay steep, with their corners rounded
        wide = softness > 0.4 and random.random() < 0.6
        sparse = np.ones((9, 9), bool)
        sparse[1::2] = sparse[:, 1::2] = False
        above = ndimage.median_filter(above, footprint=sparse) if wide and pixel < 0.56 else above
        above = ndimage.median_filter(above, 3 + 2 * (softness > 0.4 and not wide))
        return blurred(above, some(0.1, 0.25 + 0.4 * softness), pixel)
    return blurred(above, 0.15 + softness * some(0.6, 2.2), pixel)


def finished(above, pixel, random):
    """With the errors of the terrain, and at times in coarse steps or from coarser cells."""
    above = above + waves(above.shape, 12 / pixel, random) * random.uniform(0, 0.7) ** 2
    above += waves(above.shape, 15 / pixel, random) * (above > 4) * random.uniform(0, 1) ** 3
    above += random.uniform(0, 1.2) ** 2 * (random.random() < 0.3)
    if random.random() < 0.2 and pixel < 0.7:
        (rows, columns), factor = above.shape, random.choice([2, 2, 2, 3, 4])
        coarse, order = block_mean(above, (factor, factor)), int(random.random() < 0.75)
        above = ndimage.zoom(coarse, factor, order=order, grid_mode=True, mode="nearest")
        above = above[:rows, :columns]
    step = random.choice([0.1, 0.2, 0.25])
    return (np.rint(above / step) * step if random.random() < 0.15 else above).astype(np.float32)


def lit(above, pixel, sun):
    """1 on level ground in the sun."""
    down, across = np.clip(np.gradient(above, pixel), -2, 2)
    facing = abs(sun) - (across * sun.real + down * sun.imag) / abs(sun)
    return np.maximum(facing / np.sqrt(1 + down**2 + across**2) / abs(sun), 0)


def photographed(town, sun, shade, lean, random):
    """(rows, columns, 4), and where it shows roofs. A metre of height displaces by ``lean``."""
    some, pixel, shape = random.uniform, town.pixel, town.shape
    sky = some(0.25, 0.74) ** 2 if random.random() < 0.9 else 0.85
    direct, roofs = np.minimum(lit(town.above, pixel, sun), 1.5) * (1 - shade), town.kind == ROOF
    # Leaves scatter the light, so a crown is shaded more softly than its shape would be.
    billows = np.minimum(lit(blurred(town.above, some(0.4, 1), pixel), pixel, sun), 1.3)
    billows *= 1 - blurred(shade, 0.5, pixel) * some(0.6, 1)
    direct += (town.kind == TREE) * some(0, 1) * (billows - direct)
    tint = 1 + some(0, 1) * np.array([-0.15, 0, 0.25, -0.4])
    stains = sum(waves(shape, size / pixel, random) * some(0, 0.28) ** 2 for size in (0.3, 1.5))
    image = town.paint * (sky * tint + (1 - sky) * direct[..., None]) * np.exp(stains)[..., None]
    haze = some(0, 0.45) ** 2 * (1 + some(0, 1) * np.array([-0.2, 0, 0.5, -0.4]))
    if lean:
        flat, tops = image.reshape(-1, 4), town.above.ravel()
        roofs[:] = False
        image, order = image.copy(), np.argsort(tops)[np.sum(tops < 1) :]
        rows, columns = np.divmod(order, shape[1])
        wall = np.where(town.kind.ravel()[order] == ROOF, some(0.3, 1.6), 0.7)[:, None]
        for share in np.linspace(0, 1, 2 + min(int(abs(lean) * tops.max() / pixel), 8))[1:]:
            move = tops[order] * lean * share / pixel
            to = (
                np.rint(at).astype(int).clip(0, shape[0] - 1)
                for at in (rows + move.imag, columns + move.real)
            )
            to = tuple(to)
            image[to] = flat[order] * (1 if share == 1 else wall)
            roofs[to] = (town.kind.ravel()[order] == ROOF) & (share == 1)
        roofs = ndimage.median_filter(roofs, 3)
    image = blurred(image, some(0.3, 1) * pixel, pixel)
    return image * random.normal(1, 0.04, 4) + haze, roofs


def delivered(image, roles, above, pixel, random, in_place=False):
    """Fewer bands of (rows, columns, bands), or a worse image, with the roles of its bands."""
    some, form = random.uniform, random.random()
    if form < 0.3 and roles.nir:
        image, roles = image[..., :3], PRESETS[3]
    elif form < 0.55:
        image, roles = (image @ random.dirichlet(np.ones(image.shape[2])))[..., None], BandRoles()
    elif form < 0.61 and not in_place:  # a hillshade
        image, roles = lit(above, pixel, np.exp(1j * some(0, 7)))[..., None] + 0.1, BandRoles()
    elif form < 0.64 and not in_place:  # of no use at all
        image = np.roll(image, np.array(above.shape) // 2, (0, 1))[::-1]
    if random.random() < 0.15 and not in_place:
        image = ndimage.shift(
            image, (*np.rint(random.normal(0, 1.2 / pixel, 2)), 0), order=0, mode="nearest"
        )
    if random.random() < 0.25:
        image = blurred(image, some(0.3, 0.8), pixel)
    image = np.maximum(image, 0) ** some(0.7, 1.3)
    noise = random.choice([0.002, 0.007, 0.025, 0.11], p=[0.45, 0.25, 0.13, 0.17]) * some(0.4, 1.2)
    image = image + noise * np.nanpercentile(image[::4, ::4], 99.5) * random.standard_normal(
        image.shape
    )
    return np.maximum(image, 0).astype(np.float32), roles


def surveyed(town, random):
    """Heights, an image, the roles of its bands, and the roofs that are to be found.

    Those lie where the image shows them if the heights are soft.
    """
    some, pixel = random.uniform, town.pixel
    sun = np.exp(1j * some(0, 7)) * some(0.6, 2.2)
    shade, lean = shadows(town.above, pixel, sun), np.exp(1j * some(0, 7)) * some(0, 0.3)
    roofs, softness = town.kind == ROOF, 0
    laser = random.random() < 0.34 and not np.ndim(town.blunders)
    if laser and random.random() < 0.1:  # as from a city model
        above, lean = (
            town.above + (town.kind == TREE) * random.normal(0, some(0, 0.7), town.shape),
            0,
        )
    elif laser:
        above, lean = scanned(town.above, town.kind, pixel, random), lean * (random.random() < 0.7)
    else:
        softness = some(0, 1) ** 0.8
        above = matched(town.above + town.blunders, town.kind, shade, pixel, softness, random)
        lean *= random.choice([0, 0.2, 0.6], p=[0.45, 0.3, 0.25])
    above = finished(above, pixel, random)
    if laser and random.random() < 0.2:  # the strength of the returns
        echo = town.paint[..., 3] * np.where(
            town.kind == TREE, some(0.2, 0.8) * random.random(town.shape), 1
        )
        image = echo * np.exp(random.normal(0, some(0.05, 0.5), town.shape))
        return above, image[..., None].astype(np.float32), BandRoles(), roofs
    (image, shown), soft = photographed(town, sun, shade, lean, random), softness > 0.45
    return (
        above,
        *delivered(image, PRESETS[0], above, pixel, random, soft),
        shown if soft else roofs,
    )
