"""This module names the columns of the three tables in ``feature_tables.FeatureTables``.

The tables describe regions (segments, or unions of them) and the boundaries between them. The
region and boundary tables hold sums, so that merging two regions only adds rows. Lengths and
coordinates are in superpixel widths. A channel is the brightness or an axis of colour, in units of
the image's typical difference between nearby pixels.

The region table holds sums over the region's area:

AREA, X, Y, XX, XY, YY: The spatial moments up to the second order.
PERIMETER: The length of the boundaries with other regions.
TEXTURE: The magnitude of the brightness gradient.
TEXTURE_COS, TEXTURE_SIN: That magnitude times the cosine and sine of twice the gradient's angle.
BRIGHT_SQUARES, COLOUR_SQUARES: The squares of the brightness, and of all colour channels.
WALL_TOP: The length of the outline along which the region is the upper side of a wall.
CHANNELS: The brightness. One more column follows for each colour channel.

The boundary table holds sums over the boundary's length. The columns before COS are sums of
log(value + FLOOR).

SHARPNESS: The difference between the two sides, close to the boundary.
STEP: The same after averaging each side along the boundary, so that texture cancels.
LONG_STEP: The same, averaged over a longer distance.
BRIGHT_STEP, COLOUR_STEP: The differences between the sides, further from the boundary.
DARK_LINE, BRIGHT_LINE: The contrast of a thin dark line (a hedge or ditch), and of a thin bright
    line (a wall or track).
LONG_LINE: The greater of those two, averaged over the longer distance.
ROUGHNESS: The variation along the boundary.
RIPPLE: The variation at right angles to it on the smoother side, as caused by furrows.
COS, SIN: The cosine and sine of twice the normal's angle. They cancel on a curved boundary.
GRADIENT: STEP, averaged along the whole boundary between two segments.
EDGE_LOGIT: What an edge raster adds to the logit of the boundary probability.
WALL_SCORE: The square of ``feature_tables.wall_score``, from 0 to 1.

The ancillary table holds means along a boundary, from optional inputs. NaN means unknown.

HEIGHT_STEP: The step in the surface model in metres, positive if the higher label is on top.
UNEVENNESS: The absolute second difference of the heights on the upper side, in metres.
EDGE_VALUE: The value of the edge raster, from 0 to 1.
"""

# This is added to a feature before its logarithm is taken. It was chosen empirically.
FLOOR = 0.05

# The region table.
AREA, X, Y, XX, XY, YY, PERIMETER, TEXTURE, TEXTURE_COS, TEXTURE_SIN, BRIGHT_SQUARES = range(11)
COLOUR_SQUARES = 11
WALL_TOP = 12
CHANNELS = 13

# The boundary table.
SHARPNESS = 0
STEP = 1
LONG_STEP = 2
BRIGHT_STEP, COLOUR_STEP = 3, 4
DARK_LINE, BRIGHT_LINE = 5, 6
LONG_LINE = 7
ROUGHNESS = 8
RIPPLE = 9
COS, SIN = 10, 11
GRADIENT = 12
EDGE_LOGIT = 13
WALL_SCORE = 14
BOUNDARY_COLUMNS = 15

# The ancillary table.
HEIGHT_STEP, UNEVENNESS, EDGE_VALUE = range(
    3
)  # a wall rises towards the higher label if it is positive
