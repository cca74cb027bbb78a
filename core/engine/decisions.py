"""This module records the values that a run derives from the raster as a whole.

Examples are the estimated compactness and the number of iterations. A mosaic segments a very large
raster tile by tile. It computes these *decisions* once and gives them to every tile, so that
neighbouring tiles produce the same segments where they overlap.
"""

from __future__ import annotations

from typing import Any, Callable, TypeVar

Value = TypeVar("Value")
# Values by name. They are saved as JSON, so they must be plain numbers, lists or nested decisions.
Decisions = dict[str, Any]


def decide_once(decisions: Decisions | None, name: str, decide: Callable[[], Value]) -> Value:
    """Return ``decisions[name]``, first storing the result of ``decide()`` there if it is absent.

    If ``decisions`` is None, nothing is stored. Every value that depends on more than a pixel's
    neighbourhood must pass through here, or a mosaic gets seams between its tiles.
    """
    if decisions is None:
        return decide()
    if name not in decisions:
        decisions[name] = decide()
    value: Value = decisions[name]
    return value
