"""This module defines the public Python functions ``superpixels`` and ``register_distance``.

They need neither QGIS nor GDAL. The compiled core is imported on the first call, so that importing
the plugin stays fast and works without Numba.
"""

from __future__ import annotations

import sys
from typing import TYPE_CHECKING, Any, Callable

if TYPE_CHECKING:
    import numpy as np


def superpixels(
    image: Any,
    size: float = 20,
    *,
    count: int | None = None,
    compactness: float | None = None,
    adaptive: bool = False,
    refine: bool = False,
    distance: str | Callable[..., float] = "euclidean",
    mask: Any = None,
    scaling: str = "auto",
    channel_axis: int | None = None,
    min_size: float = 0.3,
    iterations: int = 10,
    centre: str = "auto",
    dtw_window: int | None = None,
    variables: int = 1,
    skip_collar: bool = False,
    bridge_gaps: bool = False,
    keep_values: bool = False,
) -> np.ndarray:
    """Segment an image into superpixels (small, connected areas of similar pixels) with SLIC.

    The labels are those that ``geoslic:slic`` gives for the same pixels, if they are square.
    An array has no tags for colours or alpha: see ``scaling`` and ``mask``.

    Parameters
    ----------
    image : (rows, columns) or (rows, columns, bands) array
        Numbers of any type. A pixel is missing if any band is NaN, infinite or masked.
    size
        The typical width of a superpixel, in pixels. A third of the objects' width works well.
    count
        The approximate number of superpixels, instead of ``size``.
    compactness
        The difference in values that counts as much as being one superpixel apart. Higher gives
        squarer shapes, and lower follows the image more closely. By default it is estimated.
    adaptive
        SLICO: each superpixel finds its own compactness. Shapes are more regular, and follow
        edges less closely.
    refine
        Move the outlines closer to the edges. It takes up to twice as long, and makes up to a
        fifth more superpixels.
    distance
        "euclidean", "manhattan", "jensen-shannon" (for class shares), "dtw" (for time series),
        "emd", "angle", "hellinger", "bray-curtis", "canberra" or "chebyshev". Or a function as for
        `register_distance`, or the name under which one was registered.
    mask : (rows, columns) array
        Only pixels where it is true, or a number other than 0 and NaN, are segmented. For RGBA,
        pass ``image[..., :3]`` and ``mask=image[..., 3]``, or alpha counts as a band.
    scaling
        "auto" takes three bands of uint8 as red, green and blue and compares them in CIELAB, and
        leaves other values as they are, unless the bands seem to be in different units. Choose
        "cielab" for colours of another type, "standardised" for different units, or "none".
    channel_axis
        The axis of the bands: 0 for an array from rasterio or GDAL. By default it is the last,
        and an array that seems to have its bands first is refused.
    min_size
        Pieces under this fraction of the mean superpixel area join their most similar neighbour.
    iterations
        The maximum number of clustering iterations.
    centre
        "mean", or "median", which resists outliers but takes longer. "auto" is the median for
        "dtw", and otherwise the mean.
    dtw_window
        For "dtw": the largest shift between two series, in dates. No limit by default.
    variables
        For "dtw": how many series the bands hold, one after the other.
    skip_collar
        Leave out a collar: a flat black or white area that reaches in from the image's edge.
    bridge_gaps
        Take the bands as dates, and interpolate those that a pixel lacks.
    keep_values
        Take every number as data. Otherwise a well-known fill value, such as -9999, is missing if
        no other value comes near it.

    Returns
    -------
    labels : (rows, columns) int32 array
        From 1 without gaps, and 0 where a pixel is missing. Each label is 4-connected.

    Raises
    ------
    ValueError
        If an argument cannot be used. The message gives the remedy.

    Warns
    -----
    UserWarning
        If the image has fill values, empty bands, gaps, a collar or bands in different units.

    References
    ----------
    Achanta et al. (2012), SLIC superpixels compared to state-of-the-art superpixel methods.
    Nowosad and Stepinski (2021), Generalizing the Simple Linear Iterative Clustering (SLIC)
    superpixels.

    Examples
    --------
    >>> import numpy as np
    >>> image = np.zeros((200, 300, 3), np.uint8)
    >>> image[:] = 70, 130, 60
    >>> image[45:125, 70:210] = 190, 80, 60
    >>> superpixels(image, size=16).shape
    (200, 300)
    """
    arguments = dict(locals())
    load_packages()
    from .core.superpixels.arrays import label_array

    return label_array(**arguments)


def register_distance(name: str, function: Callable[..., float], values: str = "any") -> None:
    """Compile a distance of your own, and offer it to ``geoslic:slic`` as CUSTOM_DISTANCE.

    It stays until QGIS closes. Registering a name again replaces its function.

    Parameters
    ----------
    name
        What the dialog shows and CUSTOM_DISTANCE takes.
    function
        Takes two float32 arrays with a value for each band, and returns a number that is 0 for
        equal arrays and never negative. It must be code that Numba can compile.
    values
        "any"; "positive" to refuse negative pixels; or "shares" to also scale each pixel to a sum
        of one.

    Raises
    ------
    ValueError
        If the function cannot be compiled.
    """
    load_packages()
    from .core.engine.distances.catalogue import register
    from .core.engine.distances.compiling import custom_distance

    register(custom_distance(name, function, values))


def load_packages() -> None:
    """Load Numba through the plugin's checks when running in QGIS, or raise ``ImportError``.

    In QGIS, Numba may be missing or may crash the process. Elsewhere this function does nothing.
    """
    if f"{__package__}.provider.provider" in sys.modules:
        from .core.runtime import Feedback, UserError
        from .provider.dependencies import require

        try:
            require(Feedback())
        except UserError as error:
            raise ImportError(str(error)) from None
