"""Shortened field names keep their numbers and stay distinct."""

import numpy as np
import pytest

from geoslic.core.files.names import fit_names


@pytest.mark.parametrize(
    "expected",
    [
        {"june_mean_1": "june_mea_1", "june_mean_2": "june_mea_2", "june_mean_12": "jun_mea_12"},
        {"y2024_min_10": "y2024mi_10", "y2024_max_10": "y2024ma_10"},
        {"y2024_p10_1": "y2024p10_1", "june_p97d5_3": "ju_p97d5_3"},
        {"june_share_311": "jun_sh_311", "share_m9999": "shar_m9999"},
        {"share_12345678901": "share", "share_12345678902": "shareA"},
        {"inhomogeneity": "inhomogene", "größenänderung": "größenä"},
        {"vegetation_ndvi": "vegeta_ndv", "vegetation_pixels": "vegeta_pix"},
        {"june_mean_1": "jun_meaA_1", "JUNE_MEA_1": "JUNE_MEA_1"},
        {"Name": "Name", "name": "nameB", "namea": "namea"},
    ],
)
def test_worked_examples(expected):
    assert fit_names(list(expected), 10) == list(expected.values())


@pytest.mark.parametrize("seed", range(20))
def test_any_names_fit_differ_and_keep_their_band(seed):
    random = np.random.default_rng(seed)
    stems = ["".join(random.choice(list("abAB_ é田2"), random.integers(1, 14))) for _ in range(30)]
    names = [f"{stem}_{band}" for stem in stems for band in (1, 2, 12, 250)]
    fitted = fit_names(names, 10)
    assert len({name.lower() for name in fitted}) == len(names)
    lower = [name.lower() for name in names]
    for index, (old, new) in enumerate(zip(names, fitted)):
        assert len(new.encode()) <= 10 and new.split("_")[-1] == old.split("_")[-1]
        if len(old.encode()) <= 10 and lower.index(old.lower()) == index:
            assert new == old
