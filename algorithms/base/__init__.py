"""The class that every algorithm extends, and the reading of its parameters."""

from ..writing.outputs import Outputs
from .algorithm import Algorithm
from .inputs import Inputs

__all__ = ["Algorithm", "Inputs", "Outputs"]
