"""Place the vertices of a straightened outline, and repair what breaks its constraints.

The input is a set of *strokes* (chains of edges) and the straight *sides* that approximate them.
Junctions and the ends of sides are kept, and move to where their sides meet; all other vertices are
dropped. A *piece* is an edge of the result, between two consecutive kept vertices of a stroke.

A piece is wrong if it is too far from the original line, makes a new crossing, passes over another
line, or belongs to a ring that has flipped or lost much of its area. The ends of a wrong piece move
back to their original positions step by step, and then dropped vertices are restored. At worst this
gives the original, so the repair always ends.

Points are complex numbers x + yi in metres. The constants were chosen empirically.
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

_ROLLBACK_STEPS = 4  # in which a corner returns to its original position
_CORRECTION_ROUNDS = 4  # of moving sides or corners back within the tolerance
_MIN_AREA_SHARE = 0.5  # of a ring's original area
_SEPARATION_SHIFTS = 0.015, 0.025, 0.04, 0.06, 0.09, 0.12, 0.15, 0  # tolerances, per round
_GRADUAL_ROUNDS = 40  # after these, corners return in one step and pieces are halved


class VertexPlacement:
    """Which vertices of the topology are ``kept`` (flags), and where they are ``placed``.

    ``held`` flags the vertices that may not move, and ``sliding`` those among them that may move
    along their fixed line. ``limit`` is how far a line may move, in metres. With ``clicked``, it
    also limits each corner's own move. Call ``repair`` before using the result.
    """

    def __init__(
        self,
        topology: Topology,
        strokes: Strokes,
        sides: Sides,
        held: np.ndarray,
        sliding: np.ndarray,
        limit: float,
        clicked: bool,
        job: Job,
    ) -> None:
        self._topology, self._strokes, self._limit, self._job = topology, strokes, limit, job
        self.kept = strokes.junctions | held
        self.kept[strokes.members[sides.firsts]] = self.kept[strokes.members[sides.lasts]] = True
        self._moving = self.kept & ~held
        self._steps_left = (self._moving | sliding) * np.int8(_ROLLBACK_STEPS)
        self._crossed = np.unique(self._pair_keys(strokes.of_edges[topology.crossings]))
        self._areas = topology.areas()
        self._cut_pieces()
        self._place(sides, sliding, clicked)

    def repair(self) -> None:
        """Check all pieces, and roll back until none is wrong."""
        self._repair(np.ones(len(self._pieces), bool))

    def roll_back(self, ends: np.ndarray, restored: np.ndarray) -> None:
        """Roll back the pieces between the vertices ``ends`` by one step, and repair the result.

        The vertices ``restored`` are kept, and return to their original positions at once.
        """
        moved = self._step_back(np.isin(self._ends, ends).all(axis=1), 0)
        self.kept[restored], self._steps_left[restored] = True, 0
        self.placed[restored] = self._topology.ground[restored]
        self._cut_pieces()
        self._repair(self._touching(np.append(moved, restored)))

    def _cut_pieces(self) -> None:
        """List the pieces, with their end vertices, their strokes and the pieces beside them."""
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
        """Place the corners, then correct crossings and pieces that are too far from the original.

        Sides that cross are shifted apart, which keeps their directions.
        """
        points, members = self._topology.ground, self._strokes.members
        among = np.ones(len(self._pieces), bool)
        sides = sides._replace(centres=sides.centres.copy())
        for shift in _SEPARATION_SHIFTS:
            self._intersect_sides(sides, sliding, clicked)
            if not shift:
                break
            pairs = self._crossings(edge_tree(self.placed, self._ends), among)
            pairs = pairs[self._apart(pairs)].astype(np.int64)
            if not len(pairs):
                break
            away = np.empty(len(pairs), complex)
            separation_directions(points, self.placed, members, self._pieces, pairs, away)
            pieces, away = pairs.T.ravel(), np.append(away, -away)
            free = self._strokes.groups[self._owners[pieces]] != FIXED_GROUP
            own = np.searchsorted(sides.firsts, self._pieces[pieces[free], 0], "right") - 1
            leftwards = (away[free] * sides.headings[own].conj()).imag
            votes = np.bincount(own, leftwards * (np.abs(leftwards) > 0.5), len(sides.firsts))
            sides.centres[:] += 1j * sides.headings * np.sign(votes) * shift * self._limit
            among = np.zeros(len(self._pieces), bool)
            among[pieces] = True
        # Shifting whole sides, unlike nudging corners, keeps right angles.
        for _ in range(_CORRECTION_ROUNDS if np.isin(sides.kinds, (ALONG, ACROSS)).any() else 0):
            ends = members[np.column_stack([sides.firsts, sides.lasts])]
            before = self.placed[ends]
            if not self._too_far(np.ones(len(self._pieces), bool), True).any():
                break
            shifts = ((self.placed[ends] - before) * sides.headings[:, None].conj()).imag
            shifts = shifts.max(axis=1).clip(min=0) + shifts.min(axis=1).clip(max=0)
            sides.centres[:] += 1.2j * sides.headings * shifts
            self._intersect_sides(sides, sliding, clicked)
        among = np.ones(len(self._pieces), bool)
        for _ in range(_CORRECTION_ROUNDS):
            among = self._touching(self._ends[self._too_far(among, True)])

    def _intersect_sides(self, sides: Sides, sliding: np.ndarray, clicked: bool) -> None:
        """Set ``placed`` to the points where the sides meet."""
        points = self.placed = self._topology.ground  # frees the previous round's array
        strokes, limit = self._strokes, self._limit
        self.placed = place_corners(points, strokes, sides, self._moving, limit, clicked)
        self._slide(sides, sliding)

    def _slide(self, sides: Sides, sliding: np.ndarray) -> None:
        """Move each sliding vertex along its fixed line to where its side meets that line."""
        points, members = self._topology.ground, self._strokes.members
        ends = members[np.append(sides.firsts, sides.lasts)]
        own = np.flatnonzero(sliding[ends]) % max(len(sides.firsts), 1)
        vertices = ends[sliding[ends]]
        if not len(own):
            return
        fixed = self._topology.vertices[self._topology.first_fixed :]
        places = np.flatnonzero(sliding[fixed])
        places = places[np.argsort(fixed[places])]
        places = places[np.searchsorted(fixed[places], vertices)]
        tangents = points[fixed[places + 1]] - points[fixed[places - 1]]
        tangents /= np.abs(tangents)
        back = sides.headings[own].conj()
        sines, gaps = (tangents * back).imag, ((sides.centres[own] - points[vertices]) * back).imag
        moves = np.divide(gaps, sines, out=np.zeros(len(own)), where=np.abs(sines) > 0.1)
        reach = 0.999 * self._limit
        self.placed[vertices] = points[vertices] + tangents * moves.clip(-reach, reach)

    def _repair(self, changed: np.ndarray) -> None:
        """Check the ``changed`` pieces and roll back the wrong ones, until none is wrong."""
        rounds = 0
        while changed.any():
            self._job.advance(1 - 0.8**rounds)
            tree = edge_tree(self.placed, self._ends)
            wrong = self._too_far(changed | changed[self._beside].any(axis=1), False)
            wrong[self._crossings(tree, changed)] = True
            if not wrong.any() or not len(vertices := self._step_back(wrong, rounds)):
                # These checks assume that no lines cross, and rarely find anything.
                vertices = self._step_back(self._collapsed() | self._swept(tree), rounds)
            del tree
            self._cut_pieces()
            changed, rounds = self._touching(vertices), rounds + 1

    def _step_back(self, wrong: np.ndarray, rounds: int) -> np.ndarray:
        """Move the ends of the ``wrong`` pieces one step back, and return the changed vertices.

        A piece whose ends are both back already is split at one of its dropped vertices.
        """
        points, members = self._topology.ground, self._strokes.members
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
        """Flag the pieces that end at one of these vertices."""
        flags = np.zeros(len(self.kept), bool)
        flags[vertices] = True
        return flags[self._ends[:, 0]] | flags[self._ends[:, 1]]

    def _too_far(self, among: np.ndarray, correct: bool) -> np.ndarray:
        """Flag the pieces ``among`` these that are reversed or too far from the original line.

        With ``correct``, the ends of those that are too far are also moved closer.
        """
        wrong = np.zeros(len(among), bool)
        points, members = self._topology.ground, self._strokes.members
        lines = points, self.placed, members, self._pieces, self._beside
        check_distances(*lines, np.flatnonzero(among), self._moving, self._limit, correct, wrong)
        return wrong

    def _pair_keys(self, strokes: np.ndarray) -> np.ndarray:
        """Return one integer for each unordered pair of strokes."""
        low, high = strokes.min(axis=1), strokes.max(axis=1)
        return low.astype(np.int64) * len(self._strokes.groups) + high

    def _apart(self, pairs: np.ndarray) -> np.ndarray:
        """Flag the pairs of pieces that have no corner in common."""
        one, other = self._ends[pairs[:, 0]], self._ends[pairs[:, 1]]
        return (one[:, :, None] != other[:, None]).all(axis=(1, 2))

    def _crossings(self, tree: LineTree, among: np.ndarray) -> np.ndarray:
        """Return the pairs of pieces that touch, although their original strokes did not cross."""
        pairs = find_contacts(tree, self._ends, EPSILON, self._job, among)
        return pairs[~np.isin(self._pair_keys(self._owners[pairs]), self._crossed)]

    def _collapsed(self) -> np.ndarray:
        """Flag the pieces of rings that have flipped or shrunk too much."""
        topology, areas = self._topology, self._topology.areas(self.placed, self.kept)
        rings = topology.is_ring & (areas * self._areas < _MIN_AREA_SHARE * self._areas**2)
        flags = np.zeros(len(self.kept), bool)
        flags[topology.vertices[np.repeat(rings, np.diff(topology.bounds))]] = True
        return flags[self._ends].all(axis=1)

    def _swept(self, tree: LineTree) -> np.ndarray:
        """Flag the pieces that have passed over a whole line or ring, as a shore over an island.

        One vertex of each line or ring is tested, and the pieces at that vertex are flagged too.
        """
        topology, members = self._topology, self._strokes.members
        places = np.flatnonzero((self.kept & ~self._strokes.junctions)[topology.vertices])
        places = places[np.diff(topology.paths_at(places), prepend=-1) > 0]
        places = places[topology.steps[places] >= 0]
        probes, strokes = topology.vertices[places], self._strokes.of_edges[topology.steps[places]]
        near, pairs = np.empty(len(tree.leaves) + 1, np.int64), np.empty((0, 2), np.int64)
        lines = topology.ground, self.placed, members, self._pieces, tree.boxes, tree.leaves
        while (count := _find_side_changes(*lines, probes, self._limit, near, pairs)) > len(pairs):
            pairs = np.empty((count, 2), np.int64)
        both = np.column_stack([strokes[pairs[:, 0]], self._owners[pairs[:, 1]]])
        real = (both[:, 0] != both[:, 1]) & ~np.isin(self._pair_keys(both), self._crossed)
        # A line that crosses another in the input has no definite side to stay on.
        real &= ~np.isin(both[:, 0], self._strokes.of_edges[topology.crossings])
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
    """Fill ``pairs`` with each probe vertex and piece that have changed sides; return the count.

    The change is taken as two moves. First the probe moves, and may cross the piece's original
    line. Then that line moves, and passes over the probe if the probe is inside the loop that the
    original and the piece form. An odd number of such events is a change of sides. The count may
    exceed the size of ``pairs``.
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
