"""What all computing runs on: jobs, stores, compiling, errors and texts."""

from .errors import Cancelled, UserError
from .job import Expect, Feedback, Job
from .store import Span, Store, spans
from .text import tr

# Not ``jit`` and ``lanes``: the plugin loads without Numba.
__all__ = ["Cancelled", "Expect", "Feedback", "Job", "Span", "Store", "UserError", "spans", "tr"]
