import re
from xml.etree import ElementTree

import numpy as np
import pytest

from geoslic.core.report.axes import linear_axis, logarithmic_axis
from geoslic.core.report.page import as_text, heading, key_figures, page, paragraph, table
from geoslic.core.report.plots import Series, histogram, line_plot, scatter_plot

MARKUP = '<script>"a" & b</script>'


def plots(text, x, y):
    series = [Series(text, x, y)]
    return [
        line_plot(text, series, text, text, log_x=True),
        scatter_plot(text, series, text, text, diagonal=True),
        histogram(text, [(text, y)], text, text),
    ]


def test_text_stays_text_and_nothing_is_loaded():
    blocks = [heading(MARKUP), paragraph(MARKUP), table([MARKUP], [[MARKUP]])]
    document = page(MARKUP, [*blocks, key_figures([(MARKUP, MARKUP)]), *plots(MARKUP, [1], [2])])
    assert not re.search("<script|src=|href=|url", document)
    body = ElementTree.fromstring(document[document.index("<body>") : -len("</html>\n")])
    assert body.find("h1").text == body.find("figure/figcaption").text == MARKUP


@pytest.mark.parametrize("values", [[], [np.nan], [0, 0], [5], [1, np.inf, 3], [-1e9, 1e-9]])
def test_awkward_values_give_finite_pictures(values):
    for plot in plots("a", values, values):
        assert not re.search("nan|inf", plot)


def test_points_land_on_their_ticks():
    figure = ElementTree.fromstring(line_plot("", [Series("", [0, 2, 10], [0, 80, 100])], "", ""))
    ticks = {text.text: text for text in figure.iter("text")}
    dot = list(figure.iter("circle"))[1]
    assert dot.get("cx") == ticks["2"].get("x")
    assert float(dot.get("cy")) == pytest.approx(float(ticks["80"].get("y")), abs=5)


def test_axes_cover_their_values_with_few_ticks():
    random = np.random.default_rng(0)
    for values in random.lognormal(0, 3, (200, 3)):
        for axis in (linear_axis(values - 1), logarithmic_axis(values)):
            shares = axis.position(values if axis.logarithmic else values - 1)
            assert -1e-6 <= shares.min() < shares.max() <= 1 + 1e-6
            assert 2 <= len(axis.ticks) <= 11


def test_numbers_as_text():
    texts = [as_text(value) for value in (0.123456, np.int64(7), 12345.6, np.nan, None)]
    assert texts == ["0.1235", "7", "12\N{NO-BREAK SPACE}346", "–", "–"]
