from contextlib import suppress

import numpy as np
import pytest

from geoslic.algorithms.base.lists import parse_numbers
from geoslic.core.runtime import UserError


@pytest.mark.parametrize(
    ("text", "numbers"),
    [
        ("1 2;3 ;\t4\n5", [1, 2, 3, 4, 5]),
        ("1, 2, 3", [1, 2, 3]),
        ("1,2,3", [1, 2, 3]),
        ("[0.5,1]", [0.5, 1]),
        ("0,5", [0.5]),
        ("0,125 1,5", [0.125, 1.5]),
        ("1,5; 2", [1.5, 2]),
        ("1,5, 2,5,", [1.5, 2.5]),
        ("2,5 10", [2.5, 10]),
        ("1,25 2,5 5", [1.25, 2.5, 5]),
        ("1,25; 30", [1.25, 30]),
        ("0,5, 1, 2", [0.5, 1, 2]),
        ("1,05, 20", [1.05, 20]),
        ("5 ,10 , 20", [5, 10, 20]),
        ("1e3", [1000]),
        (" ", []),
    ],
)
def test_typed_lists(text, numbers):
    assert parse_numbers(text, "Sizes") == numbers


@pytest.mark.parametrize(
    "text", ["1,5", "1,5,2,5", "1,000 2,000", "1,000,500", "1,2,3 4", "2m", "nan"]
)
def test_unclear_lists_are_questioned(text):
    with pytest.raises(UserError, match=r"Sizes.*spaces or semicolons"):
        parse_numbers(text, "Sizes")


@pytest.mark.parametrize(
    "text", ["5,10, 20", "5, 10,20", "5,10 ,20", "2,5, 10", "5,10 20", "20, 5,10", "0.5 1,2"]
)
def test_a_forgotten_space_does_not_make_a_decimal(text):
    with pytest.raises(UserError, match=r"two ways.*1\.5; 2; 10"):
        parse_numbers(text, "Sizes")


@pytest.mark.parametrize("text", ["0,100", "0,50, 100", "0,50 100"])
def test_where_zero_is_allowed_it_may_be_the_first_number(text):
    with pytest.raises(UserError, match="two ways"):
        parse_numbers(text, "Percentiles", positive=False)
    assert parse_numbers("0,50,100", "Percentiles", positive=False) == [0, 50, 100]
    assert parse_numbers("0,5; 99,5", "Percentiles", positive=False) == [0.5, 99.5]


def test_rising_whole_numbers_with_any_commas_are_read_right_or_refused():
    random, read = np.random.default_rng(0), 0
    for _ in range(500):
        numbers = sorted(random.choice(101, random.integers(2, 6), replace=False).tolist())
        commas = ["", *random.choice([",", ", ", " ,", " , "], len(numbers) - 1)]
        text = "".join(f"{comma}{number}" for comma, number in zip(commas, numbers))
        with suppress(UserError):
            assert parse_numbers(text, "Percentiles", positive=False) == numbers, text
            read += 1
    assert read > 200
