import platform
import re

import numba
import numpy as np
import plain
import pytest
from images import patchwork
from scipy import ndimage
from skimage.color import rgb2lab
from skimage.measure import label

from geoslic.core.engine import assignment
from geoslic.core.engine.clustering import Method, sampling_step
from geoslic.core.engine.compactness import estimate_compactness
from geoslic.core.engine.distances.compiling import compile_distance, metric_of
from geoslic.core.engine.features import Features, image_features
from geoslic.core.engine.seeds import Seeds, lattice_seeds
from geoslic.core.engine.segment import segment
from geoslic.core.labels.statistics import measure
from geoslic.core.raster.pixels import Pixels
from geoslic.core.runtime import Feedback, Job, Store, store
from geoslic.core.runtime.store import FileStore


def features_of(image):
    pixels = Pixels.from_array(image)
    return Features.from_pixels(pixels, pixels.values)


def labels_of(image, spacing, job, **options):
    features = features_of(image)
    seeds = lattice_seeds(features, spacing, job)
    return segment(features, seeds, Method(**options), job).labels.read()


def with_holes(image, seed=0):
    noise = ndimage.gaussian_filter(np.random.default_rng(seed).normal(size=image.shape[:2]), 3)
    return np.where((noise > np.quantile(noise, 0.7))[..., None], np.nan, image).astype(np.float32)


@pytest.mark.parametrize(
    ("bands", "spacing", "holes", "options"),
    [
        (3, 12, False, {}),
        (1, 9.5, False, {}),
        (8, 17, False, {}),
        (3, 17, False, {"every_pixel": True}),
        (3, 25, True, {}),
        (3, 12, True, {"adaptive": True}),
        (4, 23, False, {"median": True}),
    ],
)
def test_labels_agree_with_a_plain_slic(job, bands, spacing, holes, options):
    image = patchwork(70, 90, bands, seed=bands, noise=9)[0].astype(np.float32)
    image += np.random.default_rng(0).random(image.shape, np.float32)  # no ties
    image = with_holes(image) if holes else image
    features = features_of(image)
    seeds = lattice_seeds(features, spacing, job)
    step = 1 if options.get("every_pixel") else sampling_step(spacing / (1 + ("median" in options)))
    floor = (
        estimate_compactness(features, spacing, metric_of(), job) if "adaptive" in options else None
    )
    middle = np.median if "median" in options else np.mean
    owners = plain.clusters(image, seeds, 40, 4, step, floor, middle=middle)
    min_size = 0.3 * min(features.valid_count / len(seeds.rows), spacing**2)
    found = labels_of(image, spacing, job, compactness=40, iterations=4, **options)
    assert plain.agreement(found, plain.connected(owners, image, min_size)) > 0.999


def test_seeds_may_lie_anywhere_with_a_spacing_of_their_own(job):
    image = patchwork(60, 80, noise=6)[0] + np.random.default_rng(0).random((60, 80, 3))
    random = np.random.default_rng(1)
    rows, columns = random.integers(2, (58, 78), (20, 2)).astype(np.int32).T
    seeds = Seeds(rows, columns, random.uniform(9, 15, 20))
    found = segment(features_of(image), seeds, Method(30, iterations=3, min_share=0), job)
    expected = label(plain.clusters(image, seeds, 30, 3), connectivity=1)
    assert plain.agreement(found.labels.read(), expected) > 0.999


def test_a_fragment_joins_its_most_similar_neighbour_not_the_one_scanned_last(job):
    image = np.repeat([[0.0, 100.0]], 20, axis=1).repeat(20, axis=0)
    for speck, side in ((80, 30), (20, 5)):
        specked = image.copy()
        specked[8:11, 18:21] = speck
        features = features_of(specked)
        seeds = Seeds(*np.array([[10, 10, 9], [8, 32, 19]], np.int32), np.array([20.0, 20, 20]))
        seeds.spacing[2] = 3.9
        method = Method(1, iterations=2, min_share=1)
        labels = segment(features, seeds, method, job).labels.read()
        assert labels.max() == 2
        assert labels[9, 19] == labels[0, side]


def test_a_seed_leaves_an_outlier(job):
    image = np.zeros((12, 24))
    image[:, 12:] = 100
    image[6, 6] = image[6, 7] = 100
    assert labels_of(image, 12, job, compactness=1, iterations=1).max() == 2


@pytest.mark.parametrize("seed", range(24))
def test_segments_are_connected_and_cover_the_valid_pixels_once(seed, job, monkeypatch):
    random = np.random.default_rng(seed)
    monkeypatch.setattr(store, "_STRIP_VALUES", 1)  # strips of eight rows
    height, width = random.integers(1, 120, 2)
    image = patchwork(height, width, random.integers(1, 6), seed, noise=random.uniform(0, 60))[0]
    if seed % 2:
        image = with_holes(image, seed)
        image[:, 3::17] = np.nan
        image[0, 0] = 1
    options = {
        "compactness": [None, 1e-20, 1e20][seed % 3 if seed > 11 else 0],
        "adaptive": seed % 5 == 0,
        "refine": seed % 4 < 2,
    }
    labels = labels_of(image, random.uniform(1, 40), job, **options)
    np.testing.assert_array_equal(labels > 0, ~np.isnan(image[..., 0]))
    assert len(np.unique(labels[labels > 0])) == labels.max() == label(labels, connectivity=1).max()


def test_no_segment_is_below_the_smallest_size(job, monkeypatch):
    monkeypatch.setattr(store, "_STRIP_VALUES", 1)
    labels = labels_of(patchwork(120, 120, noise=40)[0], 12, job, compactness=10)
    assert np.bincount(labels.ravel())[1:].min() >= 0.3 * 144


@pytest.mark.parametrize("options", [{}, {"adaptive": True}, {"median": True}, {"refine": True}])
def test_labels_do_not_depend_on_threads_or_memory(options):
    image = with_holes(patchwork(700, 900, patches=4, noise=25)[0])
    jobs = Job(threads=1), Job(threads=5, memory_mb=0.01)
    first, second = (labels_of(image, 18, job, **options) for job in jobs)
    assert isinstance(jobs[1].store((700, 900), np.int32), FileStore)
    np.testing.assert_array_equal(first, second)


@pytest.mark.parametrize("refine", [False, True])
def test_strips_leave_no_seams(job, monkeypatch, refine):
    noise = np.random.default_rng(0).normal(size=(640, 900, 3))
    image = ndimage.gaussian_filter(noise, (2, 2, 0))
    monkeypatch.setattr(store, "_STRIP_PIXELS", 1 << 30)
    whole = labels_of(image, 21, job, compactness=0.2, refine=refine)
    monkeypatch.setattr(store, "_STRIP_VALUES", 900 * 3 * 32)
    cut = labels_of(image, 21, job, compactness=0.2, refine=refine)
    on_seams = [(labels[31:-1:32] != labels[32::32]).mean() for labels in (whole, cut)]
    assert on_seams[1] == pytest.approx(on_seams[0], rel=0.04)
    assert plain.agreement(whole, cut) > 0.93


def test_what_lies_under_missing_pixels_has_no_effect(job):
    image = patchwork()[0]
    valid = ~np.isnan(with_holes(image)[..., 0])
    results = []
    for hidden in (0, 255):
        pixels = Pixels.from_array(np.where(valid[..., None], image, hidden).astype(np.uint8))
        pixels.valid, pixels.valid_count = Store(valid), int(valid.sum())
        features = image_features(pixels, job)
        results.append(
            segment(features, lattice_seeds(features, 16, job), Method(), job).labels.read()
        )
    np.testing.assert_array_equal(*results)


@pytest.mark.parametrize("refine", [False, True])
def test_what_a_store_held_before_has_no_effect(job, refine):
    class Soiled(Job):
        def store(self, shape, dtype, zeroed=True):
            return Store(np.full(shape, 0 if zeroed else 77, dtype))

    image = with_holes(patchwork(131, 77)[0])
    expected = labels_of(image, 17, job, refine=refine)
    np.testing.assert_array_equal(labels_of(image, 17, Soiled(), refine=refine), expected)


def test_a_constant_image_gives_squares_and_stops_early():
    class Notes(Feedback):
        def debug(self, text):
            notes.append(text)

    notes = []
    labels = labels_of(np.full((45, 60), 7.0), 15, Job(Notes()), every_pixel=True)
    np.testing.assert_array_equal(
        labels, np.arange(1, 13).reshape(3, 4).repeat(15, 0).repeat(15, 1)
    )
    assert notes[-1].startswith("3 of at most 10")


def test_refinement_follows_noisy_edges_better_with_shorter_outlines(job):
    image, truth = patchwork(256, 256, noise=45)
    before, after = (labels_of(image, 32, job, refine=refine) for refine in (False, True))
    assert plain.leak(after, truth) < plain.leak(before, truth)
    assert plain.boundaries(after).mean() < plain.boundaries(before).mean()
    assert after.max() <= 1.25 * 64


@pytest.mark.parametrize(
    ("dtype", "factor"), [(np.uint8, 1), (np.uint16, 257), (np.float32, 1 / 255)]
)
def test_cielab_equals_scikit_images(job, dtype, factor):
    rgb = np.random.default_rng(0).integers(0, 256, (40, 101, 3))
    rgb[0, :2] = [[0], [255]]
    pixels = Pixels.from_array(
        (rgb * factor).astype(dtype)[..., ::-1], colours=("blue", "green", "red")
    )
    lab = image_features(pixels, job).read(0, 40, None).transpose(0, 2, 1)
    np.testing.assert_allclose(lab, rgb2lab(rgb / 255), atol=0.03)


def test_statistics_equal_scipys(job, monkeypatch):
    monkeypatch.setattr(store, "_STRIP_VALUES", 1)
    image, truth = patchwork(bands=2)
    image, labels = image + 1e9, (truth + 1).astype(np.int32)
    found = measure(Store(labels), 15, Pixels.from_array(image), job)
    index = np.arange(1, 15)
    for band in range(2):
        means = ndimage.mean(image[..., band], labels, index)
        np.testing.assert_allclose(found.means[:14, band], means, rtol=1e-13)
        stds = [image[..., band][labels == k].std() for k in index]
        np.testing.assert_allclose(found.stds[:14, band], stds, rtol=1e-6)
    centres = np.array(ndimage.center_of_mass(labels > 0, labels, index))[:, ::-1] + 0.5
    np.testing.assert_allclose(found.centres[:14], centres)
    assert found.pixels[14] == 0 and np.isnan(found.means[14]).all()


@pytest.mark.skipif(platform.machine() not in ("x86_64", "AMD64"), reason="reads x86 assembly")
def test_the_hot_loop_is_vectorised(job):
    labels_of(patchwork()[0], 12, job)
    # Code from the cache cannot be inspected, so this compiles afresh.
    fresh = numba.njit(
        **{k: v for k, v in assignment._assign.targetoptions.items() if k != "nopython"}
    )(assignment._assign.py_func)
    fresh.compile(assignment._assign.signatures[0])
    distance = compile_distance("squared_euclidean")[0]
    distance = numba.cfunc(distance._sig)(distance._pyfunc)._library.get_asm_str()
    for assembly, operation in ((fresh.inspect_asm(fresh.signatures[0]), "min"), (distance, "sub")):
        assert len(re.findall(rf"{operation}ps\s", assembly)) >= 4
        assert not re.findall(rf"{operation}ss\s", assembly)


@pytest.mark.parametrize("options", [{"adaptive": True}, {"adaptive": True, "refine": True}])
def test_a_run_notes_its_decisions_and_keeps_to_given_ones(job, options):
    features = image_features(Pixels.from_array(patchwork()[0]), job)
    seeds = lattice_seeds(features, 16, job)

    def labels(decisions):
        return segment(features, seeds, Method(**options, decisions=decisions), job).labels.read()

    noted = {}
    np.testing.assert_array_equal(labels(noted), labels(None))
    assert noted["compactness"] == estimate_compactness(features, 16, metric_of(), job)
    np.testing.assert_array_equal(labels(noted), labels(None))
    for name, value in {"compactness": 500, "passes": 1, "step": 5, "mean size": 2000}.items():
        other = {"on blocks": {name: value}} if "refine" in options else {name: value}
        assert (labels(other) != labels(None)).any(), name
