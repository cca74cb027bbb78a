"""The columns of the evidence tables. All are sums, so joining two rows adds them.

Lengths are in superpixel widths, and tones in the image's typical difference.
"""

# Added to a cue before its logarithm is taken.
FLOOR = 0.05

# Of a region, summed over its area. TONES is the first of as many as the image has.
AREA, X, Y, XX, XY, YY, PERIMETER, TEXTURE, TEXTURE_COS, TEXTURE_SIN, BRIGHT_SQUARES = range(11)
COLOUR_SQUARES = 11
WALL_TOP = 12  # the length of its outline that is the top of a wall
CHANNELS = 13

# Of a boundary, summed over its length. Up to COS, they are logarithms.
SHARPNESS = 0  # the difference between the two sides, close to the boundary
STEP = 1  # the same with its sign kept along a stretch, so that texture cancels
LONG_STEP = 2  # the same, far ahead and behind too
BRIGHT_STEP, COLOUR_STEP = 3, 4  # between the sides, further out
DARK_LINE, BRIGHT_LINE = 5, 6  # a hedge or ditch; a wall or track
LONG_LINE = 7  # either kind, far ahead and behind too
ROUGHNESS = 8  # the change along the boundary
RIPPLE = 9  # the change across the calmer side, as from furrows
COS, SIN = 10, 11  # of twice the direction: they add up only along a straight boundary
GRADIENT = 12  # STEP, taken along the whole edge between two segments
EDGE_LOGIT = 13  # what an edge raster adds to the log-odds
WALL_SCORE = 14  # how sure a wall is, 0 to 1
BOUNDARY_COLUMNS = 15

# What heights and an edge raster show along a boundary, as means. NaN is unknown.
HEIGHT_STEP, UNEVENNESS, EDGE_VALUE = range(
    3
)  # a wall rises towards the higher label if it is positive
