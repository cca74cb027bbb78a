"""One module per Processing algorithm; the provider lists every module found here.

The modules must import without Numba and scikit-image, so they import compiled parts of the core
inside ``execute``.
"""
