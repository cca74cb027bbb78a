"""Train the plugin's networks. See README.md in this folder."""

import importlib
import sys
from pathlib import Path

# Training shares its lists of scenes with the benchmarks.
sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "tests" / "benchmarks"))
# Importing this module makes the checkout importable as ``geoslic``.
importlib.import_module("measure")
