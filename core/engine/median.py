"""This module sets the features of SLIC's cluster centres to the median of their pixels.

It is an alternative to the mean in the update step. The median is taken band by band. It resists
outliers, and is the default under dynamic time warping.
"""

from __future__ import annotations

import numpy as np

from ..runtime import Job, Span, Store, spans
from ..runtime.jit import kernel
from ..runtime.selection import select
from .assignment import REACH_X, REACH_Y, Centres, X, Y


def median_values(
    sample: Store, step: int, owners: Store, centres: Centres, shares: bool, job: Job
) -> None:
    """Replace ``centres.values`` with the median of each centre's pixels, band by band.

    ``sample`` (rows, bands, columns) holds every ``step``-th row and column of the features, and
    ``owners`` (rows, columns) the centre that each of those pixels is assigned to. Only a centre's
    search window is scanned, and a centre without pixels keeps its values.

    With ``shares``, the medians are rescaled to sum to one; if all are zero, the old values stay.
    """
    rows, bands, columns = sample.shape
    job.check()
    table = centres.table / step
    boxes = np.column_stack(
        [
            np.floor(table[:, Y] - table[:, REACH_Y]).clip(0, rows),
            np.ceil(table[:, Y] + table[:, REACH_Y] + 1).clip(0, rows),
            np.floor(table[:, X] - table[:, REACH_X]).clip(0, columns),
            np.ceil(table[:, X] + table[:, REACH_X] + 1).clip(0, columns),
        ]
    ).astype(np.intp)
    job.check()
    order = np.argsort(boxes[:, 0], kind="stable")
    areas = (boxes[:, 1] - boxes[:, 0]) * (boxes[:, 3] - boxes[:, 2])

    def find(batch: Span) -> None:
        chosen = order[slice(*batch)]
        top, bottom = boxes[chosen, 0].min(), boxes[chosen, 1].max()
        medians = centres.values[chosen]
        _medians(
            sample.read(top, bottom),
            owners.read(top, bottom),
            chosen,
            boxes[chosen] - [top, top, 0, 0],
            medians,
            np.empty((bands, areas[chosen].max()), np.float32),
        )
        if shares:
            sums = medians.sum(axis=1, keepdims=True)
            chosen, medians = chosen[sums[:, 0] > 0], (medians / sums.clip(1e-30))[sums[:, 0] > 0]
        centres.values[chosen] = medians

    with job.step(0):
        job.run(find, spans(len(order), max(1, int(4e6 / (bands * max(areas.mean(), 1))))))


@kernel
def _medians(
    features: np.ndarray,
    owners: np.ndarray,
    chosen: np.ndarray,
    boxes: np.ndarray,
    medians: np.ndarray,
    members: np.ndarray,
) -> None:
    """Fill ``medians`` for the ``chosen`` centres, using ``members`` as a buffer for their pixels.

    ``boxes`` holds each centre's window as top, bottom, left and right.
    """
    for index in range(len(chosen)):
        count = 0
        for row in range(boxes[index, 0], boxes[index, 1]):
            for column in range(boxes[index, 2], boxes[index, 3]):
                if owners[row, column] == chosen[index]:
                    for band in range(len(members)):
                        members[band, count] = features[row, band, column]
                    count += 1
        # Quickselect, because ``np.median`` takes two seconds to compile.
        for band in range(len(members) if count else 0):
            values, middle = members[band], count // 2
            select(values, 0, count, middle)
            below = values[middle if count % 2 else 0]
            for at in range(middle):
                below = max(below, values[at])
            medians[index, band] = below if count % 2 else (below + values[middle]) / 2
