"""This module writes the HTML reports of the tools ``classify`` and ``cluster``."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING

import numpy as np

from ..report.classes import bar_chart, class_map, confusion_table
from ..report.page import Html, Settings, fixed, heading, key_figures, page, paragraph, table
from ..report.plots import Series, line_plot
from ..runtime import Store, tr
from .legend import LegendEntry

if TYPE_CHECKING:  # clustering must not need scikit-learn
    from .classifying import Classification
    from .clustering import Clustering
    from .validation import AccuracyCheck

_SIDE = 700  # the longer side of the map, in pixels, at most
_MAX_FEATURES = 10  # bars in a chart of importances


def classify_report(found: Classification, labels: Store, settings: Settings) -> str:
    """Return an HTML page with the map, class areas, accuracy and feature importances.

    ``labels`` is the raster of the segments, and ``settings`` lists the parameters of the run.
    """
    names = [entry.name for entry in found.legend]
    known = found.classes >= 0
    counts = np.bincount(found.classes[known], minlength=len(names))
    confidence = np.bincount(found.classes[known], found.confidences[known], len(names))
    confidence /= np.where(counts, counts, np.nan)
    uncertain = found.areas[found.confidences < 0.5].sum() / found.areas.sum()
    figures = [
        (tr("Overall accuracy"), _per_cent(found.check.accuracy)),
        (tr("Classes"), len(names)),
        (tr("Segments"), int(known.sum())),
        (tr("Area with a confidence below 0.5"), _per_cent(uncertain)),
    ]
    header = [tr("Class"), tr("Raster value"), tr("Example segments"), *_area_header()]
    rows = zip(found.legend, found.support, _areas(found.classes, found.areas, names), confidence)
    return page(
        tr("Classification"),
        [
            key_figures(figures),
            _map(labels, found.classes, found.legend),
            table(
                [*header, tr("Mean confidence")],
                [
                    (one.name, str(one.code), n, *area, fixed(mean, 2))
                    for one, n, area, mean in rows
                ],
            ),
            paragraph(
                tr(
                    "To improve the map, add examples at the doubtful places and wherever you see "
                    "a wrong class, and run the tool again."
                )
            ),
            *_accuracy(found.check),
            *_importances(found.importances),
            heading(tr("Settings")),
            table([], settings),
        ],
    )


def cluster_report(found: Clustering, labels: Store, settings: Settings) -> str:
    """Return an HTML page with the map, and each type's area, silhouette and band profile."""
    names, colours = [one.name for one in found.legend], [one.colour for one in found.legend]
    known = found.types >= 0
    counts = np.bincount(found.types[known])
    silhouettes = np.bincount(found.types[known], found.silhouettes[known]) / counts
    figures = [
        (tr("Types"), len(names)),
        (tr("Segments"), int(known.sum())),
        (tr("Silhouette"), fixed(np.nanmean(found.silhouettes), 2)),
    ]
    rows = zip(names, counts, _areas(found.types, found.areas, names), silhouettes)
    x, axes = [band.number for band in found.bands], (tr("Band"), tr("Mean"))
    means = [Series(name, x, own[1], c) for name, own, c in zip(names, found.profiles, colours)]
    singles = [
        line_plot(one.name, [one._replace(name="")], *axes, found.profiles.ravel(), band=own[::2])
        for one, own in zip(means, found.profiles)
    ]
    return page(
        tr("Types of segments"),
        [
            key_figures(figures),
            _map(labels, found.types, found.legend),
            line_plot(tr("Profiles"), means, *axes),
            table(
                [tr("Type"), tr("Segments"), *_area_header(), tr("Silhouette")],
                [(name, count, *area, fixed(score, 2)) for name, count, area, score in rows],
            ),
            paragraph(
                tr(
                    "The silhouette is near 1 if segments lie much nearer to their own type's "
                    "centre than to the next, and near 0 if the types blend."
                )
            ),
            heading(tr("Profiles")),
            paragraph(tr("Each type's mean, and the range of the middle half of its segments.")),
            table(
                [tr("Band"), tr("Name"), *names],
                zip(x, (band.name for band in found.bands), *found.profiles[:, 1]),
            ),
            *singles,
            heading(tr("Settings")),
            table([], [*settings, (tr("Compared on"), found.compared)]),
        ],
    )


def _accuracy(check: AccuracyCheck) -> Iterator[Html]:
    """Yield the section on accuracy: how it was assessed, and the confusion matrix."""
    yield heading(tr("Accuracy"))
    if check.independent:
        method = tr(
            "From the validation layer. A point counts once, and a polygon once for each pixel."
        )
    else:
        method = tr(
            "Spatial cross-validation: each class's examples were divided into up to five groups "
            "by location, and each group was classified from the others. The counts are segments. "
            "The figures estimate the accuracy away from the examples, on equally clear ground."
        )
    yield paragraph(method)
    totals = check.confusion.sum(axis=1)
    if unchecked := [name for name, total in zip(check.names, totals) if not total]:
        message = tr("Not checked, as they have too few examples: {names}.")
        yield paragraph(message.format(names=", ".join(unchecked)))
    if totals.any():
        words = tr("True class ↓ Mapped as →"), tr("Producer's accuracy"), tr("User's accuracy")
        yield confusion_table(check.confusion, check.names, *words)


def _importances(importances: Sequence[tuple[str, str, float]]) -> Iterator[Html]:
    """Yield bar charts of the most important features and bands."""
    by_feature: Counter[str] = Counter()
    by_band: Counter[str] = Counter()
    for words, band, share in importances:
        by_feature.update({f"{words} ({band})" if band else words: share})
        by_band.update({band: share} if band else {})
    yield heading(tr("Feature importance"))
    yield paragraph(tr("Each value is a share of the trees' total decrease in impurity."))
    yield bar_chart(tr("Strongest features"), by_feature.most_common(_MAX_FEATURES))
    yield bar_chart(tr("By band"), by_band.most_common(_MAX_FEATURES))


def _map(labels: Store, classes: np.ndarray, legend: Sequence[LegendEntry]) -> Html:
    """Return a small map of the segments' classes, from every nth row and column of the labels."""
    step = -(-max(labels.shape) // _SIDE)
    rows = [labels.read(row, row + 1)[0, ::step].copy() for row in range(0, labels.shape[0], step)]
    entries = [(entry.name, entry.colour) for entry in legend]
    return class_map(tr("Map"), np.append(-1, classes)[np.array(rows)], entries)


def _area_header() -> list[str]:
    return [tr("Area (ha)"), tr("Share")]


def _areas(classes: np.ndarray, areas: np.ndarray, names: list[str]) -> list[tuple[str, str]]:
    """Return each class's area in hectares and its share of the total, as text."""
    sums = np.bincount(classes[classes >= 0], areas[classes >= 0], len(names))
    decimals = int(np.clip(7 - np.log10(sums.sum()), 0, 4)) + 1
    return [(fixed(one / 1e4, decimals), _per_cent(one / sums.sum())) for one in sums]


def _per_cent(share: float) -> str:
    return fixed(100 * share, 1, "%")
