"""Build self-contained HTML reports: ``page`` has the text and tables, ``plots`` the SVG plots."""
