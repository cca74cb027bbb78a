"""This package merges superpixels into objects, and ranks their boundaries.

Both results come from one region hierarchy, which is built in four steps.

1. ``superpixels`` segments the image.
2. ``feature_tables`` measures each segment and each boundary between two segments.
3. ``boundary_model`` predicts the probability that a boundary separates two objects.
4. ``hierarchy`` merges neighbours, always across the least probable boundary.

The entry points are in ``merging``, ``ranked_outlines`` and ``tree``. docs/methods/objects.md
describes the method.
"""
