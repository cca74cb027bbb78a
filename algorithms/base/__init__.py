"""This package has the base class of all algorithms, and reads and checks their parameters."""

from typing import TYPE_CHECKING, Any

from .algorithm import Algorithm
from .inputs import Inputs

if TYPE_CHECKING:
    from ..writing.outputs import Outputs
else:
    # Algorithms only annotate with it, and importing it would slow QGIS's start.
    Outputs = Any

__all__ = ["Algorithm", "Inputs", "Outputs"]
