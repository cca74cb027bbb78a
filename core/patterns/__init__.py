"""Land-cover patterns: class shares, and how uniform and distinct segments are."""
