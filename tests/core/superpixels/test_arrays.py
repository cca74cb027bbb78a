"""``geoslic.superpixels`` by itself. Its agreement with the algorithm is in test_api.py."""

import numpy as np
import pytest
from images import patchwork
from skimage.measure import label

from geoslic import superpixels

IMAGE, TRUTH = patchwork()


def test_labels_run_from_one_are_connected_and_follow_the_patches():
    labels = superpixels(IMAGE, 10)
    assert labels.dtype == np.int32 and labels.shape == TRUTH.shape
    assert np.unique(labels).tolist() == list(range(1, label(labels, connectivity=1).max() + 1))
    right = sum(np.bincount(TRUTH[labels == each]).max() for each in np.unique(labels))
    assert right > 0.97 * TRUTH.size


def test_every_way_of_leaving_pixels_out_gives_the_same():
    image, keep = IMAGE.astype(np.float32), TRUTH % 4 > 0
    expected = superpixels(image, 10, mask=keep)
    np.testing.assert_array_equal(expected > 0, keep)
    one_band = np.dstack([~keep, 0 * keep, 0 * keep]).astype(bool)
    for other, mask in (
        (np.where(one_band, np.float32("nan"), image), None),
        (np.where(one_band, np.finfo(np.float32).min, image), None),
        (np.ma.array(image, mask=one_band), None),
        (image, np.where(keep, 255, np.nan)),
    ):
        np.testing.assert_array_equal(superpixels(other, 10, mask=mask), expected)


def test_the_layout_of_the_array_does_not_matter_and_it_is_left_alone():
    image = IMAGE.astype(np.int16)
    expected, fixed = superpixels(image), image.copy()
    fixed.flags.writeable = False
    for other in (fixed, np.asfortranarray(image), image.astype(">i2")):
        np.testing.assert_array_equal(superpixels(other), expected)
    np.testing.assert_array_equal(superpixels(image.transpose(2, 0, 1), channel_axis=0), expected)
    np.testing.assert_array_equal(image, IMAGE)


@pytest.mark.parametrize("dtype", [bool, np.float16, np.int64])
def test_one_band_of_any_type_is_split_at_its_edge(dtype):
    image = (np.add.outer(np.arange(40), np.arange(50)) > 43).astype(dtype)
    labels = superpixels(image, 10, compactness=0.01, min_size=0)
    assert not set(labels[image > 0]) & set(labels[image == 0])


def test_a_function_is_a_distance():
    def manhattan(first, second):
        return np.abs(first - second).sum()

    own, built_in = (
        superpixels(IMAGE, distance=each, scaling="none") for each in (manhattan, "Manhattan")
    )
    assert (own == built_in).mean() > 0.999


@pytest.mark.parametrize(
    ("image", "options", "remedy"),
    [
        ("town.tif", {}, "read a file into one"),
        (IMAGE[0, 0], {}, r"shape \(rows, columns\)"),
        (IMAGE[:0], {}, r"shape \(rows, columns\)"),
        (IMAGE.astype(complex), {}, "real numbers"),
        (IMAGE.transpose(2, 0, 1), {}, "channel_axis=0"),
        (IMAGE, {"channel_axis": 3}, "from -3 to 2"),
        (IMAGE * np.nan, {}, "Leave out empty bands"),
        (IMAGE, {"mask": TRUTH < 0}, "make mask true"),
        (IMAGE, {"mask": TRUTH.T}, r"\(96, 120\)"),
        (IMAGE, {"size": 500}, "from 1 to 120"),
        (IMAGE, {"size": "20"}, "Give a number"),
        (IMAGE, {"size": np.nan}, "Give a number"),
        (IMAGE, {"count": 2.5}, "whole number"),
        (IMAGE, {"compactness": 0}, "above 0"),
        (IMAGE, {"min_size": 30}, "from 0 to 1"),
        (IMAGE, {"distance": "cosine"}, "Choose from: .*'angle'"),
        (IMAGE, {"distance": "dtw", "variables": 2}, "Set variables"),
        (IMAGE, {"distance": "emd", "scaling": "cielab"}, "Use scaling='auto'"),
        (IMAGE - 99.0, {"distance": "hellinger"}, "leave it out with mask"),
        (IMAGE[..., 0], {"distance": "dtw"}, "Stack dates"),
        (IMAGE[..., :2], {"scaling": "cielab"}, "only red, green and blue"),
    ],
)
def test_bad_arguments_get_a_remedy(image, options, remedy):
    with pytest.raises(ValueError, match=remedy):
        superpixels(image, **options)
