"""SLIC and ESLIC on a lattice or from given points."""
