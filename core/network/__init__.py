"""Run small convolutional networks on the CPU, with NumPy and Numba alone."""
