"""This package provides what all methods run on: jobs, stores, compilation, errors and texts."""

from .errors import Cancelled, UserError
from .job import Expect, Feedback, Job
from .store import Span, Store, spans
from .text import tr

# ``jit`` and ``lanes`` are not imported here, so that the plugin loads without Numba.
__all__ = ["Cancelled", "Expect", "Feedback", "Job", "Span", "Store", "UserError", "spans", "tr"]
