"""Generate synthetic training scenes, from forests with huts to city blocks, quarries and cliffs.

Each of the few real scenes shows one kind of town, and these fill the gaps between them. Lengths
are in metres. Points and directions are complex numbers, x + iy. The ranges of the random values
were chosen empirically.
"""

from __future__ import annotations

import numpy as np
from numpy.random import Generator
from scipy import fft, ndimage

GROUND, ROOF, TREE, OTHER = range(4)


def smooth_noise(shape: tuple[int, ...], pixels: float, random: Generator) -> np.ndarray:
    """Return Gaussian noise that is blurred by ``pixels`` and has a standard deviation of 1."""
    noise = random.standard_normal(shape, np.float32)
    if pixels < 1.5:
        noise = ndimage.gaussian_filter(noise, pixels)
    else:
        squares = fft.fftfreq(shape[0])[:, None] ** 2 + fft.rfftfreq(shape[1]) ** 2
        damping = np.exp(-2 * (np.pi * pixels) ** 2 * squares).astype(np.float32)
        noise = fft.irfft2(fft.rfft2(noise - noise.mean()) * damping, shape)
    return noise / (noise.std() + 1e-20)


class Town:
    """Generate a random scene of ``side`` × ``side`` pixels, in one of six styles.

    ``ndsm`` has the true heights above the ground. ``kind`` has the class of each pixel:
    ``GROUND``, ``ROOF``, ``TREE`` or ``OTHER``. ``paint`` has the reflectance in red, green, blue
    and near infrared.
    """

    def __init__(self, side: int, pixel: float, random: Generator) -> None:
        self.pixel, self.random, self.shape = pixel, random, (side, side)
        self.points = ((np.arange(side) + 1j * np.arange(side)[:, None]) * pixel).astype("c8")
        self.ndsm, self.kind = np.zeros(self.shape, np.float32), np.zeros(self.shape, np.uint8)
        self.paint = np.zeros((*self.shape, 4), np.float32)
        self.blunders = 0  # false heights in metres that only stereo matching sees
        self._uniform, self._main_angle = random.uniform, random.uniform(0, np.pi)
        self._hectares = (side * pixel) ** 2 / 1e4
        self._leaf = self._green(bare=random.random() < 0.12) * self._uniform(0.55, 1.25)
        self._roof_colours = [self._roofing() for _ in range(3)]
        style = random.choice(
            ["village", "rows", "blocks", "slabs", "halls", "wild"],
            p=[0.25, 0.15, 0.2, 0.15, 0.12, 0.13],
        )
        self._lay_ground(
            paved=self._uniform(0.4, 1) if style in ("blocks", "halls") else self._uniform(0, 0.6)
        )
        getattr(self, f"_{style}")()
        self._clutter(heaps=style == "wild" or random.random() < 0.25)
        self._plant(random.choice([0.03, 0.12, 0.3, 0.8] if style != "blocks" else [0, 0.05, 0.2]))

    def _noise(self, metres: float) -> np.ndarray:
        return smooth_noise(self.shape, metres / self.pixel, self.random)

    def _green(self, bare: bool = False) -> np.ndarray:
        """Return a random colour of plants, or with ``bare`` of leafless ones or soil."""
        red, green, blue = self._uniform(0.6, 0.95), 1, self._uniform(0.55, 0.95)
        colour = (
            [self._uniform(1, 1.2), 1, blue, self._uniform(1, 1.7)]
            if bare
            else [red, green, blue, self._uniform(1.4, 2.8)]
        )
        return np.array(colour) * self._uniform(0.22, 0.42)

    def _grey(self, least: float = 0.15, most: float = 0.75) -> np.ndarray:
        warmth = self.random.normal(0.03, 0.06)
        return np.array([1 + warmth, 1, 1 - warmth, self._uniform(0.75, 1.25)]) * self._uniform(
            least, most
        )

    def _roofing(self) -> np.ndarray:
        """Return a random roof colour: red, grey, green or blue."""
        kind, red = self.random.random(), self._uniform(1.15, 1.7)
        if kind < 0.35:
            return np.array([red, 1, 0.87, red * self._uniform(0.8, 1.25)]) * self._uniform(
                0.2, 0.5
            )
        if kind < 0.88:
            return self._grey(0.1, 0.9)
        tint = [0.65, 1, 0.75, 0.75] if kind < 0.95 else [0.7, 0.9, 1.3, 0.85]
        return np.array(tint) * self._uniform(0.15, 0.6)

    def _point(self) -> complex:
        return complex(*self._uniform(0, self.shape[0] * self.pixel, 2))

    def _direction(self) -> complex:
        """Return a random direction, usually along the town's street grid."""
        regular = self._main_angle + np.pi / 2 * self.random.integers(4)
        return np.exp(1j * (regular if self.random.random() < 0.7 else self._uniform(0, 7)))

    def _count(self, per_hectare: float) -> range:
        """Return a range of random length, for objects with a density of up to ``per_hectare``."""
        return range(self.random.poisson(self._uniform(0, per_hectare) * self._hectares))

    def _window(
        self, centre: complex, reach: float, direction: complex = 1
    ) -> tuple[tuple[slice, ...], np.ndarray, np.ndarray]:
        """Return slices around a point, and their coordinates along and across ``direction``."""
        box = tuple(
            slice(
                max(int((at - reach) / self.pixel), 0), max(int((at + reach) / self.pixel) + 2, 0)
            )
            for at in (centre.imag, centre.real)
        )
        rotated = (self.points[box] - centre) * np.complex64(1 / direction)
        return box, rotated.real, rotated.imag

    def _draw(
        self, box: tuple[slice, ...], heights: np.ndarray, kind: int, paint: np.ndarray
    ) -> None:
        """Draw an object within the slices ``box``, wherever it is higher than what is there."""
        shown = heights > self.ndsm[box]
        self.ndsm[box][shown], self.kind[box][shown] = heights[shown], kind
        self.paint[box][shown] = paint if np.ndim(paint) == 1 else paint[shown]

    def _box(
        self,
        centre: complex,
        direction: complex,
        length: float,
        width: float,
        height: float,
        kind: int,
        paint: np.ndarray,
    ) -> None:
        """Draw a flat-topped box. One that is not a roof is skipped if it would touch a roof."""
        box, u, v = self._window(centre, np.hypot(length, width) / 2, direction)
        inside = (np.abs(u) < length / 2) & (np.abs(v) < width / 2)
        if kind == ROOF or not (self.kind[box][inside] == ROOF).any():
            self._draw(box, inside * height, kind, paint)

    def _is_free(
        self, centre: complex, direction: complex, length: float, width: float, share: float = 0.0
    ) -> bool:
        """Return whether roofs cover at most ``share`` of a rectangle."""
        box, u, v = self._window(centre, np.hypot(length, width) / 2, direction)
        kinds = self.kind[box][(np.abs(u) < length / 2) & (np.abs(v) < width / 2)]
        return kinds.size and np.mean(kinds == ROOF) <= share

    def _lay_ground(self, paved: float) -> None:
        """Paint the ground with patches, plots and roads, of which the share ``paved`` is grey."""

        def cover() -> np.ndarray:
            return (
                self._grey()
                if self.random.random() < paved
                else self._green(self.random.random() < 0.2)
            )

        self.paint[:] = cover()
        for _ in range(2):
            self.paint[self._noise(self._uniform(2, 10)) > self._uniform(0.3, 1.5)] = cover()
        for _ in self._count(25):
            self._box(
                self._point(),
                self._direction(),
                *self._uniform(3, 30, 2),
                self._uniform(0.01, 0.02),
                GROUND,
                cover(),
            )
        for _ in self._count(4):
            self._box(
                self._point(),
                self._direction(),
                150,
                self._uniform(2, 10),
                0.03,
                GROUND,
                self._grey(),
            )

    def _house(
        self,
        centre: complex,
        direction: complex,
        length: float,
        width: float,
        eaves: float,
        pitch: float,
        detail: float,
    ) -> None:
        """Draw a house with a random roof shape. ``detail`` is the density of objects on it."""
        box, u, v = self._window(centre, np.hypot(length, width) / 2, direction)
        ends, sides = length / 2 - np.abs(u), width / 2 - np.abs(v)
        hipped, form = np.minimum(ends, sides), self.random.random()
        if form > 0.98 and length < 2 * width:  # a tank or a tower
            hipped = sides = ends = min(length, width) / 2 - np.hypot(u, v)
        if not pitch:
            rise = (hipped < 0.5) * self._uniform(0, 0.9) * (form < 0.5) + self._uniform(
                0, 0.04
            ) * v
        elif form < 0.1:
            rise = min(pitch, 0.25) * (v + width / 2)
        elif form < 0.2 and width > 14:
            bay = width / self.random.integers(2, 5)
            rise = pitch * np.abs((v + width / 2) % bay - bay / 2 * (form < 0.16))
        elif form < 0.25:
            rise = pitch * width / 3 * (1 - (2 * v / width) ** 2)
        else:
            inward = (
                sides if form < 0.62 else ends if form < 0.72 and length < 1.3 * width else hipped
            )
            rise = np.minimum(pitch * inward, self._uniform(2.5, 8))
        paint = (
            self._roof_colours[self.random.integers(3)]
            if self.random.random() < 0.6
            else self._roofing()
        )
        paint = paint * self._uniform(0.8, 1.2) * np.ones((*u.shape, 1))
        heights = eaves + rise
        for _ in range(min(self.random.poisson(detail * length * width / 60), 14)):
            along, across = self._uniform(-0.5, 0.5, 2) * (length, width)
            sizes = self._uniform(0.25, 1, 2) * self.random.choice([0.7, 1.6, 1 + width / 5])
            part = (np.abs(u - along) < sizes[0]) & (np.abs(v - across) < sizes[1])
            if part.any():  # a chimney, dormer, stair head, terrace or skylight
                change = self.random.choice([0, 0.5, 1, 2, -1.5]) * self._uniform(0.5, 1.3)
                heights[part] = max(heights[part].mean() + change, 2.3) if change else heights[part]
                paint[part] = self._grey(0.08, 0.9) if self.random.random() < 0.6 else paint[part]
        self._draw(box, (hipped > 0) * heights, ROOF, paint)

    def _annexes(
        self,
        centre: complex,
        direction: complex,
        length: float,
        width: float,
        eaves: float,
        pitch: float,
        count: int,
    ) -> None:
        """Draw ``count`` wings or low extensions on the long sides of a house."""
        for _ in range(count):
            sizes, wing = self._uniform(2.5, 9, 2), self.random.random() < 0.4
            offset = complex(
                self._uniform(-0.5, 0.5) * length, self.random.choice([-0.5, 0.5]) * width
            )
            height = eaves * self._uniform(0.7, 1) if wing else self._uniform(2.1, 3.6)
            slope = pitch if wing else self.random.choice([0, 0.2])
            if not wing and self.random.random() < 0.4:  # a lean-to along the wall
                sizes = self._uniform(2.2, 5.5), self._uniform(3, 12)
            self._house(
                centre + offset * direction,
                direction * 1j,
                sizes[0] * 1.4,
                sizes[1],
                max(height, 2.1),
                slope,
                0.3,
            )

    def _pitch(self) -> float:
        return self.random.choice([0, 0.15, 0.35, 0.6, 1.0]) * self._uniform(0.8, 1.3)

    def _row(
        self,
        start: complex,
        direction: complex,
        length: float,
        width: float,
        eaves: float,
        narrow: bool,
    ) -> None:
        """Draw a row of attached houses."""
        done, pitch, detail, uneven = 0, self._pitch(), self._uniform(0, 3), self._uniform(0, 0.3)
        while done < length:
            front = self._uniform(4, 8) if narrow else self._uniform(8, 28)
            own = pitch if self.random.random() < 0.7 else self._pitch()
            centre = start + direction * complex(
                done + front / 2, self.random.normal(0, 3 * uneven)
            )
            height = max(eaves * (1 + self._uniform(-uneven, uneven)), 2.5)
            if narrow and self.random.random() < 2 * uneven:
                self._house(centre, direction * 1j, width, front + 0.1, height, own, detail)
            else:
                self._house(centre, direction, front + 0.1, width, height, own, detail)
            self._annexes(
                centre, direction, front, width, height, own, self.random.poisson(5 * uneven)
            )
            done += front

    def _village(self, per_hectare: float = 28) -> None:
        """Draw detached houses and sheds."""
        size, tall, walled = (
            self._uniform(0.6, 1.3),
            self._uniform(3, 7),
            self.random.random() < 0.35,
        )
        for _ in [0, *self._count(per_hectare)]:
            place = (
                self._point(),
                self._direction(),
                size * self._uniform(7, 20),
                size * self._uniform(5.5, 11),
            )
            if self._is_free(*place[:2], place[2] + 3, place[3] + 3):
                eaves, pitch = self._uniform(2.3, tall), self._pitch()
                self._house(*place, eaves, pitch, self._uniform(0, 1.5))
                self._annexes(*place, eaves, pitch, self.random.integers(3))
                if walled:
                    self._enclose(*place)
        self._sheds(10)

    def _enclose(self, centre: complex, direction: complex, length: float, width: float) -> None:
        """Draw a wall or a hedge around a house's yard."""
        yard = np.array([length, width]) + self._uniform(1, 14, 2)
        shift = complex(*((yard - (length, width)) / 2 * (self.random.choice([-1, 0, 1]), 1)))
        box, u, v = self._window(centre + shift * direction, np.hypot(*yard) / 2 + 2, direction)
        inward = np.minimum(yard[0] / 2 - np.abs(u), yard[1] / 2 - np.abs(v))
        wall = (np.abs(inward) < self._uniform(0.2, 0.7)) & (self.kind[box] != ROOF)
        paint = self._leaf if self.random.random() < 0.4 else self._grey()
        self._draw(box, wall * self._uniform(1.8, 3.2), OTHER, paint)

    def _sheds(self, per_hectare: float) -> None:
        for _ in self._count(per_hectare):
            place = self._point(), self._direction(), self._uniform(3, 7), self._uniform(3, 5)
            if self._is_free(*place, 0.3):
                self._house(*place, self._uniform(2.1, 3.2), self._pitch() / 2, 0)

    def _rows(self) -> None:
        """Draw terraced houses."""
        tall, narrow = self._uniform(3, 12), self.random.random() < 0.5
        for _ in [0, 1, *self._count(16)]:
            centre, direction, length, width = (
                self._point(),
                self._direction(),
                self._uniform(15, 70),
                self._uniform(6, 14),
            )
            if self._is_free(centre, direction, length, width + 6, 0.1):
                self._row(
                    centre - direction * length / 2,
                    direction,
                    length,
                    width,
                    tall * self._uniform(0.7, 1.2),
                    narrow,
                )
        self._sheds(25)

    def _blocks(self) -> None:
        """Draw a grid of city blocks with courtyards."""
        tall, narrow, direction = (
            self._uniform(5, 20),
            self.random.random() < 0.5,
            self._direction(),
        )
        sides, depth, street = self._uniform(28, 75, 2), self._uniform(8, 15), self._uniform(4, 20)
        origin, extent = self._point(), self.shape[0] * self.pixel
        for i, j in np.ndindex(5, 5):
            step = complex(*((np.array([i, j]) - 2) * (sides + street)))
            centre, own = (
                origin + step * direction,
                direction * np.exp(1j * self.random.normal(0, 0.06)),
            )
            if abs(centre - extent * (0.5 + 0.5j)) > 0.6 * (extent + sides.max()):
                continue
            for side in range(4):
                length, breadth = sides[side % 2], sides[1 - side % 2]
                if self.random.random() < 0.85:
                    start = centre + own * 1j**side * complex(-length / 2, (breadth - depth) / 2)
                    self._row(
                        start,
                        own * 1j**side,
                        length - depth / 2,
                        depth,
                        tall * self._uniform(0.7, 1.2),
                        narrow,
                    )
            for _ in range(self.random.integers(1 + int(sides.prod() / 55))):
                place = centre + own * complex(*(self._uniform(-0.35, 0.35, 2) * sides))
                self._house(
                    place,
                    own,
                    *self._uniform(3, 13, 2),
                    self._uniform(2.4, 0.7 * tall),
                    self._pitch() / 2,
                    1,
                )

    def _slabs(self) -> None:
        """Draw apartment slabs."""
        for _ in [0, 1, *self._count(7)]:
            place = self._point(), self._direction(), self._uniform(20, 90), self._uniform(9, 22)
            if self._is_free(*place[:2], place[2] + 6, place[3] + 14, 0.04):
                eaves = self._uniform(5, 35)
                self._house(
                    *place, eaves, self.random.choice([0, 0, 0.1, 0.6]), self._uniform(0, 1)
                )
                self._annexes(*place, eaves, 0, self.random.integers(2))
        self._village(4)

    def _halls(self) -> None:
        """Draw industrial halls."""
        for _ in [0, 1, *self._count(6)]:
            place = self._point(), self._direction(), self._uniform(25, 110), self._uniform(15, 75)
            if self._is_free(*place, 0.1):
                eaves = self._uniform(3.5, 14)
                self._house(
                    *place, eaves, self.random.choice([0, 0.05, 0.12, 0.25]), self._uniform(0, 0.3)
                )
                self._annexes(*place, eaves, 0.1, self.random.integers(4))
        self._village(6)

    def _wild(self) -> None:
        """Draw rock that a terrain model misses, water with matching errors, or a few houses."""
        form, power = self.random.random(), self._uniform(0.9, 1.6)
        if form < 0.7:
            relief = sum(self._noise(size) * (size / 15) ** power for size in (0.7, 2, 5, 15))
            cliffs = np.tanh((relief - 0.5) * self._uniform(2, 10)) + 1
            heights = (relief + self._uniform(-0.7, 0.7)) * self._uniform(
                2, 9
            ) + cliffs * self._uniform(0, 5)
            if form < 0.52:
                grain = sum(
                    self._noise(size) * self._uniform(0.02, 0.16) for size in (0.25, 0.7, 2.5)
                )
                self.paint[:] = self._grey(0.25, 0.6) * np.exp(grain)[..., None]
                self.paint[self._noise(1.5) + self._noise(8) > self._uniform(0.5, 3)] = (
                    self._green()
                )
                self._draw(np.s_[:, :], heights, OTHER, self.paint)
            else:
                colour = np.array(
                    [self._uniform(0.6, 1), 1, self._uniform(0.5, 1.3), self._uniform(0.2, 0.9)]
                )
                self.paint[:] = (
                    colour * self._uniform(0.12, 0.4) * np.exp(0.1 * self._noise(15))[..., None]
                )
                rubble = self._noise(self._uniform(0.5, 2)) * self._uniform(0.3, 1.5)
                self.blunders = np.maximum(heights * self._uniform(0.3, 1) + rubble, 0)
                self.ndsm[:] = 0
        elif form < 0.85:
            self._village(3)

    def _clutter(self, heaps: bool) -> None:
        """Draw raised objects that are not buildings: vehicles, walls, hedges and heaps."""
        if np.ndim(self.blunders):
            return
        for _ in self._count(12):  # cars and lorries, often side by side
            centre, direction, lorry = self._point(), self._direction(), self.random.random() < 0.25
            size = (self._uniform(6, 16), 2.5, self._uniform(2.5, 4)) if lorry else (4.4, 1.8, 1.5)
            for place in range(self.random.integers(1, 4 if lorry else 8)):
                at = centre + 1j * direction * place * (size[1] + self._uniform(0.8, 1.5))
                self._box(at, direction, *size, OTHER, self._grey(0.08, 1))
        for _ in self._count(24):  # walls and hedges, which often start at a house
            hedge, direction, length = (
                self.random.random() < 0.5,
                self._direction(),
                self._uniform(5, 35),
            )
            width, height = (
                (self._uniform(0.8, 2.5), self._uniform(1.5, 4))
                if hedge
                else (self._uniform(0.3, 1), self._uniform(1.6, 3))
            )
            box, u, v = self._window(self._point(), length / 2 + 1, direction)
            inside = (np.abs(u) < length / 2) & (np.abs(v) < width / 2) & (self.kind[box] != ROOF)
            heights = inside * (height + hedge * self.random.normal(0, 0.15, u.shape))
            self._draw(box, heights, *((TREE, self._leaf) if hedge else (OTHER, self._grey())))
        for _ in self._count(0.7):  # clipped trees
            leaf = self._green() * (0.8, 1, 0.8, 1.3)
            self._box(
                self._point(),
                self._direction(),
                *self._uniform(4, 20, 2),
                self._uniform(3, 9),
                OTHER,
                leaf,
            )
        lumps = self._noise(0.8) * 0.12 + self._noise(2.5) * 0.4 if heaps else 0
        for _ in self._count(7 * heaps):
            radius, long = self._uniform(4, 20), self.random.choice([1, 1.5, 6])
            box, u, v = self._window(self._point(), radius * long, self._direction())
            away = (
                np.hypot(u / long, v)
                if self.random.random() < 0.6
                else np.maximum(np.abs(u / long), np.abs(v))
            )
            heights = np.clip(self._uniform(0.3, 0.8) * (radius - away), 0, self._uniform(2.5, 9))
            if not (self.kind[box][heights > 0] == ROOF).any():
                rough = self._uniform(0, 1) * lumps[box]
                paint = self._grey() if self.random.random() < 0.7 else self._green()
                self._draw(
                    box,
                    heights + (heights > 0) * rough,
                    OTHER,
                    paint * np.exp(rough / 3)[..., None],
                )

    def _plant(self, cover: float) -> None:
        """Draw trees and scrub. ``cover`` sets their density, from 0 to 1."""
        if np.ndim(self.blunders):
            return
        tall, spacing = self._uniform(5, 26), self._uniform(0.5, 1)
        room = ndimage.distance_transform_edt(self.kind != ROOF) * self.pixel
        if not (self.kind == ROOF).any():
            room[:] = 99
        woods = self._noise(self._uniform(5, 15)) + self.random.normal(
            0, self._uniform(0.2, 1), self.shape
        )
        stems = self.points[(room > 1.5) & (woods > 0.9 - 2 * cover)]
        count = min(int(cover * self._hectares * 5000 / tall), 350) if len(stems) else 0
        trees = [
            (stem, tall * self._uniform(0.35, 1.2)) for stem in self.random.choice(stems, count)
        ]
        trees += [(self._point(), self._uniform(2, 6)) for _ in self._count(50)]
        for _ in self._count(2.5):  # avenues
            start, direction, height = self._point(), self._direction(), self._uniform(5, 20)
            points = np.arange(-5, self.random.integers(8)) * spacing * (2 + height / 2)
            trees += [(start + direction * at, height * self._uniform(0.85, 1.15)) for at in points]
        lumps = self._noise(self._uniform(0.5, 1.1)) * self._uniform(0.2, 0.8) + self._noise(
            0.3
        ) * self._uniform(0, 0.35)
        ragged, leaves = (
            self._noise(0.9) * self._uniform(0.05, 0.2),
            np.exp(self._noise(self._uniform(0.25, 0.9)) * self._uniform(0.08, 0.28)),
        )
        if self.random.random() < cover:  # scrub, crops or a closed wood
            tops = self._uniform(2, tall) * (
                1 + self._uniform(0.05, 0.3) * self._noise(self._uniform(2, 6))
            )
            tops += self._uniform(0.3, 2) * np.abs(self._noise(self._uniform(1, 3))) + lumps
            inside = np.clip(
                np.minimum(room - 1, 10 * (self._noise(12) + self._uniform(0, 1)))
                / self._uniform(1, 6),
                0,
                1,
            )
            self._draw(np.s_[:, :], tops * inside**0.5, TREE, self._leaf * leaves[..., None])
        conifers, slender = self.random.choice([0, 0.1, 0.7]), self._uniform(0.14, 0.4)
        for stem, height in trees:
            row, column = (
                int(min(max(at / self.pixel, 0), len(room) - 1)) for at in (stem.imag, stem.real)
            )
            if room[row, column] < 1.5:
                continue
            radius = min(1 + height * slender * self._uniform(0.7, 1.3), room[row, column] + 2.5)
            box, u, v = self._window(stem, 1.4 * radius)
            away = np.hypot(u, v) / radius + ragged[box]
            fall = (
                0.75 * away
                if self.random.random() < conifers
                else self._uniform(0.2, 0.55) * away**2
            )
            heights = (away < 1) * (height * (1 - fall) + lumps[box] * min(height / 10, 1))
            paint = self._leaf * self._uniform(0.92, 1.08, 4) * self._uniform(0.75, 1.3)
            self._draw(box, heights, TREE, paint * leaves[box][..., None])
