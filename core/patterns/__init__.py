"""This package describes land-cover patterns by their class shares, which SLIC can then segment."""
