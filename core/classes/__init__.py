"""This package describes segments by zonal statistics, classifies them and clusters them.

The entry points are in ``describing``, ``classifying`` and ``clustering``. docs/methods/classes.md
describes the methods.
"""
