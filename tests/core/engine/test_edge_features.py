import numpy as np
import pytest
from scipy import ndimage
from skimage.feature import graycomatrix, graycoprops

from geoslic.core.engine.edge_features import with_edges
from geoslic.core.engine.features import image_features
from geoslic.core.engine.texture import edge_terms
from geoslic.core.raster.pixels import Pixels
from geoslic.core.runtime import Job


@pytest.mark.parametrize("seed", range(3))
def test_contrast_equals_graycoprops_and_gradient_equals_sobel(seed):
    grey = np.random.default_rng(seed).uniform(0, 256, (11, 19 + seed)).astype(np.float32)
    terms = edge_terms(grey, 4)
    levels = np.pad(grey // 4, 2, mode="edge").astype(np.uint8)
    for row, place in np.ndindex(grey.shape):
        window = levels[row : row + 5, place : place + 5]
        matrix = graycomatrix(window, [1], np.arange(4) * np.pi / 4, 64, True, True)
        assert terms[row, 1, place] == pytest.approx(graycoprops(matrix, "contrast").mean(), 1e-5)
    sobel = np.hypot(*(ndimage.sobel(grey, axis, mode="nearest") for axis in (0, 1))) / 8
    assert terms[:, 0] == pytest.approx(sobel, abs=1e-3)


def test_edge_terms_have_no_seams_and_no_edge_at_missing_pixels():
    image = np.tile(np.arange(200, dtype=np.float32)[:, None], (1, 4200))
    image[100:110, :50] = np.nan
    job = Job()
    features = with_edges(image_features(Pixels.from_array(image), job), 1, job)
    values = features.read(0, 200, None)
    assert len(features.strips()) > 2 and np.isnan(values[100:110, :, :50]).all()
    assert values[1:-1, 1, 60:] == pytest.approx(1, abs=0.05) and np.nanmax(values[:, 1]) < 1.05
