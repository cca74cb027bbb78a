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
