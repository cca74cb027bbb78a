"""Heights of made-up towns, from woods with huts to dense blocks, as several sensors give them.

The few real scenes each show one kind of town through one sensor. These fill the gaps between.
"""

import numpy as np
from scipy import ndimage

PIXEL, SIDE = 0.5, 240


def waves(shape, pixels, random):
    """Smooth noise with a deviation of 1."""
    noise = ndimage.gaussian_filter(random.normal(size=shape).astype(np.float32), pixels)
    return noise / noise.std()


def _roofs(places, density, random):
    roofs, main = np.zeros(places.shape), random.uniform(0, np.pi)
    tall = random.uniform(3, 6 + 25 * density)
    while (roofs > 0).mean() < density:
        turn = main + np.pi / 2 * random.integers(2) if random.random() < 0.7 else random.normal()
        turned = (places - random.choice(places.ravel())) * np.exp(1j * turn)
        half, start, row = random.uniform(2.5, 7), 0, np.zeros(places.shape)
        houses = random.integers(1, 2 + 18 * density)
        for _ in range(houses):
            length, eaves = random.uniform(5, 16), max(tall * random.uniform(0.7, 1.2), 2.6)
            u, v = np.abs(turned.real - start - length / 2), np.abs(turned.imag)
            inward = [half - v, length / 2 - u, np.minimum(half - v, length / 2 - u)]
            pitch = random.choice([0, 0.15, 0.4, 0.7, 1.1])
            house = (inward[2] > 0) * (eaves + pitch * np.minimum(inward[random.integers(3)], 5))
            for _ in range(random.integers(1 + int(12 * density))):  # chimneys and dormers
                off = turned - start - random.uniform(0, length) - 1j * random.uniform(-half, half)
                size = random.uniform(0.3, 1.3)
                house += (house > 0) * (np.maximum(abs(off.real), abs(off.imag)) < size) * 1.2
            if random.random() < 0.5:
                annex = (u < length / 3) & (np.abs(turned.imag - half) < random.uniform(2, 6))
                house = np.maximum(house, annex * random.uniform(2.5, max(eaves, 2.6)))
            row, start = np.maximum(row, house), start + length
        if (roofs[row > 0] > 0).mean() < 0.3:
            roofs = np.where(roofs > 0, roofs, row)
    return roofs


def _hall(places, random):
    turned = (places - places.mean()) * np.exp(1j * random.uniform(0, np.pi))
    half, pitch = random.uniform(20, 45), random.choice([0, 0.05, 0.12, 0.2])
    across = np.abs((turned.imag + half) % (2 * half / random.integers(1, 3)) - half)
    inside = (np.abs(turned.imag) < half) & (np.abs(turned.real) < random.uniform(35, 70))
    return inside * (random.uniform(5, 12) + pitch * (half - across))


def _crowns(places, roofs, cover, random):
    crowns, tall = np.zeros(places.shape), random.uniform(5, 22)
    woods = waves(places.shape, 20, random)
    free = ndimage.distance_transform_edt(roofs == 0) * PIXEL > 2.5
    stems = places[free & (woods + random.normal(0, 0.5, woods.shape) > 0.3)]
    for stem in random.permutation(stems)[: int(cover * 4000 / tall)]:
        height = tall * random.uniform(0.4, 1.2)
        away = np.abs(places - stem) / (1 + height * random.uniform(0.15, 0.35))
        crowns = np.maximum(crowns, (away < 1) * height * (1 - 0.45 * away**2))
    lumps = waves(places.shape, 2, random) * random.uniform(0.2, 0.7)
    return (crowns > 0) * (crowns + lumps)


def made_crags(seed):
    """What a terrain model misses of a mountain, or what matching makes of water, and its image."""
    random, shape = np.random.default_rng(seed), (SIDE, SIDE)
    power = random.uniform(1, 1.5)
    relief = sum(waves(shape, size, random) * (size / 30) ** power for size in (1.5, 4, 10, 30))
    cliffs = np.tanh((relief - 0.5) * random.uniform(2, 10)) + 1
    above = np.maximum(relief * random.uniform(3, 9) + cliffs * random.uniform(0, 5), 0)
    colour, grain = ((110, 105, 95, 100), 0.2) if seed % 2 else ((45, 60, 50, 30), 0.03)
    light = 1 + grain * (waves(shape, 0.7, random) + waves(shape, 4, random) / 2)
    image = light[:, None] * np.array(colour)[:, None] + random.normal(0, 1, (SIDE, 4, SIDE))
    return above.astype(np.float32), image.astype(np.float32)


def made_town(seed):
    """Heights above the ground, and the roofs that can be seen."""
    random = np.random.default_rng(seed)
    places = (np.arange(SIDE) + 1j * np.arange(SIDE)[:, None]) * PIXEL
    roofs = _roofs(places, (0.05, 0.15, 0.3, 0.45)[seed % 4], random)
    if seed % 8 == 0:
        roofs = np.where((hall := _hall(places, random)) > 0, hall, roofs)
    crowns = _crowns(places, roofs, random.uniform(0.1, 0.7), random)
    if seed % 3 == 0:  # LiDAR, which partly passes through leaves
        crowns *= random.random(crowns.shape) > random.uniform(0, 0.25)
        crowns -= (crowns > 0) * random.exponential(random.uniform(0.3, 1.2), crowns.shape)
        above = np.maximum(roofs, crowns) * (random.random(crowns.shape) > random.uniform(0, 0.03))
    else:  # image matching, sharp or soft
        blur = random.uniform(0.4, 0.9) if seed % 3 == 1 else random.uniform(1.2, 3.5)
        crowns = ndimage.grey_closing(crowns, random.integers(1, 9))
        above = ndimage.grey_dilation(np.maximum(roofs, crowns), 3 if blur > 2 else 1)
        above = ndimage.gaussian_filter(above, blur)
        above += waves(above.shape, blur + 0.5, random) * random.uniform(0.02, 0.15) * blur
    above += random.normal(0, random.uniform(0.01, 0.05), above.shape)
    return above.astype(np.float32), ((roofs > 0) & (roofs > crowns)).astype(np.uint8)
