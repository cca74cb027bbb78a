"""Putting all outputs of a run in place, or none."""

from __future__ import annotations

import os
import threading
from collections.abc import Sequence
from contextlib import ExitStack

from ..runtime import Job, tr
from .databases import Database
from .staging import StagedFile

# Two runs must not mix the files of one shapefile.
_swapping = threading.Lock()


def publish(files: Sequence[StagedFile], databases: Sequence[Database], job: Job) -> None:
    """All that takes long or is likely to fail comes first; until then it can be cancelled."""
    for staged in files:
        staged.finish()
    with ExitStack() as stack:
        # In one order, so that two runs cannot wait for each other.
        for database in sorted(databases, key=lambda each: os.path.realpath(each.name)):
            with job.step(0, tr("Saving the layer")):
                stack.enter_context(database.turn(job))
                database.prepare(job)
        job.check()
        try:
            with _swapping:
                for staged in files:
                    staged.swap()
            for database in databases:
                database.commit(job)
        except BaseException:
            for staged in reversed(files):
                staged.undo()
            raise
        for staged in files:
            staged.keep()
