"""Keeping the result within the tolerance, and its lines from crossing or changing sides.

Wherever something is wrong, corners go back towards their vertices step by step, and then vertices
return. At worst that ends with the original, so it always ends well.
"""

from __future__ import annotations

import numpy as np

from ...runtime import Job
from ...runtime.jit import kernel
from ..contacts import edge_tree, find_contacts
from ..line_tree import LineTree, find_leaves
from ..points import cross, crosses, norm
from ..topology import EPSILON, Topology
from .corners import check_distances, farthest_members, place_corners, separation_directions
from .sides import Sides
from .splitting import ACROSS, ALONG
from .strokes import FIXED_GROUP, Strokes

_ROLLBACK_STEPS = 4
_CORRECTION_ROUNDS = 4
_MIN_AREA_SHARE = 0.5  # of what a ring had
_SEPARATION_SHIFTS = 0.015, 0.025, 0.04, 0.06, 0.09, 0.12, 0.15, 0  # tolerances, round by round
_GRADUAL_ROUNDS = 40


class VertexPlacement:
    """Which of the network's vertices are ``kept``, and where they are ``placed``."""

    def __init__(
        self,
        network: Topology,
        strokes: Strokes,
        sides: Sides,
        held: np.ndarray,
        sliding: np.ndarray,
        limit: float,
        clicked: bool,
        job: Job,
    ) -> None:
        self._network, self._strokes, self._limit, self._job = network, strokes, limit, job
        self.kept = strokes.junctions | held
        self.kept[strokes.members[sides.firsts]] = self.kept[strokes.members[sides.lasts]] = True
        self._moving = self.kept & ~held
        self._steps_left = (self._moving | sliding) * np.int8(_ROLLBACK_STEPS)
        self._crossed = np.unique(self._pair_keys(strokes.of_edges[network.crossings]))
        self._areas = network.areas()
        self._cut_pieces()
        self._place(sides, sliding, clicked)

    def settle(self) -> None:
        """Put right whatever is wrong."""
        self._settle(np.ones(len(self._pieces), bool))

    def retreat(self, ends: np.ndarray, restored: np.ndarray) -> None:
        """Move the pieces between these ``ends`` a step back, and put the ``restored`` ones back.

        Both are vertices.
        """
        moved = self._give_way(np.isin(self._ends, ends).all(axis=1), 0)
        self.kept[restored], self._steps_left[restored] = True, 0
        self.placed[restored] = self._network.ground[restored]
        self._cut_pieces()
        self._settle(self._touching(np.append(moved, restored)))

    def _cut_pieces(self) -> None:
        strokes = self._strokes
        places = np.flatnonzero(self.kept[strokes.members]).astype(np.int32)
        owners = strokes.at(places).astype(np.int32)
        inside = owners[1:] == owners[:-1]
        self._pieces = np.column_stack([places[:-1][inside], places[1:][inside]])
        self._ends, self._owners = strokes.members[self._pieces], owners[1:][inside]
        self._beside = np.arange(len(self._pieces), dtype=np.int32)[:, None] + np.int32([-1, 1])
        firsts = np.flatnonzero(np.diff(self._owners, prepend=-1)).astype(np.int32)
        lasts = np.append(firsts[1:], len(self._pieces)) - 1
        self._beside[firsts, 0] = np.where(strokes.closed, lasts, firsts)
        self._beside[lasts, 1] = np.where(strokes.closed, firsts, lasts)
        # Beyond a junction the stroke borders other shapes.
        rows, ends = np.nonzero(strokes.junctions[self._ends])
        self._beside[rows, ends] = rows

    def _place(self, sides: Sides, sliding: np.ndarray, clicked: bool) -> None:
        """Sides that would cross make way for each other, which keeps their directions."""
        points, members = self._network.ground, self._strokes.members
        among = np.ones(len(self._pieces), bool)
        sides = sides._replace(centres=sides.centres.copy())
        for way in _SEPARATION_SHIFTS:
            self._meet(sides, sliding, clicked)
            if not way:
                break
            pairs = self._crossings(edge_tree(self.placed, self._ends), among)
            pairs = pairs[self._apart(pairs)].astype(np.int64)
            if not len(pairs):
                break
            ways = np.empty(len(pairs), complex)
            separation_directions(points, self.placed, members, self._pieces, pairs, ways)
            pieces, ways = pairs.T.ravel(), np.append(ways, -ways)
            free = self._strokes.groups[self._owners[pieces]] != FIXED_GROUP
            own = np.searchsorted(sides.firsts, self._pieces[pieces[free], 0], "right") - 1
            leftwards = (ways[free] * sides.headings[own].conj()).imag
            votes = np.bincount(own, leftwards * (np.abs(leftwards) > 0.5), len(sides.firsts))
            sides.centres[:] += 1j * sides.headings * np.sign(votes) * way * self._limit
            among = np.zeros(len(self._pieces), bool)
            among[pieces] = True
        # Shifting whole sides, unlike nudging corners, keeps right angles.
        for _ in range(_CORRECTION_ROUNDS if np.isin(sides.kinds, (ALONG, ACROSS)).any() else 0):
            ends = members[np.column_stack([sides.firsts, sides.lasts])]
            before = self.placed[ends]
            if not self._strays(np.ones(len(self._pieces), bool), True).any():
                break
            shifts = ((self.placed[ends] - before) * sides.headings[:, None].conj()).imag
            shifts = shifts.max(axis=1).clip(min=0) + shifts.min(axis=1).clip(max=0)
            sides.centres[:] += 1.2j * sides.headings * shifts
            self._meet(sides, sliding, clicked)
        among = np.ones(len(self._pieces), bool)
        for _ in range(_CORRECTION_ROUNDS):
            among = self._touching(self._ends[self._strays(among, True)])

    def _meet(self, sides: Sides, sliding: np.ndarray, clicked: bool) -> None:
        points = self.placed = self._network.ground  # lets go of the last round's
        self.placed = place_corners(
            points, self._strokes, sides, self._moving, self._limit, clicked
        )
        self._slide(sides, sliding)

    def _slide(self, sides: Sides, sliding: np.ndarray) -> None:
        """Move each such vertex along its fixed line to where the side that ends there meets it."""
        points, members = self._network.ground, self._strokes.members
        ends = members[np.append(sides.firsts, sides.lasts)]
        own, vertices = (
            np.flatnonzero(sliding[ends]) % max(len(sides.firsts), 1),
            ends[sliding[ends]],
        )
        if not len(own):
            return
        fixed = self._network.vertices[self._network.first_fixed :]
        places = np.flatnonzero(sliding[fixed])
        places = places[np.argsort(fixed[places])]
        places = places[np.searchsorted(fixed[places], vertices)]
        rails = points[fixed[places + 1]] - points[fixed[places - 1]]
        rails /= np.abs(rails)
        back = sides.headings[own].conj()
        sines, gaps = (rails * back).imag, ((sides.centres[own] - points[vertices]) * back).imag
        moves = np.divide(gaps, sines, out=np.zeros(len(own)), where=np.abs(sines) > 0.1)
        reach = 0.999 * self._limit
        self.placed[vertices] = points[vertices] + rails * moves.clip(-reach, reach)

    def _settle(self, changed: np.ndarray) -> None:
        """Check the ``changed`` pieces and give way, until nothing is wrong."""
        rounds = 0
        while changed.any():
            self._job.advance(1 - 0.8**rounds)
            tree = edge_tree(self.placed, self._ends)
            wrong = self._strays(changed | changed[self._beside].any(axis=1), False)
            wrong[self._crossings(tree, changed)] = True
            if not wrong.any() or not len(vertices := self._give_way(wrong, rounds)):
                # These need the lines not to cross, and rarely find anything.
                vertices = self._give_way(self._turned_over() | self._swept(tree), rounds)
            del tree
            self._cut_pieces()
            changed, rounds = self._touching(vertices), rounds + 1

    def _give_way(self, wrong: np.ndarray, rounds: int) -> np.ndarray:
        """Gives the vertices that this changed."""
        points, members = self._network.ground, self._strokes.members
        pieces, ends = self._pieces[wrong], self._ends[wrong]
        pieces = pieces[~self._steps_left[ends].any(axis=1) & (np.diff(pieces)[:, 0] > 1)]
        back = np.unique(ends[self._steps_left[ends] > 0])
        if rounds > _GRADUAL_ROUNDS:
            self._steps_left[back] = 1
        left = self._steps_left[back]
        self.placed[back] = points[back] + (self.placed[back] - points[back]) * ((left - 1) / left)
        self._steps_left[back] -= 1
        places = pieces.sum(axis=1, dtype=np.int64) // 2
        if rounds <= _GRADUAL_ROUNDS:
            farthest_members(points, members, pieces, places)
        self.kept[members[places]] = True
        return np.append(back, members[places])

    def _touching(self, vertices: np.ndarray) -> np.ndarray:
        flags = np.zeros(len(self.kept), bool)
        flags[vertices] = True
        return flags[self._ends[:, 0]] | flags[self._ends[:, 1]]

    def _strays(self, among: np.ndarray, mend: bool) -> np.ndarray:
        wrong = np.zeros(len(among), bool)
        lines = self._network.ground, self.placed, self._strokes.members, self._pieces, self._beside
        check_distances(*lines, np.flatnonzero(among), self._moving, self._limit, mend, wrong)
        return wrong

    def _pair_keys(self, strokes: np.ndarray) -> np.ndarray:
        return strokes.min(axis=1).astype(np.int64) * len(self._strokes.groups) + strokes.max(
            axis=1
        )

    def _apart(self, pairs: np.ndarray) -> np.ndarray:
        """Whether two pieces have no corner in common."""
        one, other = self._ends[pairs[:, 0]], self._ends[pairs[:, 1]]
        return (one[:, :, None] != other[:, None]).all(axis=(1, 2))

    def _crossings(self, tree: LineTree, among: np.ndarray) -> np.ndarray:
        """Pairs of pieces that touch, though their strokes did not."""
        pairs = find_contacts(tree, self._ends, EPSILON, self._job, among)
        return pairs[~np.isin(self._pair_keys(self._owners[pairs]), self._crossed)]

    def _turned_over(self) -> np.ndarray:
        """The pieces of rings that have flipped or shrunk too much."""
        network, areas = self._network, self._network.areas(self.placed, self.kept)
        rings = network.is_ring & (areas * self._areas < _MIN_AREA_SHARE * self._areas**2)
        flags = np.zeros(len(self.kept), bool)
        flags[network.vertices[np.repeat(rings, np.diff(network.bounds))]] = True
        return flags[self._ends].all(axis=1)

    def _swept(self, tree: LineTree) -> np.ndarray:
        """The pieces that have passed over a whole path, as a shore might over an islet."""
        network, members = self._network, self._strokes.members
        places = np.flatnonzero((self.kept & ~self._strokes.junctions)[network.vertices])
        places = places[np.diff(network.paths_at(places), prepend=-1) > 0]
        places = places[network.steps[places] >= 0]
        probes, strokes = network.vertices[places], self._strokes.of_edges[network.steps[places]]
        near, pairs = np.empty(len(tree.leaves) + 1, np.int64), np.empty((0, 2), np.int64)
        lines = network.ground, self.placed, members, self._pieces, tree.boxes, tree.leaves
        while (count := _find_side_changes(*lines, probes, self._limit, near, pairs)) > len(pairs):
            pairs = np.empty((count, 2), np.int64)
        both = np.column_stack([strokes[pairs[:, 0]], self._owners[pairs[:, 1]]])
        real = (both[:, 0] != both[:, 1]) & ~np.isin(self._pair_keys(both), self._crossed)
        # Beside a line that it crossed from the start, a path has no side to keep.
        real &= ~np.isin(both[:, 0], self._strokes.of_edges[network.crossings])
        wrong = self._touching(probes[pairs[real, 0]])
        wrong[pairs[real, 1]] = True
        return wrong


@kernel
def _find_side_changes(
    points: np.ndarray,
    placed: np.ndarray,
    members: np.ndarray,
    pieces: np.ndarray,
    boxes: np.ndarray,
    leaves: np.ndarray,
    probes: np.ndarray,
    limit: float,
    near: np.ndarray,
    pairs: np.ndarray,
) -> int:
    """Pairs of a probe and a piece whose other side it has come to.

    First the probe moves, perhaps across the piece's original. Then that moves, perhaps over the
    probe, which is then inside the loop of the original and the piece.
    """
    count = 0
    for probe, vertex in enumerate(probes):
        old, new = points[vertex], placed[vertex]
        reach = 2 * limit + norm(new - old)
        box = new.real - reach, new.imag - reach, new.real + reach, new.imag + reach
        for index in range(find_leaves(boxes, box, (0.0, 0.0, 0.0, 0.0), 0.0, near)):
            leaf = near[index] - len(boxes) // 2
            for piece in range(leaves[leaf, 0], leaves[leaf, 1]):
                first, last = pieces[piece, 0], pieces[piece, 1]
                a, b = members[first], members[last]
                if vertex in (a, b):
                    continue
                changed, here = False, placed[a]
                for place in range(first, last + 3):
                    there = points[members[min(place, last)]]
                    if place > last:
                        there = placed[b if place == last + 1 else a]
                    elif place > first:
                        changed ^= crosses(old, new, here, there)
                    if (here.imag > new.imag) != (there.imag > new.imag):
                        changed ^= (cross(here - new, there - new) > 0) == (there.imag > here.imag)
                    here = there
                if changed:
                    if count < len(pairs):
                        pairs[count, 0], pairs[count, 1] = probe, piece
                    count += 1
    return count
