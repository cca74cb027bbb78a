"""Simulate LiDAR, stereo matching and cameras, to turn true scenes into realistic inputs.

Lengths are in metres, and ``pixel`` is the pixel size. ``ndsm`` has (rows, columns) heights above
the ground, ``kind`` has the classes of ``synthetic_towns``, and ``shade`` is 1 in shadow.
Directions are complex numbers, column + i row. The ranges of the random values were chosen
empirically.
"""

from __future__ import annotations

import numpy as np
from numpy.random import Generator
from scipy import ndimage

from geoslic.core.raster.band_roles import PRESETS, BandRoles
from geoslic.core.terrain.pyramid import block_mean

from .stereo_matching import semi_global
from .synthetic_towns import ROOF, TREE, Town, smooth_noise


def blur(values: np.ndarray, metres: float, pixel: float) -> np.ndarray:
    """Blur the first two axes with a Gaussian whose standard deviation is ``metres``."""
    return ndimage.gaussian_filter(
        values, (metres / pixel,) * 2 + (0,) * (values.ndim - 2), truncate=3
    )


def widen(heights: np.ndarray, metres: float, pixel: float) -> np.ndarray:
    """Dilate the heights by ``metres``, with a roughly round element."""
    for step in range(round(metres / pixel)):
        heights = ndimage.grey_dilation(
            heights, footprint=ndimage.generate_binary_structure(2, 1 + step % 2)
        )
    return heights


def warp(
    values: np.ndarray, metres: float, length: float, pixel: float, random: Generator
) -> np.ndarray:
    """Displace the pixels by about ``metres``, along smooth noise of the scale ``length``."""
    moves = [smooth_noise(values.shape, length / pixel, random) * metres / pixel for _ in range(2)]
    rows, columns = (
        np.rint(at + move).astype(int).clip(0, side - 1)
        for at, move, side in zip(np.indices(values.shape), moves, values.shape)
    )
    return values[rows, columns]


def shadows(ndsm: np.ndarray, pixel: float, sun: complex) -> np.ndarray:
    """Return the cast shadows, 0 to 1.

    ``sun`` points towards the sun, and its length is the tangent of the elevation.
    """
    cast = ndsm
    for step in 2 ** np.arange(7):
        way = np.rint(step * np.array([sun.imag, sun.real]) / abs(sun))
        moved = ndimage.shift(cast, -way, order=0)
        cast = np.maximum(cast, moved - np.hypot(*way) * pixel * abs(sun))
    return np.clip(2 * (cast - ndsm) - 0.3, 0, 1)


def simulate_lidar(
    ndsm: np.ndarray, kind: np.ndarray, pixel: float, random: Generator
) -> np.ndarray:
    """Return LiDAR heights. The laser partly passes through leaves, and misses wet roofs."""
    uniform, trees = random.uniform, kind == TREE
    into = random.exponential(uniform(0.05, 1) ** 2 * 1.8, ndsm.shape)
    through = random.random(ndsm.shape) < random.choice([0, 0.03, 0.25]) * uniform(0, 1)
    ndsm = np.where(
        trees,
        np.maximum(ndsm - into, 0) * np.where(through, random.random(ndsm.shape) ** 3, 1),
        ndsm,
    )
    if random.random() < 0.3:
        ndsm = ndsm * np.where(random.random(ndsm.shape) < uniform(0, 0.04), uniform(0, 0.8), 1)
    # A cell's highest return lies anywhere in it.
    down, across = np.gradient(ndsm)
    ndsm = ndsm + np.minimum(np.hypot(down, across), pixel) * random.normal(
        0, uniform(0, 0.35), ndsm.shape
    )
    ndsm = warp(ndsm, uniform(0, 0.3), 0.2, pixel, random)
    if random.random() < 0.4:
        ndsm = np.where(
            random.random(ndsm.shape) < uniform(0, 1.2), widen(ndsm, pixel, pixel), ndsm
        )
    ndsm = blur(ndsm, random.choice([0.1, 0.35, 0.6]) * pixel, pixel)
    return ndsm + random.normal(0, uniform(0.1, 0.4) ** 2, ndsm.shape) * (random.random() < 0.9)


def simulate_stereo(
    ndsm: np.ndarray,
    kind: np.ndarray,
    shade: np.ndarray,
    pixel: float,
    softness: float,
    random: Generator,
) -> np.ndarray:
    """Return stereo heights. ``softness`` runs from 0 (a drone) to 1 (poor aerial photos)."""
    uniform = random.uniform

    def noise_field(metres: float) -> np.ndarray:
        return smooth_noise(ndsm.shape, metres / pixel, random)

    if random.random() < 0.15:  # only widened and blurred
        ndsm = blur(widen(ndsm, uniform(0, 1.6) * softness, pixel), uniform(0.4, 1.1), pixel)
        return ndsm + noise_field(uniform(0.5, 2)) * uniform(0, 0.2)
    matcher = semi_global if random.random() < 0.45 and kind.any() else _smooth_like_stereo
    ndsm = matcher(ndsm, kind, shade, pixel, softness, random)
    size = uniform(0.1, 1) * (0.06 + random.choice([0.7, 2], p=[0.8, 0.2]) * softness**2)
    errors = (
        noise_field(uniform(0.6, 1.5)) * uniform(0.2, 0.7)
        + noise_field(3) * uniform(0, 1)
        + noise_field(0.3) * uniform(0, 0.35)
    )
    return ndsm + size * errors * (1 + uniform(0, 1) * blur(shade, 1, pixel))


def _smooth_like_stereo(
    ndsm: np.ndarray,
    kind: np.ndarray,
    shade: np.ndarray,
    pixel: float,
    softness: float,
    random: Generator,
) -> np.ndarray:
    """Imitate the faults of stereo matching with morphological and smoothing filters."""
    uniform, roofs = random.uniform, kind == ROOF
    # Matching closes the gaps between crowns, and alleys and yards, like a draped cloth.
    cloth = ndimage.grey_closing(ndsm * ~roofs, int(uniform(0, 2 + 4 * softness) / pixel) | 1)
    cloth = ndimage.gaussian_filter(cloth, uniform(0.1, 0.4 + 1.2 * softness) / pixel)
    if random.random() < 0.5:  # level their tops, and keep their flanks steep
        reach = uniform(0.5, 1.2 + 2 * softness)
        tops = np.float32(
            cloth > np.maximum(uniform(0.4, 0.75) * ndimage.maximum_filter(cloth, 9), 2)
        )
        level = blur(cloth * tops, reach, pixel) / (blur(tops, reach, pixel) + 1e-6)
        cloth = np.where(tops, level, cloth * uniform(0.3, 1))
    ndsm = np.where(roofs | ((kind != TREE) & (cloth < ndsm)), ndsm, cloth)
    if random.random() < softness:
        ndsm = ndimage.grey_closing(ndsm, int(uniform(1, 5) / pixel) | 1)
    for _ in range(round(uniform(-2, 5) * softness / pixel)):  # matching fails in shadow
        spread = ndimage.grey_dilation(ndsm, 3) - uniform(0.3, 2) * pixel
        ndsm = np.where(shade > 0.5, np.maximum(ndsm, spread), ndsm)
    ndsm = widen(ndsm, uniform(-0.8, 1.7) * softness, pixel)
    ndsm = warp(ndsm, uniform(0.05, 0.15 + 0.7 * softness), uniform(0.5, 2.5), pixel, random)
    if random.random() < 0.5:  # walls that stay steep, with their corners rounded
        wide = softness > 0.4 and random.random() < 0.6
        sparse = np.ones((9, 9), bool)
        sparse[1::2] = sparse[:, 1::2] = False
        ndsm = ndimage.median_filter(ndsm, footprint=sparse) if wide and pixel < 0.56 else ndsm
        ndsm = ndimage.median_filter(ndsm, 3 + 2 * (softness > 0.4 and not wide))
        return blur(ndsm, uniform(0.1, 0.25 + 0.4 * softness), pixel)
    return blur(ndsm, 0.15 + softness * uniform(0.6, 2.2), pixel)


def add_terrain_errors(ndsm: np.ndarray, pixel: float, random: Generator) -> np.ndarray:
    """Add the errors of a terrain model, and sometimes coarser pixels or rounded heights."""
    ndsm = ndsm + smooth_noise(ndsm.shape, 12 / pixel, random) * random.uniform(0, 0.7) ** 2
    ndsm += smooth_noise(ndsm.shape, 15 / pixel, random) * (ndsm > 4) * random.uniform(0, 1) ** 3
    ndsm += random.uniform(0, 1.2) ** 2 * (random.random() < 0.3)
    if random.random() < 0.2 and pixel < 0.7:
        (rows, columns), factor = ndsm.shape, random.choice([2, 2, 2, 3, 4])
        coarse, order = block_mean(ndsm, (factor, factor)), int(random.random() < 0.75)
        ndsm = ndimage.zoom(coarse, factor, order=order, grid_mode=True, mode="nearest")
        ndsm = ndsm[:rows, :columns]
    step = random.choice([0.1, 0.2, 0.25])
    return (np.rint(ndsm / step) * step if random.random() < 0.15 else ndsm).astype(np.float32)


def illumination(ndsm: np.ndarray, pixel: float, sun: complex) -> np.ndarray:
    """Return the direct sunlight on each pixel, which is 1 on level ground."""
    down, across = np.clip(np.gradient(ndsm, pixel), -2, 2)
    facing = abs(sun) - (across * sun.real + down * sun.imag) / abs(sun)
    return np.maximum(facing / np.sqrt(1 + down**2 + across**2) / abs(sun), 0)


def render_image(
    town: Town, sun: complex, shade: np.ndarray, lean: complex, random: Generator
) -> tuple[np.ndarray, np.ndarray]:
    """Return a (rows, columns, 4) image of the town, and the mask of where it shows roofs.

    Each metre of height displaces a point by ``lean``, as in an ordinary orthophoto.
    """
    uniform, pixel, shape = random.uniform, town.pixel, town.shape
    sky = uniform(0.25, 0.74) ** 2 if random.random() < 0.9 else 0.85
    direct, roofs = (
        np.minimum(illumination(town.ndsm, pixel, sun), 1.5) * (1 - shade),
        town.kind == ROOF,
    )
    # Leaves scatter the light, so a crown is shaded more softly than its shape would be.
    billows = np.minimum(illumination(blur(town.ndsm, uniform(0.4, 1), pixel), pixel, sun), 1.3)
    billows *= 1 - blur(shade, 0.5, pixel) * uniform(0.6, 1)
    direct += (town.kind == TREE) * uniform(0, 1) * (billows - direct)
    tint = 1 + uniform(0, 1) * np.array([-0.15, 0, 0.25, -0.4])
    stains = sum(
        smooth_noise(shape, size / pixel, random) * uniform(0, 0.28) ** 2 for size in (0.3, 1.5)
    )
    image = town.paint * (sky * tint + (1 - sky) * direct[..., None]) * np.exp(stains)[..., None]
    haze = uniform(0, 0.45) ** 2 * (1 + uniform(0, 1) * np.array([-0.2, 0, 0.5, -0.4]))
    if lean:
        flat, tops = image.reshape(-1, 4), town.ndsm.ravel()
        roofs[:] = False
        image, order = image.copy(), np.argsort(tops)[np.sum(tops < 1) :]
        rows, columns = np.divmod(order, shape[1])
        wall = np.where(town.kind.ravel()[order] == ROOF, uniform(0.3, 1.6), 0.7)[:, None]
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
    image = blur(image, uniform(0.3, 1) * pixel, pixel)
    return image * random.normal(1, 0.04, 4) + haze, roofs


def degrade_image(
    image: np.ndarray,
    roles: BandRoles,
    ndsm: np.ndarray,
    pixel: float,
    random: Generator,
    in_place: bool = False,
) -> tuple[np.ndarray, BandRoles]:
    """Return a (rows, columns, bands) image with random faults or fewer bands, and its roles.

    With ``in_place``, the image is never shifted or replaced.
    """
    uniform, form = random.uniform, random.random()
    if form < 0.3 and roles.nir:
        image, roles = image[..., :3], PRESETS[3]
    elif form < 0.55:
        image, roles = (image @ random.dirichlet(np.ones(image.shape[2])))[..., None], BandRoles()
    elif form < 0.61 and not in_place:  # a hillshade
        image, roles = (
            illumination(ndsm, pixel, np.exp(1j * uniform(0, 7)))[..., None] + 0.1,
            BandRoles(),
        )
    elif form < 0.64 and not in_place:  # an image of the wrong place
        image = np.roll(image, np.array(ndsm.shape) // 2, (0, 1))[::-1]
    if random.random() < 0.15 and not in_place:
        image = ndimage.shift(
            image, (*np.rint(random.normal(0, 1.2 / pixel, 2)), 0), order=0, mode="nearest"
        )
    if random.random() < 0.25:
        image = blur(image, uniform(0.3, 0.8), pixel)
    image = np.maximum(image, 0) ** uniform(0.7, 1.3)
    noise = random.choice([0.002, 0.007, 0.025, 0.11], p=[0.45, 0.25, 0.13, 0.17]) * uniform(
        0.4, 1.2
    )
    image = image + noise * np.nanpercentile(image[::4, ::4], 99.5) * random.standard_normal(
        image.shape
    )
    return np.maximum(image, 0).astype(np.float32), roles


def simulate_sensors(
    town: Town, random: Generator
) -> tuple[np.ndarray, np.ndarray, BandRoles, np.ndarray]:
    """Return heights, an image, its band roles and the target roof mask, from random sensors.

    If the heights are blurred, the target roofs lie where the image shows them.
    """
    uniform, pixel = random.uniform, town.pixel
    sun = np.exp(1j * uniform(0, 7)) * uniform(0.6, 2.2)
    shade, lean = shadows(town.ndsm, pixel, sun), np.exp(1j * uniform(0, 7)) * uniform(0, 0.3)
    roofs, softness = town.kind == ROOF, 0
    laser = random.random() < 0.34 and not np.ndim(town.blunders)
    if laser and random.random() < 0.1:  # as from a city model
        ndsm, lean = (
            town.ndsm + (town.kind == TREE) * random.normal(0, uniform(0, 0.7), town.shape),
            0,
        )
    elif laser:
        ndsm, lean = (
            simulate_lidar(town.ndsm, town.kind, pixel, random),
            lean * (random.random() < 0.7),
        )
    else:
        softness = uniform(0, 1) ** 0.8
        ndsm = simulate_stereo(town.ndsm + town.blunders, town.kind, shade, pixel, softness, random)
        lean *= random.choice([0, 0.2, 0.6], p=[0.45, 0.3, 0.25])
    ndsm = add_terrain_errors(ndsm, pixel, random)
    if laser and random.random() < 0.2:  # LiDAR intensity serves as the image
        echo = town.paint[..., 3] * np.where(
            town.kind == TREE, uniform(0.2, 0.8) * random.random(town.shape), 1
        )
        image = echo * np.exp(random.normal(0, uniform(0.05, 0.5), town.shape))
        return ndsm, image[..., None].astype(np.float32), BandRoles(), roofs
    (image, shown), soft = render_image(town, sun, shade, lean, random), softness > 0.45
    return (
        ndsm,
        *degrade_image(image, PRESETS[0], ndsm, pixel, random, soft),
        shown if soft else roofs,
    )
