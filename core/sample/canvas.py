"""This module rasterises the plan of the synthetic sample town into materials and heights.

Ground patches, buildings and trees are painted in that order onto a strip of rows. The result is
the ground truth, from which ``sensors`` simulates the image and the surface model. All noise is a
function of position, so strips that are painted separately join without seams.
"""

from __future__ import annotations

from typing import Any

import numpy as np

from .materials import MATERIALS, MEADOW, Material
from .shapes import GroundPatch, LocalAxes, TownBuilding, TownPlan, TreeCrown

PIXEL = 0.5  # metres
_BASE_HEIGHT = 320.0  # approximate terrain height at the scene's centre, in metres


class Canvas:
    """Rows ``top`` to ``bottom`` of a square scene of ``size`` pixels, with a ``margin`` all round.

    ``x`` and ``y`` are the coordinates of the columns and rows, in metres east and north of the
    scene's centre. The other arrays are (rows, columns):

    - ``terrain``, ``surface``: the heights of the ground and of whatever is on top, in metres.
    - ``material``: an index into ``MATERIALS``.
    - ``tint``: a factor on the material's brightness.
    - ``footprint``: the number of the building on the pixel, even under a tree, or 0.
    """

    def __init__(
        self, plan: TownPlan, size: int, seed: int, top: int, bottom: int, margin: int
    ) -> None:
        self._seed = seed
        self.x = (np.arange(-margin, size + margin) + 0.5 - size / 2) * PIXEL
        self.y = (size / 2 - 0.5 - np.arange(top - margin, bottom + margin)) * PIXEL
        self.terrain = self._terrain(self.x, self.y)
        self.surface = self.terrain.copy()
        self.material = np.full(self.terrain.shape, MATERIALS.index(MEADOW), np.uint8)
        self.tint = np.ones(self.terrain.shape, np.float32)
        self.footprint = np.zeros(self.terrain.shape, np.int32)
        self._crown_noise = self.noise(1.7, 1)
        self._edge_noise = self.noise(9, 2)
        for patch in plan.patches:
            self._paint_patch(patch)
        for number, building in enumerate(plan.buildings, 1):
            self._paint_building(building, number)
        for tree in plan.trees:
            self._paint_tree(tree)

    def noise(self, metres: float, layer: int) -> np.ndarray:
        """Return smooth noise from -1 to 1 that varies over ``metres``, different per layer."""
        return _noise(self.x / metres, self.y / metres, self._seed * 64 + layer).astype(np.float32)

    def _terrain(self, x: np.ndarray, y: np.ndarray) -> np.ndarray:
        """Return the terrain heights (len(y), len(x)): low hills on a gentle slope."""
        hills = 4 * _noise(x / 170 + 0.4, y / 170 + 0.3, self._seed * 64)
        return _BASE_HEIGHT + hills - 0.02 * x + 0.025 * y[:, None]

    def _window(self, frame: LocalAxes, reach: float) -> tuple[Any, np.ndarray, np.ndarray] | None:
        """Return the slices of the pixels within ``reach`` metres of the origin of ``frame``.

        Their coordinates u and v in that frame follow. The result is None if no row is in reach.
        """
        if not self.y[-1] - reach < frame.y < self.y[0] + reach:
            return None
        columns = slice(*np.searchsorted(self.x, [frame.x - reach, frame.x + reach]))
        rows = slice(*np.searchsorted(-self.y, [-frame.y - reach, reach - frame.y]))
        u, v = frame.to_local(self.x[columns], self.y[rows, None])
        return (rows, columns), u, v

    def _set_material(self, window: Any, inside: np.ndarray, material: Material, tint: Any) -> None:
        np.copyto(self.material[window], MATERIALS.index(material), "unsafe", inside)
        np.copyto(self.tint[window], tint, "unsafe", inside)

    def _paint_patch(self, patch: GroundPatch) -> None:
        found = self._window(patch.frame, 0.6 * (patch.length + patch.width))
        if found is None:
            return
        window, u, v = found
        along, across = 2 * u / patch.length, 2 * v / patch.width
        if patch.oval:
            inside = along * along + across * across < 1 + 0.3 * self._edge_noise[window]
        else:
            inside = (np.abs(along) < 1) & (np.abs(across) < 1)
        tint: Any = patch.tint
        if patch.furrows:
            tint = tint * (0.94 + 0.24 * np.abs(v / patch.furrows % 1 - 0.5))
        self._set_material(window, inside, patch.material, tint)

    def _paint_building(self, building: TownBuilding, number: int) -> None:
        centre = building.wings[0].frame
        for wing in building.wings:
            found = self._window(wing.frame, 0.5 * (wing.length + wing.width))
            if found is None:
                continue
            window, u, v = found
            inside = (np.abs(u) < wing.length / 2) & (np.abs(v) < wing.width / 2)
            ground = self._terrain(np.array([centre.x]), np.array([centre.y]))
            roof = ground + building.eaves + building.pitch * (wing.width / 2 - np.abs(v))
            np.copyto(self.surface[window], np.maximum(roof, self.surface[window]), where=inside)
            self.footprint[window][inside] = number
            self._set_material(window, inside, building.material, building.tint)

    def _paint_tree(self, tree: TreeCrown) -> None:
        found = self._window(tree.frame, 1.3 * tree.radius)
        if found is None:
            return
        window, u, v = found
        rough = self._crown_noise[window]
        inward = 1 - (u * u + v * v) / tree.radius**2 + 0.3 * rough
        dome = 0.55 + 0.45 * np.sqrt(inward.clip(0))
        crown = self.terrain[window] + tree.height * dome + 0.7 * rough
        inside = (inward > 0) & (crown > self.surface[window])
        np.copyto(self.surface[window], crown, where=inside)
        self._set_material(window, inside, tree.material, tree.tint)


def _noise(x: np.ndarray, y: np.ndarray, salt: int) -> np.ndarray:
    """Return value noise (len(y), len(x)): hashed values at whole coordinates, interpolated."""
    columns, rows = np.floor(x).astype(np.int64), np.floor(y).astype(np.int64)
    left, top = columns.min(), rows.min()
    knot_columns = np.arange(left, columns.max() + 2).astype(np.uint32)
    knot_rows = np.arange(top, rows.max() + 2).astype(np.uint32)[:, None]
    state = _mix(_mix(knot_columns + np.uint32(salt * 0x9E3779B1 % 2**32)) + knot_rows)
    knots = state / 2.0**31 - 1
    across, down = _ease(x - columns), _ease(y - rows)[:, None]
    lines = knots[:, columns - left] * (1 - across) + knots[:, columns - left + 1] * across
    return lines[rows - top] * (1 - down) + lines[rows - top + 1] * down


def _mix(state: np.ndarray) -> np.ndarray:
    """Return a hash of each uint32."""
    for factor in (0x85EBCA6B, 0xC2B2AE35):
        state = (state ^ (state >> np.uint32(15))) * np.uint32(factor)
    return state ^ (state >> np.uint32(16))


def _ease(fraction: np.ndarray) -> np.ndarray:
    """Return the smoothstep function of a fraction from 0 to 1."""
    return fraction * fraction * (3 - 2 * fraction)
