"""Charts as plain geometry, which templates/chart.svg draws."""
