"""Self-contained HTML reports: ``page`` has the text and tables, ``plots`` the inline SVG."""
