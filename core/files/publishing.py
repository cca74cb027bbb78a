"""Move all staged (temporary) outputs of a run to their destinations, or none of them."""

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
    """Replace the files and commit the databases. If that fails, restore the old files.

    The slow steps and those that are likely to fail come first, and can be cancelled.
    """
    for staged in files:
        staged.finish()
    with ExitStack() as stack:
        # Locking in a fixed order prevents a deadlock between two runs.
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
