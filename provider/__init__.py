"""This package has the Processing provider and its settings, and manages the Python packages."""
