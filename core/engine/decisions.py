"""What a run decides by the raster as a whole, so that the tiles of a mosaic can do the same."""

from __future__ import annotations

from typing import Any, Callable, TypeVar

Value = TypeVar("Value")
# By name. Values are plain numbers, lists or more decisions, since they are saved as JSON.
Decisions = dict[str, Any]


def decide_once(decisions: Decisions | None, name: str, decide: Callable[[], Value]) -> Value:
    """What ``decisions`` holds under ``name``; if nothing, ``decide()``, which it then keeps.

    Whatever is not local in space must pass through here, or a mosaic gets seams.
    """
    if decisions is None:
        return decide()
    if name not in decisions:
        decisions[name] = decide()
    value: Value = decisions[name]
    return value
