"""This package has one module for each Processing algorithm. The provider lists them all.

An algorithm declares its parameters, reads its layers, calls ``core`` for the computation, and
writes the results. The modules must import without Numba and scikit-image, so they import compiled
parts of the core inside ``execute``.
"""
